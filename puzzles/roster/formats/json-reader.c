#include "puzzles/roster/formats/json-reader.h"

#include "puzzles/io/text.h"

#include <math.h>

json_t *reader_member(Reader *reader, json_t *object, const char *name) {
  return fields_member(&reader->fields, object, name);
}

json_t *reader_recent(Reader *reader, json_t *object, const char *name) {
  return roster_has_dates(reader->roster) ? reader_member(reader, object, name) : NULL;
}

const char *reader_text(Reader *reader, json_t *object, const char *name) {
  return fields_text(&reader->fields, reader_member(reader, object, name));
}

guint reader_count(Reader *reader, json_t *object, const char *name, guint most) {
  return (guint)fields_number(&reader->fields, reader_member(reader, object, name), 0, most, 0);
}

gboolean reader_date(Reader *reader, json_t *node, GDate *date) {
  const char *text = fields_text(&reader->fields, node);
  if (text != NULL && !roster_parse_date(text, date))
    INVALID(reader, _("“%s” should be a date such as 2027-03-01."), reader->fields.name);
  return text != NULL && reader->fields.error == NULL;
}

gint reader_time(Reader *reader, json_t *node) {
  const char *at = fields_text(&reader->fields, node);
  guint hour = 0, minute = 0;
  if (at == NULL)
    return ROSTER_NO_TIME;
  gboolean day = reader->roster->shape == ROSTER_DAY;
  if (!text_scan_number(&at, &hour) || *at++ != ':' || !text_scan_number(&at, &minute) ||
      *at != '\0' || hour > 48 || minute >= 60 ||
      hour * 60 + minute > (1U + day) * ROSTER_DAY_MINUTES)
    INVALID(reader, _("“%s” should be a time such as 07:30."), reader->fields.name);
  else if (day && minute % ROSTER_QUARTER_MINUTES != 0)
    INVALID(reader, _("“%s” should be on a quarter of an hour."), reader->fields.name);
  return reader->fields.error == NULL ? (gint)(hour * 60 + minute) : ROSTER_NO_TIME;
}

guint reader_minutes_between(gint start, gint end) {
  return (guint)roster_modulo(end - start - 1, ROSTER_DAY_MINUTES) + 1;
}

HnValue reader_value_of(Reader *reader, const char *text) {
  if (text == NULL || *text == '\0' || g_str_equal(text, "-"))
    return ROSTER_OFF;
  HnValue value = roster_find_duty(reader->roster, reader->row, text);
  if (value != HN_NO_VALUE)
    return value;
  g_autofree char *excerpt = text_excerpt(text);
  INVALID(reader, _("There is no shift called “%s”."), excerpt);
  return ROSTER_OFF;
}

HnValue reader_value(Reader *reader, json_t *node) {
  return reader_value_of(reader, fields_text(&reader->fields, node));
}

HnDomain reader_values(Reader *reader, json_t *node) {
  if (json_is_string(node))
    return g_ascii_strcasecmp(json_string_value(node), "any") == 0
               ? ROSTER_ANY_SHIFT
               : hn_domain_of(reader_value(reader, node));
  json_t *array = fields_array(&reader->fields, node);
  HnDomain values = 0;
  for (guint i = 0; i < fields_length(&reader->fields, array); i++)
    values |= hn_domain_of(reader_value(reader, json_array_get(array, i)));
  return values;
}

HnDomain reader_shifts(Reader *reader, json_t *node) {
  const char *name = reader->fields.name;
  HnDomain shifts = reader_values(reader, node);
  if (hn_domain_has(shifts, ROSTER_OFF))
    INVALID(reader, _("“%s” should have shifts only, and no day off."), name);
  if (shifts != ROSTER_ANY_SHIFT && (shifts & ~roster_plain_values(reader->roster)) != 0)
    INVALID(reader, _("“%s” should have plain shifts only, with no @ or +."), name);
  return shifts;
}

guint8 reader_weekdays(Reader *reader, json_t *node) {
  json_t *array = fields_array(&reader->fields, node);
  guint8 weekdays = 0;
  for (guint i = 0; i < fields_length(&reader->fields, array); i++)
    weekdays |=
        1 << fields_word(&reader->fields, json_array_get(array, i), roster_weekday_words, 0);
  return weekdays;
}

gint64 reader_scaled(Reader *reader, json_t *node, gint64 scale, gint64 least, gint64 most) {
  double scaled = json_number_value(node) * (double)scale;
  if (node != NULL && (!json_is_number(node) || scaled < (double)least || scaled > (double)most))
    INVALID(reader, _("“%s” should be a number from %lld to %lld."), reader->fields.name,
            (long long)(least / scale), (long long)(most / scale));
  return reader->fields.error == NULL ? llround(scaled) : 0;
}

void reader_who(Reader *reader, json_t *node, RosterWho *who) {
  roster_who_set(who, ROSTER_WHO_EVERYONE, NULL);
  if (json_is_string(node) && g_ascii_strcasecmp(json_string_value(node), "everyone") == 0)
    return;
  json_t *object = fields_object(&reader->fields, node);
  for (guint type = ROSTER_WHO_GROUP; roster_who_words[type] != NULL && who->name == NULL; type++) {
    const char *name = reader_text(reader, object, roster_who_words[type]);
    guint row =
        name && type == ROSTER_WHO_PERSON ? roster_find_person(reader->roster, name) : HN_NO_INDEX;
    if (name != NULL)
      roster_who_set(who, type, row != HN_NO_INDEX ? roster_person(reader->roster, row)->id : name);
  }
  fields_finish(&reader->fields, object);
}

void reader_list(Reader *reader, json_t *root, const char *name, void (*read)(Reader *, json_t *)) {
  Fields *fields = &reader->fields;
  json_t *array = fields_array(fields, reader_member(reader, root, name));
  for (guint i = 0; i < fields_length(fields, array); i++) {
    fields->name = name;
    json_t *object = fields_object(fields, json_array_get(array, i));
    if (object != NULL)
      read(reader, object);
    fields_finish(fields, object);
  }
}
