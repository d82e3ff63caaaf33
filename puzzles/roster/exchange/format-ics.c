/* Times are written in UTC, so that no reader needs to know the zone to get a night right when the
 * clocks change during it. A roster without a zone gets floating times. */
#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/roster/calendar.h"
#include "puzzles/roster/exchange/table.h"
#include "puzzles/roster/exchange/zip.h"

#include <glib/gi18n.h>
#include <libical/ical.h>

#define MAX_NAME_LETTERS 48
#define SEQUENCE_EPOCH 1700000000

/* The same person and day give the same ID, whichever shift it is, wherever the period starts and
 * whatever the roster has been renamed to. */
static char *event_id(const Roster *roster, guint row, guint column, guint nth) {
  GDate date = roster_date(roster, roster->shape == ROSTER_DAY ? 0 : (gint)column);
  g_autofree char *day = roster_iso_date(&date);
  g_autofree char *key =
      g_strjoin("\n", roster_first_title(roster), roster_person(roster, row)->id, NULL);
  g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, key, -1);
  return g_strdup_printf("%s-%u-%.20s@hence", day, nth, hash);
}

static struct icaltimetype moment(const Roster *roster, gint64 seconds) {
  struct icaltimetype time = icaltime_from_timet_with_zone(seconds, FALSE, NULL);
  time.zone = roster->time_zone != NULL ? icaltimezone_get_utc_timezone() : NULL;
  return time;
}

static struct icaltimetype whole_day(const Roster *roster, guint column) {
  GDate date = roster_date(roster, (gint)column);
  return (struct icaltimetype){.year = g_date_get_year(&date),
                               .month = g_date_get_month(&date),
                               .day = g_date_get_day(&date),
                               .is_date = TRUE};
}

static icalcomponent *event_new(const Roster *roster, guint row, guint first, guint last,
                                HnValue value, guint nth, gboolean named) {
  const char *shift = roster_shift(roster, value)->name;
  g_autofree char *id = event_id(roster, row, first, nth);
  /* Translators: a calendar event, with a person's name and their shift. */
  g_autofree char *both = g_strdup_printf(_("%s: %s"), roster_person(roster, row)->name, shift);
  gint64 now = g_get_real_time() / G_USEC_PER_SEC, start, end, ignored;

  icalcomponent *event = icalcomponent_new_vevent();
  icalcomponent_set_uid(event, id);
  icalcomponent_set_dtstamp(
      event, icaltime_from_timet_with_zone(now, FALSE, icaltimezone_get_utc_timezone()));
  /* Calendars replace an event only with one whose sequence number is higher. */
  icalcomponent_set_sequence(event, (int)MAX((now - SEQUENCE_EPOCH) / 60, 0));
  icalcomponent_set_summary(event, named ? both : shift);
  if (roster->document.title != NULL)
    icalcomponent_set_description(event, roster->document.title);
  gboolean timed = roster_shift_times(roster, (gint)first, value, &start, &ignored) &&
                   roster_shift_times(roster, (gint)last, value, &ignored, &end);
  icalcomponent_add_property(
      event, icalproperty_new_dtstart(timed ? moment(roster, start) : whole_day(roster, first)));
  icalcomponent_add_property(
      event, icalproperty_new_dtend(timed ? moment(roster, end) : whole_day(roster, last + 1)));
  return event;
}

static gboolean is_shift(HnValue value) { return value != ROSTER_OFF && value != HN_NO_VALUE; }

/* A shift that a repair took away is sent as cancelled, or it would stay in the calendar. */
static void add_cancellation(icalcomponent *calendar, const Roster *roster, guint row, guint column,
                             gboolean named) {
  HnValue original = roster_original(roster, row, column);
  if (roster->shape != ROSTER_CALENDAR || !is_shift(original))
    return;
  icalcomponent *event = event_new(roster, row, column, column, original, 0, named);
  icalcomponent_set_status(event, ICAL_STATUS_CANCELLED);
  icalcomponent_add_component(calendar, event);
}

static void add_events(icalcomponent *calendar, const Roster *roster, guint row, gboolean named) {
  gboolean day = roster->shape == ROSTER_DAY;
  for (guint first = 0, nth = 0; first < roster->document.columns; first++) {
    HnValue value = roster_marked_value(roster, row, first);
    if (!is_shift(value)) {
      add_cancellation(calendar, roster, row, first, named);
      continue;
    }
    guint last = first;
    while (day && last + 1 < roster->document.columns &&
           roster_marked_value(roster, row, last + 1) == value)
      last++;
    icalcomponent_add_component(calendar,
                                event_new(roster, row, first, last, value, day ? nth++ : 0, named));
    first = last;
  }
}

GBytes *roster_calendar_write(const Roster *roster, guint row, GError **error) {
  if (roster->shape == ROSTER_ROTATING) {
    g_set_error_literal(error, SOURCE_ERROR, SOURCE_ERROR_UNSUPPORTED,
                        _("A rotating roster has no dates to put in a calendar."));
    return NULL;
  }
  icalcomponent *calendar = icalcomponent_new_vcalendar();
  icalcomponent_add_property(calendar, icalproperty_new_version("2.0"));
  icalcomponent_add_property(calendar, icalproperty_new_prodid("-//Hence//Hence//EN"));
  for (guint person = 0; person < roster->document.rows; person++)
    if (row == HN_NO_INDEX || person == row)
      add_events(calendar, roster, person, row == HN_NO_INDEX);
  char *text = icalcomponent_as_ical_string_r(calendar);
  icalcomponent_free(calendar);
  return g_bytes_new_with_free_func(text, strlen(text), icalmemory_free_buffer, text);
}

GStrv roster_calendar_names(const Roster *roster) {
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GStrv names = g_new0(char *, roster->people->len + 1);
  for (guint row = 0; row < roster->people->len; row++) {
    g_autoptr(GString) stem = g_string_new(NULL);
    const char *at = roster_person(roster, row)->name;
    for (guint n = 0; *at != '\0' && n < MAX_NAME_LETTERS; n++, at = g_utf8_next_char(at)) {
      gunichar letter = g_utf8_get_char(at);
      if (g_unichar_isalnum(letter) || g_unichar_ismark(letter))
        g_string_append_unichar(stem, letter);
      else if (stem->len > 0 && stem->str[stem->len - 1] != '-')
        g_string_append_c(stem, '-');
    }
    if (stem->len > 0 && stem->str[stem->len - 1] == '-')
      g_string_truncate(stem, stem->len - 1);
    names[row] = g_strconcat(stem->len > 0 ? stem->str : "person", ".ics", NULL);
    for (guint copy = 2; !g_hash_table_add(taken, table_key(names[row])); copy++) {
      g_free(names[row]);
      names[row] = g_strdup_printf("%s-%u.ics", stem->len > 0 ? stem->str : "person", copy);
    }
  }
  return names;
}

static void note_losses(const Roster *roster, GPtrArray *losses) {
  if (roster->rules->len > 0)
    g_ptr_array_add(losses, g_strdup(_("A calendar holds the shifts, but not the rules.")));
}

static GBytes *write_team(Document *const *documents, guint n_documents, GPtrArray *losses,
                          GError **error) {
  note_losses(roster_of(documents[0]), losses);
  return roster_calendar_write(roster_of(documents[0]), HN_NO_INDEX, error);
}

static gboolean add_to_archive(Zip *zip, const char *name, GBytes *bytes, GError **error) {
  gboolean done = zip_add(zip, name, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
  if (!done)
    g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_INVALID, _("“%s” could not be packed."), name);
  return done;
}

static GBytes *write_each(Document *const *documents, guint n_documents, GPtrArray *losses,
                          GError **error) {
  const Roster *roster = roster_of(documents[0]);
  g_auto(GStrv) names = roster_calendar_names(roster);
  Zip *zip = zip_begin(NULL);
  gboolean done = TRUE;
  for (guint row = 0; done && names[row] != NULL; row++) {
    g_autoptr(GBytes) calendar = roster_calendar_write(roster, row, error);
    done = calendar != NULL && add_to_archive(zip, names[row], calendar, error);
  }
  g_autoptr(GBytes) archive = zip_end(zip);
  note_losses(roster, losses);
  return done ? g_steal_pointer(&archive) : NULL;
}

const Format roster_ics_format = {
    .id = "roster-ics",
    .name = N_("Calendar of everyone’s shifts"),
    .extensions = "ics",
    .write = write_team,
};

const Format roster_ics_zip_format = {
    .id = "roster-ics-zip",
    .name = N_("Archive of a calendar for each person"),
    .extensions = "zip",
    .write = write_each,
};
