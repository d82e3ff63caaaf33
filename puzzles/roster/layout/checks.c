/* Where the roster that was made would surprise whoever knows the table. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/document/calendar.h"

#include <glib/gi18n.h>

#define ROUNDING_MINUTES 6 /* of a total that is given to a tenth of an hour */
#define MOST_NIGHTS_NAMED 5

/* Someone's hours, in minutes, as the table has them and as Hence does. */
typedef struct {
  guint row, theirs, ours;
  Place place;
} Total;

typedef struct {
  Survey *survey;
  GHashTable *holders; /* each line_key() to its person's row + 1 */
  guint8 *is_away;     /* for each cell of the roster */
  guint n_compared, n_different;
  Total first_different;
} Checks;

static void warn(Reading *reading, Place place, const char *sentence) {
  guint n_before = reading->assumptions->len;
  reading_assume(reading, place, "%s", sentence);
  if (reading->assumptions->len > n_before)
    g_array_index(reading->assumptions, Remark, n_before).is_warning = TRUE;
}

/* For the row of the sheet that a place is in, or its column if people run across. */
static char *line_key(Place place, gboolean turned) {
  return g_strdup_printf("%u %u", place.sheet, turned ? place.column : place.line);
}

static gboolean is_leave(const Survey *survey, const ReadCode *read) {
  if (read->code.meaning == CODE_SPELLING && read->code.same_as != NULL)
    read = survey_find_code(survey, read->code.same_as);
  return read != NULL && (read->code.meaning == CODE_LEAVE || read->code.meaning == CODE_ABSENCE);
}

static HnValue value_at(const Reading *reading, guint row, guint column) {
  return reading->values[(gsize)row * reading->roster->document.columns + column];
}

/* When the day before's duty ends, in minutes after midnight; or 0 if it does not reach this day.
 */
static guint end_of_night(const Reading *reading, guint row, guint column) {
  HnValue before = column > 0 ? value_at(reading, row, column - 1) : ROSTER_OFF;
  guint end = ROSTER_DAY_MINUTES;
  if (roster_is_duty(before))
    EACH_TURN (reading->roster, row, before, turn) {
      const RosterShift *shift = roster_shift(reading->roster, turn->shift);
      if (shift->start != ROSTER_NO_TIME)
        end = MAX(end, (guint)shift->start + shift->minutes);
    }
  return end - ROSTER_DAY_MINUTES;
}

static gboolean warn_of_night(Reading *reading, guint row, guint column, Place place) {
  guint end = end_of_night(reading, row, column);
  if (end == 0 || value_at(reading, row, column) != ROSTER_OFF)
    return FALSE;
  g_autofree char *time = roster_time_text(end);
  g_autofree char *day = roster_column_text(reading->roster, (gint)column);
  g_autofree char *sentence = g_strdup_printf(
      /* Translators: a person, a time and a date. */
      _("%s works a night until %s on %s, which is a day of leave. Leave starts at midnight, so "
        "this will show as a broken rule."),
      roster_person(reading->roster, row)->name, time, day);
  warn(reading, place, sentence);
  return TRUE;
}

static void go_through_entries(Checks *checks) {
  Reading *reading = checks->survey->reading;
  guint columns = reading->roster->document.columns, n_nights = 0;
  g_autofree gboolean *means_leave = g_new(gboolean, reading->codes->len);
  for (guint i = 0; i < reading->codes->len; i++)
    means_leave[i] = is_leave(checks->survey, &g_array_index(reading->codes, ReadCode, i));
  for (guint i = 0; i < reading->entries->len; i++) {
    const Entry *entry = &g_array_index(reading->entries, Entry, i);
    guint row = g_array_index(reading->people, ReadPerson, entry->person).row;
    guint column = entry->date - reading->first_date;
    if (row == NOWHERE || column >= columns)
      continue;
    if (i == 0 || entry[-1].person != entry->person)
      g_hash_table_insert(checks->holders,
                          line_key(entry->place, reading->layout == LAYOUT_PEOPLE_ACROSS),
                          GUINT_TO_POINTER(row + 1));
    checks->is_away[(gsize)row * columns + column] |= means_leave[entry->code];
    if (means_leave[entry->code] && n_nights < MOST_NIGHTS_NAMED)
      n_nights += warn_of_night(reading, row, column, entry->place);
  }
}

/* A table may count leave as hours, so a larger total is then no disagreement. */
static gboolean agrees(const Checks *checks, guint row, guint32 first, guint32 last, guint theirs,
                       guint *ours) {
  const Reading *reading = checks->survey->reading;
  guint columns = reading->roster->document.columns;
  gboolean is_incomplete = FALSE;
  *ours = 0;
  for (guint32 date = MAX(first, reading->first_date); date <= MIN(last, reading->last_date);
       date++) {
    guint column = date - reading->first_date;
    HnValue value = value_at(reading, row, column);
    is_incomplete |= value == HN_NO_VALUE || checks->is_away[(gsize)row * columns + column];
    if (roster_is_duty(value))
      *ours += roster_minutes_worked(reading->roster, row, (gint)column, value);
  }
  return *ours <= theirs + ROUNDING_MINUTES &&
         (is_incomplete || theirs <= *ours + ROUNDING_MINUTES);
}

/* FALSE unless it is "37.5" or "37:30". */
static gboolean read_total(const Word *word, guint *minutes) {
  g_auto(GStrv) parts = g_strsplit(word->text, ":", 3);
  guint64 hours, rest;
  if (word->is_number && word->number >= 0 && word->number <= 24 * ROSTER_MAX_DAYS) {
    *minutes = (guint)(word->number * 60 + 0.5);
    return TRUE;
  }
  if (g_strv_length(parts) < 2 ||
      !g_ascii_string_to_unsigned(parts[0], 10, 0, G_MAXUINT16, &hours, NULL) ||
      !g_ascii_string_to_unsigned(parts[1], 10, 0, 59, &rest, NULL))
    return FALSE;
  *minutes = (guint)(hours * 60 + rest);
  return TRUE;
}

static Terms heading_over(const DayBlock *block, guint column) {
  Terms terms = 0;
  for (guint row = block->top; row < block->body; row++)
    terms |= word_at(block->facing, row, column)->has;
  return terms;
}

/* The columns after the days that are headed as hours. Any one of them may be the total, of this
 * block or of the whole period. */
static void compare_row(Checks *checks, const DayBlock *block, guint line) {
  const Reading *reading = checks->survey->reading;
  const DaySlot *last = block_slot(block, block->slots->len - 1);
  g_autofree char *key =
      line_key(place_at(block->facing, line, last->column), block->facing.turned);
  guint row = GPOINTER_TO_UINT(g_hash_table_lookup(checks->holders, key)) - 1;
  Total found = {0};
  for (guint column = last->column + last->width; column < block->right && row != NOWHERE;
       column++) {
    Terms heading = heading_over(block, column);
    guint theirs, ours;
    if (!(heading & TERM_HOURS) ||
        (heading & (TERM_CONTRACT | TERM_BREAK | TERM_DUTY | TERMS_OF_REST)) ||
        !read_total(word_at(block->facing, line, column), &theirs))
      continue;
    if (agrees(checks, row, reading->first_date, reading->last_date, theirs, &ours) ||
        agrees(checks, row, block->first, block->last, theirs, &ours)) {
      checks->n_compared++;
      return;
    }
    if (found.place.line == 0)
      found = (Total){row, theirs, ours, place_at(block->facing, line, column)};
  }
  checks->n_compared += found.place.line != 0;
  if (found.place.line != 0 && checks->n_different++ == 0)
    checks->first_different = found;
}

static void warn_of_totals(const Checks *checks) {
  Reading *reading = checks->survey->reading;
  const Total *total = &checks->first_different;
  g_autofree char *theirs = roster_hours_text(total->theirs);
  g_autofree char *ours = roster_hours_text(total->ours);
  g_autofree char *sentence = g_strdup_printf(
      /* Translators: two counts, a person, and twice a length such as "37.5 hours". */
      _("Totals of hours that differ from Hence’s: %u of %u. %s has %s in the table, but the "
        "shifts come to %s. Check their times and unpaid breaks."),
      checks->n_different, checks->n_compared, roster_person(reading->roster, total->row)->name,
      theirs, ours);
  warn(reading, total->place, sentence);
}

void survey_check_roster(Survey *survey) {
  const Reading *reading = survey->reading;
  if (survey->problem != NULL || reading->roster == NULL)
    return;
  g_autoptr(GHashTable) holders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autofree guint8 *is_away = g_new0(guint8, document_n_cells(&reading->roster->document));
  Checks checks = {survey, holders, is_away};
  go_through_entries(&checks);
  /* Until the questions are answered, the hours are a guess. */
  for (guint i = 0; i < survey->blocks->len && reading->questions->len == 0; i++) {
    const DayBlock *block = survey->blocks->pdata[i];
    if (layout_has_codes_in_cells(block->layout) && block->slots->len > 0)
      for (guint line = block->body; line < block->end; line++)
        compare_row(&checks, block, line);
  }
  if (checks.n_different > 0)
    warn_of_totals(&checks);
}
