/* Above days by the hour: the choice of a week or a day, which one, and its hours and wages. */
#include "ui/roster/editor/actions.h"

#include "puzzles/roster/views/bill.h"
#include "puzzles/roster/views/text.h"
#include "ui/roster/editor/days.h"
#include "ui/roster/editor/parts.h"

#define DAY ROSTER_MAX_QUARTERS

G_DECLARE_FINAL_TYPE(HenceWeekBar, hence_week_bar, HENCE, WEEK_BAR, GtkBox)

struct _HenceWeekBar {
  GtkBox parent;
  GtkWidget *earlier, *later, *dates, *first_bill, *second_bill;
  HenceRosterEditor *editor;
};

static RosterDays shown_days(HenceRosterEditor *editor) {
  Fold fold = scene_fold(hence_grid_get_scene(editor_grid(editor)));
  return (RosterDays){fold.first / DAY, days_are_close_up(editor) ? 1 : fold.count};
}

static void show_bill(GtkWidget *label, const Scene *scene, const char *format, RosterDays days) {
  gboolean over;
  g_autofree char *bill =
      roster_bill_text(roster_of(scene->board->document), scene->marks, days, &over);
  g_autofree char *text = g_strdup_printf(format, bill);
  gtk_label_set_text(GTK_LABEL(label), text);
  gtk_widget_set_tooltip_text(label, text);
  (over ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(label, "error");
}

/* It follows the grid and not the work, so a drag, a preview and a solve all show as they go. */
static void refresh(HenceWeekBar *self) {
  const Scene *scene = hence_grid_get_scene(editor_grid(self->editor));
  const Roster *roster = roster_of(scene->board->document);
  RosterDays days = shown_days(self->editor), all = {0, roster_n_days(roster)};
  RosterDays week = roster_week_around(roster, days.first);
  gboolean close = days_are_close_up(self->editor), has_more = days.count < all.count;
  g_autofree char *first = roster_day_text(roster, (gint)(days.first * DAY));
  g_autofree char *last = roster_day_text(roster, (gint)((days.first + days.count - 1) * DAY));
  g_autofree char *dates = days.count > 1 ? g_strjoin(" – ", first, last, NULL) : g_strdup(first);
  gtk_label_set_text(GTK_LABEL(self->dates), dates);
  gtk_widget_set_visible(self->dates, has_more);
  gtk_widget_set_visible(self->earlier, has_more);
  gtk_widget_set_visible(self->later, has_more);
  widget_set_label(self->earlier, close ? _("Previous Day") : _("Previous Week"));
  widget_set_label(self->later, close ? _("Next Day") : _("Next Week"));
  hence_view_enable_action(editor_view(self->editor), "turn-back", days.first > 0);
  hence_view_enable_action(editor_view(self->editor), "turn-on",
                           days.first + days.count < all.count);
  /* Translators: in these three, %s is such as "208 hours, wages 2,410.50 of 2,500.00". */
  const char *of_day = _("Day: %s"), *of_week = _("Week: %s"), *of_all = _("In all: %s");
  show_bill(self->first_bill, scene, close ? of_day : of_week, days);
  gtk_widget_set_visible(self->second_bill, has_more);
  if (has_more)
    show_bill(self->second_bill, scene, close ? of_week : of_all, close ? week : all);
}

/* The cursor keeps its person, and its time or its weekday. */
static void turn(HenceRosterEditor *editor, guint forwards) {
  HenceGrid *grid = editor_grid(editor);
  const Document *document = editor_document(editor);
  guint cell = hence_grid_get_cursor(grid);
  if (cell == HN_NO_INDEX)
    return;
  gint column = (gint)(cell % document->columns), n_days = (gint)roster_n_days(roster_of(document));
  gint days = (days_are_close_up(editor) ? 1 : 7) * (forwards ? 1 : -1);
  gint day =
      CLAMP((days_are_close_up(editor) ? (gint)shown_days(editor).first : column / DAY) + days, 0,
            n_days - 1);
  hence_view_show_grid(editor_view(editor));
  hence_grid_turn_to(grid, cell - (guint)column + (guint)(day * DAY + column % DAY));
}

static void change_scale(GSimpleAction *action, GVariant *state, gpointer editor) {
  g_simple_action_set_state(action, state);
  hence_view_show_grid(editor_view(editor));
  hence_grid_switch_option(editor_grid(editor), SCENE_CLOSE_UP,
                           g_str_equal(g_variant_get_string(state, NULL), "day"));
  hence_view_focus_content(editor_view(editor));
}

static void switch_scale(HenceRosterEditor *editor, guint unused) {
  gtk_widget_activate_action(GTK_WIDGET(editor_view(editor)), "win.show-days", "s",
                             days_are_close_up(editor) ? "week" : "day");
}

/* The first click has selected the day. */
static void on_header_pressed(HenceRosterEditor *editor, Side side, guint index, guint n_presses) {
  if (n_presses == 2 && side == SIDE_TOP && !days_are_close_up(editor))
    switch_scale(editor, 0);
}

static void on_view_shown(HenceWeekBar *self) {
  gtk_widget_set_visible(GTK_WIDGET(self),
                         editor_get_shown_view(self->editor) == ROSTER_VIEW_PEOPLE);
}

static void on_closing(HenceWeekBar *self) {
  g_signal_handlers_disconnect_by_data(editor_grid(self->editor), self);
}

void week_bar_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"switch-days", switch_scale, N_("Switch Between Week and Day"), VIEW_MENU_VIEW,
       "<Control>d"},
      {"turn-back", turn, N_("Previous Week or Day"), N_VIEW_MENUS, "<Alt>Page_Up"},
      {"turn-on", turn, N_("Next Week or Day"), N_VIEW_MENUS, "<Alt>Page_Down", .argument = TRUE},
      {0}};
  if (!roster_has_days(editor_roster(editor)))
    return;
  HenceWeekBar *self = g_object_new(hence_week_bar_get_type(), NULL);
  HenceGrid *grid = editor_grid(editor);
  self->editor = editor;
  editor_add_actions(editor, actions);
  hence_view_add_actions(editor_view(editor),
                         &(GActionEntry){"show-days", NULL, "s", "'week'", change_scale}, 1,
                         editor);
  hence_view_add_widget(editor_view(editor), VIEW_PLACE_ABOVE_GRID, GTK_WIDGET(self));
  hence_grid_switch_option(grid, SCENE_PAGED, TRUE);
  /* Seven days of times need the width, and the panel comes back with the first answer. */
  g_action_group_change_action_state(G_ACTION_GROUP(hence_view_get_window(editor_view(editor))),
                                     "side-panel", g_variant_new_boolean(FALSE));
  g_signal_connect_swapped(grid, "turned", G_CALLBACK(refresh), self);
  g_signal_connect_swapped(grid, "marks-shown", G_CALLBACK(refresh), self);
  g_signal_connect_data(grid, "header-pressed", G_CALLBACK(on_header_pressed), editor, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped(editor, "view-shown", G_CALLBACK(on_view_shown), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(on_closing), self);
  refresh(self);
}

DEFINE_WIDGET(HenceWeekBar, hence_week_bar, GTK_TYPE_BOX, "editor/hence-week-bar.ui",
              CHILD(HenceWeekBar, earlier), CHILD(HenceWeekBar, later), CHILD(HenceWeekBar, dates),
              CHILD(HenceWeekBar, first_bill), CHILD(HenceWeekBar, second_bill))
