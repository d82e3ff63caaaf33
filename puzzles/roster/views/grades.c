#include "puzzles/roster/views/grades.h"

guint *roster_rows_by_grade(const Roster *roster) {
  guint n_rows = roster->document.rows, count = 0;
  guint *order = g_new0(guint, n_rows + 1);
  g_autofree gboolean *placed = g_new0(gboolean, n_rows + 1);
  for (guint first = 0; first < n_rows; first++) {
    if (placed[first])
      continue;
    for (guint row = first; row < n_rows; row++) {
      if (g_strcmp0(roster_person(roster, row)->grade, roster_person(roster, first)->grade) == 0) {
        placed[row] = TRUE;
        order[count++] = row;
      }
    }
  }
  return order;
}

gboolean roster_grades_are_scattered(const Roster *roster) {
  g_autofree guint *order = roster_rows_by_grade(roster);
  for (guint row = 0; row < roster->document.rows; row++)
    if (order[row] != row)
      return TRUE;
  return FALSE;
}

/* `rows`, which may be NULL, has so many bytes for each. */
static void reorder(gpointer rows, gsize size, const guint *order, guint n_rows) {
  g_autofree char *before = g_memdup2(rows, n_rows * size);
  for (guint row = 0; row < n_rows && before != NULL; row++)
    memcpy((char *)rows + row * size, before + order[row] * size, size);
}

/* Rules and the record name people by their IDs, so only the marks have to move with them. */
void roster_group_by_grade(Roster *roster) {
  Document *document = &roster->document;
  g_autofree guint *order = roster_rows_by_grade(roster);
  reorder(roster->people->data, sizeof(RosterPerson), order, document->rows);
  reorder(document->marks, document->columns * sizeof(Mark), order, document->rows);
}

Board *roster_grouped_board(Board *board, Mark *marks) {
  const Roster *roster = roster_of(board->document);
  if (!roster_grades_are_scattered(roster))
    return board_ref(board);
  g_autoptr(Roster) grouped = roster_copy(roster);
  roster_group_by_grade(grouped);
  Board *made = board_new(&grouped->document, NULL);
  if (made == NULL) /* its job has been abandoned */
    return board_ref(board);
  g_autofree guint *order = roster_rows_by_grade(roster);
  reorder(marks, roster->document.columns * sizeof(Mark), order, roster->document.rows);
  return made;
}
