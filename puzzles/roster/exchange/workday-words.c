#include "puzzles/roster/exchange/workday-words.h"

#include "puzzles/board/wording.h"
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/exchange/table.h"

#define LONGEST_SPAN 48 /* characters in which times are looked for */
#define SEPARATORS ",;()[]/&+\n\r"
#define OPENING_QUOTE "“"
#define CLOSING_QUOTE "”"

typedef enum { TOKEN_TIMES, TOKEN_SHIFT, TOKEN_POST, TOKEN_SEPARATOR } TokenType;

typedef struct {
  TokenType type;
  guint index; /* of the piece; or the shift, or the post */
} Token;

typedef struct {
  const Roster *roster;
  const char *at;
  DayWords *words;
  GArray *tokens; /* Token */
} Scanner;

static void add_token(Scanner *scanner, TokenType type, guint index, gsize length) {
  g_array_append_val(scanner->tokens, ((Token){type, index}));
  scanner->at += length;
}

/* The bytes of `text` that spell the start of `name` in any letter case; `whole` says if that is
 * all of it. */
static gsize common_start(const char *text, const char *name, gboolean *whole) {
  g_autofree char *plain = table_plain_digits(name);
  const char *at = text, *other = plain;
  for (; *other != '\0' &&
         g_unichar_tolower(g_utf8_get_char(at)) == g_unichar_tolower(g_utf8_get_char(other));
       other = g_utf8_next_char(other))
    at = g_utf8_next_char(at);
  *whole = *other == '\0';
  return (gsize)(at - text);
}

static gsize word_length(const char *text) {
  const char *at = text;
  while (g_unichar_isalnum(g_utf8_get_char(at)) || g_unichar_ismark(g_utf8_get_char(at)))
    at = g_utf8_next_char(at);
  return (gsize)(at - text);
}

/* The best of the names that a text starts with. A whole name beats the start of one, and then the
 * longer wins, and then the one that was tried first. */
typedef struct {
  gsize length;
  guint index;
  gboolean whole, ambiguous;
} Match;

static void try_name(Match *best, const char *text, const char *name, guint index) {
  gboolean whole = FALSE;
  gsize length = name != NULL ? common_start(text, name, &whole) : 0;
  if (!whole)
    length = length >= word_length(text) && !g_ascii_isdigit(*text) ? word_length(text) : 0;
  if (length == 0 ||
      (word_length(text + length) > 0 && word_length(g_utf8_prev_char(text + length)) > 0))
    return;
  if (whole != best->whole ? whole : length > best->length)
    *best = (Match){length, index, whole};
  else if (!whole && !best->whole && index != best->index)
    best->ambiguous = TRUE;
}

/* In the order of roster_find_shift(), so that IDs that differ only in case are told apart. */
static Match match_shift(const Roster *roster, const char *text) {
  Match best = {0};
  EACH_SHIFT (roster, shift) {
    try_name(&best, text, roster_shift(roster, shift)->id, shift);
    try_name(&best, text, roster_shift(roster, shift)->name, shift);
  }
  g_autofree char *name = g_strndup(text, best.length);
  if (best.whole && roster_find_shift(roster, name) != HN_NO_VALUE)
    best.index = roster_find_shift(roster, name);
  return best;
}

static Match match_post(const Roster *roster, const char *text) {
  Match best = {0};
  for (guint post = 1; post <= roster->posts->len; post++) {
    try_name(&best, text, roster_post(roster, post)->id, post);
    try_name(&best, text, roster_post(roster, post)->name, post);
    try_name(&best, text, roster_post(roster, post)->site, post);
  }
  g_autofree char *name = g_strndup(text, best.length);
  if (best.whole && roster_find_post(roster, name) != ROSTER_NO_POST)
    best.index = roster_find_post(roster, name);
  return best;
}

/* Of the words, which are separated by "|", the longest that the text starts with. */
static gsize match_words(const char *text, const char *words, const char *translated) {
  g_autofree char *all = g_strjoin("|", words, translated, NULL);
  g_auto(GStrv) each = g_strsplit(all, "|", -1);
  Match best = {0};
  for (GStrv word = each; *word != NULL; word++)
    try_name(&best, text, *word, 0);
  return best.whole ? best.length : 0;
}

/* "8-close" as "8-22:00"; or NULL. `length` is that of the original. */
static char *with_opening_hours(const Roster *roster, const char *text, gsize *length) {
  *length = strcspn(text, " \t" SEPARATORS);
  g_autofree char *word = g_strndup(text, *length);
  g_auto(GStrv) ends = g_regex_split_simple("\\p{Pd}", word, 0, 0);
  if (g_strv_length(ends) != 2)
    return NULL;
  /* Translators: words for the opening time, as in "open-2", and for the closing time. */
  gboolean opens = table_is_one_of(ends[0], "open") || table_is_one_of(ends[0], _("open|opening"));
  gboolean closes =
      table_is_one_of(ends[1], "close|cl") || table_is_one_of(ends[1], _("close|closing"));
  g_autofree char *opening = roster_time_text(roster->opens);
  g_autofree char *closing =
      roster_time_text(roster->opens + roster_open_quarters(roster) * ROSTER_QUARTER_MINUTES);
  return opens || closes
             ? g_strconcat(opens ? opening : ends[0], "-", closes ? closing : ends[1], NULL)
             : NULL;
}

static gboolean scan_times(Scanner *scanner) {
  DayPiece piece = {.shift = HN_NO_VALUE, .post = PIECE_NO_POST_NAMED};
  const char *end = scanner->at;
  for (guint i = 0; i < LONGEST_SPAN && *end != '\0'; i++)
    end = g_utf8_next_char(end);
  g_autofree char *text = g_strndup(scanner->at, (gsize)(end - scanner->at));
  gsize length, read;
  g_autofree char *spelt = with_opening_hours(scanner->roster, text, &length);
  piece.n_readings = clock_span_readings(spelt != NULL ? spelt : text, &read, piece.readings);
  if (piece.n_readings == 0 || (spelt != NULL && read != strlen(spelt)))
    return FALSE;
  /* In "9-5 A", an activity's name is not short for "am". */
  char *space = spelt == NULL ? g_strrstr_len(text, (gssize)read, " ") : NULL;
  if (space != NULL && g_ascii_isalpha(space[1]) && match_shift(scanner->roster, space + 1).whole) {
    *space = '\0';
    guint n_readings = clock_span_readings(text, &read, piece.readings);
    piece.n_readings = n_readings > 0 ? n_readings : piece.n_readings;
  }
  length = spelt != NULL ? length : read;
  piece.times = g_strndup(scanner->at, length);
  add_token(scanner, TOKEN_TIMES, scanner->words->pieces->len, length);
  g_array_append_val(scanner->words->pieces, piece);
  return TRUE;
}

static gboolean fail_at_word(const Scanner *scanner, gboolean is_post, gboolean is_ambiguous,
                             GError **error) {
  const Roster *roster = scanner->roster;
  g_autofree char *word = g_strndup(scanner->at, MAX(strcspn(scanner->at, " \t" SEPARATORS), 1));
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint post = 1; is_post && post <= roster->posts->len; post++)
    g_ptr_array_add(names, roster_post(roster, post)->name);
  EACH_SHIFT (roster, shift)
    if (!is_post && roster_shift(roster, shift)->role == ROSTER_ROLE_WORK)
      g_ptr_array_add(names, roster_shift(roster, shift)->name);
  g_autofree char *list = words_list(names);
  if (is_ambiguous)
    return roster_fail(error, SOURCE_ERROR_INVALID, _("“%s” is the start of more than one name."),
                       word);
  if (g_ascii_isdigit(*word) || names->len == 0 || (!is_post && scanner->words->pieces->len == 0))
    return roster_fail(error, SOURCE_ERROR_INVALID,
                       _("“%s” cannot be read. Give a start and an end, such as “9-5” or "
                         "“09:00-17:30”, or “off”."),
                       word);
  /* Translators: the second %s is a list of names. So too in the next. */
  return roster_fail(error, SOURCE_ERROR_INVALID,
                     is_post ? _("There is no site or post called “%s”. The roster has %s.")
                             : _("There is no activity called “%s”. The roster has %s."),
                     word, list);
}

static gboolean skip(Scanner *scanner, const char *text) {
  gboolean is_there = g_str_has_prefix(scanner->at, text);
  scanner->at += is_there ? strlen(text) : 0;
  return is_there;
}

static gboolean scan_name(Scanner *scanner, GError **error) {
  const char *start = scanner->at;
  gboolean is_post = skip(scanner, "@");
  while (skip(scanner, " "))
    continue;
  skip(scanner, OPENING_QUOTE);
  Match shift = is_post ? (Match){0} : match_shift(scanner->roster, scanner->at);
  Match post = shift.whole ? (Match){0} : match_post(scanner->roster, scanner->at);
  /* Translators: what is typed after a shift's times so that Hence adds no break to it. */
  gsize no_break = match_words(scanner->at, "no break|no breaks|no lunch", _("no break"));
  gsize off = is_post || shift.whole ? 0 : match_words(scanner->at, "off", _("Off"));
  if (!is_post && no_break > shift.length) {
    scanner->words->wants_no_break = TRUE;
    scanner->at += no_break;
  } else if (off > 0) {
    add_token(scanner, TOKEN_SHIFT, ROSTER_OFF, off);
  } else if (shift.length > 0 && !shift.ambiguous && !post.whole) {
    add_token(scanner, TOKEN_SHIFT, shift.index, shift.length);
  } else if (post.length > 0 && !post.ambiguous && (post.whole || shift.length == 0)) {
    add_token(scanner, TOKEN_POST, post.index, post.length);
  } else if (is_post && *scanner->at == '-') {
    add_token(scanner, TOKEN_POST, ROSTER_NO_POST, 1);
  } else if (!is_post && skip(scanner, "?")) {
    scanner->words->is_partial = TRUE;
  } else if (!is_post && *scanner->at != '\0' && strchr(SEPARATORS, *scanner->at) != NULL) {
    add_token(scanner, TOKEN_SEPARATOR, 0, 1);
  } else if (!is_post && match_words(scanner->at, "at|and|then", NULL) > 0) {
    scanner->at += word_length(scanner->at);
  } else {
    scanner->at = *scanner->at != '\0' ? scanner->at : start;
    return fail_at_word(scanner, is_post, shift.ambiguous || post.ambiguous, error);
  }
  skip(scanner, CLOSING_QUOTE);
  return TRUE;
}

/* The nearest times before or after a token, or NULL. With `adjacent`, only posts may lie between.
 */
static DayPiece *piece_beside(const Scanner *scanner, guint place, gint step, gboolean adjacent) {
  for (guint i = place + (guint)step; i < scanner->tokens->len; i += (guint)step) {
    const Token *token = &g_array_index(scanner->tokens, Token, i);
    if (token->type == TOKEN_TIMES)
      return &g_array_index(scanner->words->pieces, DayPiece, token->index);
    if (adjacent && token->type != TOKEN_POST)
      return NULL;
  }
  return NULL;
}

static DayPiece *if_unnamed(DayPiece *piece) {
  return piece != NULL && piece->shift == HN_NO_VALUE ? piece : NULL;
}

static guint likely_minutes(const DayPiece *piece) {
  return piece->readings[0].end - piece->readings[0].start;
}

/* Activities go after their times or before them, as the first does. A break goes with the shorter
 * of the times beside it, as in "9-5 lunch 12-1". */
static gboolean bind_shift(const Scanner *scanner, guint place, GError **error) {
  HnValue shift = (HnValue)g_array_index(scanner->tokens, Token, place).index;
  gboolean names_lead = g_array_index(scanner->tokens, Token, 0).type != TOKEN_TIMES;
  DayPiece *piece = NULL;
  for (gint adjacent = TRUE; adjacent >= FALSE && piece == NULL; adjacent--) {
    DayPiece *before = if_unnamed(piece_beside(scanner, place, -1, adjacent));
    DayPiece *after = if_unnamed(piece_beside(scanner, place, 1, adjacent));
    gboolean is_work = hn_domain_has(roster_work_values(scanner->roster), shift);
    piece = before == NULL || after == NULL ? (before != NULL ? before : after)
            : (is_work ? names_lead : likely_minutes(after) < likely_minutes(before)) ? after
                                                                                      : before;
  }
  if (piece == NULL)
    /* Translators: %s is an activity or a break. */
    return roster_fail(error, SOURCE_ERROR_INVALID,
                       _("“%s” needs times of its own, such as “9-1”."),
                       roster_duty_name(scanner->roster, ROSTER_ANYONE, shift));
  piece->shift = shift;
  return TRUE;
}

static gboolean bind_post(const Scanner *scanner, guint place, GError **error) {
  guint post = g_array_index(scanner->tokens, Token, place).index;
  DayPiece *piece = piece_beside(scanner, place, -1, FALSE);
  if (piece == NULL || piece->post != PIECE_NO_POST_NAMED)
    piece = piece_beside(scanner, place, 1, FALSE);
  if (piece == NULL || piece->post != PIECE_NO_POST_NAMED)
    return roster_fail(error, SOURCE_ERROR_INVALID,
                       _("“%s” needs times of its own, such as “9-1”."),
                       post != ROSTER_NO_POST ? roster_post(scanner->roster, post)->name : "@-");
  piece->post = post;
  return TRUE;
}

static void piece_clear(gpointer data) { g_free(((DayPiece *)data)->times); }

gboolean day_words_read(const Roster *roster, const char *text, DayWords *words, GError **error) {
  *words = (DayWords){g_array_new(FALSE, FALSE, sizeof(DayPiece))};
  g_array_set_clear_func(words->pieces, piece_clear);
  g_autofree char *plain = g_strstrip(table_plain_digits(text));
  HnValue value;
  if (roster_value_of_code(roster, ROSTER_ANYONE, plain, &value) && value == ROSTER_OFF)
    return TRUE;
  g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(Token));
  Scanner scanner = {roster, plain, words, tokens};
  while (*scanner.at != '\0') {
    if (*scanner.at != '\n' && g_unichar_isspace(g_utf8_get_char(scanner.at)))
      scanner.at = g_utf8_next_char(scanner.at);
    else if (!scan_times(&scanner) && !scan_name(&scanner, error))
      return FALSE;
  }
  for (guint place = 0; place < tokens->len; place++) {
    TokenType type = g_array_index(tokens, Token, place).type;
    if ((type == TOKEN_SHIFT && !bind_shift(&scanner, place, error)) ||
        (type == TOKEN_POST && !bind_post(&scanner, place, error)))
      return FALSE;
  }
  scanner.at = plain;
  return words->pieces->len > 0 || words->is_partial || fail_at_word(&scanner, FALSE, FALSE, error);
}

void day_words_clear(DayWords *words) { g_clear_pointer(&words->pieces, g_array_unref); }
