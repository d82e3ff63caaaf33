/* What the questions about a roster share. */
#include "puzzles/roster/solve/search.h"

#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/solve/shortage.h"

#include <hence/counting.h>
#include <hence/structure.h>

HnValue *roster_values_of(const Board *board, const Mark *marks) {
  guint n_cells = document_n_cells(board->document);
  HnValue *values = g_new(HnValue, n_cells + 1);
  for (guint cell = 0; cell < n_cells; cell++)
    values[cell] =
        marks && !marks[cell].pencil ? mark_value(board->document, &marks[cell]) : HN_NO_VALUE;
  return values;
}

Roster *roster_with_marks(const Board *board, const Mark *marks) {
  Roster *roster = roster_copy(roster_of_board(board));
  gsize n_cells = document_n_cells(board->document);
  g_free(roster->document.marks);
  roster->document.marks =
      marks ? g_memdup2(marks, n_cells * sizeof *marks) : g_new0(Mark, n_cells);
  return roster;
}

void roster_add_thrift(HnModel *model) {
  guint columns = hn_model_columns(model);
  for (guint row = 0; row < hn_model_rows(model); row++) {
    g_autoptr(HnSum) work = hn_sum_new();
    for (guint cell = row * columns; cell < (row + 1) * columns; cell++)
      hn_sum_add(work, 1, cell, ROSTER_ANY_SHIFT);
    hn_model_add_soft_sum(model, work, HN_NO_LEAST, 0, 0, 1, 1);
  }
}

typedef struct {
  HnLimits outer;
  gint is_solved;
} Watch;

static gboolean has_had_enough(gpointer data) {
  Watch *watch = data;
  return g_atomic_int_get(&watch->is_solved) || hn_limits_interrupted(&watch->outer);
}

static void note_solution(const HnResult *best, gpointer data) {
  if (best->values != NULL)
    g_atomic_int_set(&((Watch *)data)->is_solved, TRUE);
}

HnResult *roster_first_thrifty(HnModel *musts, const HnDomain *domains, const HnValue *hint,
                               const HnOptions *options) {
  HnOptions watched = hn_share_of_time(options, 1);
  Watch watch = {watched.limits};
  watched.limits.cancelled = has_had_enough;
  watched.limits.data = &watch;
  roster_add_thrift(musts);
  return hn_optimise(musts, domains, hint, &watched, note_solution, &watch);
}

HnResult *roster_meet_musts(const Board *board, const HnDomain *domains, const HnValue *hint,
                            const HnOptions *options) {
  g_autoptr(HnModel) musts = hn_model_new_like(board->model);
  for (guint part = 0; part < hn_model_n_rules(board->model); part++)
    if (!hn_model_rule(board->model, part)->soft)
      hn_model_add_copy(musts, hn_model_rule(board->model, part));
  if (roster_has_days(roster_of_board(board)))
    return roster_first_thrifty(musts, domains, hint, options);
  return hn_optimise(musts, domains, hint, options, NULL, NULL);
}

HnResult *roster_find_any(const Board *board, const HnDomain *domains, const HnValue *hint,
                          const HnOptions *options) {
  if (!roster_has_days(roster_of_board(board))) {
    /* Search alone takes very long to see that there are too few people, and a glance counts. */
    g_autoptr(HnResult) glanced = hn_glance(board->model, domains, hint, options);
    return glanced->status != HN_STATUS_UNKNOWN ? g_steal_pointer(&glanced)
                                                : hn_solve(board->model, domains, hint, options);
  }
  g_autoptr(RosterShortage) shortage = roster_find_shortage(board, domains);
  if (shortage != NULL)
    return g_memdup2(&(HnResult){HN_STATUS_NONE}, sizeof(HnResult));
  return roster_meet_musts(board, domains, hint, options);
}

HnConflict *roster_empty_conflict(void) {
  HnConflict *conflict = g_new(HnConflict, 1);
  *conflict = (HnConflict){g_array_new(FALSE, FALSE, sizeof(guint)),
                           g_array_new(FALSE, FALSE, sizeof(HnFact))};
  return conflict;
}

guint roster_workday_of(const Roster *roster, const HnValue *line, gint column) {
  guint day = (guint)roster_day_of(roster, column);
  return day - (day > 0 && column < roster_workday_columns(roster, line, day - 1).end);
}

gboolean roster_part_is_own(const Board *board, guint part, guint row) {
  const HnRule *rule = hn_model_rule(board->model, part);
  gboolean own = !rule->soft && roster_part(board, part)->row == row;
  for (guint i = 0; own && i < rule->n_cells; i++)
    own = rule->cells[i] / board->document->columns == row;
  return own;
}

static HnDomain pin_of(const Board *board, const Mark *marks, guint cell) {
  gboolean pinned = marks != NULL && marks[cell].pinned && !marks[cell].pencil;
  return mark_domain(board->document, pinned ? &marks[cell] : &(Mark){0});
}

HnDomain roster_fact_withheld(const Board *board, const Mark *marks, const HnFact *fact) {
  return pin_of(board, marks, fact->cell) & ~fact->values;
}

HnDomain roster_fact_pinned(const Board *board, const Mark *marks, const HnFact *fact) {
  HnDomain values = fact->values | roster_fact_withheld(board, marks, fact);
  return (hn_domain_full(board->document->n_values) & ~values) != 0 ? values : 0;
}
