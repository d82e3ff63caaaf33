/* Each worker's row is a word of the shift grammar, rows are in dictionary order, and the slots
 * worked are minimised. Those are the demand plus the surplus, so the surplus is the cost: that way
 * each slot's excess tightens the bound at once. */
#include "tests/bench/languages/scheduling.h"

#include "tests/engine/automata/shifts.h"

#include <hence/clauses.h>
#include <hence/linear.h>
#include <hence/optimise.h>
#include <stdio.h>
#include <time.h>

double cpu_seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

static gboolean out_of_time(gpointer seconds) { return cpu_seconds() >= *(double *)seconds; }

static void note_cost(HnSolver *solver, gint64 cost, gpointer found) {
  *(double *)found = cpu_seconds();
}

static guint demand_at(const Day *day, guint slot, guint activity) {
  return day->demand[activity * (day->last - day->first + 1) + slot + 1 - day->first];
}

static void print_schedule(const Day *day, HnStatus status, double found, const HnValue *values) {
  static const char *const statuses[] = {"unknown", "solved", "optimal", "none"};
  printf("%s %.3f", statuses[status], found);
  for (guint cell = 0; values != NULL && cell < day->n_workers * SHIFT_SLOTS; cell++)
    printf("%s%c", cell % SHIFT_SLOTS == 0 ? " " : "", "rbl12"[values[cell]]);
  printf("\n");
}

static void post_cover(HnSolver *solver, const Day *day, guint slot, guint activity,
                       HnLinear *cost) {
  guint wanted = demand_at(day, slot, activity);
  g_autoptr(HnLinear) working = hn_linear_new();
  for (guint worker = 0; worker < day->n_workers; worker++)
    hn_linear_add(working, 1,
                  hn_solver_equals(solver, worker * SHIFT_SLOTS + slot, SHIFT_ACTIVITY + activity));
  hn_post_at_least(solver, working, wanted);
  HnInteger surplus = hn_solver_new_integer(solver, 0, (gint)day->n_workers - (gint)wanted);
  hn_linear_add_integer(working, solver, -1, surplus);
  hn_post_at_most(solver, working, wanted);
  hn_linear_add_integer(cost, solver, 1, surplus);
}

void schedule_day(const Day *day, HnGrammarMethod method, double seconds) {
  g_autoptr(HnSolver) solver = hn_solver_new(1);
  g_autoptr(HnGrammar) grammar = shift_grammar(day->n_activities, day->first, day->last);
  guint n_cells = day->n_workers * SHIFT_SLOTS;
  g_autofree HnVariable *cells = g_new(HnVariable, n_cells);
  for (guint cell = 0; cell < n_cells; cell++)
    cells[cell] =
        hn_solver_new_variable(solver, hn_domain_full(SHIFT_ACTIVITY + day->n_activities));
  for (const HnVariable *row = cells; row < cells + n_cells; row += SHIFT_SLOTS) {
    if (!hn_post_grammar(solver, row, SHIFT_SLOTS, grammar, method, NULL))
      g_error("the grammar was refused");
    if (row > cells)
      hn_encode_lex(solver, row, row - SHIFT_SLOTS, SHIFT_SLOTS, FALSE);
  }
  g_autoptr(HnLinear) cost = hn_linear_new();
  for (guint slot = day->first - 1; slot < day->last; slot++)
    for (guint activity = 0; activity < day->n_activities; activity++)
      post_cover(solver, day, slot, activity, cost);

  double found = 0;
  HnLimits limits = {.cancelled = out_of_time, .data = &seconds};
  HnStatus status = hn_solver_minimise(solver, cost, G_MAXINT, &limits, note_cost, &found);
  gboolean solved = status == HN_STATUS_OPTIMAL || status == HN_STATUS_SOLVED;
  g_autofree HnValue *values = solved ? g_new(HnValue, n_cells) : NULL;
  for (guint cell = 0; solved && cell < n_cells; cell++)
    values[cell] = hn_solver_solution_value(solver, cell);
  print_schedule(day, status, found, values);
}

typedef struct {
  gint64 cost;
  double found;
} Best;

static void note_result(const HnResult *result, gpointer data) {
  Best *best = data;
  if (result->values != NULL && result->cost < best->cost)
    *best = (Best){result->cost, cpu_seconds()};
}

void optimise_day(const Day *day, double seconds) {
  g_autoptr(HnGrammar) grammar = shift_grammar(day->n_activities, day->first, day->last);
  g_autoptr(HnNfa) dfa = hn_grammar_to_nfa(grammar, SHIFT_SLOTS, NULL, NULL);
  g_autoptr(HnModel) model = hn_model_new(day->n_workers, SHIFT_SLOTS, dfa->n_letters);
  for (guint worker = 0; worker < day->n_workers; worker++) {
    guint row[SHIFT_SLOTS];
    for (guint slot = 0; slot < SHIFT_SLOTS; slot++)
      row[slot] = worker * SHIFT_SLOTS + slot;
    hn_model_add_regular(model, row, SHIFT_SLOTS, dfa);
  }
  for (guint slot = day->first - 1; slot < day->last; slot++) {
    for (guint activity = 0; activity < day->n_activities; activity++) {
      g_autoptr(HnSum) working = hn_sum_new();
      for (guint worker = 0; worker < day->n_workers; worker++)
        hn_sum_add(working, 1, worker * SHIFT_SLOTS + slot,
                   hn_domain_of(SHIFT_ACTIVITY + activity));
      guint wanted = demand_at(day, slot, activity);
      hn_model_add_sum(model, working, wanted, HN_NO_MOST);
      hn_model_add_soft_sum(model, working, HN_NO_LEAST, wanted, 0, 1, 1);
    }
  }
  Best best = {G_MAXINT64};
  HnOptions options = {.limits = {.cancelled = out_of_time, .data = &seconds}, .seed = 1};
  g_autoptr(HnResult) result = hn_optimise(model, NULL, NULL, &options, note_result, &best);
  print_schedule(day, result->status, best.found, result->values);
}
