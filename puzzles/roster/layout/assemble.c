/* From entries to a roster: a new one, or the given one filled in. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/board/language.h"
#include "puzzles/roster/layout/times.h"
#include "puzzles/roster/rules/kinds.h"

#include <glib/gi18n.h>

#define DEEPEST_SPELLING 8
#define MOST_SPELLS_OF_LEAVE 20000
#define MOST_PEOPLE_OFFERED 4
#define FEWEST_HOURS 4 /* a smaller number is that of a shift, and not its length */

/* What a code comes to, once its spellings are followed; and what a day does, with all of its own.
 */
typedef struct {
  RosterDuty duty;
  const Code *rest;     /* leave, an absence, or not yet decided */
  const char *stray;    /* a code that has no shift, or one turn too many */
  gboolean by_the_hour; /* it is work that survey_fill_hours() will read */
} Sense;

typedef struct {
  Survey *survey;
  Roster *roster;
  gboolean is_new;
  GHashTable *shifts;                  /* each Code to its shift */
  GPtrArray *posts;                    /* what the table calls them; they count from 1 */
  HnDomain held[ROSTER_MAX_POSTS + 1]; /* the shifts that have each */
  GString *untimed;
  Sense *days;
  Place *places;
} Assembly;

static void set_times(Assembly *assembly, RosterShift *shift, const Code *code) {
  const Word *word = words_get(assembly->survey->words, code->text);
  Times times;
  guint start;
  if (code->times != NULL && times_read(code->times, &times)) {
    shift->start = (gint)times.start;
    shift->minutes = times.minutes;
    shift->n_parts = times.n_parts;
    memcpy(shift->parts, times.parts, sizeof times.parts);
  } else if (code->minutes > 0) {
    shift->minutes = code->minutes;
  } else if (word->is_number && word->number >= FEWEST_HOURS && word->number <= 24) {
    shift->minutes = (guint)(word->number * 60 + 0.5);
    reading_assume(assembly->survey->reading, (Place){0},
                   _("“%s” is taken to be a shift of that many hours."), code->text);
  } else {
    if (word->is_clock && clock_read(code->text, &start))
      shift->start = (gint)(start % ROSTER_DAY_MINUTES);
    g_string_append_printf(assembly->untimed, "%s%s", assembly->untimed->len > 0 ? ", " : "",
                           shift->id);
  }
  shift->unpaid = MIN(code->unpaid, shift->minutes);
}

static HnValue shift_of(Assembly *assembly, const ReadCode *read) {
  const Code *code = &read->code;
  gpointer known;
  if (g_hash_table_lookup_extended(assembly->shifts, code, NULL, &known))
    return (HnValue)GPOINTER_TO_UINT(known);
  g_autofree char *id = g_strdelimit(g_strdelimit(g_strdup(code->text), "\n\r\t", ' '), "<>", '_');
  RosterShift *shift =
      roster_add_shift(assembly->roster, id, code->name, ROSTER_NO_TIME, USUAL_SHIFT_MINUTES);
  if (shift == NULL)
    shift = roster_add_shift(assembly->roster, NULL, id, ROSTER_NO_TIME, USUAL_SHIFT_MINUTES);
  HnValue value = shift != NULL ? roster_value_of_shift(assembly->roster, shift) : HN_NO_VALUE;
  g_hash_table_insert(assembly->shifts, (gpointer)code, GUINT_TO_POINTER(value));
  if (shift == NULL) {
    ReadQuestion *question =
        reading_ask(assembly->survey->reading, QUESTION_CODE, "shifts", read->place,
                    _("“%s” cannot be added as a shift: a roster has at most %u kinds."),
                    code->text, ROSTER_MAX_SHIFTS);
    question->subject = g_strdup(code->text);
    return value;
  }
  set_times(assembly, shift, code);
  shift->by_hand = (words_get(assembly->survey->words, shift->name)->has & TERM_STUDY) != 0;
  return value;
}

static guint post_of(Assembly *assembly, const char *text) {
  if (!assembly->is_new)
    return roster_find_post(assembly->roster, text);
  const Word *word = words_get(assembly->survey->words, text);
  for (guint i = 0; i < assembly->posts->len; i++)
    if (((const Word *)assembly->posts->pdata[i])->key == word->key)
      return i + 1;
  if (assembly->posts->len == ROSTER_MAX_POSTS)
    return ROSTER_NO_POST;
  g_ptr_array_add(assembly->posts, (gpointer)word);
  return assembly->posts->len;
}

static void add_turn(Sense *sense, RosterTurn turn, const char *text) {
  RosterDuty *duty = &sense->duty;
  for (guint i = 0; i < duty->n_turns; i++) {
    if (duty->turns[i].shift != turn.shift)
      continue;
    duty->turns[i].post = duty->turns[i].post != ROSTER_NO_POST ? duty->turns[i].post : turn.post;
    return;
  }
  if (duty->n_turns == ROSTER_MAX_TURNS || turn.shift == HN_NO_VALUE)
    sense->stray = text;
  else
    duty->turns[duty->n_turns++] = turn;
}

static void add_shift(Assembly *assembly, const ReadCode *read, guint post, Sense *sense) {
  const char *text = read->code.text;
  sense->by_the_hour = assembly->survey->by_the_hour;
  if (sense->by_the_hour)
    return;
  RosterDuty duty = {
      1,
      {{assembly->is_new ? shift_of(assembly, read) : roster_find_shift(assembly->roster, text),
        (guint8)post}}};
  RosterDuty parsed;
  if (duty.turns[0].shift == HN_NO_VALUE && !assembly->is_new &&
      roster_parse_duty(assembly->roster, text, &parsed))
    duty = parsed;
  for (guint i = 0; i < duty.n_turns; i++)
    add_turn(sense, duty.turns[i], text);
}

static void resolve(Assembly *assembly, const ReadCode *read, guint post, guint depth,
                    Sense *sense) {
  const Code *code = &read->code;
  if (code->meaning == CODE_LEAVE || code->meaning == CODE_ABSENCE || code->meaning == CODE_OPEN)
    sense->rest = code;
  if (code->meaning == CODE_SHIFT ||
      (code->meaning == CODE_SPELLING && (depth >= DEEPEST_SPELLING || code->same_as == NULL)))
    add_shift(assembly, read, post, sense);
  if (code->meaning != CODE_SPELLING || depth >= DEEPEST_SPELLING || code->same_as == NULL)
    return;
  const ReadCode *whole = survey_find_code(assembly->survey, code->same_as);
  if (whole != NULL && (whole != read || strpbrk(code->text, "+@") == NULL)) {
    resolve(assembly, whole, post, depth + 1, sense);
    return;
  }
  g_auto(GStrv) turns = g_strsplit(code->same_as, "+", ROSTER_MAX_TURNS + 1);
  for (char **turn = turns; *turn != NULL; turn++) {
    char *at = strchr(*turn, '@');
    if (at != NULL)
      *at++ = '\0';
    guint held = at != NULL && *g_strstrip(at) != '\0' ? post_of(assembly, at) : post;
    const ReadCode *part = survey_find_code(assembly->survey, g_strstrip(*turn));
    if (part == NULL || (at != NULL && held == ROSTER_NO_POST))
      sense->stray = code->text;
    else
      resolve(assembly, part, held, depth + 2, sense);
  }
}

static guint row_of(const Assembly *assembly, const Entry *entry) {
  return g_array_index(assembly->survey->reading->people, ReadPerson, entry->person).row;
}

static void ask_about_stranger(Survey *survey, const ReadPerson *person) {
  g_autofree char *id = g_strconcat("name:", words_get(survey->words, person->name)->key, NULL);
  ReadQuestion *question = reading_ask(survey->reading, QUESTION_PERSON, id, person->place,
                                       _("“%s” is not one of the roster’s people."), person->name);
  question->subject = g_strdup(person->name);
  for (guint row = 0;
       row < survey->problem->people->len && question->choices->len < MOST_PEOPLE_OFFERED; row++) {
    const RosterPerson *known = roster_person(survey->problem, row);
    if (!g_str_match_string(person->name, known->name, TRUE) &&
        !g_str_match_string(known->name, person->name, TRUE))
      continue;
    g_autofree char *label = g_strdup_printf(_("The same as “%s”"), known->name);
    answers_set_alias(question_offer(question, label), person->name, known->id);
  }
  answers_set_alias(question_offer(question, _("Leave it out")), person->name, NULL);
}

static void gather_days(Assembly *assembly) {
  Reading *reading = assembly->survey->reading;
  guint32 start = g_date_get_julian(&assembly->roster->start);
  guint columns = assembly->roster->document.columns;
  g_autofree Sense *senses = g_new0(Sense, reading->codes->len);
  g_autofree gboolean *is_asked = g_new0(gboolean, reading->people->len);
  for (guint i = 0; i < reading->codes->len; i++)
    if (g_array_index(reading->codes, ReadCode, i).count > 0)
      resolve(assembly, &g_array_index(reading->codes, ReadCode, i), ROSTER_NO_POST, 0, &senses[i]);
  for (guint i = 0; i < reading->entries->len; i++) {
    const Entry *entry = &g_array_index(reading->entries, Entry, i);
    const Sense *sense = &senses[entry->code];
    guint row = row_of(assembly, entry);
    if (row == NOWHERE && !assembly->is_new && !is_asked[entry->person] &&
        (sense->duty.n_turns > 0 || sense->stray != NULL || sense->by_the_hour)) {
      is_asked[entry->person] = TRUE;
      ask_about_stranger(assembly->survey,
                         &g_array_index(reading->people, ReadPerson, entry->person));
    }
    if (row == NOWHERE || entry->date - start >= columns)
      continue;
    gsize cell = (gsize)row * columns + (entry->date - start);
    Sense *day = &assembly->days[cell];
    const char *text = g_array_index(reading->codes, ReadCode, entry->code).code.text;
    for (guint t = 0; t < sense->duty.n_turns; t++)
      add_turn(day, sense->duty.turns[t], text);
    day->rest = sense->rest != NULL ? sense->rest : day->rest;
    day->stray = sense->stray != NULL ? text : day->stray;
    assembly->places[cell] = entry->place;
  }
}

static void add_people(Assembly *assembly) {
  Survey *survey = assembly->survey;
  for (guint i = 0; i < survey->reading->people->len; i++) {
    ReadPerson *read = &g_array_index(survey->reading->people, ReadPerson, i);
    RosterPerson *person = roster_add_person(assembly->roster, read->id, read->name);
    if (person == NULL)
      person = roster_add_person(assembly->roster, NULL, read->name);
    read->row = i;
    person->grade = g_strdup(read->grade);
    person->contract = read->contract;
    g_strfreev(person->groups);
    person->groups = g_strdupv(read->groups);
    Terms terms = read->grade != NULL ? words_get(survey->words, read->grade)->has : 0;
    for (char **group = read->groups; *group != NULL; group++)
      terms |= words_get(survey->words, *group)->has;
    person->bank = (terms & TERM_BANK) || name_is_of_bank(survey, read->name);
    person->supernumerary = (terms & TERM_STUDENT) != 0;
  }
}

/* Each has only the shifts, and each combination only the turns, that some cell has. */
static void add_posts_and_combinations(Assembly *assembly) {
  Roster *roster = assembly->roster;
  g_autoptr(GArray) combined = g_array_new(FALSE, FALSE, sizeof(HnDomain));
  for (guint cell = 0; cell < document_n_cells(&roster->document); cell++) {
    const RosterDuty *duty = &assembly->days[cell].duty;
    HnDomain shifts = 0;
    for (guint t = 0; t < duty->n_turns; t++) {
      assembly->held[duty->turns[t].post] |= hn_domain_of(duty->turns[t].shift);
      shifts |= hn_domain_of(duty->turns[t].shift);
    }
    gboolean is_new = duty->n_turns > 1 && combined->len <= HN_MAX_VALUES;
    for (guint i = 0; i < combined->len && is_new; i++)
      is_new = g_array_index(combined, HnDomain, i) != shifts;
    if (is_new)
      g_array_append_val(combined, shifts);
  }
  for (guint i = 0; i < combined->len; i++)
    roster_add_combination(roster, g_array_index(combined, HnDomain, i));
  for (guint i = 0; i < assembly->posts->len; i++) {
    const Word *word = assembly->posts->pdata[i];
    g_autofree char *code = g_strconcat("@", word->text, NULL);
    const KeyLine *line =
        g_hash_table_lookup(assembly->survey->key, words_get(assembly->survey->words, code)->key);
    /* "in charge" is typed as "charge". */
    const char *last = strrchr(word->text, ' ');
    gboolean is_phrase = last != NULL && g_ascii_islower(*word->text) &&
                         roster_find_post(roster, last + 1) == ROSTER_NO_POST;
    if (roster_add_post(roster, is_phrase ? last + 1 : word->text,
                        line != NULL ? line->name : word->text, assembly->held[i + 1]) == NULL)
      return;
  }
}

static void add_leave(Assembly *assembly, guint row) {
  Roster *roster = assembly->roster;
  guint columns = roster->document.columns;
  const Sense *days = assembly->days + (gsize)row * columns;
  for (guint first = 0, last; first < columns; first = last + 1) {
    const Code *rest = days[first].duty.n_turns == 0 ? days[first].rest : NULL;
    for (last = first; last + 1 < columns && rest != NULL; last++) {
      const Code *next = days[last + 1].duty.n_turns == 0 ? days[last + 1].rest : NULL;
      if (next == NULL || next->meaning != rest->meaning || g_strcmp0(next->name, rest->name) != 0)
        break;
    }
    if (rest == NULL || rest->meaning == CODE_OPEN)
      continue;
    if (roster->rules->len == MOST_SPELLS_OF_LEAVE) {
      reading_ask(assembly->survey->reading, QUESTION_CELLS, "leave", (Place){0},
                  _("The table has more than %u spells of leave."), MOST_SPELLS_OF_LEAVE);
      return;
    }
    g_auto(RosterRule) rule = {0};
    roster_rule_init(&rule, roster,
                     roster_rule_kind(rest->meaning == CODE_LEAVE ? "leave" : "absence"));
    roster_who_set(&rule.who, ROSTER_WHO_PERSON, roster_person(roster, row)->id);
    /* Left to roster_add_rule(), each would try every ID before its own. */
    g_free(rule.id);
    rule.id = g_strdup_printf("%s%u", rule.kind->id, roster->rules->len + 1);
    rule.when.first = (gint)first;
    rule.when.last = (gint)last;
    if (rest->name != NULL && *rest->name != '\0' &&
        roster_rule_slot(&rule, ROSTER_SLOT_LABEL) != NULL)
      rule.label = g_strdelimit(g_strdup(rest->name), "\n\r\t", ' ');
    roster_add_rule(roster, &rule);
  }
}

static void ask_about_day(Assembly *assembly, guint row, guint column) {
  Survey *survey = assembly->survey;
  gsize cell = (gsize)row * assembly->roster->document.columns + column;
  const Sense *day = &assembly->days[cell];
  guint32 date = g_date_get_julian(&assembly->roster->start) + column;
  if (!assembly->is_new && day->stray != NULL) {
    survey_ask_foreign_code(survey, day->stray, date, assembly->places[cell]);
    return;
  }
  g_autofree char *when = date_to_iso(date);
  if (survey_agreed(survey, "duties"))
    reading_assume(survey->reading, assembly->places[cell],
                   _("The cell of “%s” for %s is left open."),
                   roster_person(assembly->roster, row)->name, when);
  else
    question_offer_reply(reading_ask(survey->reading, QUESTION_CELLS, "duties",
                                     assembly->places[cell],
                                     _("The roster cannot hold what “%s” does on %s."),
                                     roster_person(assembly->roster, row)->name, when),
                         _("Leave such cells open"), REPLY_YES);
}

static HnValue value_of_day(Assembly *assembly, guint row, guint column) {
  const Roster *roster = assembly->roster;
  gsize cell = (gsize)row * roster->document.columns + column;
  const Sense *day = &assembly->days[cell];
  if (day->duty.n_turns == 0 && day->stray == NULL)
    return day->rest != NULL && day->rest->meaning == CODE_OPEN ? HN_NO_VALUE : ROSTER_OFF;
  HnValue value = day->stray == NULL
                      ? roster_value_of_turns(roster, row, day->duty.turns, day->duty.n_turns)
                      : HN_NO_VALUE;
  if (value == HN_NO_VALUE) {
    ask_about_day(assembly, row, column);
  } else if (day->rest != NULL) {
    g_autofree char *when = date_to_iso(g_date_get_julian(&roster->start) + column);
    reading_assume(assembly->survey->reading, assembly->places[cell],
                   _("“%s” works on %s, so “%s” is not counted for that day."),
                   roster_person(roster, row)->name, when, day->rest->text);
  }
  return value;
}

/* A grid says nothing of someone who has no row in it. A list, or a table of duties, says that they
 * are off. */
static void fill(Assembly *assembly) {
  Survey *survey = assembly->survey;
  Reading *reading = survey->reading;
  const Document *document = &assembly->roster->document;
  guint32 start = g_date_get_julian(&assembly->roster->start);
  gboolean is_grid = layout_has_codes_in_cells(reading->layout);
  g_autofree guint *n_listed = g_new0(guint, document->rows);
  g_autofree guint8 *is_shown = g_new0(guint8, document->columns);
  guint n_shown = 0;
  for (guint i = 0; i < reading->people->len; i++) {
    guint row = g_array_index(reading->people, ReadPerson, i).row;
    for (guint column = 0; column < document->columns && row != NOWHERE; column++) {
      gboolean is_listed = g_hash_table_contains(survey->days, day_key(i, start + column));
      n_listed[row] += is_listed;
      n_shown += is_listed && !is_shown[column];
      is_shown[column] |= is_listed;
    }
  }
  reading->values = g_new(HnValue, document_n_cells(document));
  for (guint row = 0; row < document->rows; row++) {
    gboolean is_missing = is_grid && n_listed[row] == 0 && !assembly->is_new;
    for (guint column = 0; column < document->columns; column++)
      reading->values[(gsize)row * document->columns + column] =
          is_missing ? HN_NO_VALUE : value_of_day(assembly, row, column);
    if (is_grid && !is_missing && n_listed[row] < n_shown)
      reading_assume(reading, (Place){0},
                     _("“%s” is not listed for some of the days, and is taken to be off then."),
                     roster_person(assembly->roster, row)->name);
  }
}

static void pin_values(Roster *roster, const HnValue *values) {
  guint n_cells = document_n_cells(&roster->document);
  g_free(roster->document.marks);
  roster->document.marks = g_new0(Mark, n_cells);
  for (guint cell = 0; cell < n_cells; cell++)
    if (values[cell] != HN_NO_VALUE)
      roster->document.marks[cell] = mark_of(values[cell], MARK_BY_USER);
}

static Roster *empty_roster(const Survey *survey) {
  const Reading *reading = survey->reading;
  GDate start;
  g_date_clear(&start, 1);
  g_date_set_julian(&start, reading->first_date);
  Roster *roster =
      roster_new(ROSTER_CALENDAR, &start, reading->last_date - reading->first_date + 1);
  roster->version = ROSTER_VERSION;
  roster_set_week_start(roster, language_first_weekday());
  roster->document.title = g_strdup(survey->title);
  return roster;
}

void survey_assemble(Survey *survey) {
  Reading *reading = survey->reading;
  g_autoptr(Roster) roster =
      survey->problem != NULL ? roster_copy(survey->problem) : empty_roster(survey);
  g_autoptr(GHashTable) shifts = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) posts = g_ptr_array_new();
  g_autoptr(GString) untimed = g_string_new(NULL);
  Assembly assembly = {survey, roster, survey->problem == NULL, shifts, posts, .untimed = untimed};
  if (assembly.is_new) {
    add_people(&assembly);
    survey_keep_notes(survey, roster);
  }
  g_autofree Sense *days = g_new0(Sense, document_n_cells(&roster->document));
  g_autofree Place *places = g_new0(Place, document_n_cells(&roster->document));
  assembly.days = days;
  assembly.places = places;
  gather_days(&assembly);
  if (assembly.is_new)
    add_posts_and_combinations(&assembly);
  for (guint row = 0; row < roster->people->len && assembly.is_new; row++)
    add_leave(&assembly, row);
  fill(&assembly);
  if (untimed->len > 0)
    reading_assume(
        reading, (Place){0},
        _("These are taken to be shifts, of eight hours until they are given times: %s."),
        untimed->str);
  if (assembly.is_new)
    pin_values(roster, reading->values);
  reading->roster =
      assembly.is_new ? g_steal_pointer(&roster) : roster_with_values(roster, reading->values);
}
