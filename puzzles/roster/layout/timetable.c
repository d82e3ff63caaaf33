/* Names under the hours of the day: a sheet for each date, and hours that run on as one shift. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/layout/times.h"

#define ROWS_FOR_HEADINGS 6
#define FEWEST_PERIODS 3
#define LONGEST_PERIOD 120 /* minutes; anything longer is a shift by itself */

typedef struct {
  guint person;
  guint32 first, last;
  Times times;
  Place place;
} Period;

/* The first row that is nearly all times, or NOWHERE. */
static guint find_times(Facing facing) {
  for (guint row = 0; row < MIN(facing_rows(facing), ROWS_FOR_HEADINGS); row++) {
    guint n_times = 0, n_texts = 0;
    for (guint column = 0; column < facing_columns(facing); column++) {
      n_times += own_word_at(facing, row, column)->is_times;
      n_texts += !word_is_blank(own_word_at(facing, row, column));
    }
    if (n_times >= FEWEST_PERIODS && is_most(n_times, n_texts))
      return row;
  }
  return NOWHERE;
}

static gboolean holds_names(const DayBlock *block) {
  const DaySlot *slot = block_slot(block, 0);
  guint n_texts = 0, n_codes = 0;
  for (guint row = block->body; row < block->end; row++) {
    for (guint column = slot->column; column < slot->column + slot->width; column++) {
      const Word *word = word_at(block->facing, row, column);
      n_texts += !word_is_blank(word);
      n_codes += !word_is_blank(word) && word_is_code(word);
    }
  }
  return 4 * n_codes < n_texts;
}

DayBlock *timetable_find(Survey *survey, const WordSheet *sheet) {
  const Word *date = words_get(survey->words, sheet->table->name != NULL ? sheet->table->name : "");
  for (guint turned = 0; turned < 2 && word_is_sure_date(date); turned++) {
    /* Seen so, each row is a duty, and all the columns after the times are the one day's. */
    Facing facing = {sheet, turned}, other = {sheet, !turned};
    guint times = find_times(other);
    if (times == NOWHERE)
      continue;
    g_autoptr(DayBlock) block = block_new(facing, NOWHERE, HEADED_BY_DATES);
    DaySlot slot = {times + 1, facing_columns(facing) - times - 1, date, NULL, date->date.weekdays};
    g_array_append_val(block->slots, slot);
    block->layout = turned ? LAYOUT_DUTIES_ACROSS : LAYOUT_DUTIES_DOWN;
    block->claim = CLAIM_DAILY;
    block->labels.name = times;
    while (!word_at(facing, block->body, times)->is_times)
      block->body++;
    /* Anything before the times, such as rooms or people, makes it another kind of table. */
    gboolean has_labels = FALSE;
    for (guint row = 0; row < block->body; row++)
      has_labels |= block_count_filled(block, row, NULL) > 0;

    if (!has_labels && holds_names(block))
      return g_steal_pointer(&block);
  }
  return NULL;
}

GArray *periods_new(void) { return g_array_new(FALSE, FALSE, sizeof(Period)); }

gboolean periods_add(GArray *periods, guint person, const DaySlot *slot, const Word *duty,
                     Place place) {
  Period period = {person, slot->date, slot->last, .place = place};
  if (!duty->is_times || !times_read(duty->text, &period.times) || period.times.n_parts > 1 ||
      period.times.minutes > LONGEST_PERIOD)
    return FALSE;
  g_array_append_val(periods, period);
  return TRUE;
}

static int compare_periods(const void *one, const void *other) {
  const Period *a = one, *b = other;
  return a->person != b->person ? (a->person > b->person) - (a->person < b->person)
         : a->first != b->first ? (a->first > b->first) - (a->first < b->first)
                                : (int)a->times.start - (int)b->times.start;
}

static gboolean is_same_day(const Period *a, const Period *b) {
  return a->person == b->person && a->first == b->first;
}

/* Makes one of those that run on into each other. */
static void join_runs(GArray *periods) {
  guint n = 0;
  for (guint i = 0; i < periods->len; i++) {
    const Period *next = &g_array_index(periods, Period, i);
    Period *run = &g_array_index(periods, Period, MAX(n, 1) - 1);
    guint minutes = next->times.start + next->times.minutes - run->times.start;
    if (n > 0 && is_same_day(run, next) && minutes <= ROSTER_DAY_MINUTES &&
        next->times.start <= run->times.start + run->times.minutes)
      run->times.minutes = MAX(run->times.minutes, minutes);
    else
      g_array_index(periods, Period, n++) = *next;
  }
  g_array_set_size(periods, n);
}

void periods_enter(Survey *survey, GArray *periods) {
  g_array_sort(periods, compare_periods);
  join_runs(periods);
  const Period *runs = (const Period *)(void *)periods->data;
  for (guint first = 0, end = 0; first < periods->len; first = end) {
    while (end < periods->len && is_same_day(&runs[first], &runs[end]))
      end++;
    /* More than a day has room for are the parts of split shifts. */
    guint n_parts = end - first > ROSTER_MAX_TURNS ? ROSTER_MAX_PARTS : 1;
    for (guint i = first; i < end; i += n_parts) {
      const Word *code = words_get(survey->words, "");
      for (guint part = i; part < MIN(end, i + n_parts); part++) {
        g_autofree char *text = times_text(&runs[part].times);
        code = words_joined(survey, code, ", ", words_get(survey->words, text));
      }
      survey_enter(survey, runs[i].person, runs[i].first, runs[i].last, code, runs[i].place);
    }
  }
}
