/* What the workbench steps through for an expression, held to enumeration. */
#include "puzzles/pattern/costs.h"
#include "puzzles/pattern/exercise.h"
#include "puzzles/pattern/passes.h"
#include "puzzles/pattern/subsets.h"
#include "tests/engine/automata/words.h"
#include "tests/support/test.h"

static void append_expression(GString *text, GRand *rand, guint depth) {
  static const char *const atoms[] = {"a", "b", "c", "a", "b", "[ab]", "[bc]", "."};
  if (depth == 0) {
    g_string_append(text, atoms[pick(rand, 0, G_N_ELEMENTS(atoms) - 1)]);
    return;
  }
  g_string_append_c(text, '(');
  append_expression(text, rand, pick(rand, 0, depth - 1));
  g_string_append(text, pick(rand, 0, 2) == 0 ? "|" : "");
  append_expression(text, rand, depth - 1);
  static const char *const endings[] = {")", ")", ")*", ")+"};
  const char *ending = endings[pick(rand, 0, 3)];
  g_string_append(text, ending);
}

static Bench *random_bench(GRand *rand) {
  g_autoptr(GString) text = g_string_new(NULL), spelt = g_string_new(NULL);
  append_expression(text, rand, 3);
  HnDomain given[MAX_WORD];
  guint length = pick(rand, 1, 5);
  random_domains(rand, 3, length, given);
  for (guint i = 0; i < length; i++)
    hn_letters_append(spelt, given[i], ABC);
  return bench_new(PATTERN_EXPRESSION, text->str, "abc", spelt->str);
}

/* The states that the letters can lead to from these, as a set of bits. */
static guint64 run(const HnNfa *nfa, guint64 states, const HnValue *word, guint length) {
  for (guint i = 0; i < length; i++) {
    guint64 next = 0;
    for (const HnTransition *t = nfa->transitions; t < nfa->transitions + nfa->n_transitions; t++)
      if (hn_domain_has(states, t->from) && hn_domain_has(t->letters, word[i]))
        next |= hn_domain_of(t->to);
    states = next;
  }
  return states;
}

static guint64 accepting(const HnNfa *nfa) {
  guint64 states = 0;
  for (guint state = 0; state < nfa->n_states; state++)
    states |= (guint64)nfa->accepts[state] << state;
  return states;
}

TEST("/workbench/passes", passes_keep_what_words_use) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  guint n_stuck = 0, n_narrowed = 0;
  for (guint round = 0; round < 40 + test_cases(300); round++) {
    g_autoptr(Bench) bench = random_bench(rand);
    g_autoptr(Narrowing) narrowing = bench_narrow(bench, NULL);
    g_autoptr(Passes) passes = passes_new(narrowing, NULL);
    const HnNfa *nfa = narrowing->pattern->nfa;
    guint length = narrowing->pattern->length;
    guint64 reached[MAX_WORD] = {0}, alive[MAX_WORD] = {0};
    for (guint number = 0; number < count_words(3, length); number++) {
      HnValue word[MAX_WORD];
      spell_word(number, 3, length, word);
      for (guint i = 0; word_fits(word, length, narrowing->given) && i <= length; i++) {
        reached[i] |= run(nfa, 1, word, i);
        for (guint64 rest = run(nfa, 1, word, i); rest != 0; rest &= rest - 1)
          if (run(nfa, rest & -rest, word + i, length - i) & accepting(nfa))
            alive[i] |= rest & -rest;
      }
    }
    for (guint i = 0; i < passes->nodes->len; i++) {
      const PassNode *node = passes_node(passes, i);
      g_assert_true(hn_domain_has(reached[node->layer], node->state));
      g_assert_cmpint(node->alive, ==, hn_domain_has(alive[node->layer], node->state));
      reached[node->layer] ^= hn_domain_of(node->state);
    }
    for (guint i = 0; i <= length; i++)
      g_assert_cmphex(reached[i], ==, 0);
    g_assert_cmpmem(passes->supported, length * 8, narrowing->domains, length * 8);
    for (guint step = 0; step <= passes->last_step; step++) {
      g_autofree char *text = passes_text(passes, step);
      g_assert_cmpint(g_str_has_suffix(text, "So no word fits."), ==,
                      step == passes->last_step && !narrowing->consistent);
    }
    n_stuck += passes->depth < length;
    n_narrowed +=
        narrowing->consistent && memcmp(passes->supported, narrowing->given, length * 8) != 0;
  }
  g_assert_true(n_stuck > 0 && n_narrowed > 0);
}

TEST("/workbench/subsets", subsets_are_where_words_lead) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  for (guint round = test_cases(100); round > 0; round--) {
    g_autoptr(Bench) bench = random_bench(rand);
    g_autoptr(Pattern) pattern =
        pattern_new(bench->text, PATTERN_EXPRESSION, ABC, 1, HN_PROPAGATOR_AUTO, NULL);
    g_autoptr(Subsets) subsets = subsets_new(pattern, NULL);
    for (guint number = 0; subsets->dfa->n_states <= 64 && number < count_words(3, 5); number++) {
      HnValue word[MAX_WORD];
      spell_word(number, 3, 5, word);
      for (guint length = 0; length <= 5; length++) {
        guint64 state = run(subsets->dfa, 1, word, length), members = 0;
        const GArray *list = state ? subsets->members->pdata[hn_domain_first(state)] : NULL;
        for (guint i = 0; list != NULL && i < list->len; i++)
          members |= hn_domain_of(g_array_index(list, guint, i));
        g_assert_cmphex(members, ==, run(pattern->nfa, 1, word, length));
      }
    }
  }
  g_autoptr(Pattern) pattern =
      pattern_new("[ab]*abb", PATTERN_EXPRESSION, ABC, 1, HN_PROPAGATOR_AUTO, NULL);
  g_autoptr(Subsets) subsets = subsets_new(pattern, NULL);
  g_autofree char *text = subsets_text(subsets, 2);
  g_assert_cmpstr(text, ==,
                  "Follow the NFA’s arrows out of {0,1}. Reading “a” leads to {0,1}, which was met "
                  "before. Reading “b” leads to {0,2}, which is new. Reading “c” leads nowhere.");
}

static Bench *random_soft_bench(GRand *rand) {
  Bench *bench = random_bench(rand);
  bench->tolerant = TRUE;
  bench->tolerance =
      (Tolerance){g_rand_boolean(rand) ? HN_MEASURE_EDIT : HN_MEASURE_HAMMING, pick(rand, 0, 2)};
  return bench;
}

/* At [position × 3 + letter], the least measure of a word that fits the line and has it there. */
static gint64 *slow_prices(const Narrowing *narrowing) {
  guint length = narrowing->pattern->length;
  g_autofree gint64 *measures =
      slow_measures(narrowing->pattern->nfa, narrowing->tolerance.measure, length);
  gint64 *prices = g_new0(gint64, 3 * MAX_WORD);
  for (guint i = 0; i < 3 * length; i++)
    prices[i] = COST_NONE;
  for (guint number = 0; number < count_words(3, length); number++) {
    HnValue word[MAX_WORD];
    spell_word(number, 3, length, word);
    for (guint i = 0; i < length && word_fits(word, length, narrowing->given); i++)
      if (measures[number] >= 0)
        prices[3 * i + word[i]] = MIN(prices[3 * i + word[i]], measures[number]);
  }
  return prices;
}

/* Lowers each edge's total to the distance from the line of each word that takes it. */
static void try_paths(const Narrowing *narrowing, guint layer, guint node, guint *path,
                      HnValue *word, gint *totals) {
  const HnGraph *graph = narrowing->pattern->graph;
  for (guint e = graph->first_edge[layer];
       layer < graph->length && e < graph->first_edge[layer + 1]; e++)
    for (HnValue letter = 0; letter < 3; letter++)
      if (graph->edges[e].from == node && hn_domain_has(graph->edges[e].letters, letter)) {
        path[layer] = e;
        word[layer] = letter;
        try_paths(narrowing, layer + 1, graph->edges[e].to, path, word, totals);
      }
  for (guint n = 0; layer == graph->length && n < count_words(3, layer); n++) {
    HnValue given[MAX_WORD];
    spell_word(n, 3, layer, given);
    if (!word_fits(given, layer, narrowing->given))
      continue;
    gint distance = (gint)slow_distance(narrowing->tolerance.measure, given, word, layer);
    for (guint i = 0; i < layer; i++)
      totals[path[i]] = MIN(totals[path[i]], distance);
  }
}

static void check_totals(const Costs *costs) {
  const HnGraph *graph = costs->graph;
  g_autofree gint *totals = g_new0(gint, graph->n_edges), *nodes = g_new0(gint, graph->n_nodes);
  for (guint e = 0; e < graph->n_edges; e++)
    totals[e] = COST_NONE;
  for (guint node = 0; node < graph->n_nodes; node++)
    nodes[node] = COST_NONE;
  try_paths(costs->narrowing, 0, 0, (guint[MAX_WORD]){0}, (HnValue[MAX_WORD]){0}, totals);
  for (guint layer = 0; layer < graph->length; layer++) {
    for (guint e = graph->first_edge[layer]; e < graph->first_edge[layer + 1]; e++) {
      g_assert_cmpint(costs_of_edge(costs, costs->last_step, layer, e).total, ==, totals[e]);
      gint *total = &nodes[graph->first_node[layer] + graph->edges[e].from];
      *total = MIN(*total, totals[e]);
    }
    for (guint node = graph->first_node[layer]; node < graph->first_node[layer + 1]; node++) {
      NodeCost cost = costs_of_node(costs, costs->last_step, layer, node);
      g_assert_cmpint(cost.before + cost.after, ==, nodes[node]);
    }
  }
}

TEST("/workbench/costs", costs_are_those_of_the_cheapest_words) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(3);
  for (guint round = test_cases(150); round > 0; round--) {
    g_autoptr(Bench) bench = random_soft_bench(rand);
    g_autoptr(Narrowing) narrowing = bench_narrow(bench, NULL);
    g_autoptr(Costs) costs = costs_new(narrowing, NULL);
    g_assert_cmpint(costs == NULL, ==, narrowing->nearest == NULL);
    if (costs == NULL)
      continue;
    g_autofree gint64 *prices = slow_prices(narrowing);
    for (guint i = 0; i < 3 * narrowing->pattern->length; i++)
      if (hn_domain_has(narrowing->given[i / 3], i % 3))
        g_assert_cmpint(costs->letters[i], ==, prices[i]);
    g_assert_cmpint(costs->backward[0], ==, narrowing->nearest->distance);
    check_totals(costs);
  }
}

TEST("/workbench/costs-of-the-paper", costs_of_the_paper) {
  g_autoptr(Bench) bench = bench_new(PATTERN_EXPRESSION, "(d+v|ev)*", "dev", "eve[dv]d");
  bench->tolerant = TRUE;
  bench->tolerance = (Tolerance){HN_MEASURE_EDIT, 2};
  g_autoptr(Narrowing) narrowing = bench_narrow(bench, NULL);
  g_autoptr(Costs) costs = costs_new(narrowing, NULL);
  g_autofree char *text = costs_text(costs, 7);
  g_assert_true(g_str_has_prefix(text, "Backward pass, position 4."));
  g_assert_true(g_str_has_suffix(text, "The cheapest word costs 2 with “d” and 3 with “v”, and the "
                                       "limit is 2. So “v” is removed."));
}

TEST("/workbench/exercises", only_the_answer_is_right) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(4);
  for (guint round = test_cases(150); round > 0; round--) {
    g_autoptr(Bench) bench = round % 2 ? random_soft_bench(rand) : random_bench(rand);
    g_autoptr(Exercise) exercise = exercise_new(bench, NULL);
    const Narrowing *narrowing = exercise->narrowing;
    g_autofree gint64 *prices = slow_prices(narrowing);
    HnDomain struck[MAX_WORD] = {0};
    guint size = 3 * narrowing->pattern->length, wrong;
    for (guint i = 0; i < size; i++) {
      Fate fate = !hn_domain_has(narrowing->given[i / 3], i % 3) ? FATE_OUT
                  : prices[i] <= narrowing->tolerance.most       ? FATE_STAYS
                                                                 : FATE_GOES;
      g_assert_cmpint(exercise->fates[i], ==, fate);
      g_assert_cmpint(*exercise->whys[i] == '\0', ==, fate == FATE_OUT);
      struck[i / 3] |= fate == FATE_GOES ? hn_domain_of(i % 3) : 0;
    }
    for (guint i = 0; i <= size; i++) { /* with each letter wrong in turn, and then with none */
      if (i < size && exercise->fates[i] == FATE_OUT)
        continue;
      g_autofree char *text = NULL;
      struck[i / 3] ^= hn_domain_of(i % 3);
      /* Where no word fits, any other column that is struck out whole says so. */
      g_assert_cmpint(exercise_judge(exercise, struck, &text, &wrong), ==,
                      i == size || (!narrowing->consistent && size > 3));
      g_assert_cmpuint(wrong, ==, i < size && exercise->fates[i] == FATE_STAYS ? i : HN_NO_INDEX);
      struck[i / 3] ^= hn_domain_of(i % 3);
    }
  }
}
