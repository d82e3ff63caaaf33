/* Writes each shift, person and rule on a line of its own, so that files can be read and compared.
 */
#include "puzzles/roster/formats/json.h"

#include "puzzles/io/json-print.h"
#include "puzzles/roster/document/record-private.h"
#include "puzzles/roster/formats/json-record.h"

#define MINUTES_IN_HOUR 60

static void put_new_text(json_t *object, const char *name, char *text) {
  json_put_text(object, name, text);
  g_free(text);
}

static void put_count(json_t *object, const char *name, gint64 count) {
  if (count != 0)
    json_put(object, name, json_integer(count));
}

static void put_hours(json_t *object, const char *name, gint64 minutes) {
  if (minutes % MINUTES_IN_HOUR == 0)
    json_put(object, name, json_integer(minutes / MINUTES_IN_HOUR));
  else
    json_put(object, name, json_real((double)minutes / MINUTES_IN_HOUR));
}

static void put_money(json_t *object, const char *name, gint64 hundredths) {
  json_put(object, name,
           hundredths % 100 == 0 ? json_integer(hundredths / 100)
                                 : json_real((double)hundredths / 100));
}

static void put_flag(json_t *object, const char *name, gboolean flag) {
  if (flag)
    json_put(object, name, json_true());
}

static void put_date(json_t *object, const char *name, const GDate *date) {
  if (g_date_valid(date))
    put_new_text(object, name, roster_iso_date(date));
}

static void put_weekdays(json_t *object, const char *name, guint8 weekdays) {
  json_t *array = weekdays != 0 ? json_put(object, name, json_array()) : NULL;
  for (guint weekday = 0; weekday < ROSTER_WEEK; weekday++)
    if (weekdays >> weekday & 1)
      json_add_text(array, roster_weekday_words[weekday]);
}

static void put_who(json_t *object, const char *name, const RosterWho *who) {
  if (who->type != ROSTER_WHO_EVERYONE)
    json_put_text(json_put(object, name, json_object()), roster_who_words[who->type], who->name);
}

static void put_clock(json_t *object, guint start, guint end) {
  put_new_text(object, "start", roster_time_text(start));
  put_new_text(object, "end", roster_time_text(end));
}

static void put_labels(json_t *object, const char *name, GStrv labels) {
  json_t *array = *labels != NULL ? json_put(object, name, json_array()) : NULL;
  for (; *labels != NULL; labels++)
    json_add_text(array, *labels);
}

static json_t *values_list(const Roster *roster, guint row, HnDomain values) {
  json_t *array = json_array();
  for (guint value = 0; value < roster->document.n_values; value++)
    if (hn_domain_has(values, value))
      json_add_text(array, roster_cell_code(roster, row, value));
  return array;
}

static void put_shifts(json_t *object, const char *name, const Roster *roster, HnDomain shifts) {
  if (shifts == ROSTER_ANY_SHIFT)
    json_put_text(object, name, "any");
  else
    json_put(object, name,
             values_list(roster, ROSTER_ANYONE, shifts & roster_plain_values(roster)));
}

static void write_times(json_t *object, const Roster *roster, const RosterShift *shift) {
  guint start = (guint)shift->start;
  if (shift->n_parts > 0) {
    json_t *parts = json_put(object, "parts", json_array());
    for (const RosterShiftPart *part = shift->parts; part < shift->parts + shift->n_parts; part++)
      put_clock(json_add(parts, json_object()), start + part->from, start + part->to);
  } else if (shift->start != ROSTER_NO_TIME && shift->minutes > 0 &&
             shift->minutes <= ROSTER_DAY_MINUTES) {
    put_clock(object, start, start + shift->minutes);
  } else if (roster->shape != ROSTER_DAY) {
    put_new_text(object, "start", shift->start != ROSTER_NO_TIME ? roster_time_text(start) : NULL);
    json_put(object, "minutes", json_integer(shift->minutes));
  }
}

static void write_shift(json_t *object, const Roster *roster, guint index) {
  const RosterShift *shift = roster_nth_shift(roster, index);
  json_put_text(object, "id", shift->id);
  json_put_text(object, "name", g_str_equal(shift->name, shift->id) ? NULL : shift->name);
  json_put_text(object, "role",
                shift->role != ROSTER_ROLE_WORK ? roster_role_words[shift->role] : NULL);
  write_times(object, roster, shift);
  put_count(object, "unpaid_minutes", shift->unpaid);
  if (shift->on_call)
    put_hours(object, "counts_hours", shift->counted);
  put_flag(object, "by_hand", shift->by_hand);
  json_put_text(object, "colour", shift->colour);
}

static void write_post(json_t *object, const Roster *roster, guint index) {
  const RosterPost *post = roster_post(roster, index + 1);
  json_put_text(object, "id", post->id);
  json_put_text(object, "name", g_str_equal(post->name, post->id) ? NULL : post->name);
  json_put_text(object, "site", post->site);
  put_who(object, "who", &post->who);
  if (post->shifts != ROSTER_ANY_SHIFT)
    put_shifts(object, "shifts", roster, post->shifts);
}

static void write_carried(json_t *object, const char *name, const Roster *roster,
                          const RosterCarried *carried) {
  static const RosterCarried nothing;
  if (memcmp(carried, &nothing, sizeof nothing) == 0)
    return;
  json_t *totals = json_put(object, name, json_object());
  put_hours(totals, "hours", carried->minutes);
  put_count(totals, "weekend_shifts", carried->weekend_shifts);
  put_count(totals, "holiday_shifts", carried->holiday_shifts);
  if (carried->balance != 0)
    put_hours(totals, "balance_hours", carried->balance);
  if (carried->leave != 0)
    put_hours(totals, "leave_hours", carried->leave);
  json_t *shifts = json_put(totals, "shifts", json_object());
  EACH_SHIFT (roster, value)
    put_count(shifts, roster_shift(roster, value)->id, carried->shifts[value]);
}

static void add_cell(json_t *cells, const Roster *roster, guint row, const Mark *mark,
                     const RosterEntry *was, MarkSource usual) {
  const Document *document = &roster->document;
  HnDomain excluded = hn_domain_full(document->n_values) & mark->excluded;
  HnValue value = mark->excluded != 0 ? mark_value(document, mark) : HN_NO_VALUE;
  gboolean plain = !mark->pinned && !mark->pencil && was == NULL;
  if (plain && value != HN_NO_VALUE && mark->source == usual) {
    json_add_text(cells, roster_cell_code(roster, row, value));
    return;
  }
  if (plain && excluded == 0) {
    json_add(cells, json_null());
    return;
  }
  json_t *cell = json_add(cells, json_object());
  if (value != HN_NO_VALUE)
    json_put_text(cell, "is", roster_cell_code(roster, row, value));
  else
    json_put(cell, "not", values_list(roster, row, excluded));
  json_put_text(cell, "by", mark->source != usual ? roster_source_words[mark->source] : NULL);
  json_put_text(cell, "was", was != NULL ? was->code : NULL);
  put_flag(cell, "pinned", mark->pinned);
  put_flag(cell, "pencil", mark->pencil);
}

/* A cell can only say that it was a duty which the roster still has. */
static const RosterEntry **originals_to_write(const Roster *roster, guint row) {
  const RosterEntry **originals = record_originals_of_row(roster, row);
  for (guint column = 0; column < roster->document.columns; column++)
    if (roster_has_days(roster) ||
        (originals[column] != NULL && originals[column]->n_spells > 0 &&
         !roster_parse_duty(roster, originals[column]->code, &(RosterDuty){0})))
      originals[column] = NULL;
  return originals;
}

/* By the hour, neighbours that are the same become one entry, which says how many quarters. */
static void join_quarters(json_t *list, const Roster *roster) {
  if (!roster_has_days(roster))
    return;
  g_autoptr(json_t) single = json_copy(list);
  json_array_clear(list);
  for (gsize first = 0, end = 0; first < json_array_size(single); first = end) {
    json_t *entry = json_array_get(single, first);
    while (json_equal(entry, json_array_get(single, end)))
      end++;
    json_t *run = json_add(list, json_is_object(entry) ? json_copy(entry) : json_object());
    if (json_is_string(entry))
      json_object_set(run, "is", entry);
    put_count(run, "quarters", (gint64)(end - first));
  }
}

static void write_cells(json_t *object, const Roster *roster, guint row) {
  guint columns = roster->document.columns, marked = 0, solved = 0;
  const Mark *marks = roster->document.marks + (gsize)row * columns;
  g_autofree const RosterEntry **originals = originals_to_write(roster, row);
  for (guint column = 0; column < columns; column++) {
    marked += marks[column].excluded != 0 || originals[column] != NULL;
    solved += marks[column].source == MARK_BY_SOLVER;
  }
  if (marked == 0)
    return;
  MarkSource usual = 2 * solved > marked ? MARK_BY_SOLVER : MARK_BY_USER;
  json_put_text(object, "by", usual != MARK_BY_USER ? roster_source_words[usual] : NULL);
  json_t *cells = json_put(object, "cells", json_array());
  for (guint column = 0; column < columns; column++)
    add_cell(cells, roster, row, &marks[column], originals[column], usual);
  join_quarters(cells, roster);
}

static void write_employment(json_t *object, const RosterPerson *person) {
  put_date(object, "from", &person->from);
  put_date(object, "until", &person->until);
  if (person->usual_days != ROSTER_WORKING_WEEK)
    put_weekdays(object, "usual_days", person->usual_days);
  json_put_text(object, "grade", person->grade);
  json_put_text(object, "note", person->note);
  put_flag(object, "supernumerary", person->supernumerary);
  put_flag(object, "bank", person->bank);
  if (person->rate != 0)
    put_money(object, "rate", person->rate);
  if (person->allowance != 0)
    put_hours(object, "leave_allowance_hours", person->allowance);
}

static void write_person(json_t *object, const Roster *roster, guint row) {
  const RosterPerson *person = roster_person(roster, row);
  json_put_text(object, "id", person->id);
  json_put_text(object, "name", g_str_equal(person->name, person->id) ? NULL : person->name);
  put_labels(object, "groups", person->groups);
  put_labels(object, "skills", person->skills);
  if (person->contract != 0)
    put_hours(object, "contract_hours", person->contract);
  write_employment(object, person);
  json_t *history = person->history->len > 0 ? json_put(object, "history", json_array()) : NULL;
  for (guint day = 0; day < person->history->len; day++)
    json_add_text(history, roster_cell_code(roster, row, person->history->data[day]));
  if (history != NULL)
    join_quarters(history, roster);
  write_carried(object, "carried", roster, &person->carried);
  if (roster->previous != NULL)
    write_carried(object, "inherited", roster, &person->inherited);
  if (roster->document.marks != NULL)
    write_cells(object, roster, row);
}

static void write_holiday(json_t *object, const Roster *roster, guint index) {
  const RosterHoliday *holiday = &g_array_index(roster->holidays, RosterHoliday, index);
  put_new_text(object, "date", roster_iso_date(&holiday->date));
  json_put_text(object, "name", holiday->name);
}

/* Of several days by the hour: a date for the edge of a day, and otherwise a moment. */
static char *hourly_edge_text(const Roster *roster, gint column, gboolean is_end) {
  gint clock = roster_clock_of(roster, column);
  gboolean is_whole = roster_quarter_of_day(roster, column) == 0;
  GDate date = roster_date(
      roster, is_whole ? column - is_end
                       : column + roster_first_column(roster, clock / ROSTER_DAY_MINUTES));
  g_autofree char *day = roster_iso_date(&date);
  g_autofree char *time = roster_time_text((guint)clock);
  return g_strconcat(day, is_whole ? NULL : "T", time, NULL);
}

/* The hours of a day that runs past midnight count on: 25:00 is one in the morning. */
static char *edge_text(const Roster *roster, gint column, gboolean is_end) {
  column += is_end && roster->shape == ROSTER_DAY;
  if (roster_has_days(roster))
    return hourly_edge_text(roster, column, is_end);
  GDate date = roster_date(roster, column);
  gint minutes =
      CLAMP((gint)roster->opens + column * ROSTER_QUARTER_MINUTES, 0, 2 * ROSTER_DAY_MINUTES);
  if (roster->shape != ROSTER_DAY)
    return roster_iso_date(&date);
  return g_strdup_printf("%02d:%02d", minutes / MINUTES_IN_HOUR, minutes % MINUTES_IN_HOUR);
}

static void write_when(json_t *object, const Roster *roster, const RosterWhen *when) {
  g_autoptr(json_t) inner = json_object();
  put_weekdays(inner, "weekdays", roster_is_one_day(roster) ? 0 : when->weekdays);
  json_t *dates = when->dates != NULL ? json_put(inner, "dates", json_array()) : NULL;
  for (guint i = 0; dates != NULL && i < when->dates->len; i++) {
    g_autofree char *date = roster_iso_date(&g_array_index(when->dates, GDate, i));
    json_add_text(dates, date);
  }
  if (when->holidays != ROSTER_HOLIDAYS_TOO)
    json_put_text(inner, "holidays", roster_holidays_words[when->holidays]);
  if (when->first != ROSTER_NO_FIRST && roster->shape != ROSTER_ROTATING)
    put_new_text(inner, "from", edge_text(roster, when->first, FALSE));
  if (when->last != ROSTER_NO_LAST && roster->shape != ROSTER_ROTATING)
    put_new_text(inner, "to", edge_text(roster, when->last, TRUE));
  if (when->minutes != 0)
    put_clock(inner, when->start, when->start + when->minutes);
  if (json_object_size(inner) > 0)
    json_put(object, "when", g_steal_pointer(&inner));
}

/* Several days have a list of curves, each of the open hours. */
static void write_curve(json_t *array, const Roster *roster, const GArray *curve) {
  json_t *day = array;
  for (gint column = 0; column < (gint)curve->len; column++) {
    if (roster_has_days(roster) && roster_quarter_of_day(roster, column) == 0)
      day = json_add(array, json_array());
    if (roster_is_open(roster, column))
      json_add(day, json_integer(g_array_index(curve, guint, column)));
  }
}

static void write_slot(json_t *object, const Roster *roster, const RosterRule *rule,
                       const RosterSlot *slot) {
  gconstpointer field = roster_slot_field(rule, slot);
  if (slot->optional && !roster_slot_is_set(rule, slot))
    return;
  switch (slot->type) {
  case ROSTER_SLOT_WHO:
  case ROSTER_SLOT_POOL:
  case ROSTER_SLOT_PERSON:
    put_who(object, slot->key, field);
    break;
  case ROSTER_SLOT_SHIFTS:
    put_shifts(object, slot->key, roster, *(const HnDomain *)field);
    break;
  case ROSTER_SLOT_POST:
  case ROSTER_SLOT_LABEL:
    json_put_text(object, slot->key, *(char *const *)field);
    break;
  case ROSTER_SLOT_WEEKDAYS:
    put_weekdays(object, slot->key, *(const guint8 *)field);
    break;
  case ROSTER_SLOT_DATE: {
    GDate date = {0};
    g_date_set_julian(&date, *(const guint *)field);
    put_new_text(object, slot->key, roster_iso_date(&date));
    break;
  }
  case ROSTER_SLOT_CLOCK:
    put_new_text(object, slot->key, roster_time_text(*(const guint *)field));
    break;
  case ROSTER_SLOT_MONEY:
    put_money(object, slot->key, *(const guint *)field);
    break;
  case ROSTER_SLOT_HOURS:
    put_hours(object, slot->key, *(const guint *)field);
    break;
  case ROSTER_SLOT_WHEN:
    write_when(object, roster, field);
    break;
  case ROSTER_SLOT_SPAN:
    if (rule->span.type == ROSTER_SPAN_WINDOW)
      put_count(object, slot->key, rule->span.days);
    else if (rule->span.type == ROSTER_SPAN_HOURS)
      put_count(json_put(object, slot->key, json_object()), "hours", rule->span.hours);
    else
      json_put_text(object, slot->key, roster_span_words[rule->span.type]);
    break;
  case ROSTER_SLOT_PATTERN:
    json_put_text(object, slot->key, rule->pattern);
    if (rule->weight != ROSTER_MUST)
      json_put_text(object, "measure", roster_measure_words[rule->measure]);
    break;
  case ROSTER_SLOT_CURVE:
    write_curve(json_put(object, slot->key, json_array()), roster, rule->curve);
    break;
  default:
    json_put(object, slot->key, json_integer(*(const guint *)field));
  }
}

static void write_rule(json_t *object, const Roster *roster, guint index) {
  const RosterRule *rule = roster_rule(roster, index);
  const RosterRuleKind *kind = rule->kind;
  json_put_text(object, "id", g_str_equal(rule->id, kind->id) ? NULL : rule->id);
  json_put_text(object, "kind", kind->id);
  for (const RosterSlot *slot = kind->slots; slot->key != NULL; slot++)
    write_slot(object, roster, rule, slot);
  put_count(object, "weight", rule->weight);
  json_put_text(object, "growth", rule->squared ? roster_growth_words[TRUE] : NULL);
  if (kind->exact && rule->weight != ROSTER_MUST)
    json_put(object, "over_weight", json_integer(rule->over_weight));
}

static void put_list(json_t *root, const char *name, const Roster *roster, guint length,
                     void (*write)(json_t *, const Roster *, guint)) {
  json_t *array = json_put(root, name, json_array());
  for (guint i = 0; i < length; i++)
    write(json_add(array, json_object()), roster, i);
}

static void write_link(json_t *object, const Roster *roster) {
  json_put_text(object, "file", roster->previous);
  if (roster->inherited_rules != NULL)
    put_labels(object, "rules", roster->inherited_rules);
}

static void write_period(json_t *root, const Roster *roster) {
  json_put_text(root, "title", roster->document.title);
  json_put_text(root, "first_title", roster->first_title);
  json_put_text(root, "identity", roster->identity);
  json_put_text(root, "note", roster->note);
  if (roster->previous != NULL)
    write_link(json_put(root, "previous", json_object()), roster);
  put_new_text(root, "start", roster_iso_date(&roster->start));
  if (roster->shape == ROSTER_CALENDAR || roster_has_days(roster))
    put_count(root, "days", roster_n_days(roster));
  if (roster->week_start != 0)
    json_put_text(root, "week_start", roster_weekday_words[roster->week_start]);
  if (roster->weekend != ROSTER_USUAL_WEEKEND)
    put_weekdays(root, "weekend", roster->weekend);
  if (roster->shape == ROSTER_DAY) {
    put_new_text(root, "opens", roster_time_text(roster->opens));
    put_new_text(
        root, "closes",
        roster_time_text(roster->opens + roster_open_quarters(roster) * ROSTER_QUARTER_MINUTES));
  }
  json_put_text(root, "time_zone", roster->time_zone);
  if (roster->holidays->len > 0)
    put_list(root, "holidays", roster, roster->holidays->len, write_holiday);
}

/* A roster's version says what it means, but a rule set has the oldest that can hold it. */
static guint version_of(const Roster *roster, gboolean rule_set) {
  if (!rule_set)
    return roster->version == ROSTER_VERSION ? ROSTER_VERSION : roster->week_start != 0 ? 2 : 1;
  gboolean is_recent = roster_has_days(roster);
  for (guint i = 0; i < roster->rules->len; i++)
    is_recent |= roster_rule_is_recent(roster_rule(roster, i));
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    is_recent |= shift->n_parts > 0 || shift->by_hand || shift->on_call;
  }
  return is_recent ? ROSTER_VERSION : 1;
}

static void write_duties(json_t *root, const Roster *roster) {
  if (roster->posts->len > 0)
    put_list(root, "posts", roster, roster->posts->len, write_post);
  GArray *combinations = roster->combinations;
  json_t *array = combinations->len > 0 ? json_put(root, "combinations", json_array()) : NULL;
  for (guint i = 0; i < combinations->len; i++)
    json_add(array, values_list(roster, ROSTER_ANYONE, g_array_index(combinations, HnDomain, i)));
}

GBytes *roster_json_write(const Roster *roster, gboolean rule_set) {
  g_autoptr(json_t) root = json_object();
  json_put_text(root, "format", rule_set ? ROSTER_RULE_SET_NAME : ROSTER_FORMAT_NAME);
  put_count(root, "version", version_of(roster, rule_set));
  json_put_text(root, "shape", roster_shape_words[roster->shape]);
  if (!rule_set)
    write_period(root, roster);
  else if (roster_has_days(roster))
    put_count(root, "days", roster_n_days(roster));
  put_list(root, "shifts", roster, roster->shifts->len, write_shift);
  if (!rule_set) {
    write_duties(root, roster);
    put_list(root, "people", roster, roster->people->len, write_person);
  }
  put_list(root, "rules", roster, roster->rules->len, write_rule);
  json_t *waived =
      !rule_set && roster->waived->len > 0 ? json_put(root, "waived", json_array()) : NULL;
  for (guint i = 0; waived != NULL && i < roster->waived->len; i++)
    json_add_text(waived, roster->waived->pdata[i]);
  if (!rule_set)
    write_record(root, roster);
  return json_print(root, 2, ": ");
}
