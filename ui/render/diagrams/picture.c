#include "ui/render/diagrams/picture-private.h"

static Drawing *draw_automaton(const Pattern *pattern, Picture picture, PatternFault **fault) {
  g_autoptr(HnNfa) nfa = (picture == PICTURE_DFA ? pattern_dfa : pattern_nfa)(pattern, fault);
  return nfa != NULL
             ? diagram_drawing(diagram_of_automaton(nfa, (const char *const *)pattern->letters))
             : NULL;
}

/* `line` may be NULL. */
static Drawing *draw_graph(const Pattern *pattern, const HnDomain *line, PatternFault **fault) {
  g_autoptr(HnGraph) graph = pattern_graph(pattern, fault);
  if (graph == NULL)
    return NULL;
  Diagram *diagram = diagram_of_graph(graph, (const char *const *)pattern->letters, NULL);
  diagram_narrow(diagram, line, NULL);
  return diagram_drawing(diagram);
}

static Drawing *draw(Narrowing *narrowing, Picture picture, guint64 seed, PatternFault **fault) {
  switch (picture) {
  case PICTURE_SUBSETS:
    return subsets_draw(narrowing->pattern, fault);
  case PICTURE_GRAPH:
    return draw_graph(narrowing->pattern, narrowing->given, fault);
  case PICTURE_PASSES:
    return passes_draw(narrowing, fault);
  case PICTURE_COSTS:
    return costs_draw(narrowing, fault);
  case PICTURE_CYK:
    return cyk_draw(narrowing, fault);
  case PICTURE_TREE:
    return trees_draw(narrowing, seed, fault);
  default:
    return draw_automaton(narrowing->pattern, picture, fault);
  }
}

Drawing *picture_draw(Narrowing *narrowing, Picture picture, guint64 seed, PatternFault **fault) {
  Drawing *drawing = draw(narrowing, picture, seed, fault);
  return drawing != NULL ? drawing_go_to(drawing, BENCH_LAST_STEP) : NULL;
}

Drawing *exercise_draw_picture(const Exercise *exercise, ExerciseView view) {
  const Bench *bench = exercise->bench;
  Picture picture = bench_picture(bench);
  if (view == EXERCISE_OPEN && picture == PICTURE_GRAPH)
    return draw_graph(exercise->narrowing->pattern, NULL, NULL);
  /* A parse tree would show a word that fits, and without one the table shows why. */
  if ((view == EXERCISE_OPEN || !exercise->narrowing->consistent) && picture == PICTURE_TREE)
    picture = PICTURE_CYK;
  Drawing *drawing = draw(exercise->narrowing, picture, bench->seed, NULL);
  if (drawing == NULL)
    return NULL;
  guint step = picture == bench->picture ? bench->step : BENCH_LAST_STEP;
  if (view == EXERCISE_OPEN)
    step = MIN(step, drawing->halfway);
  else if (view == EXERCISE_SOLVED && picture != PICTURE_TREE)
    step = BENCH_LAST_STEP;
  return drawing_go_to(drawing, step);
}

char *exercise_caption(const Drawing *picture, ExerciseView view) {
  gboolean has_steps = picture != NULL && picture->class->show_step != NULL;
  return has_steps && view != EXERCISE_OPEN ? picture->class->caption(picture) : NULL;
}
