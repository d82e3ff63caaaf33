/* The view for those who go by keys, or who cannot tell colours apart. */
#include "ui/view/patterns.h"
#include "ui/view/view-private.h"

#include <glib/gi18n.h>

static gboolean enter_part(HenceView *view, GtkWidget *part) {
  if (!gtk_widget_get_mapped(part))
    return FALSE;
  if (part == GTK_WIDGET(view->content))
    return hence_view_focus_content(view);
  return gtk_widget_child_focus(part, GTK_DIR_TAB_FORWARD);
}

/* A palette may have dozens of buttons, so Tab alone is a long way round. */
static gboolean go_to_next_part(GtkWidget *widget, GVariant *backwards, gpointer data) {
  HenceView *view = HENCE_VIEW(widget);
  GtkWidget *const parts[] = {
      GTK_WIDGET(view->content),
      view->side,
      view->solving_bar,
      gtk_widget_get_ancestor(GTK_WIDGET(view->header_box), ADW_TYPE_HEADER_BAR),
      gtk_widget_get_parent(GTK_WIDGET(view->tools_end)),
  };
  GtkWidget *focus = gtk_window_get_focus(view->window);
  guint count = G_N_ELEMENTS(parts), from = 0;
  for (guint i = 0; i < count; i++)
    if (focus != NULL && gtk_widget_is_ancestor(focus, parts[i]))
      from = i;
  for (guint i = 1; i < count; i++)
    if (enter_part(view,
                   parts[(from + (g_variant_get_boolean(backwards) ? count - i : i)) % count]))
      break;
  return TRUE;
}

void view_add_access(HenceView *view) {
  hence_view_add_actions(view, &patterns_entry, 1, view);
  patterns_follow(G_ACTION_MAP(view->window));

  /* These come before the paned's own, which know only its two halves. */
  GtkEventController *keys = gtk_shortcut_controller_new();
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  for (gboolean backwards = FALSE; backwards <= TRUE; backwards++)
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new_with_arguments(
            gtk_keyval_trigger_new(GDK_KEY_F6, backwards ? GDK_SHIFT_MASK : 0),
            gtk_callback_action_new(go_to_next_part, NULL, NULL), "b", backwards));
  gtk_widget_add_controller(GTK_WIDGET(view), keys);
  hence_view_add_shortcut(view, "F6", NULL, _("Go to the next part of the window"));
}
