/* Each worker's row is a word of the shift grammar, rows are in dictionary order, and the slots
 * worked are minimised. Those are the demand plus the surplus, so the surplus is the cost: that way
 * each slot's excess tightens the bound at once. */
#include "tests/bench/languages/scheduling.h"

#include "tests/engine/automata/shifts.h"

#include <hence/clauses.h>
#include <hence/linear.h>
#include <stdio.h>
#include <time.h>

double cpu_seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

static gboolean out_of_time(gpointer seconds) { return cpu_seconds() >= *(double *)seconds; }

static void note_time(HnSolver *solver, gint64 cost, gpointer found) {
  *(double *)found = cpu_seconds();
  if (g_getenv("V")) fprintf(stderr, "%ld at %.2f %lu\n", cost, cpu_seconds(), hn_solver_stats(solver)->conflicts);
}

static void post_cover(HnSolver *solver, const Day *day, guint slot, guint activity,
                       HnLinear *cost) {
  guint wanted = day->demand[activity * (day->last - day->first + 1) + slot + 1 - day->first];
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
    cells[cell] = hn_solver_new_variable(solver, hn_domain_full(SHIFT_ACTIVITY + day->n_activities));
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
  HnStatus status = hn_solver_minimise(solver, cost, G_MAXINT, &limits, note_time, &found);
  if (status != HN_STATUS_OPTIMAL && status != HN_STATUS_SOLVED) {
    printf("%s 0", status == HN_STATUS_NONE ? "none" : "unknown");
    n_cells = 0;
  } else {
    printf("%s %.3f", status == HN_STATUS_OPTIMAL ? "optimal" : "solved", found);
  }
  for (guint cell = 0; cell < n_cells; cell++)
    printf("%s%c", cell % SHIFT_SLOTS == 0 ? " " : "", "rbl12"[hn_solver_solution_value(solver, cell)]);
  printf("\n");
}
