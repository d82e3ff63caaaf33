/* The tables of a web page. Many rostering systems export one under the name of an XLS file. */
#include "puzzles/roster/exchange/workbook.h"

#include "puzzles/roster/exchange/package.h"

#include <glib/gi18n.h>
#include <libxml/HTMLparser.h>

#define MAX_PAGE_BYTES (8 << 20) /* it is held as a tree */
#define MAX_SPAN 1000

typedef struct {
  Book *book;
  guint line;
  guint free_from[TABLE_MAX_COLUMNS]; /* the first line on which no cell from above reaches each */
} Page;

static gboolean is_one_of(const xmlNode *node, const char *names) {
  return node->type == XML_ELEMENT_NODE && table_is_one_of((const char *)node->name, names);
}

/* The parser bounds the depth of these recursions. */
static void append_text(const xmlNode *node, gboolean struck, RichText *text) {
  GString *out = struck ? text->struck : text->kept;
  for (const char *at = node->type == XML_TEXT_NODE ? (const char *)node->content : ""; *at != '\0';
       at++)
    if (!g_ascii_isspace(*at) || (out->len > 0 && !g_ascii_isspace(out->str[out->len - 1])))
      g_string_append_c(out, (char)(g_ascii_isspace(*at) ? ' ' : *at));
  if (node->type != XML_ELEMENT_NODE || is_one_of(node, "script|style"))
    return;
  if (out->len > 0 && is_one_of(node, "br|p|div|li|tr"))
    g_string_append_c(out, '\n');
  for (const xmlNode *child = node->children; child != NULL; child = child->next)
    append_text(child, struck || is_one_of(node, "s|del|strike"), text);
}

static gboolean put_text(Page *page, const xmlNode *node, guint column, GError **error) {
  g_auto(RichText) text = RICH_TEXT_INIT;
  append_text(node, FALSE, &text);
  g_autofree char *kept = g_utf8_make_valid(text.kept->str, -1),
                  *struck = g_utf8_make_valid(text.struck->str, -1);
  return book_put_string(page->book, page->line, column, &(CellString){kept, struck},
                         (CellStyle){0}, error);
}

static gboolean read_row(Page *page, const xmlNode *row, GError **error) {
  guint column = 0;
  if (strstr(element_attribute(row, "style"), "display:none") != NULL)
    book_hide_lines(page->book, page->line, 1);
  for (const xmlNode *cell = row->children; cell != NULL; cell = cell->next) {
    if (!is_one_of(cell, "td|th"))
      continue;
    while (column < TABLE_MAX_COLUMNS && page->free_from[column] > page->line)
      column++;
    guint n_lines = CLAMP(element_count(cell, "rowspan", 1), 1, MAX_SPAN),
          n_columns = CLAMP(element_count(cell, "colspan", 1), 1, MAX_SPAN);
    if (!put_text(page, cell, column, error) ||
        !book_merge(
            page->book,
            (TableRange){page->line, page->line + n_lines - 1, column, column + n_columns - 1},
            error))
      return FALSE;
    for (; n_columns > 0; n_columns--, column++)
      if (column < TABLE_MAX_COLUMNS)
        page->free_from[column] = page->line + n_lines;
  }
  return TRUE;
}

static gboolean has_table(const xmlNode *node) {
  for (const xmlNode *child = node->type == XML_ELEMENT_NODE ? node->children : NULL; child != NULL;
       child = child->next)
    if (element_is(child, "table") || has_table(child))
      return TRUE;
  return FALSE;
}

/* All is one sheet, as a spreadsheet opens it. Text outside the tables gets rows of its own. */
static gboolean read_node(Page *page, const xmlNode *node, GError **error) {
  if (element_is(node, "head") || (node->type != XML_ELEMENT_NODE && xmlIsBlankNode(node)) ||
      node->type == XML_COMMENT_NODE)
    return TRUE;
  if (has_table(node) || is_one_of(node, "html|body|table|thead|tbody|tfoot")) {
    for (const xmlNode *child = node->children; child != NULL; child = child->next)
      if (!read_node(page, child, error))
        return FALSE;
    page->line += element_is(node, "table");
    return TRUE;
  }
  if (is_one_of(node, "col|colgroup"))
    return TRUE;
  gboolean done =
      element_is(node, "tr") ? read_row(page, node, error) : put_text(page, node, 0, error);
  page->line++;
  return done;
}

gboolean html_table_read(const Source *source, Book *book, GError **error) {
  gsize size = strlen(source->text);
  if (size > MAX_PAGE_BYTES)
    return source_fail(source, 1, SOURCE_ERROR_TOO_LARGE, error,
                       _("The table is larger than %u MB."), MAX_PAGE_BYTES >> 20);
  xmlDoc *document = htmlReadMemory(source->text, (int)size, NULL, "UTF-8",
                                    HTML_PARSE_NONET | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING |
                                        HTML_PARSE_IGNORE_ENC);
  const xmlNode *root = document != NULL ? xmlDocGetRootElement(document) : NULL;
  Page page = {book, 1};
  gboolean done = root != NULL ? book_begin_sheet(book, "", error) &&
                                     read_node(&page, root, error) && book_end_sheet(book, error)
                               : book_fail_damaged(book, error);
  xmlFreeDoc(document);
  return done;
}
