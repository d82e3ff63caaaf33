/* When in a usual week each person can work. Several people can be done before it is applied. */
#include "ui/roster/setup/forms.h"

#include "puzzles/roster/exchange/availability.h"

G_DECLARE_FINAL_TYPE(HenceAvailabilityForm, hence_availability_form, HENCE, AVAILABILITY_FORM,
                     HenceForm)

struct _HenceAvailabilityForm {
  HenceForm parent;
  GtkDropDown *person;
  GtkListBox *list;
  GtkWidget *fields[ROSTER_WEEKDAYS];
  HenceRosterEditor *editor;
  Roster *edited;
  guint row; /* whose times are in the fields */
};

static gboolean read_fields(HenceAvailabilityForm *self, GError **error) {
  RosterAvailability availability;
  for (guint weekday = 0; weekday < ROSTER_WEEKDAYS; weekday++)
    for (guint quarter = 0; quarter < ROSTER_MAX_QUARTERS; quarter++)
      availability.barred[weekday][quarter] = TRUE;
  for (guint weekday = 0; weekday < ROSTER_WEEKDAYS; weekday++) {
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->fields[weekday]));
    if (roster_availability_read(self->edited, self->row, weekday, text, &availability, error))
      continue;
    g_autofree char *name = roster_weekday_text(weekday);
    /* Translators: a weekday, before a sentence on what is wrong with its times. */
    g_prefix_error(error, C_("weekday", "%s: "), name);
    gtk_widget_grab_focus(self->fields[weekday]);
    return FALSE;
  }
  roster_set_availability(self->edited, self->row, &availability);
  return TRUE;
}

static void show_fields(HenceAvailabilityForm *self) {
  RosterAvailability availability = roster_availability(self->edited, self->row);
  for (guint weekday = 0; weekday < ROSTER_WEEKDAYS; weekday++) {
    g_autofree char *text = roster_availability_text(self->edited, &availability, weekday);
    field_set_text(self->fields[weekday], text);
  }
}

static void on_person_chosen(HenceAvailabilityForm *self) {
  g_autoptr(GError) error = NULL;
  guint row = gtk_drop_down_get_selected(self->person);
  if (row == self->row || row >= self->edited->people->len)
    return;
  if (read_fields(self, &error)) {
    self->row = row;
    show_fields(self);
  } else {
    gtk_drop_down_set_selected(self->person, self->row);
  }
  hence_form_show_error(HENCE_FORM(self), error != NULL ? error->message : NULL);
}

static gboolean apply(HenceForm *form, GError **error) {
  HenceAvailabilityForm *self = HENCE_AVAILABILITY_FORM(form);
  g_autoptr(Roster) edited = read_fields(self, error) ? roster_copy(self->edited) : NULL;
  return edited != NULL && editor_commit(self->editor, edited, error);
}

gboolean availability_is_offered(const Roster *roster) {
  return roster_has_days(roster) && roster->people->len > 0;
}

void availability_form_open(HenceRosterEditor *editor, guint row) {
  if (!availability_is_offered(editor_roster(editor)))
    return;
  HenceAvailabilityForm *self = g_object_new(hence_availability_form_get_type(), NULL);
  self->editor = editor;
  self->edited = object_keep(self, editor_copy(editor), (GDestroyNotify)roster_unref);
  self->row = row;
  g_autofree char **names = g_new0(char *, self->edited->people->len + 1);
  for (guint each = 0; each < self->edited->people->len; each++)
    names[each] = roster_person(self->edited, each)->name;
  drop_down_fill(self->person, names, row);
  for (guint i = 0; i < ROSTER_WEEKDAYS; i++) {
    guint weekday = (self->edited->week_start + i) % ROSTER_WEEKDAYS;
    g_autofree char *title = roster_weekday_text(weekday);
    self->fields[weekday] = g_object_new(GTK_TYPE_ENTRY, "width-chars", 26, "activates-default",
                                         TRUE, "placeholder-text", _("Any time"), NULL);
    gtk_list_box_append(self->list, hence_form_row_new(title, self->fields[weekday]));
  }
  show_fields(self);
  g_signal_connect_swapped(self->person, "notify::selected", G_CALLBACK(on_person_chosen), self);
  editor_present(editor, self, _("Apply"), self->person);
}

DEFINE_FORM(HenceAvailabilityForm, hence_availability_form, "setup/hence-availability-form.ui",
            apply, CHILD(HenceAvailabilityForm, person), CHILD(HenceAvailabilityForm, list))
