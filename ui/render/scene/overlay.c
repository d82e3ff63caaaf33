#include "ui/render/scene/overlay.h"

#include "puzzles/board/kind.h"

Overlay *overlay_new(void) {
  Overlay *overlay = g_new0(Overlay, 1);
  overlay->lit = g_array_new(FALSE, FALSE, sizeof(guint));
  overlay->rows = g_array_new(FALSE, FALSE, sizeof(guint));
  overlay->columns = g_array_new(FALSE, FALSE, sizeof(guint));
  overlay->regions = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  overlay->because = g_array_new(FALSE, FALSE, sizeof(HnFact));
  overlay->hence = g_array_new(FALSE, FALSE, sizeof(HnFact));
  overlay->supposed = g_array_new(FALSE, FALSE, sizeof(HnFact));
  overlay->pencil = g_array_new(FALSE, FALSE, sizeof(HnFact));
  overlay->focus = HN_NO_INDEX;
  return overlay;
}

static void append_all(GArray *to, const GArray *from) {
  g_array_append_vals(to, from->data, from->len);
}

Overlay *overlay_copy(const Overlay *overlay) {
  Overlay *copy = overlay_new();
  append_all(copy->lit, overlay->lit);
  append_all(copy->rows, overlay->rows);
  append_all(copy->columns, overlay->columns);
  for (guint i = 0; i < overlay->regions->len; i++)
    g_ptr_array_add(copy->regions, g_array_ref(overlay->regions->pdata[i]));
  append_all(copy->because, overlay->because);
  append_all(copy->hence, overlay->hence);
  append_all(copy->supposed, overlay->supposed);
  append_all(copy->pencil, overlay->pencil);
  copy->clash = overlay->clash;
  copy->undimmed = overlay->undimmed;
  copy->focus = overlay->focus;
  return copy;
}

void overlay_free(Overlay *overlay) {
  g_array_unref(overlay->lit);
  g_array_unref(overlay->rows);
  g_array_unref(overlay->columns);
  g_ptr_array_unref(overlay->regions);
  g_array_unref(overlay->because);
  g_array_unref(overlay->hence);
  g_array_unref(overlay->supposed);
  g_array_unref(overlay->pencil);
  g_free(overlay);
}

static void add_line(GArray *lines, guint line) {
  for (guint i = 0; i < lines->len; i++)
    if (g_array_index(lines, guint, i) == line)
      return;
  g_array_append_val(lines, line);
}

static void add_region(GPtrArray *regions, const HnRule *rule) {
  for (guint i = 0; i < regions->len; i++) {
    const GArray *cells = regions->pdata[i];
    if (cells->len == rule->n_cells &&
        memcmp(cells->data, rule->cells, rule->n_cells * sizeof(guint)) == 0)
      return;
  }
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(guint));
  g_ptr_array_add(regions, g_array_append_vals(cells, rule->cells, rule->n_cells));
}

void overlay_light_rule(Overlay *overlay, const Board *board, guint index) {
  /* A lemma is cited like a rule, but has no cells of its own. */
  if (index >= hn_model_n_rules(board->model))
    return;
  const HnRule *rule = hn_model_rule(board->model, index);
  if (rule->n_cells == 0)
    return;
  g_array_append_vals(overlay->lit, rule->cells, rule->n_cells);
  const Kind *kind = board->document->kind;
  if (kind->is_region != NULL && kind->is_region(board, index)) {
    add_region(overlay->regions, rule);
    return;
  }

  guint columns = board->document->columns;
  guint row = rule->cells[0] / columns, column = rule->cells[0] % columns;
  gboolean in_row = TRUE, in_column = TRUE;
  for (guint i = 1; i < rule->n_cells; i++) {
    in_row &= rule->cells[i] / columns == row;
    in_column &= rule->cells[i] % columns == column;
  }
  if (in_row)
    add_line(overlay->rows, row);
  else if (in_column)
    add_line(overlay->columns, column);
}

static void show_step(Overlay *overlay, const Board *board, const HnStep *step) {
  for (guint i = 0; i < step->rules->len; i++)
    overlay_light_rule(overlay, board, g_array_index(step->rules, guint, i));
  append_all(overlay->because, step->because);
  append_all(overlay->hence, step->hence);
  overlay->clash = step->contradiction;
}

Overlay *overlay_for_step(const Board *board, const HnStep *step) {
  Overlay *overlay = overlay_new();
  show_step(overlay, board, step);
  return overlay;
}

static guint n_cases(const HnStep *step) { return step->cases != NULL ? step->cases->len : 0; }

guint overlay_n_moves(const HnStep *step) {
  guint count = 0;
  for (guint i = 0; i < n_cases(step); i++) {
    const HnCase *within = step->cases->pdata[i];
    count += 1 + within->steps->len;
    for (guint j = 0; j < within->steps->len; j++)
      count += overlay_n_moves(within->steps->pdata[j]);
  }
  return count;
}

/* Counts `left` down through the moves under `step`, keeping in the overlay what is supposed and
 * what follows from it. A nested step comes after its own moves, as their conclusion. */
static gboolean find_move(Overlay *overlay, const HnStep *step, guint depth, guint *left,
                          OverlayMove *move) {
  for (guint i = 0; i < n_cases(step); i++) {
    const HnCase *within = step->cases->pdata[i];
    guint n_supposed = overlay->supposed->len, n_pencil = overlay->pencil->len;
    append_all(overlay->supposed, within->suppose);
    *move = (OverlayMove){within, NULL, depth};
    if ((*left)-- == 0)
      return TRUE;
    for (guint j = 0; j < within->steps->len; j++) {
      const HnStep *inner = within->steps->pdata[j];
      if (find_move(overlay, inner, depth + 1, left, move))
        return TRUE;
      *move = (OverlayMove){within, inner, depth};
      if ((*left)-- == 0)
        return TRUE;
      append_all(overlay->pencil, inner->hence);
    }
    g_array_set_size(overlay->supposed, n_supposed);
    g_array_set_size(overlay->pencil, n_pencil);
  }
  return FALSE;
}

Overlay *overlay_for_move(const Board *board, const HnStep *step, guint index, OverlayMove *move) {
  Overlay *overlay = overlay_new();
  OverlayMove found = {0};
  if (find_move(overlay, step, 1, &index, &found) && found.step != NULL) {
    show_step(overlay, board, found.step);
    append_all(overlay->pencil, found.step->hence);
  }
  if (move != NULL)
    *move = found;
  return overlay;
}
