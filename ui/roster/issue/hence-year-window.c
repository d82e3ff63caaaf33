/* Each person's totals over the year, and over each of its periods. */
#include "ui/roster/issue/parts.h"

#include "puzzles/board/language.h"
#include "puzzles/roster/issue/news.h"
#include "puzzles/roster/issue/year.h"
#include "ui/base/speech.h"
#include "ui/manual/help.h"
#include "ui/roster/editor/hence-table-view.h"

G_DECLARE_FINAL_TYPE(HenceYearWindow, hence_year_window, HENCE, YEAR_WINDOW, AdwWindow)

struct _HenceYearWindow {
  AdwWindow parent;
  GtkLabel *summary, *notes;
  GtkDropDown *periods;
  GtkWidget *table, *link;
  HenceRosterEditor *editor;
  Job *job;
  GArray *all; /* RosterRetrospect; NULL until they are read */
};

typedef struct {
  Roster *roster;
  char *path;
  GPtrArray *notes;
  GError *error;
} Request;

static void request_free(gpointer data) {
  Request *request = data;
  roster_unref(request->roster);
  g_free(request->path);
  g_ptr_array_unref(request->notes);
  g_clear_error(&request->error);
  g_free(request);
}

static gpointer look_back(Job *job, gpointer input) {
  Request *request = input;
  return roster_look_back(request->roster, request->path, request->notes, &request->error);
}

static void show_chosen(HenceYearWindow *self) {
  guint chosen = gtk_drop_down_get_selected(self->periods);
  if (self->all == NULL || chosen >= self->all->len)
    return;
  const RosterRetrospect *one = &g_array_index(self->all, RosterRetrospect, chosen);
  gtk_label_set_text(self->summary, one->title);
  hence_table_view_set_table(HENCE_TABLE_VIEW(self->table),
                             roster_table_of_accounts(one->roster, one->accounts), one->title);
}

static void offer_periods(HenceYearWindow *self) {
  g_auto(GStrv) choices = g_new0(char *, self->all->len + 1);
  for (guint i = 0; i < self->all->len; i++) {
    const RosterRetrospect *one = &g_array_index(self->all, RosterRetrospect, i);
    choices[i] = one->n_periods > 1
                     ? g_strdup_printf(ngettext("All %u period", "All %u periods", one->n_periods),
                                       one->n_periods)
                     : roster_date_text(one->roster, 0, language_date_format(DATE_YEAR));
  }
  drop_down_fill(self->periods, choices, 0);
  control_set_name(GTK_WIDGET(self->periods), _("Periods to Show"));
  gtk_widget_set_visible(GTK_WIDGET(self->periods), self->all->len > 1);
}

static void on_looked_back(gpointer owner, gpointer all, gpointer input) {
  HenceYearWindow *self = owner;
  Request *request = input;
  if (all == NULL) {
    gtk_label_set_text(self->summary, request->error->message);
    return;
  }
  self->all = g_array_ref(all);
  if (request->roster->previous == NULL)
    g_ptr_array_add(request->notes, g_strdup(_("No earlier period is linked to this one. Next "
                                               "Period makes the link.")));
  g_autofree char *notes = sentences_joined(request->notes);
  gtk_label_set_text(self->notes, notes);
  gtk_widget_set_visible(GTK_WIDGET(self->notes), request->notes->len > 0);
  gtk_widget_set_visible(self->link, self->all->len == 1 && request->notes->len > 0);
  offer_periods(self);
  show_chosen(self);
  speech_say(GTK_WIDGET(self), gtk_label_get_text(self->summary));
}

static void on_link(HenceYearWindow *self) {
  GtkWidget *view = GTK_WIDGET(editor_view(self->editor));
  gtk_window_destroy(GTK_WINDOW(self));
  gtk_widget_activate_action(view, "win.link-period", NULL);
}

static void on_unrealize(HenceYearWindow *self) {
  job_drop(&self->job);
  g_clear_pointer(&self->all, g_array_unref);
}

DEFINE_WIDGET(HenceYearWindow, hence_year_window, ADW_TYPE_WINDOW, "issue/hence-year-window.ui",
              CHILD(HenceYearWindow, summary), CHILD(HenceYearWindow, notes),
              CHILD(HenceYearWindow, periods), CHILD(HenceYearWindow, table),
              CHILD(HenceYearWindow, link), HANDLER(show_chosen), HANDLER(on_link),
              HANDLER(on_unrealize))

static void open_year(HenceRosterEditor *editor, guint unused) {
  static const JobType type = {.run = look_back,
                               .done = on_looked_back,
                               .free_input = request_free,
                               .free_result = (GDestroyNotify)g_array_unref};
  g_type_ensure(HENCE_TYPE_TABLE_VIEW);
  HenceYearWindow *self = g_object_new(hence_year_window_get_type(), "transient-for",
                                       gtk_widget_get_root(editor_front(editor)), NULL);
  self->editor = editor;
  g_signal_connect_object(editor, "closing", G_CALLBACK(gtk_window_destroy), self,
                          G_CONNECT_SWAPPED);
  help_set_topic(self, "roster-issuing.md#the-next-period");
  window_close_on_escape(GTK_WINDOW(self));
  Request request = {editor_copy(editor), g_strdup(editor_path(editor)),
                     g_ptr_array_new_with_free_func(g_free)};
  job_start(&self->job, &type, self, g_memdup2(&request, sizeof request));
  gtk_window_present(GTK_WINDOW(self));
}

void year_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"year", open_year, N_("Look Back over the Year…"), VIEW_MENU_KIND, NULL, ONLY_CALENDAR},
      {0}};
  editor_add_actions(editor, actions);
}
