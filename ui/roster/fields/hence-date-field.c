#include "ui/roster/fields/hence-date-field.h"

#include "puzzles/board/language.h"
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/spelling.h"

#define DATE_CHARS 13
#define TIME_CHARS 7

struct _HenceDateField {
  GtkEntry parent;
  GDate near;         /* the first date that it was given */
  GtkWidget *popover; /* once the calendar has been opened */
  int month;          /* that the calendar shows, counted from the year 0 */
};

G_DEFINE_FINAL_TYPE(HenceDateField, hence_date_field, GTK_TYPE_ENTRY)

static const char *text_in(GtkWidget *field) { return gtk_editable_get_text(GTK_EDITABLE(field)); }

gboolean date_text_read(const char *text, const GDate *near, GDate *date, GError **error) {
  DateReadings readings = date_readings(text, g_date_get_julian(near));
  guint32 julian = MAX(readings.day_first, readings.month_first);
  if (julian == 0)
    return field_fail(error, _("“%s” is not a date, such as 2027-03-01."), text);
  if (MIN(readings.day_first, readings.month_first) != 0 &&
      readings.day_first != readings.month_first) {
    g_autofree char *one = date_to_iso(readings.day_first);
    g_autofree char *other = date_to_iso(readings.month_first);
    return field_fail(error, _("“%s” could be %s or %s. Name the month, or put the year first."),
                      text, one, other);
  }
  g_date_clear(date, 1);
  g_date_set_julian(date, julian);
  return TRUE;
}

gboolean date_field_read(GtkWidget *field, GDate *date, GError **error) {
  return date_text_read(text_in(field), &HENCE_DATE_FIELD(field)->near, date, error);
}

/* As the locale writes it, unless that would not be read back as the same day. */
void date_field_set(GtkWidget *field, const GDate *date) {
  g_autofree char *local = language_format_date(date, language_date_format(DATE_YEAR));
  g_autofree char *iso = roster_iso_date(date);
  DateReadings readings = date_readings(local, 0);
  gboolean is_plain =
      readings.day_first == g_date_get_julian(date) && readings.month_first == readings.day_first;
  if (!g_date_valid(&HENCE_DATE_FIELD(field)->near))
    HENCE_DATE_FIELD(field)->near = *date;
  field_set_text(field, is_plain ? local : iso);
}

void optional_date_field_set(GtkWidget *field, const Roster *roster, const GDate *date) {
  HENCE_DATE_FIELD(field)->near = roster->start;
  if (g_date_valid(date))
    date_field_set(field, date);
}

gboolean optional_date_field_read(GtkWidget *field, GDate *date, GError **error) {
  g_date_clear(date, 1);
  return field_is_empty(field) || date_field_read(field, date, error);
}

static int month_of(GDateTime *day) {
  return g_date_time_get_year(day) * 12 + g_date_time_get_month(day);
}

static void on_day_selected(GtkCalendar *calendar, HenceDateField *self) {
  g_autoptr(GDateTime) day = gtk_calendar_get_date(calendar);
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, g_date_time_get_day_of_month(day), g_date_time_get_month(day),
                 g_date_time_get_year(day));
  date_field_set(GTK_WIDGET(self), &date);
  /* Turning to another month also selects a day, and is not yet a choice. */
  if (self->month == month_of(day))
    gtk_popover_popdown(GTK_POPOVER(self->popover));
  self->month = month_of(day);
}

static void close_calendar(HenceDateField *self) {
  g_clear_pointer(&self->popover, gtk_widget_unparent);
}

static void open_calendar(HenceDateField *self) {
  GDate date = self->near;
  date_field_read(GTK_WIDGET(self), &date, NULL);
  g_autoptr(GDateTime) day = g_date_time_new_local(g_date_get_year(&date), g_date_get_month(&date),
                                                   g_date_get_day(&date), 12, 0, 0);
  GtkWidget *calendar = gtk_calendar_new();
  calendar_set_date(GTK_CALENDAR(calendar), day);
  g_signal_connect(calendar, "day-selected", G_CALLBACK(on_day_selected), self);
  close_calendar(self);
  self->month = month_of(day);
  self->popover = g_object_new(GTK_TYPE_POPOVER, "child", calendar, NULL);
  gtk_widget_set_parent(self->popover, GTK_WIDGET(self));
  gtk_popover_popup(GTK_POPOVER(self->popover));
}

static void hence_date_field_class_init(HenceDateFieldClass *class) {}

static void hence_date_field_init(HenceDateField *self) {
  g_object_set(self, "width-chars", DATE_CHARS, "max-width-chars", DATE_CHARS, "activates-default",
               TRUE, "secondary-icon-name", "x-office-calendar-symbolic",
               "secondary-icon-tooltip-text", _("Pick from a calendar"), NULL);
  g_signal_connect(self, "icon-release", G_CALLBACK(open_calendar), NULL);
  g_signal_connect(self, "unmap", G_CALLBACK(close_calendar), NULL);
}

void time_field_set(GtkWidget *field, gint minutes) {
  g_autofree char *text = minutes != ROSTER_NO_TIME ? roster_time_text(minutes) : NULL;
  g_object_set(field, "width-chars", TIME_CHARS, "max-width-chars", TIME_CHARS, "activates-default",
               TRUE, NULL);
  field_set_text(field, text);
}

/* "7:30", "07.30", "0730", "7", "7pm". */
gboolean time_text_read(const char *text, guint *minutes, GError **error) {
  g_autoptr(GRegex) pattern = g_regex_new(
      "^\\s*(\\d\\d?)(?:[:.h]?([0-5]\\d))?\\s*(?:([ap])m?)?\\s*$", G_REGEX_CASELESS, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  if (g_regex_match(pattern, text, 0, &match)) {
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    guint n_parts = g_strv_length(parts), hour = g_ascii_strtoull(parts[1], NULL, 10);
    if (n_parts > 3 && hour <= 12)
      hour = hour % 12 + (g_ascii_tolower(parts[3][0]) == 'p' ? 12 : 0);
    *minutes = hour * 60 + (n_parts > 2 ? g_ascii_strtoull(parts[2], NULL, 10) : 0);
    if (*minutes <= ROSTER_DAY_MINUTES)
      return TRUE;
  }
  return field_fail(error, _("“%s” is not a time, such as 07:30."), text);
}

gboolean time_field_read(GtkWidget *field, guint *minutes, GError **error) {
  return time_text_read(text_in(field), minutes, error);
}

guint minutes_until(guint start, guint end) {
  return (end + ROSTER_DAY_MINUTES - 1 - start % ROSTER_DAY_MINUTES) % ROSTER_DAY_MINUTES + 1;
}

void column_field_set(GtkWidget *field, const Roster *roster, gint column, gboolean last) {
  gboolean open = column == ROSTER_NO_FIRST || column == ROSTER_NO_LAST;
  if (roster_is_one_day(roster)) {
    gint minutes = (gint)roster->opens + (column + last) * ROSTER_QUARTER_MINUTES;
    g_object_set(field, "secondary-icon-name", NULL, NULL);
    time_field_set(field, open ? ROSTER_NO_TIME : MAX(minutes, 0));
    return;
  }
  GDate date = roster_date(roster, open ? 0 : column);
  HENCE_DATE_FIELD(field)->near = date;
  if (!open)
    date_field_set(field, &date);
}

void range_fields_set(GtkWidget *from, GtkWidget *until, const Roster *roster, gint first,
                      gint last) {
  gboolean day = roster_is_one_day(roster);
  hence_form_row_retitle(from, day ? C_("times", "From") : C_("days", "From"));
  hence_form_row_retitle(until, day ? C_("times", "Until") : C_("days", "Until"));
  column_field_set(from, roster, first, FALSE);
  column_field_set(until, roster, last, TRUE);
}

gboolean column_field_read(GtkWidget *field, const Roster *roster, gboolean last, gint *column,
                           GError **error) {
  GDate date;
  guint minutes = 0;
  if (!roster_is_one_day(roster)) {
    if (!date_field_read(field, &date, error))
      return FALSE;
    *column = (last ? roster_last_column_of_date : roster_column_of_date)(roster, &date);
    return TRUE;
  }
  if (!time_field_read(field, &minutes, error))
    return FALSE;
  /* A day may run past midnight. */
  if (minutes + ROSTER_DAY_MINUTES <=
      roster->opens + roster->document.columns * ROSTER_QUARTER_MINUTES)
    minutes += ROSTER_DAY_MINUTES;
  *column = (gint)((minutes + (last ? ROSTER_QUARTER_MINUTES - 1 : 0)) / ROSTER_QUARTER_MINUTES) -
            (gint)(roster->opens / ROSTER_QUARTER_MINUTES) - last;
  return TRUE;
}
