/* Excel 97–2003 workbooks, whose records are named here as in Microsoft's [MS-XLS]. Debian's one
 * library for them does not tell of merged or hidden cells, so it would misread a rota. */
#include "puzzles/roster/exchange/workbook.h"

#include "puzzles/roster/exchange/biff.h"
#include "puzzles/roster/exchange/number-format.h"

#include <glib/gi18n.h>

enum {
  RECORD_FORMULA = 0x06,
  RECORD_EOF = 0x0a,
  RECORD_NOTE = 0x1c,
  RECORD_DATE_1904 = 0x22,
  RECORD_FILE_PASS = 0x2f,
  RECORD_FONT = 0x31,
  RECORD_OBJ = 0x5d,
  RECORD_COL_INFO = 0x7d,
  RECORD_BOUND_SHEET = 0x85,
  RECORD_MUL_RK = 0xbd,
  RECORD_R_STRING = 0xd6,
  RECORD_XF = 0xe0,
  RECORD_MERGE_CELLS = 0xe5,
  RECORD_SST = 0xfc,
  RECORD_LABEL_SST = 0xfd,
  RECORD_TXO = 0x1b6,
  RECORD_NUMBER = 0x203,
  RECORD_LABEL = 0x204,
  RECORD_BOOL_ERR = 0x205,
  RECORD_STRING = 0x207,
  RECORD_ROW = 0x208,
  RECORD_WINDOW_2 = 0x23e,
  RECORD_RK = 0x27e,
  RECORD_FORMAT = 0x41e,
  RECORD_BOF = 0x809,
};

#define VERSION_97 0x600
#define MISSING_FONT 4 /* fonts are numbered without it */

typedef struct {
  guint line, column;
  CellStyle style;
} Place;

typedef struct {
  const char *name;
  gsize start;
  gboolean hidden;
} SheetEntry;

typedef struct {
  Book *book;
  Biff biff;
  GStringChunk *text;
  GArray *sheets;  /* SheetEntry */
  GArray *strings; /* CellString */
  GArray *styles;  /* CellStyle */
  GByteArray *struck_fonts;
  NumberFormats *formats;
  GHashTable *drawn_texts; /* by the ID of their object; a comment is one */
  guint object;
  Place formula; /* the last, whose text comes in a record of its own */
  gboolean hides_zeros;
} Xls;

static gboolean is_struck(const Xls *xls, guint font) {
  font -= font > MISSING_FONT;
  return font < xls->struck_fonts->len && xls->struck_fonts->data[font];
}

static void read_shared_string(Xls *xls) {
  Biff *biff = &xls->biff;
  guint length = biff_number(biff, 2), flags = biff_number(biff, 1);
  guint n_runs = flags & 8 ? biff_number(biff, 2) : 0;
  guint n_phonetic_bytes = flags & 4 ? biff_number(biff, 4) : 0;
  g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(gunichar2));
  biff_units(biff, length, flags & 1, units);
  g_auto(RichText) text = RICH_TEXT_INIT;
  GString *out = text.kept;
  gsize n_inherited = 0;
  for (guint run = 0, from = 0; run <= n_runs && !biff->overrun; run++) {
    guint to = run < n_runs ? biff_number(biff, 2) : units->len;
    to = CLAMP(to, from, units->len);
    biff_append_units(out, units, from, to);
    n_inherited = run == 0 ? text.kept->len : n_inherited;
    out = run < n_runs && is_struck(xls, biff_number(biff, 2)) ? text.struck : text.kept;
    from = to;
  }
  biff_skip(biff, n_phonetic_bytes);
  CellString string = {g_string_chunk_insert(xls->text, text.kept->str),
                       g_string_chunk_insert_const(xls->text, text.struck->str), n_inherited};
  g_array_append_val(xls->strings, string);
}

static gboolean read_shared_strings(Xls *xls, GError **error) {
  biff_skip(&xls->biff, 4);
  for (guint count = biff_number(&xls->biff, 4); count > 0 && biff_has_more(&xls->biff); count--) {
    read_shared_string(xls);
    if (!book_spend(xls->book, sizeof(CellString), error))
      return FALSE;
  }
  return TRUE;
}

static void read_sheet_entry(Xls *xls) {
  Biff *biff = &xls->biff;
  SheetEntry sheet = {.start = biff_number(biff, 4)};
  sheet.hidden = (biff_number(biff, 1) & 3) != 0;
  gboolean is_worksheet = biff_number(biff, 1) == 0;
  g_autofree char *name = biff_text(biff, biff_number(biff, 1));
  sheet.name = g_string_chunk_insert(xls->text, name);
  if (is_worksheet && xls->sheets->len <= TABLE_MAX_SHEETS) /* one more is refused */
    g_array_append_val(xls->sheets, sheet);
}

static gboolean read_global_record(Xls *xls, GError **error) {
  Biff *biff = &xls->biff;
  if (biff->type == RECORD_FILE_PASS)
    return book_fail_locked(xls->book, error);
  if (biff->type == RECORD_SST)
    return read_shared_strings(xls, error);
  if (biff->type == RECORD_BOUND_SHEET) {
    read_sheet_entry(xls);
  } else if (biff->type == RECORD_DATE_1904 && biff_number(biff, 2) != 0) {
    number_formats_use_1904(xls->formats);
  } else if (biff->type == RECORD_FONT) {
    biff_skip(biff, 2);
    g_byte_array_append(xls->struck_fonts, &(guint8){biff_number(biff, 1) & 8}, 1);
  } else if (biff->type == RECORD_FORMAT) {
    guint id = biff_number(biff, 2);
    g_autofree char *code = biff_text(biff, biff_number(biff, 2));
    number_formats_define(xls->formats, id, code);
  } else if (biff->type == RECORD_XF) {
    CellStyle style = {.struck = is_struck(xls, biff_number(biff, 2))};
    style.format = biff_number(biff, 2);
    g_array_append_val(xls->styles, style);
  }
  return TRUE;
}

static CellStyle read_style(Xls *xls) {
  guint index = biff_number(&xls->biff, 2);
  return index < xls->styles->len ? g_array_index(xls->styles, CellStyle, index) : (CellStyle){0};
}

static Place read_place(Xls *xls) {
  Place place = {biff_number(&xls->biff, 2) + 1};
  place.column = biff_number(&xls->biff, 2);
  place.style = read_style(xls);
  return place;
}

static gboolean put_text(Xls *xls, Place place, const char *text, GError **error) {
  return book_put_string(xls->book, place.line, place.column, &(CellString){text, "", strlen(text)},
                         place.style, error);
}

static gboolean put_number(Xls *xls, Place place, double number, GError **error) {
  g_autofree char *text = number_formats_text(xls->formats, place.style.format, number);
  return (number == 0 && xls->hides_zeros) || put_text(xls, place, text, error);
}

static gboolean put_error(Xls *xls, Place place, guint code, GError **error) {
  static const char *const names[] = {[0] = "#NULL!", [7] = "#DIV/0!", [15] = "#VALUE!",
                                      [23] = "#REF!", [29] = "#NAME?", [36] = "#NUM!"};
  const char *name = code < G_N_ELEMENTS(names) && names[code] != NULL ? names[code] : "#N/A";
  return book_omit(xls->book, (TableOmission){place.line, place.column, TABLE_ERROR_VALUE, name},
                   error);
}

/* The top of a double or a whole number, perhaps in hundredths. */
static double number_of_rk(guint32 rk) {
  guint64 bits = (guint64)(rk & ~3U) << 32;
  double number;
  memcpy(&number, &bits, sizeof number);
  if (rk & 2)
    number = (double)(gint32)(rk & ~3U) / 4;
  return rk & 1 ? number / 100 : number;
}

/* One RK record, or the several numbers of a MulRk. */
static gboolean read_small_numbers(Xls *xls, GError **error) {
  Biff *biff = &xls->biff;
  for (Place place = read_place(xls);; place.column++, place.style = read_style(xls)) {
    if (!put_number(xls, place, number_of_rk(biff_number(biff, 4)), error))
      return FALSE;
    if (biff->overrun || biff->end - biff->at < 6)
      return TRUE;
  }
}

/* A result that is no number is stored as a NaN, whose first byte says what it is. */
static gboolean read_formula(Xls *xls, GError **error) {
  enum { RESULT_TEXT, RESULT_BOOLEAN, RESULT_ERROR };
  Place place = xls->formula = read_place(xls);
  Biff again = xls->biff;
  guint kind = biff_number(&again, 2) & 0xff, value = biff_number(&again, 4) & 0xff;
  if (biff_number(&again, 2) != 0xffff)
    return put_number(xls, place, biff_double(&xls->biff), error);
  if (kind == RESULT_ERROR)
    return put_error(xls, place, value, error);
  return kind != RESULT_BOOLEAN || put_text(xls, place, value != 0 ? "TRUE" : "FALSE", error);
}

static gboolean read_label(Xls *xls, GError **error) {
  Biff *biff = &xls->biff;
  Place place = biff->type == RECORD_STRING ? xls->formula : read_place(xls);
  if (biff->type != RECORD_LABEL_SST) {
    guint length = biff_number(biff, 2);
    g_autofree char *text = length > 0 ? biff_text(biff, length) : g_strdup("");
    return put_text(xls, place, text, error);
  }
  guint index = biff_number(biff, 4);
  if (index >= xls->strings->len)
    return book_fail_damaged(xls->book, error);
  const CellString *string = &g_array_index(xls->strings, CellString, index);
  return book_spend(xls->book, strlen(string->kept) + strlen(string->struck), error) &&
         book_put_string(xls->book, place.line, place.column, string, place.style, error);
}

static gboolean read_merges(Xls *xls, GError **error) {
  Biff *biff = &xls->biff;
  for (guint count = biff_number(biff, 2); count > 0 && !biff->overrun; count--) {
    guint32 rows = biff_number(biff, 4), columns = biff_number(biff, 4);
    if (!book_merge(
            xls->book,
            (TableRange){(rows & 0xffff) + 1, (rows >> 16) + 1, columns & 0xffff, columns >> 16},
            error))
      return FALSE;
  }
  return TRUE;
}

static void read_hiding(Xls *xls) {
  Biff *biff = &xls->biff;
  guint first = biff_number(biff, 2), last = biff_number(biff, 2);
  biff_skip(biff, biff->type == RECORD_ROW ? 8 : 4);
  guint flags = biff_number(biff, 1);
  if (biff->type == RECORD_ROW && flags & 0x20)
    book_hide_lines(xls->book, first + 1, 1);
  if (biff->type == RECORD_COL_INFO && flags & 1 && last >= first)
    book_hide_columns(xls->book, first, last - first + 1);
}

/* A comment is an object, then that object's text, and last a note of which cell has it. */
static gboolean read_comment_record(Xls *xls, GError **error) {
  Biff *biff = &xls->biff;
  if (biff->type == RECORD_OBJ) {
    biff_skip(biff, 6);
    xls->object = biff_number(biff, 2);
  } else if (biff->type == RECORD_TXO) {
    biff_skip(biff, 10);
    guint length = biff_number(biff, 2);
    biff->at = biff->end;
    if (length > 0)
      g_hash_table_insert(xls->drawn_texts, GUINT_TO_POINTER(xls->object), biff_text(biff, length));
  } else {
    Place place = read_place(xls);
    gpointer object = GUINT_TO_POINTER(biff_number(biff, 2));
    g_autofree char *text = NULL;
    if (g_hash_table_steal_extended(xls->drawn_texts, object, NULL, (gpointer *)&text))
      return book_omit(xls->book, (TableOmission){place.line, place.column, TABLE_COMMENT, text},
                       error);
  }
  return TRUE;
}

static gboolean read_sheet_record(Xls *xls, GError **error) {
  Biff *biff = &xls->biff;
  switch (biff->type) {
  case RECORD_LABEL_SST:
  case RECORD_LABEL:
  case RECORD_R_STRING:
  case RECORD_STRING:
    return read_label(xls, error);
  case RECORD_RK:
  case RECORD_MUL_RK:
    return read_small_numbers(xls, error);
  case RECORD_NUMBER: {
    Place place = read_place(xls);
    return put_number(xls, place, biff_double(biff), error);
  }
  case RECORD_BOOL_ERR: {
    Place place = read_place(xls);
    guint value = biff_number(biff, 1);
    return biff_number(biff, 1) != 0 ? put_error(xls, place, value, error)
                                     : put_text(xls, place, value != 0 ? "TRUE" : "FALSE", error);
  }
  case RECORD_FORMULA:
    return read_formula(xls, error);
  case RECORD_MERGE_CELLS:
    return read_merges(xls, error);
  case RECORD_OBJ:
  case RECORD_TXO:
  case RECORD_NOTE:
    return read_comment_record(xls, error);
  case RECORD_ROW:
  case RECORD_COL_INFO:
    read_hiding(xls);
    return TRUE;
  default:
    return TRUE;
  }
}

/* A sheet's window comes after its cells. */
static gboolean read_window_record(Xls *xls, GError **error) {
  if (xls->biff.type == RECORD_WINDOW_2)
    xls->hides_zeros = !(biff_number(&xls->biff, 2) & 0x10);
  return TRUE;
}

/* From the BOF record at `start` to its EOF, passing over the charts that are nested in it. */
static gboolean read_substream(Xls *xls, gsize start, gboolean (*read)(Xls *, GError **),
                               GError **error) {
  Biff *biff = &xls->biff;
  biff->end = start;
  for (guint depth = 0; biff_next(biff) && (depth > 0 || biff->type == RECORD_BOF);) {
    depth += biff->type == RECORD_BOF;
    if (biff->type == RECORD_EOF && --depth == 0)
      return TRUE;
    if (depth == 1 && !read(xls, error))
      return FALSE;
  }
  return book_fail_damaged(xls->book, error);
}

static gboolean read_sheet(Xls *xls, const SheetEntry *sheet, GError **error) {
  if (sheet->hidden)
    return book_add_hidden_sheet(xls->book, sheet->name, error);
  xls->hides_zeros = FALSE;
  return book_begin_sheet(xls->book, sheet->name, error) &&
         read_substream(xls, sheet->start, read_window_record, error) &&
         book_spend(xls->book, xls->biff.end - sheet->start,
                    error) && /* many may start at one place */
         read_substream(xls, sheet->start, read_sheet_record, error) &&
         book_end_sheet(xls->book, error);
}

gboolean xls_read_records(const Source *source, GBytes *stream, Book *book, GError **error) {
  g_autoptr(GStringChunk) text = g_string_chunk_new(4096);
  g_autoptr(GArray) sheets = g_array_new(FALSE, FALSE, sizeof(SheetEntry));
  g_autoptr(GArray) strings = g_array_new(FALSE, FALSE, sizeof(CellString));
  g_autoptr(GArray) styles = g_array_new(FALSE, FALSE, sizeof(CellStyle));
  g_autoptr(GByteArray) struck_fonts = g_byte_array_new();
  g_autoptr(NumberFormats) formats = number_formats_new();
  g_autoptr(GHashTable) drawn_texts = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  Xls xls = {book,         {g_bytes_get_data(stream, NULL), g_bytes_get_size(stream)},
             text,         sheets,
             strings,      styles,
             struck_fonts, formats,
             drawn_texts};
  if (biff_next(&xls.biff) && xls.biff.type == RECORD_BOF &&
      biff_number(&xls.biff, 2) != VERSION_97)
    return source_fail(source, 1, SOURCE_ERROR_UNSUPPORTED, error,
                       _("Hence cannot read this kind of workbook. Save it as XLSX."));
  if (!read_substream(&xls, 0, read_global_record, error))
    return FALSE;
  for (guint sheet = 0; sheet < sheets->len; sheet++)
    if (!read_sheet(&xls, &g_array_index(sheets, SheetEntry, sheet), error))
      return FALSE;
  return TRUE;
}

gboolean xls_read(const Source *source, Book *book, GError **error) {
  g_autoptr(GBytes) stream = biff_unpack(source, book, error);
  return stream != NULL && xls_read_records(source, stream, book, error);
}
