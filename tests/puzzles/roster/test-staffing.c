/* People: employment, posts, shifts given by hand, contracts, fair shares, mentors and pay. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/upgrade.h"
#include "puzzles/roster/solve/repair.h"
#include "puzzles/roster/solve/why.h"
#include "puzzles/roster/words/words.h"
#include "tests/puzzles/roster/plain.h"
#include "tests/puzzles/roster/written.h"

#define HEAD(version, days)                                                                        \
  "{'format': 'hence-roster', 'version': " #version ", 'start': '2027-03-01', 'days': " #days ","
#define DAY "{'id': 'D', 'name': 'Day', 'start': '09:00', 'end': '17:00', 'unpaid_minutes': 30}"
#define NIGHT "{'id': 'N', 'name': 'Night', 'start': '22:00', 'end': '06:00'}"
#define STUDY "{'id': 'SD', 'name': 'Study Day', 'start': '09:00', 'end': '17:00', 'by_hand': true}"
#define LEAVE(who, from, to, more)                                                                 \
  "{'kind': 'leave', 'who': {'person': '" who "'}, 'when': {'from': '2027-03-" from                \
  "', 'to': '2027-03-" to "'}" more "}"

TEST("/roster/people/standing", the_document_forbids_duties) {
  g_autoptr(Board) board = board_of(HEAD(
      3, 3) "'shifts': [" DAY "],"
            "'posts': [{'id': 'c', 'name': 'In Charge', 'who': {'person': 'Ann'}}], 'people': ["
            "{'id': 'Ann', 'from': '2027-03-02', 'cells': ['D', 'D@c', 'D']},"
            "{'id': 'Bo', 'until': '2027-03-02', 'cells': ['D', 'D@c', 'D']}]}");
  assert_broken(board, "Ann works on Mon 1 Mar, but only starts on Tue 2 Mar.\n"
                       "Bo works on Wed 3 Mar, but leaves on Tue 2 Mar.\n"
                       "Bo has the post In Charge on Tue 2 Mar, but may not hold it.\n");
}

TEST("/roster/people/starter-in-conflict", no_mend_employs_someone) {
  g_autoptr(Board) board =
      board_of(HEAD(3, 2) "'shifts': [" DAY "], 'people': [{'id': 'Ann', 'from': '2027-03-02'}],"
                          "'rules': [{'kind': 'least-cover', 'people': 1, 'shifts': ['D']}]}");
  assert_conflict(board,
                  "At least 1 of the staff must work Day on Mon 1 Mar.\n"
                  "Ann cannot work before their first day of employment. That is Tue 2 Mar.\n"
                  "> Call in 1 more person from the bank on Mon 1 Mar.\n"
                  "> Do without this: At least 1 of the staff must work Day on Mon 1 Mar.\n");
}

TEST("/roster/people/starter-is-free", rules_do_not_bite_outside_employment) {
  g_autoptr(Board) board = board_of(
      HEAD(3, 21) "'shifts': [" DAY "], 'people': ["
                  "{'id': 'Ann', 'from': '2027-03-15', 'contract_hours': 37.5},"
                  "{'id': 'Bo', 'until': '2027-03-07', 'contract_hours': 37.5}], 'rules': ["
                  "{'kind': 'contract-hours', 'within': 0}, {'kind': 'most-rest-run', 'days': 2},"
                  "{'kind': 'least-shifts', 'shifts': 'any', 'times': 4},"
                  "{'kind': 'together', 'who': {'person': 'Ann'}, 'other': {'person': 'Bo'}}]}");
  g_autoptr(RosterScore) score = solve(board);
  g_assert_cmpuint(score->totals[0].worked, ==, 5);
  g_assert_cmpuint(score->totals[1].worked, ==, 5);
}

TEST("/roster/people/by-hand", only_the_user_gives_study_days) {
  g_autoptr(Board) board =
      board_of(HEAD(3, 3) "'shifts': [" DAY "," STUDY "], 'people': [{'id': 'Ann', 'cells': "
                          "[{'is': 'SD', 'pinned': true}, {'not': ['D'], 'pinned': true}, 'SD']}],"
                          "'rules': [{'kind': 'least-shifts', 'shifts': ['SD'], 'times': 3, "
                          "'span': 'period', 'weight': 1}]}");
  g_autoptr(RosterScore) score = solve(board);
  g_assert_cmpuint(score->totals[0].shifts[2], ==, 1);
}

TEST("/roster/people/by-hand-in-conflict", a_shift_given_by_hand_is_no_pin) {
  g_autoptr(Board) board =
      board_of(HEAD(3, 1) "'shifts': [" DAY "," STUDY "], 'people': [{'id': 'Ann'}],"
                          "'rules': [{'kind': 'least-cover', 'people': 1, 'shifts': ['SD']}]}");
  assert_conflict(board,
                  "At least 1 of the staff must work Study Day on Mon 1 Mar.\n"
                  "Study Day is given only by hand, so Solve cannot add it.\n"
                  "> Pin Study Day for Ann on Mon 1 Mar.\n"
                  "> Let Solve give out Study Day.\n"
                  "> Do without this: At least 1 of the staff must work Study Day every day.\n");
}

#define AMY(version)                                                                               \
  HEAD(version, 7)                                                                                 \
  "'shifts': [" DAY "], 'people': [{'id': 'Amy', 'contract_hours': 37.5}],"                        \
  "'rules': [{'kind': 'contract-hours', 'within': 4}," LEAVE("Amy", "01", "05", "") "]}"

TEST("/roster/people/week-of-leave", a_week_of_leave_meets_the_contract) {
  g_autoptr(Board) board = board_of(AMY(3));
  g_autoptr(RosterScore) score = solve(board);
  g_assert_cmpint(score->totals[0].credited, ==, 2250);
  g_assert_cmpuint(score->totals[0].worked, ==, 0);
}

TEST("/roster/people/part-timer", leave_goes_by_usual_days) {
  g_autoptr(Board) board = board_of(
      HEAD(3, 7) "'shifts': [" DAY "],"
                 "'people': [{'id': 'Grace', 'contract_hours': 23, 'usual_days': ['mon', 'tue']}], "
                 "'rules': ["
                 "{'kind': 'contract-hours', 'within': 4}, {'kind': 'shift-off', 'shifts': 'any',"
                 " 'when': {'weekdays': ['wed', 'thu', 'fri', 'sat', 'sun']}}," LEAVE(
                     "Grace", "01", "02", "") "]}");
  g_autoptr(RosterScore) score = solve(board);
  g_assert_cmpint(score->totals[0].credited, ==, 1380);
}

TEST("/roster/people/next-period", balance_and_leave_are_carried) {
  g_autoptr(Board) board = board_of(
      HEAD(3, 7) "'shifts': [" DAY "], 'people': [{'id': 'Amy', 'contract_hours': 37.5, 'rate': 20,"
                 "'carried': {'balance_hours': -2, 'leave_hours': 10}, 'cells': ['', '', 'D', "
                 "'', '', '', '']}],"
                 "'rules': [{'kind': 'contract-hours', 'within': 0}," LEAVE(
                     "Amy", "01", "01",
                     ", 'type': 'Annual leave'") "," LEAVE("Amy", "02", "02",
                                                           ", 'type': 'Study', 'hours': "
                                                           "6") ","
                                                                "{'kind': 'absence', "
                                                                "'who': {'person': "
                                                                "'Amy'}, 'when': "
                                                                "{'from': '2027-03-05', "
                                                                "'to': '2027-03-05'}}]}");
  g_autoptr(RosterScore) score = score_of(board);
  g_assert_cmpint(score->totals[0].pay, ==, 15000);
  g_autofree char *asked = roster_part_particulars(board, 0);
  g_assert_cmpstr(asked, ==,
                  "That is from 18.5 hours to 26 hours. It allows for leave that counts as "
                  "13.5 hours. It makes up 2 hours owed from before.");
  g_autoptr(Roster) next = roster_next_period(roster_of(board->document), 7);
  g_assert_cmpint(roster_person(next, 0)->carried.balance, ==, -660);
  g_assert_cmpint(roster_person(next, 0)->carried.leave, ==, 1050);
}

TEST("/roster/people/upgrade", what_would_change_is_told) {
  g_autoptr(Board) board = board_of(AMY(1));
  g_auto(GStrv) changes = roster_upgrade_changes(roster_of(board->document));
  g_autofree char *text = g_strjoinv("\n", changes);
  g_assert_cmpstr(
      text, ==,
      "With leave counted by usual working days, Amy has 0 hours to work instead of 10 hours 42 "
      "minutes.\n"
      "This counts the hours of leave and absence differently: Everyone must work their "
      "contracted hours in the period, give or take 4 hours.");
}

#define NIGHTS(people, rules)                                                                      \
  HEAD(3, 28)                                                                                      \
  "'shifts': [" DAY "," NIGHT "], 'people': [" people "], 'rules': ["                              \
  "{'kind': 'ideal-cover', 'people': 1, 'shifts': ['N']},"                                         \
  "{'kind': 'fair-shifts', 'shifts': ['N'], 'within': 0}" rules "]}"

static void assert_nights(const char *text, const char *expected) {
  g_autoptr(Board) board = board_of(text);
  g_autoptr(RosterScore) score = solve(board);
  g_autoptr(GString) found = g_string_new(NULL);
  for (guint row = 0; row < board->document->rows; row++)
    g_string_append_printf(found, "%u ", score->totals[row].shifts[2]);
  g_assert_cmpstr(found->str, ==, expected);
}

TEST("/roster/people/fair-by-presence", shares_go_by_days_there_and_able) {
  assert_nights(NIGHTS("{'id': 'Ann'}, {'id': 'Bo'}, {'id': 'Cy'}, {'id': 'Di'}",
                       "," LEAVE("Ann", "01", "14", "")),
                "4 8 8 8 ");
  assert_nights(NIGHTS("{'id': 'Ann'}, {'id': 'Bo'}, {'id': 'Cy'}, {'id': 'Di', 'bank': true}",
                       ", {'kind': 'bank-last'}, {'kind': 'shift-off', 'who': {'person': 'Ann'}, "
                       "'shifts': ['N']}"),
                "0 14 14 0 ");
}

TEST("/roster/people/fair-to-a-starter", a_starter_has_nothing_to_catch_up) {
  assert_nights(NIGHTS("{'id': 'Ann', 'from': '2027-03-01'},"
                       "{'id': 'Bo', 'carried': {'shifts': {'N': 50}}},"
                       "{'id': 'Cy', 'carried': {'shifts': {'N': 52}}},"
                       "{'id': 'Di', 'carried': {'shifts': {'N': 48}}}",
                       ""),
                "7 7 5 9 ");
}

#define POST_COVER(post) "{'kind': 'least-cover', 'people': 1, 'shifts': ['D'], 'post': '" post "'}"
#define CAFE(people)                                                                               \
  HEAD(3, 1)                                                                                       \
  "'shifts': [" DAY "], 'posts': [{'id': 'Barista'}, {'id': 'Till'},"                              \
  "{'id': 'Kitchen', 'who': {'skill': 'Cook'}}], 'people': [" people                               \
  "], 'rules': [" POST_COVER("Barista") "," POST_COVER("Till") "," POST_COVER("Kitchen") "]}"

TEST("/roster/people/one-post", nobody_is_counted_three_times) {
  g_autoptr(Board) board = board_of(CAFE("{'id': 'Kai', 'skills': ['Cook'], 'cells': ['D@Till']}"));
  g_autoptr(RosterScore) score = score_of(board);
  g_assert_cmpuint(score->broken->len, ==, 2);
}

TEST("/roster/people/repair-posts", each_empty_post_is_a_gap) {
  g_autoptr(Board) board = board_of(CAFE("{'id': 'Kai', 'skills': ['Cook'], 'cells': "
                                         "['D@Kitchen']}, {'id': 'Fin', 'cells': ['D@Till']},"
                                         "{'id': 'Lu', 'cells': ['D@Barista']}, {'id': 'Mo', "
                                         "'cells': ['']}, {'id': 'Ny', 'cells': ['']}"));
  g_autofree HnValue *values = document_marked_values(board->document);
  Mark marks[5];
  for (guint cell = 0; cell < G_N_ELEMENTS(marks); cell++)
    marks[cell] = mark_of(values[cell], MARK_BY_SOLVER);
  const RosterAbsence absences[] = {{0, 0, 0}, {1, 0, 0}};
  RosterRepairRequest request = {absences, 2, .max_changes = 5, .best_only = TRUE};
  g_autoptr(RosterRepairs) repairs = roster_repair(board, marks, &request, &(HnOptions){0}, NULL);
  g_assert_cmpuint(repairs->lost, ==, 2);
  g_assert_cmpstr(((RosterRepair *)repairs->repairs->pdata[0])->text, ==,
                  "3 changes leave 1 gap in the cover. Day as Kitchen on Mon 1 Mar has nobody.");
}

TEST("/roster/people/findings", mentors_bank_and_pay_say_what_is_wrong) {
  g_autoptr(Board) board = board_of(HEAD(
      3, 3) "'shifts': [" DAY "], 'people': [{'id': 'Ann', 'rate': 12.5, 'cells': ['D', 'D', 'D']},"
            "{'id': 'Bo', 'groups': ['Mentors'], 'bank': true, 'rate': 30, 'cells': ['D', '', "
            "'']}], 'rules': ["
            "{'kind': 'with-mentor', 'who': {'person': 'Ann'}, 'percent': 40, 'mentors': {'group': "
            "'Mentors'}},"
            "{'kind': 'bank-last'}, {'kind': 'most-pay', 'amount': 500, 'span': 'period'}]}");
  assert_broken(board, "Ann has a mentor for 1 of 3 shifts, and needs one for 2.\n"
                       "Bo is called in from the bank for 1 shift.\n"
                       "The pay of the staff from Mon 1 Mar to Wed 3 Mar comes to 506.25, and the "
                       "most is 500.\n");
}

TEST("/roster/people/budget-mend", a_mend_finds_the_budget_that_will_do) {
  g_autoptr(Board) board =
      board_of(HEAD(3, 1) "'shifts': [" DAY "], 'people': [{'id': 'Ann', 'rate': 20}], 'rules': ["
                          "{'kind': 'least-cover', 'people': 1, 'shifts': ['D']}, {'kind': "
                          "'most-pay', 'amount': 120, 'span': 'period'}]}");
  assert_conflict(
      board, "At least 1 of the staff must work Day on Mon 1 Mar.\n"
             "The pay of the staff may come to at most 120 in the period.\n"
             "> Do without this: At least 1 of the staff must work Day every day.\n"
             "> Change 120 to 150: The pay of the staff may come to at most 150 in the period.\n");
}

TEST("/roster/people/half-day", half_a_day_of_leave_leaves_the_rest) {
  g_autoptr(Board) board = board_of(
      HEAD(3, 7) "'shifts': [" DAY "], 'people': [{'id': 'Amy', 'contract_hours': 40}], 'rules': ["
                 "{'kind': 'leave', 'who': {'person': 'Amy'}, 'when': {'dates': ['2027-03-02'], "
                 "'start': '09:00', 'end': '13:00'}}]}");
  const Roster *roster = roster_of(board->document);
  g_assert_null(roster_leave_at(roster, 0, 1));
  g_assert_cmpint(roster_hours(roster, 0, 0, 6).credited, ==, 240);
}

TEST("/roster/people/past-leave", leave_is_kept_while_a_week_reaches_it) {
  g_autoptr(Board) board =
      board_of(HEAD(3, 10) "'shifts': [" DAY
                           "], 'people': [{'id': 'Amy', 'contract_hours': 37.5}], 'rules': ["
                           "{'kind': 'contract-hours', 'within': 0, 'span': 'week'}," LEAVE(
                               "Amy", "01", "05", "") "," LEAVE("Amy", "08", "09", "") "]}");
  g_autoptr(Roster) next = roster_next_period(roster_of(board->document), 10);
  g_assert_cmpuint(next->rules->len, ==, 2);
  g_assert_cmpint(roster_hours(next, 0, -3, 3).credited, ==, 900);
}

/* The plain readings. */

static guint below(GRand *random, guint bound) {
  return (guint)g_rand_int_range(random, 0, (gint)bound);
}

static gint64 price(const RosterRule *rule, gint64 excess, gint64 unit) {
  return excess > 0 ? (excess + unit - 1) / unit * MAX(rule->weight, 1) : 0;
}

static gboolean employs(const Roster *roster, const RosterPerson *person, gint column) {
  GDate date = roster_date(roster, column);
  return !(g_date_valid(&person->from) && g_date_compare(&date, &person->from) < 0) &&
         !(g_date_valid(&person->until) && g_date_compare(&date, &person->until) > 0);
}

static void vary_mentor(GRand *random, Roster *roster, RosterRule *rule) {
  rule->numbers[0] = below(random, 4) ? 1 + below(random, 60) : 100;
  if (below(random, 2))
    roster_who_set(&rule->who, ROSTER_WHO_PERSON, roster_person(roster, 0)->id);
  if (below(random, 2))
    roster_who_set(&rule->other, ROSTER_WHO_PERSON, roster_person(roster, 1)->id);
}

static gint64 cost_of_mentor(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  guint rows = roster->document.rows, columns = roster->document.columns;
  gint64 cost = 0;
  for (guint row = 0; row < rows; row++) {
    gint64 worked = 0, mentored = 0;
    for (guint column = 0; column < columns; column++) {
      HnDomain own = roster_shifts_of(roster, ROSTER_ANYONE, grid[row * columns + column]),
               theirs = 0;
      for (guint other = 0; other < rows; other++)
        if (other != row && roster_who_includes(roster, &rule->other, other))
          theirs |= roster_shifts_of(roster, ROSTER_ANYONE, grid[other * columns + column]);
      worked += hn_domain_size(own & ROSTER_ANY_SHIFT);
      mentored += hn_domain_size(own & theirs & ROSTER_ANY_SHIFT);
    }
    if (roster_who_includes(roster, &rule->who, row))
      cost += price(rule, worked * rule->numbers[0] - mentored * 100, 100);
  }
  return cost;
}

PLAIN_TEST(with_mentor, "with-mentor", vary_mentor, cost_of_mentor)

static void vary_bank(GRand *random, Roster *roster, RosterRule *rule) {
  roster_person(roster, 0)->bank = below(random, 2);
}

static gint64 cost_of_bank(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  gint64 shifts = 0;
  for (guint cell = 0; cell < document_n_cells(&roster->document); cell++)
    if (roster_person(roster, cell / roster->document.columns)->bank)
      shifts += roster_duty(roster, ROSTER_ANYONE, grid[cell])->n_turns;
  return price(rule, shifts, 1);
}

PLAIN_TEST(bank_last, "bank-last", vary_bank, cost_of_bank)

/* Two shifts in a day, each in a post at one of two sites or at none. */
static void vary_sites(GRand *random, Roster *roster, RosterRule *rule) {
  static const char *const sites[] = {"North", "South", NULL};
  while (roster->shifts->len < 2)
    roster_add_shift(roster, NULL, "Extra", ROSTER_NO_TIME, 60);
  roster_add_combination(roster, hn_domain_of(1) | hn_domain_of(2));
  roster_add_post(roster, NULL, "Desk", hn_domain_of(1));
  roster_add_post(roster, NULL, "Floor", hn_domain_of(2));
  for (guint post = 1; post <= roster->posts->len; post++) {
    g_free(roster_post(roster, post)->site);
    roster_post(roster, post)->site = g_strdup(sites[below(random, G_N_ELEMENTS(sites))]);
  }
}

static gint64 cost_of_sites(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  gint64 days = 0;
  for (guint cell = 0; cell < document_n_cells(&roster->document); cell++) {
    guint row = cell / roster->document.columns;
    g_autoptr(GHashTable) sites = g_hash_table_new(g_str_hash, g_str_equal);
    EACH_TURN (roster, row, grid[cell], turn)
      if (turn->post != ROSTER_NO_POST && roster_post(roster, turn->post)->site != NULL)
        g_hash_table_add(sites, roster_post(roster, turn->post)->site);
    days += roster_who_includes(roster, &rule->who, row) && g_hash_table_size(sites) > 1;
  }
  return days * MAX(rule->weight, 1);
}

PLAIN_TEST(one_site, "one-site", vary_sites, cost_of_sites)

static void vary_pay(GRand *random, Roster *roster, RosterRule *rule) {
  rule->numbers[0] = below(random, 300000);
  rule->span.type = below(random, 2) ? ROSTER_SPAN_PERIOD : ROSTER_SPAN_WEEK;
}

static gint64 cost_of_pay(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  gint columns = (gint)roster->document.columns;
  gboolean weekly = rule->span.type == ROSTER_SPAN_WEEK;
  gint length = weekly ? 7 : columns;
  gint64 cost = 0;
  for (gint first = weekly ? -(gint)roster_day_of_week(roster, 0) : 0; first < columns;
       first += length) {
    gint64 past = 0, present = 0;
    for (guint row = 0; row < roster->document.rows; row++) {
      const RosterPerson *person = roster_person(roster, row);
      gint known = (gint)person->history->len;
      for (gint day = MAX(first, -known); day < MIN(first + length, columns); day++) {
        HnValue value =
            day < 0 ? person->history->data[known + day] : grid[(gint)row * columns + day];
        *(day < 0 ? &past : &present) +=
            (gint64)person->rate * roster_minutes_worked(roster, ROSTER_ANYONE, day, value);
      }
    }
    cost += price(rule, present - MAX(rule->numbers[0] * 60LL - past, 0), 6000);
  }
  return cost;
}

PLAIN_TEST(most_pay, "most-pay", vary_pay, cost_of_pay)

/* The first person gets some leave, which is then the roster's only other rule. */
static void add_leave(GRand *random, Roster *roster) {
  g_auto(RosterRule) leave;
  roster_rule_init(&leave, roster, roster_rule_kind("leave"));
  leave.when.first = (gint)below(random, 4);
  leave.when.last = leave.when.first + (gint)below(random, 4);
  leave.numbers[0] = below(random, 2) ? ROSTER_NOT_GIVEN : 60 * below(random, 9);
  roster_add_rule(roster, &leave);
}

static gboolean is_on_leave(const Roster *roster, guint row, gint column) {
  const RosterWhen *when = &roster_rule(roster, 0)->when;
  return row == 0 && column >= when->first && column <= when->last;
}

static void vary_contract(GRand *random, Roster *roster, RosterRule *rule) {
  add_leave(random, roster);
  rule->numbers[0] = 60 * below(random, 120);
  for (guint row = 0; row < roster->document.rows; row++)
    roster_person(roster, row)->carried.balance = 60 * ((gint64)below(random, 41) - 20);
}

static gint64 cost_of_contract(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  gint columns = (gint)roster->document.columns;
  gint64 cost = 0, each = roster_rule(roster, 0)->numbers[0], within = rule->numbers[0];
  for (guint row = 0; row < roster->document.rows; row++) {
    const RosterPerson *person = roster_person(roster, row);
    gint64 worked = 0, employed = 0, away = 0, usual = 0, contract = person->contract;
    for (gint day = 0; day < columns; day++) {
      worked += roster_minutes_worked(roster, ROSTER_ANYONE, day, grid[(gint)row * columns + day]);
      employed += employs(roster, person, day);
      if (employs(roster, person, day) && is_on_leave(roster, row, day)) {
        away++;
        usual += person->usual_days >> roster_weekday(roster, day) & 1;
      }
    }
    gint64 credit = each != ROSTER_NOT_GIVEN
                        ? away * each
                        : usual * contract / hn_domain_size(person->usual_days);
    gint64 asked = contract * employed / 7 - credit - person->carried.balance;
    if (contract != 0 && employed != 0)
      cost += price(rule, worked - MAX(asked + within, 0), 60) +
              price(rule, asked - within - worked, 60);
  }
  return cost;
}

PLAIN_TEST(current_contract, "contract-hours", vary_contract, cost_of_contract)

static void vary_share(GRand *random, Roster *roster, RosterRule *rule) {
  add_leave(random, roster);
  rule->shifts = hn_domain_of(roster_find_shift(roster, "E"));
  rule->post = roster->posts->len > 0 && below(random, 2) ? g_strdup("p") : NULL;
  for (guint i = 0; i < 3; i++)
    rule->numbers[i] = 1 + below(random, 3);
  for (guint row = 0; row < roster->document.rows; row++) {
    RosterPerson *person = roster_person(roster, row);
    person->carried = (RosterCarried){0};
    person->contract = 600 * (1 + below(random, 4));
  }
  roster_person(roster, 0)->bank = roster_person(roster, 0)->supernumerary = FALSE;
}

static gint64 cost_of_share(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  gint columns = (gint)roster->document.columns;
  gint64 claims[3] = {0}, own[3] = {0}, claimed = 0, all = 0, cost = 0;
  for (guint row = 0; row < G_N_ELEMENTS(claims); row++) {
    const RosterPerson *person = roster_person(roster, row);
    for (gint day = 0; day < columns && !person->bank && !person->supernumerary; day++) {
      guint weight = MAX(roster->weekend >> roster_weekday(roster, day) & 1 ? rule->numbers[1] : 1,
                         roster_holiday(roster, day) != NULL ? rule->numbers[2] : 1);
      own[row] +=
          weight * roster_count_turns(roster, ROSTER_ANYONE, grid[(gint)row * columns + day],
                                      rule->shifts, rule->post != NULL);
      if (employs(roster, person, day) && !is_on_leave(roster, row, day))
        claims[row] += person->contract;
    }
    claimed += claims[row];
    all += claims[row] != 0 ? own[row] : 0;
  }
  for (guint row = 0; row < G_N_ELEMENTS(claims); row++)
    if (claims[row] != 0)
      cost += price(rule, ABS(own[row] * claimed - claims[row] * all) - rule->numbers[0] * claimed,
                    claimed);
  return cost;
}

PLAIN_TEST(current_share, "fair-shifts", vary_share, cost_of_share)
