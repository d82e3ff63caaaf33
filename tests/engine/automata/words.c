#include "tests/engine/automata/words.h"

#include <string.h>

guint pick(GRand *rand, guint least, guint most) {
  return (guint)g_rand_int_range(rand, (gint)least, (gint)most + 1);
}

guint count_words(guint n_letters, guint length) {
  return length == 0 ? 1 : n_letters * count_words(n_letters, length - 1);
}

void spell_word(guint number, guint n_letters, guint length, HnValue *word) {
  for (guint i = length; i-- > 0; number /= n_letters)
    word[i] = (HnValue)(number % n_letters);
}

gboolean word_fits(const HnValue *word, guint length, const HnDomain *domains) {
  for (guint i = 0; i < length; i++)
    if (!hn_domain_has(domains[i], word[i]))
      return FALSE;
  return TRUE;
}

void random_domains(GRand *rand, guint n_letters, guint length, HnDomain *domains) {
  guint all = (guint)hn_domain_full(n_letters), open_share = pick(rand, 0, 3);
  for (guint i = 0; i < length; i++)
    domains[i] = pick(rand, 0, 3) < open_share ? all : pick(rand, 1, all);
}

HnNfa *regex(const char *text, const char *const *letters) {
  HnNfa *nfa = hn_regex_compile(text, letters, NULL);
  g_assert_nonnull(nfa);
  return nfa;
}

HnGrammar *grammar(const char *text, const char *const *letters) {
  HnGrammar *parsed = hn_grammar_parse(text, letters, NULL);
  g_assert_nonnull(parsed);
  return parsed;
}

guint line(const char *text, const char *const *letters, HnDomain *domains) {
  guint length;
  g_autofree HnDomain *parsed = hn_line_parse(text, letters, &length, NULL);
  g_assert_nonnull(parsed);
  memcpy(domains, parsed, length * sizeof *domains);
  return length;
}

guint word_of(const char *text, const char *const *letters, HnValue *word) {
  HnDomain domains[MAX_WORD];
  guint length = line(text, letters, domains);
  for (guint i = 0; i < length; i++)
    word[i] = hn_domain_first(domains[i]);
  return length;
}

void assert_line(const HnDomain *domains, const char *expected, const char *const *letters) {
  HnDomain wanted[MAX_WORD], all = hn_domain_full(g_strv_length((char **)letters));
  for (guint i = line(expected, letters, wanted); i-- > 0;)
    g_assert_cmphex(domains[i] & all, ==, wanted[i]);
}

HnNfa *random_nfa(GRand *rand, guint n_letters, guint max_states, guint max_cost) {
  guint n_states = pick(rand, 1, max_states), all = (guint)hn_domain_full(n_letters);
  HnNfaBuilder *builder = hn_nfa_builder_new(n_letters);
  for (guint state = 0; state < n_states; state++) {
    hn_nfa_builder_add_state(builder, state + 1 == n_states || pick(rand, 0, 3) == 0);
    for (guint move = pick(rand, 1, 3); move > 0; move--) {
      HnDomain letters =
          pick(rand, 0, 3) == 0 ? pick(rand, 1, all) : hn_domain_of(pick(rand, 0, n_letters - 1));
      guint to = move == 1 ? (state + 1) % n_states : pick(rand, 0, n_states - 1);
      hn_nfa_builder_add_weighted(builder, state, letters, to, (gint)pick(rand, 0, max_cost));
    }
  }
  return hn_nfa_builder_finish(builder);
}

static gint64 cheaper(gint64 a, gint64 b) { return a < 0 || (b >= 0 && b < a) ? b : a; }

static gint64 cost_from(const HnNfa *nfa, guint state, const HnValue *word, guint length) {
  if (length == 0)
    return nfa->accepts[state] ? 0 : -1;
  gint64 least = -1;
  for (guint t = nfa->first[state]; t < nfa->first[state + 1]; t++) {
    const HnTransition *move = &nfa->transitions[t];
    gint64 rest =
        hn_domain_has(move->letters, *word) ? cost_from(nfa, move->to, word + 1, length - 1) : -1;
    if (rest >= 0)
      least = cheaper(least, rest + move->cost);
  }
  return least;
}

gint64 slow_cost(const HnNfa *nfa, const HnValue *word, guint length) {
  return cost_from(nfa, 0, word, length);
}

guint slow_distance(HnMeasure measure, const HnValue *a, const HnValue *b, guint length) {
  guint table[MAX_WORD + 1][MAX_WORD + 1], shift = measure == HN_MEASURE_EDIT ? 1 : MAX_WORD;
  for (guint i = 0; i <= length; i++)
    table[i][0] = table[0][i] = i * shift;
  for (guint i = 1; i <= length; i++)
    for (guint j = 1; j <= length; j++)
      table[i][j] = MIN(table[i - 1][j - 1] + (a[i - 1] != b[j - 1]),
                        MIN(table[i - 1][j], table[i][j - 1]) + shift);
  return table[length][length];
}

gint64 *slow_measures(const HnNfa *nfa, HnMeasure measure, guint length) {
  guint n_words = count_words(nfa->n_letters, length);
  gint64 *table = g_new(gint64, n_words);
  HnValue word[MAX_WORD], other[MAX_WORD];
  for (guint w = 0; w < n_words; w++) {
    spell_word(w, nfa->n_letters, length, word);
    table[w] = slow_cost(nfa, word, length);
    if (measure != HN_MEASURE_WEIGHTS)
      table[w] = MIN(table[w], 0);
  }
  for (guint valid = 0; valid < n_words && measure != HN_MEASURE_WEIGHTS; valid++) {
    spell_word(valid, nfa->n_letters, length, other);
    for (guint w = 0; w < n_words && table[valid] == 0; w++) {
      if (table[w] == 0 || table[w] == 1)
        continue;
      spell_word(w, nfa->n_letters, length, word);
      table[w] = cheaper(table[w], slow_distance(measure, word, other, length));
    }
  }
  return table;
}

#define N_SYMBOLS 3
#define N_RULES 8

typedef struct {
  guint symbol, n_items;
  HnItem items[3];
} Rule;

typedef struct {
  const HnValue *word;
  guint8 derives[N_SYMBOLS][MAX_WORD + 1][MAX_WORD + 1];
} Chart;

static gboolean items_match(const Chart *chart, const HnItem *item, guint n_items, guint start,
                            guint end) {
  if (n_items == 0)
    return start == end;
  if (start < item->start_from || (item->start_before != 0 && start >= item->start_before))
    return FALSE;
  for (guint split = start + item->min_length; split <= end; split++) {
    gboolean matches = item->letters != 0
                           ? split == start + 1 && hn_domain_has(item->letters, chart->word[start])
                           : chart->derives[item->symbol][start][split];
    if (matches && (item->max_length == 0 || split - start <= item->max_length) &&
        items_match(chart, item + 1, n_items - 1, split, end))
      return TRUE;
  }
  return FALSE;
}

static gboolean slow_parse(const Rule *rules, const HnValue *word, guint length) {
  Chart chart = {word};
  for (gboolean changed = TRUE; changed;) {
    changed = FALSE;
    for (const Rule *rule = rules; rule < rules + N_RULES; rule++)
      for (guint start = length + 1; start-- > 0;)
        for (guint end = start; end <= length; end++)
          if (!chart.derives[rule->symbol][start][end] &&
              items_match(&chart, rule->items, rule->n_items, start, end))
            changed = chart.derives[rule->symbol][start][end] = TRUE;
  }
  return chart.derives[0][0][length];
}

static HnItem random_item(GRand *rand, guint n_letters, gboolean terminal) {
  HnItem item = {.symbol = pick(rand, 0, N_SYMBOLS - 1)};
  if (terminal || pick(rand, 0, 2) == 0)
    item.letters = hn_domain_of(pick(rand, 0, n_letters - 1));
  if (!terminal && pick(rand, 0, 7) == 0) {
    item.min_length = pick(rand, 0, 2);
    item.max_length = pick(rand, 0, 3);
  }
  if (pick(rand, 0, 11) == 0) {
    item.start_from = pick(rand, 0, 2);
    item.start_before = pick(rand, 0, 4);
  }
  return item;
}

HnGrammar *random_grammar(GRand *rand, guint n_letters, guint length, gint64 **table) {
  HnGrammar *made = hn_grammar_new(n_letters);
  for (guint symbol = 0; symbol < N_SYMBOLS; symbol++)
    hn_grammar_add_symbol(made);
  Rule rules[N_RULES];
  for (guint r = 0; r < N_RULES; r++) {
    rules[r] = (Rule){r % N_SYMBOLS, r < N_SYMBOLS ? pick(rand, 0, 4) > 0 : pick(rand, 1, 3)};
    for (guint i = 0; i < rules[r].n_items; i++)
      rules[r].items[i] = random_item(rand, n_letters, r < N_SYMBOLS);
    hn_grammar_add_production(made, rules[r].symbol, rules[r].items, rules[r].n_items);
  }
  *table = g_new(gint64, count_words(n_letters, length));
  for (guint w = count_words(n_letters, length); w-- > 0;) {
    HnValue word[MAX_WORD];
    spell_word(w, n_letters, length, word);
    (*table)[w] = slow_parse(rules, word, length) ? 0 : -1;
  }
  return made;
}
