/* The manual: the pages of docs/, which are built into the program, parsed and cut into sections.
 * An address is written as a link between pages is: "solving.md" or "solving.md#asking". */
#pragma once

#include <cmark-gfm.h>
#include <glib.h>

#define MANUAL_RESOURCES "/org/hence/manual/"
#define MANUAL_HOME "index.md"

typedef struct {
  char *name;  /* of its file */
  char *title; /* its first heading */
  char *group; /* its row in the README's table of pages, or NULL */
  cmark_node *root;
} ManualPage;

/* A heading, and what follows it up to the next. */
typedef struct {
  const ManualPage *page;
  cmark_node *heading;
  char *address;
  char *title;
  GString *text;
} ManualSection;

typedef struct {
  GPtrArray *pages; /* in the order of the README's table */
  GPtrArray *sections;
} Manual;

Manual *manual_load(void);
void manual_free(Manual *manual);

/* A page's own address gives its first section, and so does an anchor that the page lacks. NULL if
 * there is no such page. */
const ManualSection *manual_find(const Manual *manual, const char *address);

/* The sections that have every word, the best first. */
GPtrArray *manual_search(const Manual *manual, const char *const *words);

/* Where `word` first begins a word of `text`, in any letter case; or NULL. Sets `end`. */
const char *manual_find_word(const char *text, const char *word, const char **end);

/* A node's words, without their styles. */
char *manual_plain_text(cmark_node *node);
