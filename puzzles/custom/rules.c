#include "puzzles/custom/rules.h"

#include "puzzles/pattern/fault.h"

#include <glib/gi18n.h>
#include <hence/automata.h>
#include <hence/grammar.h>

/* Each is some hundreds of megabytes, once the solver has its own copies. */
#define MOST_CELLS_OF_PARTS 4000000
#define MOST_UNFOLDED_MOVES 40000000

#define MOST_FAMILIES 256

/* Past this, a forbidden pattern is turned round for the one length that it is needed for. */
#define MOST_PLAIN_COMPLEMENT 500

typedef struct {
  Board *board;
  const Custom *puzzle;
  GHashTable *automata; /* rules that read alike share one, and so its layers */
  guint64 n_cells, n_moves;
} Builder;

static gboolean fail_syntax(const CustomRule *rule, const HnSyntaxError *syntax, GError **error) {
  g_autoptr(PatternFault) fault = NULL;
  pattern_fail_syntax(&fault, rule->source, syntax);
  return custom_fail(error, SOURCE_ERROR_INVALID,
                     rule->test == TEST_PATTERN ? _("At character %u of the pattern: %s")
                                                : _("At character %u of the grammar: %s"),
                     fault->offset + 1, fault->message);
}

static HnNfa *read_pattern(const Custom *puzzle, const CustomRule *rule, GError **error) {
  HnSyntaxError syntax;
  HnNfa *nfa = hn_regex_compile(rule->source, custom_letters(puzzle), &syntax);
  if (nfa == NULL)
    fail_syntax(rule, &syntax, error);
  return nfa;
}

static HnGrammar *read_grammar(const Custom *puzzle, const CustomRule *rule, GError **error) {
  HnSyntaxError syntax;
  HnGrammar *grammar = hn_grammar_parse(rule->source, custom_letters(puzzle), &syntax);
  if (grammar == NULL)
    fail_syntax(rule, &syntax, error);
  return grammar;
}

gboolean custom_check_source(const Custom *puzzle, const CustomRule *rule, GError **error) {
  g_autoptr(HnNfa) nfa = rule->test == TEST_PATTERN ? read_pattern(puzzle, rule, error) : NULL;
  g_autoptr(HnGrammar) grammar =
      rule->test == TEST_GRAMMAR ? read_grammar(puzzle, rule, error) : NULL;
  return nfa != NULL || grammar != NULL || !custom_rule_is_ordered(rule);
}

/* NULL if it is too large. */
static HnNfa *complement(const HnNfa *nfa, guint length) {
  g_autoptr(HnNfa) others = hn_nfa_complement(nfa, MOST_PLAIN_COMPLEMENT, NULL);
  if (others == NULL) {
    g_autoptr(HnGraph) graph = hn_graph_unfold_within(nfa, length, NULL, HN_MAX_STATES, NULL);
    g_autoptr(HnNfa) layered = graph != NULL ? hn_graph_to_nfa(graph) : NULL;
    others = layered != NULL ? hn_nfa_complement(layered, HN_MAX_STATES, NULL) : NULL;
  }
  return others != NULL ? hn_nfa_minimise(others, HN_MAX_STATES, NULL) : NULL;
}

HnNfa *custom_rule_automaton(const Custom *puzzle, const CustomRule *rule, guint length,
                             GError **error) {
  g_autoptr(HnNfa) nfa = NULL;
  if (rule->test == TEST_PATTERN) {
    if ((nfa = read_pattern(puzzle, rule, error)) == NULL)
      return NULL;
  } else {
    g_autoptr(HnGrammar) grammar = read_grammar(puzzle, rule, error);
    if (grammar == NULL)
      return NULL;
    nfa = hn_grammar_to_nfa(grammar, length, NULL, NULL);
  }
  HnNfa *allowed = nfa != NULL && rule->forbidden ? complement(nfa, length) : g_steal_pointer(&nfa);
  if (allowed == NULL)
    custom_fail(error, SOURCE_ERROR_TOO_LARGE,
                _("Its automaton is too large for this many cells."));
  return allowed;
}

static void add_part(Builder *builder, guint index, Part part, const char *value) {
  static const char *const places[] = {
      [PLACE_ROW] = "-r", [PLACE_COLUMN] = "-c", [PLACE_REGION] = "-region"};
  Board *board = builder->board;
  part.family = HN_NO_INDEX;
  g_array_append_val((GArray *)board->origins, part);
  g_autoptr(GString) name = g_string_new("given");
  if (part.rule != HN_NO_INDEX)
    g_string_printf(name, "rule%u", part.rule + 1);
  guint columns = board->document->columns, at = part.place.index;
  if (part.rule == HN_NO_INDEX || part.place.type == PLACE_BLOCK)
    g_string_append_printf(name, "-r%uc%u", at / columns + 1, at % columns + 1);
  else if (part.place.type != PLACE_LIST)
    g_string_append_printf(name, "%s%u", places[part.place.type], at + 1);
  board_name_rule(board, index, "%s%s%s", name->str, value != NULL ? "=" : "",
                  value != NULL ? value : "");
}

static void add_tally(Builder *builder, const GArray *cells, Part part, const char *value) {
  g_autoptr(HnSum) sum = hn_sum_new();
  for (guint i = 0; i < cells->len; i++)
    hn_sum_add(sum, 1, cell_at(cells, i), part.counted);
  guint index = hn_model_add_sum(builder->board->model, sum, part.least, part.most);
  part.most = MIN(part.most, cells->len);
  add_part(builder, index, part, value);
}

/* With as many cells as values, each value must come. With more it is one tally that cannot be met,
 * as search would take for ever to find that out. */
static void add_different(Builder *builder, const GArray *cells, Part part) {
  guint n_values = builder->puzzle->document.n_values;
  if (cells->len > n_values) {
    add_tally(builder, cells, (Part){part.rule, part.place, hn_domain_full(n_values), 0, n_values},
              NULL);
    return;
  }
  for (guint value = 0; value < n_values; value++)
    add_tally(builder, cells,
              (Part){part.rule, part.place, hn_domain_of(value), cells->len == n_values, 1},
              builder->puzzle->values[value]);
}

static gboolean add_automaton(Builder *builder, const GArray *cells, Part part, GError **error) {
  const CustomRule *rule = custom_rule(builder->puzzle, part.rule);
  g_autofree char *key =
      g_strdup_printf("%u %d %u %s", rule->test, rule->forbidden, cells->len, rule->source);
  HnNfa *nfa = g_hash_table_lookup(builder->automata, key);
  if (nfa == NULL) {
    if ((nfa = custom_rule_automaton(builder->puzzle, rule, cells->len, error)) == NULL)
      return FALSE;
    g_hash_table_insert(builder->automata, g_steal_pointer(&key), nfa);
  }
  builder->n_moves += (guint64)cells->len * (nfa->n_transitions + nfa->n_states);
  builder->board->expression_size += nfa->expression_size;
  const guint *in_order = (const guint *)(gpointer)cells->data;
  add_part(builder, hn_model_add_regular(builder->board->model, in_order, cells->len, nfa), part,
           NULL);
  return TRUE;
}

static gboolean add_rule(Builder *builder, guint index, GError **error) {
  const Custom *puzzle = builder->puzzle;
  const CustomRule *rule = custom_rule(puzzle, index);
  for (guint i = 0; i < custom_n_places(puzzle, rule); i++) {
    Part part = {index, custom_place(puzzle, rule, i)};
    g_autoptr(GArray) cells = custom_place_cells(puzzle, rule, part.place);
    builder->n_cells += cells->len * (rule->test == TEST_DIFFERENT ? puzzle->document.n_values : 1);
    if (rule->test == TEST_COUNT)
      add_tally(builder, cells, (Part){index, part.place, rule->counted, rule->least, rule->most},
                NULL);
    else if (rule->test == TEST_DIFFERENT)
      add_different(builder, cells, part);
    else if (!add_automaton(builder, cells, part, error))
      return FALSE;
    if (builder->n_cells > MOST_CELLS_OF_PARTS || builder->n_moves > MOST_UNFOLDED_MOVES)
      return custom_fail(error, SOURCE_ERROR_TOO_LARGE,
                         _("With it, the rules are more than Hence can hold."));
  }
  return TRUE;
}

/* A given is a pinned mark, but also a rule, so that "why" has an answer for its cell. */
static void add_givens(Builder *builder) {
  const Custom *puzzle = builder->puzzle;
  for (guint cell = 0; cell < document_n_cells(&puzzle->document); cell++) {
    if (puzzle->givens[cell] == HN_NO_VALUE)
      continue;
    g_autoptr(HnSum) sum = hn_sum_new();
    hn_sum_add(sum, 1, cell, hn_domain_of(puzzle->givens[cell]));
    add_part(builder, hn_model_add_sum(builder->board->model, sum, 1, 1),
             (Part){HN_NO_INDEX, {PLACE_LIST, cell}}, NULL);
  }
}

typedef struct {
  HnDomain counted;
  guint n_members;
  guint8 *covered; /* for each cell */
} Family;

static gboolean may_join(const Family *family, const Part *part, const HnRule *tally) {
  gboolean fits = family->counted == part->counted && family->n_members < MOST_IN_A_FAMILY;
  for (guint i = 0; fits && i < tally->n_cells; i++)
    fits = !family->covered[tally->cells[i]];
  return fits;
}

/* Each tally joins the first family that has room for it. */
static void found_families(Board *board) {
  Family families[MOST_FAMILIES];
  guint n_families = 0;
  for (guint index = 0; index < hn_model_n_rules(board->model); index++) {
    Part *part = &g_array_index((GArray *)board->origins, Part, index);
    const HnRule *tally = hn_model_rule(board->model, index);
    guint family = 0;
    if (part->counted == 0)
      continue;
    while (family < n_families && !may_join(&families[family], part, tally))
      family++;
    if (family == MOST_FAMILIES)
      continue;
    if (family == n_families)
      families[n_families++] =
          (Family){part->counted, 0, g_malloc0(document_n_cells(board->document))};
    part->family = family;
    families[family].n_members++;
    for (guint i = 0; i < tally->n_cells; i++)
      families[family].covered[tally->cells[i]] = TRUE;
  }
  for (guint family = 0; family < n_families; family++)
    g_free(families[family].covered);
}

gboolean custom_build(Board *board, GError **error) {
  g_autoptr(GHashTable) automata =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)hn_nfa_unref);
  Builder builder = {board, custom_of(board->document), automata};
  board->origins = g_array_new(FALSE, FALSE, sizeof(Part));
  board->free_origins = (GDestroyNotify)g_array_unref;
  add_givens(&builder);
  for (guint index = 0; index < builder.puzzle->rules->len; index++) {
    g_autoptr(GError) cause = NULL;
    if (!add_rule(&builder, index, &cause))
      return custom_fail(error, (SourceError)cause->code, _("Rule %u: %s"), index + 1,
                         cause->message);
  }
  found_families(board);
  return TRUE;
}
