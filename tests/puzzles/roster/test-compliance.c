/* The compliance report against plain loops, and the sets of rules. */
#include "tests/puzzles/roster/plain.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/law/compliance.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/score.h"

#define NO_CASE (-1)
#define DAYS 21
#define HOUR 60

/* Day off, a day, a night and a short day, on a clock that never changes. */
static const struct {
  gint start, minutes;
} shifts[] = {{0, 0}, {8 * HOUR, 750}, {20 * HOUR, 760}, {9 * HOUR, 455}};
enum { NIGHT = 2 };

static Roster *plain_roster(guint rows) {
  GDate monday;
  roster_parse_date("2027-03-01", &monday);
  Roster *roster = roster_new(ROSTER_CALENDAR, &monday, DAYS);
  roster->version = ROSTER_VERSION;
  for (guint i = 1; i < G_N_ELEMENTS(shifts); i++)
    roster_add_shift(roster, NULL, (const char *[]){"", "Day", "Twilight", "Clinic"}[i],
                     shifts[i].start, (guint)shifts[i].minutes);
  for (guint row = 0; row < rows; row++)
    roster_add_person(roster, NULL, (const char *[]){"Ann", "Ben", "Cleo"}[row]);
  return roster;
}

static gint start_of(const HnValue *row, gint day) {
  return day * ROSTER_DAY_MINUTES + shifts[row[day]].start;
}

static gint end_of(const HnValue *row, gint day) {
  return start_of(row, day) + shifts[row[day]].minutes;
}

static gint or_none(gint most) { return most > 0 ? most : NO_CASE; }

static gint most_in_168_hours(const HnValue *row) {
  gint most = 0;
  for (gint from = 0; from < DAYS * ROSTER_DAY_MINUTES; from += 5) {
    gint total = 0;
    for (gint day = 0; day < DAYS; day++)
      total += MAX(MIN(end_of(row, day), from + 168 * HOUR) - MAX(start_of(row, day), from), 0);
    most = MAX(most, total);
  }
  return or_none(most);
}

static gint most_in_days(const HnValue *row, gint days, gint step) {
  gint most = 0;
  for (gint first = 0; first + days <= DAYS; first += step) {
    gint total = 0;
    for (gint day = first; day < first + days; day++)
      total += shifts[row[day]].minutes;
    most = MAX(most, total);
  }
  return most;
}

static gint most_in_a_week(const HnValue *row) { return or_none(most_in_days(row, 7, 7)); }
static gint highest_average(const HnValue *row) {
  return or_none((most_in_days(row, 14, 1) + 1) / 2);
}
static gint longest_shift(const HnValue *row) { return or_none(most_in_days(row, 1, 1)); }

static gint longest_run(const HnValue *row) {
  gint most = 0;
  for (gint day = 0, run = 0; day < DAYS; day++) {
    run = row[day] != ROSTER_OFF ? run + 1 : 0;
    most = MAX(most, run);
  }
  return or_none(most);
}

static gint most_weekends_running(const HnValue *row) {
  gint most = 0;
  for (gint saturday = 5, run = 0; saturday < DAYS; saturday += 7) {
    run = row[saturday] != ROSTER_OFF || row[saturday + 1] != ROSTER_OFF ? run + 1 : 0;
    most = MAX(most, run);
  }
  return or_none(most);
}

static gint shortest_rest_of(const HnValue *row, gboolean after_nights) {
  const gint week = 7 * ROSTER_DAY_MINUTES;
  gint least = week;
  for (gint day = 0, before = -1; day < DAYS; day++) {
    if (row[day] == ROSTER_OFF)
      continue;
    gboolean runs_on = row[day] == NIGHT && day == before + 1;
    if (before >= 0 && (!after_nights || (row[before] == NIGHT && !runs_on)))
      least = MIN(least, MAX(start_of(row, day) - end_of(row, before), 0));
    before = day;
  }
  return least < week ? least : NO_CASE;
}

static gint shortest_rest(const HnValue *row) { return shortest_rest_of(row, FALSE); }
static gint shortest_rest_after_nights(const HnValue *row) { return shortest_rest_of(row, TRUE); }

static gint worst_weekly_rest(const HnValue *row) {
  const gint week = 7 * ROSTER_DAY_MINUTES;
  gint least = week;
  for (gint from = 0; from < DAYS * ROSTER_DAY_MINUTES; from += week) {
    gint longest = 0, free_since = from;
    for (gint day = 0; day < DAYS; day++) {
      if (row[day] == ROSTER_OFF || start_of(row, day) >= from + week)
        continue;
      longest = MAX(longest, start_of(row, day) - free_since);
      free_since = MAX(free_since, end_of(row, day));
    }
    least = MIN(least, MAX(longest, from + week - free_since));
  }
  return least < week ? least : NO_CASE;
}

static const struct {
  const char *kind;
  guint numbers[2];
  RosterSpan span;
  HnDomain shifts;
  gint (*figure)(const HnValue *row);
} readings[] = {
    {"most-hours", {60 * HOUR}, {ROSTER_SPAN_HOURS, 7, 168}, 0, most_in_168_hours},
    {"hours-between", {40 * HOUR, 48 * HOUR}, {ROSTER_SPAN_WEEK, 7}, 0, most_in_a_week},
    {"average-hours", {40 * HOUR, 2}, {0}, 0, highest_average},
    {"longest-shift", {750}, {0}, ROSTER_ANY_SHIFT, longest_shift},
    {"most-work-run", {4}, {0}, 0, longest_run},
    {"most-weekend-run", {1}, {0}, 0, most_weekends_running},
    {"rest-hours", {11 * HOUR}, {0}, 0, shortest_rest},
    {"rest-hours-after", {46 * HOUR}, {0}, 1 << NIGHT, shortest_rest_after_nights},
    {"unbroken-rest", {35 * HOUR}, {ROSTER_SPAN_WEEK, 7}, 0, worst_weekly_rest},
};

static void add_reading(Roster *roster, guint index) {
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, roster_rule_kind(readings[index].kind));
  memcpy(rule.numbers, readings[index].numbers, sizeof readings[index].numbers);
  rule.span = readings[index].span;
  rule.shifts = readings[index].shifts;
  roster_add_rule(roster, &rule);
}

static void check_case(const RosterLimit *limit, const RosterCase *one, gint figure) {
  g_test_message("%s %s", limit->sentence, one->text);
  g_assert_cmpint(one->figure_text != NULL ? (gint)one->figure : NO_CASE, ==, figure);
  gboolean broken = figure != NO_CASE &&
                    (limit->most ? figure > (gint)limit->limit : figure < (gint)limit->limit);
  g_assert_cmpint(one->verdict, ==, broken ? ROSTER_BROKEN : ROSTER_MET);
}

TEST("/roster/compliance/plain", figures_are_those_of_plain_loops) {
  g_autoptr(Roster) roster = plain_roster(3);
  for (guint i = 0; i < G_N_ELEMENTS(readings); i++)
    add_reading(roster, i);
  for (guint seed = 0; seed < test_cases(12); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    HnValue grid[3][DAYS];
    for (guint row = 0; row < 3; row++) {
      double busy = g_rand_double(random);
      for (guint day = 0; day < DAYS; day++)
        grid[row][day] = g_rand_double(random) < busy ? g_rand_int_range(random, 1, 4) : ROSTER_OFF;
    }
    g_autoptr(RosterCompliance) report =
        roster_compliance(roster, (HnValue *)grid, NULL, NULL, NULL);
    g_assert_cmpuint(report->limits->len, ==, G_N_ELEMENTS(readings));
    for (guint i = 0; i < G_N_ELEMENTS(readings); i++) {
      const RosterLimit *limit = roster_report_limit(report, i);
      for (guint row = 0; row < 3; row++)
        check_case(limit, roster_limit_case(limit, row), readings[i].figure(grid[row]));
    }
  }
}

/* With history, clock changes, split shifts and rotations, the score is the judge. */
static void compare_with_score(const RosterRuleKind *kind, guint seed, gboolean by_the_hour) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  gboolean rotates = seed % 3 == 2 && (kind->shapes >> ROSTER_ROTATING & 1);
  g_autoptr(Roster) roster = by_the_hour ? seeded_week(random, 2, 7)
                             : rotates   ? seeded_roster(random, ROSTER_ROTATING, 2, 7)
                                         : seeded_current_roster(random, 2, 28);
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, kind);
  if (by_the_hour && roster_rule_slot(&rule, ROSTER_SLOT_WEEKS) != NULL)
    rule.numbers[1] = 1;
  if (kind->loosening == ROSTER_LOOSEN_NEVER)
    rule.numbers[0] = 0;
  roster_add_rule(roster, &rule);
  HnValue grid[2 * 7 * ROSTER_MAX_QUARTERS];
  if (by_the_hour)
    fill_seeded_shifts(random, roster, grid, 2 * 7);
  else
    fill_seeded_grid(random, roster, grid);
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  g_autoptr(RosterScore) score = roster_score_values(board, grid);
  g_autoptr(RosterCompliance) report = roster_compliance(roster, grid, NULL, NULL, NULL);
  const RosterLimit *limit = roster_report_limit(report, 0);
  for (guint k = 0; k < limit->cases->len; k++) {
    const RosterCase *one = roster_limit_case(limit, k);
    gboolean broken = FALSE;
    for (guint i = 0; i < score->broken->len; i++) {
      const RosterItem *item = &g_array_index(score->broken, RosterItem, i);
      broken |= item->rule == 0 && item->row == one->row;
    }
    g_test_message("%s %s", limit->sentence, one->text);
    g_assert_cmpint(one->verdict, ==, broken ? ROSTER_BROKEN : ROSTER_MET);
    if (one->figure_text != NULL)
      g_assert_cmpint(broken, ==,
                      limit->most ? one->figure > limit->limit : one->figure < limit->limit);
  }
}

TEST("/roster/compliance/every-kind", every_kind_agrees_with_the_score) {
  EACH_RULE_KIND (kind) {
    for (guint seed = 0; kind->working_time && seed < test_cases(6); seed++) {
      if (kind->shapes & 1 << ROSTER_CALENDAR)
        compare_with_score(kind, seed, FALSE);
      if (kind->shapes & ROSTER_HOURLY_SHAPES && seed % 2 == 0)
        compare_with_score(kind, seed, TRUE);
    }
  }
}

TEST("/roster/compliance/sets", sets_follow_the_shifts_and_survive_a_file) {
  for (const RosterLaw *law = roster_laws(); law->id != NULL; law++) {
    g_autoptr(Roster) roster = plain_roster(1);
    g_assert_false(roster_has_law(roster, law));
    g_assert_true(roster_add_law(roster, law, NULL));
    guint count = roster->rules->len;
    g_assert_true(roster_add_law(roster, law, NULL));
    g_assert_cmpuint(roster->rules->len, ==, count);
    g_autofree char *text = roster_to_text(roster);
    g_autoptr(Roster) read = roster_from_text("set.roster", text, NULL);
    g_assert_true(roster_has_law(read, law));
    g_assert_null(roster_law_lacking(read, law));
    for (guint i = 0; i < count; i++)
      g_assert_true(roster_rule(read, i)->kind->working_time);
  }
}

TEST("/roster/compliance/nights", a_night_is_told_by_its_times) {
  const RosterLaw *england = roster_law_find("england");
  g_autoptr(Roster) roster = plain_roster(1);
  roster_add_law(roster, england, NULL);
  roster_add_shift(roster, "X", "Night", 18 * HOUR, 8 * HOUR - 1);
  roster_add_shift(roster, "Y", "Late", 18 * HOUR, 8 * HOUR);
  roster_add_shift(roster, "Z", "Bakery", 3 * HOUR, 8 * HOUR);
  g_autofree char *lacking = roster_law_lacking(roster, england);
  g_assert_nonnull(strstr(lacking, "Twilight, Late or Bakery at most 4 days in a row."));
  roster_add_law(roster, england, NULL);
  g_assert_null(roster_law_lacking(roster, england));
}
