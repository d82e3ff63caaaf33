/* When people are there, and the hours that they owe. */
#include "puzzles/roster/document/presence.h"

#include "puzzles/roster/document/cycle.h"
#include "puzzles/roster/document/private.h"

gboolean roster_is_employed(const Roster *roster, guint row, gint column) {
  return roster_days_employed(roster, row, column, column) > 0;
}

guint roster_days_employed(const Roster *roster, guint row, gint first, gint last) {
  if (roster_has_dates(roster)) {
    const RosterPerson *person = roster_person(roster, row);
    if (g_date_valid(&person->from))
      first = MAX(first, roster_column_of_date(roster, &person->from));
    if (g_date_valid(&person->until))
      last = MIN(last, roster_last_column_of_date(roster, &person->until));
  }
  if (roster_has_days(roster) && first <= last)
    return (guint)(roster_day_of(roster, last) - roster_day_of(roster, first) + 1);
  return (guint)MAX(last - first + 1, 0);
}

HnDomain roster_barred_values(const Roster *roster, guint row) {
  HnDomain values = 0;
  for (guint post = 1; post <= roster->posts->len; post++)
    if (!roster_who_includes(roster, &roster_post(roster, post)->who, row))
      values |= roster_values_with(roster, row, ROSTER_ANY_SHIFT, post);
  return values;
}

HnDomain roster_by_hand_values(const Roster *roster, guint row) {
  HnDomain shifts = 0;
  EACH_SHIFT (roster, shift)
    if (roster_shift(roster, shift)->by_hand)
      shifts |= hn_domain_of(shift);
  return shifts != 0 ? roster_values_with(roster, row, shifts, ROSTER_NO_POST) : 0;
}

static gboolean is_away(const Roster *roster, const RosterRule *rule, guint row) {
  return rule->kind->away != ROSTER_NOT_AWAY && rule->weight == ROSTER_MUST &&
         roster_who_includes(roster, &rule->who, row);
}

/* Leave with times on the clock leaves the rest of the day free for work. */
static gboolean is_away_all_day(const Roster *roster, const RosterRule *rule, guint row) {
  return rule->when.minutes == 0 && is_away(roster, rule, row);
}

const RosterRule *roster_leave_at(const Roster *roster, guint row, guint column) {
  for (guint i = roster->rules->len; i-- > 0;) {
    const RosterRule *rule = roster_rule(roster, i);
    if (roster_when_includes(roster, &rule->when, (gint)column) &&
        is_away_all_day(roster, rule, row))
      return rule;
  }
  return NULL;
}

/* How much of the day that begins at a column a `when` takes in. */
typedef enum { NONE_OF_IT, PART_OF_IT, ALL_OF_IT } Share;

static Share share_of_day(const Roster *roster, const RosterWhen *when, gint first) {
  gint length = roster_has_days(roster) ? (gint)roster->open_quarters : 1, included = 0;
  for (gint column = first; column < first + length; column++)
    included += roster_when_includes(roster, when, column) != FALSE;
  if (included == 0)
    return NONE_OF_IT;
  return included == length && when->minutes == 0 ? ALL_OF_IT : PART_OF_IT;
}

gboolean roster_is_away(const Roster *roster, guint row, gint column) {
  gint first = roster_first_column(roster, roster_day_of(roster, column));
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (is_away_all_day(roster, rule, row) && share_of_day(roster, &rule->when, first) == ALL_OF_IT)
      return TRUE;
  }
  return FALSE;
}

const RosterRule **roster_leave_of_row(const Roster *roster, guint row) {
  guint columns = roster->document.columns;
  const RosterRule **leave = g_new0(const RosterRule *, columns);
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (!is_away_all_day(roster, rule, row))
      continue;
    for (guint column = 0; column < columns; column++)
      if (roster_when_includes(roster, &rule->when, (gint)column))
        leave[column] = rule;
  }
  return leave;
}

/* What keeps a person from work on one day. Credit is in parts of a minute, as many to the minute
 * as they have usual days, so that a week of leave comes to the contract exactly. */
typedef struct {
  gboolean on_leave, absent; /* all day */
  HnDomain given;            /* by their repeating pattern, or 0 */
  gint64 whole, part;        /* the credit for leave that lasts all day, and for the rest */
} Away;

static gint64 count_usual_days(const RosterPerson *person) {
  return hn_domain_size(person->usual_days);
}

/* What the day would have been worth: the shortest shift that their pattern gives, unless that
 * leaves it open whether they work. */
static gint64 usual_credit(const Roster *roster, const RosterPerson *person, gint column,
                           HnDomain given) {
  if (given == ROSTER_OFF_ONLY)
    return 0;
  if (given == 0 || hn_domain_has(given, ROSTER_OFF))
    return person->usual_days >> roster_weekday(roster, column) & 1 ? person->contract : 0;
  guint shortest = G_MAXUINT;
  EACH_SHIFT (roster, shift) {
    if (!hn_domain_has(given, shift))
      continue;
    guint minutes = roster_minutes_worked(roster, ROSTER_ANYONE, column, shift);
    shortest = MIN(shortest, minutes);
  }
  return shortest * count_usual_days(person);
}

static void note_leave(const Roster *roster, const RosterPerson *person, const RosterRule *leave,
                       gint column, gboolean all_day, Away *day) {
  gint64 usual = usual_credit(roster, person, column, day->given);
  gint64 credit = all_day ? usual : usual / 2;
  if (roster_rule_slot(leave, ROSTER_SLOT_HOURS) != NULL && leave->numbers[0] != ROSTER_NOT_GIVEN)
    credit = leave->numbers[0] * count_usual_days(person);
  day->on_leave |= all_day;
  if (all_day)
    day->whole = MAX(day->whole, credit); /* a day that is entered twice is still one day */
  else
    day->part += credit;
}

static gint count_days(const Roster *roster, gint first, gint last) {
  return roster_day_of(roster, last) - roster_day_of(roster, first) + 1;
}

/* A new array with one for each day of the columns. */
static Away *find_away(const Roster *roster, guint row, gint first, gint last, gboolean annual) {
  Away *days = g_new0(Away, count_days(roster, first, last));
  g_autofree HnDomain *given = NULL;
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    gboolean elsewhere = rule->when.last < first || rule->when.first > last;
    if ((elsewhere && roster->shape != ROSTER_ROTATING) || !is_away(roster, rule, row) ||
        (annual && !roster_leave_is_annual(rule)))
      continue;
    if (given == NULL)
      given = roster_cycle_of_row(roster, row, first, last);
    Away *day = days;
    for (gint column = first; column <= last; column += roster_day_columns(roster), day++) {
      Share share = share_of_day(roster, &rule->when, column);
      day->given = given[column - first];
      if (share == NONE_OF_IT || !roster_is_employed(roster, row, column))
        continue;
      if (rule->kind->away == ROSTER_ON_LEAVE)
        note_leave(roster, roster_person(roster, row), rule, column, share == ALL_OF_IT, day);
      else
        day->absent |= share == ALL_OF_IT;
    }
  }
  return days;
}

static gint64 sum_credit(const RosterPerson *person, const Away *days, gint n_days) {
  gint64 credit = 0;
  for (gint i = 0; i < n_days; i++)
    credit += days[i].on_leave ? days[i].whole : days[i].part;
  return credit / count_usual_days(person);
}

RosterHours roster_hours(const Roster *roster, guint row, gint first, gint last) {
  const RosterPerson *person = roster_person(roster, row);
  gint64 contract = person->contract;
  if (contract == 0 || roster_is_one_day(roster))
    return (RosterHours){0};
  g_autofree Away *days = find_away(roster, row, first, last, FALSE);
  gint64 counted = roster_days_employed(roster, row, first, last), absent = 0, usual_missed = 0;
  const Away *day = days;
  for (gint column = first; column <= last; column += roster_day_columns(roster), day++) {
    counted -= day->on_leave && !roster_has_dates(roster);
    if (day->absent && !day->on_leave) {
      absent++;
      usual_missed += usual_credit(roster, person, column, day->given);
    }
  }
  RosterHours hours = {.due = contract * counted / ROSTER_WEEK};
  hours.excused = hours.due - contract * (counted - absent) / ROSTER_WEEK;
  if (roster_has_dates(roster)) {
    hours.credited = sum_credit(person, days, count_days(roster, first, last));
    /* Nobody who is sick from Monday to Friday owes the weekend. */
    hours.excused = MAX(hours.excused, usual_missed / count_usual_days(person));
  }
  return hours;
}

gint64 roster_balance(const Roster *roster, guint row, gint64 worked) {
  const RosterPerson *person = roster_person(roster, row);
  if (person->contract == 0)
    return 0;
  RosterHours hours = roster_hours(roster, row, 0, (gint)roster->document.columns - 1);
  gint64 over = worked + hours.credited - hours.due;
  if (over < 0) /* absence makes up for missing hours, but earns none */
    over = MIN(over + hours.excused, 0);
  return person->carried.balance + over;
}

gboolean roster_leave_is_annual(const RosterRule *leave) {
  /* Not translated, since a file means the same in every language. */
  static const char *const names[] = {
      "al",     "a/l",          "annual",       "annual leave",   "holiday",      "vacation",
      "urlaub", "jahresurlaub", "congé annuel", "congés annuels", "congés payés", "vacaciones",
      NULL};
  if (leave->kind->away != ROSTER_ON_LEAVE)
    return FALSE;
  g_autofree char *name = leave->label != NULL ? g_utf8_strdown(leave->label, -1) : NULL;
  return name == NULL || g_strv_contains(names, name);
}

gint64 roster_leave_taken(const Roster *roster, guint row, GDateYear year) {
  const RosterPerson *person = roster_person(roster, row);
  GDate new_year = {0}, new_years_eve = {0};
  g_date_set_dmy(&new_year, 1, G_DATE_JANUARY, year);
  g_date_set_dmy(&new_years_eve, 31, G_DATE_DECEMBER, year);
  gint first = MAX(roster_column_of_date(roster, &new_year), 0);
  gint last =
      MIN(roster_last_column_of_date(roster, &new_years_eve), (gint)roster->document.columns - 1);
  if (!roster_has_dates(roster) || first > last)
    return 0;
  g_autofree Away *days = find_away(roster, row, first, last, TRUE);
  gint64 carried = year == g_date_get_year(&roster->start) ? person->carried.leave : 0;
  return carried + sum_credit(person, days, count_days(roster, first, last));
}

gboolean roster_has_bank(const Roster *roster) {
  for (guint row = 0; row < roster->people->len; row++)
    if (roster_person(roster, row)->bank)
      return TRUE;
  return FALSE;
}
