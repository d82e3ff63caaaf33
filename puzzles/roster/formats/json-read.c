/* Reading our own format, which docs/roster-format.md describes. */
#include "puzzles/roster/document/limits.h"
#include "puzzles/roster/document/record-private.h"
#include "puzzles/roster/formats/json-record.h"

#define MAX_CARRIED 1000000
#define MAX_RATE 1000000

/* Fills in the parts of a split shift, its start and its length. */
static void read_parts(Reader *reader, json_t *node, RosterShift *shift) {
  Fields *fields = &reader->fields;
  json_t *array = fields_array(fields, node);
  if (fields_length(fields, array) < 1 || fields_length(fields, array) > ROSTER_MAX_PARTS)
    INVALID(reader, _("A shift can have from 1 to %u parts."), ROSTER_MAX_PARTS);
  for (guint i = 0; i < fields_length(fields, array); i++) {
    json_t *object = fields_object(fields, json_array_get(array, i));
    gint start = reader_time(reader, fields_needed(fields, object, "start"));
    gint end = reader_time(reader, fields_needed(fields, object, "end"));
    fields_finish(fields, object);
    if (i == 0)
      shift->start = start;
    guint from = (guint)roster_modulo(start - shift->start, ROSTER_DAY_MINUTES);
    shift->parts[i] = (RosterShiftPart){from, from + reader_minutes_between(start, end)};
    if (from < shift->minutes || shift->parts[i].to > ROSTER_DAY_MINUTES)
      INVALID(reader, "%s", _("The parts of a shift must follow one another, within 24 hours."));
    shift->minutes = shift->parts[i].to;
    shift->n_parts = i == 0 ? 0 : i + 1;
  }
}

static void read_times(Reader *reader, json_t *object, RosterShift *shift) {
  Fields *fields = &reader->fields;
  json_t *parts = reader_recent(reader, object, "parts");
  if (parts != NULL) {
    read_parts(reader, parts, shift);
    return;
  }
  shift->start = reader_time(reader, reader_member(reader, object, "start"));
  gint end = shift->start == ROSTER_NO_TIME
                 ? ROSTER_NO_TIME
                 : reader_time(reader, reader_member(reader, object, "end"));
  shift->minutes = end != ROSTER_NO_TIME
                       ? reader_minutes_between(shift->start, end)
                       : fields_number(fields, fields_needed(fields, object, "minutes"), 0,
                                       ROSTER_DAY_MINUTES, 0);
}

static void read_shift(Reader *reader, json_t *object) {
  Fields *fields = &reader->fields;
  Roster *roster = reader->roster;
  gboolean day = roster->shape == ROSTER_DAY;
  const char *name = reader_text(reader, object, "name");
  const char *colour = reader_text(reader, object, "colour");
  if (colour != NULL && !g_regex_match_simple("^#[0-9a-fA-F]{6}$", colour, 0, 0))
    INVALID(reader, "%s", _("A colour should be written like #3584e4."));
  RosterRole role =
      day ? fields_word(fields, reader_member(reader, object, "role"), roster_role_words, 0) : 0;
  if (role != ROSTER_ROLE_WORK && roster_value_of_role(roster, role) != HN_NO_VALUE)
    INVALID(reader, "%s", _("A day has only one break and one lunch among its shifts."));
  RosterShift read = {.start = ROSTER_NO_TIME, .role = role};
  if (!day)
    read_times(reader, object, &read);
  read.unpaid = reader_count(reader, object, "unpaid_minutes", ROSTER_DAY_MINUTES);
  read.by_hand = fields_flag(fields, reader_recent(reader, object, "by_hand"));
  json_t *counted = reader_recent(reader, object, "counts_hours");
  read.on_call = counted != NULL;
  read.counted = (guint)fields_hours(fields, counted, ROSTER_DAY_MINUTES);
  const char *id = fields_text(fields, fields_needed(fields, object, "id"));
  if (roster->shifts->len == ROSTER_MAX_SHIFTS)
    fields_fail(fields, SOURCE_ERROR_TOO_LARGE, _("A roster can have at most %u shifts."),
                ROSTER_MAX_SHIFTS);
  if (fields->error != NULL)
    return;
  RosterShift *shift =
      roster_add_shift(roster, id, name, read.start % ROSTER_DAY_MINUTES, read.minutes);
  if (shift == NULL) {
    INVALID(reader, _("“%s” is used twice, or cannot be a shift’s ID."), id);
    return;
  }
  read.id = shift->id;
  read.name = shift->name;
  read.start = shift->start;
  read.colour = g_strdup(colour);
  *shift = read;
}

static void read_labels(Reader *reader, json_t *object, const char *name, GStrv *labels) {
  json_t *array = fields_array(&reader->fields, reader_member(reader, object, name));
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (guint i = 0; i < fields_length(&reader->fields, array); i++) {
    const char *label = fields_text(&reader->fields, json_array_get(array, i));
    if (label != NULL)
      g_strv_builder_add(builder, label);
  }
  g_strfreev(*labels);
  *labels = g_strv_builder_end(builder);
}

static void read_carried(Reader *reader, json_t *object, RosterCarried *carried) {
  Fields *fields = &reader->fields;
  carried->minutes =
      fields_hours(fields, reader_member(reader, object, "hours"), 60LL * MAX_CARRIED);
  carried->weekend_shifts = reader_count(reader, object, "weekend_shifts", MAX_CARRIED);
  carried->holiday_shifts = reader_count(reader, object, "holiday_shifts", MAX_CARRIED);
  carried->balance = reader_scaled(reader, reader_recent(reader, object, "balance_hours"), 60,
                                   -60LL * MAX_CARRIED, 60LL * MAX_CARRIED);
  carried->leave =
      fields_hours(fields, reader_recent(reader, object, "leave_hours"), 60LL * MAX_CARRIED);
  json_t *shifts = fields_object(fields, reader_member(reader, object, "shifts"));
  for (void *each = json_object_iter(shifts); each != NULL;
       each = json_object_iter_next(shifts, each)) {
    const char *id = json_object_iter_key(each);
    HnValue value = reader_value_of(reader, id);
    if (!hn_domain_has(roster_plain_values(reader->roster), value))
      INVALID(reader, _("“%s” should have plain shifts only, with no @ or +."), "shifts");
    carried->shifts[value] = reader_count(reader, shifts, id, MAX_CARRIED);
  }
  fields_finish(fields, object);
}

static void read_original(Reader *reader, json_t *node, guint column) {
  guint row = reader->roster->people->len - 1;
  HnValue was = reader_value(reader, node);
  if (node != NULL && roster_has_days(reader->roster))
    INVALID(reader, "%s", _("Of several days by the hour, a cell cannot have “was”."));
  if (node == NULL || reader->fields.error != NULL)
    return;
  if (reader->originals == NULL)
    reader->originals = roster_entries_new(reader->roster);
  record_add_original(reader->roster, row, column,
                      roster_entry_of_value(reader->originals, row, was));
}

/* By the hour, one entry of a list may stand for several quarters. */
static guint count_columns(Reader *reader, json_t *entry) {
  if (!roster_has_days(reader->roster) || !json_is_object(entry))
    return 1;
  return (guint)fields_number(&reader->fields, reader_member(reader, entry, "quarters"), 1,
                              (gint64)ROSTER_MAX_HISTORY * ROSTER_MAX_QUARTERS, 1);
}

static Mark read_cell(Reader *reader, json_t *cell, guint column, MarkSource source) {
  Fields *fields = &reader->fields;
  Roster *roster = reader->roster;
  if (json_is_null(cell))
    return (Mark){0};
  if (!json_is_object(cell))
    return mark_of(reader_value(reader, cell), source);
  json_t *is = reader_member(reader, cell, "is");
  Mark mark = {is != NULL ? ~hn_domain_of(reader_value(reader, is))
                          : reader_values(reader, reader_member(reader, cell, "not"))};
  if (mark_domain(&roster->document, &mark) == 0)
    INVALID(reader, "%s", _("A cell cannot rule out every value."));
  mark.source = fields_word(fields, reader_member(reader, cell, "by"), roster_source_words, source);
  mark.pinned = fields_flag(fields, reader_member(reader, cell, "pinned"));
  mark.pencil = fields_flag(fields, reader_member(reader, cell, "pencil"));
  read_original(reader, reader_member(reader, cell, "was"), column);
  fields_finish(fields, cell);
  return mark;
}

static void read_cells(Reader *reader, json_t *object) {
  Fields *fields = &reader->fields;
  const Document *document = &reader->roster->document;
  MarkSource source =
      fields_word(fields, reader_member(reader, object, "by"), roster_source_words, 0);
  json_t *cells = fields_array(fields, reader_member(reader, object, "cells"));
  guint64 n_cells = 0;
  for (guint i = 0; i < fields_length(fields, cells); i++)
    n_cells += count_columns(reader, json_array_get(cells, i));
  if (n_cells > document->columns)
    INVALID(reader,
            ngettext("There are %u cells, and the roster has only %u column.",
                     "There are %u cells, and the roster has only %u columns.", document->columns),
            (guint)MIN(n_cells, G_MAXUINT), document->columns);
  if (fields_length(fields, cells) > 0)
    g_array_set_size(reader->marks, document_n_cells(document));
  for (guint i = 0, column = 0; i < fields_length(fields, cells); i++) {
    json_t *cell = json_array_get(cells, i);
    guint end = column + count_columns(reader, cell);
    Mark mark = read_cell(reader, cell, column, source);
    for (; column < end; column++)
      g_array_index(reader->marks, Mark, (document->rows - 1) * document->columns + column) = mark;
  }
}

/* Only the last whole days are kept, up to the limit. */
static void read_history(Reader *reader, json_t *object, GByteArray *history) {
  Fields *fields = &reader->fields;
  json_t *entries = fields_array(fields, reader_member(reader, object, "history"));
  guint day = roster_has_days(reader->roster) ? ROSTER_MAX_QUARTERS : 1;
  g_autoptr(GByteArray) backwards = g_byte_array_new();
  for (guint i = fields_length(fields, entries);
       i-- > 0 && backwards->len < ROSTER_MAX_HISTORY * day;) {
    json_t *entry = json_array_get(entries, i);
    gboolean is_run = day > 1 && json_is_object(entry);
    guint count = count_columns(reader, entry);
    HnValue value = reader_value(reader, is_run ? fields_needed(fields, entry, "is") : entry);
    if (is_run)
      fields_finish(fields, entry);
    while (count-- > 0 && backwards->len < ROSTER_MAX_HISTORY * day)
      g_byte_array_append(backwards, &value, 1);
  }
  if (backwards->len % day != 0)
    INVALID(reader, _("The history must be of whole days, each of %u quarters of an hour."), day);
  for (guint i = backwards->len; i-- > 0;)
    g_byte_array_append(history, &backwards->data[i], 1);
}

static void read_employment(Reader *reader, json_t *object, RosterPerson *person) {
  Fields *fields = &reader->fields;
  gboolean starts = reader_date(reader, reader_recent(reader, object, "from"), &person->from);
  gboolean leaves = reader_date(reader, reader_recent(reader, object, "until"), &person->until);
  if (starts && leaves && g_date_compare(&person->from, &person->until) > 0)
    INVALID(reader, "%s", _("It ends before it begins."));
  json_t *usual = reader_recent(reader, object, "usual_days");
  if (usual != NULL && (person->usual_days = reader_weekdays(reader, usual)) == 0)
    INVALID(reader, _("“%s” should have at least one weekday."), "usual_days");
  person->grade = g_strdup(fields_text(fields, reader_recent(reader, object, "grade")));
  person->note = g_strdup(fields_text(fields, reader_recent(reader, object, "note")));
  person->supernumerary = fields_flag(fields, reader_recent(reader, object, "supernumerary"));
  person->bank = fields_flag(fields, reader_recent(reader, object, "bank"));
  if (roster_is_recent(reader->roster))
    person->rate = (guint)reader_scaled(reader, reader_member(reader, object, "rate"), 100, 0,
                                        100LL * MAX_RATE);
  person->allowance = (guint)fields_hours(
      fields, reader_recent(reader, object, "leave_allowance_hours"), 366LL * ROSTER_DAY_MINUTES);
}

/* Appends each duty that a text at or under this node spells. */
static void find_duties(const Roster *roster, json_t *node, GArray *duties) {
  RosterDuty duty;
  if (json_is_string(node) && roster_parse_duty(roster, json_string_value(node), &duty))
    g_array_append_val(duties, duty);
  for (gsize i = 0; i < json_array_size(node); i++)
    find_duties(roster, json_array_get(node, i), duties);
  for (void *each = json_object_iter(node); each != NULL; each = json_object_iter_next(node, each))
    find_duties(roster, json_object_iter_value(each), duties);
}

/* Which posts are open to the person is known by now, and their cells may name others. */
static void list_duties(Reader *reader, json_t *object, const RosterPerson *person) {
  Roster *roster = reader->roster;
  g_autoptr(GArray) duties = g_array_new(FALSE, FALSE, sizeof(RosterDuty));
  if (roster->document.n_values == HN_MAX_VALUES) {
    find_duties(roster, json_object_get(object, "history"), duties);
    find_duties(roster, json_object_get(object, "cells"), duties);
  }
  if (!roster_admit_duties(roster, reader->row, (RosterDuty *)(gpointer)duties->data, duties->len))
    fields_fail(&reader->fields, SOURCE_ERROR_TOO_LARGE, ROSTER_TOO_MANY_DUTIES(person->name));
}

static void read_person(Reader *reader, json_t *object) {
  Fields *fields = &reader->fields;
  Roster *roster = reader->roster;
  const char *name = reader_text(reader, object, "name");
  const char *id = fields_text(fields, fields_needed(fields, object, "id"));
  if (roster->people->len == ROSTER_MAX_PEOPLE)
    fields_fail(fields, SOURCE_ERROR_TOO_LARGE, _("A roster can have at most %u people."),
                ROSTER_MAX_PEOPLE);
  RosterPerson *person = fields->error == NULL ? roster_add_person(roster, id, name) : NULL;
  if (person == NULL) {
    INVALID(reader, _("The ID “%s” is empty or is used twice."), id != NULL ? id : "");
    return;
  }
  read_labels(reader, object, "groups", &person->groups);
  read_labels(reader, object, "skills", &person->skills);
  person->contract = (guint)fields_hours(fields, reader_member(reader, object, "contract_hours"),
                                         (gint64)ROSTER_WEEK * ROSTER_DAY_MINUTES);
  read_employment(reader, object, person);
  reader->row = roster->people->len - 1;
  list_duties(reader, object, person);
  read_history(reader, object, person->history);
  read_carried(reader, fields_object(fields, reader_member(reader, object, "carried")),
               &person->carried);
  if (roster->previous != NULL)
    read_carried(reader, fields_object(fields, reader_member(reader, object, "inherited")),
                 &person->inherited);
  read_cells(reader, object);
  reader->row = ROSTER_ANYONE;
}

static void read_holiday(Reader *reader, json_t *object) {
  GDate date;
  if (reader->roster->holidays->len == ROSTER_MAX_HOLIDAYS)
    fields_fail(&reader->fields, SOURCE_ERROR_TOO_LARGE,
                _("A roster can have at most %'u holidays."), ROSTER_MAX_HOLIDAYS);
  if (reader_date(reader, fields_needed(&reader->fields, object, "date"), &date))
    roster_add_holiday(reader->roster, &date, reader_text(reader, object, "name"));
}

/* People come later, so read_holders() checks a post that names one. */
static void read_post(Reader *reader, json_t *object) {
  Fields *fields = &reader->fields;
  Roster *roster = reader->roster;
  const char *name = reader_text(reader, object, "name");
  json_t *listed = reader_member(reader, object, "shifts");
  HnDomain shifts = listed != NULL ? reader_shifts(reader, listed) : ROSTER_ANY_SHIFT;
  const char *id = fields_text(fields, fields_needed(fields, object, "id"));
  if (roster->posts->len == ROSTER_MAX_POSTS)
    fields_fail(fields, SOURCE_ERROR_TOO_LARGE, ROSTER_TOO_MANY_POSTS);
  RosterPost *post = fields->error == NULL ? roster_add_post(roster, id, name, shifts) : NULL;
  if (post == NULL) {
    INVALID(reader, _("“%s” is used twice, or cannot be a post’s ID."), id != NULL ? id : "");
    return;
  }
  post->site = g_strdup(reader_text(reader, object, "site"));
  reader_who(reader, reader_member(reader, object, "who"), &post->who);
}

static void read_holders(Reader *reader, json_t *posts) {
  for (guint i = 0; i < fields_length(&reader->fields, posts); i++) {
    RosterWho *who = &roster_post(reader->roster, i + 1)->who;
    reader_who(reader, reader_member(reader, json_array_get(posts, i), "who"), who);
    if (who->type == ROSTER_WHO_PERSON &&
        roster_find_person(reader->roster, who->name) == HN_NO_INDEX)
      INVALID(reader, _("There is nobody called “%s”."), who->name);
  }
}

static void read_combinations(Reader *reader, json_t *root) {
  json_t *array = fields_array(&reader->fields, reader_member(reader, root, "combinations"));
  fields_point_at_member(&reader->fields, root, "combinations");
  for (guint i = 0; i < fields_length(&reader->fields, array); i++) {
    HnDomain shifts = reader_shifts(reader, json_array_get(array, i));
    if (hn_domain_size(shifts) < 2 || hn_domain_size(shifts) > ROSTER_MAX_TURNS)
      INVALID(reader, _("A combination must have from 2 to %u different shifts."),
              ROSTER_MAX_TURNS);
    if (i == ROSTER_MAX_COMBINATIONS)
      fields_fail(&reader->fields, SOURCE_ERROR_TOO_LARGE,
                  _("A roster can have at most %u combinations of shifts."),
                  ROSTER_MAX_COMBINATIONS);
    if (reader->fields.error == NULL)
      roster_add_combination(reader->roster, shifts); /* with nobody there yet, it fits */
  }
}

static void read_link(Reader *reader, json_t *root) {
  Fields *fields = &reader->fields;
  json_t *link = fields_object(fields, reader_member(reader, root, "previous"));
  if (link == NULL)
    return;
  reader->roster->previous = g_strdup(fields_text(fields, fields_needed(fields, link, "file")));
  read_labels(reader, link, "rules", &reader->roster->inherited_rules);
  fields_finish(fields, link);
}

static void read_opening(Reader *reader, json_t *root) {
  Fields *fields = &reader->fields;
  Roster *roster = reader->roster;
  gint opens = reader_time(reader, fields_needed(fields, root, "opens"));
  gint closes = reader_time(reader, fields_needed(fields, root, "closes"));
  json_t *node = roster_is_recent(roster) ? reader_member(reader, root, "days") : NULL;
  guint days = (guint)fields_number(fields, node, 1, ROSTER_MAX_HOURLY_DAYS, 1);
  roster->opens = (guint)roster_modulo(opens, ROSTER_DAY_MINUTES);
  roster->open_quarters = reader_minutes_between(opens, closes) / ROSTER_QUARTER_MINUTES;
  roster->document.columns = days > 1 ? days * ROSTER_MAX_QUARTERS : roster->open_quarters;
}

static void read_period(Reader *reader, json_t *root) {
  Fields *fields = &reader->fields;
  Roster *roster = reader->roster;
  if (roster->shape == ROSTER_DAY)
    read_opening(reader, root);
  roster->document.title = g_strdup(reader_text(reader, root, "title"));
  roster->first_title = g_strdup(reader_text(reader, root, "first_title"));
  roster->identity = g_strdup(reader_text(reader, root, "identity"));
  if (roster->shape == ROSTER_CALENDAR || roster_has_days(roster))
    read_link(reader, root);
  roster->note = g_strdup(reader_text(reader, root, "note"));
  if (!roster_is_one_day(roster))
    roster->week_start =
        fields_word(fields, reader_member(reader, root, "week_start"), roster_weekday_words, 0);
  json_t *weekend = reader_recent(reader, root, "weekend");
  if (weekend != NULL && (roster->weekend = reader_weekdays(reader, weekend)) == 0)
    INVALID(reader, _("“%s” should have at least one weekday."), "weekend");
  if (hn_domain_size(roster->weekend) == ROSTER_WEEK)
    INVALID(reader, "%s", _("A weekend cannot be the whole week."));
  reader_date(reader, fields_needed(fields, root, "start"), &roster->start);
  if (roster->shape == ROSTER_ROTATING && roster_day_of_week(roster, 0) != 0) {
    g_autofree char *weekday = roster_weekday_text(roster->week_start);
    /* Translators: %s is a weekday. */
    INVALID(reader, _("This rotating roster must start on a %s, as its weeks do."), weekday);
  }
  if (roster->shape == ROSTER_CALENDAR)
    roster->document.columns =
        fields_number(fields, fields_needed(fields, root, "days"), 1, ROSTER_MAX_DAYS, 1);
  const char *zone_name = reader_text(reader, root, "time_zone");
  /* GLib would take a path for a zone file. */
  gboolean is_name = zone_name != NULL && g_ascii_isalpha(*zone_name) && !strchr(zone_name, '.');
  g_autoptr(GTimeZone) zone = is_name ? g_time_zone_new_identifier(zone_name) : NULL;
  if (zone_name != NULL && zone == NULL)
    INVALID(reader, _("“%s” is not a time zone such as Europe/London."), zone_name);
  roster->time_zone = g_strdup(zone_name);
  reader_list(reader, root, "holidays", read_holiday);
}

static void read_heading(Reader *reader, json_t *root, gboolean rule_set) {
  static const char *const formats[] = {ROSTER_FORMAT_NAME, ROSTER_RULE_SET_NAME, NULL};
  Fields *fields = &reader->fields;
  gboolean is_set = fields_word(fields, fields_needed(fields, root, "format"), formats, 0);
  if (is_set != rule_set)
    INVALID(reader, "%s",
            is_set ? _("This is a rule set, not a roster. Open a roster and load it there.")
                   : _("This is a roster, not a rule set."));
  gint64 version = fields_number(fields, fields_needed(fields, root, "version"), 1, G_MAXINT, 1);
  if (version > NEWEST_ROSTER_VERSION)
    fields_fail(
        fields, SOURCE_ERROR_UNSUPPORTED,
        _("The file is in version %d of its format, and this Hence reads up to version %d."),
        (int)version, NEWEST_ROSTER_VERSION);
  reader->roster->version = version >= ROSTER_VERSION ? ROSTER_VERSION : 1;
  reader->roster->shape =
      fields_word(fields, reader_member(reader, root, "shape"), roster_shape_words, 0);
}

/* A set that comes from several days by the hour may have their rules. */
static void read_days_of_set(Reader *reader, json_t *root) {
  guint days = (guint)fields_number(&reader->fields, reader_member(reader, root, "days"), 1,
                                    ROSTER_MAX_HOURLY_DAYS, 1);
  if (days == 1)
    return;
  reader->roster->document.columns = days * ROSTER_MAX_QUARTERS;
  reader->roster->open_quarters = ROSTER_MAX_QUARTERS;
}

static void read_root(Reader *reader, json_t *root, gboolean rule_set) {
  Fields *fields = &reader->fields;
  Roster *roster = reader->roster;
  read_heading(reader, root, rule_set);
  if (!rule_set)
    read_period(reader, root);
  else if (roster->shape == ROSTER_DAY && roster_is_recent(roster))
    read_days_of_set(reader, root);
  reader_list(reader, root, "shifts", read_shift);
  if (!rule_set && roster_is_recent(roster))
    reader_list(reader, root, "posts", read_post);
  if (!rule_set && roster_is_current(roster))
    read_combinations(reader, root);
  if (!rule_set) {
    reader_list(reader, root, "people", read_person);
    if (roster_is_recent(roster))
      read_holders(reader, reader_member(reader, root, "posts"));
    reader_record(reader, root);
  }
  if (fields_length(fields, fields_array(fields, reader_member(reader, root, "rules"))) >
      ROSTER_MAX_RULES)
    fields_fail(fields, SOURCE_ERROR_TOO_LARGE, ROSTER_TOO_MANY_RULES);
  reader_list(reader, root, "rules", reader_rule);
  json_t *waived = fields_array(fields, reader_member(reader, root, "waived"));
  for (guint i = 0; i < fields_length(fields, waived); i++)
    g_ptr_array_add(roster->waived, g_strdup(fields_text(fields, json_array_get(waived, i))));
  fields_finish(fields, root);
  if (reader->marks->len > 0) {
    g_array_set_size(reader->marks, document_n_cells(&roster->document));
    roster->document.marks = g_array_steal(reader->marks, NULL);
  }
}

Roster *roster_json_read(const Source *source, gboolean rule_set, GError **error) {
  GDate monday;
  roster_parse_date("2024-01-01", &monday);
  g_autoptr(Roster) roster = roster_new(ROSTER_CALENDAR, &monday, ROSTER_WEEK);
  g_autoptr(GArray) marks = g_array_new(FALSE, TRUE, sizeof(Mark));
  g_autoptr(GHashTable) rule_ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Reader reader = {.roster = roster, .row = ROSTER_ANYONE, .marks = marks, .rule_ids = rule_ids};
  json_t *root = fields_parse(&reader.fields, source);
  if (root != NULL)
    read_root(&reader, root, rule_set);
  gboolean valid = reader.fields.error == NULL;
  if (!valid)
    g_propagate_error(error, g_steal_pointer(&reader.fields.error));
  g_clear_pointer(&reader.originals, roster_entries_free);
  fields_clear(&reader.fields);
  return valid ? g_steal_pointer(&roster) : NULL;
}
