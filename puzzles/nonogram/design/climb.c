/* Changing a unique picture, a cell at a time, until it has a level.
 *
 * An edit is kept if the picture stays unique and line logic finds it no easier (or, for an easy
 * one, no harder). That leads through narrow places to a standstill, and from there to ever more
 * cells that need supposing. The planner has the last word, so that the level is the grade. */
#include "puzzles/nonogram/design/mend-private.h"

#include "puzzles/nonogram/pace.h"

#include <hence/explain.h>

/* Hard places are tangles of specks. They are kept to one patch, which spares the rest of the
 * picture, and keeps the solver's share of the work the same at every size. */
#define PATCH_SIDE 18

typedef struct {
  Mender *mender;
  Level level;
  guint top, left, rows, columns; /* of the patch */
  guint doubt_to_judge;           /* the planner is asked again once the doubt is this high */
} Climb;

static guint draw(Mender *mender, guint count) {
  return (guint)g_rand_int_range(mender->random, 0, (gint32)count);
}

static Edit draw_edit(const Climb *climb) {
  const Easel *easel = climb->mender->easel;
  guint row = climb->top + draw(climb->mender, climb->rows);
  guint cell = row * easel->nonogram->document.columns + climb->left + draw(climb->mender, climb->columns);
  HnDomain values = easel_values_near(easel, cell) & ~hn_domain_of(easel->nonogram->goal[cell]);
  for (guint skipped = draw(climb->mender, hn_domain_size(values)); skipped > 0; skipped--)
    values &= values - 1;
  return (Edit){cell, hn_domain_first(values)};
}

static gint64 merit(const Climb *climb) {
  const Easel *easel = climb->mender->easel;
  if (climb->level <= LEVEL_MEDIUM && easel->doubt > 0)
    return G_MININT64;
  if (climb->level == LEVEL_EASY)
    return -(gint64)easel->effort;
  return easel->doubt > 0 ? (gint64)easel->doubt << 40 : (gint64)easel->effort;
}

/* Leaves out the planner's many steps before line logic sticks, and stops at the first sign of an
 * expert's step. Its choices may differ a little from those of the grade. */
static Level glance_at_level(const Mender *mender, Board *board) {
  g_autoptr(HnPlanner) planner = hn_planner_new(board->model, mender->easel->known);
  hn_planner_set_guide(planner, &nonogram_guide, board);
  hn_planner_set_reach(planner, HN_REACH_FLAT);
  hn_planner_add_solution(planner, mender->easel->nonogram->goal);
  for (;;) {
    g_autoptr(HnStep) step = hn_planner_next(planner, &mender->options.limits);
    if (!step)
      return hn_planner_state(planner) == HN_PLAN_SOLVED ? LEVEL_HARD : LEVEL_EXPERT;
    if (hn_step_length(step) >= LONG_CHAIN)
      return LEVEL_EXPERT;
  }
}

Level mender_level(const Mender *mender, Level hoped) {
  g_autoptr(Board) board = easel_board(mender->easel);
  if (mender->easel->doubt == 0)
    return nonogram_pace(board).easy ? LEVEL_EASY : LEVEL_MEDIUM;
  Level glanced = hoped < N_LEVELS ? glance_at_level(mender, board) : hoped;
  return glanced == hoped ? nonogram_grade(board, &mender->options.limits).level : glanced;
}

static gboolean has_arrived(Climb *climb) {
  const Easel *easel = climb->mender->easel;
  if (climb->level >= LEVEL_HARD ? easel->doubt < climb->doubt_to_judge : easel->doubt > 0)
    return FALSE;
  climb->doubt_to_judge = easel->doubt + easel->doubt / 16 + 1;
  return mender_level(climb->mender, climb->level) == climb->level;
}

gboolean mend_level(Mender *mender, Level level, guint n_moves) {
  Easel *easel = mender->easel;
  const Document *document = &easel->nonogram->document;
  guint side = level >= LEVEL_HARD ? PATCH_SIDE : NONOGRAM_MAX_SIDE;
  Climb climb = {mender, level, .rows = MIN(document->rows, side), .doubt_to_judge = 1};
  climb.columns = MIN(document->columns, side * side / climb.rows);
  climb.top = draw(mender, document->rows - climb.rows + 1);
  climb.left = draw(mender, document->columns - climb.columns + 1);

  gboolean arrived = has_arrived(&climb);
  gint64 best = merit(&climb);
  for (guint move = 0; !arrived && move < n_moves; move++) {
    if (!mender_report(mender, (double)move / n_moves))
      return FALSE;
    Edit undo = easel_set(easel, draw_edit(&climb));
    easel_solve(easel);
    gint64 reached = merit(&climb);
    /* Below hard, an edit that changes nothing would only spoil the picture. */
    if ((reached > best || (reached == best && level >= LEVEL_HARD)) &&
        mender_is_unique(mender, FALSE)) {
      best = reached;
      arrived = has_arrived(&climb);
    } else {
      easel_set(easel, undo);
    }
  }
  easel_solve(easel);
  return arrived && !hn_limits_interrupted(&mender->options.limits);
}
