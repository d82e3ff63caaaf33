/* Making a picture line-solvable: wherever line logic sticks, make the edit that takes it furthest.
 *
 * A cell is changed freely once, and after that only from empty to filled. A line that is stuck
 * always has an open cell that is empty, and a picture with none is solved at once, so this ends.
 */
#include "puzzles/nonogram/design/mend-private.h"

/* Up to this size each edit is chosen by solving from the start; above it, by estimates. */
#define EXACT_CELLS 2500
#define EXACT_TRIES 10

typedef enum { CELL_FREE, CELL_CHANGED, CELL_FROZEN } CellState;

static gboolean is_open(const Easel *easel, guint cell) {
  return !hn_domain_is_single(easel->known[cell]);
}

static gboolean is_near_open(const Easel *easel, guint cell) {
  guint columns = easel->nonogram->document.columns;
  return is_open(easel, cell) || (cell >= columns && is_open(easel, cell - columns)) ||
         (cell + columns < easel->n_cells && is_open(easel, cell + columns)) ||
         (cell % columns > 0 && is_open(easel, cell - 1)) ||
         ((cell + 1) % columns > 0 && is_open(easel, cell + 1));
}

static GArray *list_candidates(Mender *mender, const guint8 *states, guint breadth) {
  Easel *easel = mender->easel;
  const HnValue *picture = easel->nonogram->goal;
  g_autofree guint *cells = g_new(guint, easel->n_cells);
  guint n_cells = 0;
  for (guint cell = 0; cell < easel->n_cells; cell++)
    if ((states[cell] == CELL_FREE ||
         (states[cell] == CELL_CHANGED && picture[cell] == NONOGRAM_EMPTY)) &&
        is_near_open(easel, cell))
      cells[n_cells++] = cell;

  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  for (guint drawn = 0; drawn < breadth && n_cells > 0; drawn++) {
    guint index = (guint)g_rand_int_range(mender->random, 0, (gint32)n_cells), cell = cells[index];
    cells[index] = cells[--n_cells];
    HnDomain values = easel_values_near(easel, cell) & ~hn_domain_of(picture[cell]);
    for (; values; values &= values - 1) {
      Edit edit = {cell, hn_domain_first(values)};
      candidates_add(candidates, mender, edit, easel_estimate(easel, edit));
    }
  }
  candidates_sort(candidates);
  return candidates;
}

/* An estimate is never too high, so those after a good enough one need not be tried. */
static Edit best_of(Easel *easel, const GArray *candidates) {
  Edit best = g_array_index(candidates, Candidate, 0).edit;
  guint least = G_MAXUINT;
  for (guint i = 0; i < MIN(candidates->len, EXACT_TRIES); i++) {
    const Candidate *candidate = &g_array_index(candidates, Candidate, i);
    guint doubt = candidate->score < least ? easel_try(easel, candidate->edit) : least;
    if (doubt < least) {
      least = doubt;
      best = candidate->edit;
    }
  }
  return best;
}

gboolean mend_lines_around(Mender *mender, guint breadth, const guint8 *frozen, guint knot_doubt) {
  Easel *easel = mender->easel;
  g_autofree guint8 *states = g_new(guint8, easel->n_cells);
  for (guint cell = 0; cell < easel->n_cells; cell++)
    states[cell] = frozen && frozen[cell] ? CELL_FROZEN : CELL_FREE;
  gboolean exact = easel->n_cells <= EXACT_CELLS;
  guint first_doubt = easel->doubt, least_doubt = easel->doubt;
  while (easel->doubt > knot_doubt) {
    least_doubt = MIN(least_doubt, easel->doubt);
    g_autoptr(GArray) candidates = list_candidates(mender, states, breadth);
    if (candidates->len == 0 || !mender_report(mender, 1 - (double)least_doubt / first_doubt))
      return FALSE;
    Edit edit = exact ? best_of(easel, candidates) : g_array_index(candidates, Candidate, 0).edit;
    easel_set(easel, edit);
    states[edit.cell] = CELL_CHANGED;
    if (exact || easel->doubt <= knot_doubt)
      easel_solve(easel);
  }
  return TRUE;
}

gboolean mend_lines(Mender *mender, guint breadth) {
  return mend_lines_around(mender, breadth, NULL, 0);
}
