/* Putting the people of each grade together, so that each grade has one band. */
#include "ui/roster/editor/actions.h"

#include "ui/roster/editor/parts.h"

typedef struct {
  HenceRosterEditor *editor;
  gboolean listed; /* the main menu has an item for it */
} Grouping;

/* A new array of the rows as they would stand: grades in the order in which they first come. */
static guint *rows_by_grade(const Roster *roster) {
  guint n_rows = roster->document.rows, count = 0;
  guint *order = g_new(guint, n_rows);
  g_autofree gboolean *placed = g_new0(gboolean, n_rows);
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

static gboolean are_scattered(const Roster *roster) {
  g_autofree guint *order = rows_by_grade(roster);
  for (guint row = 0; row < roster->document.rows; row++)
    if (order[row] != row)
      return TRUE;
  return FALSE;
}

/* Rules name people by their IDs, so only what is kept by row has to move. */
static void reorder(Roster *roster, const guint *order) {
  Document *document = &roster->document;
  guint columns = document->columns;
  g_autofree RosterPerson *people =
      g_memdup2(roster->people->data, document->rows * sizeof(RosterPerson));
  g_autofree Mark *marks = g_memdup2(document->marks, document_n_cells(document) * sizeof(Mark));
  for (guint row = 0; row < document->rows; row++) {
    *roster_person(roster, row) = people[order[row]];
    if (marks != NULL)
      memcpy(document->marks + (gsize)row * columns, marks + (gsize)order[row] * columns,
             columns * sizeof(Mark));
  }
}

static void group_by_grade(HenceRosterEditor *editor, guint unused) {
  g_autoptr(Roster) edited = editor_copy(editor);
  g_autofree guint *order = rows_by_grade(edited);
  reorder(edited, order);
  editor_commit_or_say(editor, edited);
}

static void offer_if_needed(Grouping *self) {
  HenceView *view = editor_view(self->editor);
  gboolean needed = are_scattered(editor_roster(self->editor));
  hence_view_enable_action(view, "group-by-grade", needed);
  if (needed && !self->listed)
    hence_view_add_menu_item(view, VIEW_MENU_KIND, _("Group People by Grade"),
                             "win.group-by-grade");
  self->listed |= needed;
}

void grades_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {{"group-by-grade", group_by_grade, NULL, N_VIEW_MENUS},
                                         {0}};
  Grouping *self = object_keep(editor, g_new0(Grouping, 1), g_free);
  self->editor = editor;
  editor_add_actions(editor, actions);
  offer_if_needed(self);
  g_signal_connect_swapped(editor, "roster-changed", G_CALLBACK(offer_if_needed), self);
}
