#include "puzzles/roster/exchange/xlsx-writer.h"

/* Excel's limits, with room to spare for escapes and for letters that it counts twice. */
#define MOST_TEXT_BYTES 32000
#define MOST_FORMULA_BYTES 8000

static gboolean is_dark(guint32 rgb) {
  return 3 * (rgb >> 16) + 6 * (rgb >> 8 & 0xff) + (rgb & 0xff) < 1400;
}

static void apply_style(lxw_format *format, XlsxStyle style, guint32 fill) {
  if (style & XLSX_BOLD)
    format_set_bold(format);
  if (style & XLSX_CENTRED)
    format_set_align(format, LXW_ALIGN_CENTER);
  if (style & XLSX_WRAPPED)
    format_set_text_wrap(format);
  else if (style & XLSX_CENTRED)
    format_set_shrink(format);
  gboolean is_list = (style & (XLSX_WRAPPED | XLSX_CENTRED)) == XLSX_WRAPPED;
  format_set_align(format, is_list ? LXW_ALIGN_VERTICAL_TOP : LXW_ALIGN_VERTICAL_CENTER);
  if (style & XLSX_SMALL)
    format_set_font_size(format, 7);
  if (style & XLSX_UPRIGHT)
    format_set_rotation(format, 90);
  if (style & XLSX_FILLED) {
    format_set_border(format, style & XLSX_CHANGED ? LXW_BORDER_MEDIUM_DASHED : LXW_BORDER_THIN);
    format_set_border_color(format, style & XLSX_CHANGED ? 0x0a4596 : 0xc0c0c0);
    format_set_bg_color(format, fill != 0 ? fill : LXW_COLOR_BLACK);
  }
  if (style & XLSX_FILLED && is_dark(fill))
    format_set_font_color(format, LXW_COLOR_WHITE);
  else if (style & XLSX_WARNS)
    format_set_font_color(format, XLSX_RED);
}

lxw_format *xlsx_format(XlsxWriter *writer, XlsxStyle style, guint32 fill,
                        const char *number_format) {
  number_format = number_format != NULL ? number_format : "@";
  g_autofree char *key = g_strdup_printf("%x %x %s", style, fill, number_format);
  lxw_format *format = g_hash_table_lookup(writer->formats, key);
  if (format != NULL)
    return format;
  format = workbook_add_format(writer->book);
  format_set_num_format(format, number_format);
  apply_style(format, style, fill);
  g_hash_table_insert(writer->formats, g_steal_pointer(&key), format);
  return format;
}

/* XML 1.0 has no way to write the others, and reads a carriage return as a line feed. */
static gboolean is_for_xml(gunichar letter) {
  return letter == '\t' || letter == '\n' ||
         (letter >= ' ' && letter != 0xfffe && letter != 0xffff);
}

static gboolean looks_escaped(const char *text) {
  return g_str_has_prefix(text, "_x") && strspn(text + 2, "0123456789abcdefABCDEF") == 4 &&
         text[6] == '_';
}

/* A workbook spells such a letter "_xFFFF_", and so also the start of text that reads like that. */
static char *escape(const char *text) {
  GString *escaped = g_string_new(NULL);
  for (; *text != '\0' && escaped->len < MOST_TEXT_BYTES; text = g_utf8_next_char(text)) {
    gunichar letter = g_utf8_get_char(text);
    if (is_for_xml(letter) && !looks_escaped(text))
      g_string_append_unichar(escaped, letter);
    else
      g_string_append_printf(escaped, "_x%04X_", letter);
  }
  if (*text != '\0')
    g_string_append(escaped, "…");
  return g_string_free(escaped, FALSE);
}

void xlsx_write_text(lxw_worksheet *sheet, guint row, guint column, const char *text,
                     lxw_format *format) {
  g_autofree char *escaped = escape(text);
  worksheet_write_string(sheet, row, (lxw_col_t)column, escaped, format);
}

void xlsx_write_comment(lxw_worksheet *sheet, guint row, guint column, const char *text) {
  g_autofree char *escaped = escape(text);
  worksheet_write_comment_opt(sheet, row, (lxw_col_t)column, escaped,
                              &(lxw_comment_options){.x_scale = 1.6});
}

static gboolean is_writable(const char *formula) {
  for (const char *next = formula; *next != '\0'; next = g_utf8_next_char(next))
    if (!is_for_xml(g_utf8_get_char(next)) || looks_escaped(next))
      return FALSE;
  return strlen(formula) <= MOST_FORMULA_BYTES;
}

void xlsx_write_figure(lxw_worksheet *sheet, guint row, guint column, char *formula, double figure,
                       lxw_format *format) {
  if (formula != NULL && is_writable(formula))
    worksheet_write_formula_num(sheet, row, (lxw_col_t)column, formula, format, figure);
  else
    worksheet_write_number(sheet, row, (lxw_col_t)column, figure, format);
  g_free(formula);
}
