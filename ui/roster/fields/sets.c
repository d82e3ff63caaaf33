#include "ui/roster/fields/sets.h"

#include "puzzles/roster/document/calendar.h"

#define EACH_BUTTON(box, button)                                                                   \
  for (GtkWidget *button = gtk_widget_get_first_child(box); (button) != NULL;                      \
       (button) = gtk_widget_get_next_sibling(button))

static guint8 bit_of(GtkWidget *button) {
  return GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "weekday-bit"));
}

void weekday_buttons_add(GtkWidget *box, const Roster *roster, guint8 weekdays) {
  for (guint place = 0; place < 7; place++) {
    guint weekday = (roster->week_start + place) % 7;
    g_autofree char *name =
        roster_date_text(roster, (gint)(weekday - roster_weekday(roster, 0)), "%a");
    GtkWidget *button = gtk_toggle_button_new_with_label(name);
    g_object_set_data(G_OBJECT(button), "weekday-bit", GUINT_TO_POINTER(1 << weekday));
    gtk_widget_add_css_class(button, "roster-weekday");
    gtk_box_append(GTK_BOX(box), button);
  }
  weekday_buttons_set(box, weekdays);
}

void weekday_buttons_set(GtkWidget *box, guint8 weekdays) {
  EACH_BUTTON(box, button) {
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), (weekdays & bit_of(button)) != 0);
  }
}

guint8 weekday_buttons_get(GtkWidget *box) {
  guint8 weekdays = 0;
  EACH_BUTTON(box, button) {
    weekdays |= gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)) ? bit_of(button) : 0;
  }
  return weekdays;
}

void weekday_buttons_connect(GtkWidget *box, GCallback changed, gpointer data) {
  EACH_BUTTON(box, button) { g_signal_connect_swapped(button, "toggled", changed, data); }
}

void shift_switches_add(ShiftSwitches *switches, GtkListBox *list, const Roster *roster,
                        HnDomain offered, HnDomain on) {
  EACH_SHIFT (roster, shift) {
    if (!hn_domain_has(offered, shift))
      continue;
    GtkWidget *toggle = g_object_new(GTK_TYPE_SWITCH, "active", hn_domain_has(on, shift), NULL);
    GtkWidget *row = hence_form_row_new(roster_duty_name(roster, ROSTER_ANYONE, shift), toggle);
    adw_action_row_add_prefix(ADW_ACTION_ROW(row), shift_swatch_new(roster, shift));
    gtk_list_box_append(list, row);
    switches->by_shift[shift] = GTK_SWITCH(toggle);
  }
}

HnDomain shift_switches_get(const ShiftSwitches *switches) {
  HnDomain shifts = 0;
  for (guint shift = 0; shift < HN_MAX_VALUES; shift++)
    if (switches->by_shift[shift] != NULL && gtk_switch_get_active(switches->by_shift[shift]))
      shifts |= hn_domain_of(shift);
  return shifts;
}
