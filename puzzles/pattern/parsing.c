#include "puzzles/pattern/parsing.h"

#include "puzzles/board/wording.h"
#include "puzzles/pattern/listing.h"

#include <glib/gi18n.h>

static HnChart *chart_of(const Pattern *pattern, const HnDomain *line, PatternFault **fault) {
  if (pattern->grammar == NULL)
    return pattern_fail(fault, NULL, 0, 0, "%s",
                        _("Only a grammar has a CYK table and parse trees."));
  HnChart *chart = hn_chart_new(pattern->grammar, pattern->length, line, NULL);
  return chart != NULL ? chart
                       : pattern_fail(fault, NULL, 0, 0, "%s",
                                      _("The grammar is too large for a line of this length."));
}

Parsing *parsing_new(Narrowing *narrowing, PatternFault **fault) {
  const Pattern *pattern = narrowing->pattern;
  if (pattern->grammar != NULL && (pattern->length == 0 || pattern->length > PARSING_MAX_LENGTH))
    return pattern_fail(fault, NULL, 0, 0, _("The CYK table is drawn for 1 to %u positions."),
                        PARSING_MAX_LENGTH);
  HnChart *chart = chart_of(pattern, narrowing->given, fault);
  if (chart == NULL)
    return NULL;
  gboolean parses = hn_chart_entry(chart, 0, (HnSpan){0, pattern->length}) != HN_CHART_ABSENT;
  Parsing *parsing = g_new(Parsing, 1);
  *parsing = (Parsing){narrowing_ref(narrowing), chart, (parses ? 2 : 1) * pattern->length + 1};
  return parsing;
}

void parsing_free(Parsing *parsing) {
  hn_chart_free(parsing->chart);
  narrowing_unref(parsing->narrowing);
  g_free(parsing);
}

ParsingStage parsing_stage(const Parsing *parsing, guint step) {
  g_assert(step <= parsing->last_step);
  guint length = parsing->narrowing->pattern->length, row = parsing->last_step - step;
  if (step <= length)
    return (ParsingStage){step, HN_NO_INDEX, step > 0 ? step : HN_NO_INDEX};
  return (ParsingStage){length, row, row > 0 ? row : HN_NO_INDEX};
}

static const HnParseNode *node_at(const GArray *tree, guint node) {
  return &g_array_index(tree, HnParseNode, node);
}

/* Such as "S(2–5)", "S(3)", "S(ε)" or "a(1)". */
static void append_entry(GString *text, const Pattern *pattern, const HnParseNode *node) {
  g_string_append(text, node->symbol != HN_NO_INDEX
                            ? hn_grammar_name(pattern->grammar, node->symbol)
                            : pattern->letters[hn_domain_first(node->letters)]);
  HnSpan span = node->span;
  if (span.length > 1)
    g_string_append_printf(text, "(%u–%u)", span.start + 1, span.start + span.length);
  else if (span.length == 1)
    g_string_append_printf(text, "(%u)", span.start + 1);
  else
    g_string_append(text, "(ε)");
}

/* The entries of a row that are at least `least` and at most `most`, as HnParseNode. */
static GArray *entries_of(const Parsing *parsing, guint row, HnChartEntry least,
                          HnChartEntry most) {
  const Pattern *pattern = parsing->narrowing->pattern;
  GArray *entries = g_array_new(FALSE, FALSE, sizeof(HnParseNode));
  for (HnSpan span = {0, row}; span.start + row <= pattern->length; span.start++)
    for (guint symbol = 0; symbol < hn_grammar_n_names(pattern->grammar); symbol++) {
      HnChartEntry entry = hn_chart_entry(parsing->chart, symbol, span);
      if (entry >= least && entry <= most)
        g_array_append_val(entries, ((HnParseNode){HN_NO_INDEX, symbol, span}));
    }
  return entries;
}

static void tell_entries(const Pattern *pattern, const GArray *entries, const char *format,
                         GString *text) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < entries->len; i++) {
    GString *name = g_string_new(NULL);
    append_entry(name, pattern, node_at(entries, i));
    g_ptr_array_add(names, g_string_free(name, FALSE));
  }
  g_autofree char *list = names->len > 0 ? listing_of(names) : NULL;
  if (list != NULL)
    sentence_add(text, format, list);
}

static void tell_upwards(const Parsing *parsing, guint row, GString *text) {
  const Pattern *pattern = parsing->narrowing->pattern;
  g_autoptr(GArray) entries = entries_of(parsing, row, HN_CHART_DERIVED, HN_CHART_USED);
  sentence_add(text, _("Upwards, spans of length %u."), row);
  if (entries->len == 0) {
    sentence_add(text, "%s", _("No symbol derives one."));
    return;
  }
  /* Translators: %s is a list of symbols with their positions, such as "S(1–2) and S(3–4)". */
  tell_entries(pattern, entries, _("The rules give %s."), text);
  const HnParseNode *first = node_at(entries, 0);
  g_autoptr(GArray) tree =
      hn_chart_parse(parsing->chart, first->symbol, first->span, PARSING_MAX_RULES);
  if (tree == NULL)
    return;
  g_autoptr(GString) rule = g_string_new(NULL);
  append_entry(rule, pattern, first);
  g_string_append(rule, " →");
  for (guint node = 1; node < tree->len; node++)
    if (node_at(tree, node)->parent == 0)
      append_entry(g_string_append_c(rule, ' '), pattern, node_at(tree, node));
  /* Translators: %s is a rule of a grammar. */
  sentence_add(text, _("For example, %s."), rule->str);
}

static void tell_downwards(const Parsing *parsing, guint row, GString *text) {
  const Pattern *pattern = parsing->narrowing->pattern;
  g_autoptr(GArray) used = entries_of(parsing, row, HN_CHART_USED, HN_CHART_USED);
  g_autoptr(GArray) unused = entries_of(parsing, row, HN_CHART_DERIVED, HN_CHART_DERIVED);
  sentence_add(text, _("Downwards, spans of length %u."), row);
  tell_entries(pattern, used, _("Parses of the whole line use %s."), text);
  tell_entries(pattern, unused, _("No such parse uses %s."), text);
  if (used->len + unused->len == 0)
    sentence_add(text, "%s", _("No symbol derives one."));
}

static void tell_result(const Parsing *parsing, GString *text) {
  const Pattern *pattern = parsing->narrowing->pattern;
  const char *start = hn_grammar_name(pattern->grammar, 0);
  if (hn_chart_entry(parsing->chart, 0, (HnSpan){0, pattern->length}) == HN_CHART_ABSENT) {
    sentence_add(text, _("The start symbol, %s, is not in the top cell."), start);
    sentence_add(text, "%s", _("So no word fits."));
  } else {
    g_autofree HnDomain *supports = g_new(HnDomain, pattern->length);
    for (guint i = 0; i < pattern->length; i++)
      supports[i] = hn_chart_supports(parsing->chart, i);
    g_autofree char *line = listing_of_line(pattern, supports);
    sentence_add(text,
                 _("The start symbol, %s, is in the top cell, so a word fits. The bold symbols "
                   "are in a parse of the whole line, and their letters are what the line keeps: "
                   "%s"),
                 start, line);
  }
  if (parsing->narrowing->tolerance.most > 0)
    g_string_append_printf(text, "\n%s", _("The table is for an exact match."));
}

char *parsing_text(const Parsing *parsing, guint step) {
  GString *text = g_string_new(NULL);
  ParsingStage stage = parsing_stage(parsing, step);
  if (step == 0)
    sentence_add(text, "%s",
                 _("Each cell of the CYK table stands for the positions below it. It gets the "
                   "symbols that can derive them, from the letters that the line allows."));
  else if (step == parsing->last_step)
    tell_result(parsing, text);
  else
    (stage.marked == HN_NO_INDEX ? tell_upwards : tell_downwards)(parsing, stage.row, text);
  return g_string_free(text, FALSE);
}

/* `word` is NULL for any word that fits the line. */
static GArray *parse(const Narrowing *narrowing, const HnValue *word, PatternFault **fault) {
  const Pattern *pattern = narrowing->pattern;
  g_autofree HnDomain *line = g_new(HnDomain, pattern->length + 1);
  for (guint i = 0; i < pattern->length; i++)
    line[i] = word != NULL ? hn_domain_of(word[i]) : narrowing->given[i];
  g_autoptr(HnChart) chart = chart_of(pattern, line, fault);
  HnSpan whole = {0, pattern->length};
  if (chart == NULL)
    return NULL;
  if (hn_chart_entry(chart, 0, whole) == HN_CHART_ABSENT)
    return pattern_fail(fault, NULL, 0, 0, "%s", _("No word fits, so there is no parse tree."));
  GArray *tree = hn_chart_parse(chart, 0, whole, PARSING_MAX_RULES);
  if (tree == NULL)
    return pattern_fail(fault, NULL, 0, 0,
                        _("The parse tree is too large to draw: the limit is %'u rules."),
                        PARSING_MAX_RULES);
  for (guint node = 0; node < tree->len; node++) {
    HnDomain *letters = &g_array_index(tree, HnParseNode, node).letters;
    *letters = *letters != 0 ? hn_domain_of(hn_domain_first(*letters)) : 0;
  }
  return tree;
}

GPtrArray *parsing_trees(const Narrowing *narrowing, guint64 seed, guint most,
                         PatternFault **fault) {
  g_autoptr(GPtrArray) words = narrowing_draw_words(narrowing, seed, most);
  g_autoptr(GPtrArray) trees = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  const HnValue *nearest = narrowing->nearest != NULL ? narrowing->nearest->word : NULL;
  for (guint i = 0; i < MAX(words->len, 1); i++) {
    GArray *tree = parse(narrowing, words->len > 0 ? words->pdata[i] : nearest, fault);
    if (tree == NULL)
      return NULL;
    g_ptr_array_add(trees, tree);
  }
  return g_steal_pointer(&trees);
}

char *parsing_tree_word(const Pattern *pattern, const GArray *tree) {
  g_autofree HnValue *word = g_new0(HnValue, pattern->length + 1);
  for (guint node = 0; node < tree->len; node++)
    if (node_at(tree, node)->letters != 0)
      word[node_at(tree, node)->span.start] = hn_domain_first(node_at(tree, node)->letters);
  return pattern_spell_word(pattern, word);
}

char *parsing_tree_text(const Pattern *pattern, const GArray *tree) {
  GString *text = g_string_new(NULL);
  guint open = HN_NO_INDEX;
  for (guint i = 0; i <= tree->len; i++) {
    const HnParseNode *node = i < tree->len ? node_at(tree, i) : NULL;
    for (; open != (node != NULL ? node->parent : HN_NO_INDEX); open = node_at(tree, open)->parent)
      g_string_append_c(text, ')');
    if (node == NULL)
      break;
    g_string_append(text, i > 0 && node->parent != i - 1 ? " " : "");
    if (node->symbol == HN_NO_INDEX) {
      g_string_append(text, pattern->letters[hn_domain_first(node->letters)]);
    } else {
      g_string_append_printf(text, "%s(", hn_grammar_name(pattern->grammar, node->symbol));
      open = i;
    }
  }
  return g_string_free(text, FALSE);
}
