/* Someone is off sick: who and when, then a short list of repairs to look at and choose from. */
#include "ui/roster/editor/offers.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/solve/repair.h"
#include "ui/manual/help.h"
#include "ui/roster/editor/parts.h"
#include "ui/roster/fields/hence-date-field.h"

#define REPAIR_SECONDS 30
#define MOST_PEOPLE_NAMED 3

typedef struct {
  Snapshot *snapshot;
  RosterAbsence *absences; /* of neighbouring rows */
  RosterRepairRequest request;
  GError *error;
} Request;

static void request_free(gpointer data) {
  Request *request = data;
  snapshot_free(request->snapshot);
  g_clear_error(&request->error);
  g_free(request->absences);
  g_free(request);
}

static gpointer run_repair(Job *job, gpointer input) {
  Request *request = input;
  HnOptions options = question_options(job, REPAIR_SECONDS);
  return roster_repair(request->snapshot->board, request->snapshot->marks, &request->request,
                       &options, &request->error);
}

static GtkWidget *repair_row_new(HenceRosterEditor *editor, const RosterRepair *repair) {
  g_autoptr(GPtrArray) warnings = g_ptr_array_new();
  g_ptr_array_extend(warnings, repair->waived.texts, NULL, NULL);
  guint n_waived = warnings->len;
  GString *subtitle = g_string_new(repair->valid ? NULL : _("It breaks a must."));
  sentence_add(subtitle, "%s", repair->points);
  if (n_waived > 0)
    sentence_add(subtitle, ngettext("%u rule is waived.", "%u rules are waived.", n_waived),
                 n_waived);
  if (!repair->valid)
    g_ptr_array_add(warnings, _("Cover that is a must stays short, and shows as a broken rule."));
  g_autofree char *text = g_string_free(subtitle, FALSE);
  return offer_row_new(editor,
                       &(OfferView){repair->offer, ROSTER_CAUSE_REPAIR, repair->repaired,
                                    repair->text, text, _("Use This Repair"), warnings, TRUE});
}

static char *names_text(const Roster *roster, guint first, guint count) {
  if (count > MOST_PEOPLE_NAMED)
    return g_strdup_printf(ngettext("%u selected person", "%u selected people", count), count);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint row = first; row < first + count; row++)
    g_ptr_array_add(names, roster_person(roster, row)->name);
  return words_list(names);
}

static void show_repairs(gpointer owner, gpointer answer, gpointer input) {
  HenceRosterEditor *editor = owner;
  const RosterRepairs *repairs = answer;
  const Request *request = input;
  const Roster *roster = editor_roster(editor);
  guint count = request->request.n_absences;
  g_autofree char *names = names_text(roster, request->absences->row, count);
  g_autofree char *heading =
      /* Translators: %s is a person's name, or in the second several names or "4 selected people".
       */
      g_strdup_printf(count == 1 ? _("Repairs while %s is away") : _("Repairs while %s are away"),
                      names);
  if (repairs == NULL || repairs->repairs->len == 0) {
    hence_view_show_answer(editor_view(editor), heading,
                           repairs ? repairs->text : request->error->message, NULL, NULL);
    return;
  }
  GtkWidget *box = offers_box_new(editor);
  GtkListBox *list = box_add_list(box, NULL);
  for (guint i = 0; i < repairs->repairs->len; i++)
    gtk_list_box_append(list, repair_row_new(editor, repairs->repairs->pdata[i]));
  hence_view_show_answer(editor_view(editor), heading, repairs->text, NULL, box);
  adw_expander_row_set_expanded(ADW_EXPANDER_ROW(gtk_widget_get_first_child(GTK_WIDGET(list))),
                                TRUE);
  hence_grid_scroll_to(editor_grid(editor), request->absences->row * roster->document.columns +
                                                request->absences->first);
}

G_DECLARE_FINAL_TYPE(HenceRepairForm, hence_repair_form, HENCE, REPAIR_FORM, HenceForm)

struct _HenceRepairForm {
  HenceForm parent;
  HenceRosterEditor *editor;
  GtkDropDown *person; /* after the people comes the whole selection, if it has several */
  CellRange selection;
  GtkWidget *first, *last, *from;
  GtkSpinButton *changes;
};

static gboolean apply(HenceForm *form, GError **error) {
  static const JobType type = {run_repair,   NULL, show_repairs,
                               request_free, NULL, (GDestroyNotify)roster_repairs_free};
  HenceRepairForm *self = HENCE_REPAIR_FORM(form);
  HenceRosterEditor *editor = self->editor;
  const Roster *roster = editor_roster(editor);
  gint first, last, from, columns = (gint)roster->document.columns;
  if (!column_field_read(self->first, roster, FALSE, &first, error) ||
      !column_field_read(self->last, roster, TRUE, &last, error))
    return FALSE;
  from = first;
  if (!field_is_empty(self->from) && !column_field_read(self->from, roster, FALSE, &from, error))
    return FALSE;
  if (last < first)
    return field_fail(error, _("The absence ends before it begins."));
  if (last < 0 || first >= columns)
    return field_fail(error, _("The absence lies outside this roster."));
  if (from > first)
    return field_fail(error,
                      _("Changes must be allowed from the start of the absence at the latest."));

  Request *request = g_new0(Request, 1);
  request->snapshot = snapshot_new(editor_work(editor), HN_NO_INDEX);
  guint row = gtk_drop_down_get_selected(self->person), count = 1;
  if (row == roster->people->len) {
    row = self->selection.row;
    count = self->selection.n_rows;
  }
  request->absences = g_new(RosterAbsence, count);
  for (guint i = 0; i < count; i++)
    request->absences[i] = (RosterAbsence){row + i, MAX(first, 0), MIN(last, columns - 1)};
  request->request = (RosterRepairRequest){request->absences, count, MAX(from, 0),
                                           (guint)gtk_spin_button_get_value(self->changes)};
  /* Translators: a noun. */
  editor_ask(editor, _("Repair"), _("Looking for the fewest changes…"), &type, request);
  return TRUE;
}

static void open_form(HenceRosterEditor *editor, guint unused) {
  const Roster *roster = editor_roster(editor);
  if (!editor_is_filled(editor)) {
    dialog_error(
        editor_front(editor), _("There Is Nothing to Repair Yet"),
        _("A repair mends a finished roster. Solve this one first, or mark the days as leave."));
    return;
  }
  CellRange range = editor_selection(editor);
  g_autofree char **names = g_new0(char *, roster->people->len + 2);
  for (guint row = 0; row < roster->people->len; row++)
    names[row] = roster_person(roster, row)->name;
  g_autofree char *several = range.n_rows > 1 ? names_text(roster, range.row, range.n_rows) : NULL;
  names[roster->people->len] = several;
  HenceRepairForm *self = g_object_new(hence_repair_form_get_type(), NULL);
  self->editor = editor;
  self->selection = range;
  if (roster_leave_at(roster, range.row, range.column) != NULL)
    gtk_window_set_title(GTK_WINDOW(self), _("Cover for Someone Who Is Away"));
  help_set_topic(self, "rostering.md#6-when-someone-is-off-sick");
  drop_down_fill(self->person, names, several != NULL ? roster->people->len : range.row);
  range_fields_set(self->first, self->last, roster, (gint)range.column,
                   (gint)(range.column + range.n_columns - 1));
  /* Translators: labels a time or a date: nothing may change before it. */
  const char *before =
      roster_is_one_day(roster) ? C_("times", "Nothing Before") : C_("days", "Nothing Before");
  hence_form_row_retitle(self->from, before);
  column_field_set(self->from, roster, ROSTER_NO_FIRST, FALSE);
  /* In a day, others take over each quarter of an hour, and may have to give up some of theirs. */
  guint cells = range.n_rows * range.n_columns * (roster->shape == ROSTER_DAY ? 3 : 1);
  if (roster_has_days(
          roster)) /* people's days are counted: one that is lost, and one to cover it */
    cells =
        1 + 2 * range.n_rows * ((range.n_columns + ROSTER_MAX_QUARTERS - 1) / ROSTER_MAX_QUARTERS);
  if (roster_has_days(roster))
    hence_form_row_retitle(self->changes, _("Most Changed Days"));
  gtk_spin_button_set_value(self->changes, ROSTER_USUAL_MAX_CHANGES + cells - 1);
  editor_present(editor, self, _("Find Repairs"), self->person);
}

void repair_attach(HenceRosterEditor *editor) {
  static const EditorAction actions[] = {{"repair", open_form, N_("Mark as Sick and Repair…"),
                                          VIEW_MENU_CELL, "<Control>r", NOT_ROTATING},
                                         {0}};
  editor_add_actions(editor, actions);
  if (editor_roster(editor)->shape != ROSTER_ROTATING)
    hence_view_add_widget(editor_view(editor), VIEW_PLACE_TOOLS_END,
                          g_object_new(GTK_TYPE_BUTTON, "label", _("Repair…"), "action-name",
                                       "win.repair", "tooltip-text",
                                       _("Mark someone as sick and find cover"), NULL));
}

DEFINE_FORM(HenceRepairForm, hence_repair_form, "editor/hence-repair-form.ui", apply,
            CHILD(HenceRepairForm, person), CHILD(HenceRepairForm, first),
            CHILD(HenceRepairForm, last), CHILD(HenceRepairForm, from),
            CHILD(HenceRepairForm, changes))
