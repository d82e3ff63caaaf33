/* The tools above the grid: a button for each shift, one for posts, Clear, and pins. */
#include "ui/roster/editor/actions.h"

#include "puzzles/roster/layout/times.h"
#include "ui/base/shortcuts.h"
#include "ui/roster/editor/parts.h"

G_DECLARE_FINAL_TYPE(HenceShiftBar, hence_shift_bar, HENCE, SHIFT_BAR, GtkBox)

struct _HenceShiftBar {
  GtkBox parent;
  GtkWidget *palette, *duty_button;
  HenceRosterEditor *editor;
};

static void enter_shift(HenceRosterEditor *editor, guint value) {
  cells_enter(editor, value);
  gtk_widget_grab_focus(GTK_WIDGET(editor_grid(editor)));
}

static void add_chip(HenceShiftBar *self, GtkWidget *child, const char *label, HnValue value) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", child, "has-frame", FALSE,
                                   "focus-on-click", FALSE, NULL);
  gtk_widget_add_css_class(button, "chip");
  widget_set_label(button, label);
  gtk_box_append(GTK_BOX(self->palette), editor_connect(self->editor, button, enter_shift, value));
}

static void add_button(HenceShiftBar *self, const Roster *roster, HnValue value, const char *code) {
  /* Translators: a shift's name, and the letters to type for it. */
  g_autofree char *label =
      g_strdup_printf(_("%s (type %s)"), roster_duty_name(roster, ROSTER_ANYONE, value), code);
  add_chip(self, shift_swatch_new(roster, value), label, value);
}

/* In a week by the hour an activity is known by its name, which is also what is typed. */
static void add_activity(HenceShiftBar *self, const Roster *roster, HnValue value) {
  const RosterShift *shift = roster_shift(roster, value);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2);
  gtk_box_append(GTK_BOX(box), shift_swatch_new(roster, value));
  if (shift->role == ROSTER_ROLE_WORK)
    gtk_box_append(GTK_BOX(box), gtk_label_new(shift->name));
  /* Translators: %s is an activity or a break, such as "Till". */
  g_autofree char *label = g_strdup_printf(_("Enter %s"), shift->name);
  add_chip(self, box, label, value);
}

static void fill_palette(HenceShiftBar *self) {
  const Roster *roster = editor_roster(self->editor);
  box_clear(self->palette);
  for (RosterRole role = 0; role <= ROSTER_ROLE_LUNCH && roster_has_days(roster); role++)
    EACH_SHIFT (roster, value)
      if (roster_shift(roster, value)->role == role)
        add_activity(self, roster, value);
  EACH_SHIFT (roster, value) {
    g_autofree char *code = shift_short_code(roster, value);
    if (!roster_has_days(roster))
      add_button(self, roster, value, code);
  }
  add_button(self, roster, ROSTER_OFF, "-");
  gtk_widget_set_visible(self->duty_button, editor_has_joint_duties(self->editor));
}

static void on_pinning_toggled(HenceShiftBar *self, GtkCheckButton *button) {
  editor_set_pinning(self->editor, gtk_check_button_get_active(button));
}

void shift_bar_attach(HenceRosterEditor *editor) {
  static const KeyHelp keys[] = {
      {"a...z", N_("Enter a shift by its ID")},
      {"minus space", N_("Enter a day off")},
      {"Delete", N_("Clear the selected cells")},
      {"<Shift>Right", N_("Select more cells")},
      {"<Shift>space", N_("Select the row")},
      {"<Control>space", N_("Select the column")},
      {0},
  };
  static const KeyHelp keys_for_days[] = {
      {"0...9", N_("Type a day’s times, such as 9-5")},
      {"Return", N_("Change a day’s times")},
      {"minus", N_("Enter a day off")},
      {"Delete", N_("Clear the selected cells")},
      {"<Shift>Right", N_("Select more cells")},
      {0},
  };
  HenceShiftBar *self = g_object_new(hence_shift_bar_get_type(), NULL);
  self->editor = editor;
  fill_palette(self);
  shortcuts_describe(self, _("Drafting"),
                     roster_has_days(editor_roster(editor)) ? keys_for_days : keys);
  hence_view_add_widget(editor_view(editor), VIEW_PLACE_TOOLS, GTK_WIDGET(self));
  g_signal_connect_swapped(editor, "roster-changed", G_CALLBACK(fill_palette), self);
}

DEFINE_WIDGET(HenceShiftBar, hence_shift_bar, GTK_TYPE_BOX, "editor/hence-shift-bar.ui",
              CHILD(HenceShiftBar, palette), CHILD(HenceShiftBar, duty_button),
              HANDLER(on_pinning_toggled))
