/* File formats. Each kind lists its own; reading picks among them by content and extension. */
#pragma once

#include "puzzles/board/document.h"

/* A file's contents, ready for a reader. */
typedef struct {
  const char *name; /* as the user gave it, for messages */
  GBytes *bytes;    /* as stored */
  const char *text; /* decoded to UTF-8 with "\n" line ends and no mark; NULL if it is not text */
} Source;

typedef struct {
  const char *id;
  const char *name;       /* marked with N_() */
  const char *extensions; /* lower case, without dots, separated by spaces */

  /* How sure it is that the contents are in this format, from 0 (they are not) to 100. */
  int (*recognise)(const Source *source);

  /* Appends each Document in the file. NULL for a format that is only written. */
  gboolean (*read)(const Source *source, GPtrArray *documents, GError **error);

  /* Writes the documents with their marks, and appends to `losses` a sentence for each thing that
   * the format cannot hold. NULL for a format that is only read. */
  GBytes *(*write)(Document *const *documents, guint n_documents, GPtrArray *losses,
                   GError **error);
  gboolean holds_several;
} Format;

#define SOURCE_MAX_BYTES (64 << 20)

#define SOURCE_ERROR (source_error_quark())
GQuark source_error_quark(void);

typedef enum {
  SOURCE_ERROR_INVALID,
  SOURCE_ERROR_UNSUPPORTED, /* a feature or a version that Hence does not have */
  SOURCE_ERROR_TOO_LARGE,
} SourceError;

/* Sets `error` to "FILE:LINE: cause" and returns FALSE. Lines count from 1. */
gboolean source_fail(const Source *source, guint line, SourceError code, GError **error,
                     const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Reads a file, or standard input for "-". Both decode whatever encoding the text is in. */
Source *source_open(const char *path, GError **error);
Source *source_new(const char *name, GBytes *bytes);
void source_free(Source *source);

/* The documents in a file, at least one. `format`, if not NULL, is set to the one it was in. */
GPtrArray *documents_read(const Source *source, const Format **format, GError **error);

/* The format in which a document of this kind is written under this name. */
const Format *format_for_writing(const Kind *kind, const char *path, GError **error);

/* Does the path end in one of these extensions, given as in Format, in any letter case? */
gboolean path_has_extension(const char *path, const char *extensions);

/* Replaces the file whole or not at all; "-" is standard output. */
gboolean file_replace(const char *path, GBytes *bytes, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)
