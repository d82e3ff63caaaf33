/* The people, the codes and the entries of a reading, as its blocks come upon them. */
#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/exchange/directory.h"

#include <glib/gi18n.h>

#define DATE_BITS 22 /* enough for the year 9999, and to leave room for every person */
G_STATIC_ASSERT(ROSTER_MAX_PEOPLE < 1U << (32 - DATE_BITS));

gpointer day_key(guint person, guint32 date) {
  return GUINT_TO_POINTER(person << DATE_BITS | date);
}

/* The keys themselves would crowd a table: each person's days would start at nearly one place. */
guint day_key_hash(gconstpointer key) {
  guint bits = GPOINTER_TO_UINT(key);
  return (bits >> DATE_BITS) * ROSTER_MAX_DAYS + (bits & ((1U << DATE_BITS) - 1));
}

gboolean survey_agreed(const Survey *survey, const char *id) {
  return g_strcmp0(answers_reply(survey->answers, id), REPLY_YES) == 0;
}

guint survey_row_of(const Survey *survey, const char *name) {
  if (survey->problem == NULL || name == NULL || *name == '\0')
    return NOWHERE;
  const Alias *alias = answers_alias(survey->answers, name);
  name = alias != NULL && alias->same_as != NULL ? alias->same_as : name;
  guint row = directory_find(survey->directory, name);
  /* A calendar's file has dashes for the spaces of its name. */
  g_autofree char *spaced = row == NOWHERE ? g_strdelimit(g_strdup(name), "-", ' ') : NULL;
  row = row == NOWHERE ? directory_find(survey->directory, spaced) : row;
  const char *comma = strchr(name, ',');
  if (row != NOWHERE || comma == NULL)
    return row;
  g_autofree char *turned = g_strdup_printf("%s %.*s", comma + 1, (int)(comma - name), name);
  return directory_find(survey->directory, turned);
}

static void add_group(ReadPerson *person, const char *group) {
  if (group == NULL || g_strv_contains((const char *const *)person->groups, group))
    return;
  guint n = g_strv_length(person->groups);
  person->groups = g_renew(char *, person->groups, n + 2);
  person->groups[n] = g_strdup(group);
  person->groups[n + 1] = NULL;
}

static guint person_under(const Survey *survey, const char *key) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(survey->people, key)) - 1;
}

static char *on_one_line(const char *text) { return g_strdelimit(g_strdup(text), "\n\r\t", ' '); }

static guint add_person(Survey *survey, const PersonSeen *seen, const char *name, guint row,
                        gboolean has_namesake) {
  GArray *people = survey->reading->people;
  if (people->len == ROSTER_MAX_PEOPLE) {
    reading_ask(survey->reading, QUESTION_LAYOUT, "people", seen->place,
                _("A roster can have at most %u people."), ROSTER_MAX_PEOPLE);
    return NOWHERE;
  }
  ReadPerson person = {on_one_line(seen->id_is_own || has_namesake ? seen->id : name),
                       on_one_line(name),
                       NULL,
                       g_new0(char *, 1),
                       0,
                       row,
                       seen->place};
  g_array_append_val(people, person);
  return people->len - 1;
}

/* People are known by name, and by a staff number only where two have the same name. */
guint survey_person(Survey *survey, const PersonSeen *seen) {
  const Alias *alias = answers_alias(survey->answers, seen->name);
  if (alias != NULL && alias->same_as == NULL)
    return NOWHERE;
  const char *name = alias != NULL ? alias->same_as : seen->name;
  guint row = survey_row_of(survey, seen->id);
  row = row != NOWHERE ? row : survey_row_of(survey, name);
  g_autofree char *undotted =
      g_strndup(name, strlen(name) - (strlen(name) > 1 && g_str_has_suffix(name, ".")));
  const char *bare = words_get(survey->words, undotted)->key;
  g_autofree char *key = row != NOWHERE     ? g_strdup_printf("\n%u", row)
                         : seen->id_is_own  ? g_strconcat("\n\n", seen->id, NULL)
                         : seen->id != NULL ? g_strconcat(bare, "\n", seen->id, NULL)
                                            : g_strdup(bare);
  guint index = person_under(survey, key), namesake = person_under(survey, bare);
  if (index == NOWHERE) {
    index = add_person(survey, seen, name, row, namesake != NOWHERE && seen->id != NULL);
    if (index == NOWHERE)
      return NOWHERE;
    g_hash_table_insert(survey->people, g_strdup(key), GUINT_TO_POINTER(index + 1));
    if (namesake == NOWHERE)
      g_hash_table_insert(survey->people, g_strdup(bare), GUINT_TO_POINTER(index + 1));
  }
  ReadPerson *person = &g_array_index(survey->reading->people, ReadPerson, index);
  if (person->grade == NULL && seen->grade != NULL)
    person->grade = on_one_line(seen->grade);
  person->contract = person->contract != 0 ? person->contract : seen->contract;
  add_group(person, seen->section);
  add_group(person, seen->group);
  return index;
}

guint survey_code(Survey *survey, const Word *word, Place place) {
  GArray *codes = survey->reading->codes;
  guint index = GPOINTER_TO_UINT(g_hash_table_lookup(survey->codes, word)) - 1;
  if (index != NOWHERE)
    return index;
  if (codes->len == SURVEY_MAX_CODES) {
    reading_ask(survey->reading, QUESTION_LAYOUT, "codes", place,
                _("The table has more than %u different codes."), SURVEY_MAX_CODES);
    return NOWHERE;
  }
  ReadCode code = {{g_strdup(word->text)}, .place = place};
  g_array_append_val(codes, code);
  g_hash_table_insert(survey->codes, (gpointer)word, GUINT_TO_POINTER(codes->len));
  return codes->len - 1;
}

static void clip_to_problem(const Survey *survey, guint32 *first, guint32 *last) {
  if (survey->problem == NULL)
    return;
  guint32 start = g_date_get_julian(&survey->problem->start);
  /* A list gives the true date of a shift that starts after midnight of the last day. */
  gboolean has_small_hours = survey->hourly != NULL && survey->reading->layout == LAYOUT_LIST &&
                             roster_clock_of(survey->hourly, (gint)survey->hourly->open_quarters -
                                                                 1) >= ROSTER_DAY_MINUTES;
  *first = MAX(*first, start);
  *last = MIN(*last, start + survey->problem->document.columns - !has_small_hours);
}

void survey_enter(Survey *survey, guint person, guint32 first, guint32 last, const Word *code,
                  Place place) {
  Reading *reading = survey->reading;
  clip_to_problem(survey, &first, &last);
  if (person == NOWHERE || word_is_blank(code) || last < first)
    return;
  if (reading->entries->len + (last - first) >= SURVEY_MAX_ENTRIES) {
    reading_ask(reading, QUESTION_LAYOUT, "entries", place, _("The table has more than %u cells."),
                SURVEY_MAX_ENTRIES);
    return;
  }
  Entry entry = {person, survey_code(survey, code, place), first, place};
  for (; entry.date <= last && entry.code != NOWHERE; entry.date++) {
    g_array_append_val(reading->entries, entry);
    g_array_index(reading->codes, ReadCode, entry.code).count++;
  }
  if (survey->problem == NULL)
    reading->last_date =
        MAX(reading->last_date, MIN(last, reading->first_date + ROSTER_MAX_DAYS - 1));
}

void survey_list_day(Survey *survey, guint person, guint32 date, const Word *word, guint sheet) {
  DayListed listed = {word->key, sheet};
  g_hash_table_insert(survey->days, day_key(person, date), g_memdup2(&listed, sizeof listed));
}

/* Forms have columns for 31 days in every month. Only if one is filled in is something amiss. */
gboolean survey_wants(Survey *survey, const DayBlock *block, const DaySlot *slot, guint row) {
  guint32 first = slot->date, last = slot->last;
  clip_to_problem(survey, &first, &last);
  if (slot->date != 0 && first <= last)
    return TRUE;
  for (guint column = slot->column; column < slot->column + slot->width; column++) {
    const Word *word = word_at(block->facing, row, column);
    leave_out_at(block->facing, row, column,
                 slot->date != 0 ? _("It is for other dates.") : _("There is no such date."));
    g_autofree char *id = slot->date == 0 ? g_strconcat("no-date:", slot->word->text, NULL) : NULL;
    if (id == NULL || word_is_blank(word) || (word->is & (TERM_OFF | TERM_NOBODY)) ||
        survey_agreed(survey, id))
      continue;
    question_offer_reply(
        reading_ask(
            survey->reading, QUESTION_DATES, id, place_at(block->facing, block->row, slot->column),
            _("“%s” is not a date that fits among the others, but something is entered for it."),
            slot->word->text),
        _("Leave it out"), REPLY_YES);
  }
  return FALSE;
}
