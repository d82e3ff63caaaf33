/* Building a grammar, and unfolding it over a line with the CYK algorithm.
 *
 * The forest is read from the filled table, from the root down, so it holds only what some word
 * uses. Unit and empty rules are resolved on the way: within one span, a symbol has the productions
 * of every symbol that it can turn into. */
#include "engine/automata/cyk.h"
#include "engine/automata/private.h"
#include "engine/base/check.h"
#include "engine/base/interner.h"
#include "engine/base/sort.h"

HnGrammar *hn_grammar_new(guint n_letters) {
  g_assert(n_letters <= HN_MAX_VALUES);
  HnGrammar *grammar = g_new(HnGrammar, 1);
  *grammar = (HnGrammar){n_letters, g_array_new(FALSE, FALSE, sizeof(Condition)),
                         g_array_new(FALSE, FALSE, sizeof(GrammarRule)),
                         g_ptr_array_new_with_free_func(g_free)};
  return grammar;
}

void hn_grammar_free(HnGrammar *grammar) {
  if (grammar == NULL)
    return;
  g_array_unref(grammar->conditions);
  g_array_unref(grammar->rules);
  g_ptr_array_unref(grammar->names);
  g_free(grammar);
}

guint hn_grammar_add_symbol(HnGrammar *grammar) {
  Condition none = {0};
  g_array_append_val(grammar->conditions, none);
  return grammar->conditions->len - 1;
}

static void add_rule(HnGrammar *grammar, guint symbol, guint left, guint right, HnDomain letters) {
  GrammarRule rule = {symbol, left, right, letters};
  g_array_append_val(grammar->rules, rule);
}

static gboolean is_conditional(const HnItem *item) {
  return (item->min_length | item->max_length | item->start_from | item->start_before) != 0;
}

guint hn_grammar_symbol_for(HnGrammar *grammar, const HnItem *item) {
  g_assert(item->letters != 0 || item->symbol < grammar->conditions->len);
  if (item->letters == 0 && !is_conditional(item))
    return item->symbol;
  guint symbol = hn_grammar_add_symbol(grammar);
  g_array_index(grammar->conditions, Condition, symbol) =
      (Condition){item->min_length, item->max_length, item->start_from, item->start_before};
  add_rule(grammar, symbol, item->letters != 0 ? HN_NO_INDEX : item->symbol, HN_NO_INDEX,
           item->letters);
  return symbol;
}

void hn_grammar_add_production(HnGrammar *grammar, guint symbol, const HnItem *items,
                               guint n_items) {
  g_assert(symbol < grammar->conditions->len);
  if (n_items == 1 && items->letters != 0 && !is_conditional(items)) {
    add_rule(grammar, symbol, HN_NO_INDEX, HN_NO_INDEX, items->letters);
    return;
  }
  for (; n_items > 2; items++, n_items--) {
    guint rest = hn_grammar_add_symbol(grammar);
    add_rule(grammar, symbol, hn_grammar_symbol_for(grammar, items), rest, 0);
    symbol = rest;
  }
  guint left = n_items > 0 ? hn_grammar_symbol_for(grammar, &items[0]) : HN_NO_INDEX;
  guint right = n_items > 1 ? hn_grammar_symbol_for(grammar, &items[1]) : HN_NO_INDEX;
  add_rule(grammar, symbol, left, right, 0);
}

HnForest *hn_forest_ref(HnForest *forest) { return g_atomic_rc_box_acquire(forest); }

void hn_forest_unref(HnForest *forest) {
  if (forest != NULL)
    g_atomic_rc_box_release(forest);
}

/* A forest that is being read from the table. */
typedef struct {
  Cyk cyk;
  Interner nodes; /* symbol, start and end */
  GArray *productions;
  guint *reached, *reached_by; /* the symbols that the node in hand can turn into */
  guint n_reached;
} Table;

static void table_clear(Table *self) {
  hn_cyk_clear(&self->cyk);
  g_free(self->reached);
  hn_interner_clear(&self->nodes);
  g_array_unref(self->productions);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Table, table_clear)

static guint node_for(Table *self, guint symbol, guint start, guint end) {
  return hn_intern_list(&self->nodes, (const guint[]){symbol, start, end}, 3);
}

static void reach(Table *self, guint node, guint symbol) {
  if (self->reached_by[symbol] != node + 1)
    self->reached[self->n_reached++] = symbol;
  self->reached_by[symbol] = node + 1;
}

static void expand_pair(Table *self, guint node, const GrammarRule *rule, guint start, guint end) {
  for (guint word = start / 64; word <= end / 64; word++) {
    for (guint64 bits = cyk_splits(&self->cyk, rule, start, end, word); bits != 0;
         bits &= bits - 1) {
      guint split = word * 64 + (guint)__builtin_ctzll(bits);
      if (split == start || split == end) {
        reach(self, node, split == start ? rule->right : rule->left);
        continue;
      }
      HnProduction production = {.node = node, .left = node_for(self, rule->left, start, split)};
      production.right = node_for(self, rule->right, split, end);
      g_array_append_val(self->productions, production);
    }
  }
}

static void expand_node(Table *self, guint node) {
  const guint *key = interned_list(&self->nodes, node);
  guint start = key[1], end = key[2];
  HnProduction leaf = {node, HN_NO_INDEX, HN_NO_INDEX, 0};
  self->n_reached = 0;
  reach(self, node, key[0]);
  for (guint i = 0; i < self->n_reached; i++) {
    guint symbol = self->reached[i];
    for (guint r = self->cyk.rules_of.first[symbol]; r < self->cyk.rules_of.first[symbol + 1];
         r++) {
      const GrammarRule *rule = &self->cyk.rules[self->cyk.rules_of.items[r]];
      if (rule->letters != 0)
        leaf.letters |= cyk_letters(&self->cyk, rule, start, end);
      else if (rule->right != HN_NO_INDEX)
        expand_pair(self, node, rule, start, end);
      else if (rule->left != HN_NO_INDEX && cyk_derives(&self->cyk, rule->left, start, end))
        reach(self, node, rule->left);
    }
  }
  if (leaf.letters != 0)
    g_array_append_val(self->productions, leaf);
}

/* Does it derive one cell, or two spans of later nodes that together make up its own? */
static gboolean splits_its_span(const HnForest *forest, const HnProduction *production) {
  HnSpan whole = forest->spans[production->node];
  if (production->letters != 0)
    return whole.length == 1;
  HnSpan left = forest->spans[production->left], right = forest->spans[production->right];
  return production->node < MIN(production->left, production->right) && left.start == whole.start &&
         right.start == left.start + left.length && left.length + right.length == whole.length;
}

/* Renumbers the nodes from the longest span to the shortest, which puts parents first. */
static HnForest *write_forest(Table *self) {
  guint n_nodes = self->nodes.size, n_productions = self->productions->len;
  HnForest *forest =
      g_atomic_rc_box_alloc(sizeof(HnForest) + n_productions * sizeof(HnProduction) +
                            n_nodes * sizeof(HnSpan) + ((gsize)n_nodes + 1) * sizeof(guint));
  HnProduction *productions = (HnProduction *)(forest + 1);
  HnSpan *spans = (HnSpan *)(productions + n_productions);
  guint *first = (guint *)(spans + n_nodes);
  *forest = (HnForest){
      self->cyk.length, self->cyk.grammar->n_letters, n_nodes, n_productions, spans, first,
      productions};

  g_autofree guint *number = g_new(guint, n_nodes + 1);
  for (guint node = 0; node < n_nodes; node++) {
    const guint *key = interned_list(&self->nodes, node);
    number[node] = self->cyk.length - (key[2] - key[1]);
  }
  g_auto(Groups) order = hn_groups_new(number, sizeof *number, n_nodes, self->cyk.length + 1);
  for (guint node = 0; node < n_nodes; node++)
    number[order.items[node]] = node;
  const HnProduction *found = (const HnProduction *)self->productions->data;
  g_auto(Groups) owned = hn_groups_new(&found->node, sizeof *found, n_productions, n_nodes);

  first[0] = 0;
  for (guint node = 0; node < n_nodes; node++) {
    guint old = order.items[node];
    const guint *key = interned_list(&self->nodes, old);
    spans[node] = (HnSpan){key[1], key[2] - key[1]};
    first[node + 1] = first[node];
    for (guint i = owned.first[old]; i < owned.first[old + 1]; i++) {
      HnProduction production = found[owned.items[i]];
      if (production.letters == 0)
        production = (HnProduction){.left = number[production.left], number[production.right]};
      production.node = node;
      productions[first[node + 1]++] = production;
    }
  }
  g_assert(first[n_nodes] == n_productions);
  for (guint p = 0; p < n_productions; p++)
    checked_assert(splits_its_span(forest, &productions[p]));
  return forest;
}

HnForest *hn_grammar_unfold(const HnGrammar *grammar, guint length, const HnDomain *domains,
                            GError **error) {
  g_auto(Table) self = {.productions = g_array_sized_new(FALSE, FALSE, sizeof(HnProduction), 64)};
  if (!hn_cyk_fill(&self.cyk, grammar, length, domains, error))
    return NULL;
  guint n_symbols = MAX(grammar->conditions->len, 1);
  self.reached = g_new0(guint, 2 * (gsize)n_symbols);
  self.reached_by = self.reached + n_symbols;

  if (cyk_derives(&self.cyk, 0, 0, length))
    node_for(&self, 0, 0, length);
  for (guint node = 0; node < self.nodes.size; node++) {
    expand_node(&self, node);
    if (self.productions->len > HN_MAX_PRODUCTIONS)
      return hn_refuse_size(error, HN_MAX_PRODUCTIONS, "productions");
  }
  return write_forest(&self);
}
