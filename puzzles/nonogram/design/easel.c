#include "puzzles/nonogram/design/easel.h"

typedef struct {
  guint cell;
  HnDomain before;
} Narrowing;

static HnFilter *compile(const Nonogram *nonogram, guint number) {
  guint cells[NONOGRAM_MAX_SIDE], length = nonogram_line(nonogram, number).length;
  for (guint i = 0; i < length; i++)
    cells[i] = i;
  g_autoptr(HnModel) model = hn_model_new(1, length, nonogram->document.n_values);
  g_autoptr(HnNfa) nfa = clue_nfa(&nonogram->clues[number], nonogram->document.n_values);
  hn_model_add_regular(model, cells, length, nfa);
  return hn_filter_new(model);
}

static void compile_all(Easel *easel) {
  for (guint line = 0; line < nonogram_n_lines(easel->nonogram); line++) {
    hn_filter_free(easel->filters[line]);
    easel->filters[line] = compile(easel->nonogram, line);
  }
}

Easel *easel_new(const Nonogram *nonogram) {
  Easel *easel = g_new0(Easel, 1);
  easel->nonogram = nonogram_copy(nonogram);
  easel->n_cells = document_n_cells(&nonogram->document);
  easel->known = g_new(HnDomain, easel->n_cells);
  easel->filters = g_new0(HnFilter *, nonogram_n_lines(nonogram));
  easel->waiting = g_new0(guint8, nonogram_n_lines(nonogram));
  easel_set_picture(easel, nonogram->goal);
  return easel;
}

void easel_free(Easel *easel) {
  if (!easel)
    return;
  for (guint line = 0; line < nonogram_n_lines(easel->nonogram); line++)
    hn_filter_free(easel->filters[line]);
  g_free(easel->filters);
  g_free(easel->waiting);
  g_free(easel->known);
  nonogram_unref(easel->nonogram);
  g_free(easel);
}

static void narrow(Easel *easel, guint cell, HnDomain domain) {
  if (easel->trail)
    g_array_append_vals(easel->trail, &(Narrowing){cell, easel->known[cell]}, 1);
  easel->doubt -= hn_domain_size(easel->known[cell]) - hn_domain_size(domain);
  easel->known[cell] = domain;
}

/* Returns whether the line told anything new. */
static gboolean revise(Easel *easel, guint number) {
  Line line = nonogram_line(easel->nonogram, number);
  HnDomain domains[NONOGRAM_MAX_SIDE], open = 0;
  for (guint i = 0; i < line.length; i++) {
    domains[i] = easel->known[line.first + i * line.stride];
    open |= domains[i] & (domains[i] - 1);
  }
  if (!open)
    return FALSE;
  hn_filter_line(easel->filters[number], 0, domains); /* the picture always meets it */
  guint before = easel->doubt, crossing = line.is_row ? easel->nonogram->document.rows : 0;
  for (guint i = 0; i < line.length; i++) {
    if (domains[i] != easel->known[line.first + i * line.stride]) {
      narrow(easel, line.first + i * line.stride, domains[i]);
      easel->waiting[crossing + i] = TRUE;
    }
  }
  return easel->doubt < before;
}

/* Returns the effort. */
static guint64 settle(Easel *easel) {
  guint64 effort = 0;
  guint rows = easel->nonogram->document.rows, n_lines = nonogram_n_lines(easel->nonogram);
  for (gboolean again = TRUE; again;) {
    again = FALSE;
    for (guint line = 0; line < n_lines; line++) {
      if (easel->waiting[line]) {
        easel->waiting[line] = FALSE;
        again |= revise(easel, line);
      }
      if (line + 1 == rows || line + 1 == n_lines)
        effort += easel->doubt;
    }
  }
  return effort;
}

guint easel_solve(Easel *easel) {
  guint n_values = easel->nonogram->document.n_values;
  for (guint cell = 0; cell < easel->n_cells; cell++)
    easel->known[cell] = hn_domain_full(n_values);
  easel->doubt = easel->n_cells * (n_values - 1);
  memset(easel->waiting, TRUE, nonogram_n_lines(easel->nonogram));
  easel->effort = settle(easel);
  return easel->doubt;
}

void easel_set_picture(Easel *easel, const HnValue *picture) {
  nonogram_set_picture(easel->nonogram, picture);
  compile_all(easel);
  easel_solve(easel);
}

/* What it takes to undo the change of a cell. */
typedef struct {
  Edit undo;
  guint lines[2];
  HnFilter *filters[2];
} Repaint;

static Repaint repaint(Easel *easel, Edit edit) {
  Nonogram *nonogram = easel->nonogram;
  guint columns = nonogram->document.columns;
  Repaint done = {{edit.cell, nonogram->goal[edit.cell]},
                  {edit.cell / columns, nonogram->document.rows + edit.cell % columns}};
  nonogram_set_cell(nonogram, edit.cell, edit.value);
  for (guint i = 0; i < 2; i++) {
    done.filters[i] = easel->filters[done.lines[i]];
    easel->filters[done.lines[i]] = compile(nonogram, done.lines[i]);
  }
  return done;
}

static void undo_repaint(Easel *easel, const Repaint *done) {
  nonogram_set_cell(easel->nonogram, done->undo.cell, done->undo.value);
  for (guint i = 0; i < 2; i++) {
    hn_filter_free(easel->filters[done->lines[i]]);
    easel->filters[done->lines[i]] = done->filters[i];
  }
}

static guint go_on(Easel *easel, Edit edit, const Repaint *done) {
  HnDomain domain = easel->known[edit.cell];
  if (!hn_domain_has(domain, edit.value))
    narrow(easel, edit.cell, (domain & ~hn_domain_of(done->undo.value)) | hn_domain_of(edit.value));
  easel->waiting[done->lines[0]] = easel->waiting[done->lines[1]] = TRUE;
  settle(easel);
  return easel->doubt;
}

Edit easel_set(Easel *easel, Edit edit) {
  Repaint done = repaint(easel, edit);
  hn_filter_free(done.filters[0]);
  hn_filter_free(done.filters[1]);
  go_on(easel, edit, &done);
  return done.undo;
}

guint easel_estimate(Easel *easel, Edit edit) {
  g_autoptr(GArray) trail = easel->trail = g_array_new(FALSE, FALSE, sizeof(Narrowing));
  guint before = easel->doubt;
  Repaint done = repaint(easel, edit);
  guint after = go_on(easel, edit, &done);
  undo_repaint(easel, &done);
  for (guint i = trail->len; i-- > 0;)
    easel->known[g_array_index(trail, Narrowing, i).cell] =
        g_array_index(trail, Narrowing, i).before;
  easel->trail = NULL;
  easel->doubt = before;
  return after;
}

guint easel_try(Easel *easel, Edit edit) {
  Easel before = *easel;
  G_GNUC_UNUSED g_autofree HnDomain *scratch = easel->known = g_new(HnDomain, easel->n_cells);
  Repaint done = repaint(easel, edit);
  guint after = easel_solve(easel);
  undo_repaint(easel, &done);
  *easel = before;
  return after;
}

/* Beyond the edge it is empty. */
static void list_neighbours(const Easel *easel, guint cell, HnValue values[4]) {
  const HnValue *picture = easel->nonogram->goal;
  guint columns = easel->nonogram->document.columns;
  values[0] = cell >= columns ? picture[cell - columns] : NONOGRAM_EMPTY;
  values[1] = cell + columns < easel->n_cells ? picture[cell + columns] : NONOGRAM_EMPTY;
  values[2] = cell % columns > 0 ? picture[cell - 1] : NONOGRAM_EMPTY;
  values[3] = (cell + 1) % columns > 0 ? picture[cell + 1] : NONOGRAM_EMPTY;
}

int easel_harm(const Easel *easel, Edit edit) {
  HnValue values[4];
  list_neighbours(easel, edit.cell, values);
  int harm = 0;
  for (guint i = 0; i < G_N_ELEMENTS(values); i++)
    harm += (values[i] == easel->nonogram->goal[edit.cell]) - (values[i] == edit.value);
  return harm;
}

HnDomain easel_values_near(const Easel *easel, guint cell) {
  HnValue values[4];
  list_neighbours(easel, cell, values);
  HnDomain near = hn_domain_of(NONOGRAM_EMPTY);
  for (guint i = 0; i < G_N_ELEMENTS(values); i++)
    near |= hn_domain_of(values[i]);
  return hn_domain_is_single(near) ? near | hn_domain_of(1) : near;
}

Board *easel_board(const Easel *easel) {
  g_autoptr(Document) snapshot = document_copy(&easel->nonogram->document);
  return board_new(snapshot, NULL);
}
