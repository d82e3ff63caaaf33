/* A ZIP archive of parts, as XLSX and ODS are. XML is streamed, so that only one row or one shared
 * string is ever held as a tree. */
#pragma once

#include "puzzles/roster/exchange/book.h"

#include <libxml/tree.h>

#define PACKAGE_MAX_PARTS 4096

/* Does the file start as a ZIP archive does? */
gboolean package_is_archive(const Source *source);

/* The paths of its parts, as far as they can be read. */
GStrv package_list(const Source *source);

/* Leaves `part` empty if the archive has nothing at `path`. Its size is spent from `book`. */
gboolean package_unpack(const Source *source, Book *book, const char *path, GByteArray *part,
                        GError **error);

typedef gboolean (*PartFunc)(void *reader, const char *path, GByteArray *part, GError **error);
gboolean package_unpack_each(const Source *source, Book *book, PartFunc visit, void *reader,
                             GError **error);

/* What to do with the elements of one name, in any namespace. A list ends with a NULL name, and
 * starts with the element that there are most of. */
typedef struct {
  const char *name;
  gboolean (*visit)(void *reader, const xmlNode *element, GError **error);
  guint depth; /* if not 0, it is given with all that is inside it, and is at least so deep */
} ElementVisitor;

gboolean package_read_xml(const Source *source, Book *book, const GByteArray *part,
                          const ElementVisitor *visitors, void *reader, GError **error);

/* The two steps above in one. */
gboolean package_read_part(const Source *source, Book *book, const char *path,
                           const ElementVisitor *visitors, void *reader, GError **error);

gboolean element_is(const xmlNode *node, const char *name);

/* The first child of that name, or NULL; also if `node` is. */
const xmlNode *element_child(const xmlNode *node, const char *name);

/* These give the empty string, FALSE or `otherwise` for what is absent. */
const char *element_text(const xmlNode *node);
const char *element_attribute(const xmlNode *node, const char *name);
gboolean element_flag(const xmlNode *node, const char *name);
guint element_count(const xmlNode *node, const char *name, guint otherwise);
