#include "ui/roster/issue/hence-list-window.h"

#include "puzzles/roster/document/record.h"
#include "ui/base/accessible.h"
#include "ui/manual/help.h"

struct _HenceListWindow {
  AdwWindow parent;
  GtkWidget *body, *search;
  GtkLabel *summary;
  GtkDropDown *since;
  AdwToastOverlay *toasts;
  HenceRosterEditor *editor;
  ListFillFunc fill;
};

HenceRosterEditor *hence_list_window_get_editor(HenceListWindow *self) { return self->editor; }

void hence_list_window_toast(HenceListWindow *self, const char *text) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  adw_toast_overlay_add_toast(self->toasts, adw_toast_new(markup));
}

/* The choices have the latest version first. */
static void refill(HenceListWindow *self) {
  g_autoptr(Roster) roster = editor_copy(self->editor);
  guint latest = roster_latest_version(roster);
  guint since = latest > 0 ? latest - gtk_drop_down_get_selected(self->since) : 0;
  Listing listing = listing_begin(self->body, GTK_EDITABLE(self->search));
  g_autofree char *summary = self->fill(self, &listing, roster, since);
  listing_end(&listing);
  gtk_label_set_text(self->summary, summary);
}

DEFINE_WIDGET(HenceListWindow, hence_list_window, ADW_TYPE_WINDOW, "issue/hence-list-window.ui",
              CHILD(HenceListWindow, body), CHILD(HenceListWindow, search),
              CHILD(HenceListWindow, summary), CHILD(HenceListWindow, since),
              CHILD(HenceListWindow, toasts))

static void offer_versions(HenceListWindow *self) {
  g_autoptr(Roster) roster = editor_copy(self->editor);
  guint latest = roster_latest_version(roster);
  g_auto(GStrv) choices = g_new0(char *, latest + 1);
  for (guint version = latest; version > 0; version--)
    choices[latest - version] = g_strdup_printf(_("Since Version %u"), version);
  drop_down_fill(self->since, choices,
                 latest - roster_version_last_seen(roster, roster->document.marks));
  control_set_name(GTK_WIDGET(self->since), _("Version to Compare With"));
  gtk_widget_set_visible(GTK_WIDGET(self->since), latest > 1);
}

void hence_list_window_open(HenceRosterEditor *editor, const char *title, const char *help_topic,
                            ListFillFunc fill) {
  HenceListWindow *self = g_object_new(HENCE_TYPE_LIST_WINDOW, "title", title, "transient-for",
                                       gtk_widget_get_root(editor_front(editor)), NULL);
  self->editor = editor;
  self->fill = fill;
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  help_set_topic(self, help_topic);
  accessible_follow_toasts(self->toasts);
  window_close_on_escape(GTK_WINDOW(self));
  offer_versions(self);
  refill(self);
  g_signal_connect_object(editor, "closing", G_CALLBACK(gtk_window_destroy), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(editor, "roster-changed", G_CALLBACK(refill), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(self->since, "notify::selected", G_CALLBACK(refill), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->search, "search-changed", G_CALLBACK(refill), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_swapped(self->search, "stop-search", G_CALLBACK(gtk_window_close), self);
  gtk_widget_grab_focus(self->search);
  gtk_window_present(GTK_WINDOW(self));
}
