/* What the window and its handling of files share. */
#pragma once

#include "ui/base/autosaver.h"
#include "ui/base/job.h"
#include "ui/shell/hence-library-page.h"
#include "ui/shell/hence-start-page.h"
#include "ui/shell/hence-window.h"

/* What is to be done once unsaved changes have been dealt with. */
typedef struct {
  void (*proceed)(HenceWindow *window, gpointer data);
  gpointer data;
  GDestroyNotify free_data;
} Sequel;

struct _HenceWindow {
  AdwApplicationWindow parent;
  AdwToastOverlay *toasts;
  GtkStack *stack;
  HenceStartPage *start_page;
  HenceLibraryPage *library_page;
  HenceView *view;
  gboolean came_from_library;
  GPtrArray *shortcuts;

  Job *opening;
  Sequel sequel;
  gboolean is_stray; /* the document is in no file and no library */
  GFile *saving_to;  /* these two wait for the user to agree */
  GBytes *saving;
};

/* Each closes the view, if there is one, without asking. */
void window_show_library(HenceWindow *self, const char *title, GPtrArray *entries);
void window_show_work(HenceWindow *self, HenceWork *work);

/* Goes on at once if nothing is unsaved, and otherwise asks first. */
void window_after_saving(HenceWindow *self, Sequel sequel);
void window_drop_sequel(HenceWindow *self);

/* The methods of HenceHost. */
void window_open_file(HenceHost *host, GFile *file);
void window_open_document(HenceHost *host, Document *document, GFile *file, ViewOpenedFunc opened,
                          gpointer data, GDestroyNotify free_data);

void window_save(HenceWindow *self, gboolean choosing);
void window_add_open_actions(HenceWindow *self);
void window_open_entry(HenceWindow *self, const LibraryEntry *entry, gboolean alone_in_file);

extern const DraftType document_draft_type;

/* Keeps a draft of the view that has just been shown, whenever it has unsaved work. */
void window_keep_draft(HenceWindow *self, gboolean is_stray);

/* A ViewOpenedFunc for a document that was read from a claimed draft. */
void window_take_up_draft(HenceView *view, gpointer data);
