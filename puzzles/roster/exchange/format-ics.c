/* Times are written in UTC, so that no reader needs to know the zone to get a night right when the
 * clocks change during it. A roster without a zone gets floating times. */
#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/roster/document/record-private.h"
#include "puzzles/roster/document/sites.h"
#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/exchange/lost-shifts.h"
#include "puzzles/roster/exchange/spells.h"
#include "puzzles/roster/exchange/table.h"
#include "puzzles/roster/exchange/zip.h"

#include <glib/gi18n.h>
#include <libical/ical.h>

#define MAX_NAME_LETTERS 48
#define SEQUENCE_EPOCH 1700000000

/* A calendar must have at least one component, even for someone who has no shifts. */
static const char universal_time[] = "BEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD\r\n"
                                     "DTSTART:19700101T000000\r\nTZOFFSETFROM:+0000\r\n"
                                     "TZOFFSETTO:+0000\r\nEND:STANDARD\r\nEND:VTIMEZONE\r\n";

/* libical escapes and folds each line of users' text once, as making a component of every event
 * would take most of the time. */
typedef struct {
  const Roster *roster;
  gboolean named;     /* it is everyone's, so events say whose they are */
  gboolean for_staff; /* it leaves out the shifts that are leave */
  HnDomain hidden;    /* those shifts */
  GString *out;
  char *common; /* the lines that all events have */
  gint64 now;   /* in seconds since 1970 */
} Calendar;

/* One person's part of it. */
typedef struct {
  const Calendar *calendar;
  const char *id, *name;
  char *hash;            /* of the event IDs */
  GHashTable *summaries; /* their lines, under a turn's shift and post */
} Diary;

static void diary_clear(Diary *diary) {
  g_free(diary->hash);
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

/* A calendar's text may have no control characters but line breaks (RFC 5545, 3.3.11), and servers
 * that keep it in XML refuse U+FFFE and U+FFFF. Each becomes a space. */
static GString *append_text(GString *out, const char *name, const char *text) {
  g_autoptr(GString) clean = g_string_new(NULL);
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);
    gboolean is_barred = (g_unichar_iscntrl(letter) && letter != '\n') || (letter | 1) == 0xffff;
    g_string_append_unichar(clean, is_barred ? ' ' : letter);
  }
  icalproperty *property = icalproperty_new(icalproperty_string_to_kind(name));
  gboolean is_extra = icalproperty_isa(property) == ICAL_X_PROPERTY;
  if (is_extra)
    icalproperty_set_x_name(property, name);
  /* In those, libical does not escape commas, and then reads them back as a list. */
  gboolean needs_escapes = is_extra && strpbrk(clean->str, ",;") != NULL;
  static const char *const escapes[][2] = {
      {"\\", "\\\\"}, {",", "\\,"}, {";", "\\;"}, {"\n", "\\n"}};
  for (guint i = 0; i < G_N_ELEMENTS(escapes) && needs_escapes; i++)
    g_string_replace(clean, escapes[i][0], escapes[i][1], 0);
  icalproperty_set_value(property,
                         (needs_escapes ? icalvalue_new_x : icalvalue_new_text)(clean->str));
  return append_property(out, property);
}

/* Has someone who now has another ID been issued events under this one? */
static gboolean was_anothers(const Roster *roster, const char *id) {
  for (guint place = 0; place < roster->record->people->len; place++) {
    const RecordPerson *person = record_person(roster->record, place);
    if (g_strcmp0(person->first_id, id) == 0 && !g_str_equal(person->id, id))
      return TRUE;
  }
  return FALSE;
}

/* The same person and day give the same ID, whichever shift it is, wherever the period starts and
 * whatever the roster has been renamed to. */
static char *person_hash(const Roster *roster, const char *id) {
  const char *own = roster->identity != NULL ? roster->identity : roster_first_title(roster);
  const char *first = roster_first_id(roster, id);
  gboolean is_reused = g_str_equal(first, id) && was_anothers(roster, id);
  g_autofree char *key = g_strjoin("\n", own, first, is_reused ? "2" : NULL, NULL);
  return g_compute_checksum_for_string(G_CHECKSUM_SHA256, key, -1);
}

static char *common_lines(const Roster *roster, gint64 now) {
  GString *lines = g_string_new(NULL);
  append_property(lines, icalproperty_new_dtstamp(icaltime_from_timet_with_zone(
                             now, FALSE, icaltimezone_get_utc_timezone())));
  if (roster->document.title != NULL && !roster_has_days(roster))
    append_text(lines, "DESCRIPTION", roster->document.title);
  return g_string_free(lines, FALSE);
}

static char *title_of(const Diary *diary, const char *shift) {
  /* Translators: a calendar event, with a person's name and their shift. */
  return diary->calendar->named ? g_strdup_printf(_("%s: %s"), diary->name, shift)
                                : g_strdup(shift);
}

/* By these, Hence reads its own calendars back exactly. */
static void append_owner(GString *out, const char *id, const char *name) {
  append_text(append_text(out, "X-HENCE-PERSON", name), "X-HENCE-ID", id);
}

/* With the site, if the post has one. */
static const char *summary_lines(Diary *diary, RosterTurn turn) {
  const Roster *roster = diary->calendar->roster;
  gpointer key = GUINT_TO_POINTER(turn.post * HN_MAX_VALUES + turn.shift);
  if (g_hash_table_contains(diary->summaries, key))
    return g_hash_table_lookup(diary->summaries, key);
  g_autofree char *title = title_of(diary, roster_name_of(roster, &(RosterDuty){1, {turn}}));
  GString *lines = append_text(g_string_new(NULL), "SUMMARY", title);
  if (turn.post != ROSTER_NO_POST && roster_post(roster, turn.post)->site != NULL)
    append_text(lines, "LOCATION", roster_post(roster, turn.post)->site);
  if (!diary->calendar->for_staff) {
    append_owner(lines, diary->id, diary->name);
    append_text(lines, "X-HENCE-DUTY", roster_code_of(roster, &(RosterDuty){1, {turn}}));
  }
  char *text = g_string_free(lines, FALSE);
  g_hash_table_insert(diary->summaries, key, text);
  return text;
}

static void append_moment(const Calendar *calendar, const char *name, gint64 seconds) {
  struct tm time;
  char line[64];
  gmtime_r(&(time_t){seconds}, &time);
  g_snprintf(line, sizeof line, "%s:%08dT%06d%s\r\n", name,
             (time.tm_year + 1900) * 10000 + (time.tm_mon + 1) * 100 + time.tm_mday,
             time.tm_hour * 10000 + time.tm_min * 100 + time.tm_sec,
             calendar->roster->time_zone != NULL ? "Z" : "");
  g_string_append(calendar->out, line);
}

static void append_day(const Calendar *calendar, const char *name, guint column) {
  GDate date = roster_date(calendar->roster, (gint)column);
  g_string_append_printf(calendar->out, "%s;VALUE=DATE:%04u%02u%02u\r\n", name,
                         g_date_get_year(&date), g_date_get_month(&date), g_date_get_day(&date));
}

/* `nth` tells apart the events of one date. An update needs a higher sequence number, so that goes
 * up with the time, and with each change of the day in case two files are made within a second. */
static void add_event(const Diary *diary, const RosterSpell *spell, guint nth, guint n_changes,
                      const char *lines) {
  const Calendar *calendar = diary->calendar;
  GDate date = roster_date(calendar->roster, (gint)spell->column);
  g_autofree char *day = roster_iso_date(&date);
  gint64 sequence = MAX(calendar->now - SEQUENCE_EPOCH, 0) + n_changes;
  g_string_append_printf(calendar->out, "BEGIN:VEVENT\r\nUID:%s-%u-%.20s@hence\r\nSEQUENCE:%d\r\n",
                         day, nth, diary->hash, (int)MIN(sequence, G_MAXINT));
  g_string_append(calendar->out, calendar->common);
  g_string_append(calendar->out, lines);
  if (spell->timed) {
    append_moment(calendar, "DTSTART", spell->start);
    append_moment(calendar, "DTEND", spell->end);
  } else {
    append_day(calendar, "DTSTART", spell->column);
    append_day(calendar, "DTEND", spell->column + 1);
  }
  g_string_append(calendar->out, "END:VEVENT\r\n");
}

/* Some programs show a cancelled event like any other, so its title says so too. */
static void cancel_event(const Diary *diary, guint column, guint nth, const LostShifts *lost) {
  const RosterEntrySpell *was = lost->spells[nth];
  RosterSpell spell = {column};
  if (was->from != ROSTER_NO_TIME)
    roster_spell_set_times(diary->calendar->roster, &spell, was->from, was->to);
  g_autofree char *title = title_of(diary, was->name);
  /* Translators: %s is the title of a calendar event. */
  g_autofree char *summary = g_strdup_printf(_("Cancelled: %s"), title);
  g_autoptr(GString) lines = append_text(g_string_new("STATUS:CANCELLED\r\n"), "SUMMARY", summary);
  add_event(diary, &spell, nth, lost->n_changes, lines->str);
}

/* Returns how many events it adds. */
static guint add_spells(Diary *diary, const GArray *spells, guint n_changes) {
  guint count = 0;
  for (guint i = 0; i < spells->len; i++) {
    const RosterSpell *spell = &g_array_index(spells, RosterSpell, i);
    if (!hn_domain_has(diary->calendar->hidden, spell->turn.shift))
      add_event(diary, spell, count++, n_changes, summary_lines(diary, spell->turn));
  }
  return count;
}

/* By the hour a whole shift is one event, whose description has its activities and its breaks. */
static char *shift_lines(const Diary *diary, guint row, const HnValue *line, RosterRange shift) {
  const Roster *roster = diary->calendar->roster;
  g_autofree char *roles = roster_shift_text(roster, row, line, shift, ROSTER_SAY_ROLES);
  g_autofree char *detail = roster_shift_text(roster, row, line, shift, ROSTER_SAY_DETAIL);
  g_autofree char *code = roster_shift_text(roster, row, line, shift, ROSTER_SAY_FULL);
  HnValue activity = roster_shift_activity(roster, row, line, shift);
  g_autofree char *title =
      title_of(diary, *roles != '\0' ? roles : roster_shift(roster, activity)->name);
  g_autofree char *description = g_strstrip(g_strjoin("\n", detail, roster->document.title, NULL));
  GString *lines = append_text(g_string_new(NULL), "SUMMARY", title);
  if (*description != '\0')
    append_text(lines, "DESCRIPTION", description);
  const char *site =
      roster_site_of_post(roster, roster_duty(roster, row, line[shift.first])->turns[0].post);
  if (site != NULL)
    append_text(lines, "LOCATION", site);
  if (!diary->calendar->for_staff) {
    append_owner(lines, diary->id, diary->name);
    append_text(lines, "X-HENCE-DUTY", code);
  }
  return g_string_free(lines, FALSE);
}

/* Returns how many events it adds for the entry at a column. */
static guint add_entry(Diary *diary, guint row, const HnValue *line, guint column,
                       guint n_changes) {
  const Roster *roster = diary->calendar->roster;
  if (!roster_has_days(roster)) {
    g_autoptr(GArray) own = roster_spells_of_cell(roster, row, column, line[column]);
    return add_spells(diary, own, n_changes);
  }
  g_autoptr(GArray) shifts = roster_workday_shifts(roster, line, column / ROSTER_MAX_QUARTERS);
  for (guint nth = 0; nth < shifts->len; nth++) {
    RosterRange shift = g_array_index(shifts, RosterRange, nth);
    RosterSpell spell = {column};
    gint from = roster_clock_of(roster, shift.first);
    roster_spell_set_times(roster, &spell, from,
                           from + (shift.end - shift.first) * ROSTER_QUARTER_MINUTES);
    g_autofree char *lines = shift_lines(diary, row, line, shift);
    add_event(diary, &spell, nth, n_changes, lines);
  }
  return shifts->len;
}

/* `row` is HN_NO_INDEX for someone who has been removed. */
static void add_person(const Calendar *calendar, guint row, const char *id, const char *name) {
  const Roster *roster = calendar->roster;
  g_auto(Diary) diary = {calendar, id, name, person_hash(roster, id),
                         g_hash_table_new_full(NULL, NULL, NULL, g_free)};
  g_autofree HnValue *values =
      roster_line_of_marks(roster, row != HN_NO_INDEX ? roster->document.marks : NULL, row);
  if (roster_is_one_day(roster)) {
    g_autoptr(GArray) spells = roster_spells_of_row(roster, row, values);
    add_spells(&diary, spells, roster_count_amendments(roster));
    return;
  }
  g_autofree LostShifts *lost = lost_shifts_of(roster, id, calendar->for_staff);
  EACH_ENTRY_COLUMN (roster, column) {
    guint nth = add_entry(&diary, row, values, column, lost[column].n_changes);
    for (; nth < lost[column].n_spells; nth++)
      cancel_event(&diary, column, nth, &lost[column]);
  }
}

static void add_everyone(const Calendar *calendar) {
  const Roster *roster = calendar->roster;
  for (guint row = 0; row < roster->document.rows; row++)
    add_person(calendar, row, roster_person(roster, row)->id, roster_person(roster, row)->name);
  for (guint place = 0; place < roster->record->people->len; place++) {
    const RecordPerson *person = record_person(roster->record, place);
    if (roster_goes_by_dates(roster) && roster_row_of_id(roster, person->id) == HN_NO_INDEX)
      add_person(calendar, HN_NO_INDEX, person->id, person->name);
  }
}

static GBytes *write_calendar(const Roster *roster, guint row, gboolean for_staff) {
  gint64 now = g_get_real_time() / G_USEC_PER_SEC;
  g_autofree char *common = common_lines(roster, now);
  GString *out = g_string_new("BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Hence//Hence//EN\r\n");
  Calendar calendar = {roster, row == HN_NO_INDEX, for_staff, 0, out, common, now};
  EACH_SHIFT (roster, shift)
    if (for_staff && roster_shift_is_leave(roster_shift(roster, shift)))
      calendar.hidden |= hn_domain_of(shift);
  if (roster->time_zone != NULL && strchr(roster->time_zone, '/') != NULL)
    append_text(out, "X-WR-TIMEZONE", roster->time_zone);
  if (row != HN_NO_INDEX && !for_staff)
    append_owner(out, roster_person(roster, row)->id, roster_person(roster, row)->name);
  gsize empty = out->len;
  if (row == HN_NO_INDEX)
    add_everyone(&calendar);
  else
    add_person(&calendar, row, roster_person(roster, row)->id, roster_person(roster, row)->name);
  if (out->len == empty)
    g_string_append(out, universal_time);
  return g_string_free_to_bytes(g_string_append(out, "END:VCALENDAR\r\n"));
}

GBytes *roster_calendar_write(const Roster *roster, guint row, GError **error) {
  if (roster->shape != ROSTER_ROTATING)
    return write_calendar(roster, row, FALSE);
  g_set_error_literal(error, SOURCE_ERROR, SOURCE_ERROR_UNSUPPORTED,
                      _("A rotating roster has no dates to put in a calendar."));
  return NULL;
}

GBytes *roster_calendar_for_staff(const Roster *roster, guint row) {
  g_assert(roster_goes_by_dates(roster) && row < roster->document.rows);
  return write_calendar(roster, row, TRUE);
}

/* Windows takes these for devices, whatever the extension. */
static gboolean is_device_name(const char *stem) {
  return g_regex_match_simple("^(con|prn|aux|nul|(com|lpt)[0-9¹²³])$", stem, G_REGEX_CASELESS, 0);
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
    if (is_device_name(stem->str))
      g_string_append_c(stem, '-');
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
