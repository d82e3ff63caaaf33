/* OpenDocument spreadsheets. A flat one is the same XML as a packed one's content. */
#include "puzzles/roster/exchange/workbook.h"

#include "puzzles/roster/exchange/number-format.h"
#include "puzzles/roster/exchange/package.h"
#include "puzzles/roster/exchange/spelling.h"

#include <math.h>

#define ROW_DEPTH 5 /* in the document, its body, the spreadsheet and a table */
#define MAX_REPEATS (BOOK_MAX_LINES + 1)

typedef struct {
  Book *book;
  GHashTable *struck_styles, *hiding_styles; /* sets of names */
  gboolean in_sheet;                         /* one that is not hidden */
  guint line, n_columns;
  gboolean struck_columns[TABLE_MAX_COLUMNS]; /* for cells with no style of their own */
} Ods;

static gboolean visit_properties(void *reader, const xmlNode *element, GError **error) {
  Ods *ods = reader;
  const char *style =
      element_attribute(element->parent->type == XML_ELEMENT_NODE ? element->parent : NULL, "name");
  const char *strike = element_attribute(element, "text-line-through-style");
  if (*strike == '\0')
    strike = element_attribute(element, "text-line-through-type");
  if (*style != '\0' && *strike != '\0' && !g_str_equal(strike, "none"))
    g_hash_table_add(ods->struck_styles, g_strdup(style));
  if (*style != '\0' && g_str_equal(element_attribute(element, "display"), "false"))
    g_hash_table_add(ods->hiding_styles, g_strdup(style));
  return TRUE;
}

static gboolean end_sheet(Ods *ods, GError **error) {
  gboolean was_open = ods->in_sheet;
  ods->in_sheet = FALSE;
  return !was_open || book_end_sheet(ods->book, error);
}

static gboolean visit_table(void *reader, const xmlNode *element, GError **error) {
  Ods *ods = reader;
  const char *name = element_attribute(element, "name");
  if (!end_sheet(ods, error))
    return FALSE;
  if (!element_is(element->parent, "spreadsheet")) /* such as the cache of a link */
    return TRUE;
  if (g_hash_table_contains(ods->hiding_styles, element_attribute(element, "style-name")))
    return book_add_hidden_sheet(ods->book, name, error);
  ods->line = 1;
  ods->n_columns = 0;
  memset(ods->struck_columns, 0, sizeof ods->struck_columns);
  return ods->in_sheet = book_begin_sheet(ods->book, name, error);
}

static guint repeats(const xmlNode *element, const char *attribute) {
  return CLAMP(element_count(element, attribute, 1), 1, MAX_REPEATS);
}

static gboolean is_hidden(const xmlNode *element) {
  return table_is_one_of(element_attribute(element, "visibility"), "collapse|filter");
}

static gboolean is_struck(const Ods *ods, const xmlNode *element, const char *attribute,
                          gboolean otherwise) {
  const char *style = element_attribute(element, attribute);
  return *style != '\0' ? g_hash_table_contains(ods->struck_styles, style) : otherwise;
}

static gboolean visit_column(void *reader, const xmlNode *element, GError **error) {
  Ods *ods = reader;
  guint count =
      MIN(repeats(element, "number-columns-repeated"), TABLE_MAX_COLUMNS - ods->n_columns);
  if (ods->in_sheet && is_hidden(element))
    book_hide_columns(ods->book, ods->n_columns, count);
  gboolean struck = is_struck(ods, element, "default-cell-style-name", FALSE);
  while (count-- > 0)
    ods->struck_columns[ods->n_columns++] = struck;
  return TRUE;
}

/* The depth of the recursion is bounded by xml_check_size(). */
static void append_text(const Ods *ods, const xmlNode *parent, gboolean struck, RichText *text) {
  GString *out = struck ? text->struck : text->kept;
  for (const xmlNode *node = parent->children; node != NULL; node = node->next) {
    if (node->type == XML_TEXT_NODE)
      g_string_append(out, (const char *)node->content);
    else if (element_is(node, "s") || element_is(node, "tab"))
      g_string_append_c(out, ' ');
    else if (element_is(node, "line-break"))
      g_string_append_c(out, '\n');
    else if (element_is(node, "span") || element_is(node, "a"))
      append_text(ods, node, is_struck(ods, node, "style-name", struck), text);
  }
}

static void append_paragraphs(const Ods *ods, const xmlNode *parent, gboolean struck,
                              RichText *text) {
  for (const xmlNode *node = parent != NULL ? parent->children : NULL; node != NULL;
       node = node->next) {
    if (!element_is(node, "p"))
      continue;
    if (text->kept->len > 0)
      g_string_append_c(text->kept, '\n');
    if (text->struck->len > 0)
      g_string_append_c(text->struck, '\n');
    append_text(ods, node, struck, text);
  }
}

/* Of "PT37H30M00S". */
static double days_of_duration(const char *text) {
  double days = 0;
  for (char *end; *(text += strcspn(text, "0123456789")) != '\0'; text = end) {
    double number = g_ascii_strtod(text, &end);
    days += number / (*end == 'D' ? 1 : *end == 'H' ? 24 : *end == 'M' ? 24 * 60 : 24 * 60 * 60);
  }
  return days;
}

/* NULL for the years around 1900, which are small numbers shown as weekdays. */
static char *date_text(const char *stored) {
  g_autofree char *whole =
      g_strconcat(stored, strchr(stored, 'T') == NULL ? "T00:00:00" : "", NULL);
  g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
  g_autoptr(GDateTime) moment = g_date_time_new_from_iso8601(whole, utc);
  if (moment == NULL || g_date_time_get_year(moment) <= 1904)
    return NULL;
  gint64 seconds = g_date_time_to_unix(moment) +
                   (g_date_time_get_microsecond(moment) >= G_USEC_PER_SEC / 2) +
                   25569LL * 86400; /* the serial of 1970 */
  return number_text_of_date(date_of_serial(seconds / 86400), seconds % 86400 / 60);
}

/* A cell has both its value and the text that it shows. NULL if the second is to be used. */
static char *value_text(const xmlNode *cell, const char *shown) {
  const char *type = element_attribute(cell, "value-type");
  if (g_str_equal(type, "date"))
    return date_text(element_attribute(cell, "date-value"));
  if (g_str_equal(type, "boolean"))
    return g_strdup(element_flag(cell, "boolean-value") ? "TRUE" : "FALSE");
  if (g_str_equal(type, "time")) {
    const char *stored = element_attribute(cell, "time-value");
    gboolean is_clock = strchr(shown, ':') != NULL && g_ascii_strtoull(shown, NULL, 10) < 24;
    return *stored != '-' ? number_text_of_time(days_of_duration(stored), !is_clock) : NULL;
  }
  if (*element_attribute(cell, "value") == '\0' || g_str_equal(type, "string"))
    return NULL;
  double number = g_ascii_strtod(element_attribute(cell, "value"), NULL);
  gboolean is_percentage = g_str_equal(type, "percentage");
  gboolean has_picture = number == floor(number) && !is_percentage &&
                         strpbrk(shown, ".,#") == NULL && element_child(cell, "p") != NULL;
  return has_picture ? NULL : number_text_plain(number, is_percentage);
}

/* LibreOffice marks one with a second attribute of that name, in a namespace of its own. */
static gboolean is_error(const xmlNode *cell, const char *shown) {
  for (const xmlAttr *at = cell->properties; at != NULL; at = at->next)
    if (g_str_equal(at->name, "value-type") && at->children != NULL &&
        g_strcmp0((const char *)at->children->content, "error") == 0)
      return TRUE;
  return *element_attribute(cell, "formula") != '\0' &&
         (g_str_has_prefix(shown, "Err:") || (shown[0] == '#' && g_ascii_isupper(shown[1])));
}

static gboolean read_cell(Ods *ods, const xmlNode *cell, guint line, guint column, GError **error) {
  gboolean by_default = is_struck(ods, cell->parent, "default-cell-style-name",
                                  column < TABLE_MAX_COLUMNS && ods->struck_columns[column]);
  gboolean struck = is_struck(ods, cell, "style-name", by_default);
  g_auto(RichText) text = RICH_TEXT_INIT, comment = RICH_TEXT_INIT;
  append_paragraphs(ods, cell, struck, &text);
  append_paragraphs(ods, element_child(cell, "annotation"), FALSE, &comment);
  GString *shown = struck ? text.struck : text.kept;
  g_autofree char *value = value_text(cell, shown->str);
  const char *formula = element_attribute(cell, "formula");
  TableRange range = {line, line + repeats(cell, "number-rows-spanned") - 1, column,
                      column + repeats(cell, "number-columns-spanned") - 1};
  if (!book_merge(ods->book, range, error) ||
      !book_omit(ods->book, (TableOmission){line, column, TABLE_COMMENT, comment.kept->str}, error))
    return FALSE;
  if (is_error(cell, shown->str))
    return book_omit(
        ods->book,
        (TableOmission){line, column, TABLE_ERROR_VALUE, shown->len > 0 ? shown->str : formula},
        error);
  if (*formula != '\0' && element_child(cell, "p") == NULL &&
      *element_attribute(cell, "value-type") == '\0')
    return book_omit(
        ods->book,
        (TableOmission){line, column, TABLE_UNSAVED_FORMULA, formula + strcspn(formula, "=")},
        error);
  if (value != NULL || (text.kept->len == 0 && text.struck->len == 0))
    g_string_assign(shown, value != NULL ? value : element_attribute(cell, "string-value"));
  return book_put_string(ods->book, line, column, &(CellString){text.kept->str, text.struck->str},
                         (CellStyle){0}, error);
}

static gboolean is_blank(const xmlNode *cell) {
  static const char *const signs[] = {"value-type", "formula", "number-rows-spanned",
                                      "number-columns-spanned"};
  for (guint index = 0; index < G_N_ELEMENTS(signs); index++)
    if (*element_attribute(cell, signs[index]) != '\0')
      return FALSE;
  return element_child(cell, "p") == NULL && element_child(cell, "annotation") == NULL;
}

/* About what it would take to write a cell out. */
static gsize size_of(const xmlNode *node) {
  gsize size =
      sizeof(gpointer) + (node->type == XML_TEXT_NODE ? strlen((const char *)node->content) : 0);
  for (const xmlAttr *at = node->type == XML_ELEMENT_NODE ? node->properties : NULL; at != NULL;
       at = at->next)
    size += at->children != NULL ? size_of(at->children) : 1;
  for (const xmlNode *child = node->type == XML_ELEMENT_NODE ? node->children : NULL; child != NULL;
       child = child->next)
    size += size_of(child);
  return size;
}

static gboolean read_repeated(Ods *ods, const xmlNode *cell, guint n_lines, guint column,
                              guint n_columns, GError **error) {
  if (!book_spend(ods->book,
                  (gsize)MIN((guint64)n_lines * n_columns - 1, TABLE_MAX_BYTES) * size_of(cell),
                  error))
    return FALSE;
  for (guint down = 0; down < n_lines; down++)
    for (guint across = 0; across < n_columns; across++)
      if (!read_cell(ods, cell, ods->line + down, column + across, error))
        return FALSE;
  return TRUE;
}

static gboolean visit_row(void *reader, const xmlNode *element, GError **error) {
  Ods *ods = reader;
  if (!ods->in_sheet)
    return TRUE;
  guint n_lines = repeats(element, "number-rows-repeated"), column = 0;
  if (is_hidden(element))
    book_hide_lines(ods->book, ods->line, n_lines);
  for (const xmlNode *cell = element->children; cell != NULL; cell = cell->next) {
    if (!element_is(cell, "table-cell") && !element_is(cell, "covered-table-cell"))
      continue;
    guint n_columns = repeats(cell, "number-columns-repeated");
    if (!is_blank(cell) && !read_repeated(ods, cell, n_lines, column, n_columns, error))
      return FALSE;
    column = MIN(column + n_columns, MAX_REPEATS);
  }
  ods->line = MIN(ods->line + n_lines, MAX_REPEATS);
  return TRUE;
}

/* Old manifests have a document type, so this one is searched and not parsed. */
static gboolean unpack_content(const Source *source, Book *book, GByteArray *part, GError **error) {
  g_autoptr(GByteArray) manifest = g_byte_array_new();
  if (!package_unpack(source, book, "META-INF/manifest.xml", manifest, error))
    return FALSE;
  if (manifest->len > 0 &&
      g_strstr_len((const char *)manifest->data, manifest->len, "encryption-data") != NULL)
    return book_fail_locked(book, error);
  return package_unpack(source, book, "content.xml", part, error);
}

gboolean ods_read(const Source *source, Book *book, GError **error) {
  static const ElementVisitor content[] = {{"table-row", visit_row, ROW_DEPTH},
                                           {"table-column", visit_column},
                                           {"table", visit_table},
                                           {"text-properties", visit_properties},
                                           {"table-properties", visit_properties},
                                           {NULL}};
  g_autoptr(GHashTable) struck = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) hiding = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GByteArray) part = g_byte_array_new();
  Ods ods = {book, struck, hiding};
  if (!package_is_archive(source))
    g_byte_array_append(part, g_bytes_get_data(source->bytes, NULL),
                        g_bytes_get_size(source->bytes));
  else if (!unpack_content(source, book, part, error))
    return FALSE;
  return package_read_xml(source, book, part, content, &ods, error) && end_sheet(&ods, error);
}
