#include "puzzles/roster/layout/sheet.h"

#include "puzzles/roster/layout/times.h"

#include <glib/gi18n.h>

#define LONGEST_DATE 48 /* letters; nothing longer is a date, a number or a weekday */
#define LONGEST_LABEL 200
#define LONGEST_NAME 60
#define MOST_WORDS_OF_NAME 7
#define SPARE_COLUMNS 8 /* that merged cells may add to a sheet */
#define FIRST_IDEOGRAPH 0x2e80

static const Word blank = {"", ""};

struct Words {
  GHashTable *by_text;
  GStringChunk *strings;
};

static void word_free(gpointer word) {
  g_free(((Word *)word)->weekdays);
  g_free(word);
}

Words *words_new(void) {
  Words *words = g_new(Words, 1);
  *words = (Words){g_hash_table_new_full(g_str_hash, g_str_equal, NULL, word_free),
                   g_string_chunk_new(4096)};
  return words;
}

void words_free(Words *words) {
  g_hash_table_unref(words->by_text);
  g_string_chunk_free(words->strings);
  g_free(words);
}

static void find_weekdays(Word *word) {
  /* "*P" marks a holiday. */
  if ((word->has_digit && word->letters == 1) ||
      (word->letters == 2 && g_ascii_ispunct(*word->text)))
    return;
  if (word->letters > 3 ? weekdays_of_name(word->text) == 0 : word->is_number)
    return;
  guint8 masks[N_NAME_LANGUAGES], any = 0;
  for (guint language = 0; language < N_NAME_LANGUAGES; language++)
    any |= masks[language] = (guint8)weekdays_in_language(word->text, language);
  word->weekdays = any != 0 ? g_memdup2(masks, sizeof masks) : NULL;
}

static void find_numbers(Word *word) {
  guint minutes;
  gboolean is_signed = *word->text == '+' || *word->text == '-';
  word->is_number = number_read(word->text + is_signed, &word->number) != NUMBER_INVALID;
  word->number *= *word->text == '-' ? -1 : 1;
  word->is_date = date_fields(word->text, &word->date);
  if (!day_of_month_read(word->text, &word->day, &word->day_weekdays))
    word->day = word->day_weekdays = 0;
  word->is_clock =
      (!word->is_number || strchr(word->text, ':')) && clock_read(word->text, &minutes);
  word->is_number &= !word->is_clock;
}

static void study(Word *word) {
  for (const char *at = word->key; *at != '\0'; at = g_utf8_next_char(at)) {
    word->letters++;
    word->n_words += at == word->key || *at == ' ';
    word->has_digit |= g_unichar_isdigit(g_utf8_get_char(at));
  }
  if (word->letters > LONGEST_LABEL)
    return;
  word->is = terms_of(word->key);
  word->has = terms_within(word->key);
  static const char *const dittos[] = {"\"",   "\"\"", "''",   "“",   "”",    "„",
                                       "″",    "〃",   "-\"-", "-„-", "-//-", "ditto",
                                       "dito", "idem", "同上", NULL};
  word->is_ditto = g_strv_contains(dittos, word->text) || g_strv_contains(dittos, word->key);
  Times times;
  g_autofree char *rest = NULL;
  word->has_times = word->has_digit && times_find(word->text, &times, &rest);
  word->is_times = word->has_times && *rest == '\0';
  if (word->letters <= LONGEST_DATE && word->has_digit)
    find_numbers(word);
  if (word->letters <= LONGEST_DATE && !word->is_date && word->day == 0)
    find_weekdays(word);
}

/* "1-7 March" and "March 1-7" name the month once. A new string: `half`, made whole if need be. */
static char *whole_date(const char *half, const char *other) {
  static const char digits[] = "0123456789";
  const char *start = other + strspn(other, digits), *end = other + strlen(other);
  while (end > other && g_ascii_isdigit(end[-1]))
    end--;
  if (strlen(half) > 2 || half[strspn(half, digits)] != '\0' || strchr(other, ' ') == NULL)
    return g_strdup(half);
  return start > other ? g_strconcat(half, start, NULL)
                       : g_strdup_printf("%.*s%s", (int)(end - other), other, half);
}

static void find_range(Words *words, Word *word) {
  static const char *const marks[] = {"-", "–", "—", "~", " to ", " bis ", " au ", " al ", " a "};
  for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
    for (const char *at = strstr(word->text, marks[i]); at != NULL; at = strstr(at + 1, marks[i])) {
      g_autofree char *left = g_strstrip(g_strndup(word->text, at - word->text));
      g_autofree char *right = g_strstrip(g_strdup(at + strlen(marks[i])));
      g_autofree char *from = whole_date(left, right), *to = whole_date(right, left);
      DateFields first, last;
      if (*left == '\0' || *right == '\0' || !date_fields(from, &first) ||
          !date_fields(to, &last) || !word_is_sure_date(words_get(words, from)) ||
          !word_is_sure_date(words_get(words, to)))
        continue;
      guint order = first.month[0] == 0 || last.month[0] == 0;
      if (first.year == 0 && last.year != 0)
        first.year = last.year - (first.month[order] > last.month[order] + 6);
      word->is_date = TRUE;
      word->date = first;
      word->until = words_get(words, to);
      return;
    }
  }
}

gboolean word_is_sure_date(const Word *word) {
  return word->is_date && !word->is_number && !word->is_times && !word->is_clock;
}

const Word *words_get(Words *words, const char *text) {
  const Word *known = *text == '\0' ? &blank : g_hash_table_lookup(words->by_text, text);
  if (known != NULL)
    return known;
  g_autofree char *key = table_key(text);
  Word *word = g_new0(Word, 1);
  word->text = g_string_chunk_insert_const(words->strings, text);
  word->key = g_string_chunk_insert_const(words->strings, *key != '\0' ? key : text);
  study(word);
  g_hash_table_insert(words->by_text, (gpointer)word->text, word);
  if (word->has_digit && word->letters <= LONGEST_DATE && !word->is_date && !word->is_times)
    find_range(words, word);
  return word;
}

gboolean word_is_code(const Word *word) {
  if (word->is_number || word->is_clock || word->has_times || word->letters == 1 ||
      (word->has & (TERM_DUTY | TERM_STUDY | TERMS_OF_REST)))
    return TRUE;
  gboolean has_lower = FALSE, has_upper = FALSE;
  for (const char *at = word->text; *at != '\0'; at = g_utf8_next_char(at)) {
    has_lower |= g_unichar_islower(g_utf8_get_char(at));
    has_upper |= g_unichar_isupper(g_utf8_get_char(at));
  }
  if (g_utf8_get_char(word->text) >= FIRST_IDEOGRAPH)
    return FALSE;
  return word->letters <= 3 && (!has_lower || !has_upper || word->has_digit);
}

gboolean word_is_prose(const Word *word) {
  gboolean is_sentence = word->n_words > 3 && g_str_has_suffix(word->text, ".") &&
                         g_ascii_islower(word->text[strlen(word->text) - 2]);
  return word->letters > LONGEST_NAME || word->n_words > MOST_WORDS_OF_NAME || is_sentence ||
         strpbrk(word->text, "=!") != NULL;
}

/* Returns how many rows there are, and fills in their lines unless `lines` is NULL. */
static guint list_lines(const Table *table, guint *lines) {
  guint n = 0, last = 0;
  for (guint r = 0; r < table->rows->len; r++) {
    guint line = table_row(table, r)->line;
    /* Hidden rows leave no gap that anyone sees. */
    guint gap = last + 1;
    while (gap < line && table_omission_at(table, gap, 0) != NULL)
      gap++;
    if (gap < line && lines != NULL)
      lines[n] = gap;
    n += gap < line;
    if (lines != NULL)
      lines[n] = line;
    n++;
    last = line;
  }
  return n;
}

static guint count_columns(const Table *table) {
  guint written = 0, merged = 0;
  for (guint r = 0; r < table->rows->len; r++)
    written = MAX(written, table_row(table, r)->cells->len);
  for (guint i = 0; i < table->merges->len; i++)
    merged = MAX(merged, g_array_index(table->merges, TableRange, i).last_column + 1);
  return CLAMP(merged, written, written + SPARE_COLUMNS);
}

static void fill_row(WordSheet *sheet, guint row, Words *words) {
  const Table *table = sheet->table;
  const TableRow *cells = table_row_at_line(table, sheet->lines[row]);
  for (guint column = 0; column < sheet->size[1]; column++) {
    const char *text = cells != NULL ? table_cell(cells, column) : "";
    gsize cell = (gsize)row * sheet->size[1] + column;
    if (*text == '\0' && table->merges->len > 0) {
      text = table_shown_at(table, sheet->lines[row], column);
      sheet->is_copy[cell] = *text != '\0';
    }
    sheet->words[cell] = words_get(words, text);
  }
}

static const Word *first_word(Facing facing, guint row) {
  for (guint column = 0; column < facing_columns(facing); column++)
    if (!word_is_blank(own_word_at(facing, row, column)))
      return word_at(facing, row, column);
  return &blank;
}

static void follow_pointer(WordSheet *sheet, const Pointer *pointer, Words *words) {
  Facing facing = {sheet, pointer->is_column != FALSE};
  const char *label = pointer->label != NULL ? words_get(words, pointer->label)->key : NULL;
  for (guint row = 0; row < facing_rows(facing); row++)
    if (label != NULL ? first_word(facing, row)->key == label
                      : pointer->index == (facing.turned ? row : sheet->lines[row]))
      sheet->pointed[facing.turned][row] = pointer->role;
}

static void blank_out(WordSheet *sheet, guint row, guint column, const char *reason) {
  Facing facing = {sheet};
  if (!word_is_blank(own_word_at(facing, row, column)))
    leave_out_at(facing, row, column, reason);
  sheet->words[(gsize)row * sheet->size[1] + column] = &blank;
}

static void leave_out_unwanted(WordSheet *sheet) {
  for (guint row = 0; row < sheet->size[0]; row++) {
    const char *first = first_word((Facing){sheet}, row)->text;
    gboolean is_ruling = strlen(first) > 2 && table_is_ruling(first);
    for (guint column = 0; column < sheet->size[1]; column++) {
      if (sheet->pointed[0][row] == CELL_LEFT_OUT || sheet->pointed[1][column] == CELL_LEFT_OUT)
        blank_out(sheet, row, column, _("You chose to leave it out."));
      else if (is_ruling && table_is_ruling(word_at((Facing){sheet}, row, column)->text))
        blank_out(sheet, row, column, _("It is not part of the rota."));
    }
  }
}

WordSheet *word_sheet_new(Reading *reading, guint index, Words *words, const Answers *answers) {
  const Table *table = reading->tables->pdata[index];
  guint rows = list_lines(table, NULL), columns = count_columns(table);
  if ((guint64)rows * columns > SHEET_MAX_CELLS)
    return NULL;
  WordSheet *sheet = g_new(WordSheet, 1);
  *sheet = (WordSheet){reading,
                       index,
                       table,
                       {rows, columns},
                       g_new(guint, rows),
                       g_new(const Word *, (gsize)rows *columns),
                       g_new0(guint8, (gsize)rows * columns),
                       {g_new0(CellRole, rows), g_new0(CellRole, columns)}};
  list_lines(table, sheet->lines);
  for (guint row = 0; row < rows; row++)
    fill_row(sheet, row, words);
  for (guint i = 0; i < answers->pointers->len; i++) {
    const Pointer *pointer = &g_array_index(answers->pointers, Pointer, i);
    if (pointer->sheet == NULL || g_strcmp0(pointer->sheet, table->name) == 0)
      follow_pointer(sheet, pointer, words);
  }
  leave_out_unwanted(sheet);
  return sheet;
}

void word_sheet_free(WordSheet *sheet) {
  g_free(sheet->lines);
  g_free(sheet->words);
  g_free(sheet->is_copy);
  g_free(sheet->pointed[0]);
  g_free(sheet->pointed[1]);
  g_free(sheet);
}

gboolean sheet_is_calendar(const WordSheet *sheet) {
  static const char *const headings[] = {"Name", "Date", "Shift", "Start", "End", "Location"};
  for (guint column = 0; column < G_N_ELEMENTS(headings); column++)
    if (!g_str_equal(word_at((Facing){sheet}, 0, column)->text, headings[column]))
      return FALSE;
  return TRUE;
}

static gboolean is_within(Facing facing, guint row, guint column) {
  return row < facing_rows(facing) && column < facing_columns(facing);
}

static gsize cell_of(Facing facing, guint row, guint column) {
  gsize width = facing.sheet->size[1];
  return facing.turned ? column * width + row : row * width + column;
}

const Word *word_at(Facing facing, guint row, guint column) {
  return is_within(facing, row, column) ? facing.sheet->words[cell_of(facing, row, column)]
                                        : &blank;
}

const Word *own_word_at(Facing facing, guint row, guint column) {
  gboolean is_own =
      is_within(facing, row, column) && !facing.sheet->is_copy[cell_of(facing, row, column)];
  return is_own ? word_at(facing, row, column) : &blank;
}

void set_word_at(Facing facing, guint row, guint column, const Word *word) {
  g_assert(is_within(facing, row, column));
  facing.sheet->words[cell_of(facing, row, column)] = word;
}

CellRole pointed_row(Facing facing, guint row) {
  return row < facing_rows(facing) ? facing.sheet->pointed[facing.turned][row] : CELL_EMPTY;
}

CellRole pointed_column(Facing facing, guint column) {
  return pointed_row((Facing){facing.sheet, !facing.turned}, column);
}

Place place_at(Facing facing, guint row, guint column) {
  const WordSheet *sheet = facing.sheet;
  if (!is_within(facing, row, column))
    return (Place){sheet->index};
  return (Place){sheet->index, sheet->lines[facing.turned ? column : row],
                 facing.turned ? row : column};
}

void mark_at(Facing facing, guint row, guint column, CellRole role) {
  if (!word_is_blank(word_at(facing, row, column)))
    reading_mark(facing.sheet->reading, place_at(facing, row, column), role);
}

void leave_out_at(Facing facing, guint row, guint column, const char *reason) {
  /* A cell that is merged into both a part that is used and one that is not stays used. */
  Place place = place_at(facing, row, column);
  if (!word_is_blank(word_at(facing, row, column)) &&
      !reading_is_marked(facing.sheet->reading, place))
    reading_leave_out(facing.sheet->reading, place, reason);
}

gboolean row_is_blank(Facing facing, guint row) { return word_is_blank(first_word(facing, row)); }

gboolean is_unknown_at(Facing facing, guint row, guint column) {
  if (facing.sheet->table->omissions->len == 0 || !word_is_blank(word_at(facing, row, column)))
    return FALSE;
  Place place = place_at(facing, row, column);
  const TableOmission *omission = table_omission_at(facing.sheet->table, place.line, place.column);
  return omission != NULL &&
         (omission->flaw == TABLE_ERROR_VALUE || omission->flaw == TABLE_UNSAVED_FORMULA);
}
