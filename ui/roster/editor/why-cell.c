/* Why a cell of a filled roster is as it is, answered from the roster as it stands. */
#include "ui/roster/editor/offers.h"

#include "puzzles/roster/solve/drafted.h"
#include "ui/roster/editor/parts.h"
#include "ui/view/asking.h"

typedef struct {
  Snapshot *snapshot;
  HnValue denied;
} Request;

static void request_free(gpointer data) {
  snapshot_free(((Request *)data)->snapshot);
  g_free(data);
}

static gpointer run_why(Job *job, gpointer input) {
  const Request *request = input;
  const Snapshot *snapshot = request->snapshot;
  HnLimits limits = question_options(job, COMPARE_SECONDS).limits;
  return roster_why_as_drafted(snapshot->board, snapshot->marks, snapshot->cell, request->denied,
                               &limits);
}

static void list_alternatives(HenceRosterEditor *editor, GtkWidget *box,
                              const RosterDrafted *drafted, Overlay *overlay) {
  GtkListBox *list = box_add_list(box, _("What Else It Could Be"));
  for (guint i = 0; i < drafted->alternatives->len; i++) {
    const RosterAlternative *alternative = drafted->alternatives->pdata[i];
    const RosterOffer *offer = alternative->offer;
    RosterCause cause = offer->changes->len > 1 ? ROSTER_CAUSE_SWAP : ROSTER_CAUSE_HAND;
    gtk_list_box_append(
        list, offer_row_new(editor, &(OfferView){offer, cause, NULL, offer->text, alternative->text,
                                                 _("Make This Change")}));
    for (guint k = 0; k < offer->changes->len; k++)
      g_array_append_val(overlay->lit, g_array_index(offer->changes, RosterChange, k).cell);
  }
}

static void list_reasons(HenceRosterEditor *editor, GtkWidget *box, const RosterDrafted *drafted,
                         guint cell) {
  GtkListBox *list = NULL;
  for (guint i = 0; i < drafted->reasons->len; i++) {
    const RosterReason *reason = drafted->reasons->pdata[i];
    if (reason->is_told)
      continue;
    g_autoptr(GArray) cells = g_array_append_val(g_array_new(FALSE, FALSE, sizeof(guint)), cell);
    for (guint k = 0; k < reason->step->because->len; k++)
      if (g_array_index(reason->step->because, HnFact, k).cell != cell)
        g_array_append_val(cells, g_array_index(reason->step->because, HnFact, k).cell);
    list = list != NULL ? list : box_add_list(box, _("What the Rules Rule Out"));
    gtk_list_box_append(list, lighting_row_new(editor, reason->title, reason->text, cells, FALSE));
  }
}

static Overlay *overlay_of(const Board *board, const RosterDrafted *drafted, guint cell) {
  Overlay *overlay =
      drafted->forced && drafted->reasons->len > 0
          ? overlay_for_step(board, ((const RosterReason *)drafted->reasons->pdata[0])->step)
          : overlay_new();
  g_array_append_val(overlay->lit, cell);
  overlay->focus = cell;
  return overlay;
}

static void show_why(gpointer owner, gpointer answer, gpointer input) {
  HenceRosterEditor *editor = owner;
  const RosterDrafted *drafted = answer;
  const Snapshot *snapshot = ((const Request *)input)->snapshot;
  const Roster *roster = editor_roster(editor);
  guint cell = snapshot->cell, columns = roster->document.columns;
  g_autoptr(Overlay) overlay = overlay_of(snapshot->board, drafted, cell);
  GtkWidget *box = offers_box_new(editor);
  if (drafted->alternatives->len > 0)
    list_alternatives(editor, box, drafted, overlay);
  list_reasons(editor, box, drafted, cell);
  if (roster_is_duty(mark_value(&roster->document, &snapshot->marks[cell])) &&
      !editor_lacks(editor, NOT_ROTATING))
    gtk_box_append(GTK_BOX(box),
                   editor_connect(editor, gtk_button_new_with_label(_("Who Can Take This Shift?")),
                                  swaps_ask, cell));
  if (roster_leave_at(roster, cell / columns, cell % columns) == NULL) {
    gtk_box_append(GTK_BOX(box), paragraph_new(_("If Other Cells May Change"), "heading"));
    gtk_box_append(GTK_BOX(box), alternatives_new(editor, cell));
  }
  g_autofree char *heading = roster_kind.cell_name(&roster->document, cell);
  hence_view_show_answer(editor_view(editor), heading, drafted->text, overlay, box);
}

/* A cell that a step has set keeps that step as its answer. */
static gboolean on_why(gpointer data, guint cell, HnValue denied) {
  static const JobType type = {run_why,      NULL, show_why,
                               request_free, NULL, (GDestroyNotify)roster_drafted_free};
  HenceRosterEditor *editor = data;
  if (!editor_is_filled(editor) ||
      hence_work_marks(editor_work(editor))[cell].source == MARK_BY_STEP)
    return FALSE;
  Request request = {snapshot_new(editor_work(editor), cell), denied};
  g_autofree char *heading = roster_kind.cell_name(editor_document(editor), cell);
  editor_ask(editor, heading, _("Thinking…"), &type, g_memdup2(&request, sizeof request));
  return TRUE;
}

void why_cell_attach(HenceRosterEditor *editor) {
  hence_view_divert_why(editor_view(editor), on_why, editor);
}
