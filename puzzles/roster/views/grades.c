#include "puzzles/roster/views/grades.h"

/* Nobody has a grade or two groups, and there are several groups of two or more on average. */
static gboolean groups_part_them(const Roster *roster) {
  g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);
  guint members = 0;
  for (guint row = 0; row < roster->people->len; row++) {
    const RosterPerson *person = roster_person(roster, row);
    if (person->grade != NULL || g_strv_length(person->groups) > 1)
      return FALSE;
    if (person->groups[0] != NULL) {
      g_hash_table_add(groups, person->groups[0]);
      members++;
    }
  }
  guint n_groups = g_hash_table_size(groups);
  return roster->shape != ROSTER_ROTATING && n_groups > 1 && members >= 2 * n_groups;
}

const char *roster_heading(const Roster *roster, guint row, gboolean by_group) {
  return by_group ? roster_person(roster, row)->groups[0] : roster_person(roster, row)->grade;
}

gboolean roster_is_headed_by_group(const Roster *roster) {
  if (!groups_part_them(roster))
    return FALSE;
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  const char *above = NULL;
  for (guint row = 0; row < roster->people->len; row++) {
    const char *group = roster_heading(roster, row, TRUE);
    if (group != NULL && g_strcmp0(group, above) != 0 && !g_hash_table_add(seen, (gpointer)group))
      return FALSE;
    above = group;
  }
  return TRUE;
}

static guint *rows_by_heading(const Roster *roster, gboolean by_group) {
  guint n_rows = roster->document.rows, count = 0;
  guint *order = g_new0(guint, n_rows + 1);
  g_autofree gboolean *placed = g_new0(gboolean, n_rows + 1);
  for (guint first = 0; first < n_rows; first++) {
    if (placed[first])
      continue;
    for (guint row = first; row < n_rows; row++) {
      if (g_strcmp0(roster_heading(roster, row, by_group),
                    roster_heading(roster, first, by_group)) == 0) {
        placed[row] = TRUE;
        order[count++] = row;
      }
    }
  }
  return order;
}

guint *roster_rows_by_grade(const Roster *roster) { return rows_by_heading(roster, FALSE); }

static gboolean moves_anyone(const Roster *roster, const guint *order) {
  for (guint row = 0; row < roster->document.rows; row++)
    if (order[row] != row)
      return TRUE;
  return FALSE;
}

gboolean roster_grades_are_scattered(const Roster *roster) {
  g_autofree guint *order = roster_rows_by_grade(roster);
  return moves_anyone(roster, order);
}

/* `rows`, which may be NULL, has so many bytes for each. */
static void reorder(gpointer rows, gsize size, const guint *order, guint n_rows) {
  g_autofree char *before = g_memdup2(rows, n_rows * size);
  for (guint row = 0; row < n_rows && before != NULL; row++)
    memcpy((char *)rows + row * size, before + order[row] * size, size);
}

/* Rules and the record name people by their IDs, so only the marks have to move with them. */
static void put_in_order(Roster *roster, const guint *order) {
  Document *document = &roster->document;
  reorder(roster->people->data, sizeof(RosterPerson), order, document->rows);
  reorder(document->marks, document->columns * sizeof(Mark), order, document->rows);
}

void roster_group_by_grade(Roster *roster) {
  g_autofree guint *order = roster_rows_by_grade(roster);
  put_in_order(roster, order);
}

static Board *board_by_heading(Board *board, Mark *marks, gboolean by_group) {
  const Roster *roster = roster_of(board->document);
  g_autofree guint *order = rows_by_heading(roster, by_group);
  if (!moves_anyone(roster, order))
    return board_ref(board);
  g_autoptr(Roster) grouped = roster_copy(roster);
  put_in_order(grouped, order);
  Board *made = board_new(&grouped->document, NULL);
  if (made == NULL) /* its job has been abandoned */
    return board_ref(board);
  reorder(marks, roster->document.columns * sizeof(Mark), order, roster->document.rows);
  return made;
}

Board *roster_grouped_board(Board *board, Mark *marks) {
  return board_by_heading(board, marks, FALSE);
}

Board *roster_headed_board(Board *board, Mark *marks) {
  return board_by_heading(board, marks, groups_part_them(roster_of(board->document)));
}
