#include "puzzles/roster/formats/json-record.h"

#include "puzzles/io/json-print.h"
#include "puzzles/roster/document/record-private.h"

#define RECORD_VERSION 1
#define MOST_DAYS_ON_RECORD 40000 /* from a person's first to their last: over a century */
#define LATEST_MINUTE (3 * ROSTER_DAY_MINUTES)

static const char *const cause_words[] = {"hand",  "swap",   "repair", "solve",
                                          "leave", "set-up", NULL};

const char *roster_cause_word(RosterCause cause) { return cause_words[cause]; }

char *roster_iso_time(gint64 time) {
  g_autoptr(GDateTime) moment = time != 0 ? g_date_time_new_from_unix_utc(time) : NULL;
  return moment != NULL ? g_date_time_format(moment, "%Y-%m-%dT%H:%M:%SZ") : NULL;
}

/* Writing */

static void put_time(json_t *object, gint64 time) {
  g_autofree char *text = roster_iso_time(time);
  json_put_text(object, "time", text);
}

/* A date; or in a roster that has none, the record's own number. */
static void put_day(json_t *object, const char *name, const Roster *roster, gint day) {
  if (!roster_goes_by_dates(roster)) {
    json_put(object, name, json_integer(day));
    return;
  }
  GDate date = roster_date(roster, record_column_of_day(roster, day));
  g_autofree char *text = roster_iso_date(&date);
  json_put_text(object, name, text);
}

/* The file lists each entry once, and gives its place in that list wherever it is used. */
typedef struct {
  json_t *list;
  GHashTable *places; /* counted from 1 */
} EntryList;

static void write_entry(json_t *object, const RosterEntry *entry) {
  json_put_text(object, "is", entry->code);
  if (entry->away)
    json_put(object, "away", json_true());
  json_t *spells = entry->n_spells > 0 ? json_put(object, "spells", json_array()) : NULL;
  for (guint i = 0; i < entry->n_spells; i++) {
    json_t *spell = json_add(spells, json_object());
    json_put_text(spell, "name", entry->spells[i].name);
    if (entry->spells[i].from != ROSTER_NO_TIME) {
      json_put(spell, "from", json_integer(entry->spells[i].from));
      json_put(spell, "to", json_integer(entry->spells[i].to));
    }
    json_put_text(spell, "detail", entry->spells[i].detail);
    if (entry->spells[i].is_leave)
      json_put(spell, "leave", json_true());
  }
}

static json_t *entry_number(EntryList *entries, const RosterEntry *entry) {
  if (!g_hash_table_contains(entries->places, entry)) {
    write_entry(json_add(entries->list, json_object()), entry);
    g_hash_table_insert(entries->places, (gpointer)entry,
                        GSIZE_TO_POINTER(json_array_size(entries->list)));
  }
  return json_integer(GPOINTER_TO_UINT(g_hash_table_lookup(entries->places, entry)) - 1);
}

static void write_person(json_t *object, const Roster *roster, const RecordPerson *person,
                         EntryList *entries) {
  json_put_text(object, "person", person->id);
  if (roster_row_of_id(roster, person->id) == HN_NO_INDEX)
    json_put_text(object, "name", person->name);
  json_put_text(object, "first_id", person->first_id);
  if (person->days->len == 0)
    return;
  put_day(object, "from", roster, person->first_day);
  json_t *days = json_put(object, "days", json_array());
  for (guint i = 0; i < person->days->len; i++)
    json_add(days, entry_number(entries, person->days->pdata[i]));
}

static void write_amendment(json_t *object, const Roster *roster, const RosterAmendment *amendment,
                            EntryList *entries) {
  json_put_text(object, "person", roster_amendment_id(roster, amendment));
  put_day(object, "day", roster, amendment->day);
  json_put(object, "was", entry_number(entries, amendment->before));
  json_put(object, "is", entry_number(entries, amendment->after));
  json_put_text(object, "by", cause_words[amendment->cause]);
  put_time(object, amendment->time);
  json_put_text(object, "note", amendment->note);
}

static void write_versions(json_t *root, const Roster *roster) {
  const RosterRecord *record = roster->record;
  json_t *issues = json_put(root, "issues", json_array());
  for (guint version = 1; version <= roster_latest_version(roster); version++) {
    const RosterIssue *issue = roster_issue_of(roster, version);
    json_t *object = json_add(issues, json_object());
    put_time(object, issue->time);
    json_put(object, "after_changes", json_integer(issue->n_amendments));
    json_put_text(object, "note", issue->note);
  }
  g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
  EntryList entries = {json_put(root, "entries", json_array()), places};
  json_t *people = json_put(root, "recorded", json_array());
  for (guint place = 0; place < record->people->len; place++)
    write_person(json_add(people, json_object()), roster, record_person(record, place), &entries);
  json_t *changes = json_put(root, "changes", json_array());
  for (guint i = 0; i < record->amendments->len; i++)
    write_amendment(json_add(changes, json_object()), roster, roster_amendment(roster, i),
                    &entries);
}

static void write_notes(json_t *notes, const Roster *roster) {
  for (guint place = 0; place < roster->record->people->len; place++) {
    const RecordPerson *person = record_person(roster->record, place);
    for (guint i = 0; i < person->notes->len; i++) {
      const RecordNote *note = &g_array_index(person->notes, RecordNote, i);
      json_t *object = json_add(notes, json_object());
      json_put_text(object, "person", person->id);
      put_day(object, "day", roster, note->day);
      json_put_text(object, "note", note->text);
    }
  }
}

void write_record(json_t *root, const Roster *roster) {
  /* A day by the hour is no one cell, which could say what it was before a repair. */
  gboolean has_versions = roster_latest_version(roster) > 0 ||
                          (roster_has_days(roster) && roster_count_amendments(roster) > 0);
  if (has_versions || roster_has_cell_notes(roster))
    json_put(root, "record_version", json_integer(RECORD_VERSION));
  if (has_versions)
    write_versions(root, roster);
  if (roster_has_cell_notes(roster))
    write_notes(json_put(root, "notes", json_array()), roster);
}

/* Reading */

static gint64 read_time(Reader *reader, json_t *node) {
  const char *text = fields_text(&reader->fields, node);
  g_autoptr(GDateTime) moment = text != NULL ? g_date_time_new_from_iso8601(text, NULL) : NULL;
  if (text != NULL &&
      (moment == NULL || g_date_time_to_unix(moment) <= 0 || g_date_time_get_year(moment) > 2999))
    INVALID(reader, _("“%s” should be a time such as 2027-03-01T09:30:00Z."), "time");
  return moment != NULL ? g_date_time_to_unix(moment) : 0;
}

static gint read_day(Reader *reader, json_t *object, const char *name) {
  json_t *node = fields_needed(&reader->fields, object, name);
  GDate date;
  if (!roster_goes_by_dates(reader->roster))
    return (gint)fields_number(&reader->fields, node, 0, 2LL * ROSTER_MAX_QUARTERS, 0);
  return reader_date(reader, node, &date) ? (gint)g_date_get_julian(&date) : 0;
}

static void read_spell(Reader *reader, json_t *object, RosterEntry *entry) {
  Fields *fields = &reader->fields;
  RosterEntrySpell spell = {(char *)fields_text(fields, fields_needed(fields, object, "name"))};
  spell.from = (gint)fields_number(fields, reader_member(reader, object, "from"), 0, LATEST_MINUTE,
                                   ROSTER_NO_TIME);
  spell.to = spell.from == ROSTER_NO_TIME
                 ? ROSTER_NO_TIME
                 : (gint)fields_number(fields, fields_needed(fields, object, "to"), spell.from,
                                       LATEST_MINUTE, 0);
  if (roster_has_days(reader->roster) && spell.from != ROSTER_NO_TIME)
    spell.detail = (char *)reader_text(reader, object, "detail");
  spell.is_leave = fields_flag(fields, reader_member(reader, object, "leave"));
  fields_finish(fields, object);
  if (fields->error == NULL && spell.name != NULL)
    roster_entry_add_spell(entry, &spell);
}

static void read_entry(Reader *reader, json_t *object) {
  Fields *fields = &reader->fields;
  const char *code = reader_text(reader, object, "is");
  RosterEntry *entry =
      roster_entry_new(code, fields_flag(fields, reader_member(reader, object, "away")));
  json_t *spells =
      code != NULL ? fields_array(fields, reader_member(reader, object, "spells")) : NULL;
  if (fields_length(fields, spells) > ROSTER_MAX_STRETCHES)
    INVALID(reader, _("“%s” can have at most %u items."), "spells", ROSTER_MAX_STRETCHES);
  for (guint i = 0; i < fields_length(fields, spells); i++)
    read_spell(reader, fields_object(fields, json_array_get(spells, i)), entry);
  g_ptr_array_add(reader->entries, (gpointer)record_keep_entry(reader->roster->record, entry));
  roster_entry_unref(entry);
}

static const RosterEntry *read_entry_number(Reader *reader, json_t *node) {
  gint64 number = fields_number(&reader->fields, node, 0, (gint64)reader->entries->len - 1, -1);
  return number >= 0 && reader->fields.error == NULL ? reader->entries->pdata[number]
                                                     : reader->roster->record->empty;
}

/* Their place in the record, or HN_NO_INDEX after an error. Only "recorded" can bring in someone
 * who is not in the roster. */
static guint read_who(Reader *reader, json_t *object, gboolean is_introduction) {
  Roster *roster = reader->roster;
  const char *name = is_introduction ? reader_text(reader, object, "name") : NULL;
  const char *id = fields_text(&reader->fields, fields_needed(&reader->fields, object, "person"));
  if (id == NULL || reader->fields.error != NULL)
    return HN_NO_INDEX;
  guint place = record_find_person(roster->record, id), row = roster_row_of_id(roster, id);
  if (place != HN_NO_INDEX && is_introduction)
    INVALID(reader, _("The ID “%s” is empty or is used twice."), id);
  else if (place != HN_NO_INDEX)
    return place;
  else if (roster->record->people->len >= ROSTER_MAX_ON_RECORD)
    INVALID(reader, _("“%s” can have at most %u items."), "recorded", ROSTER_MAX_ON_RECORD);
  else if (row != HN_NO_INDEX)
    return record_add_person(roster->record, id, roster_person(roster, row)->name);
  else if (is_introduction)
    return record_add_person(roster->record, id, name != NULL ? name : id);
  else
    INVALID(reader, _("There is nobody called “%s”."), id);
  return HN_NO_INDEX;
}

static void read_person(Reader *reader, json_t *object) {
  Fields *fields = &reader->fields;
  RosterRecord *record = reader->roster->record;
  guint place = read_who(reader, object, TRUE);
  if (place == HN_NO_INDEX)
    return;
  record_person(record, place)->first_id = g_strdup(reader_text(reader, object, "first_id"));
  json_t *days = fields_array(fields, reader_member(reader, object, "days"));
  gint first = days != NULL ? read_day(reader, object, "from") : 0;
  if (days != NULL && ABS(first - record_first_day(reader->roster)) > MOST_DAYS_ON_RECORD)
    INVALID(reader, "%s", _("These days are too far from the roster’s own."));
  for (guint i = 0; i < fields_length(fields, days); i++)
    record_set_day(record, place, first + (gint)i,
                   read_entry_number(reader, json_array_get(days, i)));
}

static void read_amendment(Reader *reader, json_t *object) {
  Fields *fields = &reader->fields;
  RosterAmendment amendment = {read_who(reader, object, FALSE)};
  amendment.day = read_day(reader, object, "day");
  amendment.before = read_entry_number(reader, fields_needed(fields, object, "was"));
  amendment.after = read_entry_number(reader, fields_needed(fields, object, "is"));
  amendment.cause = fields_word(fields, reader_member(reader, object, "by"), cause_words, 0);
  amendment.time = read_time(reader, reader_member(reader, object, "time"));
  amendment.note = (char *)reader_text(reader, object, "note");
  if (fields->error == NULL)
    record_add_amendment(reader->roster->record, amendment);
}

static void read_issue(Reader *reader, json_t *object) {
  Fields *fields = &reader->fields;
  const Roster *roster = reader->roster;
  guint latest = roster_latest_version(roster);
  guint least = latest > 0 ? roster_issue_of(roster, latest)->n_amendments : 0;
  if (latest == ROSTER_MAX_ISSUES)
    fields_fail(fields, SOURCE_ERROR_TOO_LARGE, ROSTER_TOO_MANY_ISSUES);
  RosterIssue issue = {read_time(reader, fields_needed(fields, object, "time"))};
  issue.n_amendments = (guint)fields_number(fields, fields_needed(fields, object, "after_changes"),
                                            least, roster_count_amendments(roster), least);
  issue.note = g_strdup(reader_text(reader, object, "note"));
  g_array_append_val(roster->record->issues, issue);
}

static void read_note(Reader *reader, json_t *object) {
  guint place = read_who(reader, object, FALSE);
  gint day = read_day(reader, object, "day");
  const char *text = fields_text(&reader->fields, fields_needed(&reader->fields, object, "note"));
  if (reader->fields.error == NULL)
    record_set_note(reader->roster->record, place, day, text);
}

static void read_versions(Reader *reader, json_t *root) {
  g_autoptr(GPtrArray) entries = g_ptr_array_new();
  if (!roster_goes_by_dates(reader->roster))
    INVALID(reader, "%s", _("Only a roster with a column for each date can be issued."));
  if (roster_count_amendments(reader->roster) > 0)
    INVALID(reader, "%s", _("In a roster that has been issued, a cell cannot have “was”."));
  reader->entries = entries;
  reader_list(reader, root, "entries", read_entry);
  reader_list(reader, root, "recorded", read_person);
  reader_list(reader, root, "changes", read_amendment);
  reader_list(reader, root, "issues", read_issue);
  reader->entries = NULL;
}

void reader_record(Reader *reader, json_t *root) {
  Fields *fields = &reader->fields;
  gint64 version = fields_number(fields, reader_member(reader, root, "record_version"), 1, G_MAXINT,
                                 RECORD_VERSION);
  if (version > RECORD_VERSION)
    fields_fail(
        fields, SOURCE_ERROR_UNSUPPORTED,
        _("The file is in version %d of its format, and this Hence reads up to version %d."),
        (int)version, RECORD_VERSION);
  if (fields_length(fields, fields_array(fields, reader_member(reader, root, "issues"))) > 0 ||
      (roster_has_days(reader->roster) && reader_member(reader, root, "changes") != NULL))
    read_versions(reader, root);
  reader_list(reader, root, "notes", read_note);
}
