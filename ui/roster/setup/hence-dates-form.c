#include "ui/roster/setup/forms.h"

#include "puzzles/roster/document/calendar.h"
#include "ui/render/kinds/roster-painter.h"
#include "ui/roster/fields/period-fields.h"
#include "ui/roster/fields/sets.h"

G_DECLARE_FINAL_TYPE(HenceDatesForm, hence_dates_form, HENCE, DATES_FORM, HenceForm)

struct _HenceDatesForm {
  HenceForm parent;
  GtkListBox *list;
  GtkWidget *name, *weekend;
  GtkDropDown *week_start, *zone;
  PeriodFields period;
  GPtrArray *zones;
  HenceRosterEditor *editor;
};

static gboolean apply(HenceForm *form, GError **error) {
  HenceDatesForm *self = HENCE_DATES_FORM(form);
  g_autoptr(Roster) edited = editor_copy(self->editor);
  Period period = period_of(edited);
  if (!period_fields_read(&self->period, &period, error))
    return FALSE;
  edited->weekend = weekday_buttons_get(self->weekend);
  if (edited->weekend == 0)
    return field_fail(error, _("Choose at least one day of the week."));
  if (edited->weekend == EVERY_WEEKDAY)
    return field_fail(error, _("A weekend cannot be the whole week."));
  g_autofree char *title = field_dup_text(self->name);
  roster_rename(edited, title);
  guint zone = gtk_drop_down_get_selected(self->zone) - 1;
  g_free(edited->time_zone);
  edited->time_zone = g_strdup(zone < self->zones->len ? self->zones->pdata[zone] : NULL);
  roster_set_period(edited, &period.start,
                    roster_is_one_day(edited) ? period.quarters : period.days);
  if (edited->shape == ROSTER_DAY)
    roster_set_opening(edited, period.opens, period.quarters);
  roster_set_week_start(edited, gtk_drop_down_get_selected(self->week_start));
  return editor_commit(self->editor, edited, error);
}

void dates_form_open(HenceRosterEditor *editor, guint unused) {
  const Roster *roster = editor_roster(editor);
  HenceDatesForm *self = g_object_new(hence_dates_form_get_type(), NULL);
  self->editor = editor;
  field_set_text(self->name, roster->document.title);
  Period period = period_of(roster);
  period_fields_add(&self->period, self->list, 1,
                    period_parts_of(roster->shape, roster_has_days(roster)), &period);
  g_auto(GStrv) weekdays = g_new0(char *, G_DATE_SUNDAY + 1);
  for (guint weekday = 0; weekday < G_DATE_SUNDAY; weekday++)
    weekdays[weekday] = roster_weekday_text(weekday);
  drop_down_fill(self->week_start, weekdays, roster->week_start);
  self->zones = zones_offer(self->zone, roster->time_zone);
  hence_form_show_row(self->week_start, !roster_is_one_day(roster));
  weekday_buttons_add(self->weekend, roster, roster->weekend);
  hence_form_show_row(self->weekend, roster_has_dates(roster));
  hence_form_show_row(self->zone, roster->shape != ROSTER_ROTATING);
  editor_present(editor, self, _("Apply"), self->name);
}

DEFINE_FORM(HenceDatesForm, hence_dates_form, "setup/hence-dates-form.ui", apply,
            CHILD(HenceDatesForm, list), CHILD(HenceDatesForm, name),
            CHILD(HenceDatesForm, week_start), CHILD(HenceDatesForm, weekend),
            CHILD(HenceDatesForm, zone))
