/* A rule on its own: its automaton, and sample weeks that pass and fail. */
#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/rules/kinds.h"

#include <hence/distance.h>

#define TRIES_FOR_EACH_SAMPLE 60

HnNfa *roster_rule_automaton(const Roster *roster, guint row, const RosterRule *rule,
                             GError **error) {
  if (!roster_rule_check(roster, rule, error))
    return NULL;
  if (roster_methods(roster, rule)->automaton != NULL)
    return rule->kind->automaton(roster, row, rule, error);
  roster_fail(error, SOURCE_ERROR_UNSUPPORTED, "%s", _("This rule counts, and has no automaton."));
  return NULL;
}

static HnValue draw_duty(GRand *random, HnDomain values) {
  values &= ROSTER_ANY_SHIFT;
  for (gint skipped = g_rand_int_range(random, 0, (gint)hn_domain_size(values)); skipped > 0;
       skipped--)
    values &= values - 1;
  return hn_domain_first(values);
}

/* Runs of one shift, mostly with days off between them. Later tries are wilder. */
static void draw_line(GRand *random, const Roster *roster, HnDomain values, guint wildness,
                      HnValue *line, guint days) {
  gboolean working = g_rand_boolean(random);
  for (guint day = 0; day < days;) {
    HnValue value = ROSTER_OFF;
    if (working && roster->shifts->len > 0)
      value = draw_duty(random, values);
    gint run = g_rand_int_range(random, 1, (working ? 5 : 3) + (gint)wildness);
    for (; run > 0 && day < days; run--)
      line[day++] = value;
    working = !working || g_rand_int_range(random, 0, 3) == 0;
  }
}

static void move_into(const HnNfa *nfa, HnValue *line, guint days) {
  g_autoptr(HnNearest) nearest = hn_nfa_nearest(nfa, HN_MEASURE_HAMMING, line, days, NULL);
  if (nearest != NULL)
    memcpy(line, nearest->word, days);
}

static gboolean is_new(GPtrArray *samples, const HnValue *line, guint days) {
  for (guint i = 0; i < samples->len; i++)
    if (memcmp(samples->pdata[i], line, days) == 0)
      return FALSE;
  return TRUE;
}

GPtrArray *roster_rule_samples(const Roster *roster, const RosterRule *rule, guint days,
                               gboolean passing, guint count) {
  GPtrArray *samples = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(HnNfa) nfa = roster_rule_automaton(roster, ROSTER_ANYONE, rule, NULL);
  if (nfa == NULL || days == 0)
    return samples;
  const RosterRuleKind *kind = rule->kind;
  g_autoptr(HnNfa) breaking =
      kind->breaches != NULL ? kind->breaches(roster, ROSTER_ANYONE, rule, NULL) : NULL;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree HnValue *line = g_new(HnValue, days);
  guint tries = TRIES_FOR_EACH_SAMPLE * count;
  for (guint try = 0; try < tries && samples->len < count; try++) {
    /* Posts and second shifts are small to read, but it may take them to break the rule. */
    HnDomain values = passing || try < tries / 2 ? roster_plain_values(roster)
                                                 : hn_domain_full(roster->document.n_values);
    draw_line(random, roster, values, try * days / tries, line, days);
    if (breaking != NULL)
      move_into(breaking, line, days);
    /* A line that only just passes teaches more than one that the rule never touches. */
    if (passing && try < tries / 2 && hn_nfa_accepts(nfa, line, days))
      continue;
    if (passing)
      move_into(nfa, line, days);
    if (!hn_nfa_accepts(nfa, line, days) == !passing && is_new(samples, line, days))
      g_ptr_array_add(samples, g_memdup2(line, days));
  }
  return samples;
}
