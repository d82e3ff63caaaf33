#include "ui/roster/fields/period-fields.h"

#include "puzzles/roster/document/calendar.h"

#define USUAL_OPENS (8 * 60)
#define USUAL_CLOSES (20 * 60)
#define USUAL_DAYS 28

PeriodParts period_parts_of(RosterShape shape, gboolean has_days) {
  if (shape == ROSTER_DAY)
    return PERIOD_HOURS | (has_days ? PERIOD_DATES : 0);
  return shape == ROSTER_CALENDAR ? PERIOD_DATES : PERIOD_NONE;
}

Period period_of(const Roster *roster) {
  guint quarters = roster->shape == ROSTER_DAY ? roster_open_quarters(roster) : 0;
  return (Period){roster->start, roster_n_days(roster), roster->opens, quarters};
}

guint days_in_month(const GDate *date) {
  return g_date_get_days_in_month(g_date_get_month(date), g_date_get_year(date));
}

static GDate usual_last_day(const PeriodFields *fields, GDate first) {
  guint month = g_date_get_day(&first) == 1 ? days_in_month(&first) : USUAL_DAYS;
  g_date_add_days(&first, (fields->usual_days != 0 ? fields->usual_days : month) - 1);
  return first;
}

/* Reads the first day. FALSE too once a last day has been typed. */
static gboolean last_day_follows(const PeriodFields *fields, GDate *first) {
  GDate present;
  return date_field_read(fields->first, first, NULL) &&
         date_field_read(fields->last, &present, NULL) &&
         g_date_compare(&present, &fields->last_shown) == 0;
}

/* A first day past the last takes that along, until one is typed. So does any, for a set length. */
static void on_first_changed(GtkWidget *field, PeriodFields *fields) {
  GDate first;
  if (!last_day_follows(fields, &first))
    return;
  gboolean moves = fields->usual_days != 0 || g_date_compare(&first, &fields->last_given) > 0;
  fields->last_shown = moves ? usual_last_day(fields, first) : fields->last_given;
  date_field_set(fields->last, &fields->last_shown);
}

void period_fields_suggest(PeriodFields *fields, const GDate *start, guint days) {
  GDate first;
  fields->usual_days = days;
  if (!last_day_follows(fields, &first))
    return;
  if (g_date_compare(&first, &fields->first_given) == 0) {
    first = fields->first_given = *start;
    date_field_set(fields->first, start);
  }
  fields->last_given = fields->last_shown = usual_last_day(fields, first);
  date_field_set(fields->last, &fields->last_shown);
}

static GtkWidget *insert(GtkListBox *list, int position, const char *title, GType type) {
  GtkWidget *field = g_object_new(type, NULL);
  gtk_list_box_insert(list, hence_form_row_new(title, field), position);
  return field;
}

void period_fields_add(PeriodFields *fields, GtkListBox *list, int position, PeriodParts parts,
                       const Period *period) {
  gboolean day = period->quarters > 0;
  GDate last = period->start;
  g_date_add_days(&last, period->days - 1);
  guint opens = day ? period->opens : USUAL_OPENS;
  guint closes = day ? opens + period->quarters * ROSTER_QUARTER_MINUTES : USUAL_CLOSES;
  fields->first = insert(list, position, _("First Day"), HENCE_TYPE_DATE_FIELD);
  fields->last = insert(list, position + 1, _("Last Day"), HENCE_TYPE_DATE_FIELD);
  fields->date = insert(list, position + 2, _("Date"), HENCE_TYPE_DATE_FIELD);
  /* Translators: with "Closes", the times at which a day starts and ends. */
  fields->opens = insert(list, position + 3, _("Opens"), GTK_TYPE_ENTRY);
  fields->closes = insert(list, position + 4, _("Closes"), GTK_TYPE_ENTRY);
  fields->first_given = period->start;
  fields->last_given = fields->last_shown = last;
  date_field_set(fields->first, &period->start);
  date_field_set(fields->last, &last);
  date_field_set(fields->date, &period->start);
  time_field_set(fields->opens, (gint)opens);
  time_field_set(fields->closes, (gint)closes);
  g_signal_connect(fields->first, "changed", G_CALLBACK(on_first_changed), fields);
  period_fields_show(fields, parts);
}

void period_fields_show(PeriodFields *fields, PeriodParts parts) {
  fields->parts = parts;
  hence_form_show_row(fields->first, (parts & PERIOD_DATES) != 0);
  hence_form_show_row(fields->last, (parts & PERIOD_DATES) != 0);
  hence_form_show_row(fields->date, parts == PERIOD_HOURS);
  hence_form_show_row(fields->opens, (parts & PERIOD_HOURS) != 0);
  hence_form_show_row(fields->closes, (parts & PERIOD_HOURS) != 0);
  gboolean several = parts == (PERIOD_DATES | PERIOD_HOURS);
  adw_action_row_set_subtitle(
      ADW_ACTION_ROW(gtk_widget_get_ancestor(fields->closes, ADW_TYPE_ACTION_ROW)),
      several ? _("The latest of any day. The same time as Opens is round the clock.") : "");
}

static gboolean read_hours(const PeriodFields *fields, Period *period, GError **error) {
  guint opens, closes;
  if (!time_field_read(fields->opens, &opens, error) ||
      !time_field_read(fields->closes, &closes, error))
    return FALSE;
  if (opens % ROSTER_QUARTER_MINUTES != 0 || closes % ROSTER_QUARTER_MINUTES != 0)
    return field_fail(error, _("The day must open and close on a quarter of an hour."));
  period->opens = opens % ROSTER_DAY_MINUTES;
  closes += closes <= period->opens ? ROSTER_DAY_MINUTES : 0;
  period->quarters = (closes - period->opens) / ROSTER_QUARTER_MINUTES;
  return TRUE;
}

gboolean period_fields_read(const PeriodFields *fields, Period *period, GError **error) {
  if (fields->parts & PERIOD_HOURS && !read_hours(fields, period, error))
    return FALSE;
  if (fields->parts == PERIOD_HOURS)
    period->days = 1;
  if (!(fields->parts & PERIOD_DATES))
    return fields->parts == PERIOD_NONE || date_field_read(fields->date, &period->start, error);
  GDate last;
  if (!date_field_read(fields->first, &period->start, error) ||
      !date_field_read(fields->last, &last, error))
    return FALSE;
  gint days = g_date_days_between(&period->start, &last) + 1;
  period->days = days;
  return period_check_days(days, (fields->parts & PERIOD_HOURS) != 0, error);
}

gboolean period_check_days(gint days, gboolean by_the_hour, GError **error) {
  if (days < 1)
    return field_fail(error, _("The last day comes before the first."));
  if (by_the_hour && (days < 2 || days > ROSTER_MAX_HOURLY_DAYS))
    return field_fail(error, _("Weeks by the hour can have from 2 to %u days."),
                      ROSTER_MAX_HOURLY_DAYS);
  if (days > ROSTER_MAX_DAYS)
    return field_fail(error, _("A roster has at most %u days."), ROSTER_MAX_DAYS);
  return TRUE;
}
