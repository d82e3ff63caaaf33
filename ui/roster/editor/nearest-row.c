/* The fewest changes that make one person's row valid. */
#include "ui/roster/editor/answers.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/solve/why.h"
#include "ui/roster/editor/parts.h"

static gpointer run_nearest(Job *job, gpointer input) {
  const Snapshot *snapshot = input;
  HnOptions options = question_options(job, COMPARE_SECONDS);
  return roster_nearest_row(snapshot->board, snapshot->marks,
                            snapshot->cell / snapshot->board->document->columns, &options);
}

/* Empty cells stay empty, and a cell that changes keeps its pin. */
static void show_nearest(gpointer owner, gpointer answer, gpointer input) {
  HenceRosterEditor *editor = owner;
  const RosterNearest *nearest = answer;
  guint first = ((Snapshot *)input)->cell;
  g_autoptr(Roster) edited = editor_copy(editor);
  g_autofree char *name = roster_row_text(edited, first / edited->document.columns);
  g_autofree char *heading = g_strdup_printf(_("Mending the row for %s"), name);
  if (nearest->values == NULL || nearest->edits->len == 0) {
    hence_view_show_answer(editor_view(editor), heading, nearest->text, NULL, NULL);
    return;
  }
  g_autoptr(Overlay) overlay = overlay_new();
  for (guint column = 0; column < edited->document.columns; column++) {
    Mark *mark = &edited->document.marks[first + column];
    HnFact fact = {first + column, hn_domain_of(nearest->values[column])};
    g_array_append_val(overlay->lit, fact.cell);
    if (mark_domain(&edited->document, mark) & fact.values)
      continue;
    *mark = (Mark){.excluded = ~fact.values, .source = MARK_BY_USER, .pinned = mark->pinned};
    g_array_append_val(overlay->hence, fact);
  }
  GtkWidget *box = column_new(8);
  GtkListBox *list = box_add_list(box, _("What Would Change"));
  for (guint i = 0; i < nearest->edits->len; i++)
    gtk_list_box_append(list, plain_row_new(nearest->edits->pdata[i], NULL));
  gtk_box_prepend(GTK_BOX(box),
                  offer_button_new(editor, _("Use This Row"), g_steal_pointer(&edited), NULL));
  hence_view_show_answer(editor_view(editor), heading, nearest->text, overlay, box);
}

void nearest_row_ask(HenceRosterEditor *editor, guint row) {
  static const JobType type = {run_nearest,   NULL, show_nearest,
                               snapshot_free, NULL, (GDestroyNotify)roster_nearest_free};
  if (row >= editor_document(editor)->rows)
    return;
  hence_work_settle(editor_work(editor));
  editor_ask(editor, _("Mending the Row"), _("Looking for the fewest changes…"), &type,
             snapshot_new(editor_work(editor), row * editor_document(editor)->columns));
}

static void ask_nearest(HenceRosterEditor *editor, guint unused) {
  nearest_row_ask(editor, hence_grid_get_selection(editor_grid(editor)).row);
}

void nearest_row_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"nearest-row", ask_nearest, N_("Mend the Rules That This Row Breaks"), VIEW_MENU_CELL_MORE},
      {0}};
  editor_add_actions(editor, actions);
}
