/* libical parses and follows the rules of repetition. Time zones are GLib's, found by their names:
 * a file's own definitions are rules of repetition too, which nothing would bound. */
#include "puzzles/roster/exchange/events.h"

#include <glib/gi18n.h>
#include <libical/ical.h>
#include <unicode/ucal.h>

#define DAY 1440
#define MAX_DEPTH 8
#define MAX_NAME_UNITS 128
#define MINUTES_TO_1970 (719163LL * DAY)

typedef struct {
  Events *events;
  const Source *source;
  const char *owner;
  GArray *lines; /* on which each event begins */
  guint n_read, line;
  GHashTable *zones; /* by TZID; NULL for one that is unknown */

  /* Of the VCALENDAR being read. */
  icalcomponent *calendar;
  GTimeZone *zone;     /* in which times are given; NULL until one is named or needed */
  GHashTable *changed; /* occurrence_key() of each repeat that is taken out or replaced */
  gint64 horizon;
} Reader;

Events *events_new(void) {
  Events *events = g_new0(Events, 1);
  events->list = g_array_new(FALSE, FALSE, sizeof(Event));
  events->strings = g_string_chunk_new(4096);
  return events;
}

void events_free(Events *events) {
  g_array_unref(events->list);
  g_string_chunk_free(events->strings);
  g_free(events->local_zone);
  g_free(events);
}

static gboolean starts_with(const char *text, const char *start) {
  return g_ascii_strncasecmp(text, start, strlen(start)) == 0;
}

gboolean events_suit(const Source *source) {
  return source->text != NULL &&
         starts_with(source->text + strspn(source->text, " \t\n"), "BEGIN:VCALENDAR");
}

/* Outlook names zones as Windows does. */
static char *name_from_windows(const char *tzid) {
  g_autofree gunichar2 *windows = g_utf8_to_utf16(tzid, -1, NULL, NULL, NULL);
  UChar name[MAX_NAME_UNITS];
  UErrorCode status = U_ZERO_ERROR;
  int length = windows != NULL ? ucal_getTimeZoneIDForWindowsID(windows, -1, NULL, name,
                                                                MAX_NAME_UNITS, &status)
                               : 0;
  return U_SUCCESS(status) && length > 0 ? g_utf16_to_utf8(name, length, NULL, NULL, NULL) : NULL;
}

/* Only a name from the database is looked up, as GLib would take any other for a path. Some
 * programs put their own in front: "/mozilla.org/20050126_1/Europe/London". */
static GTimeZone *find_zone(const char *tzid) {
  g_autofree char *converted = name_from_windows(tzid);
  for (const char *name = converted != NULL ? converted : tzid; name != NULL;
       name = strchr(name + 1, '/')) {
    name += *name == '/';
    if (*name == '\0')
      break;
    GTimeZone *zone = g_regex_match_simple("^[A-Za-z]+(/[A-Za-z0-9_+-]+){0,2}$", name, 0, 0)
                          ? g_time_zone_new_identifier(name)
                          : NULL;
    if (zone != NULL)
      return zone;
  }
  return NULL;
}

static GTimeZone *zone_named(Reader *reader, const char *tzid) {
  if (tzid == NULL || *tzid == '\0' || strlen(tzid) >= MAX_NAME_UNITS)
    return NULL;
  if (!g_hash_table_contains(reader->zones, tzid))
    g_hash_table_insert(reader->zones, g_strdup(tzid), find_zone(tzid));
  return g_hash_table_lookup(reader->zones, tzid);
}

static void free_zone(gpointer zone) { g_clear_pointer((GTimeZone **)&zone, g_time_zone_unref); }

static GTimeZone *zone_of(Reader *reader, icalproperty *property) {
  icalparameter *tzid =
      property != NULL ? icalproperty_get_first_parameter(property, ICAL_TZID_PARAMETER) : NULL;
  return tzid != NULL ? zone_named(reader, icalparameter_get_tzid(tzid)) : NULL;
}

/* As it is written; 0 if it is no time at all. */
static gint64 minutes_of(struct icaltimetype time) {
  if (time.year < 1900 || time.year > 2999 || time.day < 1 || time.day > 31 || time.month < 1 ||
      time.month > 12 || !g_date_valid_dmy(time.day, time.month, time.year) || time.hour < 0 ||
      time.hour > 24 || time.minute < 0 || time.minute > 59)
    return 0;
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, time.day, time.month, time.year);
  return (gint64)g_date_get_julian(&date) * DAY + (time.is_date ? 0 : time.hour * 60 + time.minute);
}

/* The zone that a time of that property is written in, or NULL if it is the same everywhere. */
static GTimeZone *zone_of_time(Reader *reader, icalproperty *property, struct icaltimetype time) {
  if (time.is_date)
    return NULL;
  return icaltime_is_utc(time) ? zone_named(reader, "UTC") : zone_of(reader, property);
}

static gint64 by_our_clock(Reader *reader, gint64 minutes, GTimeZone *zone) {
  if (minutes == 0 || zone == NULL || zone == reader->zone)
    return minutes;
  g_autoptr(GTimeZone) ours =
      reader->zone != NULL ? g_time_zone_ref(reader->zone) : g_time_zone_new_local();
  if (reader->zone == NULL && reader->events->local_zone == NULL)
    reader->events->local_zone = g_utf8_make_valid(g_time_zone_get_identifier(ours), -1);
  gint64 seconds = (minutes - MINUTES_TO_1970) * 60;
  int interval = g_time_zone_adjust_time(zone, G_TIME_TYPE_DAYLIGHT, &seconds);
  seconds -= g_time_zone_get_offset(zone, interval);
  seconds +=
      g_time_zone_get_offset(ours, g_time_zone_find_interval(ours, G_TIME_TYPE_UNIVERSAL, seconds));
  return seconds / 60 + MINUTES_TO_1970;
}

static struct icaltimetype time_of(icalproperty *property) {
  icalvalue *value = property != NULL ? icalproperty_get_value(property) : NULL;
  switch (value != NULL ? icalvalue_isa(value) : ICAL_NO_VALUE) {
  case ICAL_DATE_VALUE:
  case ICAL_DATETIME_VALUE:
    return icalvalue_get_datetime(value);
  case ICAL_PERIOD_VALUE:
    return icalvalue_get_period(value).start;
  default:
    return icaltime_null_time();
  }
}

static gint64 moment_of(Reader *reader, icalproperty *property) {
  struct icaltimetype time = time_of(property);
  return by_our_clock(reader, minutes_of(time), zone_of_time(reader, property, time));
}

#define EACH_PROPERTY(each, component, kind)                                                       \
  for (icalproperty *each = icalcomponent_get_first_property(component, kind); (each) != NULL;     \
       (each) = icalcomponent_get_next_property(component, kind))

#define EACH_EVENT(each, calendar)                                                                 \
  for (icalcomponent *each = icalcomponent_get_first_component(calendar, ICAL_VEVENT_COMPONENT);   \
       (each) != NULL; (each) = icalcomponent_get_next_component(calendar, ICAL_VEVENT_COMPONENT))

static icalproperty *property_of(icalcomponent *component, icalproperty_kind kind) {
  return icalcomponent_get_first_property(component, kind);
}

static const char *kept(Reader *reader, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
  return g_string_chunk_insert_const(reader->events->strings, valid);
}

/* libical leaves the escapes in a property that it does not know, though that is text too. */
static char *unescaped(const char *text) {
  GString *plain = g_string_new(NULL);
  for (const char *at = text; at != NULL && *at != '\0'; at++) {
    gboolean is_escaped = *at == '\\' && at[1] != '\0' && strchr("\\,;nN", at[1]) != NULL;
    at += is_escaped;
    g_string_append_c(plain, is_escaped && g_ascii_isalpha(*at) ? '\n' : *at);
  }
  return g_string_free(plain, FALSE);
}

static const char *text_of(Reader *reader, icalproperty *property) {
  icalvalue *value = property != NULL ? icalproperty_get_value(property) : NULL;
  icalvalue_kind kind = value != NULL ? icalvalue_isa(value) : ICAL_NO_VALUE;
  g_autofree char *extra = kind == ICAL_X_VALUE ? unescaped(icalvalue_get_x(value)) : NULL;
  return kept(reader, kind == ICAL_TEXT_VALUE ? icalvalue_get_text(value) : extra);
}

static const char *extra_of(Reader *reader, icalcomponent *component, const char *name) {
  EACH_PROPERTY(extra, component, ICAL_X_PROPERTY)
  if (icalproperty_get_x_name(extra) != NULL &&
      g_ascii_strcasecmp(icalproperty_get_x_name(extra), name) == 0)
    return text_of(reader, extra);
  return "";
}

static char *occurrence_key(const char *uid, gint64 start) {
  return g_strdup_printf("%" G_GINT64_FORMAT " %p", start, (const void *)uid);
}

/* Notes the repeats that are changed, and finds the zone and how far endless events are read. */
static void survey(Reader *reader) {
  reader->zone = zone_named(reader, extra_of(reader, reader->calendar, "X-WR-TIMEZONE"));
  EACH_EVENT(event, reader->calendar)
  if (reader->zone == NULL)
    reader->zone = zone_of(reader, property_of(event, ICAL_DTSTART_PROPERTY));
  gint64 first = G_MAXINT64, last = 0;
  EACH_EVENT(event, reader->calendar) {
    const char *uid = text_of(reader, property_of(event, ICAL_UID_PROPERTY));
    gint64 start = minutes_of(time_of(property_of(event, ICAL_DTSTART_PROPERTY)));
    first = MIN(first, start);
    last = MAX(last, start);
    EACH_PROPERTY(gone, event, ICAL_EXDATE_PROPERTY)
    g_hash_table_add(reader->changed,
                     occurrence_key(uid, time_of(gone).is_date ? -minutes_of(time_of(gone))
                                                               : moment_of(reader, gone)));
    if (property_of(event, ICAL_RECURRENCEID_PROPERTY) != NULL)
      g_hash_table_add(
          reader->changed,
          occurrence_key(uid, moment_of(reader, property_of(event, ICAL_RECURRENCEID_PROPERTY))));
  }
  reader->horizon =
      (last == 0 ? 0 : MAX(last / DAY, first / DAY + EVENTS_ENDLESS_DAYS - 1)) * DAY + DAY - 1;
}

static gboolean fail_too_many(const Reader *reader, GError **error) {
  return source_fail(reader->source, reader->line, SOURCE_ERROR_TOO_LARGE, error,
                     _("The calendar has more than %'u events, or more than %'u that repeat."),
                     EVENTS_MAX, EVENTS_MAX_RULES);
}

/* What all the occurrences of a VEVENT share. */
typedef struct {
  Event event;
  GPtrArray *people;
  const char *uid; /* NULL if it stands for one repeat of another, and so cannot be changed again */
  GTimeZone *zone;
  gint64 length;
} Series;

/* `start` is as it is written. A day that is taken out as a whole has a negative key. */
static gboolean add_occurrence(Reader *reader, const Series *series, gint64 start, GTimeZone *zone,
                               GError **error) {
  Event event = series->event;
  event.start = by_our_clock(reader, start, zone);
  event.end = by_our_clock(reader, start + series->length, zone);
  event.end = MAX(event.end, event.start);
  g_autofree char *key = occurrence_key(series->uid, event.start),
                  *day = occurrence_key(series->uid, -(start / DAY * DAY));
  if (start == 0 || g_hash_table_contains(reader->changed, key) ||
      g_hash_table_contains(reader->changed, day))
    return TRUE;
  for (guint index = 0; index < series->people->len; index++) {
    event.person = series->people->pdata[index];
    if (reader->events->list->len == EVENTS_MAX)
      return fail_too_many(reader, error);
    g_array_append_val(reader->events->list, event);
  }
  return TRUE;
}

static struct icaltimetype end_of_day(gint64 minutes, gboolean is_date) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_julian(&date, minutes / DAY);
  return (struct icaltimetype){g_date_get_year(&date), g_date_get_month(&date),
                               g_date_get_day(&date),  is_date ? 0 : 23,
                               is_date ? 0 : 59,       .is_date = is_date};
}

/* Adds the repeats after the first. They keep their time on the clock of their own zone. */
static gboolean add_repeats(Reader *reader, const Series *series, struct icalrecurrencetype rule,
                            struct icaltimetype first, GError **error) {
  if (++reader->events->n_rules > EVENTS_MAX_RULES)
    return fail_too_many(reader, error);
  gint64 until = minutes_of(rule.until), start = minutes_of(first);
  GTimeZone *until_zone = icaltime_is_utc(rule.until) && series->zone != NULL
                              ? zone_named(reader, "UTC")
                              : series->zone;
  gint64 last = until == 0           ? G_MAXINT64
                : rule.until.is_date ? until + DAY - 1
                                     : by_our_clock(reader, until, until_zone);
  gboolean endless =
      rule.count <= 0 && (until == 0 || until > start + (gint64)EVENTS_MAX_YEARS * 366 * DAY);
  guint n_left = rule.count > 0 ? (guint)rule.count - 1 : G_MAXUINT;
  if (endless)
    reader->events->horizon = MAX(reader->events->horizon, reader->horizon / DAY);
  rule.until = end_of_day(endless      ? reader->horizon
                          : until != 0 ? until + DAY
                                       : start + (gint64)EVENTS_MAX_YEARS * 366 * DAY,
                          first.is_date);
  rule.count = 0;
  first.zone = NULL;
  gboolean is_daily_at_most = rule.freq >= ICAL_DAILY_RECURRENCE &&
                              rule.freq != ICAL_NO_RECURRENCE &&
                              rule.by_second[0] == ICAL_RECURRENCE_ARRAY_MAX &&
                              (rule.by_minute[0] == ICAL_RECURRENCE_ARRAY_MAX ||
                               rule.by_minute[1] == ICAL_RECURRENCE_ARRAY_MAX);
  icalrecur_iterator *repeats =
      is_daily_at_most && rule.rscale == NULL ? icalrecur_iterator_new(rule, first) : NULL;
  if (repeats == NULL)
    return source_fail(reader->source, reader->line, SOURCE_ERROR_UNSUPPORTED, error,
                       _("Hence cannot follow the way in which this event repeats."));
  gboolean done = TRUE;
  for (gint64 next; done && n_left > 0 &&
                    (next = minutes_of(icalrecur_iterator_next(repeats))) != 0 &&
                    by_our_clock(reader, next, series->zone) <= last;) {
    if (next > start) {
      done = add_occurrence(reader, series, next, series->zone, error);
      n_left--;
    }
  }
  icalrecur_iterator_free(repeats);
  return done;
}

/* Hence's own calendars say whose an event is. Otherwise it is that of all who did not decline. */
static void find_people(Reader *reader, icalcomponent *event, GPtrArray *people) {
  const char *named = extra_of(reader, event, "X-HENCE-PERSON");
  EACH_PROPERTY(attendee, event, ICAL_ATTENDEE_PROPERTY) {
    icalparameter *name = icalproperty_get_first_parameter(attendee, ICAL_CN_PARAMETER);
    icalparameter *answer = icalproperty_get_first_parameter(attendee, ICAL_PARTSTAT_PARAMETER);
    const char *address = icalproperty_get_value_as_string(attendee);
    if (address != NULL && starts_with(address, "mailto:"))
      address += strlen("mailto:");
    if (*named == '\0' &&
        (answer == NULL || icalparameter_get_partstat(answer) != ICAL_PARTSTAT_DECLINED))
      g_ptr_array_add(people,
                      (gpointer)kept(reader, name != NULL ? icalparameter_get_cn(name) : address));
  }
  if (people->len == 0)
    g_ptr_array_add(people, (gpointer)named);
}

static gint64 length_of(Reader *reader, icalcomponent *event, const Series *series, gint64 start) {
  icalproperty *end = property_of(event, ICAL_DTEND_PROPERTY),
               *duration = property_of(event, ICAL_DURATION_PROPERTY);
  if (end != NULL && zone_of_time(reader, end, time_of(end)) == series->zone)
    return minutes_of(time_of(end)) - start;
  if (end != NULL)
    return moment_of(reader, end) - by_our_clock(reader, start, series->zone);
  if (duration == NULL || icalproperty_get_value(duration) == NULL ||
      icalvalue_isa(icalproperty_get_value(duration)) != ICAL_DURATION_VALUE)
    return 0;
  struct icaldurationtype length = icalproperty_get_duration(duration);
  return (length.is_neg ? -1 : 1) *
         ((((gint64)length.weeks * 7 + length.days) * 24 + length.hours) * 60 + length.minutes +
          length.seconds / 60);
}

/* libical drops a line that it cannot parse, and leaves a complaint that names it. */
static gboolean lost_its_times(Reader *reader, icalcomponent *event) {
  EACH_PROPERTY(complaint, event, ICAL_XLICERROR_PROPERTY) {
    const char *text = text_of(reader, complaint);
    if (!g_str_has_prefix(text, "No value") &&
        g_regex_match_simple(" (DTEND|DURATION|RRULE|RDATE|EXDATE|RECURRENCE-ID) property", text, 0,
                             0))
      return TRUE;
  }
  return FALSE;
}

static gboolean read_event(Reader *reader, icalcomponent *event, GError **error) {
  reader->line = reader->n_read < reader->lines->len
                     ? g_array_index(reader->lines, guint, reader->n_read++)
                     : 1;
  icalproperty *start_property = property_of(event, ICAL_DTSTART_PROPERTY);
  struct icaltimetype first = time_of(start_property);
  gint64 start = minutes_of(first);
  const char *duty = extra_of(reader, event, "X-HENCE-DUTY");
  g_autoptr(GPtrArray) people = g_ptr_array_new();
  find_people(reader, event, people);
  Series series = {
      {*duty != '\0' ? duty : text_of(reader, property_of(event, ICAL_SUMMARY_PROPERTY)),
       text_of(reader, property_of(event, ICAL_LOCATION_PROPERTY)),
       .id = extra_of(reader, event, "X-HENCE-ID"), .owner = reader->owner,
       .all_day = first.is_date,
       .cancelled = icalcomponent_get_status(event) == ICAL_STATUS_CANCELLED ||
                    icalcomponent_get_method(reader->calendar) == ICAL_METHOD_CANCEL},
      people,
      property_of(event, ICAL_RECURRENCEID_PROPERTY) == NULL
          ? text_of(reader, property_of(event, ICAL_UID_PROPERTY))
          : NULL,
      zone_of_time(reader, start_property, first)};
  series.length = length_of(reader, event, &series, start);
  /* Scripts often give a night the date on which it starts for its end too. */
  if (series.length < 0 && series.length > -DAY)
    series.length += DAY;
  if (start == 0 || series.length < 0 || series.length > (gint64)EVENTS_MAX_YEARS * 366 * DAY ||
      lost_its_times(reader, event))
    return source_fail(
        reader->source, reader->line, SOURCE_ERROR_INVALID, error,
        _("The dates and times of this event cannot be read, or it ends before it starts."));
  if (!add_occurrence(reader, &series, start, series.zone, error))
    return FALSE;
  EACH_PROPERTY(also, event, ICAL_RDATE_PROPERTY)
  if (minutes_of(time_of(also)) != start &&
      !add_occurrence(reader, &series, minutes_of(time_of(also)),
                      zone_of_time(reader, also, time_of(also)), error))
    return FALSE;
  EACH_PROPERTY(rule, event, ICAL_RRULE_PROPERTY)
  if (icalproperty_get_value(rule) != NULL &&
      icalvalue_isa(icalproperty_get_value(rule)) == ICAL_RECUR_VALUE &&
      !add_repeats(reader, &series, icalproperty_get_rrule(rule), first, error))
    return FALSE;
  return TRUE;
}

static gboolean read_calendar(Reader *reader, icalcomponent *calendar, GError **error) {
  reader->calendar = calendar;
  g_hash_table_remove_all(reader->changed);
  survey(reader);
  Event idle = {"", "", extra_of(reader, calendar, "X-HENCE-PERSON"),
                extra_of(reader, calendar, "X-HENCE-ID"), reader->owner};
  if (*idle.person != '\0' && reader->events->list->len < EVENTS_MAX &&
      icalcomponent_get_first_component(calendar, ICAL_VEVENT_COMPONENT) == NULL)
    g_array_append_val(reader->events->list, idle);
  EACH_EVENT(event, calendar)
  if (!read_event(reader, event, error))
    return FALSE;
  return TRUE;
}

/* Finds the events' lines, and sees that each BEGIN has its END, which libical does not. */
static gboolean check_structure(Reader *reader, GError **error) {
  int depth = 0;
  const char *at = reader->source->text;
  for (reader->line = 0; *at != '\0' && depth >= 0 && depth <= MAX_DEPTH;
       at += strcspn(at, "\n"), at += *at == '\n') {
    reader->line++;
    if (starts_with(at, "BEGIN:VEVENT"))
      g_array_append_val(reader->lines, reader->line);
    depth += starts_with(at, "BEGIN") - (starts_with(at, "END:") || starts_with(at, "END;"));
  }
  return depth == 0 || source_fail(reader->source, reader->line, SOURCE_ERROR_INVALID, error,
                                   _("The calendar is damaged, or has been cut short."));
}

/* Lines are folded by bytes, so UTF-8 may only be valid again once they are joined. */
static char *unfolded(const Source *source) {
  gsize size;
  const char *data = g_bytes_get_data(source->bytes, &size);
  GString *text = g_string_sized_new(size);
  for (gsize at = 0; at < size; at++) {
    if (data[at] == '\n' && at + 1 < size && (data[at + 1] == ' ' || data[at + 1] == '\t'))
      at++;
    else if (data[at] != '\r')
      g_string_append_c(text, data[at]);
  }
  if (!starts_with(text->str, "BEGIN:VCALENDAR\n") ||
      !g_utf8_validate(text->str, (gssize)text->len, NULL))
    g_string_assign(text, source->text + strspn(source->text, " \t\n"));
  return g_string_free(text, FALSE);
}

gboolean events_read(Events *events, const Source *source, const char *owner, GError **error) {
  g_assert(events_suit(source));
  if (g_bytes_get_size(source->bytes) > EVENTS_MAX_BYTES)
    return source_fail(source, 1, SOURCE_ERROR_TOO_LARGE, error,
                       _("The table is larger than %u MB."), EVENTS_MAX_BYTES >> 20);
  g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GHashTable) zones = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_zone);
  g_autoptr(GHashTable) changed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Reader reader = {events, source, .lines = lines, .zones = zones, .changed = changed};
  reader.owner = kept(&reader, owner);
  if (!check_structure(&reader, error))
    return FALSE;
  g_autofree char *text = unfolded(source);
  icalcomponent *root = icalparser_parse_string(text);
  gboolean done = TRUE;
  if (root != NULL && icalcomponent_isa(root) == ICAL_VCALENDAR_COMPONENT)
    done = read_calendar(&reader, root, error);
  for (icalcomponent *each = root != NULL && icalcomponent_isa(root) == ICAL_XROOT_COMPONENT
                                 ? icalcomponent_get_first_component(root, ICAL_VCALENDAR_COMPONENT)
                                 : NULL;
       done && each != NULL;
       each = icalcomponent_get_next_component(root, ICAL_VCALENDAR_COMPONENT))
    done = read_calendar(&reader, each, error);
  g_clear_pointer(&root, icalcomponent_free);
  return done &&
         (reader.n_read == lines->len ||
          source_fail(source, g_array_index(lines, guint, reader.n_read), SOURCE_ERROR_INVALID,
                      error, _("The calendar is damaged, or has been cut short.")));
}
