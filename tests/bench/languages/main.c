/* The engine's side of the experiments in papers.py. Each run prints one line of figures.
 *
 *   family nfa|dfa|cnf K LENGTH
 *   soft banded|whole LENGTH
 *   sizes - ACTIVITIES FIRST LAST
 *   shifts cyk|clauses|automaton|optimiser SECONDS ACTIVITIES FIRST LAST WORKERS DEMAND… */
#include "tests/bench/languages/scheduling.h"
#include "tests/engine/automata/shifts.h"

#include <hence/automata.h>
#include <hence/regular.h>
#include <hence/soft.h>
#include <malloc.h>
#include <stdio.h>

#define FAMILY_WORDS 20
#define FAMILY_SECONDS 0.3

static guint find_name(const char *name, const char *const *names) {
  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal(name, names[i]))
      return i;
  g_error("no method is called %s", name);
}

static HnVariable *new_line(HnSolver *solver, guint length, guint n_letters) {
  HnVariable *variables = g_new(HnVariable, length);
  for (guint i = 0; i < length; i++)
    variables[i] = hn_solver_new_variable(solver, hn_domain_full(n_letters));
  return variables;
}

static gsize heap_bytes(void) { return mallinfo2().uordblks + mallinfo2().hblkhd; }

/* From the text of the expression to some of its words. Returns the bytes held, or 0 if refused. */
static gsize solve_family(const char *text, HnPropagatorChoice choice, guint length,
                          HnStats *stats) {
  gsize before = heap_bytes();
  g_autoptr(HnNfa) nfa = hn_regex_compile(text, (const char *const[]){"0", "1", NULL}, NULL);
  g_autoptr(HnSolver) solver = hn_solver_new(1);
  g_autofree HnVariable *variables = new_line(solver, length, 2);
  if (!hn_post_regular_as(solver, variables, length, nfa, choice, NULL))
    return 0;
  for (guint word = 0; word < FAMILY_WORDS; word++) {
    if (hn_solver_solve(solver, NULL, 0, NULL) != HN_STATUS_SOLVED)
      g_error("too few words");
    hn_solver_exclude_solution(solver, variables, length);
  }
  *stats = *hn_solver_stats(solver);
  return heap_bytes() - before;
}

static guint peak_kilobytes(void) {
  g_autofree char *status = NULL;
  g_file_get_contents("/proc/self/status", &status, NULL, NULL);
  const char *line = status != NULL ? g_strrstr(status, "VmHWM:") : NULL;
  return line != NULL ? (guint)g_ascii_strtoull(line + sizeof "VmHWM:", NULL, 10) : 0;
}

static void run_family(const char *method, const guint *numbers) {
  HnPropagatorChoice choice =
      find_name(method, (const char *const[]){"auto", "nfa", "dfa", "cnf", NULL});
  g_autofree char *text = g_strdup_printf("[01]*(01|10)[01]{%u}", numbers[0] + 1);
  HnStats stats = {0};
  double start = cpu_seconds();
  gsize bytes = solve_family(text, choice, numbers[1], &stats);
  guint n_runs = 1, peak = peak_kilobytes();
  for (; cpu_seconds() - start < FAMILY_SECONDS; n_runs++)
    solve_family(text, choice, numbers[1], &stats);
  printf("%" G_GUINT64_FORMAT " %f %zu %u\n", stats.automaton_states,
         (cpu_seconds() - start) / n_runs, bytes, peak);
}

static void run_soft(const char *method, const guint *numbers) {
  static const char *const expressions[] = {"(dv|ev)*", "(ddvv|eevv)*"};
  HnSoftMethod table = find_name(method, (const char *const[]){"banded", "whole", NULL});
  guint length = numbers[0];
  double start = cpu_seconds();
  g_autoptr(HnSolver) solver = hn_solver_new(1);
  g_autofree HnVariable *variables = new_line(solver, length, 3);
  g_autoptr(HnLinear) total = hn_linear_new();
  for (guint i = 0; i < G_N_ELEMENTS(expressions); i++) {
    g_autoptr(HnNfa) nfa =
        hn_regex_compile(expressions[i], (const char *const[]){"d", "e", "v", NULL}, NULL);
    g_autoptr(HnNfa) dfa = hn_nfa_minimise(nfa, HN_MAX_STATES, NULL);
    HnInteger cost = hn_solver_new_integer(solver, 0, (gint)length);
    hn_post_soft_regular(solver, variables, length, dfa, HN_MEASURE_EDIT, cost, table);
    hn_linear_add_integer(total, solver, 1, cost);
  }
  if (hn_solver_minimise(solver, total, G_MAXINT, NULL, NULL, NULL) != HN_STATUS_OPTIMAL)
    g_error("no optimum");
  printf("%" G_GINT64_FORMAT " %" G_GUINT64_FORMAT " %f\n", hn_linear_solution(total, solver),
         hn_solver_stats(solver)->conflicts, cpu_seconds() - start);
}

static void print_graph(const HnGraph *graph) {
  g_autoptr(HnNfa) nfa = hn_graph_to_nfa(graph);
  printf(" %u %" G_GUINT64_FORMAT, nfa->n_states, hn_nfa_count_arcs(nfa));
}

static void run_sizes(const char *method, const guint *numbers) {
  double start = cpu_seconds();
  g_autoptr(HnGrammar) grammar = shift_grammar(numbers[0], numbers[1], numbers[2]);
  g_autoptr(HnForest) forest = hn_grammar_unfold(grammar, SHIFT_SLOTS, NULL, NULL);
  g_autoptr(HnGraph) graph = hn_forest_to_graph(forest, HN_MAX_STACKS, NULL);
  g_autoptr(HnGraph) reduced = hn_graph_reduce(graph);
  g_autoptr(HnGraph) minimal = hn_graph_minimise(reduced, HN_MAX_STATES, NULL);
  printf("%f", cpu_seconds() - start);
  printf(" %" G_GUINT64_FORMAT " %u %u", hn_forest_count_stacks(forest, G_MAXUINT64),
         forest->n_nodes, forest->n_productions);
  print_graph(graph);
  print_graph(reduced);
  print_graph(minimal);
  printf("\n");
}

static void run_shifts(const char *method, const guint *numbers) {
  Day day = {numbers[1], numbers[2], numbers[3], numbers[4], numbers + 5};
  if (g_str_equal(method, "optimiser"))
    optimise_day(&day, numbers[0]);
  else
    schedule_day(
        &day, find_name(method, (const char *const[]){"auto", "cyk", "clauses", "automaton", NULL}),
        numbers[0]);
}

int main(int argc, char **argv) {
  static void (*const runs[])(const char *, const guint *) = {run_family, run_soft, run_sizes,
                                                              run_shifts};
  if (argc < 4) {
    g_printerr("This program is run by tests/bench/papers.py.\n");
    return 2;
  }
  g_autofree guint *numbers = g_new0(guint, argc + 2 * SHIFT_SLOTS);
  for (int i = 3; i < argc; i++)
    numbers[i - 3] = (guint)g_ascii_strtoull(argv[i], NULL, 10);
  runs[find_name(argv[1], (const char *const[]){"family", "soft", "sizes", "shifts", NULL})](
      argv[2], numbers);
  return 0;
}
