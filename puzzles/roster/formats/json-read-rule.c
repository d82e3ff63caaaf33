/* Reading a rule of our own format, slot by slot. */
#include "puzzles/roster/document/limits.h"
#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/formats/json-reader.h"
#include "puzzles/roster/rules/kinds.h"

/* Of several days by the hour: a date, or a moment such as "2027-03-01T16:00". */
static gint read_hourly_edge(Reader *reader, json_t *node, gboolean is_end, gint absent) {
  const Roster *roster = reader->roster;
  const char *text = json_string_value(node), *time = text != NULL ? strchr(text, 'T') : NULL;
  g_autofree char *day = time != NULL ? g_strndup(text, (gsize)(time - text)) : NULL;
  GDate date;
  guint minutes;
  if (time != NULL && roster_parse_date(day, &date) && roster_parse_time(time + 1, &minutes) &&
      minutes % ROSTER_QUARTER_MINUTES == 0)
    return roster_column_of_date(roster, &date) +
           ((gint)minutes - (gint)roster->opens) / ROSTER_QUARTER_MINUTES - is_end;
  if (!reader_date(reader, node, &date))
    return absent;
  return (is_end ? roster_last_column_of_date : roster_column_of_date)(roster, &date);
}

/* In a day, the small hours may be written as they are on the clock. */
static gint read_edge(Reader *reader, json_t *node, gboolean is_end, gint absent) {
  const Roster *roster = reader->roster;
  GDate date;
  if (roster_has_days(roster))
    return read_hourly_edge(reader, node, is_end, absent);
  if (roster->shape != ROSTER_DAY)
    return reader_date(reader, node, &date) ? roster_column_of_date(roster, &date) : absent;
  gint minutes = reader_time(reader, node);
  if (minutes == ROSTER_NO_TIME)
    return absent;
  gint column = (minutes - (gint)roster->opens) / ROSTER_QUARTER_MINUTES - is_end;
  gint tomorrow = column + ROSTER_MAX_QUARTERS;
  return column < 0 && tomorrow < (gint)roster->document.columns ? tomorrow : column;
}

static int compare_dates(gconstpointer a, gconstpointer b) { return g_date_compare(a, b); }

static void read_dates(Reader *reader, json_t *node, RosterWhen *when) {
  json_t *array = fields_array(&reader->fields, node);
  if (array == NULL)
    return;
  if (json_array_size(array) == 0)
    INVALID(reader, _("“%s” should have at least one date."), "dates");
  when->dates = g_array_new(FALSE, FALSE, sizeof(GDate));
  for (guint i = 0; i < fields_length(&reader->fields, array); i++) {
    GDate date;
    if (reader_date(reader, json_array_get(array, i), &date))
      g_array_append_val(when->dates, date);
  }
  g_array_sort(when->dates, compare_dates);
}

/* With only one of them, the other is midnight. */
static void read_clock(Reader *reader, json_t *object, RosterWhen *when) {
  gint start = reader_time(reader, reader_recent(reader, object, "start"));
  gint end = reader_time(reader, reader_recent(reader, object, "end"));
  if (start == ROSTER_NO_TIME && end == ROSTER_NO_TIME)
    return;
  when->start = (guint)MAX(start, 0) % ROSTER_DAY_MINUTES;
  when->minutes = reader_minutes_between((gint)when->start, MAX(end, 0));
}

static void read_when(Reader *reader, json_t *node, RosterWhen *when) {
  Fields *fields = &reader->fields;
  RosterShape shape = reader->roster->shape;
  *when = (RosterWhen){.first = ROSTER_NO_FIRST, .last = ROSTER_NO_LAST};
  if (json_is_string(node) && (shape == ROSTER_CALENDAR || roster_has_days(reader->roster))) {
    when->first = read_edge(reader, node, FALSE, 0);
    when->last = read_edge(reader, node, TRUE, 0);
    return;
  }
  json_t *object = fields_object(fields, node);
  if (!roster_is_one_day(reader->roster))
    when->weekdays = reader_weekdays(reader, reader_member(reader, object, "weekdays"));
  read_dates(reader, reader_recent(reader, object, "dates"), when);
  read_clock(reader, object, when);
  when->holidays =
      fields_word(fields, reader_member(reader, object, "holidays"), roster_holidays_words, 0);
  if (shape != ROSTER_ROTATING) {
    when->first = read_edge(reader, reader_member(reader, object, "from"), FALSE, ROSTER_NO_FIRST);
    when->last = read_edge(reader, reader_member(reader, object, "to"), TRUE, ROSTER_NO_LAST);
  }
  fields_finish(fields, object);
}

static void read_span(Reader *reader, json_t *node, RosterSpan *span) {
  Fields *fields = &reader->fields;
  if (node == NULL || json_is_string(node)) {
    span->type = fields_word(fields, node, roster_span_words, ROSTER_SPAN_PERIOD);
  } else if (json_is_object(node) && roster_has_dates(reader->roster)) {
    span->type = ROSTER_SPAN_HOURS;
    span->hours =
        fields_number(fields, fields_needed(fields, node, "hours"), 1, ROSTER_MAX_DAYS * 24LL, 1);
    fields_finish(fields, node);
  } else {
    *span = (RosterSpan){ROSTER_SPAN_WINDOW, fields_number(fields, node, 1, ROSTER_MAX_DAYS, 1)};
  }
}

static void read_pattern(Reader *reader, json_t *object, json_t *node, RosterRule *rule) {
  const char *text = fields_text(&reader->fields, node);
  g_free(rule->pattern);
  rule->pattern = roster_pattern_with_ids(reader->roster, text != NULL ? text : "");
  rule->measure =
      HN_MEASURE_HAMMING + fields_word(&reader->fields, reader_member(reader, object, "measure"),
                                       roster_measure_words + HN_MEASURE_HAMMING, 0);
  /* Building would refuse these too, but only once every pattern had been compiled. */
  g_autoptr(HnNfa) nfa =
      roster_pattern_compile(reader->roster, ROSTER_ANYONE, rule->pattern, NULL, NULL);
  if (nfa != NULL && (reader->n_transitions += nfa->n_transitions) > ROSTER_MAX_TRANSITIONS)
    fields_fail(&reader->fields, SOURCE_ERROR_TOO_LARGE, ROSTER_TOO_MANY_TRANSITIONS);
}

static void read_curve(Reader *reader, json_t *node, GArray *curve) {
  Fields *fields = &reader->fields;
  json_t *array = fields_array(fields, node);
  g_array_set_size(curve, fields_length(fields, array));
  for (guint i = 0; i < curve->len; i++)
    g_array_index(curve, guint, i) =
        fields_number(fields, json_array_get(array, i), 0, ROSTER_MAX_PEOPLE, 0);
}

/* One day's curve stands for every day. A list of them is gone through again and again. */
static void read_daily_curves(Reader *reader, json_t *node, GArray *curve) {
  const Roster *roster = reader->roster;
  gboolean is_list = json_is_array(json_array_get(node, 0));
  gsize n_curves = is_list ? json_array_size(node) : 1;
  if (n_curves > roster_n_days(roster))
    INVALID(reader, "%s", _("There are more curves than days."));
  g_autoptr(GArray) one = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint day = 0; day < roster_n_days(roster) && reader->fields.error == NULL; day++) {
    read_curve(reader, is_list ? json_array_get(node, day % n_curves) : node, one);
    if (one->len != roster->open_quarters)
      INVALID(reader, "%s", _("The curve must have one number for each quarter of an hour."));
    else
      memcpy(&g_array_index(curve, guint, roster_first_column(roster, (gint)day)), one->data,
             one->len * sizeof(guint));
  }
}

static char *read_post_id(Reader *reader, json_t *node) {
  const char *text = fields_text(&reader->fields, node);
  guint post = text != NULL ? roster_find_post(reader->roster, text) : ROSTER_NO_POST;
  return g_strdup(post != ROSTER_NO_POST ? roster_post(reader->roster, post)->id : text);
}

static void read_slot(Reader *reader, json_t *object, RosterRule *rule, const RosterSlot *slot) {
  Fields *fields = &reader->fields;
  gpointer field = roster_slot_field(rule, slot);
  if (slot->optional &&
      (!roster_has_slot(reader->roster, slot) || reader_member(reader, object, slot->key) == NULL))
    return;
  switch (slot->type) {
  case ROSTER_SLOT_WHO:
  case ROSTER_SLOT_POOL:
  case ROSTER_SLOT_PERSON:
    reader_who(reader, reader_member(reader, object, slot->key), field);
    break;
  case ROSTER_SLOT_WHEN:
    read_when(reader, reader_member(reader, object, slot->key), field);
    break;
  case ROSTER_SLOT_SPAN:
    read_span(reader, reader_member(reader, object, slot->key), field);
    break;
  case ROSTER_SLOT_SHIFTS:
    *(HnDomain *)field = reader_shifts(reader, fields_needed(fields, object, slot->key));
    break;
  case ROSTER_SLOT_POST:
    rule->post = read_post_id(reader, reader_member(reader, object, slot->key));
    break;
  case ROSTER_SLOT_LABEL:
    rule->label = g_strdup(reader_text(reader, object, slot->key));
    break;
  case ROSTER_SLOT_WEEKDAYS:
    if ((rule->weekend = reader_weekdays(reader, reader_member(reader, object, slot->key))) == 0)
      INVALID(reader, _("“%s” should have at least one weekday."), slot->key);
    break;
  case ROSTER_SLOT_MONEY:
    *(guint *)field = reader_scaled(reader, fields_needed(fields, object, slot->key), 100,
                                    slot->least, slot->most);
    break;
  case ROSTER_SLOT_CLOCK:
    *(guint *)field = (guint)roster_modulo(
        reader_time(reader, fields_needed(fields, object, slot->key)), ROSTER_DAY_MINUTES);
    break;
  case ROSTER_SLOT_PATTERN:
    read_pattern(reader, object, fields_needed(fields, object, slot->key), rule);
    break;
  case ROSTER_SLOT_DATE: {
    GDate date;
    if (reader_date(reader, fields_needed(fields, object, slot->key), &date))
      *(guint *)field = g_date_get_julian(&date);
    break;
  }
  case ROSTER_SLOT_CURVE:
    (roster_has_days(reader->roster) ? read_daily_curves : read_curve)(
        reader, fields_needed(fields, object, slot->key), rule->curve);
    break;
  case ROSTER_SLOT_HOURS:
    *(guint *)field = fields_hours(fields, fields_needed(fields, object, slot->key), slot->most);
    break;
  default:
    *(guint *)field =
        fields_number(fields, fields_needed(fields, object, slot->key), slot->least, slot->most, 0);
  }
}

/* A rule with no ID takes its kind's, and then that with a number. */
static char *claim_rule_id(Reader *reader, const char *given, const char *stem) {
  if (given != NULL && (*given == '\0' || strchr(given, '/') != NULL ||
                        g_hash_table_contains(reader->rule_ids, given)))
    INVALID(reader, _("“%s” is used twice, or cannot be a rule’s ID."), given);
  char *id = g_strdup(given != NULL ? given : stem);
  guint number = GPOINTER_TO_UINT(g_hash_table_lookup(reader->rule_ids, stem));
  while (given == NULL && g_hash_table_contains(reader->rule_ids, id)) {
    g_free(id);
    id = g_strdup_printf("%s%u", stem, number++);
    g_hash_table_insert(reader->rule_ids, g_strdup(stem), GUINT_TO_POINTER(number));
  }
  g_hash_table_insert(reader->rule_ids, g_strdup(id), GUINT_TO_POINTER(2));
  return id;
}

static const RosterRuleKind *read_kind(Reader *reader, json_t *object) {
  g_autofree const char **ids = g_new0(const char *, roster_n_rule_kinds() + 1);
  for (guint i = 0; i < roster_n_rule_kinds(); i++)
    ids[i] = roster_rule_kinds()[i]->id;
  Fields *fields = &reader->fields;
  json_t *id = fields_needed(fields, object, "kind");
  if (g_strcmp0(json_string_value(id), "same-site") == 0) /* its other name */
    return roster_rule_kind("one-site");
  return roster_rule_kinds()[fields_word(fields, id, ids, 0)];
}

void reader_rule(Reader *reader, json_t *object) {
  Fields *fields = &reader->fields;
  g_auto(RosterRule) rule;
  roster_rule_init(&rule, reader->roster, read_kind(reader, object));
  rule.id = claim_rule_id(reader, reader_text(reader, object, "id"), rule.kind->id);
  rule.weight = reader_count(reader, object, "weight", ROSTER_MAX_WEIGHT);
  rule.squared =
      fields_word(fields, reader_recent(reader, object, "growth"), roster_growth_words, 0);
  if (rule.kind->exact)
    rule.over_weight = fields_number(fields, reader_member(reader, object, "over_weight"), 0,
                                     ROSTER_MAX_WEIGHT, 1);
  for (const RosterSlot *slot = rule.kind->slots; slot->key != NULL; slot++)
    read_slot(reader, object, &rule, slot);
  g_autoptr(GError) fault = NULL;
  fields_point_at(fields, object);
  if (fields->error == NULL && !roster_rule_check(reader->roster, &rule, &fault))
    fields_fail(fields, fault->code, "%s", fault->message);
  roster_take_rule(reader->roster, &rule);
}
