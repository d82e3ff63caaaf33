/* Repeating patterns, and a fire station of four watches that lives by one. Its crew is made up. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/rotation.h"
#include "puzzles/roster/solve/repair.h"
#include "puzzles/roster/solve/swaps.h"
#include "puzzles/roster/views/grades.h"
#include "puzzles/roster/words/words.h"
#include "tests/puzzles/roster/plain.h"

#define TOUR "DDNN----"
#define DAYS 31
#define CREW 3 /* of a watch, the officer first */
#define FIRST_AWAY 8
#define LAST_AWAY 11
#define NO_PATTERN G_MAXUINT

static const char *const watches[] = {"Red", "Blue", "Green", "White"};

static guint below(GRand *random, guint limit) {
  return (guint)g_rand_int_range(random, 0, (gint)limit);
}

static void add_cover(Roster *roster, HnValue shift, guint people, const char *skill) {
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, roster_rule_kind("least-cover"));
  roster_who_set(&rule.who, skill != NULL ? ROSTER_WHO_SKILL : ROSTER_WHO_EVERYONE, skill);
  rule.shifts = hn_domain_of(shift);
  rule.numbers[0] = people;
  roster_add_rule(roster, &rule);
}

static RosterRule *add_leave(Roster *roster, gint first, gint last) {
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, roster_rule_kind("leave"));
  rule.when.first = first;
  rule.when.last = last;
  return roster_add_rule(roster, &rule);
}

/* The first officer has a whole tour of leave. Each watch takes the rule that is suggested. */
static Roster *station_new(guint weight) {
  GDate start = {0};
  g_date_set_dmy(&start, 1, G_DATE_JANUARY, 2027);
  Roster *roster = roster_new(ROSTER_CALENDAR, &start, DAYS);
  roster->version = ROSTER_VERSION;
  roster_add_shift(roster, "D", "Day", 9 * 60, 9 * 60);
  roster_add_shift(roster, "N", "Night", 18 * 60, 15 * 60);
  for (guint row = 0; row < CREW * G_N_ELEMENTS(watches); row++) {
    g_autofree char *name = g_strdup_printf("%s%u", watches[row / CREW], row % CREW + 1);
    RosterPerson *person = roster_add_person(roster, NULL, name);
    person->contract = 42 * 60;
    g_strfreev(person->groups);
    g_strfreev(person->skills);
    person->groups = g_strsplit(watches[row / CREW], ",", -1);
    person->skills = g_strsplit(row % CREW == 0 ? "Officer" : "", ",", -1);
  }
  g_auto(RosterRule) rest;
  roster_rule_init(&rest, roster, roster_rule_kind("rest-hours"));
  rest.numbers[0] = 9 * 60;
  roster_add_rule(roster, &rest);
  EACH_SHIFT (roster, shift) {
    add_cover(roster, shift, CREW, NULL);
    add_cover(roster, shift, 1, "Officer");
  }
  for (guint i = 0; weight != NO_PATTERN && i < G_N_ELEMENTS(watches); i++) {
    g_auto(RosterRule) rule;
    roster_rule_init(&rule, roster, roster_rule_kind("repeating-pattern"));
    roster_suggest_cycle(&rule, roster);
    rule.weight = weight;
    roster_add_rule(roster, &rule);
  }
  add_leave(roster, FIRST_AWAY, LAST_AWAY);
  return roster;
}

static HnValue on_tour(guint row, guint day) {
  char code = TOUR[(day + 8 - 2 * (row / CREW)) % 8];
  return code == 'D' ? 1 : code == 'N' ? 2 : ROSTER_OFF;
}

static Board *board_of(const Roster *roster) {
  g_autoptr(GError) error = NULL;
  Board *board = board_new((Document *)&roster->document, &error);
  g_assert_no_error(error);
  return board;
}

/* With the pattern typed in, and the leave marked over it. */
static Board *typed_station(guint weight, gboolean pinned) {
  g_autoptr(Roster) roster = station_new(weight);
  guint n_cells = document_n_cells(&roster->document);
  g_free(roster->document.marks);
  Mark *marks = roster->document.marks = g_new0(Mark, n_cells);
  for (guint cell = 0; cell < n_cells; cell++) {
    gboolean away = cell >= FIRST_AWAY && cell <= LAST_AWAY;
    marks[cell] = mark_of(away ? ROSTER_OFF : on_tour(cell / DAYS, cell % DAYS), MARK_BY_USER);
    marks[cell].pinned = pinned;
  }
  return board_of(roster);
}

static HnResult *solve(const Board *board) {
  g_autofree HnDomain *domains = board_pinned(board, board->document->marks);
  HnResult *result = hn_optimise(board->model, domains, NULL, &(HnOptions){0}, NULL, NULL);
  g_assert_cmpint(result->status, ==, HN_STATUS_OPTIMAL);
  return result;
}

TEST("/roster/rotation/solve", leave_is_covered_with_the_fewest_departures) {
  g_autoptr(Roster) roster = station_new(10);
  g_autofree char *sentence = roster_rule_sentence(roster, roster_rule(roster, 6));
  g_assert_cmpstr(sentence, ==,
                  "Everyone in Blue should repeat the pattern “Day ×2 → Night ×2 → a day off ×4”, "
                  "counted from Sun 3 Jan, unless away.");
  g_autoptr(Board) board = board_of(roster);
  g_autoptr(HnResult) result = solve(board);
  g_assert_cmpint(result->cost, ==, 40);

  g_autoptr(Roster) solved = roster_with_values(roster, result->values);
  g_autoptr(Roster) next = roster_next_period(solved, 28);
  g_autoptr(Board) next_board = board_of(next);
  g_autoptr(HnResult) later = solve(next_board);
  for (guint cell = 0; cell < document_n_cells(&next->document); cell++)
    g_assert_cmpuint(later->values[cell], ==, on_tour(cell / 28, DAYS + cell % 28));
}

TEST("/roster/rotation/uneven", a_pattern_has_a_fixed_length) {
  g_autoptr(Roster) roster = station_new(10);
  RosterRule *rule = roster_rule(roster, 5);
  const char *const patterns[] = {"", "D{2,3}-", "D+", "(D|N)-", "D{700}-{700}", "D{0}", "X"};
  for (guint i = 0; i < G_N_ELEMENTS(patterns); i++) {
    g_autoptr(GError) error = NULL;
    g_free(rule->pattern);
    rule->pattern = g_strdup(patterns[i]);
    g_assert_false(roster_rule_check(roster, rule, &error));
    g_assert_nonnull(error);
  }
}

TEST("/roster/rotation/leave", leave_counts_the_hours_of_the_pattern) {
  g_autoptr(Roster) plain = station_new(NO_PATTERN), roster = station_new(10);
  g_assert_cmpint(roster_hours(plain, 0, 0, DAYS - 1).credited, ==, 2 * 42 * 60 / 5);
  g_assert_cmpint(roster_hours(roster, 0, 0, DAYS - 1).credited, ==, 48 * 60);
  add_leave(roster, LAST_AWAY + 1, LAST_AWAY + 4); /* the days off after it */
  g_assert_cmpint(roster_leave_taken(roster, 0, 2027), ==, 48 * 60);
  add_leave(roster, 0, 0)->numbers[0] = 60;
  g_assert_cmpint(roster_leave_taken(roster, 0, 2027), ==, 49 * 60);
}

static RosterRepairs *repair(Board *board) {
  RosterRepairRequest request = {&(RosterAbsence){0, FIRST_AWAY, LAST_AWAY}, 1, FIRST_AWAY, 13};
  return roster_repair(board, board->document->marks, &request, &(HnOptions){0}, NULL);
}

TEST("/roster/rotation/repair", gaps_are_made_good_when_the_leave_came_first) {
  const guint weights[] = {NO_PATTERN, 10, ROSTER_MUST};
  for (guint i = 0; i < G_N_ELEMENTS(weights); i++) {
    g_autoptr(Board) board = typed_station(weights[i], FALSE);
    g_autoptr(RosterRepairs) repairs = repair(board);
    const RosterRepair *best = repairs->repairs->pdata[0];
    g_assert_cmpstr(repairs->text, ==, "The absence leaves 4 gaps in the cover.");
    g_assert_cmpstr(best->text, ==, "4 changes keep all the cover.");
    g_assert_true(best->valid);
    g_assert_cmpuint(best->waived.names->len, ==, weights[i] == ROSTER_MUST ? 4 : 0);
    g_assert_cmpint(roster_leave_at(best->repaired, 0, FIRST_AWAY)->kind->away, ==,
                    ROSTER_ON_LEAVE);
  }
  g_autoptr(Board) pinned = typed_station(NO_PATTERN, TRUE);
  g_autoptr(RosterRepairs) repairs = repair(pinned);
  g_assert_nonnull(strstr(repairs->text, "Unpin those who could cover."));
  g_assert_cmpstr(((RosterRepair *)repairs->repairs->pdata[0])->text, ==,
                  "Changing nothing leaves 4 gaps in the cover.");
}

TEST("/roster/rotation/stand-ins", a_day_of_leave_asks_who_can_cover) {
  g_autoptr(Board) board = typed_station(NO_PATTERN, TRUE);
  g_autoptr(RosterSwaps) swaps = roster_find_swaps(
      board, board->document->marks, (RosterSwapRequest){0, FIRST_AWAY, FIRST_AWAY}, NULL, NULL);
  g_assert_cmpstr(swaps->heading, ==, "Who can cover for Red1 on Sat 9 Jan?");
  /* Green have just come off nights, and White are on them. */
  g_assert_cmpuint(swaps->offers->len, ==, CREW);
  g_assert_cmpuint(swaps->refusals->len, ==, 3 * CREW - 1);
  g_assert_cmpstr(((RosterSwap *)swaps->offers->pdata[0])->offer->text, ==,
                  "Blue1 covers Day on Sat 9 Jan.");
  g_assert_cmpstr(((RosterSwap *)swaps->offers->pdata[1])->offer->text, ==,
                  "Blue2 covers Day on Sat 9 Jan. Some of the cover stays short.");
  g_assert_cmpstr(((RosterSwap *)swaps->refusals->pdata[0])->obstacle, ==,
                  "Red2 already works Day on Sat 9 Jan.");

  g_autoptr(RosterRepairs) repairs = repair(board); /* the pins leave it nothing but to waive */
  g_autoptr(Board) waived = board_of(((RosterRepair *)repairs->repairs->pdata[0])->repaired);
  g_autoptr(RosterSwaps) later = roster_find_swaps(
      waived, waived->document->marks, (RosterSwapRequest){0, FIRST_AWAY, FIRST_AWAY}, NULL, NULL);
  g_assert_cmpuint(roster_of(waived->document)->waived->len, ==, 8);
  g_assert_cmpstr(later->text, ==, "3 people can step in.");
}

/* The mend that begins so must give a roster. */
static void assert_mend(const RosterConflict *conflict, const char *start) {
  for (guint i = 0; i < conflict->mends->len; i++) {
    const RosterMend *mend = conflict->mends->pdata[i];
    g_test_message("%s", mend->text);
    if (g_str_has_prefix(mend->text, start)) {
      g_autoptr(Board) board = board_of(mend->mended);
      hn_result_free(solve(board));
      return;
    }
  }
  g_error("No mend begins with %s", start);
}

TEST("/roster/rotation/mends", a_colleague_or_the_bank_covers) {
  const char *bank = "Call in 1 more person from the bank from Sat 9 Jan to Tue 12 Jan. Groups and "
                     "skills needed: Officer.";
  g_autoptr(Board) pinned = typed_station(NO_PATTERN, TRUE);
  g_autoptr(RosterConflict) pins =
      roster_find_conflict(pinned, pinned->document->marks, &(HnOptions){0});
  assert_mend(pins, "Unpin 4 cells, for Solve to fill again:\n• Blue1 ");
  assert_mend(pins, bank);
  g_autoptr(Roster) roster = station_new(ROSTER_MUST);
  g_autoptr(Board) strict = board_of(roster);
  g_autoptr(RosterConflict) musts = roster_find_conflict(strict, NULL, &(HnOptions){0});
  assert_mend(musts,
              "Make 4 exceptions together:\n• Blue1 may depart from their repeating pattern");
  assert_mend(musts, bank);
}

TEST("/roster/rotation/headings", watches_head_the_wall_chart) {
  g_autoptr(Roster) roster = station_new(NO_PATTERN);
  g_assert_true(roster_is_headed_by_group(roster));
  GStrv first = roster_person(roster, 0)->groups;
  roster_person(roster, 0)->groups = roster_person(roster, 2 * CREW)->groups;
  roster_person(roster, 2 * CREW)->groups = first;
  g_assert_false(roster_is_headed_by_group(roster));
  g_autoptr(Roster) graded = roster_copy(roster);
  g_autoptr(Board) board = board_of(roster), paper = roster_headed_board(board, NULL);
  g_assert_true(roster_is_headed_by_group(roster_of(paper->document)));
  roster_person(graded, 0)->grade = g_strdup("Watch Manager");
  g_autoptr(Board) other = board_of(graded), by_grade = roster_headed_board(other, NULL);
  g_assert_false(roster_is_headed_by_group(roster_of(by_grade->document)));
}

/* A pattern is written out day by day: a shift's letter, - for off and . for anything. */
static void vary_cycle(GRand *random, Roster *roster, RosterRule *rule) {
  const char *const patterns[] = {"EE--", "E.-", "-", "..E...-", "."};
  g_free(rule->pattern);
  rule->pattern = g_strdup(patterns[below(random, G_N_ELEMENTS(patterns))]);
  rule->numbers[0] += below(random, 40) - 20;
  if (below(random, 3) == 0)
    rule->when.first = (gint)below(random, 8);
  gint first = (gint)below(random, 6);
  RosterRule *absence = add_leave(roster, first, first + (gint)below(random, 3));
  absence->kind = roster_rule_kind("absence");
}

static gint64 cost_of_cycle(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  gint columns = (gint)roster->document.columns, length = (gint)strlen(rule->pattern);
  const RosterWhen *away = &roster_rule(roster, 0)->when;
  gint64 departures = 0;
  for (guint row = 0; row < roster->document.rows; row++) {
    for (gint column = MAX(rule->when.first, 0); column < columns; column++) {
      gint since = (gint)g_date_get_julian(&roster->start) + column - (gint)rule->numbers[0];
      char given = rule->pattern[(since + 100 * length) % length];
      HnValue value = grid[row * columns + column];
      gboolean kept = given == '.' || (given == '-' && value == ROSTER_OFF);
      EACH_TURN (roster, row, value, turn)
        kept |= *roster_shift(roster, turn->shift)->id == given ||
                roster_shift(roster, turn->shift)->by_hand;
      gboolean is_away = row == 0 && column >= away->first && column <= away->last;
      departures += !kept && !is_away && roster_is_employed(roster, row, column);
    }
  }
  return departures * MAX(rule->weight, 1);
}

PLAIN_TEST(repeating_pattern, "repeating-pattern", vary_cycle, cost_of_cycle)

TEST("/roster/rotation/eve", the_night_before_leave_is_no_departure) {
  g_autoptr(Roster) roster = station_new(10);
  roster_rule(roster, roster->rules->len - 1)->when.first = LAST_AWAY;
  g_autoptr(Board) board = board_of(roster);
  g_autoptr(HnResult) result = solve(board);
  g_assert_cmpuint(result->values[LAST_AWAY - 1], ==, ROSTER_OFF);
  g_assert_cmpint(result->cost, ==, 20); /* for whoever takes the two nights */
}
