/* Each row's and each column's share of a shading, by longest paths through its layered graph.
 *
 * A line that needs is weighed with its gains negated, so that every line has a most, and the slack
 * is the sum of those. A value's loss is how far it lowers its line's most. */
#pragma once

#include <hence/shading.h>

#define NO_WORD G_MAXINT64 /* the loss of a value that no word of the line has */

typedef struct {
  guint from, to; /* nodes, counted through the whole graph */
  guint at;       /* the cell's place in the line */
  HnValue value;
} LineArc;

typedef struct {
  guint first, stride, length; /* its cells */
  GArray *rules;               /* guint: musts within the line. Once unfolded, those that fitted. */
  LineArc *arcs;               /* by rising place; NULL until it is unfolded */
  guint n_arcs, n_nodes, first_end;

  gint *gains; /* [at × n_values + value], as it was last weighed */
  gint64 most, *losses;
  gboolean is_shaded, has_most, has_losses;
} CountedLine;

typedef struct {
  const HnModel *model;
  const HnDomain *domains;
  guint rows, columns, n_values, n_lines;
  guint budget;       /* of nodes in a line that has several rules */
  CountedLine *lines; /* the rows, then the columns */
  guint64 effort;     /* arcs gone over */
} Shares;

/* A shading under trial. */
typedef struct {
  gint *gains; /* [cell × n_values + value], none negative */
  gboolean rows_need, is_band;
} Shade;

/* `rules` are guint; those that lie in no one line are left out. `domains` has to last. */
Shares *hn_shares_new(const HnModel *model, const HnDomain *domains, const GArray *rules,
                      guint budget);
void hn_shares_free(Shares *shares);

static inline gsize hn_shade_size(const Shares *shares) {
  return (gsize)shares->rows * shares->columns * shares->n_values;
}

static inline guint hn_line_cell(const CountedLine *line, guint at) {
  return line->first + at * line->stride;
}

static inline gboolean hn_line_needs(const Shares *shares, guint line, gboolean rows_need) {
  return (line < shares->rows) == !!rows_need;
}

/* Unfolds a line if it has not been. FALSE if it has no word. */
gboolean hn_shares_unfold(Shares *shares, CountedLine *line);

/* What the lines that give can put on the shading, less what the others need; NO_WORD if one of
 * them cannot be filled. Only the lines whose gains have changed are weighed again. */
gint64 hn_shares_weigh(Shares *shares, const Shade *shade);

/* After weighing: the loss of a value in one of the cell's lines, which is 0 if it is not shaded.
 */
gint64 hn_shares_loss(Shares *shares, gboolean in_row, guint cell, HnValue value);

/* After weighing: the values of a cell whose losses pass the slack. Those that a line rules out by
 * itself are not the count's doing, and count only if `all` is set. */
HnDomain hn_shares_excluded(Shares *shares, guint cell, gint64 slack, gboolean all);

/* After weighing: widens `known`, the domains of a shaded line, and thins out its rules, for as
 * long as it keeps its most and the losses in `wanted`, which is laid out like its gains. */
void hn_shares_minimise(Shares *shares, CountedLine *line, const gint64 *wanted, HnDomain *known);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shares, hn_shares_free)
