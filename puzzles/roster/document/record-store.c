/* How a roster's record is kept, and how it follows edits of the roster. */
#include "puzzles/roster/document/record-private.h"

#include "puzzles/roster/document/private.h"

static void issue_clear(gpointer data) { g_free(((RosterIssue *)data)->note); }
static void amendment_clear(gpointer data) { g_free(((RosterAmendment *)data)->note); }
static void note_clear(gpointer data) { g_free(((RecordNote *)data)->text); }

static void person_clear(gpointer data) {
  RecordPerson *person = data;
  g_free(person->id);
  g_free(person->name);
  g_free(person->first_id);
  g_ptr_array_unref(person->days);
  g_array_unref(person->notes);
}

static GArray *list_new(guint size, GDestroyNotify clear) {
  GArray *list = g_array_new(FALSE, TRUE, size);
  g_array_set_clear_func(list, clear);
  return list;
}

static guint entry_hash(gconstpointer data) {
  const RosterEntry *entry = data;
  return (entry->code != NULL ? g_str_hash(entry->code) : 0) + (guint)entry->spells[0].from;
}

static gboolean entries_read_alike(gconstpointer a, gconstpointer b) {
  const RosterEntry *one = a, *other = b;
  gboolean alike = roster_entries_agree(one, other);
  for (guint i = 0; alike && i < one->n_spells; i++)
    alike = g_str_equal(one->spells[i].name, other->spells[i].name) &&
            g_strcmp0(one->spells[i].detail, other->spells[i].detail) == 0 &&
            one->spells[i].is_leave == other->spells[i].is_leave;
  return alike;
}

const RosterEntry *record_keep_entry(RosterRecord *record, const RosterEntry *entry) {
  const RosterEntry *kept = g_hash_table_lookup(record->known, entry);
  if (kept != NULL)
    return kept;
  g_ptr_array_add(record->entries, (gpointer)roster_entry_ref(entry));
  g_hash_table_add(record->known, (gpointer)entry);
  return entry;
}

RosterRecord *record_new(void) {
  RosterRecord *record = g_new0(RosterRecord, 1);
  g_atomic_ref_count_init(&record->references);
  record->issues = list_new(sizeof(RosterIssue), issue_clear);
  record->amendments = list_new(sizeof(RosterAmendment), amendment_clear);
  record->people = list_new(sizeof(RecordPerson), person_clear);
  record->places = g_hash_table_new(g_str_hash, g_str_equal);
  record->entries = g_ptr_array_new_with_free_func((GDestroyNotify)roster_entry_unref);
  record->known = g_hash_table_new(entry_hash, entries_read_alike);
  g_autoptr(RosterEntryRef) empty = roster_entry_new(NULL, FALSE);
  record->empty = record_keep_entry(record, empty);
  return record;
}

RosterRecord *record_ref(RosterRecord *record) {
  g_atomic_ref_count_inc(&record->references);
  return record;
}

void record_unref(RosterRecord *record) {
  if (!g_atomic_ref_count_dec(&record->references))
    return;
  g_hash_table_unref(record->places);
  g_hash_table_unref(record->known);
  g_array_unref(record->issues);
  g_array_unref(record->amendments);
  g_array_unref(record->people);
  g_ptr_array_unref(record->entries);
  g_free(record);
}

guint record_find_person(const RosterRecord *record, const char *id) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(record->places, id)) - 1;
}

guint record_add_person(RosterRecord *record, const char *id, const char *name) {
  guint place = record_find_person(record, id);
  if (place != HN_NO_INDEX)
    return place;
  RecordPerson person = {g_strdup(id), g_strdup(name), .days = g_ptr_array_new(),
                         .notes = list_new(sizeof(RecordNote), note_clear)};
  g_array_append_val(record->people, person);
  g_hash_table_insert(record->places, person.id, GUINT_TO_POINTER(record->people->len));
  return record->people->len - 1;
}

gint record_first_day(const Roster *roster) {
  if (roster_goes_by_dates(roster))
    return (gint)g_date_get_julian(&roster->start);
  return roster->shape == ROSTER_DAY ? (gint)(roster->opens / ROSTER_QUARTER_MINUTES) : 0;
}

gint record_day_at(const Roster *roster, guint column) {
  return record_first_day(roster) + (gint)(column / roster_entry_columns(roster));
}

gint record_column_of_day(const Roster *roster, gint day) {
  return (day - record_first_day(roster)) * (gint)roster_entry_columns(roster);
}

const RosterEntry *record_day(const RosterRecord *record, guint person, gint day) {
  const RecordPerson *own = person != HN_NO_INDEX ? record_person(record, person) : NULL;
  if (own == NULL || day < own->first_day || day >= own->first_day + (gint)own->days->len)
    return record->empty;
  return own->days->pdata[day - own->first_day];
}

void record_set_day(RosterRecord *record, guint person, gint day, const RosterEntry *kept) {
  RecordPerson *own = record_person(record, person);
  if (own->days->len == 0)
    own->first_day = day;
  for (; own->first_day > day; own->first_day--)
    g_ptr_array_insert(own->days, 0, (gpointer)record->empty);
  while (own->first_day + (gint)own->days->len <= day)
    g_ptr_array_add(own->days, (gpointer)record->empty);
  own->days->pdata[day - own->first_day] = (gpointer)kept;
}

void record_set_note(RosterRecord *record, guint person, gint day, const char *text) {
  GArray *notes = record_person(record, person)->notes;
  RecordNote note = {day, text != NULL && *text != '\0' ? g_strdup(text) : NULL};
  guint place = notes->len;
  while (place > 0 && g_array_index(notes, RecordNote, place - 1).day >= day)
    place--;
  if (place < notes->len && g_array_index(notes, RecordNote, place).day == day)
    g_array_remove_index(notes, place);
  if (note.text != NULL)
    g_array_insert_val(notes, place, note);
}

void record_add_amendment(RosterRecord *record, RosterAmendment amendment) {
  amendment.before = record_keep_entry(record, amendment.before);
  amendment.after = record_keep_entry(record, amendment.after);
  amendment.note =
      amendment.note != NULL && *amendment.note != '\0' ? g_strdup(amendment.note) : NULL;
  g_array_append_val(record->amendments, amendment);
}

/* `entries` maps each of the old record's entries to the one that takes its place. */
static void copy_person(RosterRecord *copy, const RecordPerson *old, GHashTable *entries) {
  guint place = record_add_person(copy, old->id, old->name);
  RecordPerson *person = record_person(copy, place);
  person->first_id = g_strdup(old->first_id);
  person->first_day = old->first_day;
  for (guint i = 0; i < old->days->len; i++)
    g_ptr_array_add(person->days, g_hash_table_lookup(entries, old->days->pdata[i]));
  for (guint i = 0; i < old->notes->len; i++) {
    const RecordNote *note = &g_array_index(old->notes, RecordNote, i);
    record_set_note(copy, place, note->day, note->text);
  }
}

typedef struct {
  const char *id, *new_id;
  gboolean is_post;
} Recoding;

static char *recode(const char *code, const Recoding *recoding) {
  if (!recoding->is_post && g_str_equal(code, recoding->id))
    return g_strdup(recoding->new_id);
  g_auto(GStrv) turns = g_strsplit(code, "+", -1);
  for (GStrv turn = turns; *turn != NULL; turn++) {
    g_autofree char *shift = g_steal_pointer(turn);
    char *post = strrchr(shift, '@');
    if (post != NULL)
      *post++ = '\0';
    gboolean is_named = g_strcmp0(recoding->is_post ? post : shift, recoding->id) == 0;
    *turn = g_strjoin("@", is_named && !recoding->is_post ? recoding->new_id : shift,
                      is_named && recoding->is_post ? recoding->new_id : post, NULL);
  }
  return g_strjoinv("+", turns);
}

/* In a code by the hour, an activity's ID comes after a time, and a post's after an "@". */
static char *recode_by_the_hour(const char *code, const Recoding *recoding) {
  g_autofree char *id = g_regex_escape_string(recoding->id, -1);
  g_autofree char *pattern =
      g_strdup_printf("(?<=%s)%s(?=$|[ ,)])", recoding->is_post ? "@" : ":\\d\\d ", id);
  g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
  char *new_code =
      regex != NULL ? g_regex_replace_literal(regex, code, -1, 0, recoding->new_id, 0, NULL) : NULL;
  return new_code != NULL ? new_code : g_strdup(code);
}

/* A new reference. */
static const RosterEntry *recoded_entry(const RosterEntry *entry, const Recoding *recoding) {
  if (recoding == NULL || entry->n_spells == 0)
    return roster_entry_ref(entry);
  g_autofree char *code =
      (entry->spells[0].detail != NULL ? recode_by_the_hour : recode)(entry->code, recoding);
  RosterEntry *copy = roster_entry_new(code, entry->away);
  for (guint i = 0; i < entry->n_spells; i++)
    roster_entry_add_spell(copy, &entry->spells[i]);
  return copy;
}

/* `recoding` may be NULL. */
static void replace_by_copy(Roster *roster, const Recoding *recoding) {
  RosterRecord *old = roster->record, *copy = record_new();
  g_autoptr(GHashTable) entries = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < old->entries->len; i++) {
    g_autoptr(RosterEntryRef) entry = recoded_entry(old->entries->pdata[i], recoding);
    g_hash_table_insert(entries, old->entries->pdata[i], (gpointer)record_keep_entry(copy, entry));
  }
  for (guint i = 0; i < old->people->len; i++)
    copy_person(copy, record_person(old, i), entries);
  for (guint i = 0; i < old->issues->len; i++) {
    RosterIssue issue = g_array_index(old->issues, RosterIssue, i);
    issue.note = g_strdup(issue.note);
    g_array_append_val(copy->issues, issue);
  }
  for (guint i = 0; i < old->amendments->len; i++) {
    RosterAmendment amendment = g_array_index(old->amendments, RosterAmendment, i);
    amendment.before = g_hash_table_lookup(entries, amendment.before);
    amendment.after = g_hash_table_lookup(entries, amendment.after);
    record_add_amendment(copy, amendment);
  }
  roster->record = copy;
  record_unref(old);
}

RosterRecord *record_to_change(Roster *roster) {
  if (!g_atomic_ref_count_compare(&roster->record->references, 1))
    replace_by_copy(roster, NULL);
  return roster->record;
}

void record_follow_code(Roster *roster, const char *id, const char *new_id, gboolean is_post) {
  replace_by_copy(roster, &(Recoding){id, new_id, is_post});
}

static void set_id(RosterRecord *record, guint place, const char *id) {
  RecordPerson *person = record_person(record, place);
  g_hash_table_remove(record->places, person->id);
  if (person->first_id == NULL && record->issues->len > 0)
    person->first_id = g_steal_pointer(&person->id);
  g_free(person->id);
  person->id = g_strdup(id);
  g_hash_table_insert(record->places, person->id, GUINT_TO_POINTER(place + 1));
}

void record_follow_person_id(Roster *roster, const char *id, const char *new_id) {
  RosterRecord *record = record_to_change(roster);
  guint place = record_find_person(record, id), removed = record_find_person(record, new_id);
  /* Someone who has been removed makes way, under an ID that nobody would choose. */
  if (removed != HN_NO_INDEX) {
    g_autofree char *aside = g_uuid_string_random();
    set_id(record, removed, aside);
  }
  if (place != HN_NO_INDEX)
    set_id(record, place, new_id);
}

/* What they were issued stays on record, since they must be told that it is gone. */
void record_follow_removal(Roster *roster, const RosterPerson *person) {
  guint place = record_find_person(roster->record, person->id);
  if (place == HN_NO_INDEX)
    return;
  RosterRecord *record = record_to_change(roster);
  g_array_set_size(record_person(record, place)->notes, 0);
  g_free(record_person(record, place)->name);
  record_person(record, place)->name = g_strdup(person->name);
  for (guint i = record->amendments->len; record->issues->len == 0 && i-- > 0;)
    if (g_array_index(record->amendments, RosterAmendment, i).person == place)
      g_array_remove_index(record->amendments, i);
}

void record_follow_recut(Roster *roster, gint offset) {
  g_autoptr(Roster) before = roster_copy(roster);
  gint length = (gint)document_n_cells(&roster->document);
  record_unref(roster->record);
  roster->record = record_new();
  for (guint row = 0; row < roster->document.rows; row++) {
    g_autofree const RosterEntry **originals = record_originals_of_row(before, row);
    for (guint column = 0; column < ROSTER_WEEK; column++) {
      guint cell = (guint)roster_modulo((gint)(row * ROSTER_WEEK + column) - offset, length);
      roster_set_cell_note(roster, cell / ROSTER_WEEK, cell % ROSTER_WEEK,
                           roster_cell_note(before, row, column));
      if (originals[column] != NULL)
        record_add_original(roster, cell / ROSTER_WEEK, cell % ROSTER_WEEK, originals[column]);
    }
  }
}
