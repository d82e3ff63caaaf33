#include "puzzles/nonogram/explain/grade.h"

#include "puzzles/nonogram/document/pace.h"

#include <glib/gi18n.h>
#include <hence/shading.h>

#define EFFORT_OF_A_MASTER 600
#define EFFORT_OF_THE_EXTREME 6000

static const struct {
  const char *id, *title;
} levels[N_RANKS] = {
    /* Translators: the levels of a puzzle's difficulty. */
    {"easy", N_("Easy")},     {"medium", N_("Medium")}, {"hard", N_("Hard")},
    {"expert", N_("Expert")}, {"master", N_("Master")}, {"extreme", N_("Extreme")},
};

const char *level_id(Level level) { return levels[level].id; }

const char *level_title(Level level) { return _(levels[level].title); }

const char *rank_id(guint rank) { return levels[rank].id; }

const char *rank_title(guint rank) { return _(levels[rank].title); }

Level level_from_id(const char *id) {
  Level level = 0;
  while (level < N_LEVELS && !g_str_equal(levels[level].id, id))
    level++;
  return level;
}

static Level level_of_step(const HnStep *step, Technique technique) {
  const HnShading *shading = hn_step_shading(step);
  if (technique == TECHNIQUE_NESTED || technique == TECHNIQUE_LEMMA ||
      hn_step_length(step) >= LONG_CHAIN || (shading && !shading->is_band))
    return LEVEL_EXPERT;
  return step->type == HN_STEP_RULE ? LEVEL_EASY : LEVEL_HARD;
}

/* A chain is not only followed but found, and the false starts grow with its length: it counts by
 * its square, and again for each depth. So does a shading, unless it is a band that one knows to
 * try.
 */
static guint64 effort_of_step(const HnStep *step) {
  const HnShading *shading = hn_step_shading(step);
  guint64 length = shading ? hn_shading_effort(shading) : hn_step_length(step);
  if (shading)
    return shading->is_band ? length : length * length;
  return (length + length * length / 4) * hn_step_depth(step);
}

static guint rank_of(const Grade *grade) {
  if (grade->level < LEVEL_EXPERT)
    return grade->level;
  if (grade->counts[TECHNIQUE_LEMMA] > 0 || grade->effort >= EFFORT_OF_THE_EXTREME)
    return RANK_EXTREME;
  return grade->effort >= EFFORT_OF_A_MASTER ? RANK_MASTER : LEVEL_EXPERT;
}

/* With `level_only` it stops as soon as the level is certain. */
static Grade explain(Board *board, gboolean level_only, const HnLimits *limits) {
  g_autofree HnDomain *given = board_pinned(board, board->document->marks);
  g_autoptr(HnPlanner) planner = board_planner(board, given);
  Grade grade = {.level = nonogram_pace(board).easy ? LEVEL_EASY : LEVEL_MEDIUM};
  if (level_only)
    hn_planner_set_reach(planner, HN_REACH_FLAT);
  while (!level_only || grade.level < LEVEL_EXPERT) {
    g_autoptr(HnStep) step = hn_planner_next(planner, limits);
    Technique technique = step ? technique_of_step(board, step) : N_TECHNIQUES;
    if (technique == N_TECHNIQUES)
      break;
    Level level = level_of_step(step, technique);
    guint length = hn_step_length(step);
    grade.steps++;
    grade.effort += effort_of_step(step);
    grade.counts[technique]++;
    grade.level = MAX(grade.level, level);
    grade.longest_chain = MAX(grade.longest_chain, length);
  }
  grade.state = hn_planner_state(planner);
  grade.rank = rank_of(&grade);
  return grade;
}

Grade nonogram_grade(Board *board, const HnLimits *limits) { return explain(board, FALSE, limits); }

Level nonogram_level(Board *board, const HnLimits *limits) {
  Pace pace = nonogram_pace(board);
  if (pace.solved)
    return pace.easy ? LEVEL_EASY : LEVEL_MEDIUM;
  Grade grade = explain(board, TRUE, limits);
  return grade.state == HN_PLAN_SOLVED ? grade.level : LEVEL_EXPERT;
}
