/* The search has no reason to prefer one of two values that the rules cannot tell apart, or that
 * both meet them: under "at least one in charge" it may put everyone in charge. A wish against each
 * would change the costs and slow the search, so the solution is thinned afterwards. */
#include "puzzles/board/simplify.h"

#include "puzzles/board/kind.h"

/* An automaton that reads a cell, or one term of a sum. */
typedef struct {
  guint rule;
  const HnTerm *term; /* NULL for an automaton */
} Reader;

typedef struct {
  const Board *board;
  HnValue *values;
  HnDomain *options; /* for each cell, its value and the plainer ones; 0 if there are none */
  GArray **readers; /* Reader, for each such cell, by rule: those that can tell its options apart */
  gint64 *totals;   /* of the sums among those */
  gint64 saved;
} Thinning;

static gboolean splits(HnDomain letters, HnDomain options) {
  return (options & letters) != 0 && (options & ~letters) != 0;
}

static void add_reader(Thinning *thinning, guint cell, Reader reader) {
  if (thinning->readers[cell] == NULL)
    thinning->readers[cell] = g_array_new(FALSE, FALSE, sizeof(Reader));
  g_array_append_val(thinning->readers[cell], reader);
}

static gboolean tells_apart(const HnNfa *nfa, HnDomain options) {
  for (guint t = 0; t < nfa->n_transitions; t++)
    if (splits(nfa->transitions[t].letters, options))
      return TRUE;
  return FALSE;
}

static void note_automaton(Thinning *thinning, guint number, const HnRule *rule) {
  HnDomain alike = 0; /* options that it is known not to tell apart */
  for (guint i = 0; i < rule->n_cells; i++) {
    HnDomain options = thinning->options[rule->cells[i]];
    if ((options & ~alike) == 0)
      continue;
    if (tells_apart(rule->regular.nfa, options))
      add_reader(thinning, rule->cells[i], (Reader){number});
    else
      alike = options;
  }
}

static void note_sum(Thinning *thinning, guint number, const HnRule *rule) {
  gboolean is_read = FALSE;
  for (const HnTerm *term = rule->sum.terms; term < rule->sum.terms + rule->sum.n_terms; term++) {
    for (const HnFact *fact = term->facts; fact < term->facts + term->n_facts; fact++) {
      if (splits(fact->values, thinning->options[fact->cell])) {
        add_reader(thinning, fact->cell, (Reader){number, term});
        is_read = TRUE;
      }
    }
  }
  if (is_read)
    thinning->totals[number] = hn_rule_total(rule, thinning->values);
}

static gint64 term_amount(const HnTerm *term, const HnValue *values) {
  gboolean all = TRUE;
  for (guint f = 0; f < term->n_facts && all; f++)
    all = hn_domain_has(term->facts[f].values, values[term->facts[f].cell]);
  return all != term->negated ? term->weight : 0;
}

#define BROKEN (G_MAXINT64 / 2)

static gint64 cost_of(const Thinning *thinning, guint number) {
  const HnRule *rule = hn_model_rule(thinning->board->model, number);
  if (rule->type != HN_RULE_SUM)
    return hn_rule_holds(rule, thinning->values) ? hn_rule_cost(rule, thinning->values) : BROKEN;
  gint64 total = thinning->totals[number];
  if (rule->soft)
    return hn_rule_cost_of_total(rule, total);
  return total >= rule->sum.least && total <= rule->sum.most ? 0 : BROKEN;
}

/* Of the rules that read the cell; BROKEN if one of them is. */
static gint64 cost_around(const Thinning *thinning, guint cell) {
  const GArray *readers = thinning->readers[cell];
  gint64 cost = 0;
  for (guint i = 0; readers != NULL && i < readers->len && cost < BROKEN; i++) {
    guint rule = g_array_index(readers, Reader, i).rule;
    if (i == 0 || rule != g_array_index(readers, Reader, i - 1).rule)
      cost += cost_of(thinning, rule);
  }
  return MIN(cost, BROKEN);
}

static void add_terms(Thinning *thinning, guint cell, gint64 sign) {
  const GArray *readers = thinning->readers[cell];
  for (guint i = 0; readers != NULL && i < readers->len; i++) {
    const Reader *reader = &g_array_index(readers, Reader, i);
    if (reader->term != NULL)
      thinning->totals[reader->rule] += sign * term_amount(reader->term, thinning->values);
  }
}

static void set_cell(Thinning *thinning, guint cell, HnValue value) {
  add_terms(thinning, cell, -1);
  thinning->values[cell] = value;
  add_terms(thinning, cell, 1);
}

/* Lower values are mostly plainer, so the first that will do is taken. TRUE if one did. */
static gboolean thin_cell(Thinning *thinning, guint cell) {
  const Document *document = thinning->board->document;
  HnValue present = thinning->values[cell];
  HnDomain plainer = thinning->options[cell] &
                     document->kind->plainer(document, cell / document->columns, present);
  if (plainer == 0)
    return FALSE;
  gint64 before = cost_around(thinning, cell);
  for (; plainer != 0; plainer &= plainer - 1) {
    set_cell(thinning, cell, hn_domain_first(plainer));
    gint64 after = cost_around(thinning, cell);
    if (after <= before && after < BROKEN) {
      thinning->saved += before - after;
      return TRUE;
    }
  }
  set_cell(thinning, cell, present);
  return FALSE;
}

static int by_most_kept(gconstpointer a, gconstpointer b, gpointer data) {
  const guint *kept = data;
  guint first = kept[*(const guint *)a], second = kept[*(const guint *)b];
  return (first < second) - (first > second);
}

/* Of those in a column who could give something up, the last to be asked must keep it. So the rows
 * that have kept most are asked first, and it is shared out. TRUE if any did. */
static gboolean thin_columns(Thinning *thinning) {
  gboolean has_thinned = FALSE;
  const Document *document = thinning->board->document;
  g_autofree guint *kept = g_new0(guint, document->rows);
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint row = 0; row < document->rows; row++)
    g_array_append_val(rows, row);
  for (guint column = 0; column < document->columns; column++) {
    g_array_sort_with_data(rows, by_most_kept, kept);
    for (guint i = 0; i < rows->len; i++) {
      guint row = g_array_index(rows, guint, i), cell = row * document->columns + column;
      if (thinning->options[cell] == 0)
        continue;
      has_thinned |= thin_cell(thinning, cell);
      kept[row] += thinning->values[cell] != hn_domain_first(thinning->options[cell]);
    }
  }
  return has_thinned;
}

/* NULL if no cell has a plainer value. */
static HnDomain *find_options(const Document *document, const HnDomain *domains,
                              const HnValue *values) {
  HnDomain *options = NULL;
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    HnDomain plainer =
        domains[cell] & document->kind->plainer(document, cell / document->columns, values[cell]);
    if (plainer != 0 && options == NULL)
      options = g_new0(HnDomain, document_n_cells(document));
    if (plainer != 0)
      options[cell] = plainer | hn_domain_of(values[cell]);
  }
  return options;
}

void board_simplify(const Board *board, const HnDomain *domains, HnResult *result) {
  const Document *document = board->document;
  if (result->values == NULL || document->kind->plainer == NULL)
    return;
  g_autofree HnDomain *options = find_options(document, domains, result->values);
  if (options == NULL)
    return;
  g_autofree GArray **readers = g_new0(GArray *, document_n_cells(document));
  g_autofree gint64 *totals = g_new0(gint64, hn_model_n_rules(board->model) + 1);
  Thinning thinning = {board, result->values, options, readers, totals};
  for (guint number = 0; number < hn_model_n_rules(board->model); number++) {
    const HnRule *rule = hn_model_rule(board->model, number);
    if (rule->type == HN_RULE_SUM)
      note_sum(&thinning, number, rule);
    else
      note_automaton(&thinning, number, rule);
  }
  /* What one gives up may free another, as under a fair share. */
  while (thin_columns(&thinning))
    continue;
  result->cost -= thinning.saved;
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    g_clear_pointer(&readers[cell], g_array_unref);
}
