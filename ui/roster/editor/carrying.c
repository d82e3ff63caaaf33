/* Carrying a duty to someone else's cell, by dragging or with the arrow keys. Wherever it is held,
 * the grid and the why panel show what dropping it there would do. */
#include "ui/roster/editor/offers.h"

#include "puzzles/roster/solve/swaps.h"
#include "ui/roster/editor/parts.h"

typedef struct {
  HenceRosterEditor *editor;
  guint cell; /* the one that is being carried, or HN_NO_INDEX */
  gboolean by_keys;
  Job *job;
} Carrying;

typedef struct {
  Snapshot *snapshot; /* its cell is the target */
  guint carried;
  gboolean dropped;
  gboolean asks; /* the drop only offers the swap */
} Request;

static void request_free(gpointer data) {
  snapshot_free(((Request *)data)->snapshot);
  g_free(data);
}

static gpointer run_swap(Job *job, gpointer input) {
  const Request *request = input;
  const Snapshot *snapshot = request->snapshot;
  g_autoptr(RosterBaseline) baseline = roster_baseline_new(snapshot->board, snapshot->marks);
  g_assert(baseline != NULL);
  return roster_swap_cells(baseline, request->carried, snapshot->cell);
}

static char *badge_of(const RosterSwap *swap) {
  if (swap->offer == NULL)
    return g_strdup(_("No swap"));
  if (swap->obstacle != NULL)
    return g_strdup(_("Breaks a rule"));
  gint64 added = swap->offer->added;
  if (added == 0)
    return g_strdup(_("Adds no points"));
  return g_strdup_printf(ngettext("%+lld point", "%+lld points", (gulong)ABS(added)),
                         (long long)added);
}

static void tell(HenceRosterEditor *editor, const RosterSwap *swap, gboolean offers) {
  if (swap->offer == NULL) {
    hence_view_show_answer(editor_view(editor), _("There Is Nothing to Swap"), swap->obstacle, NULL,
                           NULL);
    return;
  }
  gboolean breaks = swap->obstacle != NULL;
  g_autofree char *points = roster_points_added_text(swap->offer->added);
  g_autofree char *text =
      g_strjoin("\n\n", swap->offer->text, breaks ? swap->obstacle : points, NULL);
  GtkWidget *box = offers_box_new(editor);
  gtk_box_append(GTK_BOX(box), sentences_new(swap->offer->effects));
  OfferView view = {swap->offer, ROSTER_CAUSE_SWAP,
                    .verb = breaks ? _("Swap Anyway") : _("Use This Swap")};
  if (offers)
    gtk_box_append(GTK_BOX(box), offer_take_button_new(editor, &view));
  hence_view_show_answer(editor_view(editor),
                         breaks ? _("This Swap Breaks a Rule") : _("This Swap Keeps the Rules"),
                         text, NULL, box);
}

/* Opening the panel in the middle of a drag would move the cells under the pointer. */
static gboolean may_tell(const Carrying *self) {
  GActionGroup *window = G_ACTION_GROUP(hence_view_get_window(editor_view(self->editor)));
  g_autoptr(GVariant) shown = g_action_group_get_action_state(window, "side-panel");
  return self->by_keys || g_variant_get_boolean(shown);
}

static void on_judged(gpointer owner, gpointer answer, gpointer input) {
  Carrying *self = owner;
  HenceRosterEditor *editor = self->editor;
  const RosterSwap *swap = answer;
  OfferView view = {swap->offer, ROSTER_CAUSE_SWAP};
  if (((const Request *)input)->dropped) {
    if (swap->obstacle == NULL && !((const Request *)input)->asks)
      offer_take(editor, &view);
    else
      tell(editor, swap, TRUE);
    return;
  }
  if (may_tell(self))
    tell(editor, swap, self->by_keys);
  if (swap->offer != NULL)
    offer_preview(editor, &view);
  else
    editor_end_preview(editor);
  g_autofree char *badge = badge_of(swap);
  hence_grid_set_badge(editor_grid(editor), badge);
}

static gboolean are_in_one_row(const Carrying *self, guint cell, guint other) {
  guint columns = editor_document(self->editor)->columns;
  return cell / columns == other / columns;
}

static void judge(Carrying *self, guint carried, gboolean dropped) {
  static const JobType type = {run_swap,     NULL, on_judged,
                               request_free, NULL, (GDestroyNotify)roster_swap_free};
  HenceWork *work = editor_work(self->editor);
  /* A slip of the mouse must not change what the staff have been given. */
  gboolean asks = !self->by_keys && roster_latest_version(editor_roster(self->editor)) > 0;
  Request request = {snapshot_new(work, hence_grid_get_cursor(editor_grid(self->editor))), carried,
                     dropped, asks};
  job_drop(editor_question(self->editor));
  job_start_for(&self->job, &type, self, g_memdup2(&request, sizeof request), work);
}

static void show_nothing(Carrying *self) {
  job_drop(&self->job);
  hence_grid_set_badge(editor_grid(self->editor), NULL);
  hence_view_show_step(editor_view(self->editor), NULL);
  editor_end_preview(self->editor);
}

static void put_back(Carrying *self) {
  if (self->cell == HN_NO_INDEX)
    return;
  self->cell = HN_NO_INDEX;
  show_nothing(self);
}

static void drop(Carrying *self) {
  guint carried = self->cell;
  put_back(self);
  if (carried != HN_NO_INDEX &&
      !are_in_one_row(self, carried, hence_grid_get_cursor(editor_grid(self->editor))))
    judge(self, carried, TRUE);
}

static void invite(Carrying *self) {
  g_autofree char *heading = editor_day_name(self->editor, self->cell);
  show_nothing(self);
  hence_view_show_answer(editor_view(self->editor), heading,
                         _("Go to the cell to swap it with. Enter makes the swap, and Escape "
                           "calls it off."),
                         NULL, NULL);
}

static void on_cursor_moved(Carrying *self) {
  if (self->cell == HN_NO_INDEX)
    return;
  if (!are_in_one_row(self, self->cell, hence_grid_get_cursor(editor_grid(self->editor))))
    judge(self, self->cell, FALSE);
  else if (self->by_keys)
    invite(self);
}

static gboolean is_filled(const Carrying *self) {
  hence_work_settle(editor_work(self->editor));
  return editor_is_filled(self->editor);
}

/* Along its own row, or from a day off, a drag selects as ever. */
static gboolean on_carried(Carrying *self, guint cell, guint target) {
  const Mark *mark = &hence_work_marks(editor_work(self->editor))[cell];
  gboolean carries = !are_in_one_row(self, cell, target) && !mark->pencil &&
                     roster_is_duty(mark_value(editor_document(self->editor), mark)) &&
                     is_filled(self);
  if (!carries) {
    put_back(self);
    return FALSE;
  }
  self->cell = cell;
  self->by_keys = FALSE;
  return TRUE;
}

static void on_drag_ended(Carrying *self, gboolean completed) {
  if (completed)
    drop(self);
  else
    put_back(self);
}

static gboolean on_key(Carrying *self, guint keyval, guint modifiers) {
  gboolean drops = keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter;
  if (self->cell == HN_NO_INDEX || modifiers != 0 || (!drops && keyval != GDK_KEY_Escape))
    return FALSE;
  on_drag_ended(self, drops);
  return TRUE;
}

static void on_pick_up(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Carrying *self = data;
  HenceGrid *grid = editor_grid(self->editor);
  if (!is_filled(self)) {
    editor_toast(
        self->editor, "%s",
        _("Duties can only be swapped once every cell is filled. Solve the roster first."));
    return;
  }
  self->cell = hence_grid_get_cursor(grid);
  self->by_keys = TRUE;
  invite(self);
  gtk_widget_grab_focus(GTK_WIDGET(grid));
}

void carrying_attach(HenceRosterEditor *editor) {
  if (editor_lacks(editor, NOT_ROTATING))
    return;
  Carrying *self = object_keep(editor, g_new(Carrying, 1), g_free);
  *self = (Carrying){editor, HN_NO_INDEX};
  HenceView *view = editor_view(editor);
  HenceGrid *grid = editor_grid(editor);
  hence_view_add_actions(view, &(GActionEntry){"swap-with", on_pick_up}, 1, self);
  hence_view_add_menu_item(view, VIEW_MENU_CELL, _("Swap with Another Cell"), "win.swap-with");
  hence_view_add_shortcut(view, "<Control><Shift>g", "win.swap-with", _("Swap with Another Cell"));
  g_signal_connect_swapped(grid, "carried", G_CALLBACK(on_carried), self);
  g_signal_connect_swapped(grid, "stroke-ended", G_CALLBACK(on_drag_ended), self);
  g_signal_connect_swapped(grid, "cursor-moved", G_CALLBACK(on_cursor_moved), self);
  g_signal_connect_swapped(grid, "key", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(view, "solve-started", G_CALLBACK(put_back), self);
  g_signal_connect_swapped(editor, "changed", G_CALLBACK(put_back), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(put_back), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(job_drop), &self->job);
}
