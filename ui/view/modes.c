#include "ui/view/modes.h"

#include <glib/gi18n.h>

static void activate_switch_mode(GSimpleAction *action, GVariant *parameter, gpointer view) {
  GActionGroup *actions = G_ACTION_GROUP(hence_view_get_window(view));
  g_autoptr(GVariant) mode = g_action_group_get_action_state(actions, "mode");
  gboolean designing = g_str_equal(g_variant_get_string(mode, NULL), "design");
  gtk_widget_activate_action(view, "win.mode", "s", designing ? "solve" : "design");
}

static GtkWidget *mode_switch_new(void) {
  /* Translators: with "Design", the two modes of a puzzle: solving it, and making it. */
  static const char *const modes[][2] = {{N_("Play"), "win.mode::solve"},
                                         {N_("Design"), "win.mode::design"}};
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class(box, "linked");
  for (guint i = 0; i < G_N_ELEMENTS(modes); i++) {
    GtkWidget *button = gtk_toggle_button_new_with_label(_(modes[i][0]));
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), modes[i][1]);
    gtk_box_append(GTK_BOX(box), button);
  }
  return box;
}

void modes_add(HenceView *view) {
  static const GActionEntry actions[] = {{"switch-mode", activate_switch_mode}};
  hence_view_add_actions(view, actions, G_N_ELEMENTS(actions), view);
  hence_view_add_shortcut(view, "<Control>d", "win.switch-mode", _("Play or design"));
  hence_view_add_widget(view, VIEW_PLACE_HEADER, mode_switch_new());
}
