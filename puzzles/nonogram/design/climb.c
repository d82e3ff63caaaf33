/* Changing a unique picture, a cell at a time, until it has a level.
 *
 * An edit is kept if the picture stays unique and line logic finds it no easier (or, for an easy
 * one, no harder). That leads through narrow places to a standstill, and from there to ever
 * longer suppositions. The planner has the last word, so that the level is the grade. */
#include "puzzles/nonogram/design/mend-private.h"

#include <hence/explain.h>
#include <math.h>

/* Hard places are tangles of specks. They are kept to one patch, which spares the rest of the
 * picture, and keeps the solver's share of the work the same at every size. */
#define PATCH_SIDE 12
#define MOST_DOUBT 250

#define TOO_MUCH_STRAIN G_MAXINT64

typedef struct {
  Mender *mender;
  Level level;
  guint top, left, rows, columns; /* of the patch */

  /* Of the best picture so far. */
  guint doubt;
  gint64 effort, strain;
} Climb;

static guint draw(Mender *mender, guint count) {
  return (guint)g_rand_int_range(mender->random, 0, (gint32)count);
}

static Edit draw_edit(const Climb *climb) {
  const Easel *easel = climb->mender->easel;
  guint row = climb->top + draw(climb->mender, climb->rows);
  guint cell =
      row * easel->nonogram->document.columns + climb->left + draw(climb->mender, climb->columns);
  HnDomain values = easel_values_near(easel, cell) & ~hn_domain_of(easel->nonogram->goal[cell]);
  for (guint skipped = draw(climb->mender, hn_domain_size(values)); skipped > 0; skipped--)
    values &= values - 1;
  return (Edit){cell, hn_domain_first(values)};
}

/* How hard the suppositions are: each counts for three times as much as one a step shorter, and an
 * expert's for TOO_MUCH_STRAIN. This leaves out the planner's many steps before line logic sticks,
 * so its choices may differ a little from those of the grade. */
static gint64 measure_strain(const Mender *mender) {
  g_autoptr(Board) board = easel_board(mender->easel);
  g_autoptr(HnPlanner) planner = board_planner(board, mender->easel->known);
  hn_planner_set_reach(planner, HN_REACH_FLAT);
  hn_planner_add_solution(planner, mender->easel->nonogram->goal);
  for (gint64 strain = 0;;) {
    g_autoptr(HnStep) step = hn_planner_next(planner, &mender->options.limits);
    if (!step)
      return hn_planner_state(planner) == HN_PLAN_SOLVED ? strain : TOO_MUCH_STRAIN;
    if (hn_step_length(step) >= LONG_CHAIN)
      return TOO_MUCH_STRAIN;
    strain += step->type == HN_STEP_RULE ? 0 : (gint64)pow(3, hn_step_length(step));
  }
}

Level mender_level(const Mender *mender) {
  g_autoptr(Board) board = easel_board(mender->easel);
  return nonogram_level(board, &mender->options.limits);
}

/* Takes the easel's picture as the best so far, unless it is a step back or not unique. */
static gboolean advance(Climb *climb) {
  const Easel *easel = climb->mender->easel;
  gint64 effort = climb->level == LEVEL_EASY ? -(gint64)easel->effort : (gint64)easel->effort;
  if (easel->doubt == 0) {
    /* Below hard, an edit that changes nothing would only spoil the picture. */
    if (climb->doubt > 0 || effort < climb->effort + (climb->level < LEVEL_HARD))
      return FALSE;
    climb->effort = effort;
    return TRUE;
  }
  if (climb->level < LEVEL_HARD || easel->doubt > MOST_DOUBT ||
      10 * easel->doubt < 9 * climb->doubt || !mender_is_unique(climb->mender, FALSE))
    return FALSE;
  gint64 strain = measure_strain(climb->mender);
  if (strain < climb->strain || (climb->level == LEVEL_HARD && strain == TOO_MUCH_STRAIN))
    return FALSE;
  climb->doubt = easel->doubt;
  climb->strain = strain;
  return TRUE;
}

static gboolean has_arrived(const Climb *climb) {
  gboolean may_have = climb->level == LEVEL_EXPERT
                          ? climb->strain == TOO_MUCH_STRAIN
                          : (climb->doubt > 0) == (climb->level == LEVEL_HARD);
  return may_have && mender_level(climb->mender) == climb->level;
}

gboolean mend_level(Mender *mender, Level level, guint n_moves) {
  Easel *easel = mender->easel;
  const Document *document = &easel->nonogram->document;
  guint side = level >= LEVEL_HARD ? PATCH_SIDE : NONOGRAM_MAX_SIDE;
  Climb climb = {mender, level, .rows = MIN(document->rows, side), .effort = G_MININT64 / 2};
  climb.columns = MIN(document->columns, side * side / climb.rows);
  climb.top = draw(mender, document->rows - climb.rows + 1);
  climb.left = draw(mender, document->columns - climb.columns + 1);

  gboolean arrived = advance(&climb) && has_arrived(&climb);
  for (guint move = 0; !arrived && move < n_moves; move++) {
    if (!mender_report(mender, (double)move / n_moves))
      return FALSE;
    Edit undo = easel_set(easel, draw_edit(&climb));
    easel_solve(easel);
    if (advance(&climb))
      arrived = has_arrived(&climb);
    else
      easel_set(easel, undo);
  }
  easel_solve(easel);
  return arrived && !hn_limits_interrupted(&mender->options.limits);
}

void mend_level_back(Mender *mender, Level level, const HnValue *original) {
  Easel *easel = mender->easel;
  g_autofree HnValue *reached = g_memdup2(easel->nonogram->goal, easel->n_cells);
  for (gboolean again = TRUE; again && mender_report(mender, 1);) {
    again = FALSE;
    for (guint cell = 0; cell < easel->n_cells; cell++) {
      if (easel->nonogram->goal[cell] == original[cell])
        continue;
      Edit undo = easel_set(easel, (Edit){cell, original[cell]});
      if (easel_solve(easel) > 0 && easel->doubt <= MOST_DOUBT && mender_is_unique(mender, FALSE) &&
          (measure_strain(mender) == TOO_MUCH_STRAIN) == (level == LEVEL_EXPERT))
        again = TRUE;
      else
        easel_set(easel, undo);
    }
  }
  easel_solve(easel);
  if (mender_level(mender) != level)
    easel_set_picture(easel, reached);
}
