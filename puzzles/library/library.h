/* Collections of problems: the bundled examples of every kind, a user's folder, or one file.
 *
 * To bundle a file, put it under this folder and add its name to meson.build. Bundled
 * titles, and a bundled roster's note and names, come in the user's language. */
#pragma once

#include "puzzles/board/format.h"

typedef struct {
  Document *document;
  char *location; /* the file's path, or a bundled name such as "nonograms/lighthouse.non" */
  guint index;    /* among the documents of that file, from 0 */
  gboolean bundled;
} LibraryEntry;

/* Each of these returns a new array of LibraryEntry, ordered by kind and then by size for the
 * bundled ones, and by file name for a folder. `kind` may be NULL for all kinds. */
GPtrArray *library_bundled(const Kind *kind);

/* The templates of puzzles with their own rules, by their IDs and then by size. A template has a
 * file for each size, such as "templates/star-battle-8.puzzle", whose ID is "star-battle". */
GPtrArray *library_templates(void);
char *library_template_id(const LibraryEntry *entry);

/* `path` is a file, or a folder, which is read with the folders in it. Files of no known extension
 * are passed over; for each other file that cannot be read, a sentence is added to `problems`,
 * which may be NULL. Fails only if `path` itself cannot be read. */
GPtrArray *library_open(const char *path, GPtrArray *problems, GError **error);

/* The documents that were read from one file. */
GPtrArray *library_of(const char *path, GPtrArray *documents);

/* One bundled file, or its first document, by a name such as "nonograms/lighthouse.non". */
Source *library_source(const char *name, GError **error);
Document *library_document(const char *name, GError **error);

/* The title in English of an example whose title was translated; otherwise NULL. */
const char *library_english_title(const Document *document);
