/* Show Forced, Hint, Step and the timeline, for a kind whose users seldom want them. */
#include "ui/base/preferences.h"
#include "ui/view/view-private.h"

#include <glib/gi18n.h>

#define PREFERENCE "show-steps" /* and the name of its action */

static void show_steps(HenceView *self, gboolean shown) {
  GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->window), PREFERENCE);
  g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_boolean(shown));
  gtk_widget_set_visible(self->steps, shown);
}

/* Forced cells would stay marked with no button to say so. */
static void change_steps(GSimpleAction *action, GVariant *state, gpointer data) {
  HenceView *self = data;
  gboolean shown = g_variant_get_boolean(state);
  preference_set(PREFERENCE, shown);
  show_steps(self, shown);
  if (!shown)
    g_action_group_change_action_state(G_ACTION_GROUP(self->window), "show-forced",
                                       g_variant_new_boolean(FALSE));
}

static void on_forced_shown(HenceView *self) {
  if (gtk_widget_get_visible(GTK_WIDGET(self->forced_label)))
    show_steps(self, TRUE);
}

void hence_view_fold_steps(HenceView *self) {
  g_autoptr(GtkWidget) steps = g_object_ref(self->steps);
  gtk_box_remove(GTK_BOX(gtk_widget_get_parent(steps)), steps);
  gtk_box_prepend(GTK_BOX(self->solving_bar), steps);
  gtk_widget_set_visible(GTK_WIDGET(self->bar_start), TRUE);
  hence_view_add_actions(self, &(GActionEntry){PREFERENCE, NULL, NULL, "false", change_steps}, 1,
                         self);
  hence_view_add_menu_item(self, VIEW_MENU_VIEW, _("Steps and Hints"), "win." PREFERENCE);
  show_steps(self, preference_get(PREFERENCE));
  g_signal_connect_object(self->forced_label, "notify::visible", G_CALLBACK(on_forced_shown), self,
                          G_CONNECT_SWAPPED);
}
