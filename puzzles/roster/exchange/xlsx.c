/* Office Open XML. Its parts are found by their relationships, as their names are not fixed. */
#include "puzzles/roster/exchange/workbook.h"

#include "puzzles/roster/exchange/number-format.h"
#include "puzzles/roster/exchange/package.h"

#include <glib/gi18n.h>

#define VISITORS(...) ((const ElementVisitor[]){__VA_ARGS__, {NULL}})

typedef struct {
  const char *name, *path;
  gboolean hidden;
} SheetEntry;

typedef struct {
  const Source *source;
  Book *book;
  GStringChunk *text;
  const char *owner;   /* the part whose relationships were read last */
  GHashTable *targets; /* their paths, by ID and by "/" and the last word of their type */
  GArray *sheets;      /* SheetEntry */
  GArray *strings;     /* CellString */
  GArray *styles;      /* CellStyle */
  GByteArray *struck_fonts;
  NumberFormats *formats;
  guint line;
  gboolean hides_zeros;
} Xlsx;

static gboolean read_part(Xlsx *xlsx, const char *path, const ElementVisitor *visitors,
                          GError **error) {
  return path == NULL || package_read_part(xlsx->source, xlsx->book, path, visitors, xlsx, error);
}

/* Takes `path`. These are paths in an archive, which have "/" on every system. */
static const char *keep_resolved(Xlsx *xlsx, char *path) {
  g_auto(GStrv) steps = g_strsplit(path, "/", -1);
  g_autoptr(GString) resolved = g_string_new(NULL);
  for (char **step = steps; *step != NULL; step++) {
    if (g_str_equal(*step, "..") && resolved->len > 0)
      g_string_truncate(resolved, strrchr(resolved->str, '/') - resolved->str);
    else if (**step != '\0' && !g_str_equal(*step, "."))
      g_string_append_printf(resolved, "/%s", *step);
  }
  g_free(path);
  return g_string_chunk_insert(xlsx->text, resolved->str + (resolved->len > 0));
}

static gboolean visit_relationship(void *reader, const xmlNode *element, GError **error) {
  Xlsx *xlsx = reader;
  const char *target = element_attribute(element, "Target");
  const char *type = strrchr(element_attribute(element, "Type"), '/');
  const char *path = keep_resolved(
      xlsx, target[0] == '/'
                ? g_strdup(target)
                : g_strconcat("/", xlsx->owner, *xlsx->owner != '\0' ? "/../" : "", target, NULL));
  g_hash_table_insert(xlsx->targets, g_strdup(element_attribute(element, "Id")), (gpointer)path);
  if (type != NULL)
    g_hash_table_insert(xlsx->targets, g_strdup(type), (gpointer)path);
  return book_spend(xlsx->book, strlen(xlsx->owner), error);
}

static gboolean read_relationships(Xlsx *xlsx, const char *owner, GError **error) {
  const char *name = strrchr(owner, '/') != NULL ? strrchr(owner, '/') + 1 : owner;
  g_autofree char *path = g_strdup_printf("%.*s_rels/%s.rels", (int)(name - owner), owner, name);
  xlsx->owner = owner;
  g_hash_table_remove_all(xlsx->targets);
  return read_part(xlsx, path, VISITORS({"Relationship", visit_relationship}), error);
}

static const char *target_of(const Xlsx *xlsx, const char *key, const char *usual) {
  const char *path = g_hash_table_lookup(xlsx->targets, key);
  return path != NULL ? path : usual;
}

static gunichar escaped_unit(const char *text) {
  return g_str_has_prefix(text, "_x") && strspn(text + 2, "0123456789abcdefABCDEF") == 4 &&
                 text[6] == '_'
             ? g_ascii_strtoull(text + 2, NULL, 16)
             : G_MAXUINT32;
}

/* Characters that XML cannot hold are written as _x000D_, in UTF-16. */
static void append_unescaped(GString *out, const char *text) {
  while (*text != '\0') {
    gunichar letter = escaped_unit(text);
    if (letter == G_MAXUINT32) {
      g_string_append_c(out, *text++);
      continue;
    }
    text += strlen("_x000D_");
    if (book_join_surrogates(&letter, escaped_unit(text)))
      text += strlen("_x000D_");
    if (letter != 0 && letter != '\r')
      g_string_append_unichar(out, letter);
  }
}

static gboolean visit_settings(void *reader, const xmlNode *element, GError **error) {
  if (element_flag(element, "date1904"))
    number_formats_use_1904(((Xlsx *)reader)->formats);
  return TRUE;
}

static gboolean visit_sheet_entry(void *reader, const xmlNode *element, GError **error) {
  Xlsx *xlsx = reader;
  g_autoptr(GString) name = g_string_new(NULL);
  append_unescaped(name, element_attribute(element, "name"));
  SheetEntry sheet = {g_string_chunk_insert(xlsx->text, name->str),
                      target_of(xlsx, element_attribute(element, "id"), NULL),
                      table_is_one_of(element_attribute(element, "state"), "hidden|veryhidden")};
  if (sheet.path != NULL && xlsx->sheets->len <= TABLE_MAX_SHEETS) /* one more is refused */
    g_array_append_val(xlsx->sheets, sheet);
  return TRUE;
}

static gboolean is_struck(const xmlNode *font) {
  const xmlNode *strike = element_child(font, "strike");
  return strike != NULL &&
         (*element_attribute(strike, "val") == '\0' || element_flag(strike, "val"));
}

/* A string is one <t>, or runs <r> in fonts of their own. Those without one are in the cell's. */
static CellString read_string(const xmlNode *element, RichText *text) {
  gsize n_inherited = 0;
  gboolean has_font = FALSE;
  for (const xmlNode *child = element != NULL ? element->children : NULL; child != NULL;
       child = child->next) {
    const xmlNode *font = element_child(child, "rPr");
    if (!element_is(child, "t") && !element_is(child, "r"))
      continue;
    has_font |= font != NULL;
    append_unescaped(is_struck(font) ? text->struck : text->kept,
                     element_text(element_is(child, "t") ? child : element_child(child, "t")));
    n_inherited = has_font ? n_inherited : text->kept->len;
  }
  return (CellString){text->kept->str, text->struck->str, n_inherited};
}

static gboolean visit_string(void *reader, const xmlNode *element, GError **error) {
  Xlsx *xlsx = reader;
  g_auto(RichText) text = RICH_TEXT_INIT;
  CellString string = read_string(element, &text);
  string.kept = g_string_chunk_insert(xlsx->text, string.kept);
  string.struck = g_string_chunk_insert_const(xlsx->text, string.struck);
  g_array_append_val(xlsx->strings, string);
  return book_spend(xlsx->book, sizeof string, error);
}

static gboolean visit_styles(void *reader, const xmlNode *element, GError **error) {
  Xlsx *xlsx = reader;
  for (const xmlNode *child = element->children; child != NULL; child = child->next) {
    if (element_is(child, "numFmt")) {
      number_formats_define(xlsx->formats, element_count(child, "numFmtId", 0),
                            element_attribute(child, "formatCode"));
    } else if (element_is(child, "font")) {
      g_byte_array_append(xlsx->struck_fonts, &(guint8){is_struck(child)}, 1);
    } else if (element_is(child, "xf")) {
      guint font = element_count(child, "fontId", 0);
      CellStyle style = {element_count(child, "numFmtId", 0),
                         font < xlsx->struck_fonts->len && xlsx->struck_fonts->data[font]};
      g_array_append_val(xlsx->styles, style);
    }
  }
  return TRUE;
}

/* "AB12" is in column 27. Returns what follows, and leaves alone what the reference lacks. */
static const char *read_reference(const char *reference, guint *line, guint *column) {
  guint letters = 0;
  for (; g_ascii_isalpha(*reference); reference++)
    letters = MIN(letters * 26 + g_ascii_toupper(*reference) - 'A' + 1, G_MAXUINT16);
  if (letters > 0)
    *column = letters - 1;
  if (g_ascii_isdigit(*reference))
    *line = MIN(g_ascii_strtoull(reference, NULL, 10), G_MAXINT);
  return reference + strspn(reference, "0123456789");
}

static gboolean put_stored(Xlsx *xlsx, guint column, const char *type, const char *stored,
                           CellStyle style, GError **error) {
  if (g_str_equal(type, "s")) {
    guint64 index = g_ascii_strtoull(stored, NULL, 10);
    if (index >= xlsx->strings->len)
      return book_fail_damaged(xlsx->book, error);
    /* A shared string is unpacked once more for each cell that has it. */
    const CellString *string = &g_array_index(xlsx->strings, CellString, index);
    return book_spend(xlsx->book, strlen(string->kept) + strlen(string->struck), error) &&
           book_put_string(xlsx->book, xlsx->line, column, string, style, error);
  }
  if (g_str_equal(type, "e"))
    return book_omit(xlsx->book, (TableOmission){xlsx->line, column, TABLE_ERROR_VALUE, stored},
                     error);
  g_autoptr(GString) text = g_string_new(NULL);
  if (g_str_equal(type, "b")) {
    g_string_append(text, *stored == '0' ? "FALSE" : "TRUE");
  } else if (*type == '\0' || g_str_equal(type, "n")) {
    double number = g_ascii_strtod(stored, NULL);
    g_autofree char *shown = number_formats_text(xlsx->formats, style.format, number);
    g_string_append(text, number == 0 && xlsx->hides_zeros ? "" : shown);
  } else {
    append_unescaped(text, stored);
  }
  return book_put_string(xlsx->book, xlsx->line, column, &(CellString){text->str, "", text->len},
                         style, error);
}

static gboolean read_cell(Xlsx *xlsx, const xmlNode *cell, guint column, GError **error) {
  guint index = element_count(cell, "s", 0);
  CellStyle style =
      index < xlsx->styles->len ? g_array_index(xlsx->styles, CellStyle, index) : (CellStyle){0};
  const char *type = element_attribute(cell, "t");
  const xmlNode *inline_string = element_child(cell, "is"), *value = element_child(cell, "v"),
                *formula = element_child(cell, "f");
  if (inline_string != NULL) {
    g_auto(RichText) text = RICH_TEXT_INIT;
    CellString string = read_string(inline_string, &text);
    return book_put_string(xlsx->book, xlsx->line, column, &string, style, error);
  }
  if (*element_text(value) != '\0')
    return put_stored(xlsx, column, type, element_text(value), style, error);
  if (formula == NULL || (value != NULL && g_str_equal(type, "str"))) /* its result is "" */
    return TRUE;
  g_autofree char *text = g_strconcat("=", element_text(formula), NULL);
  return book_omit(xlsx->book, (TableOmission){xlsx->line, column, TABLE_UNSAVED_FORMULA, text},
                   error);
}

static gboolean visit_row(void *reader, const xmlNode *element, GError **error) {
  Xlsx *xlsx = reader;
  xlsx->line = MAX(xlsx->line + 1, element_count(element, "r", 0));
  if (element_flag(element, "hidden") || g_str_equal(element_attribute(element, "ht"), "0"))
    book_hide_lines(xlsx->book, xlsx->line, 1);
  guint column = 0, line;
  for (const xmlNode *cell = element->children; cell != NULL; cell = cell->next) {
    if (!element_is(cell, "c"))
      continue;
    read_reference(element_attribute(cell, "r"), &line, &column);
    if (!read_cell(xlsx, cell, column++, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean visit_columns(void *reader, const xmlNode *element, GError **error) {
  guint first = element_count(element, "min", 0), last = element_count(element, "max", 0);
  if (element_flag(element, "hidden") && first >= 1 && last >= first)
    book_hide_columns(((Xlsx *)reader)->book, first - 1, last - first + 1);
  return TRUE;
}

static gboolean visit_merge(void *reader, const xmlNode *element, GError **error) {
  TableRange range = {0};
  const char *rest =
      read_reference(element_attribute(element, "ref"), &range.first_line, &range.first_column);
  if (*rest == ':')
    read_reference(rest + 1, &range.last_line, &range.last_column);
  return book_merge(((Xlsx *)reader)->book, range, error);
}

static gboolean visit_view(void *reader, const xmlNode *element, GError **error) {
  ((Xlsx *)reader)->hides_zeros =
      *element_attribute(element, "showZeros") != '\0' && !element_flag(element, "showZeros");
  return TRUE;
}

static gboolean visit_comment(void *reader, const xmlNode *element, GError **error) {
  Xlsx *xlsx = reader;
  g_auto(RichText) text = RICH_TEXT_INIT;
  TableOmission comment = {1, 0, TABLE_COMMENT,
                           read_string(element_child(element, "text"), &text).kept};
  read_reference(element_attribute(element, "ref"), &comment.line, &comment.column);
  return book_omit(xlsx->book, comment, error);
}

static gboolean read_sheet(Xlsx *xlsx, const SheetEntry *sheet, GError **error) {
  if (sheet->hidden)
    return book_add_hidden_sheet(xlsx->book, sheet->name, error);
  xlsx->line = 0;
  xlsx->hides_zeros = FALSE;
  return book_begin_sheet(xlsx->book, sheet->name, error) &&
         read_part(xlsx, sheet->path,
                   VISITORS({"row", visit_row, 3}, {"col", visit_columns},
                            {"mergeCell", visit_merge}, {"sheetView", visit_view}),
                   error) &&
         read_relationships(xlsx, sheet->path, error) &&
         read_part(xlsx, target_of(xlsx, "/comments", NULL),
                   VISITORS({"comment", visit_comment, 3}), error) &&
         book_end_sheet(xlsx->book, error);
}

static gboolean read_workbook(Xlsx *xlsx, GError **error) {
  if (!read_relationships(xlsx, "", error))
    return FALSE;
  const char *main_part = target_of(xlsx, "/officeDocument", "xl/workbook.xml");
  if (g_str_has_suffix(main_part, ".bin"))
    return source_fail(xlsx->source, 1, SOURCE_ERROR_UNSUPPORTED, error,
                       _("Hence cannot read this kind of workbook. Save it as XLSX."));
  if (!read_relationships(xlsx, main_part, error) ||
      !read_part(xlsx, main_part,
                 VISITORS({"sheet", visit_sheet_entry}, {"workbookPr", visit_settings}), error) ||
      !read_part(xlsx, target_of(xlsx, "/sharedStrings", "xl/sharedStrings.xml"),
                 VISITORS({"si", visit_string, 2}), error) ||
      !read_part(xlsx, target_of(xlsx, "/styles", "xl/styles.xml"),
                 VISITORS({"cellXfs", visit_styles, 2}, {"numFmts", visit_styles, 2},
                          {"fonts", visit_styles, 2}),
                 error))
    return FALSE;
  for (guint sheet = 0; sheet < xlsx->sheets->len; sheet++)
    if (!read_sheet(xlsx, &g_array_index(xlsx->sheets, SheetEntry, sheet), error))
      return FALSE;
  return TRUE;
}

gboolean xlsx_read(const Source *source, Book *book, GError **error) {
  g_autoptr(GStringChunk) text = g_string_chunk_new(4096);
  g_autoptr(GHashTable) targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) sheets = g_array_new(FALSE, FALSE, sizeof(SheetEntry));
  g_autoptr(GArray) strings = g_array_new(FALSE, FALSE, sizeof(CellString));
  g_autoptr(GArray) styles = g_array_new(FALSE, FALSE, sizeof(CellStyle));
  g_autoptr(GByteArray) struck_fonts = g_byte_array_new();
  g_autoptr(NumberFormats) formats = number_formats_new();
  Xlsx xlsx = {source, book, text, "", targets, sheets, strings, styles, struck_fonts, formats};
  return read_workbook(&xlsx, error);
}
