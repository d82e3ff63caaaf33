/* CaDiCaL asked for two solutions in one process, so that the second search keeps what the first
 * learned: bench-cadical-twice CELLS < FORMULA. The first CELLS variables tell solutions apart. */
#include <ccadical.h>
#include <stdio.h>
#include <stdlib.h>

#define SATISFIABLE 10

static void read_formula(CCaDiCaL *solver) {
  int c, number = 0, sign = 1, digits = 0;
  while ((c = getchar_unlocked()) != EOF && c != '\n')
    continue;
  while ((c = getchar_unlocked()) != EOF) {
    if (c == '-') {
      sign = -1;
    } else if (c >= '0' && c <= '9') {
      number = 10 * number + c - '0';
      digits++;
    } else if (digits > 0) {
      ccadical_add(solver, sign * number);
      number = digits = 0;
      sign = 1;
    }
  }
}

int main(int argc, char **argv) {
  int n_cells = argc == 2 ? (int)strtol(argv[1], NULL, 10) : 0;
  if (n_cells <= 0)
    return 2;
  CCaDiCaL *solver = ccadical_init();
  ccadical_set_option(solver, "quiet", 1);
  read_formula(solver);
  if (ccadical_solve(solver) != SATISFIABLE) {
    puts("none");
    return 0;
  }
  int *clause = calloc((size_t)n_cells + 1, sizeof *clause);
  for (int cell = 1; cell <= n_cells; cell++)
    clause[cell - 1] = ccadical_val(solver, cell) > 0 ? -cell : cell;
  for (int i = 0; i <= n_cells; i++)
    ccadical_add(solver, clause[i]);
  free(clause);
  puts(ccadical_solve(solver) == SATISFIABLE ? "multiple" : "unique");
  return 0;
}
