#include "ui/render/scene/overlay.h"

#include "puzzles/board/kind.h"
#include "puzzles/board/word-count.h"
#include "puzzles/board/word-proof.h"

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
  overlay->asked = g_array_new(FALSE, FALSE, sizeof(guint));
  overlay->chain = g_array_new(FALSE, FALSE, sizeof(OverlayLink));
  overlay->kept = g_array_new(FALSE, FALSE, sizeof(guint));
  overlay->kept_rows = g_array_new(FALSE, FALSE, sizeof(guint));
  overlay->kept_columns = g_array_new(FALSE, FALSE, sizeof(guint));
  overlay->count.cells = g_array_new(FALSE, FALSE, sizeof(OverlayShade));
  overlay->count.shares = g_array_new(FALSE, FALSE, sizeof(HnShare));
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
  append_all(copy->asked, overlay->asked);
  append_all(copy->chain, overlay->chain);
  append_all(copy->kept, overlay->kept);
  append_all(copy->kept_rows, overlay->kept_rows);
  append_all(copy->kept_columns, overlay->kept_columns);
  append_all(copy->count.cells, overlay->count.cells);
  append_all(copy->count.shares, overlay->count.shares);
  copy->count.rows_need = overlay->count.rows_need;
  copy->count.needed = overlay->count.needed;
  copy->count.most = overlay->count.most;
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
  g_array_unref(overlay->asked);
  g_array_unref(overlay->chain);
  g_array_unref(overlay->kept);
  g_array_unref(overlay->kept_rows);
  g_array_unref(overlay->kept_columns);
  g_array_unref(overlay->count.cells);
  g_array_unref(overlay->count.shares);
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

static void keep_cells(Overlay *overlay, const GArray *facts) {
  for (guint i = 0; i < facts->len; i++)
    g_array_append_val(overlay->kept, g_array_index(facts, HnFact, i).cell);
}

/* Leaves a rule's cells and its header clear, without lighting them. */
static void keep_rule(Overlay *overlay, const Board *board, guint index) {
  g_autoptr(Overlay) lit = overlay_new();
  overlay_light_rule(lit, board, index);
  append_all(overlay->kept, lit->lit);
  for (guint i = 0; i < lit->rows->len; i++)
    add_line(overlay->kept_rows, g_array_index(lit->rows, guint, i));
  for (guint i = 0; i < lit->columns->len; i++)
    add_line(overlay->kept_columns, g_array_index(lit->columns, guint, i));
}

static void show_shading(Overlay *overlay, const HnShading *shading, gboolean with_shares) {
  OverlayCount *count = &overlay->count;
  for (guint i = 0; i < shading->facts->len; i++) {
    const HnWeightedFact *item = &g_array_index(shading->facts, HnWeightedFact, i);
    OverlayShade shade = {item->fact.cell, shading_cell_weight(shading, item)};
    if (i == 0 || item[-1].fact.cell != shade.cell)
      g_array_append_val(count->cells, shade);
  }
  for (guint i = 0; i < shading->shares->len; i++) {
    const HnShare *share = &g_array_index(shading->shares, HnShare, i);
    add_line(share->is_row ? overlay->kept_rows : overlay->kept_columns, share->index);
  }
  if (with_shares)
    append_all(count->shares, shading->shares);
  *count = (OverlayCount){count->cells, count->shares, shading->rows_need, shading->needed,
                          shading->most};
}

static void show_count(Overlay *overlay, const HnStep *step) {
  const HnShading *shading = hn_step_shading(step);
  show_shading(overlay, shading, TRUE);
  keep_cells(overlay, step->because);
  append_all(overlay->hence, step->hence);
  if (shading->example.cell != HN_NO_INDEX)
    g_array_append_val(overlay->asked, shading->example.cell);
}

static const HnStep *last_of(const HnCase *supposition) {
  return supposition->steps->pdata[supposition->steps->len - 1];
}

static void light_clash(Overlay *overlay, const Board *board, const HnStep *step) {
  const HnStep *last = last_of(step->cases->pdata[0]);
  overlay->clash = step->cases->len == 1 && last->contradiction && last->rules->len == 1;
  if (overlay->clash)
    overlay_light_rule(overlay, board, g_array_index(last->rules, guint, 0));
}

static void ask_about_cases(Overlay *overlay, const HnStep *step) {
  const GArray *facts = ((const HnCase *)step->cases->pdata[0])->suppose;
  for (guint i = 0; i < facts->len; i++)
    g_array_append_val(overlay->asked, g_array_index(facts, HnFact, i).cell);
}

static void show_chains(Overlay *overlay, const Board *board, const HnStep *step) {
  for (guint way = 0, number = 0; way < step->cases->len; way++) {
    const GPtrArray *steps = ((const HnCase *)step->cases->pdata[way])->steps;
    for (guint i = 0; i < steps->len; i++) {
      const HnStep *inner = steps->pdata[i];
      number += !inner->contradiction;
      if (inner->type == HN_STEP_RULE)
        keep_rule(overlay, board, g_array_index(inner->rules, guint, 0));
      for (guint j = 0; j < inner->hence->len; j++) {
        OverlayLink link = {g_array_index(inner->hence, HnFact, j), number, way};
        g_array_append_val(overlay->chain, link);
      }
    }
  }
}

/* A contradiction is drawn as it would be under its supposition. A long one shows only its result.
 */
static void show_cases(Overlay *overlay, const Board *board, const HnStep *step) {
  gboolean is_long = step_is_long(step);
  if (step->cases->len == 1 && (!is_long || step->type == HN_STEP_LEMMA)) {
    append_all(overlay->supposed, ((const HnCase *)step->cases->pdata[0])->suppose);
  } else {
    ask_about_cases(overlay, step);
    append_all(overlay->hence, step->hence);
  }
  if (is_long)
    return;
  show_chains(overlay, board, step);
  light_clash(overlay, board, step);
}

static void show_step(Overlay *overlay, const Board *board, const HnStep *step) {
  if (hn_step_shading(step) != NULL) {
    show_count(overlay, step);
    return;
  }
  /* Under a supposition, a nested step comes after its moves, and only its result is new. */
  if (step->cases->len > 0) {
    append_all(overlay->hence, step->hence);
    return;
  }
  for (guint i = 0; i < step->rules->len; i++)
    overlay_light_rule(overlay, board, g_array_index(step->rules, guint, i));
  append_all(overlay->because, step->because);
  append_all(overlay->hence, step->hence);
  overlay->clash = step->contradiction;
}

Overlay *overlay_for_step(const Board *board, const HnStep *step) {
  Overlay *overlay = overlay_new();
  (step->cases->len > 0 ? show_cases : show_step)(overlay, board, step);
  return overlay;
}

Overlay *overlay_for_hint(const Board *board, const HnStep *step, gboolean with_facts) {
  Overlay *overlay = overlay_new();
  if (hn_step_shading(step) != NULL) {
    show_shading(overlay, hn_step_shading(step), with_facts);
    keep_cells(overlay, step->because);
  } else if (step->cases->len > 0) {
    ask_about_cases(overlay, step);
    for (guint i = 0; with_facts && !step_is_long(step) && i < step->rules->len; i++)
      keep_rule(overlay, board, g_array_index(step->rules, guint, i));
  } else {
    show_step(overlay, board, step);
    g_array_set_size(overlay->hence, 0);
    if (!with_facts)
      g_array_set_size(overlay->because, 0);
  }
  return overlay;
}

gboolean overlay_extent(const Overlay *overlay, guint columns, guint *first, guint *last,
                        guint *key) {
  /* Each of these holds items that begin with a cell. The first that has any gives the key. */
  GArray *lists[] = {overlay->asked, overlay->hence,       overlay->because, overlay->supposed,
                     overlay->chain, overlay->count.cells, overlay->lit};
  guint top = G_MAXUINT, left = G_MAXUINT, bottom = 0, right = 0;
  *key = overlay->focus;
  for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
    /* A whole line may be longer than the view, and is followed only if there is nothing else. */
    if (lists[i] == overlay->lit && top != G_MAXUINT)
      break;
    for (gsize j = 0; j < lists[i]->len; j++) {
      guint cell;
      memcpy(&cell, lists[i]->data + j * g_array_get_element_size(lists[i]), sizeof cell);
      *key = *key == HN_NO_INDEX ? cell : *key;
      top = MIN(top, cell / columns), bottom = MAX(bottom, cell / columns);
      left = MIN(left, cell % columns), right = MAX(right, cell % columns);
    }
  }
  *first = top != G_MAXUINT ? top * columns + left : *key;
  *last = top != G_MAXUINT ? bottom * columns + right : *key;
  return *key != HN_NO_INDEX;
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
