#include "tests/engine/automata/shifts.h"

HnGrammar *shift_grammar(guint n_activities, guint first, guint last) {
  const char *letters[] = {"r", "b", "l", "a1", "a2", NULL};
  letters[SHIFT_ACTIVITY + n_activities] = NULL;
  g_autoptr(GString) text = g_string_new("S -> R P[13..24] R | R F[30..38] R\n"
                                         "F -> P L[4] P\n"
                                         "P -> W b W\n"
                                         "L -> l L | l\n"
                                         "R -> r R | r\n");
  for (guint k = 1; k <= n_activities; k++)
    g_string_append_printf(text, "W -> A%u[4..]; A%u -> a%u@%u..%u A%u | a%u@%u..%u\n", k, k, k,
                           first, last, k, k, first, last);
  return hn_grammar_parse(text->str, letters, NULL);
}
