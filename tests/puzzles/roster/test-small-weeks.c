/* Small rosters of several days by the hour, against trying every grid; and the café's answers. */
#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/formats/formats.h"
#include "puzzles/roster/law/compliance.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/solve/draft.h"
#include "puzzles/roster/solve/drafted.h"
#include "puzzles/roster/solve/search.h"
#include "tests/puzzles/roster/plain.h"
#include "tests/puzzles/roster/written.h"

#define DAY ROSTER_MAX_QUARTERS
#define ROWS 2
#define FREE_CELLS 6 /* in each row */
#define NO_ROSTER G_MAXINT64

static guint below(GRand *random, guint bound) {
  return (guint)g_rand_int_range(random, 0, (gint)bound);
}

static void vary_slot(GRand *random, const Roster *roster, RosterRule *rule,
                      const RosterSlot *slot) {
  guint *number = roster_slot_field(rule, slot);
  if (slot->type == ROSTER_SLOT_HOURS)
    *number = 15 * (1 + below(random, 4));
  else if (slot->type == ROSTER_SLOT_MONEY)
    *number = 300 * (1 + below(random, 10));
  else if (slot->type == ROSTER_SLOT_DAYS || slot->type == ROSTER_SLOT_TIMES)
    *number = 1 + below(random, 2);
  else if (slot->type == ROSTER_SLOT_SPAN)
    rule->span.type = ROSTER_SPAN_PERIOD;
  else if (slot->type == ROSTER_SLOT_WHO && below(random, 2))
    roster_who_set(&rule->who, ROSTER_WHO_PERSON, roster_person(roster, below(random, ROWS))->id);
}

static void add_some_rule(GRand *random, Roster *roster) {
  static const char *const kinds[] = {
      "least-shift-length", "most-shift-length", "one-shift",      "least-activity-length",
      "one-activity",       "most-hours",        "least-hours",    "most-shifts",
      "least-shifts",       "most-work-run",     "least-rest-run", "whole-weekends",
      "rest-hours",         "unbroken-rest",     "most-pay",       "same-hours",
      "fair-hours",         "shift-off",         "open-and-close", "round-times",
      "while-open"};
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, roster, roster_rule_kind(kinds[below(random, G_N_ELEMENTS(kinds))]));
  for (const RosterSlot *slot = rule.kind->slots; slot->key != NULL; slot++)
    vary_slot(random, roster, &rule, slot);
  if (strstr(rule.kind->id, "rest") != NULL && roster_rule_slot(&rule, ROSTER_SLOT_HOURS) != NULL)
    rule.numbers[0] += 15 * (DAY - roster->open_quarters);
  if (rule.kind == roster_rule_kind("open-and-close"))
    roster_who_set(&rule.who, ROSTER_WHO_PERSON, roster_person(roster, 0)->id);
  rule.weight = below(random, 2) * (1 + below(random, 9));
  roster_add_rule(roster, &rule);
}

/* Two days of three quarter hours, three of two, or six quarters where two days meet round the
 * clock. All else is pinned to time off, and nobody has a break. */
static Roster *small_week(GRand *random, guint *columns) {
  GDate friday;
  roster_parse_date("2027-03-05", &friday);
  guint form = below(random, 3), open = form == 0 ? DAY : 1 + form;
  Roster *roster = roster_new_days(&friday, form == 1 ? 3 : 2, 9 * 60, open);
  roster_add_shift(roster, "T", "Till", ROSTER_NO_TIME, 0);
  roster_add_shift(roster, "K", "Kitchen", ROSTER_NO_TIME, 0);
  for (guint row = 0; row < ROWS; row++) {
    RosterPerson *person = roster_add_person(roster, NULL, "Sam");
    person->rate = 1200 - 400 * row;
    fill_seeded_shifts(random, roster, g_byte_array_set_size(person->history, 7 * DAY)->data, 7);
  }
  for (guint i = 0; i < FREE_CELLS; i++)
    columns[i] = open == DAY ? DAY - FREE_CELLS / 2 + i : i / open * DAY + i % open;
  EACH_SHIFT (roster, shift) {
    g_auto(RosterRule) demand;
    roster_rule_init(&demand, roster, roster_rule_kind("least-demand"));
    demand.shifts = hn_domain_of(shift);
    demand.weight = below(random, 2) * 7;
    for (guint i = 0; i < FREE_CELLS; i++)
      g_array_index(demand.curve, guint, columns[i]) = below(random, 3) == 0;
    if (hn_domain_has(roster_work_values(roster), shift))
      roster_add_rule(roster, &demand);
  }
  for (guint i = 2 + below(random, 4); i > 0; i--)
    add_some_rule(random, roster);
  Document *document = &roster->document;
  document->marks = g_new(Mark, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    document->marks[cell] = (Mark){.excluded = ROSTER_ANY_SHIFT, .pinned = TRUE};
  for (guint i = 0; i < ROWS * FREE_CELLS; i++)
    document->marks[i / FREE_CELLS * document->columns + columns[i % FREE_CELLS]].excluded =
        ROSTER_ANY_SHIFT & ~roster_work_values(roster);
  return roster;
}

typedef struct {
  const Board *board;
  const guint *columns;
  GArray *parts; /* guint: those that count */
  HnValue *grid;
} Enumeration;

/* Of the parts over just this row, or with ROWS of all others. */
static gint64 cost_of_parts(const Enumeration *all, guint row) {
  guint columns = all->board->document->columns;
  gint64 cost = 0;
  for (guint i = 0; i < all->parts->len; i++) {
    const HnRule *rule = hn_model_rule(all->board->model, g_array_index(all->parts, guint, i));
    gboolean is_own =
        rule->n_cells > 0 && rule->cells[0] / columns == rule->cells[rule->n_cells - 1] / columns;
    if ((is_own ? rule->cells[0] / columns : ROWS) != row)
      continue;
    if (!hn_rule_holds(rule, all->grid))
      return NO_ROSTER;
    cost += hn_rule_cost(rule, all->grid);
  }
  return cost;
}

static void put_word(const Enumeration *all, guint row, guint word) {
  for (guint i = 0; i < FREE_CELLS; i++, word /= 3)
    all->grid[row * all->board->document->columns + all->columns[i]] =
        word % 3 != 0 ? 2 + word % 3 : ROSTER_OFF;
}

static gint64 cheapest_of_all(const Board *board, const guint *columns, GArray *parts) {
  enum { WORDS = 3 * 3 * 3 * 3 * 3 * 3 };
  g_autofree HnValue *grid = g_new0(HnValue, document_n_cells(board->document));
  Enumeration all = {board, columns, parts, grid};
  gint64 own[ROWS][WORDS], best = NO_ROSTER;
  for (guint i = 0; i < ROWS * WORDS; i++) {
    put_word(&all, i / WORDS, i % WORDS);
    own[i / WORDS][i % WORDS] = cost_of_parts(&all, i / WORDS);
  }
  for (guint one = 0; one < WORDS; one++) {
    for (guint other = 0; other < WORDS && own[0][one] < best; other++) {
      if (own[1][other] == NO_ROSTER || own[0][one] + own[1][other] >= best)
        continue;
      put_word(&all, 0, one);
      put_word(&all, 1, other);
      gint64 shared = cost_of_parts(&all, ROWS);
      best = shared == NO_ROSTER ? best : MIN(best, own[0][one] + own[1][other] + shared);
    }
  }
  return best;
}

/* Every other day for the first person, with the rest as it is. */
static void check_why(Board *board, const guint *columns, const HnValue *values) {
  const Roster *roster = roster_of_board(board);
  g_autoptr(Roster) filled = roster_with_values(roster, values);
  g_autoptr(RosterDrafted) why =
      roster_why_as_drafted(board, filled->document.marks, columns[0], HN_NO_VALUE, NULL);
  g_assert_cmpint(why->forced, ==, why->alternatives->len == 0);
  for (guint i = 0; i < why->alternatives->len; i++) {
    const RosterOffer *offer = ((const RosterAlternative *)why->alternatives->pdata[i])->offer;
    g_autoptr(Roster) changed = roster_copy(filled);
    roster_make_changes(changed, offer);
    g_autofree HnValue *other = document_marked_values(&changed->document);
    g_assert_true(hn_model_holds(board->model, other) && other[columns[0]] != values[columns[0]]);
  }
  g_autofree HnValue *grid = g_memdup2(values, document_n_cells(board->document));
  guint n_free = MIN(roster->open_quarters, FREE_CELLS / 2);
  HnValue word[FREE_CELLS] = {0};
  while (why->forced && next_word(word, n_free, 3)) {
    for (guint i = 0; i < n_free; i++)
      grid[columns[i]] = word[i] != 0 ? 2 + word[i] : ROSTER_OFF;
    g_assert_false(grid[columns[0]] != values[columns[0]] && hn_model_holds(board->model, grid));
  }
}

/* Returns whether there is a roster. */
static gboolean compare_small_week(guint seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  guint columns[FREE_CELLS];
  g_autoptr(Roster) roster = small_week(random, columns);
  g_autoptr(GError) error = NULL;
  g_autoptr(Board) board = board_new(&roster->document, &error);
  g_assert_no_error(error);
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint part = 0; part < hn_model_n_rules(board->model); part++)
    g_array_append_val(parts, part);
  gint64 best = cheapest_of_all(board, columns, parts);
  g_test_message("seed %u", seed);
  HnOptions options = {.limits.work = 200000};
  g_autoptr(HnResult) result = roster_draft(board, roster->document.marks, 0, &options, NULL, NULL);
  if (best == NO_ROSTER) {
    g_assert_cmpint(result->status, ==, HN_STATUS_NONE);
    options.limits.work = 2000;
    g_autoptr(RosterConflict) conflict =
        roster_explain_none(board, roster->document.marks, &options);
    g_assert_cmpint(cheapest_of_all(board, columns, conflict->found->rules), ==, NO_ROSTER);
    return FALSE;
  }
  g_assert_cmpint(result->status, ==, HN_STATUS_OPTIMAL);
  g_assert_true(hn_model_holds(board->model, result->values));
  g_assert_cmpint(result->cost, ==, best);
  g_assert_true(!result->has_bound || result->bound == best);
  check_why(board, columns, result->values);
  return TRUE;
}

TEST("/roster/small-weeks/enumeration", small_weeks_agree_with_enumeration) {
  guint outcomes[2] = {0};
  for (guint seed = 0; seed < MAX(test_cases(24), 12); seed++)
    outcomes[compare_small_week(seed)]++;
  g_assert_true(outcomes[FALSE] > 0 && outcomes[TRUE] > 0);
}

#define SHOP(people, rules)                                                                        \
  "{'format': 'hence-roster', 'version': 3, 'shape': 'day', 'start': '2027-03-01', 'days': 3, "    \
  "'opens': '09:00', 'closes': '21:00', 'shifts': [{'id': 'T', 'name': 'Till'}, {'id': 'b', "      \
  "'role': 'break'}, {'id': 'l', 'role': 'lunch'}], 'people': [" people "], 'rules': [" rules "]}"
#define TWO "{'id': 'Ann', 'rate': 12}, {'id': 'Bo', 'rate': 10}"
#define ONE_ALL_DAY "{'kind': 'least-cover', 'people': 1, 'shifts': ['T']},"
#define FOR(value, quarters) "{'is': '" value "', 'quarters': " #quarters "}"
#define LATE_THEN_EARLY                                                                            \
  "{'id': 'Ann', 'cells': [" FOR("", 24) "," FOR("T", 24) "," FOR("", 48) "," FOR(                 \
      "T", 16) "," FOR("", 176) "]}"

static void assert_shortage(const char *text, const char *expected) {
  g_autoptr(Board) board = board_of(text);
  g_autoptr(HnResult) result =
      roster_draft(board, NULL, 0, &(HnOptions){.limits.work = 1}, NULL, NULL);
  g_assert_cmpint(result->status, ==, HN_STATUS_NONE);
  g_autoptr(RosterConflict) conflict = roster_find_clashes(board, NULL, NULL);
  g_assert_cmpstr(conflict->text, ==, expected);
}

TEST("/roster/small-weeks/shortages", shortages_are_told_in_days_and_times) {
  assert_shortage(SHOP(TWO, ONE_ALL_DAY "{'kind': 'shift-off', 'shifts': 'any', 'when': "
                                        "{'weekdays': ['tue'], 'start': '12:00', 'end': '14:30'}}"),
                  "The demand for Till on Tue 2 Mar from 12:00 to 14:30 needs 1 person, and nobody "
                  "is free for it.");
  assert_shortage(SHOP(TWO, ONE_ALL_DAY "{'kind': 'most-hours', 'hours': 15}"),
                  "The demand for Till from Mon 1 Mar to Wed 3 Mar comes to 36 hours, and those "
                  "who can work it have only 30 hours between them.");
  assert_shortage(
      SHOP(TWO, ONE_ALL_DAY "{'kind': 'one-shift'}, {'kind': 'most-shift-length', 'hours': 5}"),
      "The demand for Till on Mon 1 Mar comes to 12 hours, and those who can work it have only 10 "
      "hours between them.");
  assert_shortage(SHOP(TWO, ONE_ALL_DAY "{'kind': 'most-shifts', 'shifts': 'any', 'times': 1}"),
                  "The demand for Till from Mon 1 Mar to Wed 3 Mar comes to 36 hours, and those "
                  "who can work it have only 24 hours between them.");
  assert_shortage(
      SHOP(TWO, ONE_ALL_DAY "{'kind': 'leave', 'who': {'person': 'Bo'}, 'when': '2027-03-01'}, "
                            "{'kind': 'most-pay', 'amount': 380}"),
      "The demand for Till from Mon 1 Mar to Wed 3 Mar comes to 36 hours. Even with the cheapest "
      "who are free, that costs at least 384, and the budget allows only 380.");
  assert_shortage(
      SHOP(TWO, "{'kind': 'least-hours', 'hours': 10}, {'kind': 'most-pay', 'amount': 200}"),
      "The hours that people must work from Mon 1 Mar to Wed 3 Mar come to 20 hours. That costs at "
      "least 220, and the budget allows only 200.");
}

TEST("/roster/small-weeks/mends", a_mend_finds_the_hours_that_will_do) {
  g_autoptr(Board) board = board_of(SHOP(TWO, ONE_ALL_DAY "{'kind': 'most-hours', 'hours': 15}"));
  assert_conflict(
      board, "At least 1 of the staff must work Till from Mon 1 Mar to Wed 3 Mar.\n"
             "Everyone may work at most 15 hours in the period.\n"
             "> Call in 1 more person from the bank from Mon 1 Mar to Wed 3 Mar.\n"
             "> Change 15 hours to 18 hours: Everyone may work at most 18 hours in the period.\n"
             "> Do without this: At least 1 of the staff must work Till every day.\n");
}

TEST("/roster/small-weeks/findings", findings_speak_of_shifts_and_times) {
  g_autoptr(Board) board =
      board_of(SHOP(LATE_THEN_EARLY,
                    "{'kind': 'rest-hours', 'hours': 13}, {'kind': 'most-work-run', 'days': 1},"
                    "{'kind': 'most-shifts', 'shifts': 'any', 'times': 1},"
                    "{'kind': 'closed', 'shifts': 'any', 'when': {'weekdays': ['mon'], 'start': "
                    "'20:00', 'end': '21:00'}},"
                    "{'kind': 'least-cover', 'people': 1, 'shifts': ['T'], 'when': '2027-03-01'},"
                    "{'kind': 'least-cover', 'people': 2, 'shifts': ['T'], 'when': '2027-03-02'}"));
  assert_broken(
      board,
      "Ann has 12 hours off from Mon 1 Mar, 21:00 to Tue 2 Mar, 09:00, and the least is 13 hours.\n"
      "Ann works 2 days in a row from Mon 1 Mar to Tue 2 Mar, and the most is 1.\n"
      "Ann works 2 days from Mon 1 Mar to Wed 3 Mar, and the most is 1 day.\n"
      "Someone works any activity on Mon 1 Mar between 20:00 and 21:00, when it is closed.\n"
      "The cover for Till on Mon 1 Mar from 09:00 to 15:00 has 0 of the staff, and needs 1.\n"
      "The cover for Till on Tue 2 Mar is short by up to 2 of the staff.\n");
}

TEST("/roster/small-weeks/small-hours", the_small_hours_are_on_their_own_date) {
  g_autoptr(Board) board = board_of(
      "{'format': 'hence-roster', 'version': 3, 'shape': 'day', 'start': '2027-03-01', 'days': 2, "
      "'opens': '15:00', 'closes': '02:00', 'shifts': [{'id': 'B', 'name': 'Bar'}, {'id': 'b', "
      "'role': 'break'}, {'id': 'l', 'role': 'lunch'}], 'people': [{'id': 'Jo'}], 'rules': "
      "[{'kind': "
      "'shift-off', 'shifts': ['B'], 'when': {'weekdays': ['tue'], 'start': '00:00', 'end': "
      "'02:00'}}]}");
  g_autofree char *text = roster_part_text(board, 0);
  g_assert_cmpstr(text, ==, "Jo is not available for Bar on Tue 2 Mar between 00:00 and 02:00.");
}

TEST("/roster/small-weeks/why", why_speaks_of_the_day) {
  g_autoptr(Board) board = board_of(SHOP(
      LATE_THEN_EARLY,
      "{'kind': 'most-shifts', 'shifts': 'any', 'times': 2}, {'kind': 'least-cover', 'people': 1, "
      "'shifts': ['T'], 'when': {'weekdays': ['mon'], 'start': '16:00', 'end': '21:00'}}"));
  const Mark *marks = board->document->marks;
  g_autoptr(RosterDrafted) needed = roster_why_as_drafted(board, marks, 30, HN_NO_VALUE, NULL);
  g_assert_cmpstr(needed->text, ==,
                  "Ann works 15:00–21:00 on Mon 1 Mar. Without Ann: The cover for Till on Mon 1 "
                  "Mar from 16:00 to 21:00 has 0 of the staff, and needs 1.");
  g_autoptr(RosterDrafted) spare = roster_why_as_drafted(board, marks, 24, HN_NO_VALUE, NULL);
  g_assert_false(spare->forced);
  g_autoptr(RosterDrafted) off =
      roster_why_as_drafted(board, marks, 2 * DAY + 5, HN_NO_VALUE, NULL);
  g_assert_cmpstr(off->text, ==,
                  "Ann is off on Wed 3 Mar. Ann may work on at most 2 days in the period.");
}

TEST("/roster/small-weeks/step", a_step_on_days_is_told_in_days) {
  g_autoptr(Board) board = board_of(SHOP(
      "{'id': 'Ann', 'cells': [" FOR("", 24) "," FOR("T", 24) "," FOR("", 48) "," FOR("T", 16) "]}",
      "{'kind': 'most-work-run', 'days': 2}"));
  g_autofree HnDomain *domains = board_known(board, board->document->marks);
  g_autoptr(HnStep) step =
      hn_explain_rule(board->model, 0, domains, &(HnFact){2 * DAY + 5, ROSTER_OFF_ONLY});
  g_autoptr(Wording) wording = roster_word(board, step);
  g_assert_cmpstr(
      wording->text, ==,
      "Ann may work at most 2 days in a row. Ann is at work on Mon 1 Mar and Tue 2 Mar. So Ann "
      "must be off on Wed 3 Mar. Otherwise there would be 3 days in a row.");
}

TEST("/roster/small-weeks/law", a_set_says_what_it_cannot_apply) {
  g_autoptr(Board) board = board_of(SHOP(LATE_THEN_EARLY, ""));
  g_autofree HnValue *values = document_marked_values(board->document);
  for (const RosterLaw *law = roster_laws(); law->id != NULL; law++) {
    g_autoptr(RosterCompliance) report =
        roster_compliance(roster_of_board(board), values, law, NULL, NULL);
    gboolean lacks_some = law == roster_law_find("england") || law == roster_law_find("acgme");
    g_assert_cmpuint(report->notes->len, ==, 1);
    g_assert_cmpint(strstr(report->notes->pdata[0], "by the hour it also leaves out") != NULL, ==,
                    lacks_some);
    if (law == roster_law_find("eu"))
      g_assert_cmpstr(roster_report_limit(report, 0)->closest->text, ==,
                      "Ann’s closest case is 12 hours, on Mon 1 Mar from 21:00 to 09:00.");
  }
}

TEST("/roster/small-weeks/rule-set", the_rules_of_a_week_go_to_another) {
  g_autoptr(Board) from =
      board_of(SHOP(TWO, "{'kind': 'rest-hours', 'hours': 11}, {'kind': 'same-site'}, {'kind': "
                         "'most-hours', 'hours': 30, 'span': 'week'}"));
  g_autoptr(Board) to = board_of(SHOP(TWO, ""));
  g_autoptr(GBytes) bytes = roster_rule_set_write(roster_of_board(from));
  g_autoptr(Source) source = source_new("week.rules", bytes);
  g_autoptr(Roster) roster = roster_copy(roster_of_board(to));
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  g_assert_true(roster_rule_set_read(roster, source, notes, NULL));
  g_assert_cmpuint(notes->len, ==, 0);
  g_assert_cmpuint(roster->rules->len, ==, 3);
  g_assert_cmpint(roster_rule(roster, 2)->span.type, ==, ROSTER_SPAN_WEEK);
}
