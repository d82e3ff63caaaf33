/* Weekends of any days, blocks, gaps, counts of a pattern, and wishes that grow as a square. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/words/words.h"
#include "tests/puzzles/roster/plain.h"

#define WEEK 7

static guint below(GRand *random, guint bound) {
  return (guint)g_rand_int_range(random, 0, (gint)bound);
}

/* One person's history and period. */
typedef struct {
  const Roster *roster;
  const RosterRule *rule;
  const HnValue *grid;
  guint row;
  gint days;
} Row;

/* HN_NO_VALUE for a day that is not known. */
static HnValue value_on(const Row *row, gint day) {
  const GByteArray *past = roster_person(row->roster, row->row)->history;
  if (day >= row->days || day < -(gint)past->len)
    return HN_NO_VALUE;
  return day < 0 ? past->data[(gint)past->len + day] : row->grid[(gint)row->row * row->days + day];
}

/* Likewise for a day that is not employed. */
static HnValue employed_on(const Row *row, gint day) {
  const RosterPerson *person = roster_person(row->roster, row->row);
  GDate date = roster_date(row->roster, day);
  if ((g_date_valid(&person->from) && g_date_compare(&date, &person->from) < 0) ||
      (g_date_valid(&person->until) && g_date_compare(&date, &person->until) > 0))
    return HN_NO_VALUE;
  return value_on(row, day);
}

static gboolean has_turn(const Row *row, HnValue value, HnDomain shifts) {
  if (value == HN_NO_VALUE)
    return FALSE;
  EACH_TURN (row->roster, ROSTER_ANYONE, value, turn)
    if (hn_domain_has(shifts, turn->shift) && (row->rule->post == NULL || turn->post != 0))
      return TRUE;
  return FALSE;
}

static gint64 price(const Row *row, gint64 units) {
  units = MAX(units, 0);
  return MAX(row->rule->weight, 1) * units * (row->rule->squared ? units : 1);
}

/* Makes the plain reading of a rule from that of one row. */
#define FOR_ALL_ROWS(name, of_row)                                                                 \
  static gint64 name(const Roster *roster, const RosterRule *rule, const HnValue *grid) {          \
    gint64 cost = 0;                                                                               \
    for (guint row = 0; row < roster->people->len; row++)                                          \
      cost += of_row(&(Row){roster, rule, grid, row, (gint)roster->document.columns});             \
    return cost;                                                                                   \
  }

/* The days of a weekend in their order, by weekday from Monday and on into the next week. */
static const struct {
  guint8 weekdays;
  gint n_days, days[WEEK];
} weekends[] = {
    {0x60, 2, {5, 6}}, {0x30, 2, {4, 5}},       {0x70, 3, {4, 5, 6}}, {0x50, 2, {4, 6}},
    {0x41, 2, {6, 7}}, {0x71, 4, {4, 5, 6, 7}}, {0x10, 1, {4}},       {0x7d, 6, {2, 3, 4, 5, 6, 7}},
};

/* The columns of the weekend that begins in a week; week 0 has the first day. */
static gint weekend_columns(const Row *row, gint week, gint columns[WEEK]) {
  guint8 weekdays = row->rule->weekend != 0 ? row->rule->weekend : row->roster->weekend;
  guint which = 0;
  while (weekends[which].weekdays != weekdays)
    which++;
  for (gint i = 0; i < weekends[which].n_days; i++)
    columns[i] = week * WEEK + weekends[which].days[i] - (gint)roster_weekday(row->roster, 0);
  return weekends[which].n_days;
}

#define EACH_WEEK(row, week) for (gint week = -1; (week) <= (row)->days / WEEK + 1; (week)++)

static void vary_growth(GRand *random, RosterRule *rule) {
  rule->squared = rule->weight != ROSTER_MUST && below(random, 2);
}

static void vary_weekend(GRand *random, Roster *roster, RosterRule *rule) {
  vary_growth(random, rule);
  if (below(random, 2))
    rule->weekend = weekends[below(random, G_N_ELEMENTS(weekends))].weekdays;
  rule->numbers[0] = 1 + below(random, 2);
}

static void vary_shifts(GRand *random, Roster *roster, RosterRule *rule) {
  vary_weekend(random, roster, rule);
  rule->shifts = below(random, 4) == 0 ? ROSTER_ANY_SHIFT : hn_domain_of(1 + below(random, 2));
  if (roster->posts->len > 0 && roster_rule_slot(rule, ROSTER_SLOT_POST) && below(random, 2))
    rule->post = g_strdup("p");
}

static void vary_run(GRand *random, Roster *roster, RosterRule *rule) {
  vary_shifts(random, roster, rule);
  rule->weekend = 0;
  rule->numbers[0] = 1 + below(random, 5);
}

/* How many days of a weekend are worked, from the column `since` on. */
static gint days_worked(const Row *row, gint week, gint since) {
  gint columns[WEEK], n_days = weekend_columns(row, week, columns), worked = 0;
  for (gint i = 0; i < n_days; i++)
    worked += columns[i] >= since && has_turn(row, value_on(row, columns[i]), ROSTER_ANY_SHIFT);
  return worked;
}

static gint64 too_many_weekends(const Row *row) {
  gint64 worked = 0;
  EACH_WEEK(row, week) { worked += days_worked(row, week, 0) > 0; }
  return price(row, worked - row->rule->numbers[0]);
}

/* A weekend is forgiven if the history alone has it, and so many before it, worked. */
static gint64 too_many_in_a_row(const Row *row) {
  gint64 cost = 0;
  EACH_WEEK(row, week) {
    gboolean all = TRUE;
    for (gint before = 0; before <= (gint)row->rule->numbers[0]; before++)
      all &= days_worked(row, week - before, G_MININT) > 0;
    cost += price(row, all && days_worked(row, week, G_MININT) == days_worked(row, week, 0));
  }
  return cost;
}

/* The values on a weekend's days that are known, employed, and before the column `end`. */
static guint weekend_values(const Row *row, gint week, gint end, HnValue values[WEEK]) {
  gint columns[WEEK], n_days = weekend_columns(row, week, columns);
  guint count = 0;
  for (gint i = 0; i < n_days; i++)
    if (columns[i] < end && employed_on(row, columns[i]) != HN_NO_VALUE)
      values[count++] = employed_on(row, columns[i]);
  return count;
}

static guint left_out(const Row *row, const HnValue *values, guint count, HnDomain shifts) {
  guint out = 0;
  for (guint i = 0; i < count; i++)
    out += !has_turn(row, values[i], shifts);
  return out;
}

static guint days_missing(const Row *row, const HnValue *values, guint count) {
  guint out = left_out(row, values, count, row->rule->shifts);
  return out == count ? 0 : out;
}

static guint is_split(const Row *row, const HnValue *values, guint count) {
  guint out = left_out(row, values, count, ROSTER_ANY_SHIFT);
  return out > 0 && out < count;
}

static guint is_mixed(const Row *row, const HnValue *values, guint count) {
  EACH_SHIFT (row->roster, shift)
    if (left_out(row, values, count, hn_domain_of(shift)) ==
        left_out(row, values, count, ROSTER_ANY_SHIFT))
      return FALSE;
  return TRUE;
}

static gint64 by_weekend(const Row *row, guint (*faults)(const Row *, const HnValue *, guint)) {
  gint64 cost = 0;
  HnValue past[WEEK], all[WEEK];
  EACH_WEEK(row, week) {
    if (faults(row, past, weekend_values(row, week, 0, past)) == 0)
      cost += price(row, faults(row, all, weekend_values(row, week, row->days, all)));
  }
  return cost;
}

static gint64 broken_blocks(const Row *row) { return by_weekend(row, days_missing); }
static gint64 split_weekends(const Row *row) { return by_weekend(row, is_split); }
static gint64 mixed_weekends(const Row *row) { return by_weekend(row, is_mixed); }

/* How many days just before `day` are known, and have one of the shifts or lack them all. */
static gint run_before(const Row *row, gint day, HnDomain shifts, gboolean having) {
  gint length = 0;
  while (employed_on(row, day - 1 - length) != HN_NO_VALUE &&
         has_turn(row, employed_on(row, day - 1 - length), shifts) == having)
    length++;
  return length;
}

/* Runs with or without the shifts that have a known day of the other sort at each end. */
static gint64 short_runs(const Row *row, HnDomain shifts, gboolean having) {
  gint64 cost = 0;
  for (gint day = 0; day < row->days; day++) {
    gint length = run_before(row, day, shifts, having);
    if (length > 0 && employed_on(row, day) != HN_NO_VALUE &&
        has_turn(row, employed_on(row, day), shifts) != having &&
        employed_on(row, day - 1 - length) != HN_NO_VALUE)
      cost += price(row, (gint)row->rule->numbers[0] - length);
  }
  return cost;
}

static gint64 short_gaps(const Row *row) { return short_runs(row, row->rule->shifts, FALSE); }
static gint64 short_work(const Row *row) { return short_runs(row, ROSTER_ANY_SHIFT, TRUE); }

static gint64 long_rests(const Row *row) {
  gint64 cost = 0;
  for (gint day = 1; day <= row->days; day++) {
    gint too_many = run_before(row, day, ROSTER_ANY_SHIFT, FALSE) - (gint)row->rule->numbers[0];
    if (employed_on(row, day) != ROSTER_OFF)
      cost += price(row, MIN(too_many, day));
  }
  return cost;
}

static void vary_occurrences(GRand *random, Roster *roster, RosterRule *rule) {
  static const char *const patterns[] = {"-[^-]", "--", "N+-", "-([^-].|-[^-])", "E.*N", "E|EE"};
  vary_growth(random, rule);
  g_free(rule->pattern);
  rule->pattern = g_strdup(patterns[below(random, G_N_ELEMENTS(patterns))]);
  rule->numbers[0] = below(random, 4);
  rule->when.weekdays = below(random, 2) ? below(random, 128) : 0;
  rule->span = (RosterSpan){below(random, 3), 3 + below(random, 5)};
}

/* The same patterns, spelt out. With `at_best`, the cells of the period are whatever helps. */
static gboolean can_be(const Row *row, gint day, char letter, gboolean at_best) {
  HnValue value = employed_on(row, day);
  if (value == HN_NO_VALUE || letter == '.' || (at_best && day >= 0))
    return value != HN_NO_VALUE;
  if (letter == '-' || letter == 'w')
    return (value == ROSTER_OFF) == (letter == '-');
  return has_turn(row, value, hn_domain_of(roster_find_shift(row->roster, (char[]){letter, 0})));
}

static gboolean spells(const Row *row, gint day, const char *word, gboolean at_best) {
  return *word == '\0' ||
         (can_be(row, day, *word, at_best) && spells(row, day + 1, word + 1, at_best));
}

/* The day on which the shortest match from `day` ends, or G_MAXINT. */
static gint match_end(const Row *row, gint day, gboolean at_best) {
  const char *pattern = row->rule->pattern;
  if (g_str_equal(pattern, "N+-") || g_str_equal(pattern, "E.*N")) {
    gboolean nights = pattern[0] == 'N';
    for (gint end = day + 1;
         can_be(row, end - 1, end == day + 1 || nights ? pattern[0] : '.', at_best); end++)
      if (can_be(row, end, nights ? '-' : 'N', at_best))
        return end;
    return G_MAXINT;
  }
  if (pattern[1] == '(')
    return spells(row, day, "-w.", at_best) || spells(row, day, "--w", at_best) ? day + 2
                                                                                : G_MAXINT;
  const char *word = pattern[0] == 'E' ? "E" : pattern[1] == '-' ? "--" : "-w";
  return spells(row, day, word, at_best) ? day + (gint)strlen(word) - 1 : G_MAXINT;
}

static gint64 misses_in_span(const Row *row, gint first, gint last) {
  gint found = 0, past = 0, possible = 0, unknown = 0, times = (gint)row->rule->numbers[0];
  for (gint day = first; day <= last; day++) {
    guint8 weekdays = row->rule->when.weekdays;
    if (weekdays != 0 && !(weekdays >> roster_weekday(row->roster, day) & 1))
      continue;
    gint end = match_end(row, day, FALSE);
    gboolean is_settled =
        end < 0 || (end == 0 && row->rule->pattern[1] == '(' && spells(row, day, "-w", FALSE));
    unknown += employed_on(row, day) == HN_NO_VALUE;
    found += end != G_MAXINT;
    past += is_settled;
    possible += match_end(row, day, TRUE) != G_MAXINT;
  }
  if (g_str_has_prefix(row->rule->kind->id, "most"))
    return price(row, found - MAX(times, past));
  gboolean is_excused = first < 0 || possible == past;
  return price(row, (is_excused ? MIN(times - unknown, possible) : times - unknown) - found);
}

static gint64 occurrences_missed(const Row *row) {
  const RosterSpan *span = &row->rule->span;
  if (span->type == ROSTER_SPAN_PERIOD)
    return misses_in_span(row, 0, row->days - 1);
  gint length = span->type == ROSTER_SPAN_WEEK ? WEEK : (gint)span->days;
  gint64 cost = 0;
  for (gint first = 1 - length; first < row->days; first++) {
    gint last = first + length - 1;
    if (span->type == ROSTER_SPAN_WEEK
            ? roster_day_of_week(row->roster, first) == 0
            : value_on(row, first) != HN_NO_VALUE && value_on(row, last) != HN_NO_VALUE)
      cost += misses_in_span(row, first, last);
  }
  return cost;
}

FOR_ALL_ROWS(cost_of_weekends, too_many_weekends)
FOR_ALL_ROWS(cost_of_weekend_run, too_many_in_a_row)
FOR_ALL_ROWS(cost_of_split, split_weekends)
FOR_ALL_ROWS(cost_of_mixed, mixed_weekends)
FOR_ALL_ROWS(cost_of_blocks, broken_blocks)
FOR_ALL_ROWS(cost_of_gaps, short_gaps)
FOR_ALL_ROWS(cost_of_short_work, short_work)
FOR_ALL_ROWS(cost_of_long_rests, long_rests)
FOR_ALL_ROWS(cost_of_occurrences, occurrences_missed)

PLAIN_TEST(most_weekends, "most-weekends", vary_weekend, cost_of_weekends)
PLAIN_TEST(most_weekend_run, "most-weekend-run", vary_weekend, cost_of_weekend_run)
PLAIN_TEST(whole_weekends, "whole-weekends", vary_weekend, cost_of_split)
PLAIN_TEST(same_weekend_shift, "same-weekend-shift", vary_weekend, cost_of_mixed)
PLAIN_TEST(block, "block", vary_shifts, cost_of_blocks)
PLAIN_TEST(spread, "spread", vary_run, cost_of_gaps)
PLAIN_TEST(grown_least_work_run, "least-work-run", vary_run, cost_of_short_work)
PLAIN_TEST(grown_most_rest_run, "most-rest-run", vary_run, cost_of_long_rests)
PLAIN_TEST(most_occurrences, "most-occurrences", vary_occurrences, cost_of_occurrences)
PLAIN_TEST(least_occurrences, "least-occurrences", vary_occurrences, cost_of_occurrences)

/* Noor's days from Sunday 7 March 2027, as letters, and as spaces until she starts, under one rule.
 * Single quotes stand for double ones. Returns the cost and the findings, or the error. */
static char *judged(const char *top, const char *days, const char *rule) {
  gsize late = strspn(days, " ");
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text,
                  "{'format': 'hence-roster', 'version': 3, 'start': '2027-03-07', 'days': %zu, %s"
                  "'week_start': 'sun', 'shifts': [{'id': 'E', 'name': 'Early', 'minutes': 480}, "
                  "{'id': 'C', 'name': 'Call', 'minutes': 480}], 'rules': [{%s}], "
                  "'people': [{'id': 'Noor', 'from': '2027-03-%02zu', 'cells': [",
                  strlen(days), top, rule, 7 + late);
  for (const char *day = days; *day != '\0'; day++)
    g_string_append_printf(text, "'%.*s'%s", g_ascii_isalpha(*day), day,
                           day[1] != '\0' ? "," : "]}]}");
  g_autoptr(GError) error = NULL;
  g_autoptr(Roster) roster =
      roster_from_text("x.roster", g_strdelimit(text->str, "'", '"'), &error);
  g_assert_no_error(error);
  g_autoptr(Board) board = board_new(&roster->document, &error);
  if (board == NULL)
    return g_strdup(error->message);
  g_autofree HnValue *values = document_marked_values(&roster->document);
  g_autoptr(RosterScore) score = roster_score_values(board, values);
  g_assert_cmpint(score->cost, ==, hn_model_cost(board->model, values));
  const GArray *items = score->cost > 0 ? score->costs : score->broken;
  g_string_printf(text, "%d", (int)score->cost);
  for (guint i = 0; i < items->len; i++) {
    g_autofree char *item = roster_item_text(board, &g_array_index(items, RosterItem, i));
    g_string_append_printf(text, " %s", item);
  }
  return g_strdup(text->str);
}

static void assert_judged(const char *top, const char *days, const char *rule,
                          const char *expected) {
  g_autofree char *found = judged(top, days, rule);
  g_assert_cmpstr(found, ==, expected);
}

TEST("/roster/sequences/friday-weekend", friday_can_be_a_weekend_day) {
  const char *too_many =
      "0 Noor works 1 weekend from Sun 7 Mar to Sat 13 Mar, and the most is 0 weekends.";
  assert_judged("", "-----E-", "'kind': 'most-weekends', 'weekends': 0", "0");
  assert_judged("'weekend': ['fri', 'sat'],", "-----E-", "'kind': 'most-weekends', 'weekends': 0",
                too_many);
  assert_judged("", "-----E-", "'kind': 'most-weekends', 'weekends': 0, 'weekend': ['fri']",
                too_many);
}

TEST("/roster/sequences/findings", findings_say_what_is_wrong) {
  assert_judged("", "-----C--",
                "'kind': 'block', 'shifts': ['C'], 'weekdays': ['fri', 'sat', 'sun'], 'weight': 5",
                "10 Noor works Call for only part of the block from Fri 12 Mar to Sun 14 Mar.");
  assert_judged("", "------EC", "'kind': 'same-weekend-shift'",
                "0 Noor changes shift during the weekend from Sat 13 Mar to Sun 14 Mar.");
  assert_judged("", "CC-EC---", "'kind': 'spread', 'shifts': ['C'], 'days': 4",
                "0 Noor works Call on Mon 8 Mar and again on Thu 11 Mar, with only 2 days between, "
                "and the least is 4.");
  assert_judged("", "-E-E-E--",
                "'kind': 'most-occurrences', 'pattern': '-E-', 'times': 1, 'when': {'weekdays': "
                "['sun', 'thu']}",
                "0 Noor has 2 occurrences of “a day off → Early → a day off” from Sun 7 Mar to Sun "
                "14 Mar, and "
                "the most is 1.");
}

TEST("/roster/sequences/long-weekend", a_long_weekend_has_no_both_days) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(Roster) roster = seeded_current_roster(random, 1, WEEK);
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, roster_rule_kind("whole-weekends"));
  roster->weekend = 0x70;
  g_autofree char *sentence = roster_rule_sentence(roster, &rule);
  g_assert_cmpstr(sentence, ==, "Everyone must work all the days of a weekend or none.");
}

TEST("/roster/sequences/squares", a_wish_can_grow_as_a_square) {
  static const char *const cases[][3] = {
      {"EEEEE-EEEE", "'kind': 'most-work-run', 'days': 2", "26 "},
      {"EEEEE-EEEE", "'kind': 'most-shifts', 'shifts': 'any', 'times': 4", "50 "},
      {"EE--------", "'kind': 'least-hours', 'hours': 20.5", "50 "},
      {"E-E-E-E-", "'kind': 'most-occurrences', 'pattern': 'E-', 'times': 1", "18 "},
      {"E-", "'kind': 'ideal-cover', 'shifts': ['E'], 'people': 3", "26 "},
      {"EE", "'kind': 'forbidden-pattern', 'pattern': 'EE'", "“Everyone should avoid"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *rule = g_strconcat(cases[i][1], ", 'weight': 2, 'growth': 'square'", NULL);
    g_autofree char *found = judged("", cases[i][0], rule);
    if (!g_str_has_prefix(found, cases[i][2]))
      g_assert_cmpstr(found, ==, cases[i][2]);
  }
}

TEST("/roster/sequences/starter", patterns_begin_with_the_employment) {
  assert_judged("", "---EE-", "'kind': 'forbidden-pattern', 'pattern': '---'",
                "0 Noor has the forbidden pattern “a day off → a day off → a day off” from Sun 7 "
                "Mar to Tue 9 Mar.");
  assert_judged("", "   EE-", "'kind': 'forbidden-pattern', 'pattern': '---'", "0");
  assert_judged("", "   EEE", "'kind': 'required-pattern', 'pattern': '--', 'weight': 1",
                "2 Noor is 2 changes away from the pattern “a day off → a day off” from Wed 10 Mar "
                "to Fri 12 Mar.");
}
