/* The engine makes the DFA and forgets the subsets. They are found again by following, in the NFA,
 * the transition by which each state was first reached. */
#include "puzzles/pattern/subsets.h"

#include "puzzles/board/wording.h"
#include "puzzles/pattern/listing.h"

#include <glib/gi18n.h>
#include <hence/automata.h>

enum { MOST_NAMED = 12, MOST_TOLD = 6 };

static GArray *follow(const HnNfa *nfa, const GArray *from, HnValue letter) {
  g_autofree guint8 *reached = g_new0(guint8, nfa->n_states);
  for (guint i = 0; i < from->len; i++) {
    guint state = g_array_index(from, guint, i);
    for (guint t = nfa->first[state]; t < nfa->first[state + 1]; t++)
      reached[nfa->transitions[t].to] |= (guint8)hn_domain_has(nfa->transitions[t].letters, letter);
  }
  GArray *to = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint state = 0; state < nfa->n_states; state++)
    if (reached[state])
      g_array_append_val(to, state);
  return to;
}

Subsets *subsets_new(Pattern *pattern, PatternFault **fault) {
  g_autoptr(HnNfa) nfa = pattern_nfa(pattern, fault);
  if (nfa == NULL)
    return NULL;
  if (nfa->n_states == 0)
    return pattern_fail(fault, NULL, 0, 0, "%s", _("The automaton accepts no word."));
  HnNfa *dfa = hn_nfa_determinise(nfa, SUBSETS_MAX_STATES, NULL);
  if (dfa == NULL)
    return pattern_fail(fault, NULL, 0, 0,
                        _("The subset construction is too large to draw: the limit is %u states."),
                        SUBSETS_MAX_STATES);
  Subsets *subsets = g_new(Subsets, 1);
  *subsets = (Subsets){pattern_ref(pattern), dfa,
                       g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                       g_new0(guint, dfa->n_states), dfa->n_states + 1};
  g_ptr_array_set_size(subsets->members, (gint)dfa->n_states);
  gpointer *members = subsets->members->pdata;
  members[0] = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(guint)), 1);
  for (const HnTransition *t = dfa->transitions; t < dfa->transitions + dfa->n_transitions; t++) {
    g_assert(members[t->from] != NULL);
    if (members[t->to] != NULL)
      continue;
    members[t->to] = follow(nfa, members[t->from], hn_domain_first(t->letters));
    subsets->found_at[t->to] = t->from + 1;
  }
  return subsets;
}

void subsets_free(Subsets *subsets) {
  pattern_unref(subsets->pattern);
  hn_nfa_unref(subsets->dfa);
  g_ptr_array_unref(subsets->members);
  g_free(subsets->found_at);
  g_free(subsets);
}

char *subsets_name(const Subsets *subsets, guint state) {
  const GArray *members = subsets->members->pdata[state];
  GString *name = g_string_new(NULL);
  for (guint i = 0; i < MIN(members->len, MOST_NAMED); i++)
    g_string_append_printf(name, "%c%u", i ? ',' : '{', g_array_index(members, guint, i));
  g_string_append(name, members->len > MOST_NAMED ? ",…}" : "}");
  return g_string_free(name, FALSE);
}

static void tell_state(const Subsets *subsets, guint state, GString *text) {
  const HnNfa *dfa = subsets->dfa;
  const Pattern *pattern = subsets->pattern;
  g_autofree char *name = subsets_name(subsets, state);
  /* Translators: %s is a set of states, such as "{0,2}". */
  sentence_add(text, _("Follow the NFA’s arrows out of %s."), name);
  HnDomain stuck = hn_domain_full(pattern->n_letters);
  for (guint t = dfa->first[state]; t < dfa->first[state + 1]; t++) {
    const HnTransition *transition = &dfa->transitions[t];
    stuck &= ~transition->letters;
    if (t - dfa->first[state] >= MOST_TOLD)
      continue;
    g_autofree char *letters = listing_of_letters(pattern, transition->letters, TRUE);
    g_autofree char *to = subsets_name(subsets, transition->to);
    sentence_add(text,
                 subsets->found_at[transition->to] == state + 1
                     ? _("Reading %s leads to %s, which is new.")
                     : _("Reading %s leads to %s, which was met before."),
                 letters, to);
  }
  g_autofree char *letters = stuck != 0 ? listing_of_letters(pattern, stuck, TRUE) : NULL;
  if (letters != NULL)
    sentence_add(text, _("Reading %s leads nowhere."), letters);
}

/* For each state, the one that the same words reach in the minimal DFA; HN_NO_INDEX for none. */
static guint *find_twins(const HnNfa *dfa, const HnNfa *minimal) {
  guint *twins = g_new0(guint, dfa->n_states);
  for (guint state = 1; state < dfa->n_states; state++)
    twins[state] = HN_NO_INDEX;
  for (const HnTransition *t = dfa->transitions; t < dfa->transitions + dfa->n_transitions; t++) {
    guint from = twins[t->from];
    if (from >= minimal->n_states)
      continue;
    for (guint m = minimal->first[from]; m < minimal->first[from + 1]; m++)
      if ((minimal->transitions[m].letters & t->letters) != 0)
        twins[t->to] = minimal->transitions[m].to;
  }
  return twins;
}

static void tell_result(const Subsets *subsets, GString *text) {
  const HnNfa *dfa = subsets->dfa, *nfa = subsets->pattern->nfa;
  g_autoptr(HnNfa) minimal = hn_nfa_minimise(dfa, HN_MAX_STATES, NULL);
  sentence_add(text, "%s",
               _("Each state of the DFA is the set of states that the NFA may be in, and accepts "
                 "if one of them does."));
  if (hn_nfa_is_deterministic(nfa))
    sentence_add(text, "%s", _("This NFA never has a choice, so each set has one member."));
  sentence_add(text, _("States of the NFA: %u. Subsets: %u. States of the minimal DFA: %u."),
               nfa->n_states, dfa->n_states, minimal->n_states);
  g_autofree guint *twins = find_twins(dfa, minimal);
  for (guint twin = 0, n_told = 0; twin < minimal->n_states && n_told < MOST_TOLD; twin++) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (guint state = 0; state < dfa->n_states; state++)
      if (twins[state] == twin)
        g_ptr_array_add(names, subsets_name(subsets, state));
    if (names->len < 2)
      continue;
    g_autofree char *list = listing_of(names);
    sentence_add(text, _("Minimising merges %s."), list);
    n_told++;
  }
}

char *subsets_text(const Subsets *subsets, guint step) {
  g_assert(step <= subsets->last_step);
  GString *text = g_string_new(NULL);
  if (step == 0)
    sentence_add(text, "%s",
                 _("The subset construction starts from the set that holds only the NFA’s first "
                   "state."));
  else if (step < subsets->last_step)
    tell_state(subsets, step - 1, text);
  else
    tell_result(subsets, text);
  return g_string_free(text, FALSE);
}
