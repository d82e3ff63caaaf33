/* The table is filled from short spans to long ones. */
#include "engine/automata/cyk.h"

#include "engine/automata/private.h"
#include "engine/base/numbers.h"

#define MAX_TABLE_WORK 100000000 /* rules tried on spans */

/* Where the rule's left part ends if it derives the span, or else HN_NO_INDEX. */
static guint find_split(const Cyk *self, const GrammarRule *rule, guint start, guint end) {
  const Condition *condition = &g_array_index(self->grammar->conditions, Condition, rule->symbol);
  if (end - start < condition->min_length || start < condition->start_from ||
      (condition->max_length != 0 && end - start > condition->max_length) ||
      (condition->start_before != 0 && start >= condition->start_before))
    return HN_NO_INDEX;
  if (rule->letters != 0)
    return cyk_letters(self, rule, start, end) != 0 ? end : HN_NO_INDEX;
  if (rule->right == HN_NO_INDEX)
    return cyk_derives(self, rule->left, start, end) ? end : HN_NO_INDEX;
  for (guint word = start / 64; word <= end / 64; word++) {
    guint64 splits = cyk_splits(self, rule, start, end, word);
    if (splits != 0)
      return word * 64 + (guint)__builtin_ctzll(splits);
  }
  return HN_NO_INDEX;
}

/* Returns the number of passes that it took, since rules within a span can feed each other. */
static guint fill_span(Cyk *self, guint start, guint end) {
  guint n_passes = 0;
  for (gboolean changed = TRUE; changed; n_passes++) {
    changed = FALSE;
    for (guint r = self->grammar->rules->len; r-- > 0;) {
      const GrammarRule *rule = &self->rules[r];
      if (cyk_derives(self, rule->symbol, start, end))
        continue;
      guint split = find_split(self, rule, start, end);
      if (split == HN_NO_INDEX)
        continue;
      cyk_row(self, self->ends, rule->symbol, start)[end / 64] |= (guint64)1 << end % 64;
      cyk_row(self, self->starts, rule->symbol, end)[start / 64] |= (guint64)1 << start % 64;
      if (self->proofs != NULL)
        self->proofs[cyk_index(self, rule->symbol, start, end)] = (CykProof){r, split};
      changed = TRUE;
    }
  }
  return n_passes;
}

gboolean hn_cyk_fill(Cyk *self, const HnGrammar *grammar, guint length, const HnDomain *domains,
                     GError **error) {
  guint n_symbols = MAX(grammar->conditions->len, 1), n_rules = grammar->rules->len;
  guint64 n_spans = ((guint64)length + 1) * ((guint64)length + 2) / 2;
  if (saturating_multiply(n_spans, MAX(n_symbols, n_rules)) > MAX_TABLE_WORK / 2) {
    hn_refuse_size(error, MAX_TABLE_WORK / 2, "table entries");
    return FALSE;
  }
  self->grammar = grammar;
  self->rules = (const GrammarRule *)grammar->rules->data;
  self->domains = domains;
  self->length = length;
  self->n_words = length / 64 + 1;
  gsize half = (gsize)n_symbols * (length + 1) * self->n_words;
  self->ends = g_new0(guint64, 2 * half);
  self->starts = self->ends + half;
  self->rules_of =
      hn_groups_new((const guint *)self->rules, sizeof(GrammarRule), n_rules, n_symbols);

  guint64 work = 0;
  for (guint size = 0; size <= length; size++) {
    for (guint start = 0; start + size <= length; start++) {
      work += (guint64)fill_span(self, start, start + size) * n_rules;
      if (work > MAX_TABLE_WORK) {
        hn_refuse_size(error, MAX_TABLE_WORK, "steps");
        return FALSE;
      }
    }
  }
  return TRUE;
}

void hn_cyk_clear(Cyk *self) {
  g_free(self->ends);
  hn_groups_clear(&self->rules_of);
}
