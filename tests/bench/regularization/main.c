/* bench-regularization battleships|black-hole VARIANT NUMBER…
 * Prints "none" or "solved", the number of conflicts, and the values of any answer. */
#include "tests/bench/regularization/experiment.h"

#include <stdio.h>

void merge_range(HnReformulation *reformulation, guint first, guint end, HnForm form) {
  g_autofree guint *rules = g_new(guint, end - first);
  for (guint rule = first; rule < end; rule++)
    rules[rule - first] = rule;
  hn_reformulation_merge(reformulation, rules, end - first, form, NULL);
}

int main(int argc, char **argv) {
  static const char *const variants[] = {"original", "tabulated", "regularized", "combined"};
  Variant variant = 0;
  while (argc > 3 && variant < N_VARIANTS && !g_str_equal(argv[2], variants[variant]))
    variant++;
  g_autofree guint *numbers = g_new(guint, argc);
  for (int i = 3; i < argc; i++)
    numbers[i - 3] = (guint)g_ascii_strtoull(argv[i], NULL, 10);
  guint n_answer = 0;
  g_autoptr(HnSolver) solver = NULL;
  if (argc > 3 && variant < N_VARIANTS)
    solver = (g_str_equal(argv[1], "battleships") ? load_battleships : load_black_hole)(
        numbers, (guint)argc - 3, variant, &n_answer);
  if (solver == NULL) {
    fprintf(stderr, "Usage: %s battleships|black-hole VARIANT NUMBER…\n", argv[0]);
    return 2;
  }
  gboolean solved = hn_solver_solve(solver, NULL, 0, NULL) == HN_STATUS_SOLVED;
  printf("%s %" G_GUINT64_FORMAT, solved ? "solved" : "none", hn_solver_stats(solver)->conflicts);
  for (guint i = 0; solved && i < n_answer; i++)
    printf(" %u", hn_solver_solution_value(solver, i));
  printf("\n");
  return 0;
}
