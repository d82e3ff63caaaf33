#include "puzzles/roster/requests/phrase.h"

#include "puzzles/roster/exchange/table.h"

#include <glib/gi18n.h>

#define HOUR 60
#define NOON (12 * HOUR)
#define MOSTLY 0.75
#define IS_SHIFT N_SAYINGS

static const char *const sayings[N_SAYINGS] = {
    /* Translators: words that people write in a form about their shifts, in lower case, here and
       below. List as many as are usual; the English ones are always understood. */
    [SAYS_NOT] = N_("not|no|none|never|don't|dont|won't|avoid|except|without|false"),
    [SAYS_WISH] = N_("like|prefer|preferred|preference|preferences|preferably|rather|wish|want|"
                     "ideally|love|happy"),
    [SAYS_WORK] = N_("work|working|shift|shifts|duty|overtime|extra"),
    [SAYS_OFF] = N_("off|day off|days off|time off|rest day|off duty|rdo"),
    [SAYS_LEAVE] = N_("leave|annual|holiday|holidays|hol|vacation|al|a/l|pto|paid time off|study|"
                      "study day|training|course|maternity|paternity|parental|sick|toil|in lieu"),
    [SAYS_CAN] = N_("can|able|available|availability|free"),
    [SAYS_CANNOT] = N_("cannot|can't|cant|unable|unavailable|unavailability|busy|away|n/a"),
    [SAYS_ONLY] = N_("only"),
    [SAYS_CANCEL] = N_("cancel|cancelled|canceled|cancellation|withdraw|withdrawn"),
    [SAYS_YES] = N_("yes|y|ok|true|any|anytime|any time|all day|whole day|full day|all|flexible|"
                    "open|no preference|either|both"),
    [SAYS_MAYBE] = N_("maybe|if needed|if need be|if necessary|possibly"),
    [SAYS_CROSS] = "x",
    [SAYS_MORNING] = N_("morning|mornings"),
    [SAYS_AFTERNOON] = N_("afternoon|afternoons"),
    [SAYS_EVENING] = N_("evening|evenings"),
    [SAYS_NIGHT] = N_("night|nights|overnight"),
    [SAYS_NOTHING] = N_("i|i'd|i'm|am|would|to|a|an|the|be|have|do|on|in|at|for|of|my|me|this|that|"
                        "these|day|days|date|dates|and|or|please|request|requested|requesting|"
                        "specific|particular|time|times|between|from"),
};

/* They overlap, as a shift until 15:00 is still a morning's. */
static const ClockSpan parts_of_day[] = {
    {5 * HOUR, 13 * HOUR}, {12 * HOUR, 18 * HOUR}, {16 * HOUR, 24 * HOUR}, {21 * HOUR, 32 * HOUR}};

typedef struct {
  char *words;
  Saying saying; /* or IS_SHIFT */
  HnDomain shifts;
} Term;

struct Lexicon {
  const Roster *roster;
  GArray *terms;       /* the longest first */
  GHashTable *phrases; /* by their text */
  GRegex *open_ended;
};

char *words_of(const char *text) {
  g_autofree char *key = table_key(text);
  GString *words = g_string_new(" ");
  for (const char *at = key; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);
    if (g_unichar_isalnum(letter) || g_unichar_ismark(letter))
      g_string_append_unichar(words, letter);
    else if (letter == 0x2713 || letter == 0x2714 || letter == 0x2611 || letter == 0x2705)
      g_string_append(words, words->str[words->len - 1] == ' ' ? "yes " : " yes "); /* ticks */
    else if (words->str[words->len - 1] != ' ')
      g_string_append_c(words, ' ');
  }
  if (words->str[words->len - 1] != ' ')
    g_string_append_c(words, ' ');
  return g_string_free(words, FALSE);
}

static GStrv in_both_languages(const char *list) {
  g_autofree char *both = g_strjoin("|", list, strcmp(list, _(list)) != 0 ? _(list) : NULL, NULL);
  return g_strsplit(both, "|", -1);
}

gboolean words_have(const char *words, const char *list) {
  g_auto(GStrv) entries = in_both_languages(list);
  for (char **entry = entries; *entry != NULL; entry++) {
    g_autofree char *wanted = words_of(*entry);
    if (strstr(words, wanted) != NULL)
      return TRUE;
  }
  return FALSE;
}

static void add_term(Lexicon *lexicon, const char *text, Saying saying, HnDomain shifts) {
  Term term = {words_of(text), saying, shifts};
  gboolean is_new = term.words[1] != '\0';
  /* "Late (bar)" and "Late (kitchen)" are both lates. */
  for (guint i = 0; i < lexicon->terms->len && saying == IS_SHIFT; i++) {
    Term *known = &g_array_index(lexicon->terms, Term, i);
    if (g_str_equal(known->words, term.words)) {
      known->shifts |= shifts;
      is_new = FALSE;
    }
  }
  if (is_new)
    g_array_append_val(lexicon->terms, term);
  else
    g_free(term.words);
}

static void term_clear(gpointer term) { g_free(((Term *)term)->words); }

static int compare_terms(gconstpointer a, gconstpointer b) {
  return (int)strlen(((const Term *)b)->words) - (int)strlen(((const Term *)a)->words);
}

/* "Night", "Nights" and "Earlies". One letter is a shift only as a whole answer. */
static void add_shift(Lexicon *lexicon, HnValue value, const char *name) {
  if (g_utf8_strlen(name, -1) < 2 || g_ascii_isdigit(*name))
    return;
  g_autofree char *stem = g_strndup(name, strlen(name) - g_str_has_suffix(name, "y"));
  g_autofree char *plural = g_strconcat(name, "s", NULL), *other = g_strconcat(stem, "ies", NULL);
  add_term(lexicon, name, IS_SHIFT, hn_domain_of(value));
  add_term(lexicon, plural, IS_SHIFT, hn_domain_of(value));
  add_term(lexicon, other, IS_SHIFT, hn_domain_of(value));
}

/* People say "late" for "Late shift (30 min break)", and for an "L" that has no name. */
static void add_spoken_name(Lexicon *lexicon, HnValue value) {
  static const char *const usual[][2] = {
      {"E", "early"}, {"L", "late"}, {"N", "night"}, {"LD", "long day"}};
  const char *name = roster_shift(lexicon->roster, value)->name;
  g_auto(GStrv) parts =
      g_regex_split_simple(" *[(,:]| +(?:[-–\\d]|(?:shift|duty)\\b)", name, G_REGEX_CASELESS, 0);
  if (parts[0] != NULL)
    add_shift(lexicon, value, parts[0]);
  for (guint i = 0; i < G_N_ELEMENTS(usual); i++)
    if (g_ascii_strcasecmp(name, usual[i][0]) == 0)
      add_shift(lexicon, value, usual[i][1]);
}

static GRegex *open_ended_new(void) {
  /* Translators: words before a time of day, as in "after 16:00" and "until 3pm". */
  g_auto(GStrv) after = in_both_languages(N_("after|from|starting"));
  g_auto(GStrv) before = in_both_languages(N_("before|until|till|til|up to"));
  g_autofree char *afters = g_strjoinv("|", after), *befores = g_strjoinv("|", before);
  const char *time = "\\d{1,4}(?:[:.h]\\d\\d)?(?: ?[ap]\\.?m\\b\\.?| ?uhr| ?h\\b)?|noon|midday";
  g_autofree char *pattern =
      g_strdup_printf("(*UCP)\\b(?:(?:%s) (?<after>%s)(?: onwards?)?|(?:%s) (?<before>%s)|"
                      "(?<on>%s)(?: onwards?|\\+| ?(?:-|–|to) ?close))",
                      afters, time, befores, time, time);
  return g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
}

Lexicon *lexicon_new(const Roster *roster) {
  Lexicon *lexicon = g_new(Lexicon, 1);
  *lexicon =
      (Lexicon){roster, g_array_new(FALSE, FALSE, sizeof(Term)),
                g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free), open_ended_new()};
  g_array_set_clear_func(lexicon->terms, term_clear);
  /* The sort is stable, so a shift called Night comes before the part of the day. */
  EACH_SHIFT (roster, value) {
    add_shift(lexicon, value, roster_shift(roster, value)->name);
    add_shift(lexicon, value, roster_shift(roster, value)->id);
    add_spoken_name(lexicon, value);
  }
  for (Saying saying = 0; saying < N_SAYINGS; saying++) {
    g_auto(GStrv) entries = in_both_languages(sayings[saying]);
    for (char **entry = entries; *entry != NULL; entry++)
      add_term(lexicon, *entry, saying, 0);
  }
  g_array_sort(lexicon->terms, compare_terms);
  return lexicon;
}

void lexicon_free(Lexicon *lexicon) {
  g_array_unref(lexicon->terms);
  g_hash_table_unref(lexicon->phrases);
  g_regex_unref(lexicon->open_ended);
  g_free(lexicon);
}

/* Boxes for each hour are ticked one after another, and make one span. */
static void add_span(Hours *hours, ClockSpan span) {
  for (ClockSpan *known = hours->spans; known < hours->spans + hours->n_spans; known++) {
    ClockSpan both = {MIN(known->start, span.start), MAX(known->end, span.end),
                      known->guessed || span.guessed};
    if (span.start <= known->end && known->start <= span.end &&
        both.end - both.start <= ROSTER_DAY_MINUTES) {
      *known = both;
      return;
    }
  }
  if (hours->n_spans < PHRASE_MAX_SPANS)
    hours->spans[hours->n_spans++] = span;
}

/* "After 4" is in the afternoon, and "until 11" in the morning. */
static gboolean take_open_ended(const GMatchInfo *match, GString *rest, gpointer data) {
  Phrase *phrase = data;
  static const char *const groups[] = {"after", "on", "before"};
  for (guint i = 0; i < G_N_ELEMENTS(groups); i++) {
    g_autofree char *text = g_match_info_fetch_named(match, groups[i]);
    guint moment;
    if (text == NULL || *text == '\0')
      continue;
    if (!clock_read(text, &moment) || moment == 0 || moment >= ROSTER_DAY_MINUTES ||
        phrase->hours.n_spans == PHRASE_MAX_SPANS) {
      phrase->n_unknown++;
      continue;
    }
    gboolean guessed = moment < NOON && *text != '0' && strpbrk(text, "mM") == NULL;
    if (guessed && moment < 7 * HOUR)
      moment += NOON;
    add_span(&phrase->hours, *groups[i] == 'b' ? (ClockSpan){0, moment, guessed}
                                               : (ClockSpan){moment, ROSTER_DAY_MINUTES, guessed});
  }
  g_string_append_c(rest, ' ');
  return FALSE;
}

/* Returns a new string of what is left. */
static char *take_times(const Lexicon *lexicon, const char *text, Phrase *phrase) {
  g_autofree char *rest = NULL;
  phrase->hours.n_spans = clock_spans_read(text, phrase->hours.spans, PHRASE_MAX_SPANS, &rest);
  if (phrase->hours.n_spans > 0)
    text = rest;
  char *left =
      g_regex_replace_eval(lexicon->open_ended, text, -1, 0, 0, take_open_ended, phrase, NULL);
  return left != NULL ? left : g_strdup(text);
}

/* "E, L" */
static HnDomain listed_shifts(const Roster *roster, const char *text) {
  g_auto(GStrv) items = g_strsplit_set(text, ",;/\n", -1);
  HnDomain shifts = 0;
  for (char **item = items; *item != NULL; item++) {
    HnValue shift = *g_strstrip(*item) != '\0' ? roster_find_shift(roster, *item) : ROSTER_OFF;
    if (shift == HN_NO_VALUE)
      return 0;
    shifts |= hn_domain_of(shift) & ROSTER_ANY_SHIFT;
  }
  return shifts;
}

static void take_terms(const Lexicon *lexicon, char *words, Phrase *phrase) {
  for (guint i = 0; i < lexicon->terms->len; i++) {
    const Term *term = &g_array_index(lexicon->terms, Term, i);
    for (char *at = words; (at = strstr(at, term->words)) != NULL;) {
      memset(at, ' ', strlen(term->words));
      if (term->saying == IS_SHIFT)
        phrase->hours.shifts |= term->shifts;
      else if (term->saying >= SAYS_MORNING && term->saying <= SAYS_NIGHT)
        phrase->hours.parts |= 1U << term->saying;
      else if (term->saying != SAYS_NOTHING)
        phrase->says |= 1U << term->saying;
    }
  }
  for (const char *at = words + 1; *at != '\0'; at++)
    phrase->n_unknown += *at != ' ' && at[-1] == ' ';
}

const Phrase *phrase_of(Lexicon *lexicon, const char *text) {
  Phrase *phrase = g_hash_table_lookup(lexicon->phrases, text);
  if (phrase != NULL)
    return phrase;
  phrase = g_new0(Phrase, 1);
  g_hash_table_insert(lexicon->phrases, g_strdup(text), phrase);
  phrase->hours.shifts = listed_shifts(lexicon->roster, text);
  if (phrase->hours.shifts != 0)
    return phrase;
  g_autofree char *rest = take_times(lexicon, text, phrase);
  g_autofree char *words = words_of(rest);
  take_terms(lexicon, words, phrase);
  /* In "Morning (8-12)" the times say what the word means. */
  if (phrase->hours.n_spans >= hn_domain_size(phrase->hours.parts) && strchr(text, '(') != NULL)
    phrase->hours.parts = 0;
  return phrase;
}

Sort phrase_sort(const Phrase *phrase) {
  gboolean no = phrase_says(phrase, SAYS_NOT), wish = phrase_says(phrase, SAYS_WISH);
  gboolean work = phrase_says(phrase, SAYS_WORK), off = phrase_says(phrase, SAYS_OFF);
  gboolean can = phrase_says(phrase, SAYS_CAN), cannot = phrase_says(phrase, SAYS_CANNOT);
  if (phrase_says(phrase, SAYS_CANCEL))
    return no ? SORT_UNKNOWN : SORT_WITHDRAWN;
  if (phrase_says(phrase, SAYS_LEAVE))
    return no || work || can || phrase->hours.shifts != 0 ? SORT_UNKNOWN : SORT_LEAVE;
  if (cannot || (can && no))
    return (cannot && (no || can)) || wish || off ? SORT_UNKNOWN : SORT_CANNOT;
  if (off)
    return no || can ? SORT_UNKNOWN : SORT_WISH_OFF;
  if (phrase_says(phrase, SAYS_MAYBE))
    return no ? SORT_UNKNOWN : SORT_WISH_OFF;
  if (no)
    return wish || work || !hours_are_all(&phrase->hours) ? SORT_WISH_OFF : SORT_UNKNOWN;
  if (can || phrase_says(phrase, SAYS_ONLY))
    return wish ? SORT_UNKNOWN : SORT_AVAILABLE;
  return work || (wish && !hours_are_all(&phrase->hours)) ? SORT_WISH_ON : SORT_UNKNOWN;
}

gboolean phrase_is_about_work(const Phrase *phrase) {
  static const Saying about[] = {SAYS_WORK, SAYS_CAN, SAYS_CANNOT, SAYS_CANCEL, SAYS_MAYBE};
  for (guint i = 0; i < G_N_ELEMENTS(about); i++)
    if (phrase_says(phrase, about[i]))
      return TRUE;
  return phrase_says(phrase, SAYS_WISH) && !phrase_says(phrase, SAYS_LEAVE);
}

void hours_add(Hours *hours, const Hours *more) {
  hours->shifts |= more->shifts;
  hours->parts |= more->parts;
  for (guint i = 0; i < more->n_spans; i++)
    add_span(hours, more->spans[i]);
}

static gboolean is_in_parts(guint parts, guint moment) {
  for (guint i = 0; i < G_N_ELEMENTS(parts_of_day); i++)
    if ((parts >> (SAYS_MORNING + i) & 1) && moment >= parts_of_day[i].start &&
        moment < parts_of_day[i].end)
      return TRUE;
  return FALSE;
}

HnDomain hours_shifts(const Roster *roster, const Hours *hours) {
  HnDomain shifts = hours->shifts;
  EACH_SHIFT (roster, value) {
    const RosterShift *shift = roster_shift(roster, value);
    guint within = 0;
    for (guint i = 0; hours->parts != 0 && shift->start != ROSTER_NO_TIME && i < shift->minutes;
         i++)
      within += is_in_parts(hours->parts, (guint)shift->start + i);
    if (within > 0 && within >= MOSTLY * shift->minutes)
      shifts |= hn_domain_of(value);
  }
  return shifts;
}

void hours_parts_to_spans(Hours *hours) {
  static const ClockSpan plainly[] = {
      {6 * HOUR, NOON}, {NOON, 17 * HOUR}, {17 * HOUR, 22 * HOUR}, {23 * HOUR, 30 * HOUR}};
  for (guint i = 0; i < G_N_ELEMENTS(plainly); i++)
    if (hours->parts >> (SAYS_MORNING + i) & 1)
      add_span(hours, plainly[i]);
  hours->parts = 0;
}
