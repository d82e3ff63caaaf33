/* A forest forgets which symbol each node was, and skips unit and empty rules. A chart keeps the
 * whole table instead, and marks from the root down what parses of the line use. */
#include <hence/chart.h>

#include "engine/automata/cyk.h"
#include "engine/automata/private.h"
#include "engine/base/numbers.h"

struct HnChart {
  Cyk cyk;
  HnDomain *domains, *supports;
  guint8 *used; /* by cyk_index() */
};

typedef struct {
  guint symbol, start, end;
  guint parent; /* in a parse tree */
} Goal;

guint hn_grammar_n_names(const HnGrammar *grammar) { return grammar->names->len; }

const char *hn_grammar_name(const HnGrammar *grammar, guint symbol) {
  return symbol < grammar->names->len ? grammar->names->pdata[symbol] : NULL;
}

static Goal pop(GArray *goals) {
  Goal goal = g_array_index(goals, Goal, goals->len - 1);
  g_array_set_size(goals, goals->len - 1);
  return goal;
}

static void use(HnChart *chart, GArray *goals, guint symbol, guint start, guint end) {
  if (symbol == HN_NO_INDEX || !cyk_derives(&chart->cyk, symbol, start, end))
    return;
  guint8 *used = &chart->used[cyk_index(&chart->cyk, symbol, start, end)];
  if (!*used)
    g_array_append_val(goals, ((Goal){symbol, start, end}));
  *used = TRUE;
}

static void use_rule(HnChart *chart, GArray *goals, const GrammarRule *rule, Goal goal) {
  if (rule->letters != 0) {
    chart->supports[goal.start] |= cyk_letters(&chart->cyk, rule, goal.start, goal.end);
    return;
  }
  if (rule->right == HN_NO_INDEX) {
    use(chart, goals, rule->left, goal.start, goal.end);
    return;
  }
  for (guint word = goal.start / 64; word <= goal.end / 64; word++) {
    guint64 splits = cyk_splits(&chart->cyk, rule, goal.start, goal.end, word);
    for (; splits != 0; splits &= splits - 1) {
      guint split = word * 64 + (guint)__builtin_ctzll(splits);
      use(chart, goals, rule->left, goal.start, split);
      use(chart, goals, rule->right, split, goal.end);
    }
  }
}

static void mark_used(HnChart *chart) {
  const Cyk *cyk = &chart->cyk;
  g_autoptr(GArray) goals = g_array_new(FALSE, FALSE, sizeof(Goal));
  use(chart, goals, 0, 0, cyk->length);
  while (goals->len > 0) {
    Goal goal = pop(goals);
    for (guint r = cyk->rules_of.first[goal.symbol]; r < cyk->rules_of.first[goal.symbol + 1]; r++)
      use_rule(chart, goals, &cyk->rules[cyk->rules_of.items[r]], goal);
  }
}

HnChart *hn_chart_new(const HnGrammar *grammar, guint length, const HnDomain *domains,
                      GError **error) {
  guint64 side = (guint64)length + 1;
  guint64 size =
      saturating_multiply(saturating_multiply(side, side), MAX(grammar->conditions->len, 1));
  if (size > HN_MAX_CHART)
    return hn_refuse_size(error, HN_MAX_CHART, "table entries");
  g_autoptr(HnChart) chart = g_new0(HnChart, 1);
  chart->domains = g_memdup2(domains, length * sizeof(HnDomain));
  chart->supports = g_new0(HnDomain, side);
  chart->used = g_new0(guint8, size);
  chart->cyk.proofs = g_new(CykProof, size);
  if (!hn_cyk_fill(&chart->cyk, grammar, length, chart->domains, error))
    return NULL;
  mark_used(chart);
  return g_steal_pointer(&chart);
}

void hn_chart_free(HnChart *chart) {
  if (chart == NULL)
    return;
  g_free(chart->cyk.proofs);
  hn_cyk_clear(&chart->cyk);
  g_free(chart->domains);
  g_free(chart->supports);
  g_free(chart->used);
  g_free(chart);
}

HnChartEntry hn_chart_entry(const HnChart *chart, guint symbol, HnSpan span) {
  const Cyk *cyk = &chart->cyk;
  guint end = span.start + span.length;
  g_assert(symbol < cyk->grammar->conditions->len && span.start <= end && end <= cyk->length);
  if (!cyk_derives(cyk, symbol, span.start, end))
    return HN_CHART_ABSENT;
  return chart->used[cyk_index(cyk, symbol, span.start, end)] ? HN_CHART_USED : HN_CHART_DERIVED;
}

HnDomain hn_chart_supports(const HnChart *chart, guint cell) {
  g_assert(cell < chart->cyk.length);
  return chart->supports[cell];
}

GArray *hn_chart_parse(const HnChart *chart, guint symbol, HnSpan span, guint most) {
  if (hn_chart_entry(chart, symbol, span) == HN_CHART_ABSENT)
    return NULL;
  const Cyk *cyk = &chart->cyk;
  g_autoptr(GArray) tree = g_array_new(FALSE, FALSE, sizeof(HnParseNode));
  g_autoptr(GArray) goals = g_array_new(FALSE, FALSE, sizeof(Goal));
  g_array_append_val(goals, ((Goal){symbol, span.start, span.start + span.length, HN_NO_INDEX}));
  for (guint n_rules = 0; goals->len > 0; n_rules++) {
    if (n_rules == most)
      return NULL;
    Goal goal = pop(goals);
    HnSpan own = {goal.start, goal.end - goal.start};
    guint parent = goal.parent;
    /* The children of a symbol that has no name go to its parent. */
    if (tree->len == 0 || hn_grammar_name(cyk->grammar, goal.symbol) != NULL) {
      g_array_append_val(tree, ((HnParseNode){parent, goal.symbol, own}));
      parent = tree->len - 1;
    }
    CykProof proof = cyk->proofs[cyk_index(cyk, goal.symbol, goal.start, goal.end)];
    const GrammarRule *rule = &cyk->rules[proof.rule];
    HnDomain letters = cyk_letters(cyk, rule, goal.start, goal.end);
    if (letters != 0)
      g_array_append_val(tree, ((HnParseNode){parent, HN_NO_INDEX, own, letters}));
    if (rule->right != HN_NO_INDEX)
      g_array_append_val(goals, ((Goal){rule->right, proof.split, goal.end, parent}));
    if (rule->left != HN_NO_INDEX)
      g_array_append_val(goals, ((Goal){rule->left, goal.start, proof.split, parent}));
  }
  return g_steal_pointer(&tree);
}
