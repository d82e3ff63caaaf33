#include "engine/optimise/compile/dense-dfa.h"

/* The state that guessed endings lead to, or HN_NO_INDEX. */
static guint find_guess(const HnNfa *nfa) {
  guint last = nfa->n_states - 1;
  for (guint state = 0; state < last; state++)
    if (nfa->accepts[state])
      return HN_NO_INDEX;
  return last > 0 && nfa->accepts[last] && nfa->first[last] == nfa->first[last + 1] ? last
                                                                                    : HN_NO_INDEX;
}

static gboolean fill_steps(DenseDfa *dfa, const HnNfa *nfa, guint guess) {
  for (gsize i = 0; i < (gsize)nfa->n_states * dfa->n_values; i++)
    dfa->steps[i] = (DenseStep){REJECTED};
  for (guint state = 0; state < nfa->n_states; state++)
    dfa->ends[state] = nfa->accepts[state] ? 0 : REJECTED;
  for (const HnTransition *move = nfa->transitions; move < nfa->transitions + nfa->n_transitions;
       move++) {
    if (move->to == guess)
      continue;
    FOR_EACH_VALUE (value, move->letters & hn_domain_full(dfa->n_values)) {
      DenseStep *step = &dfa->steps[(gsize)move->from * dfa->n_values + value];
      if (step->to != REJECTED)
        return FALSE;
      *step = (DenseStep){(gint)move->to, move->cost};
    }
  }
  return TRUE;
}

/* What a twin costs beyond its move is the cost of ending where that move leads. All the moves into
 * a state must agree on it. A guess with no twin is an ordinary move. */
static gboolean fill_ends(DenseDfa *dfa, const HnNfa *nfa, guint guess) {
  g_autofree guint8 *is_known = g_new0(guint8, nfa->n_states);
  for (guint state = 0; state < nfa->n_states; state++) {
    gint guessed[HN_MAX_VALUES];
    for (guint value = 0; value < dfa->n_values; value++)
      guessed[value] = REJECTED;
    for (guint t = nfa->first[state]; t < nfa->first[state + 1]; t++) {
      const HnTransition *move = &nfa->transitions[t];
      FOR_EACH_VALUE (value, move->to == guess ? move->letters & hn_domain_full(dfa->n_values) : 0)
        guessed[value] = guessed[value] == REJECTED ? move->cost : MIN(guessed[value], move->cost);
    }
    for (guint value = 0; value < dfa->n_values; value++) {
      DenseStep *step = &dfa->steps[(gsize)state * dfa->n_values + value];
      if (step->to == REJECTED) {
        *step = guessed[value] != REJECTED ? (DenseStep){(gint)guess, guessed[value]} : *step;
        continue;
      }
      gint end = guessed[value] == REJECTED ? REJECTED : guessed[value] - step->cost;
      if ((guessed[value] != REJECTED && end < 0) ||
          (is_known[step->to] && dfa->ends[step->to] != end))
        return FALSE;
      is_known[step->to] = TRUE;
      dfa->ends[step->to] = end;
    }
  }
  return TRUE;
}

static gboolean is_blind(const DenseDfa *dfa, guint n_states) {
  for (const DenseStep *steps = dfa->steps; n_states-- > 0; steps += dfa->n_values)
    for (guint value = 2; value < dfa->n_values; value++)
      if (steps[value].to != steps[1].to || steps[value].cost != steps[1].cost)
        return FALSE;
  return TRUE;
}

static guint *find_entries(const DenseDfa *dfa, guint n_states) {
  g_auto(Interner) behaviours = {0};
  g_autofree guint *firsts = g_new(guint, n_states);
  guint *entries = g_new(guint, n_states);
  for (guint state = 0; state < n_states; state++) {
    guint list[2 * HN_MAX_VALUES], length = 2 * (dfa->n_values - 1), known = behaviours.size;
    memcpy(list, &dfa->steps[(gsize)state * dfa->n_values + 1], length * sizeof *list);
    guint number = hn_intern_list(&behaviours, list, length);
    if (number == known)
      firsts[number] = state;
    entries[state] = firsts[number];
  }
  return entries;
}

DenseDfa *hn_dense_dfa_new(const HnNfa *nfa, guint n_values) {
  if (nfa->n_states == 0)
    return NULL;
  DenseDfa *dfa = g_new(DenseDfa, 1);
  *dfa = (DenseDfa){n_values, g_new(DenseStep, (gsize)nfa->n_states * n_values),
                    g_new(gint, nfa->n_states)};
  guint guess = find_guess(nfa);
  if (!fill_steps(dfa, nfa, guess) || (guess != HN_NO_INDEX && !fill_ends(dfa, nfa, guess))) {
    hn_dense_dfa_free(dfa);
    return NULL;
  }
  dfa->blind = is_blind(dfa, nfa->n_states);
  dfa->entries = dfa->blind ? NULL : find_entries(dfa, nfa->n_states);
  return dfa;
}

void hn_dense_dfa_free(DenseDfa *dfa) {
  if (dfa == NULL)
    return;
  g_free(dfa->steps);
  g_free(dfa->ends);
  g_free(dfa->entries);
  g_free(dfa);
}
