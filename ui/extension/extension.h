/* How a kind, or a feature for every kind, adds to the window. Each has a row in
 * ui/shell/extensions.def, and knows the window only as a HenceHost. */
#pragma once

#include "puzzles/storage/autosave.h"
#include "ui/extension/hence-host.h"

/* A way to begin, offered on the start page and in the New menu. */
typedef struct {
  const char *label;   /* marked with N_(), such as "New Roster" */
  const char *summary; /* marked with N_(): one short line */
  const char *icon;
  void (*start)(HenceHost *host);
} Starter;

/* Every field may be NULL. */
typedef struct {
  const char *kind; /* the Kind.id that `attach` is for, or NULL for every kind */

  /* Called once for each view, which is in its window by then. State can hang on the view, by
   * g_object_set_data_full(). */
  void (*attach)(HenceView *view);

  const Starter *starters; /* ends with a zeroed one */

  /* Offered each file before it is read as a document. Returns TRUE if the file is its own, such
   * as a lesson, once it has opened it or shown the error. */
  gboolean (*open)(HenceHost *host, const Source *source);
  gboolean opens_pasted; /* `open` is offered pasted text too, whose name is no path */

  /* For a kind: a new line on a document for its card and its title bar, such as "15×15 · Easy". */
  char *(*summarise)(const Document *document);

  /* For a kind: a new name, with no extension, to suggest for a document's file. */
  char *(*name_file)(const Document *document);

  /* For a kind: the user's own copy of a bundled example, to open in its place. */
  Document *(*copy_example)(const Document *example);

  const char *extensions; /* of the files that `open` takes, as in Format, for the Open dialog */

  /* The Autosave.type of its own drafts, and what opens one that has been claimed, and takes it.
   * Without `restore`, they are not offered to the user. */
  const char *draft_type;
  void (*restore)(HenceHost *host, Autosave *draft);
} Extension;
