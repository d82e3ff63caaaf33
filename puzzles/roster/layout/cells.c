/* What one person does on each day, where that takes one cell or several: a start and an end, a
 * morning and an afternoon, a shift over its times. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/layout/times.h"

#include <glib/gi18n.h>

#define MOST_PIECES 16
#define OVERLAP "overlap"
#define REPLY_FIRST "first"
#define REPLY_BOTH "both"

typedef struct {
  const Word *word, *part; /* the second is what its column or its row is called */
  guint row, column;
} Piece;

typedef struct {
  const Word *words[MOST_PIECES], *times[MOST_PIECES];
  guint n_words, n_times;
  Place place;
} Day;

const Word *words_joined(Survey *survey, const Word *one, const char *between, const Word *other) {
  if (word_is_blank(one) || word_is_blank(other) || one == other)
    return word_is_blank(one) ? other : one;
  g_autofree char *text = g_strconcat(one->text, between, other->text, NULL);
  return words_get(survey->words, text);
}

/* A spreadsheet's 7.3 is 7.30 with its last digit lost, and its 7.5 is half past. */
static const Word *as_clock(Survey *survey, const Word *word) {
  guint minutes;
  if (clock_read(word->text, &minutes) || !word->is_number || word->number < 0 || word->number > 24)
    return word;
  guint hours = (guint)word->number, tenths = (guint)((word->number - hours) * 10 + 0.5);
  g_autofree char *text = g_strdup_printf("%u:%02u", hours, tenths == 3 ? 30 : tenths * 6);
  return words_get(survey->words, text);
}

/* In a column of their own, times with minutes are on the 24-hour clock unless they run backwards
 * by less than a working day: 9:00 to 5:00. */
const Word *word_of_clocks(Survey *survey, const Word *start, const Word *end) {
  if (word_is_blank(start) || word_is_blank(end) || start == end) {
    gboolean is_whole_day = start == end && start->is_clock;
    if (!is_whole_day)
      return word_is_blank(start) ? end : start;
  }
  start = as_clock(survey, start);
  end = as_clock(survey, end);
  guint from, to;
  gboolean is_exact = strchr(start->text, ':') != NULL &&
                      !g_ascii_isalpha(start->key[strlen(start->key) - 1]) &&
                      clock_read(start->text, &from) && clock_read(end->text, &to) && from <= to;
  g_autofree char *text =
      is_exact ? g_strdup_printf("%02u:%02u-%02u:%02u", from / 60, from % 60, to / 60, to % 60)
               : g_strconcat(start->text, "-", end->text, NULL);
  return words_get(survey->words, text);
}

static guint gather(const DayBlock *block, const DaySlot *slot, guint first_row, guint n_rows,
                    Piece *pieces) {
  Facing facing = block->facing;
  guint n = 0;
  for (guint row = first_row; row < first_row + n_rows; row++) {
    for (guint column = slot->column; column < slot->column + slot->width && n < MOST_PIECES;
         column++) {
      const Word *word = word_at(facing, row, column),
                 *part = word_at(facing, block->part_row, column);
      part = word_is_blank(part) ? word_at(facing, row, block->labels.part) : part;
      gboolean is_copy =
          n > 0 && pieces[n - 1].word == word && word_is_blank(own_word_at(facing, row, column));
      if (part->has & (TERM_HOURS | TERM_TOTAL | TERM_BREAK) &&
          (word->is_number || word->is_clock ||
           (word->has_digit && !word->has_times && !g_ascii_isalpha(*word->text))))
        leave_out_at(facing, row, column, _("These are totals."));
      else if (part->is & TERM_NOTES)
        leave_out_at(facing, row, column, _("These are notes."));
      else if (!word_is_blank(word) && !is_copy)
        pieces[n++] = (Piece){word, part, row, column};
    }
  }
  return n;
}

static void add_word(Day *day, const Word *word) {
  const Word **list = word->is_times ? day->times : day->words;
  guint *n = word->is_times ? &day->n_times : &day->n_words;
  for (guint i = 0; i < *n; i++)
    if (list[i]->key == word->key)
      return;
  list[(*n)++] = word;
}

static gboolean starts_span(const Piece *piece, const Piece *next) {
  if (piece->part->has & TERM_START)
    return (next->part->has & TERM_END) && piece->word->has_digit;
  guint minutes;
  gboolean is_compact =
      piece->word->letters > 2 && next->word->letters > 2 && !strchr(piece->word->text, '.') &&
      clock_read(piece->word->text, &minutes) && clock_read(next->word->text, &minutes);
  return is_compact || (piece->word->is_clock && next->word->is_clock);
}

static Day read_day(Survey *survey, const DayBlock *block, const Piece *pieces, guint n) {
  Facing facing = block->facing;
  Day day = {.place = place_at(facing, pieces[0].row, pieces[0].column)};
  gboolean after_span = FALSE;
  for (const Piece *piece = pieces; piece < pieces + n; piece++) {
    if (piece + 1 < pieces + n && starts_span(piece, piece + 1)) {
      mark_at(facing, piece->row, piece->column, CELL_START);
      mark_at(facing, piece[1].row, piece[1].column, CELL_END);
      add_word(&day, word_of_clocks(survey, piece->word, piece[1].word));
      piece++;
      after_span = TRUE;
    } else if (piece > pieces && piece->word->is_number &&
               (!pieces->word->is_number ||
                (after_span && !(piece->part->has & (TERM_START | TERM_END))))) {
      leave_out_at(facing, piece->row, piece->column, _("These are totals."));
    } else {
      mark_at(facing, piece->row, piece->column, CELL_DUTY);
      gboolean is_tick = (piece->word->is & TERM_TICK) && !word_is_blank(piece->part) &&
                         !(piece->part->has & (TERM_START | TERM_END));
      add_word(&day, is_tick ? piece->part : piece->word);
    }
  }
  return day;
}

/* Times go with their words, and several that have none are the parts of a split shift. */
static void join_times(Survey *survey, Day *day) {
  const Word *all = day->n_times > 0 ? day->times[0] : NULL;
  for (guint i = 1; i < day->n_times; i++)
    all = words_joined(survey, all, ", ", day->times[i]);
  if (day->n_times > 1 && day->n_times != day->n_words && all->is_times) {
    day->times[0] = all;
    day->n_times = 1;
  }
  gboolean in_pairs = day->n_times == day->n_words;
  for (guint i = 0; i < day->n_times; i++) {
    if (in_pairs && !(day->words[i]->is & TERM_OFF))
      day->words[i] = words_joined(survey, day->words[i], " ", day->times[i]);
    else
      day->words[day->n_words++] = day->times[i];
  }
}

/* Is it to be entered, though another block has said something of that person and day? */
static gboolean is_news(Survey *survey, const DayListed *listed, const Word *word, guint person,
                        guint32 date, Place place) {
  const char *reply = answers_reply(survey->answers, OVERLAP);
  gboolean fills_blank =
      listed->sheet == place.sheet && (*listed->key == '\0' || word_is_blank(word));
  if (listed->key == word->key)
    return FALSE;
  if (fills_blank || reply != NULL)
    return fills_blank || g_str_equal(reply, REPLY_BOTH);
  g_autofree char *when = date_to_iso(date);
  ReadQuestion *question =
      reading_ask(survey->reading, QUESTION_SHEET, OVERLAP, place,
                  _("The table says two different things about “%s” on %s."),
                  g_array_index(survey->reading->people, ReadPerson, person).name, when);
  survey_offer_sheets(survey, question);
  question_offer_reply(question, _("Go by what it says first"), REPLY_FIRST);
  question_offer_reply(question, _("Both are worked"), REPLY_BOTH);
  return FALSE;
}

static void read_slot(Survey *survey, const DayBlock *block, const DaySlot *slot, guint row,
                      guint n_rows, guint person, gboolean adds) {
  Piece pieces[MOST_PIECES];
  guint n = gather(block, slot, row, n_rows, pieces);
  Day day = {.place = place_at(block->facing, row, slot->column)};
  if (n > 0)
    day = read_day(survey, block, pieces, n);
  else if (is_unknown_at(block->facing, row, slot->column))
    day.words[day.n_words++] = words_get(survey->words, "?");
  join_times(survey, &day);
  const Word *first = day.n_words > 0 ? day.words[0] : words_get(survey->words, "");
  const DayListed *listed = g_hash_table_lookup(survey->days, day_key(person, slot->date));
  if (listed != NULL && !adds && !is_news(survey, listed, first, person, slot->date, day.place)) {
    for (guint i = 0; i < n && listed->key != first->key; i++)
      reading_leave_out(survey->reading, place_at(block->facing, pieces[i].row, pieces[i].column),
                        _("That day is read from elsewhere in the table."));
    return;
  }
  for (guint32 date = slot->date; date <= MIN(slot->last, slot->date + ROSTER_MAX_DAYS); date++)
    survey_list_day(survey, person, date, first, day.place.sheet);
  for (guint i = 0; i < day.n_words; i++)
    survey_enter(survey, person, slot->date, slot->last, day.words[i], day.place);
}

void read_days(Survey *survey, const DayBlock *block, guint row, guint n_rows, guint person,
               gboolean adds) {
  for (guint i = 0; i < block->slots->len; i++) {
    const DaySlot *slot = block_slot(block, i);
    gboolean is_wanted = TRUE;
    for (guint each = row; each < row + n_rows; each++)
      is_wanted = survey_wants(survey, block, slot, each);
    if (is_wanted)
      read_slot(survey, block, slot, row, n_rows, person, adds);
  }
}
