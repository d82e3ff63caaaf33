/* A new roster must be one that its owner would accept with no rule added. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/score.h"
#include "puzzles/roster/rules/workplaces.h"
#include "tests/support/test.h"

#define DAYS 28

static Roster *staffed(const char *id, guint people, guint hours) {
  const RosterWorkplace *workplace = roster_workplaces;
  while (!g_str_equal(workplace->id, id))
    workplace++;
  GDate start;
  roster_parse_date("2027-02-01", &start);
  Roster *roster = roster_new_for(workplace, &start, DAYS);
  for (guint row = 0; row < people; row++)
    roster_add_person(roster, NULL, "Someone")->contract = hours * 60;
  roster_fit_to_staff(roster);
  return roster;
}

/* Each shift has nearly as many people every day, and nobody works a lone day. */
static void assert_even(const char *id, guint people, guint hours) {
  g_autoptr(Roster) roster = staffed(id, people, hours);
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  HnOptions options = {.threads = 1, .seed = 1, .limits.work = 3000};
  g_autoptr(HnResult) result = hn_optimise(board->model, NULL, NULL, &options, NULL, NULL);
  g_assert_nonnull(result->values);
  g_autoptr(RosterScore) score = roster_score_values(board, result->values);
  EACH_SHIFT (roster, shift) {
    guint fewest = people, most = 0;
    for (guint day = 0; day < DAYS; day++) {
      guint present = 0;
      for (guint row = 0; row < people; row++)
        present +=
            hn_domain_has(roster_shifts_of(roster, row, result->values[row * DAYS + day]), shift);
      fewest = MIN(fewest, present);
      most = MAX(most, present);
    }
    g_assert_cmpuint(most - fewest, <=, 1);
  }
  for (guint i = 0; i < score->costs->len; i++)
    g_assert_cmpstr(roster_rule(roster, g_array_index(score->costs, RosterItem, i).rule)->id, !=,
                    "least-work-run");
}

TEST("/roster/workplaces/ward", a_ward_is_evenly_staffed) { assert_even("ward", 12, 36); }
TEST("/roster/workplaces/shop", a_shop_is_evenly_staffed) { assert_even("shop", 8, 20); }

TEST("/roster/workplaces/doctors", a_part_time_doctor_works_part_time) {
  g_autoptr(Roster) roster = staffed("doctors", 8, 40);
  roster_person(roster, 0)->contract = 24 * 60;
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  HnOptions options = {.threads = 1, .seed = 1, .limits.work = 3000};
  g_autoptr(HnResult) result = hn_optimise(board->model, NULL, NULL, &options, NULL, NULL);
  g_assert_nonnull(result->values);
  g_autoptr(RosterScore) score = roster_score_values(board, result->values);
  for (guint row = 0; row < roster->people->len; row++)
    g_assert_cmpint(ABS(score->totals[row].minutes - score->totals[row].contract), <=, 24LL * 60);
}

TEST("/roster/workplaces/closed", the_doctors_weekends_are_closed_to_a_new_shift) {
  g_autoptr(Roster) roster = staffed("doctors", 8, 40);
  HnValue added = roster_value_of_shift(roster, roster_add_shift(roster, "PM", NULL, 14 * 60, 240));
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  HnOptions options = {.threads = 1, .seed = 1, .limits.work = 500};
  g_autofree HnDomain *domains = hn_model_open_domains(board->model);
  const guint friday = 4, saturday = 5;
  for (guint column = friday; column <= saturday; column++) {
    domains[column] = hn_domain_of(added);
    g_autoptr(HnResult) result = hn_optimise(board->model, domains, NULL, &options, NULL, NULL);
    g_assert_cmpint(result->values != NULL, ==, column == friday);
  }
}
