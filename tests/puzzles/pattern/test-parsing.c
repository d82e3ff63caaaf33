/* The CYK table and parse trees, held to a parser that tries every word and every split. */
#include "puzzles/pattern/bench.h"
#include "puzzles/pattern/parsing.h"
#include "tests/engine/automata/words.h"
#include "tests/support/test.h"

enum { N_SYMBOLS = 3, N_RULES = 7, LONGEST = 5 };

/* The symbols are A, B and C. Rule r is for symbol r % N_SYMBOLS, and may be empty. */
typedef struct {
  char rules[N_RULES][4];
  const HnValue *word;
  guint8 derives[N_SYMBOLS][LONGEST + 1][LONGEST + 1], used[N_SYMBOLS][LONGEST + 1][LONGEST + 1];
} Slow;

/* With `marks`, notes as used every symbol in every way that the items derive the span. */
static gboolean matches(Slow *slow, const char *items, guint start, guint end, gboolean marks) {
  if (*items == '\0')
    return start == end;
  if (g_ascii_islower(*items))
    return start < end && slow->word[start] == *items - 'a' &&
           matches(slow, items + 1, start + 1, end, marks);
  gboolean found = FALSE;
  for (guint split = start; split <= end; split++)
    if (slow->derives[*items - 'A'][start][split] && matches(slow, items + 1, split, end, marks)) {
      slow->used[*items - 'A'][start][split] |= (guint8)marks;
      found = TRUE;
    }
  return found;
}

static void parse_slowly(Slow *slow, guint length) {
  memset(slow->derives, 0, sizeof slow->derives);
  memset(slow->used, 0, sizeof slow->used);
  for (gboolean marks = FALSE; marks <= TRUE; marks++) {
    slow->used[0][0][length] = marks && slow->derives[0][0][length];
    for (Slow last = {0}; memcmp(&last, slow, sizeof last) != 0;) {
      memcpy(&last, slow, sizeof last);
      for (guint r = 0; r < N_RULES; r++)
        for (guint start = 0; start <= length; start++)
          for (guint end = start; end <= length; end++)
            slow->derives[r % N_SYMBOLS][start][end] |= (guint8)matches(
                slow, slow->rules[r], start, end, slow->used[r % N_SYMBOLS][start][end]);
    }
  }
}

static Narrowing *random_case(GRand *rand, Slow *slow) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint r = 0; r < N_RULES; r++) {
    for (guint i = pick(rand, 0, 3); i-- > 0;)
      slow->rules[r][i] = "ABCabab"[pick(rand, 0, 6)];
    g_string_append_printf(text, "%c -> %s()\n", 'A' + r % N_SYMBOLS, slow->rules[r]);
  }
  HnDomain given[MAX_WORD];
  guint length = pick(rand, 1, LONGEST);
  random_domains(rand, 2, length, given);
  g_autoptr(Pattern) pattern =
      pattern_new(text->str, PATTERN_GRAMMAR, LETTERS("a", "b"), length, HN_PROPAGATOR_AUTO, NULL);
  return narrowing_new(pattern, given, NULL, NULL);
}

static void check_tree(const Slow *slow, const Narrowing *narrowing, const GArray *tree) {
  const HnParseNode *nodes = (const HnParseNode *)tree->data;
  guint n_leaves = 0;
  g_assert_cmpuint(nodes[0].symbol, ==, 0);
  for (guint i = 0; i < tree->len; i++) {
    if (nodes[i].symbol == HN_NO_INDEX) {
      g_assert_cmpuint(nodes[i].span.start, ==, n_leaves);
      g_assert_true(hn_domain_has(narrowing->given[n_leaves++], hn_domain_first(nodes[i].letters)));
      continue;
    }
    g_autoptr(GString) children = g_string_new(NULL);
    for (const HnParseNode *child = nodes + i + 1; child < nodes + tree->len; child++)
      if (child->parent == i)
        g_string_append_c(children, child->letters != 0 ? "ab"[hn_domain_first(child->letters)]
                                                        : "ABC"[child->symbol]);
    gboolean is_rule = FALSE;
    for (guint r = nodes[i].symbol; r < N_RULES; r += N_SYMBOLS)
      is_rule |= g_str_equal(slow->rules[r], children->str);
    g_assert_true(is_rule);
  }
  g_assert_cmpuint(n_leaves, ==, narrowing->pattern->length);
}

static void check_table(Slow *slow, const Parsing *parsing) {
  const Narrowing *narrowing = parsing->narrowing;
  guint length = narrowing->pattern->length;
  enum { SIDE = LONGEST + 1, SIZE = N_SYMBOLS * SIDE * SIDE };
  guint expected[SIZE] = {0};
  for (guint number = 0; number < count_words(2, length); number++) {
    HnValue word[MAX_WORD];
    spell_word(number, 2, length, word);
    if (!word_fits(word, length, narrowing->given))
      continue;
    slow->word = word;
    parse_slowly(slow, length);
    slow->word = NULL;
    for (guint i = 0; i < SIZE; i++)
      expected[i] =
          MAX(expected[i], (guint)((guint8 *)slow->derives)[i] + ((guint8 *)slow->used)[i]);
  }
  for (guint i = 0; i < SIZE; i++) {
    guint start = i / SIDE % SIDE, end = i % SIDE;
    if (start <= end && end <= length)
      g_assert_cmpuint(
          hn_chart_entry(parsing->chart, i / SIDE / SIDE, (HnSpan){start, end - start}), ==,
          expected[i]);
  }
  for (guint i = 0; i < length; i++)
    g_assert_cmphex(hn_chart_supports(parsing->chart, i), ==, narrowing->domains[i]);
}

TEST("/workbench/cyk-and-trees", cyk_and_trees) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(5);
  guint n_trees = 0;
  for (guint round = 0; round < 30 + test_cases(300); round++) {
    Slow slow = {0};
    g_autoptr(Narrowing) narrowing = random_case(rand, &slow);
    g_autoptr(Parsing) parsing = parsing_new(narrowing, NULL);
    check_table(&slow, parsing);
    for (guint step = 0; step <= parsing->last_step; step++) {
      g_autofree char *text = parsing_text(parsing, step);
      g_assert_cmpint(g_str_has_suffix(text, "So no word fits."), ==,
                      step == parsing->last_step && !narrowing->consistent);
    }
    g_autoptr(GPtrArray) trees = parsing_trees(narrowing, round, 4, NULL);
    g_assert_cmpint(trees != NULL, ==, narrowing->consistent);
    for (guint i = 0; trees != NULL && i < trees->len; i++, n_trees++)
      check_tree(&slow, narrowing, trees->pdata[i]);
  }
  g_assert_cmpuint(n_trees, >, 0);
}

TEST("/workbench/trees-in-the-grammars-own-terms", trees_in_own_terms) {
  g_autoptr(Bench) bench =
      bench_new(PATTERN_GRAMMAR, "Day -> r+ P[5..7]@2 r?\nP -> W b W\nW -> w w+", "rwb", "rwwbww.");
  g_autoptr(Narrowing) narrowing = bench_narrow(bench, NULL);
  g_autoptr(GPtrArray) trees = parsing_trees(narrowing, 0, 8, NULL);
  g_assert_cmpuint(trees->len, ==, 2);
  g_autofree char *text = parsing_tree_text(narrowing->pattern, trees->pdata[0]);
  g_assert_cmpstr(text, ==, "Day(r P(W(w w) b W(w w)) r)");
  g_autoptr(Parsing) parsing = parsing_new(narrowing, NULL);
  g_autofree char *row = parsing_text(parsing, 5);
  g_assert_cmpstr(row, ==,
                  "Upwards, spans of length 5. The rules give P(2–6). For example, P(2–6) → W(2–3) "
                  "b(4) W(5–6).");
}

TEST("/workbench/a-tree-of-empty-rules-is-refused", tree_of_empty_rules) {
  g_autoptr(GString) text = g_string_new("S -> a E0\nE40 -> ()");
  for (guint i = 0; i < 40; i++)
    g_string_append_printf(text, "\nE%u -> E%u E%u", i, i + 1, i + 1);
  g_autoptr(Bench) bench = bench_new(PATTERN_GRAMMAR, text->str, "a", ".");
  g_autoptr(Narrowing) narrowing = bench_narrow(bench, NULL);
  g_autoptr(PatternFault) fault = NULL;
  g_assert_null(parsing_trees(narrowing, 0, 1, &fault));
  g_assert_true(g_str_has_prefix(fault->message, "The parse tree is too large"));
}
