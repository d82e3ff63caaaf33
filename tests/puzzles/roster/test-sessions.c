/* A practice that works in sessions at two sites, and closes. */
#include "puzzles/board/simplify.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/words/words.h"
#include "tests/puzzles/roster/plain.h"

static guint below(GRand *random, guint bound) {
  return (guint)g_rand_int_range(random, 0, (gint)bound);
}

/* Single quotes stand for double ones. It starts on a Friday. */
static Roster *practice(guint days, const char *people, const char *rules) {
  g_autofree char *json = g_strdup_printf(
      "{'format': 'hence-roster', 'version': 3, 'start': '2027-03-05', 'days': %u, 'shifts': ["
      "{'id': 'AM', 'name': 'Morning', 'start': '08:30', 'end': '13:00'},"
      "{'id': 'PM', 'name': 'Afternoon', 'start': '14:00', 'end': '18:30'}],"
      "'posts': [{'id': 'D', 'name': 'Duty', 'site': 'High St'},"
      "{'id': 'H', 'name': 'High St', 'site': 'High St'},"
      "{'id': 'B', 'name': 'Branch', 'site': 'Branch'}],"
      "'combinations': [['AM', 'PM']], 'people': [%s], 'rules': [%s]}",
      days, people, rules);
  g_autoptr(GError) error = NULL;
  Roster *roster = roster_from_text("x.roster", g_strdelimit(json, "'", '"'), &error);
  g_assert_no_error(error);
  return roster;
}

static void assert_broken(guint days, const char *people, const char *rules, const char *expected) {
  g_autoptr(Roster) roster = practice(days, people, rules);
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  g_autofree HnDomain *domains = board_known(board, roster->document.marks);
  g_autoptr(RosterScore) score = roster_score(board, domains);
  g_autoptr(GString) found = g_string_new(NULL);
  for (guint i = 0; i < score->broken->len; i++) {
    g_autofree char *item = roster_item_text(board, &g_array_index(score->broken, RosterItem, i));
    g_string_append_printf(found, "%s\n", item);
  }
  g_assert_cmpstr(found->str, ==, expected);
}

#define PAIR(kind) "{'kind': '" kind "', 'who': {'person': 'Tom'}, 'other': {'person': 'Pat'}}"

TEST("/roster/sessions/together", together_is_at_one_site) {
  const char *people = "{'id': 'Tom', 'cells': ['AM@B', 'AM@H', 'AM']},"
                       "{'id': 'Pat', 'cells': ['AM@H', 'AM@D', 'AM@B']}";
  assert_broken(3, people,
                "{'kind': 'with-mentor', 'who': {'person': 'Tom'}, 'percent': 100, 'mentors': "
                "{'person': 'Pat'}}",
                "Tom has a mentor for 2 of 3 shifts, and needs one for 3.\n");
  assert_broken(3, people, PAIR("together"),
                "Tom and Pat do not have the same shift at the same site on Fri 5 Mar.\n");
  assert_broken(3, people, PAIR("apart"),
                "Tom and Pat work together on Sat 6 Mar.\n"
                "Tom and Pat work together on Sun 7 Mar.\n");
}

TEST("/roster/sessions/findings", each_rule_says_what_is_wrong) {
  assert_broken(2, "{'id': 'Tom', 'cells': ['AM+PM@B', 'AM@D']}",
                "{'kind': 'closed', 'shifts': 'any', 'when': {'weekdays': ['sat']}},"
                "{'kind': 'closed', 'shifts': ['PM'], 'post': 'B'},"
                "{'kind': 'in-post', 'shifts': 'any'}, {'kind': 'whole-days', 'shifts': ['PM']},"
                "{'kind': 'no-spare-post', 'post': 'D'}",
                "Someone works on Sat 6 Mar, which is a closed day.\n"
                "Someone works Afternoon at Branch on Fri 5 Mar, when it is closed.\n"
                "Tom has a shift with no post on Fri 5 Mar.\n"
                "The post Duty on Sat 6 Mar is held by 1, and the cover asks for 0.\n");
}

TEST("/roster/sessions/half-days", a_half_day_is_no_fault_where_there_is_no_other_half) {
  assert_broken(3, "{'id': 'Tom', 'cells': ['AM', 'AM', 'AM']}",
                "{'kind': 'whole-days', 'shifts': 'any'},"
                "{'kind': 'shift-off', 'shifts': ['PM'], 'when': {'weekdays': ['fri']}},"
                "{'kind': 'leave', 'who': {'person': 'Tom'}, 'when': {'dates': ['2027-03-06'], "
                "'start': '14:00', 'end': '19:00'}}",
                "Tom works only part of the day on Sun 7 Mar.\n");
}

TEST("/roster/sessions/words", a_site_is_named_once_and_each_session_counts) {
  g_autoptr(Roster) roster =
      practice(1, "{'id': 'Tom', 'cells': ['AM@D+PM@H']}",
               "{'kind': 'least-cover', 'people': 1, 'shifts': 'any', 'post': 'B'}");
  g_autofree HnValue *values = document_marked_values(&roster->document);
  g_assert_cmpstr(roster_duty_name(roster, 0, values[0]), ==,
                  "Morning as Duty + Afternoon at High St");
  g_autofree char *job = roster_post_label(roster, 1), *site = roster_post_label(roster, 3);
  g_assert_cmpstr(job, ==, "Duty · High St");
  g_assert_cmpstr(site, ==, "Branch");
  g_autofree char *cover = roster_rule_sentence(roster, roster_rule(roster, 0));
  g_assert_cmpstr(cover, ==,
                  "At least 1 of the staff must work any shift at Branch every day. That is in "
                  "all, not on each shift.");
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  g_autoptr(RosterScore) score = roster_score_values(board, values);
  g_assert_cmpuint(score->totals[0].turns, ==, 2);
}

/* Tom's turn can only go after Pat's have, or the shares would be too uneven. */
TEST("/roster/sessions/thinning", a_needless_job_gives_way_to_its_site) {
  g_autoptr(Roster) roster =
      practice(4,
               "{'id': 'Tom', 'cells': ['AM@D', 'AM@H', 'AM@H', 'AM@B']},"
               "{'id': 'Pat', 'cells': ['AM@H', 'AM@D', 'AM@D', 'AM@D']}",
               "{'kind': 'in-post', 'shifts': 'any'},"
               "{'kind': 'fair-shifts', 'shifts': 'any', 'post': 'D', 'within': 1, 'weight': 10}");
  g_autoptr(Board) board = board_new(&roster->document, NULL);
  g_autofree HnDomain *domains = board_pinned(board, roster->document.marks);
  g_autofree HnValue *values = document_marked_values(&roster->document);
  board_simplify(board, domains, &(HnResult){.values = values});
  for (guint cell = 0; cell < 8; cell++)
    g_assert_cmpstr(roster_cell_code(roster, cell / 4, values[cell]), ==, "AM@H");
}

/* The plain readings. Two shifts in a day, and three posts with any sites. */

static void vary_practice(GRand *random, Roster *roster, RosterRule *rule) {
  static const char *const sites[] = {"North", "South", NULL};
  while (roster->shifts->len < 2)
    roster_add_shift(roster, NULL, "Extra", ROSTER_NO_TIME, 60);
  roster_add_combination(roster, hn_domain_of(1) | hn_domain_of(2));
  roster_add_post(roster, NULL, "Desk", hn_domain_of(1));
  roster_add_post(roster, NULL, "Floor", hn_domain_of(1) | hn_domain_of(2));
  for (guint post = 1; post <= roster->posts->len; post++) {
    g_free(roster_post(roster, post)->site);
    roster_post(roster, post)->site = g_strdup(sites[below(random, G_N_ELEMENTS(sites))]);
  }
  if (rule->shifts != 0 && below(random, 2))
    rule->shifts = hn_domain_of(1) | (below(random, 2) ? hn_domain_of(2) : 0);
}

static gboolean is_session(const Roster *roster, HnValue shift) {
  return !roster_shift(roster, shift)->on_call && !roster_shift(roster, shift)->by_hand;
}

static gboolean is_meant(const Roster *roster, const RosterRule *rule, HnValue shift) {
  return rule->shifts == ROSTER_ANY_SHIFT ? is_session(roster, shift)
                                          : hn_domain_has(rule->shifts, shift);
}

typedef gboolean (*IsFault)(const Roster *roster, const RosterRule *rule, guint row, gint column,
                            const RosterTurn *turn);

static gint64 cost_of_cells(const Roster *roster, const RosterRule *rule, const HnValue *grid,
                            IsFault is_fault) {
  guint columns = roster->document.columns;
  gint64 days = 0;
  for (guint cell = 0; cell < document_n_cells(&roster->document); cell++) {
    gboolean any = FALSE;
    EACH_TURN (roster, cell / columns, grid[cell], turn)
      any |= is_meant(roster, rule, turn->shift) &&
             is_fault(roster, rule, cell / columns, (gint)(cell % columns), turn);
    days += any;
  }
  return days * MAX(rule->weight, 1);
}

static void vary_closed(GRand *random, Roster *roster, RosterRule *rule) {
  vary_practice(random, roster, rule);
  rule->when.first = rule->when.last = (gint)below(random, 8);
  if (below(random, 2))
    rule->post = g_strdup(roster_post(roster, roster->posts->len)->id);
}

static gboolean is_closed(const Roster *roster, const RosterRule *rule, guint row, gint column,
                          const RosterTurn *turn) {
  return column == rule->when.first && (rule->post == NULL || turn->post == roster->posts->len);
}

static gint64 cost_of_closed(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  return cost_of_cells(roster, rule, grid, is_closed);
}

PLAIN_TEST(closed_days, "closed", vary_closed, cost_of_closed)

/* One person's row is met more often than three. */
static void vary_one_row(GRand *random, Roster *roster, RosterRule *rule) {
  vary_practice(random, roster, rule);
  roster_who_set(&rule->who, ROSTER_WHO_PERSON, roster_person(roster, 0)->id);
}

static gboolean lacks_post(const Roster *roster, const RosterRule *rule, guint row, gint column,
                           const RosterTurn *turn) {
  for (guint post = 1; row == 0 && turn->post == ROSTER_NO_POST && post <= roster->posts->len;
       post++)
    if (hn_domain_has(roster_post(roster, post)->shifts, turn->shift) &&
        roster_who_includes(roster, &roster_post(roster, post)->who, row))
      return TRUE;
  return FALSE;
}

static gint64 cost_of_in_post(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  return cost_of_cells(roster, rule, grid, lacks_post);
}

PLAIN_TEST(in_post, "in-post", vary_one_row, cost_of_in_post)

static gint64 cost_of_whole_days(const Roster *roster, const RosterRule *rule,
                                 const HnValue *grid) {
  HnDomain named = 0, sessions = 0;
  EACH_SHIFT (roster, shift) {
    named |= is_meant(roster, rule, shift) ? hn_domain_of(shift) : 0;
    sessions |= is_session(roster, shift) ? hn_domain_of(shift) : 0;
  }
  gint64 days = 0;
  for (guint column = 0; column < roster->document.columns; column++) {
    HnDomain own = roster_shifts_of(roster, 0, grid[column]), addable = 0;
    for (guint i = 0; i < roster->combinations->len; i++)
      if ((own & ~g_array_index(roster->combinations, HnDomain, i)) == 0)
        addable |= g_array_index(roster->combinations, HnDomain, i) & ~own;
    days += (own & named) != 0 && (addable & (hn_domain_size(named) > 1 ? named : sessions)) != 0;
  }
  return days * MAX(rule->weight, 1);
}

PLAIN_TEST(whole_days, "whole-days", vary_one_row, cost_of_whole_days)

static void vary_spare(GRand *random, Roster *roster, RosterRule *rule) {
  vary_practice(random, roster, rule);
  rule->post = g_strdup(roster_post(roster, roster->posts->len)->id);
  g_auto(RosterRule) cover;
  roster_rule_init(&cover, roster, roster_rule_kind("least-cover"));
  cover.post = g_strdup(rule->post);
  cover.shifts = below(random, 2) ? ROSTER_ANY_SHIFT : hn_domain_of(1);
  cover.numbers[0] = 1 + below(random, 2);
  cover.when.first = (gint)below(random, 3);
  roster_add_rule(roster, &cover);
}

static gint64 cost_of_spare(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  const RosterRule *cover = roster_rule(roster, roster->rules->len - 2);
  guint columns = roster->document.columns;
  gint64 spare = 0;
  for (guint column = 0; column < columns; column++) {
    EACH_SHIFT (roster, shift) {
      gint64 held = 0;
      for (guint row = 0; row < roster->document.rows; row++)
        EACH_TURN (roster, row, grid[row * columns + column], turn)
          held += turn->shift == shift && turn->post == roster->posts->len;
      gboolean is_asked = (gint)column >= cover->when.first && hn_domain_has(cover->shifts, shift);
      spare += MAX(held - (is_asked ? cover->numbers[0] : 0), 0);
    }
  }
  return spare * MAX(rule->weight, 1);
}

PLAIN_TEST(no_spare_post, "no-spare-post", vary_spare, cost_of_spare)

/* How many of one cell's turns are beside one of another's. */
static guint count_shared(const Roster *roster, guint row, HnValue value, guint other,
                          HnValue theirs) {
  guint count = 0;
  EACH_TURN (roster, row, value, own) {
    EACH_TURN (roster, other, theirs, turn) {
      const char *here = own->post ? roster_post(roster, own->post)->site : NULL;
      const char *there = turn->post ? roster_post(roster, turn->post)->site : NULL;
      count += own->shift == turn->shift && (!here || !there || g_str_equal(here, there));
    }
  }
  return count;
}

static gint64 cost_of_apart(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  guint columns = roster->document.columns;
  gint64 days = 0;
  for (guint column = 0; column < columns; column++)
    days += count_shared(roster, 0, grid[column], 1, grid[columns + column]) > 0;
  return days * MAX(rule->weight, 1);
}

/* Over weeks, two rows always meet. */
static void vary_briefly(GRand *random, Roster *roster, RosterRule *rule) {
  vary_practice(random, roster, rule);
  GDate start = roster->start;
  roster_set_period(roster, &start, 3);
}

PLAIN_TEST(apart_by_site, "apart", vary_briefly, cost_of_apart)

static void vary_trainee(GRand *random, Roster *roster, RosterRule *rule) {
  vary_one_row(random, roster, rule);
  roster_who_set(&rule->other, ROSTER_WHO_PERSON, roster_person(roster, 1)->id);
  rule->numbers[0] = 1 + below(random, 60);
}

static gint64 cost_of_trainee(const Roster *roster, const RosterRule *rule, const HnValue *grid) {
  guint columns = roster->document.columns;
  gint64 lacking = 0;
  for (guint column = 0; column < columns; column++)
    lacking += (gint64)rule->numbers[0] * roster_duty(roster, 0, grid[column])->n_turns -
               100LL * count_shared(roster, 0, grid[column], 1, grid[columns + column]);
  return (MAX(lacking, 0) + 99) / 100 * MAX(rule->weight, 1);
}

PLAIN_TEST(mentor_by_site, "with-mentor", vary_trainee, cost_of_trainee)
