/* What each code means. The user's answer comes first, then the given roster, the key, the words
 * that rotas everywhere use, and the way that the code is put together. */
#include "puzzles/roster/layout/survey.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/layout/alike.h"

#include <glib/gi18n.h>

#define MOST_SHIFTS_OFFERED 8
#define LONGEST_ABBREVIATION 4
#define FEWEST_AFTER_NIGHTS 4
#define FEWEST_IN_KEY 2 /* shifts, for a key to be taken as a list of them all */

/* Letters that are a rest only among certain shifts, or only where nothing else is. */
static const struct {
  const char *letter, *beside[2];
  CodeMeaning meaning;
} initials[] = {
    {"u", {"f", "s"}, CODE_LEAVE},  {"k", {"f", "s"}, CODE_LEAVE}, {"v", {"m", "t"}, CODE_LEAVE},
    {"l", {"m", "t"}, CODE_OFF},    {"d", {"m", "t"}, CODE_OFF},   {"f", {"m", "t"}, CODE_OFF},
    {"r", {"m", "p"}, CODE_OFF},    {"x", {NULL}, CODE_OFF},       {"×", {NULL}, CODE_OFF},
    {"o", {NULL}, CODE_OFF},        {"r", {NULL}, CODE_OFF},       {"#", {NULL}, CODE_OFF},
    {"za", {"f", "s"}, CODE_LEAVE},
};

typedef struct {
  Survey *survey;
  GHashTable *usual;            /* each key to the index + 1 of its usual spelling */
  gboolean has_blanks, has_off; /* the ways in which the table shows a day off */
  guint n_short, n_all;         /* cells with an abbreviation, and with anything */
  guint n_timed, n_resting;     /* those with times, and with a word for not working */
  guint n_late_pairs;           /* codes such as "12 23", which must be on the 24-hour clock */
  guint n_keyed;                /* the shifts in the cells that the key explains */
  GHashTable *meant;            /* the code_letters() of each code and name to a code's text */
  GArray *unlisted;             /* the indices of the codes that the key lacks */
  guint *n_after_night;         /* for each code that is in a cell */
} Codes;

static ReadCode *code_at(const Codes *codes, guint index) {
  return &g_array_index(codes->survey->reading->codes, ReadCode, index);
}

static const Word *word_of(const Codes *codes, const char *text) {
  return words_get(codes->survey->words, text);
}

const ReadCode *survey_find_code(const Survey *survey, const char *text) {
  guint index =
      GPOINTER_TO_UINT(g_hash_table_lookup(survey->codes, words_get(survey->words, text)));
  return index > 0 ? &g_array_index(survey->reading->codes, ReadCode, index - 1) : NULL;
}

static gboolean is_used(const Codes *codes, const char *text) {
  return g_hash_table_contains(codes->usual, word_of(codes, text)->key);
}

static const KeyLine *key_line(const Codes *codes, const char *text) {
  return g_hash_table_lookup(codes->survey->key, word_of(codes, text)->key);
}

static gboolean is_in_problem(const Roster *problem, const char *text) {
  RosterDuty duty;
  return problem != NULL && (roster_find_shift(problem, text) != HN_NO_VALUE ||
                             roster_parse_duty(problem, text, &duty));
}

static gboolean is_known(const Codes *codes, const char *text) {
  return *text != '\0' &&
         (is_used(codes, text) || key_line(codes, text) != NULL ||
          is_in_problem(codes->survey->problem, text) ||
          answers_code(codes->survey->answers, text) != NULL || word_of(codes, text)->is_times ||
          (word_of(codes, text)->is & (TERMS_OF_REST | TERM_DUTY)));
}

static gboolean mean(Code *code, CodeMeaning meaning, const char *name, const char *times) {
  code->meaning = meaning;
  code->name = g_strdup(name);
  code->times = g_strdup(times);
  return TRUE;
}

static gboolean spell(Code *code, const char *same_as) {
  code->meaning = CODE_SPELLING;
  code->same_as = g_strdup(same_as);
  return TRUE;
}

static char *times_of_shift(const RosterShift *shift) {
  Times times = {(guint)shift->start, shift->minutes, shift->n_parts};
  memcpy(times.parts, shift->parts, sizeof times.parts);
  return shift->start != ROSTER_NO_TIME ? times_text(&times) : NULL;
}

/* By its code, by the name that a calendar gives it, or by its times. */
static gboolean by_problem(const Codes *codes, Code *code, const char *name, const char *when) {
  const Roster *problem = codes->survey->problem;
  if (problem == NULL || is_in_problem(problem, code->text))
    return problem != NULL && mean(code, CODE_SHIFT, NULL, NULL);
  g_autoptr(GArray) duties = roster_all_duties(problem);
  for (guint i = 0; i < duties->len && name != NULL; i++) {
    const RosterDuty *duty = &g_array_index(duties, RosterDuty, i);
    if (duty->n_turns > 0 &&
        word_of(codes, roster_name_of(problem, duty))->key == word_of(codes, name)->key)
      return spell(code, roster_code_of(problem, duty));
  }
  EACH_SHIFT (problem, shift) {
    g_autofree char *own = times_of_shift(roster_shift(problem, shift));
    if (when != NULL && g_strcmp0(own, when) == 0)
      return spell(code, roster_shift(problem, shift)->id);
  }
  return FALSE;
}

/* "Study leave" is leave, "Leave: study" has its type, and "Holiday cover" is work. */
static gboolean by_words(const Codes *codes, Code *code, const Word *word) {
  g_autofree char *opening = g_strndup(word->text, strcspn(word->text, ":"));
  const char *type = word->text + strlen(opening);
  Terms terms = *type != '\0' ? word_of(codes, opening)->is & (TERM_LEAVE | TERM_ABSENT) : word->is;
  if (terms == 0 && !(word->has & (TERM_TOTAL | TERM_SHIFT)) && !word->has_times &&
      word->n_words <= 4 && strpbrk(word->text, "/+(") == NULL)
    terms = word->has & (word->has & TERM_DUTY && !(word->has & TERM_LEAVE) ? 0 : TERMS_OF_REST);
  g_autofree char *inside = g_strstrip(g_strdelimit(g_strdup(word->text), "()[]", ' '));
  terms |= word_of(codes, inside)->is & TERM_OFF;
  const char *name =
      *type != '\0' && terms != 0 ? type + 1 + strspn(type + 1, " ") : leave_spelt_out(word->key);
  gboolean is_plain = table_is_one_of(word->text, "leave|leave.|urlaub|congé|permiso") ||
                      table_is_one_of(word->text, _("Leave"));
  if (terms & TERM_LEAVE)
    return mean(code, CODE_LEAVE, name != NULL ? name : is_plain ? NULL : word->text, NULL);
  if (terms & TERM_ABSENT)
    return mean(code, CODE_ABSENCE, name, NULL);
  if ((terms & TERM_OFF) || (word->is_number && word->number == 0))
    return mean(code, CODE_OFF, NULL, NULL);
  return (terms & TERM_OPEN) && mean(code, CODE_OPEN, NULL, NULL);
}

static gboolean mean_shift(Code *code, const char *name, const char *when, Pay pay) {
  Times times;
  if (when != NULL && times_read(when, &times)) {
    code->unpaid = pay_unpaid_of(pay, times_worked(&times));
  } else {
    code->minutes = pay.paid > 0 ? MIN(pay.paid + pay.unpaid, ROSTER_DAY_MINUTES) : 0;
    code->unpaid = pay.unpaid < MAX(code->minutes, USUAL_SHIFT_MINUTES) ? pay.unpaid : 0;
  }
  return mean(code, CODE_SHIFT, name, when);
}

static gboolean by_key(const Codes *codes, Code *code) {
  const KeyLine *line = key_line(codes, code->text);
  if (line == NULL || word_of(codes, code->text)->has_times)
    return FALSE;
  gboolean may_rest =
      line->times == NULL && line->name != NULL &&
      !(codes->survey->reading->is_plain && codes->survey->reading->tables->len > 1);
  if (may_rest && by_words(codes, code, word_of(codes, line->name))) {
    if (code->meaning == CODE_LEAVE && code->name == NULL)
      code->name = g_strdup(line->name);
    return TRUE;
  }
  if (may_rest && !(word_of(codes, line->name)->has & TERM_DUTY) &&
      by_words(codes, code, word_of(codes, code->text)))
    return TRUE;
  return by_problem(codes, code, line->name, line->times) ||
         mean_shift(code, line->name, line->times, line->pay);
}

/* With an `id`, it is one question for all the codes that share that. */
static ReadQuestion *ask_under(Survey *survey, const char *id, const char *text, Place place,
                               const char *question) {
  g_autofree char *own = g_strconcat("code:", words_get(survey->words, text)->key, NULL);
  ReadQuestion *asked =
      reading_ask(survey->reading, QUESTION_CODE, id != NULL ? id : own, place, "%s", question);
  asked->subject = g_strdup(text);
  ReadCode *code = (ReadCode *)survey_find_code(survey, text);
  if (code != NULL)
    code->in_doubt = TRUE;
  return asked;
}

static ReadQuestion *ask_about(Survey *survey, const char *text, Place place,
                               const char *question) {
  return ask_under(survey, NULL, text, place, question);
}

static void offer(ReadQuestion *question, CodeMeaning meaning, const char *same_as) {
  g_autofree char *label = same_as != NULL ? g_strdup_printf(_("The same as “%s”"), same_as) : NULL;
  answers_set_code(question_offer(question, label != NULL ? label : code_meaning_title(meaning)),
                   &(Code){question->subject, meaning, .same_as = (char *)same_as});
}

static void offer_plain_meanings(ReadQuestion *question, CodeMeaning likeliest,
                                 gboolean may_be_shift) {
  const CodeMeaning meanings[] = {CODE_SHIFT, CODE_OFF, CODE_LEAVE, CODE_NOTE};
  if (likeliest != CODE_UNKNOWN)
    offer(question, likeliest, NULL);
  for (guint i = !may_be_shift; i < G_N_ELEMENTS(meanings); i++)
    if (meanings[i] != likeliest)
      offer(question, meanings[i], NULL);
}

void survey_ask_foreign_code(Survey *survey, const char *text, guint32 date, Place place) {
  const Roster *problem = survey->problem;
  g_autofree char *when =
      roster_column_text(problem, (gint)(date - g_date_get_julian(&problem->start)));
  g_autofree char *sentence = g_strdup_printf(
      _("“%s”, in the cell for %s, is not one of the roster’s shifts."), text, when);
  ReadQuestion *question = ask_about(survey, text, place, sentence);
  for (guint i = 0; i < MIN(problem->shifts->len, MOST_SHIFTS_OFFERED); i++)
    offer(question, CODE_SPELLING, roster_nth_shift(problem, i)->id);
  offer_plain_meanings(question, CODE_UNKNOWN, FALSE);
}

static ReadQuestion *ask_meaning(const Codes *codes, const Code *code, Place place) {
  g_autofree char *sentence = g_strdup_printf(_("What does “%s” mean?"), code->text);
  return ask_about(codes->survey, code->text, place, sentence);
}

/* "F" and "F1" are both the early shift of a German ward. */
static gboolean has_shift(const Codes *codes, const char *letter) {
  g_autofree char *first = g_strconcat(letter, "1", NULL), *duty = g_strconcat(letter, "d", NULL);
  return is_used(codes, letter) || is_used(codes, first) || is_used(codes, duty);
}

static gboolean by_initial(const Codes *codes, Code *code, Place place) {
  const char *key = word_of(codes, code->text)->key;
  gboolean is_only_rest = !codes->has_blanks && !codes->has_off;
  guint n_kinds = g_hash_table_size(codes->usual) - codes->has_off;
  for (guint i = 0; i < G_N_ELEMENTS(initials) && n_kinds > 1; i++) {
    const char *const *beside = initials[i].beside;
    if (!g_str_equal(key, initials[i].letter) ||
        (beside[0] != NULL && !(has_shift(codes, beside[0]) && has_shift(codes, beside[1]))))
      continue;
    if (initials[i].meaning == CODE_LEAVE)
      return mean(code, CODE_LEAVE, leave_spelt_out(key), NULL);
    /* Where shifts are written as times, a cross is not one. */
    gboolean is_among_times = beside[0] == NULL && codes->n_timed > 0 &&
                              is_most(codes->n_timed, codes->n_all - codes->n_resting);
    if (is_only_rest || is_among_times || (beside[0] != NULL && *key == 'r'))
      return mean(code, CODE_OFF, NULL, NULL);
    if (codes->survey->reading->is_plain || codes->survey->problem != NULL ||
        (beside[0] != NULL && is_used(codes, "e")))
      return FALSE;
    offer_plain_meanings(ask_meaning(codes, code, place), CODE_OFF, TRUE);
    return mean(code, CODE_OFF, NULL, NULL);
  }
  return FALSE;
}

/* The code that has these letters, or this name in the key; or else the text itself. */
static const char *code_meant_by(const Codes *codes, const char *text) {
  g_autofree char *letters = code_letters(text);
  const char *meant = g_hash_table_lookup(codes->meant, letters);
  return meant != NULL && word_of(codes, meant)->key != word_of(codes, text)->key ? meant : text;
}

/* "Early" is E, if the key says so, and "L/D" is LD. */
static gboolean by_letters(const Codes *codes, Code *code) {
  const char *meant = code_meant_by(codes, code->text);
  return meant != code->text && spell(code, meant);
}

/* "BH" is a holiday to some, and to others the duty on one. Where it is all that a day has, while
 * other days have someone at work, it is likely the duty. */
static gboolean by_holiday(const Codes *codes, Code *code, guint index) {
  const Reading *reading = codes->survey->reading;
  if (!table_is_one_of(code->text, "bh|b/h|ph") || reading->people->len < 2 || reading->is_plain)
    return FALSE;
  g_autoptr(GHashTable) dates = g_hash_table_new(NULL, NULL);
  guint n_then = 0;
  for (guint pass = 0; pass < 2; pass++) {
    for (guint i = 0; i < reading->entries->len; i++) {
      const Entry *entry = &g_array_index(reading->entries, Entry, i);
      if (pass == 0 && entry->code == index)
        g_hash_table_add(dates, GUINT_TO_POINTER(entry->date));
      n_then += pass == 1 && g_hash_table_contains(dates, GUINT_TO_POINTER(entry->date)) &&
                !(word_of(codes, code_at(codes, entry->code)->code.text)->is & TERM_OFF);
    }
  }
  if (n_then == 0 || n_then > g_hash_table_size(dates) || codes->survey->problem != NULL)
    return FALSE;
  reading_assume(codes->survey->reading, code_at(codes, index)->place,
                 _("“%s” is taken to be a shift, as nobody else works on its days."), code->text);
  return mean(code, CODE_SHIFT, NULL, NULL);
}

/* Two hours with only a space between them. */
static gboolean read_pair(const Word *word, guint *start, guint *end) {
  g_auto(GStrv) hours = g_strsplit(word->key, " ", 3);
  guint64 from, to;
  if (word->n_words != 2 || !g_ascii_string_to_unsigned(hours[0], 10, 0, 24, &from, NULL) ||
      !g_ascii_string_to_unsigned(hours[1], 10, 0, 24, &to, NULL))
    return FALSE;
  *start = (guint)from;
  *end = (guint)to;
  return TRUE;
}

/* Where the shifts are written as "12 23", the days off are "X X". */
static gboolean by_pair(const Codes *codes, Code *code) {
  const Word *word = word_of(codes, code->text);
  guint start, end;
  if (codes->n_late_pairs == 0 || codes->survey->reading->is_plain)
    return FALSE;
  if (!read_pair(word, &start, &end))
    return table_is_one_of(word->text, "x x|- -|off off") && mean(code, CODE_OFF, NULL, NULL);
  g_autofree char *when = g_strdup_printf("%02u:00-%02u:00", start % 24, end % 24);
  return start == 0 && end == 0 ? mean(code, CODE_OFF, NULL, NULL) : spell(code, when);
}

/* "9-5 (30 min break)" is a shift of its own. */
static gboolean by_break(const Codes *codes, Code *code) {
  Pay pay = {0};
  Times times;
  g_autofree char *rest =
      word_of(codes, code->text)->has_times ? pay_take_from(code->text, &pay) : NULL;
  g_autofree char *name = NULL;
  if (pay.unpaid == 0 || codes->survey->problem != NULL || !times_find(rest, &times, &name))
    return FALSE;
  g_autofree char *when = times_text(&times);
  return mean_shift(code, NULL, when, pay);
}

/* "LD (swap with Amy)" is LD, and so is "LD*", in a post if the key says what the star is for. */
static gboolean by_decoration(const Codes *codes, Code *code) {
  const char *text = code->text;
  gsize length = strcspn(text, "*(\n?!");
  g_autofree char *base =
      length > 0 ? g_strstrip(g_strndup(text, length)) : g_strdup(text + strspn(text, "* "));
  const Word *remark = word_of(codes, text + length);
  if (word_is_blank(remark) || *base == '\0' || g_str_equal(base, text) ||
      (remark->has_times && length > 0))
    return FALSE;
  gboolean is_starred = text[length] == '*';
  gboolean is_second =
      text[length] == '\n' && is_known(codes, text + length + 1) && is_known(codes, base);
  if (!is_known(codes, base) && !is_starred &&
      ((remark->n_words < 2 && (remark->letters < 6 || (remark->has & TERM_DUTY))) ||
       !word_is_code(word_of(codes, base))))
    return FALSE;
  const KeyLine *star = is_starred ? key_line(codes, "*") : NULL;
  const Roster *problem = codes->survey->problem;
  gboolean is_post = star != NULL && star->name != NULL &&
                     !(word_of(codes, base)->has & TERMS_OF_REST) &&
                     word_of(codes, star->name)->n_words <= 3 &&
                     strstr(word_of(codes, star->name)->key, "request") == NULL &&
                     (problem == NULL || roster_find_post(problem, star->name) != ROSTER_NO_POST);
  g_autofree char *whole = is_post     ? g_strconcat(base, "@", star->name, NULL)
                           : is_second ? g_strconcat(base, "+", text + length + 1, NULL)
                                       : NULL;
  return spell(code, whole != NULL ? whole : base);
}

/* Does a name go with these times in most of the cells that give it any? */
static gboolean are_usual_times(const Codes *codes, const char *name, const char *when) {
  guint n_same = 0, n_all = 0;
  for (guint i = 0; i < codes->survey->reading->codes->len; i++) {
    const ReadCode *other = code_at(codes, i);
    Times times;
    g_autofree char *bare = g_strndup(other->code.text, strcspn(other->code.text, "@")),
                    *rest = NULL;
    if (strstr(bare, name) == NULL || !times_find(bare, &times, &rest) || !g_str_equal(rest, name))
      continue;
    g_autofree char *text = times_text(&times);
    n_all += other->count;
    n_same += g_str_equal(text, when) ? other->count : 0;
  }
  return n_same > 0 && is_most(n_same, n_all);
}

static gboolean by_times(const Codes *codes, Code *code) {
  Times times;
  g_autofree char *name = NULL;
  if (!times_find(code->text, &times, &name))
    return FALSE;
  g_autofree char *when = times_text(&times);
  if (by_problem(codes, code, *name != '\0' ? name : NULL, *name == '\0' ? when : NULL))
    return TRUE;
  if (*name == '\0')
    return g_str_equal(code->text, when) ? mean(code, CODE_SHIFT, NULL, when) : spell(code, when);
  const char *meant = code_meant_by(codes, name);
  if (meant != name && key_line(codes, meant) != NULL &&
      g_strcmp0(key_line(codes, meant)->times, when) == 0)
    return spell(code, meant);
  const KeyLine *line = key_line(codes, name);
  if (is_in_problem(codes->survey->problem, name) || (word_of(codes, name)->has & TERMS_OF_REST) ||
      (line != NULL && g_strcmp0(line->times, when) == 0))
    return spell(code, name);
  if (by_problem(codes, code, NULL, when))
    return TRUE;
  if ((line != NULL && line->times != NULL) || !are_usual_times(codes, name, when))
    return mean(code, CODE_SHIFT, NULL, when);
  KeyLine *learnt = g_new0(KeyLine, 1);
  if (line != NULL)
    *learnt = (KeyLine){g_strdup(line->name), NULL, line->pay, line->code};
  learnt->times = g_steal_pointer(&when);
  g_hash_table_insert(codes->survey->key, (gpointer)word_of(codes, name)->key, learnt);
  return spell(code, name);
}

static gboolean all_are(const Codes *codes, char **parts,
                        gboolean (*test)(const Codes *, const char *)) {
  guint n = g_strv_length(parts);
  for (guint i = 0; i < n; i++)
    if (!test(codes, g_strstrip(parts[i])))
      return FALSE;
  return n > 1 && n <= ROSTER_MAX_TURNS;
}

static gboolean could_be_turn(const Codes *codes, const char *text) {
  g_autofree char *shift = g_strndup(text, strcspn(text, "@"));
  return *shift != '\0' && !word_of(codes, shift)->is_times &&
         (is_known(codes, shift) || word_is_code(word_of(codes, shift)) ||
          codes->survey->reading->is_plain);
}

static gboolean is_rest(const Codes *codes, const char *text) {
  return (word_of(codes, text)->is & TERMS_OF_REST) != 0;
}

/* Hence's own "C+OC" and "D@charge"; and "E/L", which may be both, or either. */
static gboolean by_parts(const Codes *codes, Code *code, Place place) {
  g_auto(GStrv) turns = g_strsplit(code->text, "+", -1),
                either = g_strsplit_set(code->text, "/,&", -1);
  const char *at = strchr(code->text, '@');
  if (all_are(codes, turns, could_be_turn) ||
      (at != NULL && at > code->text && at[1] != '\0' && turns[1] == NULL))
    return spell(code, code->text);
  if (word_of(codes, code->text)->is_times || !all_are(codes, either, is_known))
    return FALSE;
  if (all_are(codes, either, is_rest))
    return mean(code, CODE_OFF, NULL, NULL);
  g_autofree char *both = g_strjoinv("+", either);
  ReadQuestion *question = ask_meaning(codes, code, place);
  answers_set_code(question_offer(question, _("Both are worked")),
                   &(Code){code->text, CODE_SPELLING, .same_as = both});
  for (char **one = either; *one != NULL; one++)
    offer(question, CODE_SPELLING, *one);
  offer_plain_meanings(question, CODE_UNKNOWN, TRUE);
  return spell(code, both);
}

/* "8-close" lasts until the time that the user or the key gives for "close". */
static gboolean by_half_times(const Codes *codes, Code *code, Place place) {
  Survey *survey = codes->survey;
  g_auto(HalfTimes) half = {0};
  if (survey->reading->is_plain || !half_times_read(code->text, &half))
    return FALSE;
  const char *ends[] = {half.ends[0], half.ends[1]};
  const KeyLine *line = key_line(codes, ends[half.unknown]);
  const char *reply = half.question != NULL ? answers_reply(survey->answers, half.question) : NULL;
  ends[half.unknown] = reply != NULL ? reply : line != NULL ? line->name : NULL;
  Times times;
  if (ends[half.unknown] != NULL && times_between(ends[0], ends[1], &times)) {
    g_autofree char *when = times_text(&times);
    reading_assume(survey->reading, place, _("“%s” is read as “%s”."), code->text, when);
    return by_problem(codes, code, NULL, when) || mean(code, CODE_SHIFT, NULL, when);
  }
  if (survey->problem != NULL)
    return FALSE;
  g_autofree char *sentence =
      g_strdup_printf(_("When does the shift “%s” start and end?"), code->text);
  ask_under(survey, half.question, code->text, place, sentence)->asks_times = TRUE;
  return mean(code, CODE_SHIFT, NULL, NULL);
}

/* Among abbreviations, words that come once are likely a note; an arrow may mean anything; and so
 * may a code that the key lacks. */
static void as_shift(const Codes *codes, Code *code, const ReadCode *read, guint index) {
  const Word *word = word_of(codes, code->text);
  gboolean is_wordy =
      word->letters > LONGEST_ABBREVIATION && !(word->is & (TERM_DUTY | TERM_STUDY));
  gboolean is_sign = !(word->is & TERM_TICK) && g_hash_table_size(codes->usual) > 1 &&
                     !g_regex_match_simple("[\\p{L}\\p{N}]", word->text, 0, 0);
  gboolean is_note =
      is_wordy && read->count > 0 &&
      (word_is_prose(word) ||
       (read->count <= 2 && is_most(codes->n_short, codes->n_all) && codes->n_all > 8));
  gboolean may_ask = codes->survey->problem == NULL && !codes->survey->reading->is_plain &&
                     layout_has_codes_in_cells(codes->survey->reading->layout);
  gboolean is_unlisted = codes->n_keyed >= FEWEST_IN_KEY && !(word->has & TERM_STUDY) &&
                         !word->is_clock && !word->is_number;
  if ((is_note || is_sign) && may_ask) {
    offer_plain_meanings(ask_meaning(codes, code, read->place), CODE_NOTE, TRUE);
  } else if (may_ask && read->count >= FEWEST_AFTER_NIGHTS &&
             is_most(codes->n_after_night[index], read->count)) {
    g_autofree char *sentence =
        g_strdup_printf(_("“%s” comes after nights. Is it a day off?"), code->text);
    offer_plain_meanings(ask_about(codes->survey, code->text, read->place, sentence), CODE_OFF,
                         TRUE);
  } else if (is_unlisted && may_ask) {
    code_at(codes, index)->in_doubt = TRUE;
    g_array_append_val(codes->unlisted, index);
  }
  mean(code, is_note && may_ask ? CODE_NOTE : CODE_SHIFT, NULL, NULL);
}

/* Once the others are understood, so that the likeliest of them can be offered. */
static void ask_about_unlisted(const Codes *codes, const ReadCode *read) {
  const char *text = read->code.text;
  g_autofree char *sentence =
      g_strdup_printf(_("“%s” is not in the key. What does it mean?"), text);
  const Code *likeliest = reading_likeliest_code(codes->survey->reading, text);
  ReadQuestion *question = ask_about(codes->survey, text, read->place, sentence);
  if (likeliest != NULL)
    offer(question, CODE_SPELLING, likeliest->text);
  offer_plain_meanings(question, CODE_SHIFT, TRUE);
}

/* By the hour a cell's times are read as they stand, so only other words need a meaning. */
static void understand_by_the_hour(const Codes *codes, Code *code, Place place) {
  const Word *word = word_of(codes, code->text);
  g_auto(HalfTimes) half = {0};
  if (word->has_times || (codes->survey->hourly != NULL && half_times_read(code->text, &half))) {
    mean(code, CODE_SHIFT, NULL, NULL);
    return;
  }
  if (by_key(codes, code) || by_words(codes, code, word) || by_initial(codes, code, place) ||
      by_half_times(codes, code, place))
    return;
  mean(code, CODE_SHIFT, NULL, NULL);
}

static void understand(const Codes *codes, Code *code, const ReadCode *read, guint index) {
  const Word *word = word_of(codes, code->text);
  const Code *answer = answers_code(codes->survey->answers, code->text);
  guint usual = GPOINTER_TO_UINT(g_hash_table_lookup(codes->usual, word->key));
  gboolean is_own = codes->survey->reading->is_plain && codes->survey->reading->tables->len > 1;
  if (codes->survey->by_the_hour && answer == NULL) {
    understand_by_the_hour(codes, code, read->place);
  } else if (usual != 0 && usual != index + 1 &&
             !is_in_problem(codes->survey->problem, code->text) && !is_own) {
    spell(code, code_at(codes, usual - 1)->code.text);
  } else if (answer != NULL) {
    if (answer->meaning != CODE_SHIFT || !by_problem(codes, code, answer->name, answer->times)) {
      mean(code, answer->meaning, answer->name, answer->times);
      code->same_as = g_strdup(answer->same_as);
      code->unpaid = answer->unpaid;
      code->minutes = answer->minutes;
    }
  } else if (!by_problem(codes, code, code->text, NULL) && !by_key(codes, code) &&
             !by_holiday(codes, code, index) && !by_words(codes, code, word) &&
             !by_letters(codes, code) && !by_initial(codes, code, read->place) &&
             !by_break(codes, code) && !by_pair(codes, code) && !by_decoration(codes, code) &&
             !by_parts(codes, code, read->place) && !by_times(codes, code) &&
             !by_half_times(codes, code, read->place)) {
    as_shift(codes, code, read, index);
  }
}

/* What a spelling stands for is a code too, whether or not a cell has it. */
static void list_parts(const Codes *codes, const Code *code, Place place) {
  Survey *survey = codes->survey;
  if (code->meaning != CODE_SPELLING || code->same_as == NULL)
    return;
  gboolean is_whole =
      !g_str_equal(code->same_as, code->text) &&
      (strpbrk(code->same_as, "+@") == NULL || survey_find_code(survey, code->same_as) != NULL);
  g_auto(GStrv) turns = g_strsplit(code->same_as, "+", is_whole ? 1 : -1);
  for (char **turn = turns; *turn != NULL; turn++) {
    (*turn)[is_whole ? strlen(*turn) : strcspn(*turn, "@")] = '\0';
    if (*g_strstrip(*turn) != '\0')
      survey_code(survey, word_of(codes, *turn), place);
  }
}

static gboolean is_cross(const Word *word) {
  for (guint i = 0; i < G_N_ELEMENTS(initials); i++)
    if (initials[i].beside[0] == NULL && g_str_equal(word->key, initials[i].letter))
      return TRUE;
  return FALSE;
}

static void note_meant(Codes *codes, const char *text, const char *code) {
  g_hash_table_insert(codes->meant, code_letters(text), (gpointer)code);
}

/* Each overrules the one before: the commonest code with some letters, a name in the key that only
 * one code has, and a code in the key. */
static void list_meant(Codes *codes) {
  Survey *survey = codes->survey;
  for (guint i = 0; i < survey->reading->codes->len; i++) {
    const ReadCode *code = code_at(codes, i);
    const Word *word = word_of(codes, code->code.text);
    g_autofree char *letters = code_letters(word->text);
    const char *other = g_hash_table_lookup(codes->meant, letters);
    if (!word->has_times && !word->is_number &&
        (other == NULL || code->count > survey_find_code(survey, other)->count))
      note_meant(codes, word->text, word->text);
  }
  g_autoptr(GList) lines = g_hash_table_get_values(survey->key);
  g_autoptr(GHashTable) named = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (const GList *each = lines; each != NULL; each = each->next) {
    const KeyLine *line = each->data;
    if (line->name != NULL && g_unichar_isalnum(g_utf8_get_char(line->code->text)))
      note_meant(codes, line->name,
                 g_hash_table_add(named, code_letters(line->name)) ? line->code->text : NULL);
  }
  for (const GList *each = lines; each != NULL; each = each->next) {
    const KeyLine *line = each->data;
    note_meant(codes, line->code->text, line->code->text);
    Terms terms = line->code->is | (line->name != NULL ? word_of(codes, line->name)->has : 0);
    codes->n_keyed += is_used(codes, line->code->text) && !(terms & TERMS_OF_REST);
  }
}

/* Many rotas have a code for the day of sleep after a night. */
static guint *count_after_nights(const Codes *codes) {
  const Reading *reading = codes->survey->reading;
  guint *counts = g_new0(guint, reading->codes->len);
  g_autofree gboolean *is_night = g_new(gboolean, reading->codes->len);
  g_autoptr(GRegex) night = g_regex_new("^(n\\d*|night|nacht|nuit|noche|notte|noite)$", 0, 0, NULL);
  gboolean has_nights = FALSE;
  for (guint i = 0; i < reading->codes->len; i++)
    has_nights |= is_night[i] =
        g_regex_match(night, word_of(codes, code_at(codes, i)->code.text)->key, 0, NULL);
  for (guint i = 1; i < reading->entries->len && has_nights; i++) {
    const Entry *entry = &g_array_index(reading->entries, Entry, i), *before = entry - 1;
    counts[entry->code] += !is_night[entry->code] && is_night[before->code] &&
                           before->person == entry->person && before->date + 1 == entry->date;
  }
  return counts;
}

static void take_stock(Codes *codes) {
  Survey *survey = codes->survey;
  for (guint i = 0; i < survey->reading->codes->len; i++) {
    const ReadCode *code = code_at(codes, i);
    const Word *word = word_of(codes, code->code.text);
    guint usual = GPOINTER_TO_UINT(g_hash_table_lookup(codes->usual, word->key));
    gboolean is_lower = g_str_equal(word->text, word->key);
    if (usual == 0 || (code->count > code_at(codes, usual - 1)->count && !is_lower) ||
        (!is_lower && g_str_equal(code_at(codes, usual - 1)->code.text, word->key)))
      g_hash_table_insert(codes->usual, (gpointer)word->key, GUINT_TO_POINTER(i + 1));
    codes->has_off |= (word->is & TERM_OFF) != 0;
    guint start, end;
    codes->n_late_pairs += read_pair(word, &start, &end) && MAX(start, end) > 12;
    codes->n_all += code->count;
    codes->n_timed += word->has_times ? code->count : 0;
    codes->n_resting += (word->is & TERMS_OF_REST) || is_cross(word) ? code->count : 0;
    codes->n_short += word->letters <= LONGEST_ABBREVIATION || word->is_times ? code->count : 0;
  }
  GHashTableIter days;
  gpointer listed;
  guint n_blank = 0;
  g_hash_table_iter_init(&days, survey->days);
  while (g_hash_table_iter_next(&days, NULL, &listed))
    n_blank += *((DayListed *)listed)->key == '\0';
  codes->has_blanks = 20 * n_blank > codes->n_all || g_hash_table_size(survey->days) == 0;
}

static void say_meaning(const Codes *codes, const ReadCode *read) {
  Reading *reading = codes->survey->reading;
  const Code *code = &read->code;
  if (read->answered || read->in_doubt ||
      (code->meaning == CODE_SPELLING && g_str_equal(code->same_as, code->text)))
    return;
  const Word *word = word_of(codes, code->text);
  if (reading->is_plain && (code->meaning == CODE_LEAVE || code->meaning == CODE_ABSENCE) &&
      (code->name == NULL || strchr(code->text, ':') != NULL))
    return; /* these are Hence's own words for it */
  ClockSpan span;
  gboolean is_obvious = code->meaning == CODE_SPELLING &&
                        clock_spans_read(word->text, &span, 1, NULL) == 1 && !span.guessed &&
                        (word->is_times ? word_of(codes, code->same_as)->is_times
                                        : g_str_has_prefix(word->text, code->same_as) &&
                                              strchr(word->text, '*') == NULL);
  g_autofree char *meant = code->same_as != NULL ? spelling_in_words(code->same_as) : NULL;
  g_autofree char *break_text = code->unpaid > 0 ? roster_hours_text(code->unpaid) : NULL;
  if (code->meaning == CODE_SPELLING && !is_obvious)
    reading_assume(reading, read->place, _("“%s” is read as “%s”."), code->text, meant);
  else if (break_text != NULL && !reading->is_plain)
    reading_assume(reading, read->place, _("“%s” has an unpaid break of %s."), code->text,
                   break_text);
  else if (code->meaning == CODE_LEAVE || code->meaning == CODE_ABSENCE)
    reading_assume(reading, read->place, _("“%s” is taken to be leave."), code->text);
  else if (code->meaning == CODE_OFF && key_line(codes, code->text) == NULL)
    reading_assume(reading, read->place, _("“%s” is taken to be a day off."), code->text);
}

void survey_understand_codes(Survey *survey) {
  g_autoptr(GHashTable) usual = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) meant = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) unlisted = g_array_new(FALSE, FALSE, sizeof(guint));
  Codes codes = {survey, usual, .meant = meant, .unlisted = unlisted};
  take_stock(&codes);
  g_autofree guint *n_after_night = count_after_nights(&codes);
  codes.n_after_night = n_after_night;
  if (!survey->reading->is_plain)
    list_meant(&codes);
  /* Those with times go first, as they may tell the times of a code that also stands alone. */
  for (guint pass = 0; pass < 2; pass++) {
    for (guint i = 0; i < survey->reading->codes->len; i++) {
      ReadCode read = *code_at(&codes, i);
      if (read.code.meaning != CODE_UNKNOWN ||
          (pass == 0 && !word_of(&codes, read.code.text)->has_times))
        continue;
      Code code = {read.code.text};
      understand(&codes, &code, &read, i);
      code_at(&codes, i)->code = code;
      code_at(&codes, i)->answered = answers_code(survey->answers, code.text) != NULL;
      say_meaning(&codes, code_at(&codes, i));
      list_parts(&codes, &code, read.place);
    }
  }
  for (guint i = 0; i < MIN(unlisted->len, READING_MAX_QUESTIONS); i++)
    ask_about_unlisted(&codes, code_at(&codes, g_array_index(unlisted, guint, i)));
}
