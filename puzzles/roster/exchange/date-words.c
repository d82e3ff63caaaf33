#include "puzzles/roster/exchange/date-words.h"

#include "puzzles/roster/exchange/date-names.h"

#define DIGITS "0123456789"
#define MAX_PIECES_IN_A_NAME 4

static const char *const fillers[] = {"st",   "nd",  "rd", "th",  "of", "the",  "at",   "t",
                                      "den",  "der", "am", "um",  "le", "er",   "a",    "de",
                                      "del",  "el",  "o",  "las", "г",  "года", "року", "roku",
                                      "ngay", "nam", "年", "년",  NULL};
static const char *const day_marks[] = {"日", "일", "号", "號", NULL};
static const char *const untils[] = {"to", "until", "till", "thru", "through", "bis", "au", "al",
                                     "a",  "hasta", "ate",  "tot",  "по",      "至",  "到", NULL};

static const struct {
  const char *name;
  guint year_before;
} eras[] = {{"令和", 2018}, {"平成", 1988}, {"民國", 1911}, {"民国", 1911}};

typedef struct {
  const char *start, *end;
  char before;
  gboolean after_space, after_dash;
} Piece;

static gboolean is_letter(gunichar letter) {
  return g_unichar_isalpha(letter) || g_unichar_ismark(letter);
}

static gboolean is_dash(gunichar letter) {
  return g_unichar_type(letter) == G_UNICODE_DASH_PUNCTUATION || letter == '~' ||
         letter == 0x2212 || letter == 0x2192;
}

/* Chinese, Japanese and Korean leave no spaces around a date, so each character is a piece. */
static const char *end_of_piece(const char *at) {
  if (g_ascii_isdigit(*at))
    return at + strspn(at, DIGITS);
  if (g_unichar_iswide(g_utf8_get_char(at)))
    return g_utf8_next_char(at);
  while (is_letter(g_utf8_get_char(at)) && !g_unichar_iswide(g_utf8_get_char(at)))
    at = g_utf8_next_char(at);
  return at;
}

static guint cut(const char *plain, Piece pieces[MAX_DATE_WORDS]) {
  guint n_pieces = 0;
  Piece next = {0};
  for (const char *at = plain; *at != '\0' && n_pieces < MAX_DATE_WORDS;) {
    gunichar letter = g_utf8_get_char(at);
    if (g_ascii_isdigit(*at) || is_letter(letter)) {
      next.start = at;
      next.end = at = end_of_piece(at);
      pieces[n_pieces++] = next;
      next = (Piece){0};
      continue;
    }
    next.after_space |= letter == ' ';
    next.after_dash |= is_dash(letter);
    if (next.before == '\0' || next.before == ' ')
      next.before = (char)(letter < 0x80 ? *at : is_dash(letter) ? '-' : '|');
    at = g_utf8_next_char(at);
  }
  return n_pieces;
}

static gboolean is_number(const Piece *piece) { return g_ascii_isdigit(*piece->start); }

static gboolean is_one_of(const Piece *piece, const char *const *words) {
  gsize length = piece->end - piece->start;
  for (; *words != NULL; words++)
    if (strlen(*words) == length && memcmp(*words, piece->start, length) == 0)
      return TRUE;
  return FALSE;
}

/* "3月" is March, but the "1 月" of "3/1 月" is the first, a Monday. */
static gboolean may_start_month(const Piece *pieces, guint index, guint n_pieces) {
  if (index + 1 >= n_pieces || !g_unichar_iswide(g_utf8_get_char(pieces[index + 1].start)))
    return FALSE;
  gboolean after_number = index > 0 && is_number(&pieces[index - 1]) &&
                          pieces[index - 1].end - pieces[index - 1].start <= 2 &&
                          !pieces[index].after_dash && pieces[index].before != ' ';
  gboolean in_a_date = (index + 2 < n_pieces && is_number(&pieces[index + 2])) ||
                       (index > 0 && !is_number(&pieces[index - 1]));
  return !after_number && (pieces[index + 1].before == '\0' || in_a_date);
}

/* A name may be several pieces: "segunda-feira", "星期一", "tháng 3". Returns how many, or 0. */
static guint find_name(const Piece *pieces, guint index, guint n_pieces, const DateName **name) {
  if (is_number(&pieces[index]) && !may_start_month(pieces, index, n_pieces))
    return 0;
  g_autoptr(GString) key = g_string_new(NULL);
  guint found = 0;
  for (guint count = 1; count <= MAX_PIECES_IN_A_NAME && index + count <= n_pieces; count++) {
    const Piece *piece = &pieces[index + count - 1];
    if (count > 1 && strchr(" .-", piece->before) == NULL)
      break;
    const char *start = piece->start + (*piece->start == '0');
    g_string_append_len(key, start, piece->end - start);
    const DateName *longer = date_name_find(key->str);
    if (longer != NULL) {
      *name = longer;
      found = count;
    }
  }
  return found;
}

static void read_number(const char *plain, const Piece *piece, gboolean first, DateWord *word) {
  gboolean is_hour = (piece->end[0] == ':' && g_ascii_isdigit(piece->end[1])) ||
                     (piece->end[0] == 'h' && !g_ascii_isalpha(piece->end[1]) && !first);
  word->digits = piece->end - piece->start;
  word->kind = is_hour ? WORD_CLOCK : word->digits <= 8 ? WORD_NUMBER : WORD_OTHER;
  word->number = word->kind == WORD_NUMBER ? g_ascii_strtoull(piece->start, NULL, 10) : 0;
  const char *next = piece->end + strspn(piece->end, " ");
  if (word->kind != WORD_NUMBER || word->digits > 3 ||
      !(g_str_has_prefix(next, "年") || g_str_has_prefix(next, "년")))
    return;
  guint year_before = word->digits == 3 ? 1911 : 2000; /* Taiwan leaves its era unsaid */
  for (guint era = 0; era < G_N_ELEMENTS(eras); era++)
    if (g_strstr_len(plain, piece->start - plain, eras[era].name) != NULL)
      year_before = eras[era].year_before;
  word->number += year_before;
  word->digits = 4;
}

static gboolean is_era(const Piece *piece) {
  for (guint era = 0; era < G_N_ELEMENTS(eras); era++)
    if (g_str_has_prefix(piece->start, eras[era].name))
      return TRUE;
  return FALSE;
}

void date_words_split(const char *text, DateWords *words) {
  g_autofree char *plain = date_name_plain(text);
  Piece pieces[MAX_DATE_WORDS];
  guint n_pieces = cut(plain, pieces);
  gboolean any_number = FALSE;
  words->length = 0;
  for (guint index = 0, count; index < n_pieces; index += count) {
    const Piece *piece = &pieces[index];
    DateWord *word = &words->words[words->length++];
    *word = (DateWord){.before = piece->before,
                       .after = piece->end[strspn(piece->end, " ")],
                       .after_space = piece->after_space,
                       .after_dash = piece->after_dash,
                       .means_until = is_one_of(piece, untils)};
    gboolean touches_number = index > 0 && piece->before == '\0' && word[-1].kind == WORD_NUMBER;
    gboolean is_filler =
        (is_one_of(piece, fillers) &&
         (any_number || !g_str_has_prefix(piece->start, "th") || piece->end - piece->start > 2)) ||
        (is_one_of(piece, day_marks) &&
         (touches_number ||
          (index > 1 && word[-1].kind == WORD_NUMBER && words->length > 2 && word[-2].month != 0)));
    const DateName *name = NULL;
    count = is_filler ? 0 : find_name(pieces, index, n_pieces, &name);
    if (name != NULL) {
      word->month = date_name_month(name);
      word->whole = word->month != 0 && (name->whole_months >> word->month & 1);
      word->home = name->home_months != 0;
      word->weekdays = word->home ? name->home_weekdays : name->weekdays;
      word->is_short = name->home_weekdays == 0 && count == 1 && g_ascii_isalpha(*piece->start) &&
                       piece->end - piece->start < 4;
      word->kind = word->month != 0 || word->weekdays != 0 ? WORD_NAME : WORD_OTHER;
    } else if (is_number(piece)) {
      read_number(plain, piece, !any_number, word);
      any_number = TRUE;
    } else if (is_filler || is_era(piece)) {
      word->kind = WORD_FILLER;
      count = is_filler ? 1 : 2;
    }
    count = MAX(count, 1);
  }
}

static void take_month_as_weekday(DateParts *parts) {
  parts->weekdays |= parts->month_weekdays;
  parts->month = parts->month_weekdays = 0;
}

static gboolean take_name(DateParts *parts, const DateWord *word) {
  if (word->month != 0 && parts->month_weekdays != 0 && parts->n_before_month == 0)
    take_month_as_weekday(parts);
  if (word->month == 0 || parts->month != 0) {
    parts->weekdays |= word->weekdays;
    return word->weekdays != 0;
  }
  parts->month = word->month;
  parts->month_weekdays = word->weekdays;
  parts->n_before_month = parts->n_numbers;
  return TRUE;
}

gboolean date_parts_gather(const DateWord *words, guint n_words, DateParts *parts) {
  *parts = (DateParts){0};
  for (const DateWord *word = words; word < words + n_words && word->kind != WORD_CLOCK; word++) {
    if (word->kind == WORD_OTHER || (word->kind == WORD_NAME && !take_name(parts, word)))
      return FALSE;
    if (word->kind != WORD_NUMBER)
      continue;
    if (parts->n_numbers == 3)
      return FALSE;
    if (parts->n_numbers == 0)
      parts->mark = word->after;
    parts->digits[parts->n_numbers] = word->digits;
    parts->numbers[parts->n_numbers++] = word->number;
  }
  if (parts->month_weekdays != 0 && parts->n_before_month == 0 &&
      (parts->n_numbers == 3 ||
       (parts->n_numbers == 2 && (parts->mark == '/' || parts->mark == '.'))))
    take_month_as_weekday(parts);
  return parts->n_numbers > 0;
}
