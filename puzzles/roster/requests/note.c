#include "puzzles/roster/requests/note.h"

#include "puzzles/roster/document/private.h"
#include "puzzles/roster/exchange/spelling.h"
#include "puzzles/roster/requests/days.h"

#define ALL_WEEK 0x7f
#define LONGEST_NOTE 2000 /* bytes */
#define FURTHEST_DAY 200  /* from the period, for a date in a note to be believed */

typedef struct {
  const Roster *roster;
  Lexicon *lexicon;
  guint row;
} NoteReader;

/* Takes `text`. */
static char *replace(char *text, const char *pattern, const char *with) {
  g_autofree char *old = text;
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
  return g_regex_replace(regex, old, -1, 0, with, 0, NULL);
}

/* What follows one of the list's words at the start of the text, as a new string; or NULL. */
static char *after_opening(const char *text, const char *list) {
  g_autofree char *pattern = g_strdup_printf("(*UCP)^(?:%s|%s)\\b:? *", list, _(list));
  g_auto(GStrv) parts = g_regex_split_simple(pattern, text, G_REGEX_CASELESS, 0);
  return g_strv_length(parts) == 2 ? g_strdup(parts[1]) : NULL;
}

static gboolean works_outside(const NoteReader *reader, const NoteClause *clause) {
  const Document *document = &reader->roster->document;
  for (gint column = 0; document->marks != NULL && column < (gint)document->columns; column++) {
    const Mark *mark = &document->marks[reader->row * document->columns + column];
    if (roster_is_duty(mark_value(document, mark)) &&
        (clause->type == CLAUSE_FIRST_DAY ? column < clause->column : column > clause->column))
      return TRUE;
  }
  return FALSE;
}

/* Does the row have no shift at all? */
static gboolean is_idle(const NoteReader *reader) {
  return !works_outside(reader, &(NoteClause){CLAUSE_LAST_DAY, .column = -1});
}

/* The one day that the text can be in this period's terms, whichever of day and month is first. */
static gboolean read_one_day(const Roster *period, const char *text, gint *column) {
  guint n_found = 0;
  for (DateOrder order = DATE_ORDER_DAY_FIRST; order <= DATE_ORDER_MONTH_FIRST; order++) {
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Days));
    if (days_read(period, text, order, found) != DAYS_READ || found->len != 1)
      continue;
    const Days *days = &g_array_index(found, Days, 0);
    if (days->first != days->last || ABS(days->first) > FURTHEST_DAY)
      continue;
    n_found += n_found == 0 || *column != days->first;
    *column = days->first;
  }
  return n_found == 1;
}

/* A day that the row's own shifts contradict is that of the month after. So is the start of
 * somebody who has not started. */
static gboolean read_employment(const NoteReader *reader, const char *date, NoteClause *clause) {
  const Roster *roster = reader->roster;
  if (!read_one_day(roster, date, &clause->column))
    return FALSE;
  if (!works_outside(reader, clause) && !(clause->type == CLAUSE_FIRST_DAY && is_idle(reader)))
    return TRUE;
  gint columns = (gint)roster->document.columns, later;
  GDate start = roster_date(roster, columns);
  guint month = g_date_get_days_in_month(g_date_get_month(&start), g_date_get_year(&start));
  g_autoptr(Roster) next = roster_new(ROSTER_CALENDAR, &start, month);
  if (!read_one_day(next, date, &later))
    return FALSE;
  clause->column = columns + later;
  return !works_outside(reader, clause);
}

/* Blanks out all from the first weekday to the last. FALSE if that is not just weekdays. */
static gboolean take_weekdays(const Roster *roster, char *text, guint8 *weekdays) {
  g_autoptr(GRegex) regex = g_regex_new("\\pL+", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  gint first = -1, end = 0;
  for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    g_autofree char *word = g_match_info_fetch(match, 0);
    /* "Do" and "so" are German days. */
    if (g_utf8_strlen(word, -1) > 2 && word_names_weekdays(word))
      g_match_info_fetch_pos(match, 0, first < 0 ? &first : NULL, &end);
  }
  if (first < 0)
    return TRUE;
  g_autofree char *named = replace(g_strndup(text + first, end - first), " or ", ", ");
  g_autoptr(GArray) days = g_array_new(FALSE, FALSE, sizeof(Days));
  if (days_read(roster, named, DATE_ORDER_UNKNOWN, days) != DAYS_READ || days->len != 1)
    return FALSE;
  memset(text + first, ' ', end - first);
  *weekdays = g_array_index(days, Days, 0).weekdays;
  return *weekdays != 0;
}

/* "Earlies only" and "Mon/Tue only" keep someone off all else. With both it could mean either. */
static gboolean keep_off_the_rest(const Roster *roster, const Hours *hours, const char *words,
                                  NoteClause *clause) {
  if (hours->n_spans > 0 || (clause->weekdays != 0 && !hours_are_all(hours)))
    return FALSE;
  if (clause->weekdays != 0) {
    clause->weekdays ^= ALL_WEEK;
    return clause->weekdays != 0;
  }
  HnDomain named = hours_shifts(roster, hours);
  if (hours_are_all(hours) && strstr(words, " days ") != NULL)
    named = ~hours_shifts(roster, &(Hours){.parts = 1U << SAYS_NIGHT});
  clause->shifts = 0;
  EACH_SHIFT (roster, shift)
    if (!hn_domain_has(named, shift) && !roster_shift(roster, shift)->by_hand)
      clause->shifts |= hn_domain_of(shift);
  return named != 0 && clause->shifts != 0;
}

static gboolean keep_off(const Roster *roster, const Hours *hours, NoteClause *clause) {
  if (hours->n_spans > 0) {
    clause->times = hours->spans[0];
    return hours->n_spans == 1 && hours->shifts == 0 && hours->parts == 0;
  }
  if (!hours_are_all(hours))
    clause->shifts = hours_shifts(roster, hours);
  return hours_are_all(hours) ? clause->weekdays != 0 : clause->shifts != 0;
}

static gboolean read_limit(const NoteReader *reader, const char *text, NoteClause *clause) {
  g_autofree char *rest = g_strdup(text);
  if (!take_weekdays(reader->roster, rest, &clause->weekdays))
    return FALSE;
  g_autofree char *words = words_of(rest);
  const Phrase *phrase = phrase_of(reader->lexicon, rest);
  guint denials = 1U << SAYS_NOT | 1U << SAYS_OFF | 1U << SAYS_CANNOT;
  guint known = denials | 1U << SAYS_ONLY | 1U << SAYS_WISH | 1U << SAYS_WORK | 1U << SAYS_CAN;
  guint n_denials = hn_domain_size(phrase->says & denials);
  gboolean only = phrase_says(phrase, SAYS_ONLY), wish = phrase_says(phrase, SAYS_WISH);
  /* "No nights except Fridays" turns round twice, and "not this Monday" is about one day. */
  if (phrase->n_unknown > 0 || (phrase->says & ~known) != 0 || n_denials + only > 1 ||
      words_have(words, "except|this|that|these"))
    return FALSE;
  clause->type = wish ? CLAUSE_RATHER_NOT : CLAUSE_KEEP_OFF;
  if (n_denials == 1)
    return keep_off(reader->roster, &phrase->hours, clause);
  return (only || wish) && keep_off_the_rest(reader->roster, &phrase->hours, words, clause);
}

static gboolean read_clause(const NoteReader *reader, const char *text, NoteClause *clause) {
  *clause = (NoteClause){.shifts = ROSTER_ANY_SHIFT};
  /* Translators: what a note about a person says before a date, here and in the next. */
  g_autofree char *first = after_opening(text, N_("starts|starting|start date|joins|first day"));
  g_autofree char *last = after_opening(text, N_("leaves|leaving|last day|finishes|retires"));
  if (first == NULL && last == NULL)
    return read_limit(reader, text, clause);
  clause->type = first != NULL ? CLAUSE_FIRST_DAY : CLAUSE_LAST_DAY;
  return read_employment(reader, first != NULL ? first : last, clause);
}

/* A reason, as in "(college)", changes nothing. "(until March)" does, and stays to be refused. */
static gboolean drop_reason(const GMatchInfo *match, GString *rest, gpointer data) {
  const NoteReader *reader = data;
  g_autofree char *aside = g_match_info_fetch(match, 0);
  g_autofree char *words = words_of(aside);
  const Phrase *phrase = phrase_of(reader->lexicon, aside);
  gboolean matters = strpbrk(aside, "0123456789") != NULL || !hours_are_all(&phrase->hours) ||
                     (phrase->says & ~(1U << SAYS_LEAVE)) != 0 ||
                     words_have(words, "until|till|from|alternate|other|term|week|weeks|unless|if");
  g_auto(GStrv) each = g_strsplit(g_strstrip(words), " ", -1);
  for (char **word = each; *word != NULL; word++)
    matters |= month_of_name(*word) != 0 || word_names_weekdays(*word);
  g_string_append(rest, matters ? " unclear " : " ");
  return FALSE;
}

/* The commas of "Mon, Tue only" and of "No Weds, Fri" do not end a clause. */
static gboolean is_bare_list(const NoteReader *reader, const char *text) {
  g_autofree char *rest = g_strdup(text);
  guint8 weekdays = 0;
  if (!take_weekdays(reader->roster, rest, &weekdays))
    return FALSE;
  const Phrase *phrase = phrase_of(reader->lexicon, rest);
  return phrase->says == 0 && phrase->n_unknown == 0;
}

static gboolean read_sentence(const NoteReader *reader, const char *text, GArray *clauses) {
  g_auto(GStrv) pieces = g_strsplit(text, ",", -1);
  g_autoptr(GString) pending = g_string_new(NULL);
  gboolean all = TRUE;
  for (char **piece = pieces; *piece != NULL; piece++) {
    g_string_append_printf(pending, pending->len > 0 ? ", %s" : "%s", g_strstrip(*piece));
    if (pending->len == 0 || (piece[1] != NULL && (is_bare_list(reader, pending->str) ||
                                                   is_bare_list(reader, piece[1]))))
      continue;
    NoteClause clause;
    if (read_clause(reader, pending->str, &clause))
      g_array_append_val(clauses, clause);
    else
      all = FALSE;
    g_string_truncate(pending, 0);
  }
  return all;
}

gboolean note_read(const Roster *roster, Lexicon *lexicon, guint row, const char *text,
                   GArray *clauses) {
  if (strlen(text) > LONGEST_NOTE)
    return FALSE;
  NoteReader reader = {roster, lexicon, row};
  g_autoptr(GRegex) brackets = g_regex_new("\\([^()]*\\)", 0, 0, NULL);
  g_autofree char *plain =
      g_regex_replace_eval(brackets, text, -1, 0, 0, drop_reason, &reader, NULL);
  plain = replace(plain, "\\b(?:w/e(?:nd)?|wk?ends?|wknd)s?\\b", "weekends");
  plain = replace(plain, "\\b(work|prefer|like|want)s\\b", "\\1");
  plain = replace(plain, "\\bdoes(?:n['’]?t| not)\\b", "not");
  g_auto(GStrv) sentences = g_regex_split_simple("[;\\n]|(?<=\\pL{5})\\. ", plain, 0, 0);
  gboolean all = TRUE;
  for (char **sentence = sentences; *sentence != NULL; sentence++)
    all &= read_sentence(&reader, *sentence, clauses);
  return all;
}
