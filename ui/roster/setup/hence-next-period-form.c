/* A roster is begun from the end of the last one. */
#include "ui/roster/setup/forms.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/issue/link.h"
#include "ui/manual/help.h"
#include "ui/render/kinds/roster-painter.h"
#include "ui/roster/fields/period-fields.h"

G_DECLARE_FINAL_TYPE(HenceNextPeriodForm, hence_next_period_form, HENCE, NEXT_PERIOD_FORM,
                     HenceForm)

struct _HenceNextPeriodForm {
  HenceForm parent;
  GtkWidget *explanation, *name, *last;
  HenceRosterEditor *editor;
};

/* Returns whether it could be linked, for which the earlier period needs a file. */
static gboolean link_to(Roster *next, HenceWork *earlier) {
  GFile *file = hence_work_get_file(earlier);
  const char *path = file != NULL ? g_file_peek_path(file) : NULL;
  if (!roster_can_link_to(next, path))
    return FALSE;
  roster_link(next, NULL, path);
  return TRUE;
}

/* The earlier period may have been given its file only now, on being asked about its changes. */
static void on_opened(HenceView *view, gpointer earlier) {
  HenceWork *work = hence_view_get_work(view);
  g_autoptr(Roster) next = (Roster *)work_snapshot(hence_work_get(work));
  if (next->previous == NULL && link_to(next, earlier))
    hence_work_edit(work, &next->document, NULL);
}

static void open_next(HenceRosterEditor *editor, guint columns, const char *title) {
  g_autoptr(Roster) edited = editor_copy(editor);
  g_autoptr(Roster) next = roster_next_period(edited, columns);
  roster_rename(next, title);
  link_to(next, editor_work(editor));
  hence_host_open_document(HENCE_HOST(hence_view_get_window(editor_view(editor))), &next->document,
                           NULL, on_opened, g_object_ref(editor_work(editor)), g_object_unref);
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceNextPeriodForm *self = HENCE_NEXT_PERIOD_FORM(form);
  const Roster *roster = editor_roster(self->editor);
  gint last;
  if (!column_field_read(self->last, roster, TRUE, &last, error))
    return FALSE;
  gint days = roster_day_of(roster, last) + 1 - (gint)roster_n_days(roster);
  if (!period_check_days(days, roster_has_days(roster), error))
    return FALSE;
  g_autofree char *title = field_dup_text(self->name);
  open_next(self->editor, days, title);
  return TRUE;
}

void next_period_form_open(HenceRosterEditor *editor, guint unused) {
  const Roster *roster = editor_roster(editor);
  guint columns = roster->document.columns;
  if (roster_is_one_day(roster)) {
    open_next(editor, columns, roster->document.title);
    return;
  }
  g_autofree char *first = roster_period_text(roster, columns, columns);
  g_autofree char *explanation = g_strdup_printf(
      editor_is_filled(editor)
          /* Translators: %s is a date. */
          ? _("It starts on %s, with the same people, shifts and rules. The end of this roster "
              "and everyone’s totals are carried forward.")
          : _("It starts on %s, with the same people, shifts and rules. This roster is not "
              "finished, so only what is filled in can be carried forward."),
      first);
  gint last =
      roster_first_column(roster, (gint)(roster_n_days(roster) + roster_usual_next_days(roster))) -
      1;
  HenceNextPeriodForm *self = g_object_new(hence_next_period_form_get_type(), NULL);
  self->editor = editor;
  help_set_topic(self, "roster-issuing.md#the-next-period");
  gtk_label_set_text(GTK_LABEL(self->explanation), explanation);
  field_set_text(self->name, roster->document.title);
  column_field_set(self->last, roster, last, TRUE);
  editor_present(editor, self, _("Create"), self->name);
}

DEFINE_FORM(HenceNextPeriodForm, hence_next_period_form, "setup/hence-next-period-form.ui", apply,
            CHILD(HenceNextPeriodForm, explanation), CHILD(HenceNextPeriodForm, name),
            CHILD(HenceNextPeriodForm, last))
