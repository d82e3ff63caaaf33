/* A menu at the cursor with the posts and second shifts that go with the shift in its cell. */
#include "ui/roster/editor/actions.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/sites.h"
#include "ui/roster/editor/parts.h"

typedef struct {
  HenceRosterEditor *editor;
  GtkWidget *popover;
  gboolean listed; /* the cell's own menu has an item for it */
} DutyMenu;

gboolean editor_has_joint_duties(HenceRosterEditor *editor) {
  const Roster *roster = editor_roster(editor);
  return hn_domain_full(roster->document.n_values) != roster_plain_values(roster);
}

static void append_duty(GMenu *section, const Roster *roster, guint row, HnValue value) {
  g_autoptr(GString) label = g_string_new(roster_duty_name(roster, row, value));
  g_string_replace(label, "_", "__", 0); /* or it would be a mnemonic */
  g_autofree char *action = g_strdup_printf("win.enter-duty(%d)", value);
  g_menu_append(section, label->str, action);
}

HnDomain siteless_values(const Roster *roster, guint row) {
  HnDomain siteless = 0;
  EACH_SHIFT (roster, shift) {
    HnDomain theirs = roster_values_with(roster, row, hn_domain_of(shift), ROSTER_NO_POST);
    HnDomain nowhere = roster_values_at(roster, row, shift, NULL);
    siteless |= (theirs & ~nowhere) != 0 ? nowhere : 0;
  }
  return siteless;
}

/* Those that share a shift with the cell; or all, if that leaves nothing to choose. */
static HnDomain duties_to_offer(const Roster *roster, guint row, HnValue present) {
  HnDomain all = hn_domain_full(roster->document.n_values) & ROSTER_ANY_SHIFT &
                 ~roster_barred_values(roster, row);
  if (roster_has_days(roster)) /* an activity that has sites is always worked at one */
    return all & ~siteless_values(roster, row);
  if (!roster_is_duty(present))
    return all;
  HnDomain akin =
      all & roster_values_with(roster, row, roster_shifts_of(roster, row, present), ROSTER_NO_POST);
  return hn_domain_size(akin) > 1 ? akin : all;
}

/* A section for each set of shifts. */
static GMenu *menu_of(const Roster *roster, guint row, HnDomain duties) {
  GMenu *menu = g_menu_new();
  while (duties != 0) {
    HnDomain shifts = roster_shifts_of(roster, row, hn_domain_first(duties));
    g_autoptr(GMenu) section = g_menu_new();
    EACH_DUTY (roster, value) {
      if (hn_domain_has(duties, value) && roster_shifts_of(roster, row, value) == shifts) {
        append_duty(section, roster, row, value);
        duties &= ~hn_domain_of(value);
      }
    }
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
  }
  return menu;
}

static void drop_popover(DutyMenu *self) { g_clear_pointer(&self->popover, gtk_widget_unparent); }

static void on_choose(GSimpleAction *action, GVariant *parameter, gpointer data) {
  DutyMenu *self = data;
  HenceGrid *grid = editor_grid(self->editor);
  const Roster *roster = editor_roster(self->editor);
  guint cell = hence_grid_get_cursor(grid);
  if (cell >= document_n_cells(&roster->document))
    return;
  HnValue present =
      mark_value(&roster->document, &hence_work_marks(editor_work(self->editor))[cell]);
  guint row = cell / roster->document.columns;
  g_autoptr(GMenu) menu = menu_of(roster, row, duties_to_offer(roster, row, present));
  drop_popover(self);
  self->popover = gtk_popover_menu_new_from_model(G_MENU_MODEL(menu));
  hence_grid_pop_up(grid, GTK_POPOVER(self->popover), cell);
}

static void on_enter(GSimpleAction *action, GVariant *parameter, gpointer data) {
  DutyMenu *self = data;
  guint value = (guint)g_variant_get_int32(parameter);
  if (value < editor_document(self->editor)->n_values)
    cells_enter(self->editor, value);
}

/* A roster that never has posts or combinations never hears of them. */
static void offer_if_needed(DutyMenu *self) {
  HenceView *view = editor_view(self->editor);
  gboolean needed = editor_has_joint_duties(self->editor);
  drop_popover(self); /* its duties may have other numbers now */
  hence_view_enable_action(view, "choose-duty", needed);
  if (!needed || self->listed)
    return;
  self->listed = TRUE;
  gboolean by_hour = editor_roster(self->editor)->shape == ROSTER_DAY;
  hence_view_add_menu_item(view, VIEW_MENU_CELL,
                           by_hour ? _("Activity or Site…") : _("Post or Second Shift…"),
                           "win.choose-duty");
  hence_view_add_shortcut(view, "<Alt>Down", "win.choose-duty",
                          _("Choose a post or a second shift"));
}

void duty_menu_attach(HenceRosterEditor *editor) {
  static const GActionEntry actions[] = {{"choose-duty", on_choose}, {"enter-duty", on_enter, "i"}};
  DutyMenu *self = object_keep(editor, g_new0(DutyMenu, 1), g_free);
  self->editor = editor;
  hence_view_add_actions(editor_view(editor), actions, G_N_ELEMENTS(actions), self);
  offer_if_needed(self);
  g_signal_connect_swapped(editor, "roster-changed", G_CALLBACK(offer_if_needed), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(drop_popover), self);
}
