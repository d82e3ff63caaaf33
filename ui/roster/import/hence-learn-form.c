/* The rules that a filled roster kept are ticked, and the next period is drafted with them. */
#include "ui/roster/import/learn.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/learn/learn.h"
#include "ui/extension/hence-host.h"
#include "ui/manual/help.h"

G_DECLARE_FINAL_TYPE(HenceLearnForm, hence_learn_form, HENCE, LEARN_FORM, HenceForm)

struct _HenceLearnForm {
  HenceForm parent;
  GtkLabel *explanation;
  GtkWidget *add_here, *groups;
  HenceRosterEditor *editor;
  Roster *roster;
  GPtrArray *proposals; /* NULL until they have been found */
};

typedef struct {
  Roster *roster;
  GError *error;
} Study;

static void study_free(gpointer data) {
  Study *study = data;
  roster_unref(study->roster);
  g_clear_error(&study->error);
  g_free(study);
}

static gpointer run_study(Job *job, gpointer input) {
  Study *study = input;
  HnLimits limits = job_limits(job);
  return roster_learn(study->roster, &limits, &study->error);
}

static void on_toggled(GtkCheckButton *check, Proposal *proposal) {
  proposal->ticked = gtk_check_button_get_active(check);
}

static GtkWidget *exceptions_button_new(const Proposal *proposal) {
  g_auto(GStrv) lines = proposal_exceptions(proposal);
  GtkWidget *box = column_new(8);
  for (char **line = lines; *line != NULL; line++) {
    GtkWidget *label = paragraph_new(*line, NULL);
    g_object_set(label, "max-width-chars", 56, NULL);
    gtk_box_append(GTK_BOX(box), label);
  }
  guint count = proposal->n_exceptions;
  g_autofree char *label = g_strdup_printf(ngettext("%u Exception", "%u Exceptions", count), count);
  return g_object_new(GTK_TYPE_MENU_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, "has-frame",
                      FALSE, "popover", g_object_new(GTK_TYPE_POPOVER, "child", box, NULL), NULL);
}

static GtkWidget *proposal_row_new(const Roster *roster, Proposal *proposal) {
  g_autofree char *sentence = proposal_sentence(roster, proposal);
  GtkWidget *row = plain_row_new(sentence, proposal->evidence);
  GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "active", proposal->ticked, "valign",
                                  GTK_ALIGN_CENTER, NULL);
  g_signal_connect(check, "toggled", G_CALLBACK(on_toggled), proposal);
  adw_action_row_add_prefix(ADW_ACTION_ROW(row), check);
  adw_action_row_set_activatable_widget(ADW_ACTION_ROW(row), check);
  control_set_name(check, sentence);
  if (proposal->n_exceptions > 0)
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), exceptions_button_new(proposal));
  return row;
}

/* `explanation` may be NULL. */
static GtkListBox *add_group(HenceLearnForm *self, const char *heading, const char *explanation) {
  GtkWidget *group = column_new(6);
  GtkListBox *list = box_add_list(group, heading);
  if (explanation != NULL)
    gtk_box_insert_child_after(GTK_BOX(group), paragraph_new(explanation, "dim-label"),
                               gtk_widget_get_first_child(group));
  gtk_box_append(GTK_BOX(self->groups), group);
  return list;
}

static void list_notes(HenceLearnForm *self) {
  g_auto(GStrv) notes = roster_notes_to_act_on(self->roster);
  if (*notes == NULL)
    return;
  GtkListBox *list =
      add_group(self, _("Notes to Act On"),
                _("Hence cannot read all of these. Add what they ask for in Set Up."));
  for (char **note = notes; *note != NULL; note++)
    gtk_list_box_append(list, plain_row_new(*note, NULL));
}

static void list_proposals(HenceLearnForm *self) {
  GtkListBox *list = NULL;
  for (guint i = 0; i < self->proposals->len; i++) {
    Proposal *proposal = self->proposals->pdata[i];
    const char *heading = proposal_heading(proposal);
    if (i == 0 || !g_str_equal(heading, proposal_heading(self->proposals->pdata[i - 1])))
      list = add_group(self, heading,
                       proposal->safeguard
                           ? _("This roster is no proof of these, but a draft is better with them.")
                           : NULL);
    gtk_list_box_append(list, proposal_row_new(self->roster, proposal));
  }
}

static void show_proposals(gpointer owner, gpointer result, gpointer input) {
  HenceLearnForm *self = owner;
  hence_form_end_job(HENCE_FORM(self));
  hence_form_set_ready(HENCE_FORM(self), result != NULL);
  if (result == NULL) {
    gtk_widget_set_visible(GTK_WIDGET(self->explanation), FALSE);
    hence_form_show_error(HENCE_FORM(self), ((Study *)input)->error->message);
    return;
  }
  self->proposals = object_keep(self, g_ptr_array_ref(result), (GDestroyNotify)g_ptr_array_unref);
  gboolean found = self->proposals->len > 0;
  gtk_label_set_text(self->explanation,
                     found
                         ? _("This is what the roster always or nearly always kept. Untick "
                             "whatever is not a rule of yours. All can be changed later in Set Up.")
                         : _("The roster shows nothing that its rules do not say already."));
  gtk_widget_set_visible(self->add_here, found);
  list_notes(self);
  list_proposals(self);
  hence_form_make_room(self);
}

static void on_add_here(HenceLearnForm *self) {
  HenceRosterEditor *editor = self->editor;
  g_autoptr(Roster) edited = roster_copy(self->roster);
  roster_take_proposals(edited, self->proposals);
  guint count = 0;
  for (guint i = 0; i < self->proposals->len; i++)
    count += ((Proposal *)self->proposals->pdata[i])->ticked;
  gtk_window_destroy(GTK_WINDOW(self));
  if (count > 0 && editor_commit_or_say(editor, edited))
    editor_toast(editor, ngettext("%u rule was added.", "%u rules were added.", count), count);
}

static void solve_draft(HenceView *view, gpointer unused) {
  gtk_widget_activate_action(GTK_WIDGET(view), "win.solve", NULL);
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceLearnForm *self = HENCE_LEARN_FORM(form);
  if (self->proposals == NULL)
    return field_fail(error, _("Stopped before the rules were learnt."));
  g_autoptr(Roster) draft = roster_draft_with(self->roster, self->proposals);
  hence_host_open_document(HENCE_HOST(hence_view_get_window(editor_view(self->editor))),
                           &draft->document, NULL, solve_draft, NULL, NULL);
  return TRUE;
}

static char *draft_verb(const Roster *roster) {
  gint first = (gint)roster->document.columns;
  GDate start = roster_date(roster, first), after = start;
  g_date_add_days(&after, roster_draft_days(roster));
  if (g_date_get_day(&start) != 1 || g_date_get_day(&after) != 1)
    return g_strdup(_("Draft the Next Period"));
  g_autofree char *month = roster_date_text(roster, first, "%OB");
  /* Translators: a button that makes a first roster for a month, such as "March". */
  return g_strdup_printf(_("Draft %s"), month);
}

static void open_form(HenceRosterEditor *editor, guint unused) {
  static const JobType type = {run_study,  NULL, show_proposals,
                               study_free, NULL, (GDestroyNotify)g_ptr_array_unref};
  g_autoptr(Roster) roster = editor_copy(editor);
  g_autoptr(GError) error = NULL;
  if (!roster_can_learn(roster, &error)) {
    dialog_error(editor_front(editor), _("There Is Nothing to Learn From"), error->message);
    return;
  }
  HenceLearnForm *self = g_object_new(hence_learn_form_get_type(), NULL);
  self->editor = editor;
  self->roster = object_keep(self, document_ref(&roster->document), (GDestroyNotify)roster_unref);
  help_set_topic(self, "roster-learning.md");
  g_autofree char *verb = draft_verb(roster);
  editor_present(editor, self, verb, self->groups);
  Study *study = g_new0(Study, 1);
  study->roster = g_steal_pointer(&roster);
  hence_form_start_job(HENCE_FORM(self), &type, self, study);
}

void learn_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {{"learn-rules", open_form, N_("Learn the Rules…"),
                                          VIEW_MENU_KIND, NULL, NOT_ROTATING | NOT_BY_THE_HOUR},
                                         {0}};
  editor_add_actions(editor, actions);
}

DEFINE_FORM(HenceLearnForm, hence_learn_form, "import/hence-learn-form.ui", apply,
            CHILD(HenceLearnForm, explanation), CHILD(HenceLearnForm, add_here),
            CHILD(HenceLearnForm, groups), HANDLER(on_add_here))
