#include "ui/shell/shortcuts.h"

#include "ui/shell/dialogs.h"

#include <glib/gi18n.h>

/* A list holds each entry's first key, and then its title. */
GPtrArray *shortcuts_new(void) { return g_ptr_array_new_with_free_func(g_free); }

void shortcuts_add(GtkShortcutController *controller, GPtrArray *list, const char *keys,
                   const char *action, const char *title) {
  g_auto(GStrv) alternatives = g_strsplit(keys, "|", -1);
  if (title != NULL) {
    g_ptr_array_add(list, g_strdup(alternatives[0]));
    g_ptr_array_add(list, g_strdup(title));
  }
  g_autofree char *name = NULL;
  g_autoptr(GVariant) target = NULL;
  if (action == NULL || !g_action_parse_detailed_name(action, &name, &target, NULL))
    return;
  for (char **key = alternatives; *key != NULL; key++) {
    GtkShortcut *shortcut =
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(*key), gtk_named_action_new(name));
    gtk_shortcut_set_arguments(shortcut, target);
    gtk_shortcut_controller_add_shortcut(controller, shortcut);
  }
}

static void add_group(AdwPreferencesPage *page, const char *title, GPtrArray *list) {
  AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
  for (guint i = 0; i < list->len; i += 2) {
    g_autofree char *markup = g_markup_escape_text(list->pdata[i + 1], -1);
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", markup, NULL);
    adw_action_row_add_suffix(row, g_object_new(GTK_TYPE_SHORTCUT_LABEL, "accelerator",
                                                list->pdata[i], "valign", GTK_ALIGN_CENTER, NULL));
    adw_preferences_group_add(group, GTK_WIDGET(row));
  }
  adw_preferences_page_add(page, group);
}

/* GTK's own shortcuts window cannot be filled from code, and does not fit a small screen. */
void shortcuts_show(GtkWindow *parent, GPtrArray *general, GPtrArray *particular) {
  AdwPreferencesPage *page = g_object_new(ADW_TYPE_PREFERENCES_PAGE, "vexpand", TRUE, NULL);
  if (particular != NULL)
    add_group(page, _("On the Grid"), particular);
  add_group(page, _("General"), general);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append(GTK_BOX(box), adw_header_bar_new());
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(page));
  GtkWindow *window = g_object_new(ADW_TYPE_WINDOW, "title", _("Keyboard Shortcuts"), "content",
                                   box, "transient-for", parent, "destroy-with-parent", TRUE,
                                   "default-width", 520, "default-height", 560, NULL);
  window_close_on_escape(window);
  gtk_window_present(window);
}
