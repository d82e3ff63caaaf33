#include "puzzles/roster/exchange/hourly-frame.h"

#include "puzzles/roster/document/private.h"
#include "puzzles/roster/rules/day-roles.h"
#include "puzzles/roster/rules/kinds.h"

#define QUARTER ROSTER_QUARTER_MINUTES
#define USUAL_LUNCH_AFTER 24 /* quarters */
#define USUAL_MARGIN 8
#define GAP_WEIGHT 100         /* each for a quarter of an hour */
#define PAID_WEIGHT 1          /* below any wish for hours that a calendar had */
#define SPARE_BREAK_WEIGHT 200 /* for a shift: more than its unpaid time could save */

/* All that does not depend on the shifts. */
static void copy_frame(Roster *to, const Roster *from) {
  to->version = ROSTER_VERSION;
  to->weekend = from->weekend;
  to->week_start = from->week_start;
  to->document.title = g_strdup(from->document.title);
  to->first_title = g_strdup(from->first_title);
  to->identity = g_strdup(from->identity);
  to->time_zone = g_strdup(from->time_zone);
  to->note = g_strdup(from->note);
  for (guint i = 0; i < from->holidays->len; i++) {
    const RosterHoliday *holiday = &g_array_index(from->holidays, RosterHoliday, i);
    roster_add_holiday(to, &holiday->date, holiday->name);
  }
  for (guint row = 0; row < from->people->len; row++) {
    const RosterPerson *old = roster_person(from, row);
    RosterPerson *person = roster_add_person(to, old->id, old->name), blank = *person;
    *person = *old;
    person->id = blank.id;
    person->name = blank.name;
    person->history = blank.history;
    person->duties = blank.duties;
    person->groups = g_strdupv(old->groups);
    person->skills = g_strdupv(old->skills);
    person->grade = g_strdup(old->grade);
    person->note = g_strdup(old->note);
    person->inherited = (RosterCarried){0};
    memset(person->carried.shifts, 0, sizeof person->carried.shifts);
    g_strfreev(blank.groups);
    g_strfreev(blank.skills);
  }
}

Roster *roster_calendar_frame(const Roster *days) {
  Roster *calendar = roster_new(ROSTER_CALENDAR, &days->start, roster_n_days(days));
  copy_frame(calendar, days);
  return calendar;
}

void opening_add(Opening *opening, guint start, guint end, gboolean is_on_last_date) {
  for (guint quarter = start / QUARTER; quarter * QUARTER < end; quarter++)
    opening->used[quarter % ROSTER_MAX_QUARTERS] = TRUE;
  opening->passes_the_end |= is_on_last_date && end > ROSTER_DAY_MINUTES;
}

Roster *roster_hourly_frame(const Roster *calendar, const Opening *opening, GError **error) {
  guint opens = 0, closed = 0;
  for (guint quarter = 0; quarter < ROSTER_MAX_QUARTERS; quarter++) {
    guint before = 0;
    while (opening->used[quarter] &&
           !opening->used[(quarter + ROSTER_MAX_QUARTERS - 1 - before) % ROSTER_MAX_QUARTERS])
      before++;
    if (before > closed)
      opens = quarter, closed = before;
  }
  guint n_days = calendar->document.columns + (closed == 0 && opening->passes_the_end);
  if (n_days < 2 || n_days > ROSTER_MAX_HOURLY_DAYS) {
    roster_fail(error, SOURCE_ERROR_UNSUPPORTED,
                _("A week by the hour has from 2 to %u days, and this would have %u."),
                ROSTER_MAX_HOURLY_DAYS, n_days);
    return NULL;
  }
  Roster *days =
      roster_new_days(&calendar->start, n_days, opens * QUARTER, ROSTER_MAX_QUARTERS - closed);
  copy_frame(days, calendar);
  return days;
}

void roster_when_by_the_hour(RosterWhen *when) {
  /* Dates of long ago, or far ahead, would be columns past those that stand for no date. */
  const gint farthest = ROSTER_NO_LAST / ROSTER_MAX_QUARTERS - 1;
  if (when->first != ROSTER_NO_FIRST)
    when->first = CLAMP(when->first, -farthest, farthest) * ROSTER_MAX_QUARTERS;
  if (when->last != ROSTER_NO_LAST)
    when->last = (CLAMP(when->last, -farthest, farthest) + 1) * ROSTER_MAX_QUARTERS - 1;
}

RosterRange roster_range_of_times(const Roster *days, gint day, guint start, guint end) {
  gint first = roster_first_column(days, day) +
               roster_modulo((gint)(start / QUARTER - days->opens / QUARTER), ROSTER_MAX_QUARTERS);
  return (RosterRange){first, first + (gint)((end + QUARTER - 1) / QUARTER - start / QUARTER)};
}

void roster_put_lunch(const Roster *days, HnValue *line, RosterRange shift, guint minutes) {
  gint length = (gint)((minutes + QUARTER / 2) / QUARTER), work = shift.end - shift.first - length;
  gint first = shift.first + (work + 2) / 4 * 2;
  for (gint column = first; column < first + length && work >= 4; column++)
    line[column] = roster_value_of_role(days, ROSTER_ROLE_LUNCH);
}

static void lower(guint *least, gint number) {
  *least = *least == 0 ? (guint)number : MIN(*least, (guint)number);
}

static void raise_to(guint *most, gint number) { *most = MAX(*most, (guint)number); }

static void add_shift(Habits *habits, const Roster *days, guint row, const HnValue *line,
                      RosterRange shift) {
  g_autoptr(GArray) stints = roster_shift_stints(days, row, line, shift);
  guint n_lunches = 0;
  for (guint i = 0; i < stints->len; i++) {
    const RosterStint *stint = &g_array_index(stints, RosterStint, i);
    RosterRole role = roster_shift(days, roster_first_shift(days, row, stint->value))->role;
    habits->has_other_breaks |=
        role == ROSTER_ROLE_BREAK || (role == ROSTER_ROLE_LUNCH && n_lunches > 0);
    if (role != ROSTER_ROLE_LUNCH)
      continue;
    n_lunches++;
    lower(&habits->least_lunch, stint->end - stint->first);
    raise_to(&habits->most_lunch, stint->end - stint->first);
    lower(&habits->margin, MAX(MIN(stint->first - shift.first, shift.end - stint->end), 1));
  }
  lower(&habits->shortest, shift.end - shift.first);
  raise_to(&habits->longest, shift.end - shift.first);
  if (n_lunches > 0)
    lower(&habits->shortest_with, shift.end - shift.first);
  else
    raise_to(&habits->longest_without, shift.end - shift.first);
}

void habits_add_day(Habits *habits, const Roster *days, guint row, const HnValue *line, guint day) {
  g_autoptr(GArray) all = roster_workday_shifts(days, line, day);
  const RosterRange *shifts = (const RosterRange *)all->data;
  for (guint i = 0; i < all->len; i++) {
    add_shift(habits, days, row, line, shifts[i]);
    if (i == 0)
      continue;
    lower(&habits->least_gap, shifts[i].first - shifts[i - 1].end);
    raise_to(&habits->most_gap, shifts[i].first - shifts[i - 1].end);
    raise_to(&habits->spread, MIN(shifts[i].end - shifts[0].first, ROSTER_MAX_QUARTERS));
    raise_to(&habits->most_shifts, (gint)MIN(i + 1, ROSTER_MAX_PARTS));
  }
}

static RosterRule *add_rule(Roster *days, const char *kind, guint weight) {
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, days, roster_rule_kind(kind));
  rule.weight = weight;
  return roster_add_rule(days, &rule);
}

static void set_number(RosterRule *rule, const char *key, guint number) {
  const RosterSlot *slot = rule->kind->slots;
  while (!g_str_equal(slot->key, key))
    slot++;
  *(guint *)roster_slot_field(rule, slot) = number;
}

/* Where long shifts do not all have lunch, nothing says which need it. */
static void add_break_rules(const Habits *habits, Roster *days) {
  gboolean has_lunch = habits->least_lunch > 0;
  gboolean is_regular = has_lunch && habits->longest_without < habits->shortest_with;
  if (is_regular) {
    RosterRule *rule = add_rule(days, "shift-break", ROSTER_MUST);
    guint over = CLAMP(USUAL_LUNCH_AFTER, habits->longest_without, habits->shortest_with - 1);
    guint room = (over + 1 - MIN(habits->least_lunch, over)) / 2;
    set_number(rule, "over", MAX(over, 1) * QUARTER);
    set_number(rule, "hours", habits->least_lunch * QUARTER);
    set_number(rule, "margin", MAX(MIN(MIN(habits->margin, room), USUAL_MARGIN), 1) * QUARTER);
  }
  gboolean has_spare = habits->has_other_breaks ||
                       (has_lunch && (!is_regular || habits->most_lunch > habits->least_lunch));
  add_rule(days, "no-spare-breaks", has_spare ? SPARE_BREAK_WEIGHT : ROSTER_MUST);
}

char *habits_make_rules(const Habits *habits, Roster *days) {
  if (habits->longest == 0)
    return NULL;
  set_number(add_rule(days, "least-shift-length", ROSTER_MUST), "hours",
             habits->shortest * QUARTER);
  set_number(add_rule(days, "most-shift-length", ROSTER_MUST), "hours", habits->longest * QUARTER);
  add_rule(days, "one-shift", ROSTER_MUST);
  if (habits->most_shifts > 1) {
    RosterRule *rule = add_rule(days, "split-shifts", ROSTER_MUST);
    set_number(rule, "parts", habits->most_shifts);
    set_number(rule, "least_gap", habits->least_gap * QUARTER);
    set_number(rule, "most_gap", habits->most_gap * QUARTER);
    set_number(rule, "spread", habits->spread * QUARTER);
  }
  add_break_rules(habits, days);
  add_rule(days, "paid-time", PAID_WEIGHT);
  if (!hn_domain_is_single(roster_work_values(days)))
    add_rule(days, "one-activity", PAID_WEIGHT);
  if (roster_has_sites(days))
    roster_add_one_site(days);
  g_autofree char *least = roster_hours_text((gint64)habits->shortest * QUARTER);
  g_autofree char *most = roster_hours_text((gint64)habits->longest * QUARTER);
  g_autofree char *open = roster_range_text(days, (RosterRange){0, (gint)days->open_quarters});
  /* Translators: times such as "07:00–19:00", and two lengths of time. */
  return g_strdup_printf(
      _("The opening hours are %s, and shifts may last from %s to %s, as they do now."), open,
      least, most);
}

void roster_add_demand_met_by(Roster *days, const HnValue *values) {
  guint columns = days->document.columns;
  g_autoptr(GHashTable) curves = g_hash_table_new(NULL, NULL);
  for (guint cell = 0; cell < document_n_cells(&days->document); cell++) {
    if (!roster_is_duty(values[cell]))
      continue;
    RosterTurn turn = roster_duty(days, cell / columns, values[cell])->turns[0];
    gpointer key = GUINT_TO_POINTER(turn.post * HN_MAX_VALUES + turn.shift);
    if (!hn_domain_has(roster_work_values(days), turn.shift))
      continue;
    if (!g_hash_table_contains(curves, key)) {
      RosterRule *rule = add_rule(days, "least-demand", GAP_WEIGHT);
      rule->shifts = hn_domain_of(turn.shift);
      rule->post = turn.post != ROSTER_NO_POST ? g_strdup(roster_post(days, turn.post)->id) : NULL;
      memset(rule->curve->data, 0, columns * sizeof(guint));
      g_hash_table_insert(curves, key, rule->curve);
    }
    g_array_index((GArray *)g_hash_table_lookup(curves, key), guint, cell % columns)++;
  }
}
