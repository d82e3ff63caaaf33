/* The sentences on a working day, and premiums on pay. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/pay.h"
#include "puzzles/roster/rules/upgrade.h"
#include "puzzles/roster/rules/workplaces.h"
#include "puzzles/roster/solve/offer.h"
#include "puzzles/roster/words/words.h"
#include "tests/puzzles/roster/plain.h"
#include "tests/puzzles/roster/written.h"

enum { BREAK = 1, LUNCH, TILL, KITCHEN }; /* the shifts of a seeded_day() */

typedef struct {
  gint first, end;
} Span;

typedef struct {
  const Roster *roster;
  const RosterRule *rule;
  guint row;
  const HnValue *word;
  Span shifts[48];
  gint n_shifts;
} Day;

static Day day_of(const Roster *roster, const RosterRule *rule, guint row, const HnValue *word) {
  Day day = {roster, rule, row, word};
  for (gint at = 0; at < (gint)roster->document.columns; at++) {
    if (word[at] != ROSTER_OFF && (at == 0 || word[at - 1] == ROSTER_OFF))
      day.shifts[day.n_shifts++].first = at;
    if (word[at] != ROSTER_OFF)
      day.shifts[day.n_shifts - 1].end = at + 1;
  }
  return day;
}

#define EACH_SPAN(day, span)                                                                       \
  for (const Span *span = (day)->shifts; (span) < (day)->shifts + (day)->n_shifts; (span)++)

static gint quarters(const RosterRule *rule, guint number) {
  return (gint)rule->numbers[number] / 15;
}
static HnValue doing(const Day *day, gint at) {
  return roster_first_shift(day->roster, day->row, day->word[at]);
}

static gint too_short(const Day *day) {
  gint faults = 0;
  EACH_SPAN(day, span)
  faults += MAX(quarters(day->rule, 0) - (span->end - span->first), 0);
  return faults;
}

static gint too_long(const Day *day) {
  gint faults = 0;
  EACH_SPAN(day, span)
  faults += MAX(span->end - span->first - quarters(day->rule, 0), 0);
  return faults;
}

static gint further_shifts(const Day *day) {
  gboolean may_split = day->row == 0 && day->roster->rules->len > 1;
  return may_split ? 0 : MAX(day->n_shifts - 1, 0);
}

static gint bad_splits(const Day *day) {
  if (day->n_shifts == 0)
    return 0;
  gint faults = MAX(day->n_shifts - (gint)day->rule->numbers[1], 0);
  for (gint i = 1; i < day->n_shifts; i++) {
    gint gap = day->shifts[i].first - day->shifts[i - 1].end;
    faults += gap < quarters(day->rule, 2) || gap > quarters(day->rule, 3);
  }
  return faults +
         (day->shifts[day->n_shifts - 1].end - day->shifts[0].first > quarters(day->rule, 0));
}

static gboolean is_between(guint time, guint from, guint to) {
  return from <= to ? time >= from && time <= to : time >= from || time <= to;
}

static gint bad_start(const Day *day) {
  return day->n_shifts > 0 &&
         !is_between((day->roster->opens + 15 * (guint)day->shifts[0].first) % 1440,
                     day->rule->numbers[0], day->rule->numbers[1]);
}

static gboolean is_odd(const Day *day, gint at) {
  return at > 0 && at < (gint)day->roster->document.columns &&
         (day->roster->opens + 15 * (guint)at) % 1440 % day->rule->numbers[0] != 0;
}

static gint odd_times(const Day *day) {
  gint faults = 0;
  EACH_SPAN(day, span)
  faults += is_odd(day, span->first) + is_odd(day, span->end);
  return faults;
}

static gint count_of(const Day *day, gint first, gint end, HnValue least, HnValue most) {
  gint count = 0;
  for (gint at = first; at < end; at++)
    count += doing(day, at) >= least && doing(day, at) <= most;
  return count;
}

/* Tries every place for each break. */
static gboolean has_breaks(const Day *day, gint first, gint end, guint times) {
  gint length = quarters(day->rule, 2), margin = quarters(day->rule, 3);
  if (times == 0)
    return count_of(day, first, end, TILL, KITCHEN) >= margin;
  for (gint at = first; at + length <= end; at++)
    if (count_of(day, first, at, TILL, KITCHEN) >= margin &&
        count_of(day, at, at + length, LUNCH, LUNCH) == length &&
        has_breaks(day, at + length, end, times - 1))
      return TRUE;
  return FALSE;
}

static gint missed_breaks(const Day *day) {
  gint faults = 0;
  EACH_SPAN(day, span)
  faults += span->end - span->first > quarters(day->rule, 0) &&
            !has_breaks(day, span->first, span->end, day->rule->numbers[1]);
  return faults;
}

static gint spare_breaks(const Day *day) {
  const RosterRule *lunch = roster_rule(day->roster, 0);
  gint faults = 0;
  EACH_SPAN(day, span) {
    gint due = span->end - span->first > quarters(lunch, 0)
                   ? (gint)lunch->numbers[1] * quarters(lunch, 2)
                   : 0;
    faults += count_of(day, span->first, span->end, BREAK, BREAK) > 0 ||
              count_of(day, span->first, span->end, LUNCH, LUNCH) > due;
  }
  return faults;
}

static gint paid_quarters(const Day *day) {
  gint end = (gint)day->roster->document.columns;
  return count_of(day, 0, end, BREAK, KITCHEN) - count_of(day, 0, end, LUNCH, LUNCH);
}

static gint unskilled(const Day *day) {
  return day->row == 0 ? 0
                       : count_of(day, 0, (gint)day->roster->document.columns, KITCHEN, KITCHEN);
}

static gint short_stints(const Day *day) {
  gint faults = 0, length = (gint)day->roster->document.columns;
  for (gint first = 0, end = 0; first < length; first = end) {
    while (end < length && doing(day, end) == doing(day, first))
      end++;
    faults += doing(day, first) >= TILL && end - first < quarters(day->rule, 0);
  }
  return faults;
}

static gint changes(const Day *day) {
  gint faults = 0;
  EACH_SPAN(day, span) {
    HnValue before = ROSTER_OFF;
    for (gint at = span->first; at < span->end; at++) {
      faults += doing(day, at) >= TILL && before != ROSTER_OFF && doing(day, at) != before;
      before = doing(day, at) >= TILL ? doing(day, at) : before;
    }
  }
  return faults;
}

/* Only the till has sites. */
static gint moves(const Day *day) {
  gint faults = 0, before = -1;
  for (gint at = 0; at < (gint)day->roster->document.columns; at++) {
    gint post = roster_duty(day->roster, day->row, day->word[at])->turns[0].post;
    if (doing(day, at) != TILL)
      continue;
    faults += post != before && (before >= 0 || post == ROSTER_NO_POST);
    before = post;
  }
  return faults;
}

static const struct {
  const char *kind;
  gint (*faults)(const Day *day);
} readings[] = {
    {"least-shift-length", too_short}, {"most-shift-length", too_long},
    {"one-shift", further_shifts},     {"split-shifts", bad_splits},
    {"start-between", bad_start},      {"shift-break", missed_breaks},
    {"no-spare-breaks", spare_breaks}, {"paid-time", paid_quarters},
    {"needs-skill", unskilled},        {"least-activity-length", short_stints},
    {"one-activity", changes},         {"one-site", moves},
    {"round-times", odd_times},
};

static gint64 cost_of_day(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  guint i = 0;
  while (!g_str_equal(readings[i].kind, rule->kind->id))
    i++;
  gint64 faults = 0;
  for (guint row = 0; row < roster->document.rows; row++) {
    Day day = day_of(roster, rule, row, grid + (gsize)row * roster->document.columns);
    faults += readings[i].faults(&day);
  }
  return faults * MAX(rule->weight, 1);
}

static guint below(GRand *random, guint bound) {
  return (guint)g_rand_int_range(random, 0, (gint)bound);
}

static void vary_numbers(GRand *random, const Roster *roster, RosterRule *rule) {
  for (const RosterSlot *slot = rule->kind->slots; slot->key != NULL; slot++) {
    guint *field = roster_slot_field(rule, slot);
    if (slot->type == ROSTER_SLOT_CLOCK)
      *field = (roster->opens + 15 * below(random, 12)) % 1440;
    else if (slot->type == ROSTER_SLOT_HOURS)
      *field = 15 * (1 + below(random, field == rule->numbers ? 5 : 2));
    else if (roster_slot_is_number(slot))
      *field = slot->least + below(random, 2);
  }
  if (rule->kind == roster_rule_kind("split-shifts")) {
    rule->numbers[0] *= 4;
    rule->numbers[3] += rule->numbers[2];
  }
}

static void vary_day(GRand *random, Roster *roster, RosterRule *rule) {
  vary_numbers(random, roster, rule);
  if (rule->kind == roster_rule_kind("needs-skill"))
    roster_who_set(&rule->other, ROSTER_WHO_PERSON, roster_person(roster, 0)->id);
  gboolean splits = rule->kind == roster_rule_kind("one-shift") && below(random, 2);
  if (!splits && rule->kind != roster_rule_kind("no-spare-breaks"))
    return;
  g_auto(RosterRule) other;
  roster_rule_init(&other, roster, roster_rule_kind(splits ? "split-shifts" : "shift-break"));
  vary_numbers(random, roster, &other);
  if (splits)
    roster_who_set(&other.who, ROSTER_WHO_PERSON, roster_person(roster, 0)->id);
  roster_add_rule(roster, &other);
}

__attribute__((constructor)) static void day_kinds_are_read(void) {
  for (guint i = 0; i < G_N_ELEMENTS(readings); i++)
    register_plain(readings[i].kind);
  register_plain("evening-premium");
  register_plain("weekend-premium");
  register_plain("holiday-premium");
}

TEST("/roster/day/plain", each_sentence_agrees_with_a_plain_reading) {
  for (guint i = 0; i < G_N_ELEMENTS(readings); i++)
    compare_with_plain(&(PlainReading){readings[i].kind, vary_day, cost_of_day, PLAIN_DAY});
}

/* One person and five quarters of an hour, as a must and as a wish. */
TEST("/roster/day/every-word", each_sentence_agrees_on_every_word) {
  g_autoptr(GRand) random = g_rand_new_with_seed(18);
  for (guint i = 0; i < 2 * G_N_ELEMENTS(readings); i++) {
    g_autoptr(Roster) roster = seeded_day(random, 1, 5);
    g_auto(RosterRule) rule;
    roster_rule_init(&rule, roster, roster_rule_kind(readings[i / 2].kind));
    rule.weight = i % 2;
    vary_day(random, roster, &rule);
    const RosterRule *added = roster_add_rule(roster, &rule);
    g_autoptr(Board) board = board_new(&roster->document, NULL);
    HnValue word[5] = {0};
    do {
      gint64 plain = cost_of_day(roster, added, word);
      g_assert_cmpint(cost_in_model(board, added, word), ==, rule.weight ? plain : plain > 0);
    } while (next_word(word, 5, roster->document.n_values));
  }
}

#define DAY_FROM(opens, closes)                                                                    \
  "{'format': 'hence-roster', 'version': 3, 'shape': 'day', 'start': '2027-03-05', 'opens': "      \
  "'" opens "', 'closes': '" closes                                                                \
  "', 'shifts': [{'id': 'W', 'name': 'Work'}, {'id': 'b', 'role': "                                \
  "'break', 'name': 'Break'}, {'id': 'l', 'name': 'Lunch', 'role': 'lunch'}],"
#define HOUR_OF(value) "'" value "', '" value "', '" value "', '" value "'"
#define WORK HOUR_OF("W")
#define OFF HOUR_OF("")
#define KAI_TWICE                                                                                  \
  DAY_FROM("07:00", "19:00")                                                                       \
  "'people': [{'id': 'Kai', 'cells': [" WORK "," WORK ", 'b', 'W', 'W', 'W'," WORK "," OFF "," OFF \
  "," OFF "," OFF "," OFF "," WORK "," WORK "," WORK "]}], 'rules': ["
#define SPLIT(gap, spread)                                                                         \
  "{'kind': 'split-shifts', 'parts': 2, 'least_gap': 2, 'most_gap': " #gap ", 'spread': " #spread  \
  "}"

TEST("/roster/day/split", both_duties_are_worked) {
  g_autoptr(Board) board = board_of(
      KAI_TWICE
      "{'kind': 'least-shift-length', 'hours': 3}, {'kind': 'one-shift'}, {'kind': "
      "'no-spare-breaks'}, {'kind': 'shift-break', 'shifts': ['b'], 'over': 3, 'times': 1, "
      "'hours': 0.25, 'margin': 1}," SPLIT(5, 12) "]}");
  assert_broken(board, "");
  g_autoptr(Board) wanted = board_of(DAY_FROM(
      "07:00",
      "19:00") "'people': [{'id': 'Kai'}], 'rules': ["
               "{'kind': 'one-shift'}, {'kind': 'paid-time', 'weight': 1}, {'kind': "
               "'no-spare-breaks'},"
               "{'kind': 'least-cover', 'people': 1, 'shifts': ['W'], 'when': {'to': '11:00'}},"
               "{'kind': 'least-cover', 'people': 1, 'shifts': ['W'], 'when': {'from': "
               "'16:00'}}," SPLIT(5, 12) "]}");
  g_autoptr(RosterScore) score = solve(wanted);
  g_assert_cmpint(score->totals[0].minutes, ==, 420);
}

TEST("/roster/day/findings", faults_are_told_in_times) {
  g_autoptr(Board) board = board_of(
      KAI_TWICE "{'kind': 'least-shift-length', 'hours': 3.5}, {'kind': 'no-spare-breaks'},"
                "{'kind': 'start-between', 'earliest': '08:00', 'latest': '09:00'}," SPLIT(
                    4, 12) "," SPLIT(5, 11) "]}");
  assert_broken(board,
                "Kai works 3 hours from 16:00 to 19:00, and the least is 3.5 hours.\n"
                "Kai works from 07:00 to 11:00 with more breaks than such a shift has.\n"
                "Kai starts at 07:00, which is not a time for starting.\n"
                "Kai works from 16:00 to 19:00 after a gap of 5 hours, and the most is 4 hours.\n"
                "Kai works from 16:00 to 19:00, which spreads the day over more than 11 hours.\n");
}

TEST("/roster/day/windows", times_for_starting_are_alternatives) {
  g_autoptr(Board) board =
      board_of(KAI_TWICE "{'kind': 'start-between', 'earliest': '08:00', 'latest': '09:00'},"
                         "{'kind': 'start-between', 'earliest': '22:00', 'latest': '07:00'}]}");
  assert_broken(board, "");
}

TEST("/roster/day/mend", a_mend_finds_the_length_that_will_do) {
  g_autoptr(Board) board = board_of(DAY_FROM(
      "23:00", "01:00") "'people': [{'id': 'Kai'}], 'rules': [{'kind': 'least-shift-length', "
                        "'hours': 3}, {'kind': 'least-cover', 'people': 1, 'shifts': ['W'], "
                        "'when': {'from': '00:00', 'to': '00:15'}}]}");
  assert_conflict(board,
                  "Kai must work shifts of at least 3 hours.\n"
                  "At least 1 of the staff must work Work from 00:00 to 00:15.\n"
                  "> Do without this: At least 1 of the staff must work Work from 00:00 to 00:15.\n"
                  "> Change 3 hours to 2 hours: Everyone must work shifts of at least 2 hours.\n");
}

static Roster *new_for(const char *id, guint columns) {
  const RosterWorkplace *workplace = roster_workplaces;
  while (!g_str_equal(workplace->id, id))
    workplace++;
  GDate date;
  roster_parse_date("2027-03-01", &date);
  return roster_new_for(workplace, &date, columns);
}

TEST("/roster/day/new", a_new_day_pays_for_no_hour_that_is_not_needed) {
  g_autoptr(Roster) roster = new_for("day", 48);
  g_assert_false(roster_can_upgrade(roster));
  for (guint row = 0; row < 3; row++)
    roster_add_person(roster, NULL, "Sam");
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  g_autoptr(RosterScore) score = solve(board);
  g_assert_cmpint(score->totals[0].minutes + score->totals[1].minutes + score->totals[2].minutes,
                  ==, 720);
  g_assert_cmpint(score->cost, ==, 240);
}

/* The contracts have 4 hours more than the demand, which leaves out the first day. */
TEST("/roster/day/new-week", a_new_week_meets_contracts_at_round_times_on_open_days) {
  g_autoptr(Roster) roster = new_for("cafe", 3 * ROSTER_MAX_QUARTERS);
  for (guint i = 0; i < roster->rules->len; i++) {
    RosterRule *rule = roster_rule(roster, i);
    if (rule->kind == roster_rule_kind("least-demand"))
      memset(rule->curve->data, 0, ROSTER_MAX_QUARTERS * sizeof(guint));
    if (rule->kind == roster_rule_kind("contract-hours"))
      rule->span.type = ROSTER_SPAN_PERIOD;
  }
  for (guint row = 0; row < 2; row++)
    roster_add_person(roster, NULL, "Sam")->contract = 28 * 60;
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  g_autofree HnDomain *open = board_pinned(board, NULL);
  g_autoptr(HnResult) result = hn_optimise(board->model, open, NULL, NULL, NULL, NULL);
  g_autoptr(RosterScore) score = roster_score_values(board, result->values);
  for (guint row = 0; row < 2; row++) {
    const HnValue *line = result->values + (gsize)row * roster->document.columns;
    g_assert_cmpint(score->totals[row].minutes, ==, 720);
    for (guint at = 0; at < roster->document.columns; at += 2) {
      g_assert_true(at >= ROSTER_MAX_QUARTERS || line[at] == ROSTER_OFF);
      g_assert_cmpint(line[at] == ROSTER_OFF, ==, line[at + 1] == ROSTER_OFF);
    }
  }
}

TEST("/roster/day/upgrade", an_old_day_is_brought_up_to_date) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(Roster) old = seeded_roster(random, ROSTER_DAY, 2, 16);
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, old, roster_rule_kind("one-shift"));
  g_assert_false(roster_rule_check(old, &rule, NULL));
  g_auto(GStrv) changed = roster_upgrade_changes(old);
  g_assert_null(*changed);
  g_autoptr(Roster) upgraded = roster_upgraded(old);
  g_assert_true(roster_rule_check(upgraded, &rule, NULL));
}

#define PREMIUMS                                                                                   \
  "{'kind': 'evening-premium', 'percent': 20, 'start': '22:30', 'end': '06:00'},"                  \
  "{'kind': 'weekend-premium', 'percent': 50, 'weekdays': ['sat', 'sun']},"                        \
  "{'kind': 'holiday-premium', 'percent': 100}"

/* Friday night: half an hour at 10, one and a half at 12, and one of Saturday at 15. */
TEST("/roster/pay/day", premiums_cross_midnight_in_a_day) {
  g_autoptr(Board) board =
      board_of(DAY_FROM("22:00", "01:00") "'people': [{'id': 'Kai', 'rate': 10, 'cells': [" WORK
                                          "," WORK "," WORK "]}], 'rules': [" PREMIUMS
                                          ", {'kind': 'most-pay', 'amount': 37.99}]}");
  assert_broken(board,
                "The pay of the staff from 22:00 to 01:00 comes to 38, and the most is 37.99.\n");
  g_autoptr(RosterScore) score = roster_score_values(board, (const HnValue[12]){1, 1, 1});
  g_assert_cmpint(score->totals[0].pay, ==, 800);
}

/* The clocks go forward on the Sunday, and the Monday is a holiday. */
#define EASTER                                                                                     \
  "{'format': 'hence-roster', 'version': 3, 'start': '2027-03-25', 'days': 5, 'time_zone': "       \
  "'Europe/London', 'holidays': [{'date': '2027-03-29'}], 'shifts': [{'id': 'N', 'start': "        \
  "'21:00', "                                                                                      \
  "'end': '07:00', 'unpaid_minutes': 60}, {'id': 'S', 'parts': [{'start': '05:00', 'end': "        \
  "'08:00'}, "                                                                                     \
  "{'start': '20:00', 'end': '23:00'}]}], 'people': [{'id': 'Ann', 'rate': 10, 'cells': ['N', "    \
  "'', '', '', '']},"                                                                              \
  "{'id': 'Bo', 'rate': 10, 'cells': ['', '', '', '', '']}], 'rules': [" PREMIUMS "]}"

static guint plain_percent(GDateTime *time) {
  gint minute = 60 * g_date_time_get_hour(time) + g_date_time_get_minute(time);
  if (g_date_time_get_day_of_month(time) == 29)
    return 100;
  return g_date_time_get_day_of_week(time) >= 6 ? 50 : minute >= 1350 || minute < 360 ? 20 : 0;
}

static double plain_pay(const Roster *roster, gint column, HnValue shift) {
  g_autoptr(GTimeZone) zone = roster_time_zone(roster);
  RosterStretch stretches[ROSTER_MAX_STRETCHES];
  double minutes = 0, percents = 0;
  for (guint i = roster_stretches(roster, 0, column, shift, stretches); i-- > 0;) {
    for (gint64 at = stretches[i].start; at < stretches[i].end; at += 60, minutes++) {
      g_autoptr(GDateTime) universal = g_date_time_new_from_unix_utc(at);
      g_autoptr(GDateTime) local = g_date_time_to_timezone(universal, zone);
      percents += 100 + plain_percent(local);
    }
  }
  return 1000 * (minutes - roster_shift(roster, shift)->unpaid) * percents / minutes / 100;
}

TEST("/roster/pay/calendar", premiums_agree_with_a_count_of_minutes) {
  g_autoptr(Board) board = board_of(EASTER);
  const Roster *roster = roster_of(board->document);
  g_autoptr(RosterWage) wage = roster_wage_new(roster, 0);
  for (gint column = -1; column < 5; column++)
    EACH_SHIFT (roster, shift)
      g_assert_cmpfloat_with_epsilon((double)roster_wage_for(wage, column, shift),
                                     plain_pay(roster, column, shift), 0.51);
}

/* Thursday's night pays 103.50, and Sunday's 166.50. */
TEST("/roster/pay/swap", an_offer_counts_premiums) {
  g_autoptr(Board) board = board_of(EASTER);
  g_autoptr(RosterBaseline) baseline = roster_baseline_new(board, board->document->marks);
  g_autoptr(GArray) settings = g_array_new(FALSE, FALSE, sizeof(RosterSetting));
  g_array_append_vals(settings, (const RosterSetting[]){{0, ROSTER_OFF}, {8, 1}}, 2);
  g_autoptr(GArray) movers = roster_find_movers(baseline, settings);
  g_assert_cmpint(roster_pay_added(movers), ==, 6300);
}
