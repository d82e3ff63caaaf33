#include "engine/counting/shares.h"

#include "engine/base/numbers.h"
#include "engine/model/regularize-private.h"

#include <string.h>

#define UNREACHED (G_MININT64 / 4)

static CountedLine *line_of_rule(const Shares *shares, const HnRule *rule) {
  guint columns = shares->columns, row = rule->cells[0] / columns,
        column = rule->cells[0] % columns;
  gboolean in_row = TRUE, in_column = TRUE;
  for (guint i = 1; i < rule->n_cells; i++) {
    in_row &= rule->cells[i] / columns == row;
    in_column &= rule->cells[i] % columns == column;
  }
  return in_row ? &shares->lines[row] : in_column ? &shares->lines[shares->rows + column] : NULL;
}

Shares *hn_shares_new(const HnModel *model, const HnDomain *domains, const GArray *rules,
                      guint budget) {
  guint rows = hn_model_rows(model), columns = hn_model_columns(model);
  Shares *shares = g_new(Shares, 1);
  *shares = (Shares){model,
                     domains,
                     rows,
                     columns,
                     hn_model_n_values(model),
                     rows + columns,
                     budget,
                     g_new(CountedLine, rows + columns)};
  for (guint i = 0; i < shares->n_lines; i++) {
    CountedLine *line = &shares->lines[i];
    *line =
        i < rows ? (CountedLine){i * columns, 1, columns} : (CountedLine){i - rows, columns, rows};
    line->rules = g_array_new(FALSE, FALSE, sizeof(guint));
    line->gains = g_new0(gint, (gsize)line->length * shares->n_values);
    line->losses = g_new(gint64, (gsize)line->length * shares->n_values);
  }
  for (guint i = 0; i < rules->len; i++) {
    guint number = g_array_index(rules, guint, i);
    const HnRule *rule = hn_model_rule(model, number);
    CountedLine *line = rule->n_cells > 0 && !rule->soft ? line_of_rule(shares, rule) : NULL;
    if (line != NULL)
      g_array_append_val(line->rules, number);
  }
  return shares;
}

static void line_clear(CountedLine *line) {
  g_array_unref(line->rules);
  g_free(line->arcs);
  g_free(line->losses);
}

void hn_shares_free(Shares *shares) {
  for (guint i = 0; i < shares->n_lines; i++) {
    line_clear(&shares->lines[i]);
    g_free(shares->lines[i].gains);
  }
  g_free(shares->lines);
  g_free(shares);
}

static HnGraph *graph_of_anything(guint n_values, guint length, const HnDomain *known) {
  HnNfaBuilder *builder = hn_nfa_builder_new(n_values);
  hn_nfa_builder_add_state(builder, TRUE);
  hn_nfa_builder_add(builder, 0, hn_domain_full(n_values), 0);
  g_autoptr(HnNfa) anything = hn_nfa_builder_finish(builder);
  return hn_graph_unfold(anything, length, known);
}

/* The words that the line's rules share. A rule that would take the graph past the budget is struck
 * off, which leaves a bound that is weaker and still true. `domains` may be NULL. */
static HnGraph *graph_of(const Shares *shares, CountedLine *line, const HnDomain *domains) {
  g_autofree guint *cells = g_new(guint, line->length);
  g_autofree HnDomain *known = g_new(HnDomain, line->length);
  for (guint at = 0; at < line->length; at++) {
    cells[at] = hn_line_cell(line, at);
    known[at] = hn_domain_full(shares->n_values) & (domains ? domains[cells[at]] : G_MAXUINT64);
  }
  const HnRule *only = line->rules->len == 1
                           ? hn_model_rule(shares->model, g_array_index(line->rules, guint, 0))
                           : NULL;
  if (only != NULL && only->type == HN_RULE_REGULAR && only->n_cells == line->length &&
      memcmp(only->cells, cells, line->length * sizeof *cells) == 0)
    return hn_graph_unfold(only->regular.nfa, line->length, known);

  HnSubproblem merged = {.n_cells = line->length,
                         .cells = cells,
                         .graph = graph_of_anything(shares->n_values, line->length, known)};
  for (guint i = 0; i < line->rules->len; i++)
    hn_subproblem_add(&merged, shares->model, g_array_index(line->rules, guint, i), domains,
                      shares->budget, NULL);
  g_array_set_size(line->rules, 0);
  g_array_append_vals(line->rules, merged.rules, merged.n_rules);
  g_free(merged.rules);
  return merged.graph;
}

static void unfold(Shares *shares, CountedLine *line, const HnDomain *domains) {
  g_autoptr(HnGraph) graph = graph_of(shares, line, domains);
  HnDomain full = hn_domain_full(shares->n_values);
  gsize room = 1;
  for (guint e = 0; e < graph->n_edges; e++)
    room += hn_domain_size(graph->edges[e].letters);
  line->arcs = g_new(LineArc, room);
  line->n_arcs = 0;
  line->n_nodes = graph->n_nodes;
  line->first_end = graph->first_node[line->length];
  for (guint at = 0; at < line->length; at++) {
    HnDomain known = full & (domains ? domains[hn_line_cell(line, at)] : full);
    for (guint e = graph->first_edge[at]; e < graph->first_edge[at + 1]; e++)
      FOR_EACH_VALUE (value, graph->edges[e].letters & known)
        line->arcs[line->n_arcs++] =
            (LineArc){graph->first_node[at] + graph->edges[e].from,
                      graph->first_node[at + 1] + graph->edges[e].to, at, (HnValue)value};
  }
  shares->effort += 8 * (guint64)line->n_arcs * MAX(line->rules->len, 1);
}

gboolean hn_shares_unfold(Shares *shares, CountedLine *line) {
  if (line->arcs == NULL)
    unfold(shares, line, shares->domains);
  return line->n_nodes > 0;
}

static inline gboolean is_usable(const LineArc *arc, const HnDomain *known) {
  return known == NULL || hn_domain_has(known[arc->at], arc->value);
}

/* Sets the line's most and, if asked, its losses. `known` narrows its graph, or is NULL. */
static void walk(Shares *shares, CountedLine *line, const HnDomain *known, gboolean with_losses) {
  gsize n_values = shares->n_values;
  g_autofree gint64 *after = g_new(gint64, 2 * (gsize)line->n_nodes);
  gint64 *before = after + line->n_nodes;
  for (guint node = 0; node < line->n_nodes; node++) {
    after[node] = node >= line->first_end ? 0 : UNREACHED;
    before[node] = node == 0 ? 0 : UNREACHED;
  }
  for (guint i = line->n_arcs; i-- > 0;) {
    const LineArc *arc = &line->arcs[i];
    if (is_usable(arc, known))
      after[arc->from] =
          MAX(after[arc->from], after[arc->to] + line->gains[arc->at * n_values + arc->value]);
  }
  line->most = after[0];
  line->has_most = TRUE;
  line->has_losses = with_losses;
  shares->effort += (guint64)line->n_arcs * (with_losses ? 2 : 1);
  if (!with_losses)
    return;
  for (gsize i = 0; i < line->length * n_values; i++)
    line->losses[i] = NO_WORD;
  for (const LineArc *arc = line->arcs; arc < line->arcs + line->n_arcs; arc++) {
    if (!is_usable(arc, known))
      continue;
    gsize choice = arc->at * n_values + arc->value;
    gint64 so_far = before[arc->from] + line->gains[choice], total = so_far + after[arc->to];
    before[arc->to] = MAX(before[arc->to], so_far);
    if (total > UNREACHED / 2)
      line->losses[choice] = MIN(line->losses[choice], line->most - total);
  }
}

static void load_gains(const Shares *shares, CountedLine *line, const gint *gains, gint sign) {
  gsize n_values = shares->n_values;
  line->is_shaded = FALSE;
  for (guint at = 0; at < line->length; at++)
    for (gsize value = 0; value < n_values; value++) {
      gint gain = sign * gains[hn_line_cell(line, at) * n_values + value];
      if (gain != line->gains[at * n_values + value])
        line->has_most = line->has_losses = FALSE;
      line->gains[at * n_values + value] = gain;
      line->is_shaded |= gain != 0;
    }
}

gint64 hn_shares_weigh(Shares *shares, const Shade *shade) {
  gint64 slack = 0;
  shares->effort += hn_shade_size(shares);
  for (guint i = 0; i < shares->n_lines; i++) {
    CountedLine *line = &shares->lines[i];
    load_gains(shares, line, shade->gains, hn_line_needs(shares, i, shade->rows_need) ? -1 : 1);
    if (!line->is_shaded)
      continue;
    if (!hn_shares_unfold(shares, line))
      return NO_WORD;
    if (!line->has_most)
      walk(shares, line, NULL, FALSE);
    slack += line->most;
  }
  return slack;
}

gint64 hn_shares_loss(Shares *shares, gboolean in_row, guint cell, HnValue value) {
  guint row = cell / shares->columns, column = cell % shares->columns;
  CountedLine *line = &shares->lines[in_row ? row : shares->rows + column];
  if (!line->is_shaded)
    return 0;
  if (!line->has_losses)
    walk(shares, line, NULL, TRUE);
  return line->losses[(gsize)(in_row ? column : row) * shares->n_values + value];
}

HnDomain hn_shares_excluded(Shares *shares, guint cell, gint64 slack, gboolean all) {
  HnDomain excluded = 0;
  FOR_EACH_VALUE (value, shares->domains[cell]) {
    gint64 across = hn_shares_loss(shares, TRUE, cell, (HnValue)value);
    gint64 down = hn_shares_loss(shares, FALSE, cell, (HnValue)value);
    if (across == NO_WORD || down == NO_WORD ? all : across + down > slack)
      excluded |= hn_domain_of(value);
  }
  return excluded;
}

static gboolean keeps(Shares *shares, CountedLine *trial, const HnDomain *known, gint64 most,
                      const gint64 *wanted) {
  walk(shares, trial, known, TRUE);
  gboolean kept = trial->most == most;
  for (gsize i = 0; kept && i < (gsize)trial->length * shares->n_values; i++)
    kept = trial->losses[i] >= wanted[i];
  return kept;
}

/* The line with its gains, unfolded anew without the rule at `skipped`. */
static CountedLine line_again(Shares *shares, const CountedLine *line, guint skipped,
                              const HnDomain *domains) {
  CountedLine trial = {
      line->first,          line->stride,
      line->length,         g_array_copy(line->rules),
      .gains = line->gains, .losses = g_new(gint64, (gsize)line->length * shares->n_values)};
  if (skipped != HN_NO_INDEX)
    g_array_remove_index(trial.rules, skipped);
  unfold(shares, &trial, domains);
  return trial;
}

void hn_shares_minimise(Shares *shares, CountedLine *line, const gint64 *wanted, HnDomain *known) {
  for (guint i = line->rules->len; line->rules->len > 1 && i-- > 0;) {
    CountedLine trial = line_again(shares, line, i, shares->domains);
    if (trial.rules->len + 1 == line->rules->len && keeps(shares, &trial, NULL, line->most, wanted))
      g_array_remove_index(line->rules, i);
    line_clear(&trial);
  }
  /* If the rules fit the budget only under all that is known, all of that is cited. */
  CountedLine open = line_again(shares, line, HN_NO_INDEX, NULL);
  for (guint at = 0; open.rules->len == line->rules->len && at < line->length; at++) {
    HnDomain cited = known[at];
    known[at] = hn_domain_full(shares->n_values);
    if (cited != known[at] && !keeps(shares, &open, known, line->most, wanted))
      known[at] = cited;
  }
  line_clear(&open);
}
