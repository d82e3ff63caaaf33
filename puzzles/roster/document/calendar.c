#include "puzzles/roster/document/private.h"

#define JULIAN_OF_1970 719163
#define LAST_JULIAN 3652059 /* the end of the year 9999, past which GDateTime does not go */

static gint64 julian_of(const Roster *roster, gint column) {
  GDate start = roster->start;
  return (gint64)g_date_get_julian(&start) + roster_day_of(roster, column);
}

GDate roster_date(const Roster *roster, gint column) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_julian(&date, (guint32)CLAMP(julian_of(roster, column), 1, LAST_JULIAN));
  return date;
}

gint roster_column_of_date(const Roster *roster, const GDate *date) {
  GDate copy = *date;
  gint day = (gint)(g_date_get_julian(&copy) - julian_of(roster, 0));
  return roster_has_days(roster) ? roster_first_column(roster, day) : day;
}

gint roster_last_column_of_date(const Roster *roster, const GDate *date) {
  return roster_column_of_date(roster, date) +
         (roster_has_days(roster) ? ROSTER_MAX_QUARTERS - 1 : 0);
}

/* Julian day 1 was a Monday. */
guint roster_weekday(const Roster *roster, gint column) {
  return (guint)roster_modulo((gint)julian_of(roster, column) - 1, ROSTER_WEEK);
}

gboolean roster_is_weekend(const Roster *roster, gint column) {
  return roster->weekend >> roster_weekday(roster, column) & 1;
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

/* People mean "UTC+1" as an hour ahead. GLib would read it as POSIX does, as an hour behind. */
static GTimeZone *zone_named(const char *name) {
  gboolean is_offset =
      (g_ascii_strncasecmp(name, "UTC", 3) == 0 || g_ascii_strncasecmp(name, "GMT", 3) == 0) &&
      g_regex_match_simple("^[+-][0-9]{1,2}(:?[0-9]{2})?$", name + 3, 0, 0);
  if (!is_offset)
    return g_time_zone_new_identifier(name);
  gboolean has_one_digit = strcspn(name + 4, ":") % 2 == 1;
  g_autofree char *offset = g_strdup_printf("%c%s%s", name[3], has_one_digit ? "0" : "", name + 4);
  return g_time_zone_new_identifier(offset);
}

/* GLib reads a zone's file afresh unless someone holds the zone, so the last one is held here. */
GTimeZone *roster_time_zone(const Roster *roster) {
  static GMutex lock;
  static GTimeZone *last;
  static char *last_name;
  if (roster->time_zone == NULL)
    return g_time_zone_new_utc();
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  if (g_strcmp0(last_name, roster->time_zone) != 0) {
    g_clear_pointer(&last, g_time_zone_unref);
    g_free(last_name);
    last_name = g_strdup(roster->time_zone);
    last = zone_named(last_name);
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

gint64 roster_moment(const Roster *roster, gint column, gint64 minutes) {
  gint64 clock = 60 * ((julian_of(roster, column) - JULIAN_OF_1970) * ROSTER_DAY_MINUTES + minutes);
  if (roster->time_zone == NULL)
    return clock;
  g_autoptr(GTimeZone) zone = roster_time_zone(roster);
  return moment_of(zone, clock);
}

guint roster_stretches(const Roster *roster, guint row, gint column, HnValue value,
                       RosterStretch stretches[ROSTER_MAX_STRETCHES]) {
  guint count = 0;
  EACH_TURN (roster, row, value, turn) {
    const RosterShift *shift = roster_shift(roster, turn->shift);
    gint64 start = shift->start;
    RosterShiftPart whole = {0, shift->minutes};
    if (roster->shape == ROSTER_DAY) {
      start = roster_clock_of(roster, column);
      whole.to = ROSTER_QUARTER_MINUTES;
    } else if (start == ROSTER_NO_TIME) {
      continue;
    }
    for (guint i = 0; i < MAX(shift->n_parts, 1); i++) {
      RosterShiftPart part = shift->n_parts > 0 ? shift->parts[i] : whole;
      stretches[count++] = (RosterStretch){*turn, roster_moment(roster, column, start + part.from),
                                           roster_moment(roster, column, start + part.to)};
    }
  }
  return count;
}

gboolean roster_shift_times(const Roster *roster, guint row, gint column, HnValue value,
                            gint64 *start, gint64 *end) {
  RosterStretch stretches[ROSTER_MAX_STRETCHES];
  guint count = roster_stretches(roster, row, column, value, stretches);
  for (guint i = 0; i < count; i++) {
    *start = i == 0 ? stretches[i].start : MIN(*start, stretches[i].start);
    *end = i == 0 ? stretches[i].end : MAX(*end, stretches[i].end);
  }
  return count > 0;
}

static guint minutes_of_shift(const Roster *roster, gint column, HnValue value) {
  const RosterShift *shift = roster_shift(roster, value);
  if (roster->shape == ROSTER_DAY)
    return shift->role == ROSTER_ROLE_LUNCH ? 0 : ROSTER_QUARTER_MINUTES;
  if (shift->on_call)
    return shift->counted;
  RosterStretch stretches[ROSTER_MAX_STRETCHES];
  guint count = roster->shape == ROSTER_CALENDAR
                    ? roster_stretches(roster, ROSTER_ANYONE, column, value, stretches)
                    : 0;
  gint64 minutes = count == 0 ? shift->minutes : 0;
  for (guint i = 0; i < count; i++)
    minutes += (stretches[i].end - stretches[i].start) / 60;
  return (guint)MAX(minutes - shift->unpaid, 0);
}

guint roster_minutes_worked(const Roster *roster, guint row, gint column, HnValue value) {
  guint minutes = 0;
  EACH_TURN (roster, row, value, turn)
    minutes += minutes_of_shift(roster, column, turn->shift);
  return minutes;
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
