#include "puzzles/board/language.h"
#include "puzzles/roster/private.h"

#define JULIAN_OF_1970 719163
#define LAST_JULIAN 3652059 /* the end of the year 9999, past which GDateTime does not go */

static gint64 julian_of(const Roster *roster, gint column) {
  GDate start = roster->start;
  return (gint64)g_date_get_julian(&start) + (roster->shape == ROSTER_DAY ? 0 : column);
}

GDate roster_date(const Roster *roster, gint column) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_julian(&date, (guint32)CLAMP(julian_of(roster, column), 1, LAST_JULIAN));
  return date;
}

gint roster_column_of_date(const Roster *roster, const GDate *date) {
  GDate copy = *date;
  return (gint)(g_date_get_julian(&copy) - julian_of(roster, 0));
}

/* Julian day 1 was a Monday. */
guint roster_weekday(const Roster *roster, gint column) {
  return (guint)roster_modulo((gint)julian_of(roster, column) - 1, ROSTER_WEEK);
}

gboolean roster_is_weekend(const Roster *roster, gint column) {
  return roster_weekday(roster, column) >= ROSTER_SATURDAY;
}

const RosterHoliday *roster_holiday(const Roster *roster, gint column) {
  gint64 julian = julian_of(roster, column);
  for (guint i = 0; roster->shape != ROSTER_ROTATING && i < roster->holidays->len; i++) {
    const RosterHoliday *holiday = &g_array_index(roster->holidays, RosterHoliday, i);
    GDate date = holiday->date;
    if (g_date_get_julian(&date) == julian)
      return holiday;
  }
  return NULL;
}

/* GLib reads a zone's file afresh unless someone holds the zone, so the last one is held here. */
GTimeZone *roster_time_zone(const Roster *roster) {
  static GMutex lock;
  static GTimeZone *last;
  if (roster->time_zone == NULL)
    return g_time_zone_new_utc();
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  if (last == NULL || !g_str_equal(g_time_zone_get_identifier(last), roster->time_zone)) {
    g_clear_pointer(&last, g_time_zone_unref);
    last = g_time_zone_new_identifier(roster->time_zone);
  }
  return last != NULL ? g_time_zone_ref(last) : g_time_zone_new_utc();
}

/* As in calendar files, a time that comes twice is the first, and one that is skipped is read by
 * the clock from before the change. */
static gint64 moment_of(GTimeZone *zone, gint64 clock) {
  const gint64 day = (gint64)ROSTER_DAY_MINUTES * 60;
  gint32 before = g_time_zone_get_offset(
      zone, g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, clock - day));
  gint32 after = g_time_zone_get_offset(
      zone, g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, clock + day));
  if (before == after)
    return clock - before;
  gint early = g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, clock - before);
  gint late = g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, clock - after);
  gboolean is_after =
      g_time_zone_get_offset(zone, early) != before && g_time_zone_get_offset(zone, late) == after;
  return clock - (is_after ? after : before);
}

gboolean roster_shift_times(const Roster *roster, gint column, HnValue value, gint64 *start,
                            gint64 *end) {
  if (value == ROSTER_OFF)
    return FALSE;
  gint64 from = roster_shift(roster, value)->start;
  gint64 minutes = roster_shift(roster, value)->minutes;
  if (roster->shape == ROSTER_DAY) {
    from = roster->opens + (gint64)column * ROSTER_QUARTER_MINUTES;
    minutes = ROSTER_QUARTER_MINUTES;
  } else if (from == ROSTER_NO_TIME) {
    return FALSE;
  }
  from += (julian_of(roster, column) - JULIAN_OF_1970) * ROSTER_DAY_MINUTES;
  *start = from * 60;
  *end = (from + minutes) * 60;
  if (roster->time_zone != NULL) {
    g_autoptr(GTimeZone) zone = roster_time_zone(roster);
    *start = moment_of(zone, *start);
    *end = moment_of(zone, *end);
  }
  return TRUE;
}

guint roster_minutes_worked(const Roster *roster, gint column, HnValue value) {
  if (value == ROSTER_OFF)
    return 0;
  const RosterShift *shift = roster_shift(roster, value);
  if (roster->shape == ROSTER_DAY)
    return shift->role == ROSTER_ROLE_LUNCH ? 0 : ROSTER_QUARTER_MINUTES;
  gint64 start, end, minutes = shift->minutes;
  if (roster->shape == ROSTER_CALENDAR && roster_shift_times(roster, column, value, &start, &end))
    minutes = (end - start) / 60;
  return (guint)MAX(minutes - shift->unpaid, 0);
}

/* Reads from `least` to `most` digits and the character after them, which must be `next`. */
static gboolean read_digits(const char **text, guint least, guint most, char next, guint *number) {
  guint digits = 0;
  for (*number = 0; digits < most && g_ascii_isdigit(**text); digits++, (*text)++)
    *number = *number * 10 + (guint)(**text - '0');
  return digits >= least && *(*text)++ == next;
}

gboolean roster_parse_date(const char *text, GDate *date) {
  guint year, month, day;
  if (!read_digits(&text, 4, 4, '-', &year) || !read_digits(&text, 1, 2, '-', &month) ||
      !read_digits(&text, 1, 2, '\0', &day) || year < 1900 || year > 2999 ||
      !g_date_valid_dmy(day, month, year))
    return FALSE;
  g_date_clear(date, 1);
  g_date_set_dmy(date, day, month, year);
  return TRUE;
}

gboolean roster_parse_time(const char *text, guint *minutes) {
  guint hour, minute;
  if (!read_digits(&text, 1, 2, ':', &hour) || !read_digits(&text, 2, 2, '\0', &minute) ||
      minute >= 60 || hour * 60 + minute > ROSTER_DAY_MINUTES)
    return FALSE;
  *minutes = hour * 60 + minute;
  return TRUE;
}

char *roster_iso_date(const GDate *date) {
  GDate copy = *date;
  return g_strdup_printf("%04u-%02u-%02u", g_date_get_year(&copy), g_date_get_month(&copy),
                         g_date_get_day(&copy));
}

char *roster_time_text(guint minutes) {
  return g_strdup_printf("%02u:%02u", minutes / 60 % 24, minutes % 60);
}

char *roster_hours_text(gint64 minutes) {
  gulong whole = (gulong)ABS(minutes);
  if (whole > 0 && whole < 60)
    /* Translators: amounts of time go into many sentences: give the form that serves as subject and
     * object. */
    return g_strdup_printf(ngettext("%d minute", "%d minutes", whole), (int)minutes);
  if (whole % ROSTER_QUARTER_MINUTES != 0) {
    g_autofree char *full = roster_hours_text(minutes - minutes % 60);
    g_autofree char *rest = roster_hours_text((gint64)whole % 60);
    return g_strdup_printf(C_("7 hours 20 minutes", "%s %s"), full, rest);
  }
  g_autofree char *hours = g_strdup_printf("%.10g", (double)minutes / 60);
  if (whole % 60 != 0)
    /* Translators: %s is such as 1.5. The form goes by its whole part. */
    return g_strdup_printf(npgettext("with a fraction", "%s hours", "%s hours", whole / 60), hours);
  return g_strdup_printf(ngettext("%s hour", "%s hours", whole / 60), hours);
}

char *roster_days_text(guint days) {
  return g_strdup_printf(ngettext("%u day", "%u days", days), days);
}

static char *format_date(GDate *date, const char *format) {
  g_autoptr(GDateTime) time = g_date_time_new_utc(g_date_get_year(date), g_date_get_month(date),
                                                  g_date_get_day(date), 0, 0, 0);
  return g_date_time_format(time, format);
}

char *roster_weekday_text(guint weekday) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, 1 + weekday, G_DATE_JANUARY, 2001); /* which began on a Monday */
  return format_date(&date, "%A");
}

char *roster_column_text(const Roster *roster, gint column) {
  if (roster->shape == ROSTER_ROTATING)
    return roster_weekday_text(roster_weekday(roster, column));
  if (roster->shape == ROSTER_DAY)
    return roster_time_text((guint)roster_modulo(
        (gint)roster->opens + column * ROSTER_QUARTER_MINUTES, ROSTER_DAY_MINUTES));
  GDate date = roster_date(roster, column);
  return format_date(&date, language_date_format(DATE_WEEKDAY));
}

char *roster_position_text(const Roster *roster, gint position) {
  g_autofree char *column = roster_column_text(roster, position);
  if (roster->shape != ROSTER_ROTATING)
    return g_steal_pointer(&column);
  gint week = roster_modulo(position, (gint)document_n_cells(&roster->document)) / ROSTER_WEEK;
  /* Translators: %s is a weekday. */
  return g_strdup_printf(_("%s of week %d"), column, week + 1);
}

char *roster_stretch_text(const Roster *roster, gint first, gint last) {
  g_autofree char *from = roster_position_text(roster, first);
  if (first == last && roster->shape != ROSTER_DAY)
    /* Translators: %s is one or more days: "Tue 2 Mar", "Tuesday of week 3". */
    return g_strdup_printf(C_("a day", "on %s"), from);
  g_autofree char *to = roster_position_text(roster, last + (roster->shape == ROSTER_DAY));
  if (roster->shape == ROSTER_DAY)
    return g_strdup_printf(C_("times", "from %s to %s"), from, to);
  return g_strdup_printf(C_("days", "from %s to %s"), from, to);
}

char *roster_row_text(const Roster *roster, guint row) {
  if (roster->shape == ROSTER_ROTATING)
    return g_strdup_printf(_("Week %u"), row + 1);
  return g_strdup(roster_person(roster, row)->name);
}

char *roster_list_text(GPtrArray *items, gboolean alternatives) {
  char *text = g_strdup(items->len > 0 ? items->pdata[0] : "");
  for (guint i = 1; i < items->len; i++) {
    g_autofree char *head = text;
    const char *ending = alternatives ? C_("list", "%s or %s") : C_("list", "%s and %s");
    text = g_strdup_printf(i + 1 < items->len ? C_("list", "%s, %s") : ending, head,
                           (const char *)items->pdata[i]);
  }
  return text;
}

char *roster_shifts_text(const Roster *roster, HnDomain values) {
  gboolean day = roster->shape == ROSTER_DAY;
  HnDomain work = roster_work_values(roster);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  if (values == ROSTER_ANY_SHIFT || ((values & work) == work && hn_domain_size(work) > 2)) {
    /* Translators: this and the next three stand in for a shift's name, as in "Ann must work any
     * shift". */
    g_ptr_array_add(names, day ? _("any activity") : _("any shift"));
    values &= values == ROSTER_ANY_SHIFT ? 0 : ~work;
  }
  for (guint value = 1; value < roster->document.n_values; value++)
    if (hn_domain_has(values, value))
      g_ptr_array_add(names, roster_shift(roster, value)->name);
  if (hn_domain_has(values, ROSTER_OFF))
    g_ptr_array_add(names, day ? _("time off") : _("a day off"));
  return roster_list_text(names, TRUE);
}
