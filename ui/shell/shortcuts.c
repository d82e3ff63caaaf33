#include "ui/shell/shortcuts.h"

#include <glib/gi18n.h>

#define GROUP_LENGTH 12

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

static void append_markup(GString *markup, const char *format, const char *first,
                          const char *second) {
  g_autofree char *text = g_markup_printf_escaped(format, first, second);
  g_string_append(markup, text);
}

static void append_groups(GString *markup, const char *title, GPtrArray *list) {
  guint count = list->len / 2;
  for (guint i = 0; i < count; i++) {
    if (i % GROUP_LENGTH == 0)
      append_markup(markup,
                    "<child><object class='GtkShortcutsGroup'><property name='title'>%s</property>",
                    title, NULL);
    append_markup(markup,
                  "<child><object class='GtkShortcutsShortcut'>"
                  "<property name='accelerator'>%s</property><property name='title'>%s</property>"
                  "</object></child>",
                  list->pdata[2 * i], list->pdata[2 * i + 1]);
    if ((i + 1) % GROUP_LENGTH == 0 || i + 1 == count)
      g_string_append(markup, "</object></child>");
  }
}

/* In GTK 4.8 a shortcuts window can only be filled by a builder. */
void shortcuts_show(GtkWindow *parent, GPtrArray *general, GPtrArray *particular) {
  g_autoptr(GString) markup =
      g_string_new("<interface><object class='GtkShortcutsWindow' id='window'>"
                   "<child><object class='GtkShortcutsSection'>"
                   "<property name='section-name'>shortcuts</property>"
                   "<property name='max-height'>12</property>");
  if (particular != NULL)
    append_groups(markup, _("On the Grid"), particular);
  append_groups(markup, _("General"), general);
  g_string_append(markup, "</object></child></object></interface>");

  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(markup->str, -1);
  GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
  gtk_window_set_transient_for(window, parent);
  gtk_window_set_modal(window, TRUE);
  gtk_window_set_destroy_with_parent(window, TRUE);
  gtk_window_present(window);
}
