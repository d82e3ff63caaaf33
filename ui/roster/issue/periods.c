/* Following the link to the period before, once a roster has opened. */
#include "ui/roster/issue/parts.h"

#include "puzzles/roster/document/private.h"
#include "puzzles/roster/issue/link.h"
#include "ui/base/speech.h"

typedef struct {
  HenceRosterEditor *editor;
  Job *job;
  GtkWidget *banner; /* NULL until there is something to say */
} Follower;

typedef struct {
  Roster *roster, *followed;
  char *path;
  GPtrArray *notes;
  gboolean is_broken;
  guint64 revision;
} Request;

static void request_free(gpointer data) {
  Request *request = data;
  roster_unref(request->roster);
  g_clear_pointer(&request->followed, roster_unref);
  g_free(request->path);
  g_ptr_array_unref(request->notes);
  g_free(request);
}

const char *editor_path(HenceRosterEditor *editor) {
  GFile *file = hence_work_get_file(editor_work(editor));
  return file != NULL ? g_file_peek_path(file) : NULL;
}

char *sentences_joined(const GPtrArray *sentences) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < sentences->len; i++)
    roster_append_sentence(text, g_strdup(sentences->pdata[i]));
  return g_string_free(text, FALSE);
}

static void on_located(GFile *file, gpointer data) {
  Follower *self = data;
  g_autoptr(Roster) roster = editor_copy(self->editor);
  g_autofree char *previous =
      g_file_peek_path(file) != NULL ? g_file_get_path(file) : g_file_get_uri(file);
  g_autoptr(GError) error = NULL;
  g_autoptr(Roster) linked = roster_relink(roster, editor_path(self->editor), previous, &error);
  if (linked == NULL || !editor_commit(self->editor, linked, &error)) {
    dialog_error(editor_front(self->editor), _("The Periods Were Not Linked"), error->message);
    return;
  }
  if (self->banner != NULL)
    gtk_widget_set_visible(self->banner, FALSE);
  g_autofree char *name = g_filename_display_basename(previous);
  editor_toast(self->editor, _("What was carried forward now follows the changes in “%s”."), name);
}

static void locate(Follower *self) {
  dialog_open(editor_front(self->editor), _("Choose the Period Before"), _("Hence roster"),
              roster_kind.formats[0]->extensions, on_located, self);
}

static void on_link_action(GSimpleAction *action, GVariant *parameter, gpointer self) {
  locate(self);
}

static void hide_banner(Follower *self) { gtk_widget_set_visible(self->banner, FALSE); }

static void drop_link(Follower *self) {
  g_autoptr(Roster) edited = editor_copy(self->editor);
  roster_unlink(edited);
  if (editor_commit_or_say(self->editor, edited))
    hide_banner(self);
}

static void add_banner_button(Follower *self, const char *label, GCallback run) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped(button, "clicked", run, self);
  gtk_box_append(GTK_BOX(self->banner), button);
}

static void show_banner(Follower *self, const Request *request) {
  g_autofree char *text = sentences_joined(request->notes);
  self->banner = g_object_new(GTK_TYPE_BOX, "spacing", 12, "margin-start", 12, "margin-end", 6,
                              "margin-top", 6, "margin-bottom", 6, NULL);
  GtkWidget *label = paragraph_new(text, NULL);
  gtk_widget_set_hexpand(label, TRUE);
  gtk_box_append(GTK_BOX(self->banner), label);
  if (request->is_broken) {
    add_banner_button(self, _("Find It…"), G_CALLBACK(locate));
    add_banner_button(self, _("Unlink"), G_CALLBACK(drop_link));
  }
  GtkWidget *close = icon_button_new("window-close-symbolic", _("Dismiss"));
  g_signal_connect_swapped(close, "clicked", G_CALLBACK(hide_banner), self);
  gtk_box_append(GTK_BOX(self->banner), close);
  hence_view_add_widget(editor_view(self->editor), VIEW_PLACE_ABOVE_GRID, self->banner);
  speech_say(self->banner, text);
}

static gpointer read_periods(Job *job, gpointer input) {
  Request *request = input;
  request->followed =
      roster_follow_link(request->roster, request->path, request->notes, &request->is_broken);
  return NULL;
}

static void follow(Follower *self);

static void on_periods_read(gpointer owner, gpointer result, gpointer input) {
  Follower *self = owner;
  const Request *request = input;
  if (request->revision != work_revision(hence_work_get(editor_work(self->editor)))) {
    follow(self);
    return;
  }
  if (request->followed != NULL && !editor_commit_or_say(self->editor, request->followed))
    return;
  if (request->notes->len > 0)
    show_banner(self, request);
}

static void follow(Follower *self) {
  static const JobType type = {
      .run = read_periods, .done = on_periods_read, .free_input = request_free};
  Request request = {editor_copy(self->editor), .path = g_strdup(editor_path(self->editor)),
                     .notes = g_ptr_array_new_with_free_func(g_free)};
  request.revision = work_revision(hence_work_get(editor_work(self->editor)));
  job_start(&self->job, &type, self, g_memdup2(&request, sizeof request));
}

void periods_attach(HenceRosterEditor *editor) {
  if (editor_lacks(editor, ONLY_CALENDAR))
    return;
  Follower *self = object_keep(editor, g_new0(Follower, 1), g_free);
  self->editor = editor;
  hence_view_add_actions(editor_view(editor), &(GActionEntry){"link-period", on_link_action}, 1,
                         self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(job_drop), &self->job);
  if (editor_roster(editor)->previous != NULL)
    follow(self);
}
