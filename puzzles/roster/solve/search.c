/* What the questions about a roster share. */
#include "puzzles/roster/solve/search.h"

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
