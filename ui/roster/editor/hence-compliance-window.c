/* The compliance report on screen: a row for each rule, which opens to a row for each person. */
#include "ui/roster/editor/actions.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/parts.h"
#include "ui/base/accessible.h"
#include "ui/base/speech.h"
#include "ui/render/print/compliance-pdf.h"
#include "ui/roster/editor/answers.h"
#include "ui/roster/editor/parts.h"

#define MOST_ROWS 200 /* of a list; the PDF has them all */

#define HENCE_TYPE_COMPLIANCE_WINDOW (hence_compliance_window_get_type())
G_DECLARE_FINAL_TYPE(HenceComplianceWindow, hence_compliance_window, HENCE, COMPLIANCE_WINDOW,
                     AdwWindow)

struct _HenceComplianceWindow {
  AdwWindow parent;
  GtkWidget *save, *body;
  GtkLabel *summary;
  GtkDropDown *against;
  AdwToastOverlay *toasts;

  HenceRosterEditor *editor;
  Job *job;
  RosterCompliance *report; /* NULL until it is made */
};

typedef struct {
  Roster *roster; /* with the marks */
  const RosterLaw *law;
  RosterCompliance *report;
  GError *error;
} Request;

static void request_free(gpointer data) {
  Request *request = data;
  roster_unref(request->roster);
  g_clear_pointer(&request->report, roster_compliance_free);
  g_clear_error(&request->error);
  g_free(request);
}

static gpointer make_report(Job *job, gpointer input) {
  Request *request = input;
  const Document *document = &request->roster->document;
  g_autofree HnValue *values = g_new(HnValue, document_n_cells(document) + 1);
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    values[cell] =
        document->marks != NULL ? mark_value(document, &document->marks[cell]) : HN_NO_VALUE;
  HnLimits limits = job_limits(job);
  request->report =
      roster_compliance(request->roster, values, request->law, &limits, &request->error);
  return NULL;
}

static GtkWidget *verdict_label_new(RosterVerdict verdict) {
  static const char *const styles[] = {
      [ROSTER_MET] = "success",    [ROSTER_UNJUDGED] = "dim-label", [ROSTER_WAIVED] = "warning",
      [ROSTER_MISSED] = "warning", [ROSTER_BROKEN] = "error",
  };
  GtkWidget *label = gtk_label_new(roster_verdict_title(verdict));
  gtk_widget_add_css_class(label, styles[verdict]);
  gtk_widget_add_css_class(label, "heading");
  return label;
}

/* Closes the report, and shows the days of a case in the grid. */
static void on_case_activated(GtkWidget *row, const RosterCase *one) {
  HenceComplianceWindow *self = HENCE_COMPLIANCE_WINDOW(gtk_widget_get_root(row));
  HenceRosterEditor *editor = self->editor;
  RosterLine line = roster_line(self->report->roster, one->row);
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(guint));
  for (gint position = one->first; position <= one->last; position++) {
    guint cell = roster_line_cell(&line, position);
    if (roster_line_is_cycle(&line) || (position >= 0 && position < line.length))
      g_array_append_val(cells, cell);
  }
  g_autoptr(Overlay) overlay = overlay_new();
  overlay_light_cells(overlay, editor_document(editor), cells);
  gtk_window_destroy(GTK_WINDOW(self));
  editor_light(editor, overlay);
}

static GtkWidget *case_row_new(const RosterCase *one) {
  GtkWidget *row = plain_row_new(one->text, NULL);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), verdict_label_new(one->verdict));
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), one->figure_text != NULL);
  g_signal_connect(row, "activated", G_CALLBACK(on_case_activated), (gpointer)one);
  return row;
}

static GtkWidget *more_row_new(guint count) {
  g_autofree char *text = g_strdup_printf(
      ngettext("The PDF has %u more row.", "The PDF has %u more rows.", count), count);
  return plain_row_new(text, NULL);
}

/* The people are listed when a rule is first opened, the worst verdicts first. */
static void on_expanded(AdwExpanderRow *row, GParamSpec *spec, const RosterLimit *limit) {
  g_signal_handlers_disconnect_by_data(row, (gpointer)limit);
  guint count = 0;
  for (gint verdict = ROSTER_BROKEN; verdict >= ROSTER_MET; verdict--)
    for (guint i = 0; i < limit->cases->len; i++)
      if ((gint)roster_limit_case(limit, i)->verdict == verdict && count++ < MOST_ROWS)
        adw_expander_row_add_row(row, case_row_new(roster_limit_case(limit, i)));
  if (count > MOST_ROWS)
    adw_expander_row_add_row(row, more_row_new(count - MOST_ROWS));
}

static GtkWidget *limit_row_new(const RosterLimit *limit) {
  g_autofree char *title = g_markup_escape_text(limit->sentence, -1);
  g_autofree char *subtitle = g_markup_escape_text(limit->closest->text, -1);
  GtkWidget *row = g_object_new(ADW_TYPE_EXPANDER_ROW, "title", title, "subtitle", subtitle, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 limit->sentence, -1);
  expander_row_add_suffix(ADW_EXPANDER_ROW(row), verdict_label_new(limit->closest->verdict));
  g_signal_connect(row, "notify::expanded", G_CALLBACK(on_expanded), (gpointer)limit);
  return row;
}

static void list_limits(HenceComplianceWindow *self) {
  const RosterCompliance *report = self->report;
  GtkListBox *list = box_add_list(self->body, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(list), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Rules"),
                                 -1);
  guint count = 0;
  for (gint verdict = ROSTER_BROKEN; verdict >= ROSTER_MET; verdict--)
    for (guint i = 0; i < report->limits->len; i++)
      if ((gint)roster_report_limit(report, i)->closest->verdict == verdict && count++ < MOST_ROWS)
        gtk_list_box_append(list, limit_row_new(roster_report_limit(report, i)));
  if (count > MOST_ROWS)
    gtk_list_box_append(list, more_row_new(count - MOST_ROWS));
}

static void on_report_made(gpointer owner, gpointer result, gpointer input) {
  HenceComplianceWindow *self = owner;
  Request *request = input;
  self->report = g_steal_pointer(&request->report);
  gtk_label_set_text(self->summary,
                     self->report != NULL ? self->report->summary : request->error->message);
  speech_say(GTK_WIDGET(self), gtk_label_get_text(self->summary));
  if (self->report == NULL || self->report->limits->len == 0)
    return;
  gtk_widget_set_sensitive(self->save, TRUE);
  list_limits(self);
  for (guint i = 0; i < self->report->notes->len; i++)
    gtk_box_append(GTK_BOX(self->body), paragraph_new(self->report->notes->pdata[i], "dim-label"));
}

/* The rows point into the report, and so go with it. */
static void drop_report(HenceComplianceWindow *self) {
  job_drop(&self->job);
  box_clear(self->body);
  g_clear_pointer(&self->report, roster_compliance_free);
}

static void on_law_chosen(GtkWidget *row, gpointer index) {
  HenceComplianceWindow *self = HENCE_COMPLIANCE_WINDOW(gtk_widget_get_root(row));
  G_GNUC_UNUSED g_autoptr(GtkWidget) kept = g_object_ref(row); /* the report takes its place */
  gtk_widget_child_focus(GTK_WIDGET(self->against), GTK_DIR_TAB_FORWARD);
  gtk_drop_down_set_selected(self->against, GPOINTER_TO_UINT(index) + 1);
}

/* A rota from a spreadsheet has no rules, and only its owner knows which law it is under. */
static void ask_for_law(HenceComplianceWindow *self) {
  gtk_label_set_text(self->summary, _("This roster has no rules of working time. Choose a law or a "
                                      "contract to check it against."));
  GtkListBox *list = box_add_list(self->body, NULL);
  for (guint i = 0; roster_laws()[i].id != NULL; i++) {
    GtkWidget *row = plain_row_new(_(roster_laws()[i].name), _(roster_laws()[i].covers));
    control_set_name(row, _(roster_laws()[i].name));
    gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
    g_signal_connect(row, "activated", G_CALLBACK(on_law_chosen), GUINT_TO_POINTER(i));
    gtk_list_box_append(list, row);
  }
}

static void start_report(HenceComplianceWindow *self) {
  static const JobType type = {
      .run = make_report, .done = on_report_made, .free_input = request_free};
  drop_report(self);
  gtk_widget_set_sensitive(self->save, FALSE);
  guint chosen = gtk_drop_down_get_selected(self->against);
  if (chosen == 0 && !roster_limits_working_time(editor_roster(self->editor))) {
    ask_for_law(self);
    return;
  }
  gtk_label_set_text(self->summary, _("Checking the roster…"));
  Request request = {editor_copy(self->editor), chosen > 0 ? &roster_laws()[chosen - 1] : NULL};
  job_start(&self->job, &type, self, g_memdup2(&request, sizeof request));
}

static void on_unrealize(HenceComplianceWindow *self) { drop_report(self); }

static void on_file_named(GFile *file, gpointer data) {
  HenceComplianceWindow *self = data;
  g_autoptr(GBytes) bytes = self->report != NULL ? compliance_pdf(self->report) : NULL;
  if (bytes == NULL || !dialog_write(GTK_WIDGET(self), file, bytes))
    return;
  g_autofree char *path = g_file_get_parse_name(file);
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *text = g_markup_printf_escaped(_("“%s” was saved."), name);
  adw_toast_overlay_add_toast(self->toasts, adw_toast_new(text));
}

static void on_save(HenceComplianceWindow *self) {
  const Roster *roster = self->report->roster;
  const char *title = roster->document.title != NULL ? roster->document.title : _("Roster");
  g_autofree char *date = roster->shape != ROSTER_ROTATING ? roster_iso_date(&roster->start) : NULL;
  g_autofree char *stem = g_strjoin(" ", title, date, NULL);
  /* Translators: a file's name; %s is the roster's title. */
  g_autofree char *name = g_strdup_printf(_("%s working time.pdf"), stem);
  dialog_save(GTK_WIDGET(self), _("Save the Report"), g_strdelimit(name, "/", '-'), on_file_named,
              self);
}

DEFINE_WIDGET(HenceComplianceWindow, hence_compliance_window, ADW_TYPE_WINDOW,
              "editor/hence-compliance-window.ui", CHILD(HenceComplianceWindow, save),
              CHILD(HenceComplianceWindow, body), CHILD(HenceComplianceWindow, summary),
              CHILD(HenceComplianceWindow, against), CHILD(HenceComplianceWindow, toasts),
              HANDLER(on_save), HANDLER(on_unrealize))

static void offer_laws(HenceComplianceWindow *self) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_ptr_array_add(names, _("The Roster’s Own Rules"));
  for (const RosterLaw *law = roster_laws(); law->id != NULL; law++)
    g_ptr_array_add(names, _(law->name));
  g_ptr_array_add(names, NULL);
  drop_down_fill(self->against, (char **)names->pdata, 0);
  control_set_name(GTK_WIDGET(self->against), _("Rules to Check Against"));
  gtk_widget_set_visible(GTK_WIDGET(self->against),
                         !editor_lacks(self->editor, NOT_ROTATING | NOT_DAY));
  g_signal_connect_swapped(self->against, "notify::selected", G_CALLBACK(start_report), self);
}

static void open_report(HenceRosterEditor *editor, guint unused) {
  HenceComplianceWindow *self = g_object_new(HENCE_TYPE_COMPLIANCE_WINDOW, "transient-for",
                                             gtk_widget_get_root(editor_front(editor)), NULL);
  self->editor = editor;
  g_signal_connect_object(editor, "closing", G_CALLBACK(gtk_window_destroy), self,
                          G_CONNECT_SWAPPED);
  accessible_follow_toasts(self->toasts);
  window_close_on_escape(GTK_WINDOW(self));
  offer_laws(self);
  start_report(self);
  gtk_window_present(GTK_WINDOW(self));
}

static void on_roster_changed(HenceRosterEditor *editor) {
  const Roster *roster = editor_roster(editor);
  hence_view_enable_action(editor_view(editor), "compliance",
                           roster_limits_working_time(roster) || roster_has_dates(roster));
}

void compliance_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {
      {"compliance", open_report, N_("Working Time Report…"), VIEW_MENU_KIND, .optional = TRUE},
      {0}};
  editor_add_actions(editor, actions);
  g_signal_connect(editor, "roster-changed", G_CALLBACK(on_roster_changed), NULL);
  on_roster_changed(editor);
}
