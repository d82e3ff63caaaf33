#include "tests/puzzles/roster/plain.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/parts.h"
#include "puzzles/roster/words/words.h"

#include <hence/explain.h>

#define ROSTERS 40
#define GRIDS_OF_A_ROSTER 5
#define STEPS_OF_A_ROSTER 4

static GHashTable *kinds_read;

void register_plain(const char *kind) {
  if (kinds_read == NULL)
    kinds_read = g_hash_table_new(g_str_hash, g_str_equal);
  g_hash_table_add(kinds_read, (gpointer)kind);
}

TEST("/roster/plain/every-kind", every_recent_kind_has_a_plain_reading) {
  EACH_RULE_KIND (kind)
    if (kind->since != 0 && (kinds_read == NULL || !g_hash_table_contains(kinds_read, kind->id)))
      g_error("%s has no plain reading", kind->id);
}

static guint below(GRand *random, guint bound) {
  return (guint)g_rand_int_range(random, 0, (gint)bound);
}

static Roster *with_staff(Roster *roster, guint rows) {
  HnDomain till = hn_domain_of(
      roster_value_of_shift(roster, roster_add_shift(roster, "T", "Till", ROSTER_NO_TIME, 0)));
  roster_add_shift(roster, "K", "Kitchen", ROSTER_NO_TIME, 0);
  roster_add_post(roster, "e", NULL, till)->site = g_strdup("East");
  roster_add_post(roster, "w", NULL, till)->site = g_strdup("West");
  for (guint row = 0; row < rows; row++)
    roster_add_person(roster, NULL, "Sam");
  return roster;
}

Roster *seeded_day(GRand *random, guint rows, guint columns) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, 1, G_DATE_MARCH, 2027);
  Roster *roster = roster_new(ROSTER_DAY, &date, columns);
  roster->version = ROSTER_VERSION;
  roster->opens = below(random, 2) ? 8 * 60 : 23 * 60;
  return with_staff(roster, rows);
}

void fill_seeded_shifts(GRand *random, const Roster *roster, HnValue *row, guint days) {
  guint columns = days * ROSTER_MAX_QUARTERS, idleness = 1 + below(random, 6);
  memset(row, ROSTER_OFF, columns);
  for (guint day = 0; day < days; day++) {
    for (guint shifts = below(random, 8) < idleness ? 0 : 1 + below(random, 3) / 2; shifts > 0;
         shifts--) {
      guint start = below(random, 4) == 0 ? 0 : below(random, roster->open_quarters);
      guint first = day * ROSTER_MAX_QUARTERS + start, end = first + 1 + below(random, 40);
      HnValue value = ROSTER_OFF;
      for (guint at = first; at < MIN(end, columns) && roster_is_open(roster, (gint)at); at++) {
        if (value == ROSTER_OFF || below(random, 6) == 0)
          value = (HnValue)(1 + below(random, roster->document.n_values - 1));
        row[at] = value;
      }
    }
  }
}

Roster *seeded_week(GRand *random, guint rows, guint days) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, (GDateDay)(22 + below(random, 8)), G_DATE_MARCH, 2027);
  guint opens = 60 * (below(random, 2) ? 7 : 18);
  guint quarters = below(random, 2) ? ROSTER_MAX_QUARTERS : 30 + below(random, 60);
  Roster *roster = with_staff(roster_new_days(&date, days, opens, quarters), rows);
  roster->time_zone = below(random, 2) ? g_strdup("Europe/London") : NULL;
  for (guint row = 0; row < rows; row++) {
    guint past = below(random, 3) == 0 ? 0 : 1 + below(random, 9);
    GByteArray *history = roster_person(roster, row)->history;
    if (past > 0)
      fill_seeded_shifts(random, roster,
                         g_byte_array_set_size(history, past * ROSTER_MAX_QUARTERS)->data, past);
  }
  return roster;
}

static void fill_seeded_week(GRand *random, const Roster *roster, HnValue *grid) {
  for (gsize row = 0; row < roster->document.rows; row++)
    fill_seeded_shifts(random, roster, grid + row * roster->document.columns,
                       roster_n_days(roster));
}

/* Runs of a few quarters each, with much time off. */
static void fill_seeded_day(GRand *random, const Roster *roster, HnValue *grid) {
  guint off = 1 + below(random, 9);
  HnValue value = ROSTER_OFF;
  for (guint cell = 0; cell < document_n_cells(&roster->document); cell++) {
    if (below(random, 3) == 0)
      value = below(random, 10) < off ? ROSTER_OFF : below(random, roster->document.n_values);
    grid[cell] = value;
  }
}

gint64 cost_in_model(const Board *board, const RosterRule *rule, const HnValue *grid) {
  gint64 cost = 0;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const HnRule *posted = hn_model_rule(board->model, part);
    if (roster_part_rule(board, part) == rule)
      cost += posted->soft ? hn_rule_cost(posted, grid) : !hn_rule_holds(posted, grid);
  }
  return rule->weight == ROSTER_MUST ? cost > 0 : cost;
}

static gint64 cost_in_score(const Board *board, const RosterRule *rule, const HnValue *grid) {
  g_autoptr(RosterScore) score = roster_score_values(board, grid);
  const GArray *items = rule->weight == ROSTER_MUST ? score->broken : score->costs;
  gint64 cost = 0;
  for (guint i = 0; i < items->len; i++) {
    const RosterItem *item = &g_array_index(items, RosterItem, i);
    g_autofree char *text = roster_item_text(board, item);
    g_assert_true(g_str_has_suffix(text, "."));
    if (roster_part_rule(board, item->part) == rule)
      cost = rule->weight == ROSTER_MUST ? 1 : cost + item->cost;
  }
  return cost;
}

static void word_steps(const Board *board, const HnValue *half) {
  g_autofree HnDomain *domains = hn_model_open_domains(board->model);
  for (guint cell = 0; cell < document_n_cells(board->document); cell++)
    if (half[cell] != HN_NO_VALUE)
      domains[cell] = hn_domain_of(half[cell]);
  g_autoptr(HnPlanner) planner = hn_planner_new(board->model, domains);
  hn_planner_set_reach(planner, HN_REACH_GLANCE);
  for (guint i = 0; i < STEPS_OF_A_ROSTER; i++) {
    g_autoptr(HnStep) step = hn_planner_next(planner, NULL);
    g_autoptr(Wording) wording = step != NULL ? roster_word(board, step) : NULL;
    if (wording == NULL)
      break;
    g_assert_true(g_str_has_suffix(wording->text, "."));
  }
}

/* Returns whether the rule is missed. */
static gboolean compare_on_grid(GRand *random, const PlainReading *reading, const Roster *made,
                                const Board *board, gboolean with_steps) {
  const RosterRule *rule = roster_rule(roster_of_board(board), made->rules->len - 1);
  guint n_cells = document_n_cells(board->document);
  g_autofree HnValue *grid = g_new(HnValue, n_cells);
  (roster_has_days(made)       ? fill_seeded_week
   : made->shape == ROSTER_DAY ? fill_seeded_day
                               : fill_seeded_grid)(random, made, grid);
  g_autofree HnValue *half = g_memdup2(grid, n_cells);
  guint stretch = roster_has_days(made) ? 30 : 1;
  for (guint cell = 0; cell < n_cells; cell += stretch)
    if (below(random, 3) == 0)
      memset(half + cell, HN_NO_VALUE, MIN(stretch, n_cells - cell));
  gint64 plain = reading->cost(made, roster_rule(made, made->rules->len - 1), grid);
  plain = rule->weight == ROSTER_MUST ? plain > 0 : plain;
  gint64 modelled = cost_in_model(board, rule, grid), scored = cost_in_score(board, rule, grid);
  gint64 half_scored = cost_in_score(board, rule, half);
  if (modelled != plain || scored != plain || half_scored > plain)
    g_error("plainly %d, in the model %d, scored %d, half filled %d\n%s%s", (int)plain,
            (int)modelled, (int)scored, (int)half_scored, document_grid_text(board->document, grid),
            roster_to_text(made));
  if (with_steps)
    word_steps(board, half);
  return plain > 0;
}

void compare_with_plain(const PlainReading *reading) {
  g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(reading->kind));
  guint outcomes[2] = {0};
  for (guint i = 0; i < MAX(test_cases(ROSTERS), ROSTERS / 2); i++) {
    guint columns = (guint)g_rand_int_range(random, 8, 23);
    g_autoptr(Roster) made = reading->shape == PLAIN_WEEK ? seeded_week(random, 2, columns / 2 - 1)
                             : reading->shape == PLAIN_DAY
                                 ? seeded_day(random, 2, columns)
                                 : seeded_current_roster(random, 3, columns);
    g_auto(RosterRule) rule;
    roster_rule_init(&rule, made, roster_rule_kind(reading->kind));
    rule.weight =
        i % 2 == 1 && rule.kind->wish != NULL ? (guint)g_rand_int_range(random, 1, 6) : ROSTER_MUST;
    reading->vary(random, made, &rule);
    roster_add_rule(made, &rule);
    g_autoptr(GError) error = NULL;
    g_autofree char *text = roster_to_text(made);
    g_autoptr(Roster) read = roster_from_text("seeded.roster", text, &error);
    g_assert_no_error(error);
    g_autoptr(Board) board = board_new(&read->document, &error);
    g_assert_no_error(error);
    for (guint k = 0; k < GRIDS_OF_A_ROSTER; k++)
      outcomes[compare_on_grid(random, reading, made, board,
                               k == 0 && (reading->shape != PLAIN_WEEK || i % 8 == 0))]++;
  }
  if (outcomes[FALSE] == 0 || outcomes[TRUE] == 0)
    g_error("%s was met %u times and missed %u", reading->kind, outcomes[FALSE], outcomes[TRUE]);
}
