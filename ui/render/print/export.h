/* Pictures and pages of any kind of board, as files. */
#pragma once

#include "puzzles/board/kind.h"

typedef enum {
  EXPORT_AS_MARKED, /* with the marks that the document has */
  EXPORT_PUZZLE,    /* with only the pinned ones */
  EXPORT_SOLUTION,  /* solved, by the engine if the document does not hold a solution */
} ExportContent;

/* All zero is a good default. */
typedef struct {
  ExportContent content;
  guint per_page;                 /* puzzles to a page; 0 is as many as stay easy to fill in */
  gboolean answers;               /* adds pages of solutions at the back */
  gboolean patterns;              /* each colour also has a pattern */
  double page_width, page_height; /* in points; 0 is the locale's paper */
  HnOptions solving;              /* for finding solutions */
  const Format *format;           /* to write in; NULL goes by the extension */
  const char *views;              /* of a roster's PDF, with commas between them; or NULL */
} ExportOptions;

typedef struct {
  const char *kind;      /* Kind.id, or NULL for every kind that has no row of its own */
  const char *extension; /* lower case, without the dot */
  const char *name;      /* marked with N_() */
  gboolean holds_several;

  /* As Format.write. `options` is not NULL. */
  GBytes *(*write)(Document *const *documents, guint n_documents, const ExportOptions *options,
                   GPtrArray *losses, GError **error);

  gboolean of_puzzles; /* it is only for kinds with Kind.makes_booklets */
} Exporter;

/* The row of exporters.def for this kind and the path's extension, or NULL. */
const Exporter *exporter_for(const Kind *kind, const char *path);

/* The contents of a file of this name, from an exporter or else from a format of the documents'
 * kind. Appends to `losses` a sentence for each thing left out. `options` may be NULL. */
GBytes *export_bytes(Document *const *documents, guint n_documents, const char *path,
                     const ExportOptions *options, GPtrArray *losses, GError **error);

/* Whether export_bytes() knows the extension. If not, the error lists those that it does. */
gboolean export_is_possible(const Kind *kind, const char *path, GError **error);

/* A new reference to a document with the marks that `options->content` asks for. It fails only for
 * a solution: if there is none, or with HN_ERROR_INTERRUPTED. */
Document *export_content(Document *document, const ExportOptions *options, GError **error);
