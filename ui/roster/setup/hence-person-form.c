#include "ui/roster/setup/forms.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/exchange/import.h"
#include "puzzles/roster/rules/bank.h"
#include "ui/roster/fields/hence-date-field.h"
#include "ui/roster/fields/sets.h"

#include <math.h>

#define MOST_CARRIED 1000000
#define MOST_HISTORY 56

G_DECLARE_FINAL_TYPE(HencePersonForm, hence_person_form, HENCE, PERSON_FORM, HenceForm)

struct _HencePersonForm {
  HenceForm parent;
  GtkWidget *name, *id, *groups, *skills, *explanation, *history;
  GtkExpander *more, *past;
  GtkListBox *totals;
  GtkSpinButton *contract;
  GtkWidget *grade, *note, *from, *until,
      *usual_days; /* these and the next six, in a current roster */
  GtkSwitch *supernumerary, *bank;
  GtkSpinButton *rate, *allowance;
  GtkSpinButton *balance, *leave;
  GtkSpinButton *hours, *weekends, *holidays, *shifts[HN_MAX_VALUES]; /* with dates only */
  HenceRosterEditor *editor;
  guint row;
};

/* Commas allow for IDs with spaces in them. */
static char *history_text(const Roster *roster, guint row, const GByteArray *history) {
  const char *separator = " ";
  EACH_DUTY (roster, value)
    separator = strchr(roster_cell_code(roster, row, value), ' ') != NULL ? ", " : separator;
  GString *text = g_string_new(NULL);
  for (guint day = 0; day < history->len; day++)
    g_string_append_printf(
        text, "%s%s", day > 0 ? separator : "",
        history->data[day] == ROSTER_OFF ? "-" : roster_cell_code(roster, row, history->data[day]));
  return g_string_free(text, FALSE);
}

static gboolean read_history(const Roster *roster, guint row, GtkWidget *entry, GByteArray *history,
                             GError **error) {
  const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
  gboolean spaced = strpbrk(text, ",\t") == NULL;
  /* One code with a space in it has no comma beside it. */
  spaced = spaced && roster_find_duty(roster, row, text) == HN_NO_VALUE;
  g_auto(GStrv) codes = g_strsplit_set(text, spaced ? " " : ",\t", -1);
  g_byte_array_set_size(history, 0);
  for (char **code = codes; *code != NULL; code++) {
    HnValue value;
    if (*g_strstrip(*code) == '\0' && spaced)
      continue;
    if (!roster_value_of_code(roster, row, *code, &value) || value == HN_NO_VALUE)
      return field_fail(error, _("“%s” is not one of the roster’s shifts."), *code);
    g_byte_array_append(history, &value, 1);
  }
  g_byte_array_remove_range(history, 0, history->len - MIN(history->len, MOST_HISTORY));
  return TRUE;
}

static gboolean read_past(const HencePersonForm *self, const Roster *roster, RosterPerson *person,
                          GError **error) {
  person->carried.minutes = hours_field_get(self->hours);
  person->carried.weekend_shifts = (gint64)gtk_spin_button_get_value(self->weekends);
  person->carried.holiday_shifts = (gint64)gtk_spin_button_get_value(self->holidays);
  EACH_SHIFT (roster, value)
    person->carried.shifts[value] = (guint)gtk_spin_button_get_value(self->shifts[value]);
  return read_history(roster, MIN(self->row, roster->people->len - 1), self->history,
                      person->history, error);
}

static gboolean read_employment(const HencePersonForm *self, RosterPerson *person, GError **error) {
  g_free(person->grade);
  person->grade = field_dup_text(self->grade);
  g_free(person->note);
  person->note = field_dup_text(self->note);
  person->usual_days = weekday_buttons_get(self->usual_days);
  person->supernumerary = gtk_switch_get_active(self->supernumerary);
  person->bank = gtk_switch_get_active(self->bank);
  person->allowance = (guint)hours_field_get(self->allowance);
  person->carried.balance = hours_field_get(self->balance);
  person->carried.leave = hours_field_get(self->leave);
  if (!optional_date_field_read(self->from, &person->from, error) ||
      !optional_date_field_read(self->until, &person->until, error))
    return FALSE;
  if (g_date_valid(&person->from) && g_date_valid(&person->until) &&
      g_date_compare(&person->from, &person->until) > 0)
    return field_fail(error, _("The last day comes before the first."));
  return person->usual_days != 0 ||
         field_fail(error, _("The person needs at least one usual day."));
}

static void read_names(GtkWidget *entry, GStrv *names) {
  g_strfreev(*names);
  *names = names_split(gtk_editable_get_text(GTK_EDITABLE(entry)));
}

/* Only a wish keeps bank staff for the gaps, so it comes with the first of them. TRUE if it did. */
static gboolean add_bank_wish(const Roster *before, Roster *edited) {
  return !roster_has_bank(before) && roster_has_bank(edited) && roster_add_bank_wish(edited);
}

static gboolean apply(HenceForm *form, GError **error) {
  HencePersonForm *self = HENCE_PERSON_FORM(form);
  g_autoptr(Roster) edited = editor_copy(self->editor);
  g_autofree char *name = field_dup_text(self->name), *id = field_dup_text(self->id);
  if (name == NULL)
    return field_fail(error, _("The person needs a name."));
  if (self->row == HN_NO_INDEX && roster_add_person(edited, NULL, name) == NULL)
    return field_fail(error, _("A roster can have at most %u people."), ROSTER_MAX_PEOPLE);
  guint row = MIN(self->row, edited->people->len - 1);
  RosterPerson *person = roster_person(edited, row);
  if (id != NULL && !roster_set_person_id(edited, row, id))
    return field_fail(error, _("Someone else has the ID “%s”."), id);
  if (id == NULL)
    roster_set_person_id(edited, row, name); /* a namesake keeps the ID that was made up */
  g_free(person->name);
  person->name = g_steal_pointer(&name);
  person->contract = (guint)hours_field_get(self->contract);
  person->rate = lround(gtk_spin_button_get_value(self->rate) * 100);
  read_names(self->groups, &person->groups);
  read_names(self->skills, &person->skills);
  if ((roster_has_dates(edited) && !read_employment(self, person, error)) ||
      (edited->shape == ROSTER_CALENDAR && !read_past(self, edited, person, error)))
    return FALSE;
  gboolean has_new_wish = add_bank_wish(editor_roster(self->editor), edited);
  if (!editor_commit(self->editor, edited, error))
    return FALSE;
  if (has_new_wish)
    editor_toast(self->editor, _("A wish was added that keeps bank staff for the gaps."));
  return TRUE;
}

static GtkSpinButton *add_total(HencePersonForm *self, const char *title, double step,
                                double value) {
  GtkSpinButton *spin = spin_new(0, MOST_CARRIED, step, value);
  gtk_list_box_append(self->totals, hence_form_row_new(title, GTK_WIDGET(spin)));
  return spin;
}

static void show_past(HencePersonForm *self, const Roster *roster, const RosterPerson *person) {
  g_autofree char *eve = roster_column_text(roster, -1);
  g_autofree char *explanation = g_strdup_printf(
      /* Translators: %s is a date. */
      _("The rules look back at these days. List the shifts’ IDs up to %s, with - for a day off. "
        "Next Period fills all of this in."),
      eve);
  g_autofree char *history =
      person->history != NULL ? history_text(roster, self->row, person->history) : NULL;
  gtk_label_set_text(GTK_LABEL(self->explanation), explanation);
  field_set_text(self->history, history);
  self->hours = add_total(self, _("Hours"), 0.25, (double)person->carried.minutes / 60);
  self->weekends = add_total(self, _("Weekend Shifts"), 1, (double)person->carried.weekend_shifts);
  self->holidays = add_total(self, _("Holiday Shifts"), 1, (double)person->carried.holiday_shifts);
  EACH_SHIFT (roster, value)
    self->shifts[value] =
        add_total(self, roster_shift(roster, value)->name, 1, person->carried.shifts[value]);
}

static void show_employment(HencePersonForm *self, const Roster *roster,
                            const RosterPerson *person) {
  field_set_text(self->grade, person->grade);
  field_set_text(self->note, person->note);
  optional_date_field_set(self->from, roster, &person->from);
  optional_date_field_set(self->until, roster, &person->until);
  weekday_buttons_add(self->usual_days, roster, person->usual_days);
  gtk_switch_set_active(self->supernumerary, person->supernumerary);
  gtk_switch_set_active(self->bank, person->bank);
  hours_field_set(self->allowance, person->allowance);
  self->balance = add_total(self, _("Hours Over Contract"), 0.25, 0);
  self->leave = add_total(self, _("Hours of Leave Taken This Year"), 0.25, 0);
  g_object_set(gtk_widget_get_ancestor(GTK_WIDGET(self->balance), ADW_TYPE_ACTION_ROW), "subtitle",
               _("Below 0 if hours are owed."), NULL);
  gtk_spin_button_set_range(self->balance, -MOST_CARRIED, MOST_CARRIED);
  hours_field_set(self->balance, person->carried.balance);
  hours_field_set(self->leave, person->carried.leave);
}

static void show_names(GtkWidget *entry, const Roster *roster, GStrv names) {
  g_autofree char *text = names != NULL ? g_strjoinv(", ", names) : NULL;
  field_set_text(entry, text);
  hence_form_show_row(entry, roster->shape != ROSTER_ROTATING);
}

/* A day has no employment or leave to go with it. */
static void show_only_pay(HencePersonForm *self) {
  gpointer others[] = {self->from,          self->until, self->usual_days,
                       self->supernumerary, self->bank,  self->allowance};
  for (guint i = 0; i < G_N_ELEMENTS(others); i++)
    hence_form_show_row(others[i], FALSE);
  gtk_expander_set_label(self->more, _("Pay"));
}

/* In a shop everyone has a rate, so it stands under the contract, in plain sight. */
static void bring_pay_forward(HencePersonForm *self) {
  GtkWidget *above = gtk_widget_get_ancestor(GTK_WIDGET(self->contract), GTK_TYPE_LIST_BOX_ROW);
  g_autoptr(GtkWidget) row =
      g_object_ref(gtk_widget_get_ancestor(GTK_WIDGET(self->rate), GTK_TYPE_LIST_BOX_ROW));
  gtk_list_box_remove(GTK_LIST_BOX(gtk_widget_get_parent(row)), row);
  gtk_list_box_insert(GTK_LIST_BOX(gtk_widget_get_parent(above)), row,
                      gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(above)) + 1);
}

void person_form_open(HenceRosterEditor *editor, guint row) {
  const Roster *roster = editor_roster(editor);
  const RosterPerson nobody = {.usual_days = ROSTER_WORKING_WEEK},
                     *person = row != HN_NO_INDEX ? roster_person(roster, row) : &nobody;
  HencePersonForm *self = g_object_new(hence_person_form_get_type(), NULL);
  self->editor = editor;
  self->row = row;
  field_set_text(self->name, person->name);
  field_set_text(self->id, g_strcmp0(person->id, person->name) != 0 ? person->id : NULL);
  hours_field_set(self->contract, person->contract);
  hence_form_show_row(self->contract, roster->shape == ROSTER_CALENDAR || roster_has_days(roster));
  show_names(self->groups, roster, person->groups);
  show_names(self->skills, roster, person->skills);
  hence_form_show_row(self->grade, roster_has_dates(roster));
  gtk_spin_button_set_value(self->rate, person->rate / 100.0);
  gtk_widget_set_visible(GTK_WIDGET(self->more), roster_is_recent(roster));
  if (roster_is_one_day(roster))
    show_only_pay(self);
  if (roster_has_days(roster))
    bring_pay_forward(self);
  gtk_widget_set_visible(GTK_WIDGET(self->past), roster->shape == ROSTER_CALENDAR);
  hence_form_follow_expander(HENCE_FORM(self), self->more);
  hence_form_follow_expander(HENCE_FORM(self), self->past);
  if (roster_has_dates(roster))
    show_employment(self, roster, person);
  if (roster->shape == ROSTER_CALENDAR)
    show_past(self, roster, person);
  editor_present(editor, self, row == HN_NO_INDEX ? _("Add") : _("Apply"), self->name);
}

DEFINE_FORM(HencePersonForm, hence_person_form, "setup/hence-person-form.ui", apply,
            CHILD(HencePersonForm, name), CHILD(HencePersonForm, id),
            CHILD(HencePersonForm, contract), CHILD(HencePersonForm, groups),
            CHILD(HencePersonForm, skills), CHILD(HencePersonForm, past),
            CHILD(HencePersonForm, explanation), CHILD(HencePersonForm, history),
            CHILD(HencePersonForm, totals), CHILD(HencePersonForm, more),
            CHILD(HencePersonForm, grade), CHILD(HencePersonForm, note),
            CHILD(HencePersonForm, from), CHILD(HencePersonForm, until),
            CHILD(HencePersonForm, usual_days), CHILD(HencePersonForm, supernumerary),
            CHILD(HencePersonForm, bank), CHILD(HencePersonForm, rate),
            CHILD(HencePersonForm, allowance))
