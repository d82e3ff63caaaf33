/* Which days a rule is about: a range of dates, weekdays and holidays. */
#include "ui/roster/slots/slots.h"

#include "puzzles/roster/document/calendar.h"
#include "ui/render/kinds/roster-painter.h"
#include "ui/roster/fields/hence-date-field.h"
#include "ui/roster/fields/sets.h"

G_DECLARE_FINAL_TYPE(HenceWhenEditor, hence_when_editor, HENCE, WHEN_EDITOR, AdwBin)

struct _HenceWhenEditor {
  AdwBin parent;
  GtkWidget *first, *last, *weekdays;
  GtkDropDown *holidays;
  HenceRuleEdit *edit;
  gboolean has_dates; /* the rule had a list of them when it last changed */
};

static gboolean read_end(HenceWhenEditor *self, gboolean last, GError **error) {
  GtkWidget *field = last ? self->last : self->first;
  gint *column = last ? &self->edit->rule.when.last : &self->edit->rule.when.first;
  if (!field_is_empty(field))
    return column_field_read(field, self->edit->roster, last, column, error);
  *column = last ? ROSTER_NO_LAST : ROSTER_NO_FIRST;
  return TRUE;
}

static gboolean is_faulty(HenceWhenEditor *self, GError **error) {
  return !read_end(self, FALSE, error) || !read_end(self, TRUE, error);
}

/* Moving the start past the end takes the end along, as it does in a calendar. */
static void on_range_changed(GtkWidget *field, HenceWhenEditor *self) {
  const RosterWhen *when = &self->edit->rule.when;
  if (is_faulty(self, NULL))
    return;
  if (field == self->first && when->first > when->last && !roster_is_one_day(self->edit->roster))
    field_set_text(self->last, gtk_editable_get_text(GTK_EDITABLE(field)));
  rule_edit_changed(self->edit);
}

/* A list of dates takes the place of the range, which would otherwise leave most of them out. */
static void on_rule_changed(HenceWhenEditor *self) {
  gboolean had_dates = self->has_dates;
  self->has_dates = self->edit->rule.when.dates != NULL;
  if (!self->has_dates || had_dates)
    return;
  field_set_text(self->first, NULL);
  field_set_text(self->last, NULL);
}

static void on_weekday_toggled(HenceWhenEditor *self) {
  guint8 weekdays = weekday_buttons_get(self->weekdays);
  self->edit->rule.when.weekdays = weekdays == EVERY_WEEKDAY ? 0 : weekdays;
  rule_edit_changed(self->edit);
}

static void choose_weekdays(HenceWhenEditor *self) {
  weekday_buttons_set(self->weekdays, EVERY_WEEKDAY & ~self->edit->roster->weekend);
}

static void choose_weekends(HenceWhenEditor *self) {
  weekday_buttons_set(self->weekdays, self->edit->roster->weekend);
}

static void on_holidays_chosen(GtkDropDown *drop_down, GParamSpec *property, HenceRuleEdit *edit) {
  edit->rule.when.holidays = gtk_drop_down_get_selected(drop_down);
  rule_edit_changed(edit);
}

GtkWidget *when_editor_new(HenceRuleEdit *edit) {
  HenceWhenEditor *self = g_object_new(hence_when_editor_get_type(), NULL);
  const Roster *roster = edit->roster;
  const RosterWhen *when = &edit->rule.when;
  self->edit = rule_edit_keep(edit, self);
  hence_form_show_row(self->first, roster->shape != ROSTER_ROTATING);
  hence_form_show_row(self->last, roster->shape != ROSTER_ROTATING);
  hence_form_show_row(self->weekdays, !roster_is_one_day(roster));
  hence_form_show_row(self->holidays, roster->shape == ROSTER_CALENDAR || roster_has_days(roster));
  if (roster->shape != ROSTER_ROTATING) {
    range_fields_set(self->first, self->last, roster, when->first, when->last);
    g_signal_connect(self->first, "changed", G_CALLBACK(on_range_changed), self);
    g_signal_connect(self->last, "changed", G_CALLBACK(on_range_changed), self);
    self->has_dates = when->dates != NULL;
    g_signal_connect_object(edit, "changed", G_CALLBACK(on_rule_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(edit, "checking", G_CALLBACK(is_faulty), self, G_CONNECT_SWAPPED);
  }
  weekday_buttons_add(self->weekdays, roster, when->weekdays);
  weekday_buttons_connect(self->weekdays, G_CALLBACK(on_weekday_toggled), self);
  gtk_drop_down_set_selected(self->holidays, when->holidays);
  g_signal_connect(self->holidays, "notify::selected", G_CALLBACK(on_holidays_chosen), edit);
  return GTK_WIDGET(self);
}

DEFINE_WIDGET(HenceWhenEditor, hence_when_editor, ADW_TYPE_BIN, "slots/hence-when-editor.ui",
              CHILD(HenceWhenEditor, first), CHILD(HenceWhenEditor, last),
              CHILD(HenceWhenEditor, weekdays), CHILD(HenceWhenEditor, holidays),
              HANDLER(choose_weekdays), HANDLER(choose_weekends))
