/* The key to the codes, wherever it stands: "E = 07:30-15:30, AL = annual leave" in one cell, or a
 * small table with a code, its name and its times in a row. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/layout/times.h"

#define LONGEST_KEY 2000 /* letters in a cell */
#define MOST_CELLS_OF_LINE 12
#define LONGEST_UNUSED_CODE 6
#define MOST_HOURS_OF_BREAK 4 /* a larger number is of minutes */

typedef struct {
  Survey *survey;
  GHashTable *used; /* the keys of the codes, and of their parts */
  GRegex *pieces, *pair;
} KeyReader;

void key_line_free(gpointer line) {
  g_free(((KeyLine *)line)->name);
  g_free(((KeyLine *)line)->times);
  g_free(line);
}

static void list_used(KeyReader *reader) {
  Survey *survey = reader->survey;
  g_hash_table_add(reader->used, (gpointer)words_get(survey->words, "*")->key);
  for (guint i = 0; i < survey->reading->codes->len; i++) {
    const char *text = g_array_index(survey->reading->codes, ReadCode, i).code.text;
    g_auto(GStrv) parts = g_strsplit_set(text, "+@/*(", 8);
    g_hash_table_add(reader->used, (gpointer)words_get(survey->words, text)->key);
    for (char **part = parts; *part != NULL; part++)
      if (*g_strstrip(*part) != '\0')
        g_hash_table_add(reader->used, (gpointer)words_get(survey->words, *part)->key);
  }
}

static gboolean is_used(const KeyReader *reader, const char *text) {
  return g_hash_table_contains(reader->used,
                               words_get(reader->survey->words, text + (*text == '@'))->key);
}

static KeyLine *line_for(KeyReader *reader, const char *code) {
  Survey *survey = reader->survey;
  gpointer key = (gpointer)words_get(survey->words, code)->key;
  KeyLine *line = g_hash_table_lookup(survey->key, key);
  if (line == NULL) {
    line = g_new0(KeyLine, 1);
    line->code = words_get(survey->words, code);
    g_hash_table_insert(survey->key, key, line);
  }
  return line;
}

static void note_pay(KeyLine *line, Pay pay) {
  line->pay.unpaid = line->pay.unpaid != 0 ? line->pay.unpaid : pay.unpaid;
  line->pay.paid = line->pay.paid != 0 ? line->pay.paid : pay.paid;
}

/* What is said first of a code stands. */
static void define(KeyReader *reader, const char *code, const char *said) {
  KeyLine *line = line_for(reader, code);
  Pay pay;
  g_autofree char *description = pay_take_from(said, &pay);
  note_pay(line, pay);
  Times times;
  g_autofree char *name = NULL;
  if (!times_find(description, &times, &name))
    name = g_strstrip(g_strdup(description));
  else if (line->times == NULL)
    line->times = times_text(&times);
  if (line->name == NULL && *name != '\0')
    line->name = g_strdelimit(g_steal_pointer(&name), "\n\t", ' ');
}

/* "E = Early", "E: Early", "E - 7-3", "E 07:00-15:00", "E (Early)", "Early = E" or "Early (E) 7-3".
 * Returns the code, or NULL. */
static char *read_piece(KeyReader *reader, const char *piece, gboolean in_key) {
  g_autoptr(GMatchInfo) match = NULL;
  if (!g_regex_match(reader->pair, piece, 0, &match))
    return NULL;
  g_autofree char *left = g_match_info_fetch(match, 1), *mark = g_match_info_fetch(match, 2);
  g_autofree char *right = g_strstrip(g_match_info_fetch(match, 3));
  gboolean is_equation = strchr(mark, '=') != NULL;
  g_autofree char *bracketed =
      strchr(mark, '(') != NULL ? g_strndup(right, strcspn(right, ")")) : NULL;
  if (!is_used(reader, left) && bracketed != NULL && is_used(reader, bracketed)) {
    g_autofree char *rest = g_strconcat(
        left, " ", right + strlen(bracketed) + (right[strlen(bracketed)] != '\0'), NULL);
    define(reader, bracketed, rest);
    return g_steal_pointer(&bracketed);
  }
  if (!is_used(reader, left) && is_equation && is_used(reader, right)) {
    define(reader, right, left);
    return g_steal_pointer(&right);
  }
  gboolean is_marked = mark[strspn(mark, " ")] != '\0';
  gboolean is_sure =
      is_marked || in_key || *left == '*' || words_get(reader->survey->words, right)->has_times;
  if (is_used(reader, left) ? !is_sure
                            : !is_equation || g_utf8_strlen(left, -1) > LONGEST_UNUSED_CODE)
    return NULL;
  if (bracketed != NULL && g_str_has_suffix(right, ")"))
    right[strlen(right) - 1] = '\0';
  define(reader, left, right);
  return g_steal_pointer(&left);
}

static gboolean is_only_pay(const char *text, Pay *pay) {
  g_autofree char *rest = pay_take_from(text, pay);
  return *rest == '\0' && *text != '\0';
}

static gboolean read_text(KeyReader *reader, const Word *word, gboolean in_key) {
  if (word->letters < 3 || word->letters > LONGEST_KEY || word->is_number || word->is_date ||
      is_used(reader, word->text))
    return FALSE;
  const char *text = word->text, *colon = strchr(text, ':');
  g_autofree char *opening = colon != NULL ? g_strndup(text, colon - text) : NULL;
  if (opening != NULL && !is_used(reader, opening) && strpbrk(opening, "=0123456789") == NULL) {
    in_key |= (words_get(reader->survey->words, opening)->has & TERM_KEY) != 0;
    text = colon + 1;
  }
  g_auto(GStrv) pieces = g_regex_split(reader->pieces, text, 0);
  g_autofree char *code = NULL;
  g_autoptr(GString) said = g_string_new(NULL);
  for (char **piece = pieces; *piece != NULL; piece++) {
    /* Times after a comma are those of the code before, or the second part of them. */
    if (code != NULL && words_get(reader->survey->words, g_strstrip(*piece))->is_times) {
      g_hash_table_remove(reader->survey->key, words_get(reader->survey->words, code)->key);
      g_free(read_piece(reader, g_string_append(g_string_append(said, ", "), *piece)->str, TRUE));
      continue;
    }
    Pay pay;
    if (code != NULL && is_only_pay(g_strstrip(*piece), &pay)) {
      note_pay(line_for(reader, code), pay);
      continue;
    }
    char *found = read_piece(reader, g_string_assign(said, g_strstrip(*piece))->str, in_key);
    if (found != NULL) {
      g_free(code);
      code = found;
    }
  }
  return code != NULL;
}

/* The first text above a cell that is neither a number nor a length, within the same small table.
 */
static Terms heading_of(Facing facing, guint row, guint column) {
  for (guint up = 1; up <= MIN(row, ROSTER_MAX_SHIFTS) && !row_is_blank(facing, row - up); up++) {
    const Word *word = word_at(facing, row - up, column);
    if (word->letters > 1 && !g_ascii_isdigit(*word->text))
      return word->has;
  }
  return 0;
}

/* "30 min break"; or "30", "0.5", "0:30" or "30 min" under Break, and "7.5" under Hours. */
static gboolean read_pay_cell(Facing facing, guint row, guint column, Pay *pay) {
  const Word *word = own_word_at(facing, row, column);
  if (!word->has_digit || (word->is_times && !(heading_of(facing, row, column) & TERM_BREAK)))
    return FALSE;
  Terms heading = heading_of(facing, row, column);
  gboolean is_break = (heading & TERM_BREAK) != 0;
  gboolean is_headed = is_break || (heading & TERM_HOURS);
  g_autofree char *said = g_strconcat(is_break ? "break " : "", word->text, NULL);
  Pay read = {0};
  if (word->is_number && is_headed && word->number >= 0 &&
      word->number <= (is_break ? ROSTER_DAY_MINUTES : 24)) {
    gboolean is_minutes = is_break && word->number > MOST_HOURS_OF_BREAK;
    *(is_break ? &read.unpaid : &read.paid) = (guint)(word->number * (is_minutes ? 1 : 60) + 0.5);
  } else if (word->is_clock && is_headed) {
    clock_read(word->text, is_break ? &read.unpaid : &read.paid);
  } else if (word->is_clock || (!is_only_pay(said, &read) && !is_only_pay(word->text, &read))) {
    return FALSE;
  }
  *pay = (Pay){MAX(pay->unpaid, read.unpaid), MAX(pay->paid, read.paid)};
  return TRUE;
}

/* The code is in `column`. Returns how many cells after it describe it. */
static guint read_cells(KeyReader *reader, Facing facing, guint row, guint column) {
  Survey *survey = reader->survey;
  const Word *code = word_at(facing, row, column), *name = words_get(survey->words, "");
  const Word *times = name, *start = NULL;
  Pay pay = {0};
  guint n = 0;
  for (guint i = 1, n_blank = 0; i <= MOST_CELLS_OF_LINE && n_blank <= 2; i++) {
    const Word *word = own_word_at(facing, row, column + i);
    gboolean is_copy = word_is_blank(word) && !word_is_blank(word_at(facing, row, column + i));
    n_blank = word_is_blank(word) ? n_blank + !is_copy : 0;
    gboolean is_compact =
        word->is_number && word->letters >= 3 && word->number >= 100 && word->number <= 2400;
    if (word_is_blank(word) || g_str_equal(word->text, "=") || g_str_equal(word->text, "-"))
      continue;
    if (reading_is_marked(survey->reading, place_at(facing, row, column + i)) ||
        (word->key != code->key && is_used(reader, word->text) && !word->is_times &&
         !word->is_clock &&
         (n > 0 || word->letters <= code->letters + 1 ||
          (code->letters > LONGEST_UNUSED_CODE && !survey->reading->is_plain))))
      break;
    if (start == NULL && n > 0 && read_pay_cell(facing, row, column + i, &pay)) {
      n = i;
      continue;
    }
    if ((word->is_clock || is_compact) && start != NULL) {
      times = words_joined(survey, times, ", ", word_of_clocks(survey, start, word));
      start = NULL;
    } else if (word->is_clock || is_compact) {
      start = word;
    } else if (word->is_times) {
      times = words_joined(survey, times, ", ", word);
    } else if (word_is_blank(name) && !word->is_number) {
      name = word;
    } else {
      break;
    }
    n = i;
  }
  if ((word_is_blank(name) || name->key == code->key) && word_is_blank(times) &&
      !survey->reading->is_plain)
    return 0;
  if (n == 0)
    return 0;
  if (!word_is_blank(times))
    define(reader, code->text, times->text);
  define(reader, code->text, name->text + strspn(name->text, "=:- "));
  note_pay(line_for(reader, code->text), pay);
  return n;
}

/* A key on its side has the codes in a row, and their times below them or below their names. */
static void read_downwards(KeyReader *reader, Facing facing, guint row, guint column) {
  Facing turned = {facing.sheet, !facing.turned};
  const KeyLine *line = g_hash_table_lookup(reader->survey->key, word_at(facing, row, column)->key);
  if (line != NULL ||
      !(word_at(facing, row + 1, column)->is_times || word_at(facing, row + 2, column)->is_times))
    return;
  guint n = read_cells(reader, turned, column, row);
  for (guint i = 0; i <= n && n > 0; i++)
    mark_at(facing, row + i, column, CELL_KEY);
}

static void read_row(KeyReader *reader, Facing facing, guint row, gboolean *in_key) {
  Reading *reading = reader->survey->reading;
  gboolean is_crowded = FALSE; /* a code in the middle of a row of others is not being explained */
  for (guint column = 0; column < facing_columns(facing); column++) {
    const Word *word = own_word_at(facing, row, column);
    Place place = place_at(facing, row, column);
    CellRole role = word_is_blank(word) ? CELL_EMPTY : reading_role(reading, place, NULL);
    if (word_is_blank(word) ||
        (role != CELL_EMPTY && role != CELL_LEFT_OUT && role != CELL_HEADING)) {
      is_crowded = FALSE;
      continue;
    }
    gboolean is_heading = (word->is & TERM_KEY) != 0, is_code = is_used(reader, word->text);
    *in_key |= is_heading || pointed_row(facing, row) == CELL_KEY;
    guint n = role == CELL_EMPTY && is_code && !is_crowded && !word->has_times
                  ? read_cells(reader, facing, row, column)
                  : 0;
    if (role == CELL_EMPTY && is_code && n == 0 && !word->has_times)
      read_downwards(reader, facing, row, column);
    is_crowded = is_code && n == 0;
    if (n > 0 || is_heading || read_text(reader, word, *in_key))
      for (guint i = 0; i <= n; i++)
        mark_at(facing, row, column + i, CELL_KEY);
    column += n;
  }
}

void survey_read_key(Survey *survey) {
  g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
  /* A new piece starts after a comma or a wide space, and before the next "X =". */
  g_autoptr(GRegex) pieces = g_regex_new("[,;|\\n•·、，](?![^(]*\\))|\\s{2,}(?![=:\\s])|\\s/"
                                         "\\s|(?<=[^\\s=])\\s(?=[^\\s=\\d]{1,4}\\s?=)(?<=.{6})",
                                         0, 0, NULL);
  g_autoptr(GRegex) pair = g_regex_new("^(?|([^=]{1,30}?)(\\s*=\\s*)|([^\\d:(]{1,30}?|\\S{1,4}?)("
                                       "\\s*[:：(]\\s*|\\s+[-–—]\\s+)(?<!\\d:)|(\\S+)(\\s+))(.+)$",
                                       G_REGEX_DOTALL, 0, NULL);
  KeyReader reader = {survey, used, pieces, pair};
  list_used(&reader);
  for (guint i = 0; i < survey->sheets->len; i++) {
    Facing facing = {survey->sheets->pdata[i]};
    const char *name = facing.sheet->table->name;
    gboolean in_key = name != NULL && (words_get(survey->words, name)->has & TERM_KEY);
    for (guint row = 0; row < facing_rows(facing); row++)
      read_row(&reader, facing, row, &in_key);
  }
}
