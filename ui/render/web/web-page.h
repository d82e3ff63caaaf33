/* One web page, needing no other file, on which a student takes lessons or a visitor plays puzzles.
 *
 * Everything is worked out here: the pictures, the sentences, the hints, and the reply to each
 * wrong mark. The page's script, in ui/render/web/script, only looks them up. */
#pragma once

#include "puzzles/lesson/lesson.h"

/* A larger grid cannot be marked with a finger, and its page would take minutes to make. */
#define WEB_PAGE_MOST_CELLS 10000

typedef struct WebPage WebPage;

/* With `patterns`, each colour also has a pattern. `limits` may be NULL, and must outlive it. */
WebPage *web_page_new(gboolean patterns, const HnLimits *limits);
void web_page_free(WebPage *page);

/* Each adds parts to the page, which lists them if it has several. A call that fails adds none. */
gboolean web_page_add_lesson(WebPage *page, const Lesson *lesson, GError **error);
void web_page_add_course(WebPage *page);

/* A puzzle to play from its givens. `notes` gets a sentence if the page cannot check all of it. */
gboolean web_page_add_puzzle(WebPage *page, Document *document, GPtrArray *notes, GError **error);

guint web_page_n_steps(const WebPage *page);

/* The file. `title` may be NULL. It fails if a limit has run out. */
GBytes *web_page_finish(WebPage *page, const char *title, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebPage, web_page_free)
