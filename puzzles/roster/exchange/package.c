#include "puzzles/roster/exchange/package.h"

#include "puzzles/io/xml-size.h"

#include <archive.h>
#include <archive_entry.h>
#include <libxml/xmlreader.h>

#define MAX_NODES 1000000 /* in a row, a shared string or a list of styles */

gboolean package_is_archive(const Source *source) {
  gsize size;
  const char *data = g_bytes_get_data(source->bytes, &size);
  return size >= 4 && memcmp(data, "PK\3\4", 4) == 0;
}

static struct archive *open_archive(const Source *source) {
  gsize size;
  const void *data = g_bytes_get_data(source->bytes, &size);
  struct archive *archive = archive_read_new();
  archive_read_support_format_zip_seekable(archive);
  if (archive_read_open_memory(archive, data, size) != ARCHIVE_OK)
    g_clear_pointer(&archive, archive_read_free);
  return archive;
}

/* NULL at the end. A name that cannot be had in the user's locale is empty. */
static const char *next_path(struct archive *archive) {
  struct archive_entry *entry;
  if (archive == NULL || archive_file_count(archive) >= PACKAGE_MAX_PARTS)
    return NULL;
  int status = archive_read_next_header(archive, &entry);
  if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
    return NULL;
  const char *path = archive_entry_pathname(entry);
  return path != NULL ? path : "";
}

GStrv package_list(const Source *source) {
  g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
  struct archive *archive = open_archive(source);
  for (const char *path; (path = next_path(archive)) != NULL;)
    g_strv_builder_add(paths, path);
  archive_read_free(archive);
  return g_strv_builder_end(paths);
}

static gboolean unpack_entry(Book *book, struct archive *archive, GByteArray *part,
                             GError **error) {
  guint8 block[1 << 14];
  la_ssize_t length;
  while ((length = archive_read_data(archive, block, sizeof block)) > 0) {
    if (!book_spend(book, (gsize)length, error))
      return FALSE;
    g_byte_array_append(part, block, length);
  }
  return length == 0 || book_fail_damaged(book, error);
}

gboolean package_unpack(const Source *source, Book *book, const char *path, GByteArray *part,
                        GError **error) {
  struct archive *archive = open_archive(source);
  const char *found;
  do
    found = next_path(archive);
  while (found != NULL && g_ascii_strcasecmp(found, path) != 0);
  gboolean done = found == NULL || unpack_entry(book, archive, part, error);
  archive_read_free(archive);
  return done;
}

gboolean package_unpack_each(const Source *source, Book *book, PartFunc visit, void *reader,
                             GError **error) {
  struct archive *archive = open_archive(source);
  gboolean done = archive != NULL || book_fail_damaged(book, error);
  for (const char *path; done && (path = next_path(archive)) != NULL;) {
    g_autoptr(GByteArray) part = g_byte_array_new();
    done = unpack_entry(book, archive, part, error) && visit(reader, path, part, error);
  }
  if (done && archive_file_count(archive) >= PACKAGE_MAX_PARTS)
    done = book_fail_damaged(book, error);
  archive_read_free(archive);
  return done;
}

/* Before libxml2 2.12 the error is not const, so this is passed with a cast. */
static void ignore_error(void *data, const xmlError *error) {}

static const ElementVisitor *visitor_for(xmlTextReader *stream, const ElementVisitor *visitors) {
  if (xmlTextReaderNodeType(stream) != XML_READER_TYPE_ELEMENT)
    return NULL;
  const char *name = (const char *)xmlTextReaderConstLocalName(stream);
  for (; visitors->name != NULL; visitors++)
    if (strcmp(visitors->name, name) == 0)
      return visitors;
  return NULL;
}

gboolean package_read_xml(const Source *source, Book *book, const GByteArray *part,
                          const ElementVisitor *visitors, void *reader, GError **error) {
  if (part->len == 0)
    return TRUE;
  for (const ElementVisitor *visitor = visitors; visitor->name != NULL; visitor++)
    if ((visitor == visitors || (visitor->depth > 0 && visitor->depth != visitors->depth)) &&
        !xml_check_size(source, (const char *)part->data, part->len, MAX(visitor->depth, 2),
                        MAX_NODES, error))
      return FALSE;
  xmlTextReader *stream =
      xmlReaderForMemory((const char *)part->data, (int)part->len, NULL, NULL, XML_PARSE_NONET);
  if (stream == NULL)
    return book_fail_damaged(book, error);
  xmlTextReaderSetStructuredErrorHandler(stream, (xmlStructuredErrorFunc)ignore_error, NULL);
  gboolean done = TRUE;
  int status = xmlTextReaderRead(stream);
  /* No spreadsheet writes a document type, and it may hold entities. */
  while (done && status == 1 && xmlTextReaderNodeType(stream) != XML_READER_TYPE_DOCUMENT_TYPE) {
    const ElementVisitor *visitor = visitor_for(stream, visitors);
    gboolean whole = visitor != NULL && visitor->depth > 0;
    if (whole && xmlTextReaderDepth(stream) + 1 < (int)visitor->depth)
      break;
    if (visitor != NULL) {
      const xmlNode *element =
          whole ? xmlTextReaderExpand(stream) : xmlTextReaderCurrentNode(stream);
      if (element == NULL)
        break;
      done = visitor->visit(reader, element, error);
    }
    status = whole ? xmlTextReaderNext(stream) : xmlTextReaderRead(stream);
  }
  xmlFreeTextReader(stream);
  return done && (status == 0 || book_fail_damaged(book, error));
}

gboolean package_read_part(const Source *source, Book *book, const char *path,
                           const ElementVisitor *visitors, void *reader, GError **error) {
  g_autoptr(GByteArray) part = g_byte_array_new();
  return package_unpack(source, book, path, part, error) &&
         package_read_xml(source, book, part, visitors, reader, error);
}

gboolean element_is(const xmlNode *node, const char *name) {
  return node != NULL && node->type == XML_ELEMENT_NODE &&
         strcmp((const char *)node->name, name) == 0;
}

const xmlNode *element_child(const xmlNode *node, const char *name) {
  for (const xmlNode *child = node != NULL ? node->children : NULL; child != NULL;
       child = child->next)
    if (element_is(child, name))
      return child;
  return NULL;
}

static const char *content_of(const xmlNode *children) {
  return children != NULL && children->content != NULL ? (const char *)children->content : "";
}

const char *element_text(const xmlNode *node) {
  return node != NULL ? content_of(node->children) : "";
}

const char *element_attribute(const xmlNode *node, const char *name) {
  for (const xmlAttr *at = node != NULL ? node->properties : NULL; at != NULL; at = at->next)
    if (strcmp((const char *)at->name, name) == 0)
      return content_of(at->children);
  return "";
}

gboolean element_flag(const xmlNode *node, const char *name) {
  const char *value = element_attribute(node, name);
  return strcmp(value, "1") == 0 || g_ascii_strcasecmp(value, "true") == 0;
}

guint element_count(const xmlNode *node, const char *name, guint otherwise) {
  const char *value = element_attribute(node, name);
  return *value != '\0' ? MIN(g_ascii_strtoull(value, NULL, 10), G_MAXINT) : otherwise;
}
