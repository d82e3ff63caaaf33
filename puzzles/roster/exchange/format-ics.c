/* Times are written in UTC, so that no reader needs to know the zone to get a night right when the
 * clocks change during it. A roster without a zone gets floating times. */
#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/roster/exchange/spells.h"
#include "puzzles/roster/exchange/table.h"
#include "puzzles/roster/exchange/zip.h"

#include <glib/gi18n.h>
#include <libical/ical.h>

#define MAX_NAME_LETTERS 48
#define SEQUENCE_EPOCH 1700000000

/* What one person's events have in common. libical escapes and folds each line of users' text once,
 * as making a component of every event would take most of the time. */
typedef struct {
  const Roster *roster;
  guint row;
  gboolean named;
  GString *out;
  char *hash;            /* of the event IDs */
  char *common;          /* the lines that all events have */
  GHashTable *summaries; /* their lines, under a turn's shift and post */
} Diary;

static void diary_clear(Diary *diary) {
  g_free(diary->hash);
  g_free(diary->common);
  g_hash_table_unref(diary->summaries);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Diary, diary_clear)

/* Takes `property`. */
static GString *append_property(GString *out, icalproperty *property) {
  char *line = icalproperty_as_ical_string_r(property);
  g_string_append(out, line);
  icalmemory_free_buffer(line);
  icalproperty_free(property);
  return out;
}

/* The same person and day give the same ID, whichever shift it is, wherever the period starts and
 * whatever the roster has been renamed to. */
static char *person_hash(const Roster *roster, guint row) {
  g_autofree char *key =
      g_strjoin("\n", roster_first_title(roster), roster_person(roster, row)->id, NULL);
  return g_compute_checksum_for_string(G_CHECKSUM_SHA256, key, -1);
}

static char *common_lines(const Roster *roster) {
  gint64 now = g_get_real_time() / G_USEC_PER_SEC;
  GString *lines = g_string_new(NULL);
  append_property(lines, icalproperty_new_dtstamp(icaltime_from_timet_with_zone(
                             now, FALSE, icaltimezone_get_utc_timezone())));
  /* Calendars replace an event only with one whose sequence number is higher. */
  append_property(lines, icalproperty_new_sequence((int)MAX((now - SEQUENCE_EPOCH) / 60, 0)));
  if (roster->document.title != NULL)
    append_property(lines, icalproperty_new_description(roster->document.title));
  return g_string_free(lines, FALSE);
}

/* With the site, if the post has one. */
static const char *summary_line(Diary *diary, RosterTurn turn) {
  gpointer key = GUINT_TO_POINTER(turn.post * HN_MAX_VALUES + turn.shift);
  if (g_hash_table_contains(diary->summaries, key))
    return g_hash_table_lookup(diary->summaries, key);
  const char *shift = roster_name_of(diary->roster, &(RosterDuty){1, {turn}});
  g_autofree char *both =
      /* Translators: a calendar event, with a person's name and their shift. */
      g_strdup_printf(_("%s: %s"), roster_person(diary->roster, diary->row)->name, shift);
  GString *line =
      append_property(g_string_new(NULL), icalproperty_new_summary(diary->named ? both : shift));
  guint post = turn.post;
  if (post != ROSTER_NO_POST && roster_post(diary->roster, post)->site != NULL)
    append_property(line, icalproperty_new_location(roster_post(diary->roster, post)->site));
  char *text = g_string_free(line, FALSE);
  g_hash_table_insert(diary->summaries, key, text);
  return text;
}

static void append_moment(Diary *diary, const char *name, gint64 seconds) {
  struct tm time;
  char line[64];
  gmtime_r(&(time_t){seconds}, &time);
  g_snprintf(line, sizeof line, "%s:%08dT%06d%s\r\n", name,
             (time.tm_year + 1900) * 10000 + (time.tm_mon + 1) * 100 + time.tm_mday,
             time.tm_hour * 10000 + time.tm_min * 100 + time.tm_sec,
             diary->roster->time_zone != NULL ? "Z" : "");
  g_string_append(diary->out, line);
}

static void append_day(Diary *diary, const char *name, guint column) {
  GDate date = roster_date(diary->roster, (gint)column);
  g_string_append_printf(diary->out, "%s;VALUE=DATE:%04u%02u%02u\r\n", name, g_date_get_year(&date),
                         g_date_get_month(&date), g_date_get_day(&date));
}

/* `nth` tells apart the events of one date. */
static void add_event(Diary *diary, const RosterSpell *spell, guint nth, gboolean cancelled) {
  const Roster *roster = diary->roster;
  GDate date = roster_date(roster, (gint)spell->column);
  g_autofree char *day = roster_iso_date(&date);
  g_string_append_printf(diary->out, "BEGIN:VEVENT\r\nUID:%s-%u-%.20s@hence\r\n", day, nth,
                         diary->hash);
  g_string_append(diary->out, diary->common);
  g_string_append(diary->out, summary_line(diary, spell->turn));
  if (spell->timed) {
    append_moment(diary, "DTSTART", spell->start);
    append_moment(diary, "DTEND", spell->end);
  } else {
    append_day(diary, "DTSTART", spell->column);
    append_day(diary, "DTEND", spell->column + 1);
  }
  g_string_append(diary->out, cancelled ? "STATUS:CANCELLED\r\nEND:VEVENT\r\n" : "END:VEVENT\r\n");
}

static void add_date(Diary *diary, guint column, HnValue value) {
  const Roster *roster = diary->roster;
  g_autoptr(GArray) spells = roster_spells_of_cell(roster, diary->row, column, value);
  for (guint nth = 0; nth < spells->len; nth++)
    add_event(diary, &g_array_index(spells, RosterSpell, nth), nth, FALSE);
  /* What a repair took away is sent as cancelled, or it would stay in the calendar. */
  g_autoptr(GArray) before = roster_spells_of_cell(roster, diary->row, column,
                                                   roster_original(roster, diary->row, column));
  for (guint nth = spells->len; nth < before->len; nth++)
    add_event(diary, &g_array_index(before, RosterSpell, nth), nth, TRUE);
}

static void add_events(GString *out, const Roster *roster, guint row, gboolean named) {
  g_auto(Diary) diary = {roster,
                         row,
                         named,
                         out,
                         person_hash(roster, row),
                         common_lines(roster),
                         g_hash_table_new_full(NULL, NULL, NULL, g_free)};
  guint columns = roster->document.columns;
  g_autofree HnValue *values = g_new(HnValue, columns);
  for (guint column = 0; column < columns; column++)
    values[column] = roster_marked_value(roster, row, column);
  if (roster->shape == ROSTER_DAY) {
    g_autoptr(GArray) spells = roster_spells_of_row(roster, row, values);
    for (guint nth = 0; nth < spells->len; nth++)
      add_event(&diary, &g_array_index(spells, RosterSpell, nth), nth, FALSE);
  } else {
    for (guint column = 0; column < columns; column++)
      add_date(&diary, column, values[column]);
  }
}

GBytes *roster_calendar_write(const Roster *roster, guint row, GError **error) {
  if (roster->shape == ROSTER_ROTATING) {
    g_set_error_literal(error, SOURCE_ERROR, SOURCE_ERROR_UNSUPPORTED,
                        _("A rotating roster has no dates to put in a calendar."));
    return NULL;
  }
  GString *out = g_string_new("BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Hence//Hence//EN\r\n");
  for (guint person = 0; person < roster->document.rows; person++)
    if (row == HN_NO_INDEX || person == row)
      add_events(out, roster, person, row == HN_NO_INDEX);
  return g_string_free_to_bytes(g_string_append(out, "END:VCALENDAR\r\n"));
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
