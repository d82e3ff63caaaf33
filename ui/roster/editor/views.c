/* The tabs under a roster, which show it by person, by post, by day or as totals; and how the grid
 * of the first looks. */
#include "ui/roster/editor/actions.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/views/text.h"
#include "ui/base/preferences.h"
#include "ui/roster/editor/hence-table-view.h"
#include "ui/roster/editor/parts.h"

typedef struct {
  HenceRosterEditor *editor;
  GtkWidget *tabs[ROSTER_N_VIEWS], *scroller;
  HenceTableView *table;
  Job *job;
  gboolean arriving; /* the next table is of another view than the last */
} Views;

typedef struct {
  Snapshot *snapshot;
  RosterView view;
  RosterTable *table;
} Order;

static void order_free(gpointer data) {
  Order *order = data;
  snapshot_free(order->snapshot);
  g_clear_pointer(&order->table, roster_table_free);
  g_free(order);
}

static gpointer run_order(Job *job, gpointer input) {
  Order *order = input;
  HnLimits limits = job_limits(job);
  g_autoptr(RosterReview) review = roster_review_new(order->snapshot->board, order->snapshot->marks,
                                                     ROSTER_REVIEW_ON_SCREEN, &limits);
  order->table = review != NULL ? roster_table_new(review, order->view) : NULL;
  return NULL;
}

/* A view opens on the cursor's day, or on today if the cursor has not left the first. */
static void go_to_start(Views *self) {
  const Roster *roster = editor_roster(self->editor);
  guint cell = hence_grid_get_cursor(editor_grid(self->editor)), columns = roster->document.columns;
  guint today = roster_column_of_today(roster);
  if (cell == HN_NO_INDEX)
    cell = 0;
  gint day = roster_day_of(roster, (gint)(cell % columns));
  if (day == 0 && today != HN_NO_INDEX)
    day = roster_day_of(roster, (gint)today);
  hence_table_view_go_to(self->table, cell / columns, (guint)day);
}

static void on_table_made(gpointer owner, gpointer result, gpointer input) {
  Views *self = owner;
  Order *order = input;
  hence_table_view_set_table(self->table, g_steal_pointer(&order->table),
                             roster_view_title(editor_roster(self->editor), order->view));
  if (self->arriving)
    go_to_start(self);
  self->arriving = FALSE;
}

static void refresh(Views *self) {
  static const JobType type = {.run = run_order, .done = on_table_made, .free_input = order_free};
  Order order = {.view = editor_get_shown_view(self->editor)};
  if (order.view == ROSTER_VIEW_PEOPLE) {
    job_drop(&self->job);
    return;
  }
  order.snapshot = snapshot_new(editor_work(self->editor), HN_NO_INDEX);
  job_start(&self->job, &type, self, g_memdup2(&order, sizeof order));
}

static void show_view(Views *self, RosterView view) {
  /* They would change cells that are out of sight. */
  static const char *const on_cells[] = {"pin",       "clear-cells", "cut-cells", "paste-cells",
                                         "edit-note", "edit-person", "edit-day"};
  HenceView *window_view = editor_view(self->editor);
  if (view == editor_get_shown_view(self->editor))
    return;
  editor_set_shown_view(self->editor, view);
  GActionMap *actions = G_ACTION_MAP(hence_view_get_window(window_view));
  g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, "show-view")),
                            g_variant_new_string(roster_view_id(view)));
  for (guint i = 0; i < G_N_ELEMENTS(on_cells); i++)
    hence_view_enable_action(window_view, on_cells[i], view == ROSTER_VIEW_PEOPLE);
  gtk_widget_set_visible(self->scroller, view != ROSTER_VIEW_PEOPLE);
  hence_table_view_set_table(self->table, NULL,
                             roster_view_title(editor_roster(self->editor), view));
  self->arriving = TRUE;
  refresh(self);
  hence_view_focus_content(window_view);
}

static void change_view(GSimpleAction *action, GVariant *id, gpointer self) {
  for (RosterView view = 0; view < ROSTER_N_VIEWS; view++)
    if (g_str_equal(g_variant_get_string(id, NULL), roster_view_id(view)))
      show_view(self, view);
}

static void show_grid(Views *self) { show_view(self, ROSTER_VIEW_PEOPLE); }

static void on_scroller_shown(Views *self) {
  if (!gtk_widget_get_visible(self->scroller))
    show_grid(self);
}

static void on_activated(Views *self, guint cell) {
  show_grid(self);
  hence_grid_set_cursor(editor_grid(self->editor), cell);
}

static void name_tabs(Views *self) {
  for (RosterView view = 0; view < ROSTER_N_VIEWS; view++)
    gtk_button_set_label(GTK_BUTTON(self->tabs[view]),
                         roster_view_title(editor_roster(self->editor), view));
}

static void add_tabs(Views *self) {
  HenceView *window_view = editor_view(self->editor);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class(box, "linked");
  for (RosterView view = 0; view < ROSTER_N_VIEWS; view++) {
    g_autofree char *action = g_strconcat("win.show-view::", roster_view_id(view), NULL);
    g_autofree char *key = g_strdup_printf("<Alt>%d", view + 1);
    self->tabs[view] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "focus-on-click", FALSE, NULL);
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(self->tabs[view]), action);
    gtk_box_append(GTK_BOX(box), self->tabs[view]);
    hence_view_add_shortcut(window_view, key, action,
                            roster_view_title(editor_roster(self->editor), view));
  }
  name_tabs(self);
  hence_view_add_widget(window_view, VIEW_PLACE_BAR, box);
}

static void on_closing(Views *self) {
  job_drop(&self->job);
  g_signal_handlers_disconnect_by_data(self->scroller, self);
}

/* Each is a preference, which leaves something out of the scene while it is off. */
static void change_look(GSimpleAction *action, GVariant *state, gpointer editor) {
  const char *name = g_action_get_name(G_ACTION(action));
  gboolean on = g_variant_get_boolean(state);
  g_simple_action_set_state(action, state);
  if (on != preference_get(name))
    preference_set(name, on);
  hence_grid_switch_option(editor_grid(editor),
                           g_str_equal(name, "wrap-weeks") ? SCENE_UNWRAPPED : SCENE_BRIEF, !on);
}

static void add_look(HenceRosterEditor *editor, const char *name, const char *label) {
  HenceView *view = editor_view(editor);
  g_autofree char *action = g_strconcat("win.", name, NULL);
  hence_view_add_actions(view, &(GActionEntry){name, NULL, NULL, "true", change_look}, 1, editor);
  hence_view_add_optional_menu_item(view, VIEW_MENU_VIEW, label, action);
  g_action_group_change_action_state(G_ACTION_GROUP(hence_view_get_window(view)), name,
                                     g_variant_new_boolean(preference_get(name)));
}

static void offer_looks(HenceRosterEditor *editor) {
  g_autoptr(GArray) lines = roster_cover_lines(editor_roster(editor));
  hence_view_enable_action(editor_view(editor), "count-grades",
                           lines->len > 0 &&
                               roster_cover_line(lines, lines->len - 1)->type == ROSTER_LINE_GRADE);
}

void views_attach(HenceRosterEditor *editor) {
  HenceView *view = editor_view(editor);
  hence_view_fold_steps(view);
  if (!roster_has_view(editor_roster(editor), ROSTER_VIEW_POSTS))
    return;
  if (!roster_has_days(editor_roster(editor))) {
    add_look(editor, "wrap-weeks", _("Wrap by Weeks"));
    add_look(editor, "count-grades", _("Counts by Grade"));
  }
  offer_looks(editor);
  Views *self = object_keep(editor, g_new0(Views, 1), g_free);
  self->editor = editor;
  self->table = HENCE_TABLE_VIEW(hence_table_view_new());
  self->scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->table, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "vscrollbar-policy", GTK_POLICY_ALWAYS,
                                "overlay-scrolling", FALSE, "visible", FALSE, NULL);
  hence_view_set_stand_in(view, self->scroller);
  hence_view_add_actions(view, &(GActionEntry){"show-view", NULL, "s", "'people'", change_view}, 1,
                         self);
  add_tabs(self);
  g_signal_connect(editor, "roster-changed", G_CALLBACK(offer_looks), NULL);
  g_signal_connect_swapped(editor, "roster-changed", G_CALLBACK(name_tabs), self);
  g_signal_connect_swapped(editor, "changed", G_CALLBACK(refresh), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(on_closing), self);
  g_signal_connect_swapped(self->scroller, "notify::visible", G_CALLBACK(on_scroller_shown), self);
  g_signal_connect_swapped(self->table, "activated", G_CALLBACK(on_activated), self);
  g_signal_connect_swapped(view, "solve-started", G_CALLBACK(show_grid), self);
}
