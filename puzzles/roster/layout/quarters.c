/* A list or a calendar of activities, for a roster of one day. Its entries count quarter hours from
 * the roster's date, as those of its grid do. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/layout/times.h"

#include <glib/gi18n.h>

/* Minutes from the roster's opening, in the order of day and month that is nearer. */
static gint64 minutes_in(const Roster *problem, const Word *date, guint clock) {
  guint32 start = g_date_get_julian(&problem->start);
  DateReadings readings = date_readings(date->text, start);
  gint64 one = (gint64)readings.day_first - start, other = (gint64)readings.month_first - start;
  return (ABS(one) <= ABS(other) ? one : other) * ROSTER_DAY_MINUTES + clock - problem->opens;
}

static void read_activity(Survey *survey, const DayBlock *list, const DaySlot *slot) {
  const Roster *problem = survey->problem;
  const Labels *labels = &list->labels;
  Facing facing = {list->facing.sheet};
  guint row = slot->column;
  PersonSeen seen = labels_read_person(survey, labels, facing, row);
  const Word *duty = word_at(facing, row, labels->duty);
  const Word *when = word_of_clocks(survey, word_at(facing, row, labels->start),
                                    word_at(facing, row, labels->end));
  guint person = seen.name != NULL ? survey_person(survey, &seen) : NOWHERE;
  labels_mark(labels, facing, row);
  if (person == NOWHERE || word_is_blank(duty))
    return;
  Times times = {0};
  gint64 from = times_read(when->text, &times) ? minutes_in(problem, slot->word, times.start) : -1;
  if (from < 0 || from % ROSTER_QUARTER_MINUTES != 0 ||
      times.minutes % ROSTER_QUARTER_MINUTES != 0 ||
      from + times.minutes > (gint64)problem->document.columns * ROSTER_QUARTER_MINUTES) {
    reading_ask(survey->reading, QUESTION_CELLS, "quarters", seen.place,
                _("“%s” is not within the roster’s day, in whole quarters of an hour."),
                words_joined(survey, slot->word, " ", when)->text);
    return;
  }
  mark_at(facing, row, list->row, CELL_DATE);
  mark_at(facing, row, labels->duty, CELL_DUTY);
  mark_at(facing, row, labels->start, CELL_START);
  mark_at(facing, row, labels->end, CELL_END);
  guint32 first = g_date_get_julian(&problem->start) + (guint32)(from / ROSTER_QUARTER_MINUTES);
  survey_enter(survey, person, first, first + times.minutes / ROSTER_QUARTER_MINUTES - 1, duty,
               place_at(facing, row, labels->duty));
}

gboolean survey_read_quarters(Survey *survey) {
  g_autoptr(DayBlock) list =
      survey->sheets->len > 0 ? list_find(survey, survey->sheets->pdata[0]) : NULL;
  if (list == NULL || list->labels.duty == NOWHERE || list->labels.start == NOWHERE ||
      list->part_row == NOWHERE ||
      !(word_at((Facing){list->facing.sheet}, list->part_row, list->labels.start)->has &
        TERM_START))
    return FALSE;
  survey->reading->layout = LAYOUT_LIST;
  Facing facing = {list->facing.sheet};
  for (guint column = 0; column < facing_columns(facing); column++)
    mark_at(facing, list->part_row, column, CELL_HEADING);
  for (guint i = 0; i < list->slots->len; i++)
    read_activity(survey, list, block_slot(list, i));
  return TRUE;
}
