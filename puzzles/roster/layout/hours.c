/* A table whose cells are times, as days by the hour: given ones filled in, or new ones whose
 * opening hours, activities, sites and demand all come from the cells. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/exchange/hourly-frame.h"
#include "puzzles/roster/exchange/workday-read.h"

#include <glib/gi18n.h>

#define LEAVE_OPEN "hours"
#define LONGEST_TIMES 48 /* bytes */
#define LEAST_LUNCH 30   /* minutes; a shorter break of an unknown name is a paid one */
#define MOST_WORDS 3     /* of an activity's name */

void survey_choose_hours(Survey *survey) {
  Reading *reading = survey->reading;
  guint n_timed = 0, n_own = 0, n_work = 0;
  for (guint i = 0; i < reading->codes->len; i++) {
    const ReadCode *code = &g_array_index(reading->codes, ReadCode, i);
    const Word *word = words_get(survey->words, code->code.text);
    n_timed += word->has_times ? code->count : 0;
    n_own +=
        word->has_times && g_regex_match_simple("^\\d\\d:\\d\\d–\\d\\d:\\d\\d", word->text, 0, 0)
            ? code->count
            : 0;
    n_work += word->has_times || !(word->has & (TERMS_OF_REST | TERM_OPEN)) ? code->count : 0;
  }
  const char *reply = answers_reply(survey->answers, READING_BY_THE_HOUR);
  guint n_days = reading->last_date - reading->first_date + 1;
  reading->has_times = survey->problem == NULL && n_timed > 0 && is_most(n_timed, n_work) &&
                       n_days >= 2 && n_days <= ROSTER_MAX_HOURLY_DAYS;
  gboolean is_own = (reading->is_plain || sheet_is_calendar(survey->sheets->pdata[0])) &&
                    reading->has_times && is_most(n_own, n_work);
  survey->by_the_hour = survey->problem != NULL ? survey->hourly != NULL
                        : reply != NULL         ? g_str_equal(reply, REPLY_YES)
                                                : is_own;
}

/* What one of the codes says of a day's work. */
typedef struct {
  char *text; /* NULL if it is no work */
  guint unpaid;
  gboolean is_named;
} Work;

typedef struct {
  Survey *survey;
  Reading *reading;
  Work *works; /* for each code */
  Opening opening;
  GPtrArray *activities, *sites;
  char *breaks[ROSTER_ROLE_LUNCH + 1]; /* what the table calls them, or NULL */
  gboolean has_unnamed;
  Roster *days;
} Filling;

static const ReadCode *code_at(const Filling *filling, guint index) {
  return &g_array_index(filling->reading->codes, ReadCode, index);
}

/* "9-5 (30 min break)" has a lunch, and "9-5 (swap with Amy)" a remark that is not kept. */
static Work work_of(const Filling *filling, const ReadCode *read) {
  const ReadCode *meant = read->code.meaning == CODE_SPELLING && read->code.same_as != NULL
                              ? survey_find_code(filling->survey, read->code.same_as)
                              : NULL;
  const Code *code = meant != NULL ? &meant->code : &read->code;
  if (code->meaning != CODE_SHIFT && code->meaning != CODE_SPELLING)
    return (Work){0};
  if (code->times != NULL || strstr(code->text, "–") != NULL)
    return (Work){g_strdup(code->times != NULL ? code->times : code->text), code->unpaid};
  Pay pay = {0};
  g_autofree char *rest = pay_take_from(code->text, &pay);
  ClockSpan spans[ROSTER_MAX_PARTS];
  if (clock_spans_read(rest, spans, ROSTER_MAX_PARTS, NULL) !=
      clock_spans_read(code->text, spans, ROSTER_MAX_PARTS, NULL))
    return (Work){g_strdup(code->text)}; /* the break has times of its own */
  g_autoptr(GRegex) remark =
      g_regex_new("\\s*\\((?!no break)[^()\\d]* [^()\\d]*\\)|\\s*\\*", G_REGEX_CASELESS, 0, NULL);
  char *text = g_regex_replace_literal(remark, rest, -1, 0, "", 0, NULL);
  if (text != NULL && !g_str_equal(text, rest))
    reading_assume(filling->reading, read->place, _("“%s” is read as “%s”."), code->text, text);
  return (Work){text != NULL ? text : g_steal_pointer(&rest), pay.unpaid};
}

static gboolean is_word_for_break(const char *name) {
  return table_is_one_of(name, "break|lunch|pause|mittagspause|déjeuner|pausa|comida") ||
         table_is_one_of(name, _("Break")) || table_is_one_of(name, _("Lunch"));
}

static void add_name(GPtrArray *names, const char *name) {
  if (names->len < HN_MAX_VALUES &&
      !g_ptr_array_find_with_equal_func(names, name, (GEqualFunc)table_is_one_of, NULL))
    g_ptr_array_add(names, g_strdup(name));
}

/* Takes in what stands between two times. Returns whether it names a break. */
static gboolean gather_names(Filling *filling, Work *work, const char *words, guint minutes,
                             gboolean in_brackets) {
  g_autoptr(GString) parted = g_string_new(words);
  g_string_replace(parted, "@", ",@", 0);
  g_auto(GStrv) pieces = g_regex_split_simple("\\s*(?:[,;()/&+?“”\\n]|\\bno break\\b)\\s*",
                                              parted->str, G_REGEX_CASELESS, 0);
  gboolean is_break = FALSE;
  for (GStrv piece = pieces; *piece != NULL; piece++) {
    const char *name = g_strstrip(*piece + (**piece == '@'));
    g_auto(GStrv) each = g_strsplit(name, " ", MOST_WORDS + 1);
    if (!g_unichar_isalnum(g_utf8_get_char(name)) || table_is_one_of(name, "off|and|then") ||
        table_is_one_of(name, _("Off")))
      continue;
    if (**piece == '@') {
      add_name(filling->sites, name);
    } else if ((in_brackets && piece == pieces) || is_word_for_break(name)) {
      RosterRole role = table_is_one_of(name, "lunch") ||
                                (minutes >= LEAST_LUNCH && !table_is_one_of(name, "break"))
                            ? ROSTER_ROLE_LUNCH
                            : ROSTER_ROLE_BREAK;
      if (filling->breaks[role] == NULL && !table_is_one_of(name, _("Break")) &&
          !table_is_one_of(name, _("Lunch")))
        filling->breaks[role] = g_strdup(name);
      is_break = TRUE;
    } else if (g_strv_length(each) <= MOST_WORDS) {
      add_name(filling->activities, name);
      work->is_named = TRUE;
    }
  }
  return is_break;
}

static guint readings_at(const char *text, gsize *length, ClockSpan *readings) {
  g_autofree char *start = g_utf8_make_valid(text, (gssize)strnlen(text, LONGEST_TIMES));
  /* In a table, a letter after times such as these is an activity's, and not "am" or "pm". */
  if (g_regex_match_simple("^\\d\\d:\\d\\d–\\d\\d:\\d\\d ", start, 0, 0))
    *strchr(start, ' ') = '\0';
  return g_ascii_isdigit(*text) ? clock_span_readings(start, length, readings) : 0;
}

/* With no opening hours to go by yet, times are those of a working day, and follow one another. */
static void gather_code(Filling *filling, Work *work, gboolean is_on_last_date) {
  g_autofree char *text = table_plain_digits(work->text);
  ClockSpan span = {0}, readings[CLOCK_MOST_READINGS];
  const char *words = text;
  gboolean is_inside = FALSE;
  guint last_ends = 0;
  for (const char *at = text;; at = g_utf8_next_char(at)) {
    gsize length = 0;
    guint count = at > text && g_ascii_isalnum(at[-1]) ? 0 : readings_at(at, &length, readings);
    if (count == 0 && *at != '\0')
      continue;
    g_autofree char *between = g_strndup(words, (gsize)(at - words));
    gather_names(filling, work, between, span.end - span.start, is_inside);
    is_inside = strrchr(between, '(') != NULL ? strchr(strrchr(between, '('), ')') == NULL
                                              : is_inside && strchr(between, ')') == NULL;
    if (count == 0)
      break;
    span = readings[0];
    for (guint i = 1; i < count && span.guessed && span.start < last_ends % ROSTER_DAY_MINUTES; i++)
      span = readings[i].start >= last_ends % ROSTER_DAY_MINUTES &&
                     readings[i].end <= ROSTER_DAY_MINUTES
                 ? readings[i]
                 : span;
    g_autofree char *word = g_strstrip(g_strdelimit(g_strdup(between), ",;", ' '));
    if (!is_inside && !is_word_for_break(word))
      opening_add(&filling->opening, span.start, span.end, is_on_last_date);
    last_ends = is_inside ? last_ends : span.end;
    words = at + length;
    at = g_utf8_prev_char(words);
  }
  filling->has_unnamed |= !work->is_named;
}

static gboolean add_names(Filling *filling) {
  Roster *days = filling->days;
  for (RosterRole role = ROSTER_ROLE_BREAK; role <= ROSTER_ROLE_LUNCH; role++) {
    RosterShift *shift = roster_shift(days, roster_value_of_role(days, role));
    if (filling->breaks[role] != NULL) {
      g_free(shift->name);
      shift->name = g_steal_pointer(&filling->breaks[role]);
    }
  }
  if (filling->has_unnamed || filling->activities->len == 0)
    add_name(filling->activities, _("Work"));
  for (guint i = 0; i < filling->activities->len; i++) {
    char *name = filling->activities->pdata[i];
    *name = g_ascii_toupper(*name);
    if (roster_add_shift(days, NULL, name, ROSTER_NO_TIME, 0) == NULL)
      return FALSE;
  }
  for (guint i = 0; i < filling->sites->len; i++) {
    char *name = filling->sites->pdata[i];
    *name = g_ascii_toupper(*name);
    RosterPost *post = roster_add_post(days, NULL, name, roster_work_values(days));
    if (post == NULL)
      return FALSE;
    post->site = g_strdup(name);
  }
  return TRUE;
}

/* NULL, with a question, if the table cannot make them. */
static Roster *new_days(Filling *filling) {
  Reading *reading = filling->reading;
  g_autofree gboolean *is_last = g_new0(gboolean, reading->codes->len);
  for (guint i = 0; i < reading->entries->len; i++) {
    const Entry *entry = &g_array_index(reading->entries, Entry, i);
    is_last[entry->code] |= entry->date == reading->last_date;
  }
  for (guint i = 0; i < reading->codes->len; i++)
    if (filling->works[i].text != NULL && code_at(filling, i)->count > 0)
      gather_code(filling, &filling->works[i], is_last[i]);
  g_autoptr(GError) error = NULL;
  g_autoptr(Roster) days = filling->days =
      roster_hourly_frame(reading->roster, &filling->opening, &error);
  if (days == NULL || !add_names(filling)) {
    ReadQuestion *question = reading_ask(
        reading, QUESTION_LAYOUT, READING_BY_THE_HOUR, (Place){0}, "%s",
        error != NULL ? error->message
                      : _("There are too many activities and sites for a week by the hour."));
    question_offer_reply(question, _("Read it as shifts by dates"), REPLY_NO);
    return NULL;
  }
  for (guint i = 0; i < reading->roster->rules->len; i++)
    roster_when_by_the_hour(&roster_add_rule(days, roster_rule(reading->roster, i))->when);
  for (guint i = 0; i < reading->codes->len && filling->activities->len > 1; i++) {
    g_autofree char *bare =
        filling->works[i].is_named ? NULL : g_steal_pointer(&filling->works[i].text);
    if (bare != NULL)
      filling->works[i].text = g_strconcat(bare, " ", _("Work"), NULL);
  }
  return g_steal_pointer(&days);
}

/* All that the table says of one person's day. */
typedef struct {
  GString *text;
  const Entry *entry;
  guint unpaid;
} Day;

/* A list gives a shift its true date, which after midnight is not that of its day. */
static gint day_of(const Filling *filling, const Entry *entry) {
  const Roster *days = filling->days;
  ClockSpan span;
  gboolean is_small =
      filling->reading->layout == LAYOUT_LIST &&
      clock_spans_read(filling->works[entry->code].text, &span, 1, NULL) == 1 &&
      span.start + ROSTER_DAY_MINUTES < days->opens + days->open_quarters * ROSTER_QUARTER_MINUTES;
  gint day = (gint)(entry->date - g_date_get_julian(&days->start));
  return day - (is_small && day > 0);
}

static Day *gather_days(const Filling *filling) {
  const Reading *reading = filling->reading;
  guint n_days = roster_n_days(filling->days);
  Day *all = g_new0(Day, (gsize)filling->days->document.rows * n_days + 1);
  for (guint i = 0; i < reading->entries->len; i++) {
    const Entry *entry = &g_array_index(reading->entries, Entry, i);
    const Work *work = &filling->works[entry->code];
    guint row = g_array_index(reading->people, ReadPerson, entry->person).row;
    if (work->text == NULL || row == NOWHERE || (guint)day_of(filling, entry) >= n_days)
      continue;
    Day *day = &all[row * n_days + (guint)day_of(filling, entry)];
    day->text = day->text != NULL ? g_string_append(day->text, ", ") : g_string_new(NULL);
    g_string_append(day->text, work->text);
    day->entry = entry;
    day->unpaid += work->unpaid;
  }
  return all;
}

static void ask_about_day(const Filling *filling, guint row, guint day, const Entry *entry,
                          const char *fault) {
  const char *code = code_at(filling, entry->code)->code.text;
  g_autofree char *date =
      roster_day_text(filling->days, roster_first_column(filling->days, (gint)day));
  const char *name = roster_person(filling->days, row)->name;
  if (survey_agreed(filling->survey, LEAVE_OPEN)) {
    reading_assume(filling->reading, entry->place, _("The cell of “%s” for %s is left open."), name,
                   date);
    return;
  }
  g_autofree char *id = g_strconcat("code:", words_get(filling->survey->words, code)->key, NULL);
  g_autofree char *cell = g_strdup_printf(C_("Ann on Tue 2 Mar", "%s on %s"), name, date);
  ReadQuestion *question =
      reading_ask(filling->reading, QUESTION_CODE, id, entry->place, _("%s: %s"), cell, fault);
  if (question->subject != NULL)
    return;
  question->subject = g_strdup(code);
  g_array_index(filling->reading->codes, ReadCode, entry->code).in_doubt = TRUE;
  answers_set_reply(question_offer(question, _("Leave such cells open")), LEAVE_OPEN, REPLY_YES);
  if (!words_get(filling->survey->words, code)->has_times)
    for (CodeMeaning meaning = CODE_LEAVE; meaning <= CODE_OFF; meaning++)
      answers_set_code(question_offer(question, code_meaning_title(meaning)),
                       &(Code){question->subject, meaning});
}

static void fill_day(const Filling *filling, guint row, guint index, const Day *day,
                     HnValue *line) {
  const Roster *days = filling->days, *calendar = filling->reading->roster;
  gboolean is_open =
      index < calendar->document.columns &&
      filling->reading->values[row * calendar->document.columns + index] == HN_NO_VALUE;
  g_autoptr(GError) error = NULL;
  const char *text = day->text != NULL ? day->text->str : is_open ? "?" : "";
  g_autofree char *unbroken = day->unpaid > 0 ? g_strconcat(text, " no break", NULL) : NULL;
  if (!roster_workday_read(days, row, index, unbroken != NULL ? unbroken : text, ROSTER_TEXT_STORED,
                           line, &error)) {
    ask_about_day(filling, row, index, day->entry, error->message);
    return;
  }
  g_autoptr(GArray) shifts = roster_workday_shifts(days, line, index);
  if (day->unpaid > 0 && shifts->len > 0)
    roster_put_lunch(days, line, g_array_index(shifts, RosterRange, 0), day->unpaid);
  /* What the reader has chosen is said once for each text, unless that is only how it is spelt. */
  g_autofree char *full = roster_workday_text(days, row, line, index, ROSTER_SAY_FULL);
  ClockSpan span;
  gboolean is_guess = day->text != NULL && strstr(text, "–") == NULL &&
                      ((clock_spans_read(text, &span, 1, NULL) == 1 && span.guessed) ||
                       filling->survey->hourly != NULL);
  if (is_guess)
    reading_assume(filling->reading, day->entry->place, _("“%s” is read as “%s”."),
                   code_at(filling, day->entry->code)->code.text, full);
}

static HnValue *fill(const Filling *filling) {
  const Document *document = &filling->days->document;
  guint n_days = roster_n_days(filling->days);
  g_autofree Day *days = gather_days(filling);
  HnValue *values = g_new(HnValue, document_n_cells(document) + 1);
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    values[cell] =
        roster_is_open(filling->days, (gint)(cell % document->columns)) ? HN_NO_VALUE : ROSTER_OFF;
  for (guint i = 0; i < document->rows * n_days; i++) {
    fill_day(filling, i / n_days, i % n_days, &days[i],
             values + (gsize)(i / n_days) * document->columns);
    if (days[i].text != NULL)
      g_string_free(days[i].text, TRUE);
  }
  return values;
}

/* The cells are the user's, as those of any table are; the closed hours are nobody's. */
static void finish_new(const Filling *filling, const HnValue *values) {
  Roster *days = filling->days;
  Document *document = &days->document;
  Habits habits = {0};
  g_free(document->marks);
  document->marks = g_new0(Mark, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    if (values[cell] != HN_NO_VALUE)
      document->marks[cell] = mark_of(
          values[cell],
          roster_is_open(days, (gint)(cell % document->columns)) ? MARK_BY_USER : MARK_BY_SOLVER);
  for (guint row = 0; row < document->rows; row++)
    for (guint day = 0; day < roster_n_days(days); day++)
      habits_add_day(&habits, days, row, values + (gsize)row * document->columns, day);
  g_autofree char *shifts = habits_make_rules(&habits, days);
  roster_add_demand_met_by(days, values);
  if (shifts != NULL)
    reading_assume(filling->reading, (Place){0}, "%s %s", shifts,
                   _("The demand is as many people as were in."));
}

void survey_fill_hours(Survey *survey) {
  Reading *reading = survey->reading;
  g_autofree Work *works = g_new0(Work, reading->codes->len + 1);
  g_autoptr(GPtrArray) activities = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) sites = g_ptr_array_new_with_free_func(g_free);
  Filling filling = {survey, reading, works, .activities = activities, sites};
  for (guint i = 0; i < reading->codes->len; i++)
    works[i] = work_of(&filling, code_at(&filling, i));
  g_autoptr(Roster) days =
      survey->hourly != NULL ? roster_copy(survey->hourly) : new_days(&filling);
  filling.days = days;
  HnValue *values = days != NULL ? fill(&filling) : NULL;
  if (days != NULL && survey->hourly == NULL)
    finish_new(&filling, values);
  g_free(reading->values);
  roster_unref(reading->roster);
  reading->values = values;
  reading->roster =
      survey->hourly != NULL ? roster_with_values(days, values) : g_steal_pointer(&days);
  for (guint i = 0; i < reading->codes->len; i++)
    g_free(works[i].text);
  for (guint role = 0; role < G_N_ELEMENTS(filling.breaks); role++)
    g_free(filling.breaks[role]);
}
