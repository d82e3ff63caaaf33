#include "puzzles/roster/exchange/number-format.h"

#include "puzzles/roster/exchange/spelling.h"

#include <math.h>

#define DAYS_FROM_1900_TO_1904 1462
#define SECONDS_IN_A_DAY 86400
#define LAST_SERIAL 400000 /* in the year 2995 */
#define FALSE_LEAP_DAY 60  /* 29 February 1900; smaller serials are not meant as dates */
#define LONGEST_CODE 255
#define DIGIT "\1" /* in a picture, a digit that is always shown */
#define ANY_DIGITS "\2"

typedef enum {
  STYLE_PLAIN,
  STYLE_DATE,
  STYLE_WEEKDAY,
  STYLE_TIME,
  STYLE_ELAPSED,
  STYLE_PERCENT
} Style;

typedef struct {
  Style style;
  gboolean hides_zero;
  char picture[]; /* of a whole number, with the text around it: 00000, 0"日"; or empty */
} NumberFormat;

struct NumberFormats {
  GHashTable *custom; /* ID to NumberFormat */
  guint first_serial;
};

NumberFormats *number_formats_new(void) {
  NumberFormats *formats = g_new0(NumberFormats, 1);
  formats->custom = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  return formats;
}

void number_formats_free(NumberFormats *formats) {
  g_hash_table_unref(formats->custom);
  g_free(formats);
}

void number_formats_use_1904(NumberFormats *formats) {
  formats->first_serial = DAYS_FROM_1900_TO_1904;
}

/* Parts the first section of a code into the letters that stand for something, in lower case, and
 * its picture. Returns where that section ends. */
static const char *take_apart(const char *code, GString *letters, GString *picture) {
  const char *at = code;
  while (*at != '\0' && *at != ';') {
    const char *next = g_utf8_next_char(at),
               *close = *at == '"' || *at == '[' ? strchr(next, *at == '"' ? '"' : ']') : NULL;
    if (close != NULL) {
      if (*at == '"')
        g_string_append_len(picture, next, close - next);
      else if (close > next && next + strspn(next, "hHmMsS") == close)
        g_string_append_c(letters, '[');
      next = close + 1;
    } else if (strchr("\\_*", *at) != NULL && *next != '\0') {
      if (*at == '\\')
        g_string_append_len(picture, next, g_utf8_next_char(next) - next);
      next = g_utf8_next_char(next);
    } else if (g_ascii_strncasecmp(at, "General", strlen("General")) == 0) {
      g_string_append(picture, ANY_DIGITS);
      next = at + strlen("General");
    } else if (strchr("0#?", *at) != NULL) {
      g_string_append(picture, *at == '0' ? DIGIT : ANY_DIGITS);
    } else if (g_ascii_isalpha(*at) || strchr("%.,/@", *at) != NULL) {
      g_string_append_c(letters, g_ascii_tolower(*at));
    } else {
      g_string_append_len(picture, at, next - at);
    }
    at = next;
  }
  return at;
}

static Style style_of_letters(const char *letters) {
  if (strchr(letters, '[') != NULL)
    return STYLE_ELAPSED;
  if (strlen(letters) >= 3 && letters[strspn(letters, "da")] == '\0') /* Japanese has "aaa" */
    return STYLE_WEEKDAY;
  if (strpbrk(letters, "dy") != NULL)
    return STYLE_DATE;
  if (strpbrk(letters, "hs") != NULL)
    return STYLE_TIME;
  if (strchr(letters, 'm') != NULL)
    return STYLE_DATE;
  return strchr(letters, '%') != NULL ? STYLE_PERCENT : STYLE_PLAIN;
}

void number_formats_define(NumberFormats *formats, guint id, const char *code) {
  g_autoptr(GString) letters = g_string_new(NULL), picture = g_string_new(NULL);
  const char *second = take_apart(strlen(code) <= LONGEST_CODE ? code : "", letters, picture);
  const char *third = *second != '\0' ? strchr(second + 1, ';') : NULL;
  if (letters->len > 0 || strpbrk(picture->str, DIGIT ANY_DIGITS) == NULL)
    g_string_truncate(picture, 0);
  NumberFormat *format = g_malloc(sizeof *format + picture->len + 1);
  format->style = style_of_letters(letters->str);
  format->hides_zero = third != NULL && (third[1] == ';' || third[1] == '\0');
  memcpy(format->picture, picture->str, picture->len + 1);
  g_hash_table_insert(formats->custom, GUINT_TO_POINTER(id), format);
}

/* Those from 27 are East Asian, and those from 71 Thai. */
static Style style_of_built_in(guint id) {
  if (id == 46 || id == 79)
    return STYLE_ELAPSED;
  if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 45 || id == 47 || id == 75 ||
      id == 76)
    return STYLE_TIME;
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ||
      (id >= 71 && id <= 74) || id == 77 || id == 81)
    return STYLE_DATE;
  return id == 9 || id == 10 ? STYLE_PERCENT : STYLE_PLAIN;
}

char *number_text_plain(double number, gboolean as_percentage) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd(digits, sizeof digits, "%.12g", as_percentage ? number * 100 : number);
  /* A stored number is never ambiguous, as a typed 37.125 would be. */
  const char *point = strchr(digits, '.');
  return g_strconcat(digits, point != NULL && strlen(point) == 4 ? "0" : "",
                     as_percentage ? "%" : "", NULL);
}

char *number_text_of_time(double days, gboolean is_elapsed) {
  if (!(days >= 0 && days < LAST_SERIAL))
    return number_text_plain(days, FALSE);
  guint minutes = lround(days * 24 * 60);
  if (!is_elapsed && minutes > 24 * 60)
    minutes %= 24 * 60;
  return g_strdup_printf("%u:%02u", minutes / 60, minutes % 60);
}

char *number_text_of_date(guint32 date, guint minutes) {
  g_autofree char *day = date_to_iso(date);
  return minutes == 0 ? g_steal_pointer(&day)
                      : g_strdup_printf("%s %02u:%02u", day, minutes / 60, minutes % 60);
}

/* Fills the picture from the right. Its first place takes all the digits that are left. */
static char *fill_picture(const char *picture, guint64 number) {
  GString *text = g_string_new(picture);
  gsize first = strcspn(picture, DIGIT ANY_DIGITS);
  gboolean any = FALSE;
  for (gsize at = text->len; at-- > first;) {
    if (picture[at] != *DIGIT && picture[at] != *ANY_DIGITS)
      continue;
    char digits[24] = "";
    if (number > 0 || !any || picture[at] == *DIGIT)
      g_snprintf(digits, sizeof digits, "%" G_GUINT64_FORMAT, at == first ? number : number % 10);
    g_string_insert(g_string_erase(text, (gssize)at, 1), (gssize)at, digits);
    number /= 10;
    any = TRUE;
  }
  return g_string_free(text, FALSE);
}

char *number_formats_text(const NumberFormats *formats, guint id, double number) {
  static const char *const weekdays[] = {"Saturday",  "Sunday",   "Monday", "Tuesday",
                                         "Wednesday", "Thursday", "Friday"};
  const NumberFormat *custom = g_hash_table_lookup(formats->custom, GUINT_TO_POINTER(id));
  Style style = custom != NULL ? custom->style : style_of_built_in(id);
  if (custom != NULL && custom->hides_zero && number == 0)
    return g_strdup("");
  if ((style == STYLE_DATE || style == STYLE_WEEKDAY) && number > FALSE_LEAP_DAY &&
      number < LAST_SERIAL) {
    /* Adding up fractions of a day leaves a date a hair short of midnight. */
    guint64 seconds = llround(number * SECONDS_IN_A_DAY);
    return number_text_of_date(date_of_serial(formats->first_serial + seconds / SECONDS_IN_A_DAY),
                               seconds % SECONDS_IN_A_DAY / 60);
  }
  if (style == STYLE_WEEKDAY && number >= 1 && number <= FALSE_LEAP_DAY) /* what WEEKDAY() gave */
    return g_strdup(weekdays[(formats->first_serial + (guint)number) % 7]);
  if (style == STYLE_TIME || style == STYLE_ELAPSED)
    return number_text_of_time(number, style == STYLE_ELAPSED);
  if (custom != NULL && custom->picture[0] != '\0' && number >= 0 && number < 1e15 &&
      number == floor(number))
    return fill_picture(custom->picture, (guint64)number);
  return number_text_plain(number, style == STYLE_PERCENT);
}
