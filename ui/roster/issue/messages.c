/* A message for each person, to read and to copy. */
#include "ui/roster/issue/parts.h"

#include "puzzles/roster/issue/news.h"
#include "ui/roster/issue/hence-list-window.h"

static RosterMessage *message_copy(const RosterMessage *message) {
  RosterMessage copy = {NULL, g_strdup(message->name), message->n_changes, g_strdup(message->text)};
  return g_memdup2(&copy, sizeof copy);
}

static void message_free(gpointer data) {
  RosterMessage *message = data;
  g_free((char *)message->name);
  g_free(message->text);
  g_free(message);
}

static void on_copy(GtkWidget *button, const RosterMessage *message) {
  gdk_clipboard_set_text(gtk_widget_get_clipboard(button), message->text);
  g_autofree char *text = g_strdup_printf(_("The message for %s was copied."), message->name);
  hence_list_window_toast(HENCE_LIST_WINDOW(gtk_widget_get_root(button)), text);
}

/* The message opens under its row, and closes again. */
static void on_read(GtkWidget *row, const RosterMessage *message) {
  GtkListBox *list = GTK_LIST_BOX(gtk_widget_get_parent(row));
  GtkWidget *open = g_object_steal_data(G_OBJECT(row), "message");
  if (open != NULL) {
    gtk_list_box_remove(list, open);
    return;
  }
  g_autofree char *text = g_strchomp(g_strdup(message->text));
  GtkWidget *label = paragraph_new(text, NULL);
  g_object_set(label, "margin-start", 24, "margin-end", 12, "margin-top", 12, "margin-bottom", 12,
               NULL);
  open = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, "activatable", FALSE, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(open), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
  gtk_list_box_insert(list, open, gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row)) + 1);
  g_object_set_data(G_OBJECT(row), "message", open);
}

static void list_message(Listing *listing, const RosterMessage *message) {
  g_autofree char *count =
      g_strdup_printf(ngettext("%u change", "%u changes", message->n_changes), message->n_changes);
  GtkWidget *row = listing_add(listing, message->name, message->n_changes > 0 ? count : NULL);
  if (row == NULL)
    return;
  RosterMessage *kept = object_keep(row, message_copy(message), message_free);
  g_autofree char *label = g_strdup_printf(_("Copy the Message for %s"), message->name);
  GtkWidget *button = icon_button_new("edit-copy-symbolic", label);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), button);
  g_signal_connect(button, "clicked", G_CALLBACK(on_copy), kept);
  g_signal_connect(row, "activated", G_CALLBACK(on_read), kept);
}

static char *list_messages(HenceListWindow *window, Listing *listing, const Roster *roster,
                           guint since) {
  g_autoptr(GArray) messages = roster_messages(roster, since);
  guint n_changed = 0;
  listing_start_group(listing, _("Changed"));
  for (guint i = 0; i < messages->len; i++) {
    if (g_array_index(messages, RosterMessage, i).n_changes > 0) {
      list_message(listing, &g_array_index(messages, RosterMessage, i));
      n_changed++;
    }
  }
  listing_start_group(listing, n_changed > 0 ? _("Everyone Else") : NULL);
  for (guint i = 0; i < messages->len; i++)
    if (g_array_index(messages, RosterMessage, i).n_changes == 0)
      list_message(listing, &g_array_index(messages, RosterMessage, i));
  return g_strdup(
      _("Open a name to read the message, or copy it to paste into a text or an email."));
}

static void open_messages(HenceRosterEditor *editor, guint unused) {
  hence_list_window_open(editor, _("Messages"), "roster-issuing.md#messages", list_messages);
}

void messages_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {{"messages", open_messages,
                                          N_("A Message for Each Person…"), VIEW_MENU_EXPORT, NULL,
                                          ONLY_CALENDAR},
                                         {0}};
  editor_add_actions(editor, actions);
}
