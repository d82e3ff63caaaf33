/* Dates, ranges and months in among other words, as titles have them. */
#include "puzzles/roster/exchange/date-words.h"

#define MAX_WORDS_IN_A_DATE 9
#define LONGEST_RANGE 731 /* days */

static gboolean is_date(DateReadings readings) {
  return readings.day_first != 0 || readings.month_first != 0;
}

static gboolean is_year(const DateWord *word) {
  return word->kind == WORD_NUMBER && word->digits == 4 && date_full_year(word->number) >= 1970 &&
         date_full_year(word->number) < 2100;
}

static gboolean are_joined(const DateWords *text, guint second, char mark) {
  return second > 0 && second < text->length && text->words[second - 1].kind == WORD_NUMBER &&
         text->words[second].kind == WORD_NUMBER && text->words[second].before == mark &&
         !(mark == '-' ? text->words[second].after_space : text->words[second].after_dash);
}

/* Without a month's name the numbers must be one whole group with one mark, and "9-5" is a shift.
 */
static gboolean is_numeric_date(const DateWords *text, guint from, guint to,
                                const DateParts *parts) {
  char mark = parts->mark;
  if (parts->n_numbers < 2 || mark == '\0' || strchr("/.-", mark) == NULL ||
      (mark == '-' && parts->n_numbers == 2))
    return FALSE;
  guint n_joins = 0;
  for (guint index = from + 1; index < to; index++)
    n_joins += are_joined(text, index, mark);
  return n_joins == parts->n_numbers - 1 && !are_joined(text, from, mark) &&
         !are_joined(text, to, mark);
}

static gboolean is_doubtful_weekday(const DateWord *word) {
  return word->kind == WORD_NAME && word->month == 0 && word->is_short;
}

static gboolean read_span(const DateWords *text, guint from, guint to, guint32 near,
                          DateParts *parts, DateReadings *readings) {
  const DateWord *last = &text->words[to - 1];
  for (guint index = from; index < to; index++)
    if (text->words[index].kind == WORD_CLOCK)
      return FALSE;
  if (text->words[from].kind == WORD_FILLER || last->kind == WORD_FILLER ||
      !date_parts_gather(&text->words[from], to - from, parts))
    return FALSE;
  /* Beside a date, a short word that is a weekday somewhere is likelier to be something else. */
  if (is_doubtful_weekday(&text->words[from]) || is_doubtful_weekday(last))
    return FALSE;
  if (parts->month == 0 && !is_numeric_date(text, from, to, parts))
    return FALSE;
  /* The 15 of "1 March - 15 March" is no year. */
  if (parts->month != 0 && parts->n_numbers > 1 && last->kind == WORD_NUMBER && last->digits < 4 &&
      parts->digits[0] < 4 &&
      (last->after_dash != last[-1].after_dash || (to < text->length && last[1].month != 0)))
    return FALSE;
  *readings = date_parts_read(parts, near);
  return is_date(*readings);
}

/* The longest date that starts at a word. Returns where it ends, or 0. */
static guint date_from(const DateWords *text, guint from, guint32 near, DateParts *parts,
                       DateReadings *readings) {
  for (guint to = MIN(text->length, from + MAX_WORDS_IN_A_DATE); to > from; to--) {
    gboolean ends_in_next_weekday = text->words[to - 1].kind == WORD_NAME &&
                                    text->words[to - 1].month == 0 &&
                                    text->words[to - 1].after_dash;
    if (!ends_in_next_weekday && read_span(text, from, to, near, parts, readings))
      return to;
  }
  return 0;
}

/* And the longest that ends before one. */
static gboolean date_before(const DateWords *text, guint to, guint32 near, DateParts *parts,
                            DateReadings *readings) {
  while (to > 0 && text->words[to - 1].kind == WORD_FILLER)
    to--;
  for (guint from = to - MIN(to, MAX_WORDS_IN_A_DATE); from < to; from++)
    if (read_span(text, from, to, near, parts, readings))
      return TRUE;
  return FALSE;
}

static guint32 with_day(guint32 date, guint day) {
  GDate changed;
  g_date_clear(&changed, 1);
  if (date == 0)
    return 0;
  g_date_set_julian(&changed, date);
  return day >= 1 && day <= g_date_get_days_in_month(g_date_get_month(&changed),
                                                     g_date_get_year(&changed))
             ? date - g_date_get_day(&changed) + day
             : 0;
}

static DateReadings in_month_of(DateReadings other, guint day) {
  return (DateReadings){with_day(other.day_first, day), with_day(other.month_first, day),
                        .has_year = other.has_year};
}

static guint32 some_date(DateReadings readings) {
  return readings.day_first != 0 ? readings.day_first : readings.month_first;
}

static gboolean is_day(const DateWord *word) {
  return word->kind == WORD_NUMBER && word->digits <= 2;
}

/* Leaves only the readings in which the range runs forwards. */
static gboolean keep_forwards(DateReadings *first, DateReadings *last) {
  if (first->day_first == 0 || last->day_first < first->day_first ||
      last->day_first - first->day_first > LONGEST_RANGE)
    first->day_first = last->day_first = 0;
  if (first->month_first == 0 || last->month_first < first->month_first ||
      last->month_first - first->month_first > LONGEST_RANGE)
    first->month_first = last->month_first = 0;
  return is_date(*first);
}

/* "March 1-7, 2027": the first date lends its month, and takes the year. */
static gboolean end_with_day(const DateWords *text, guint start, DateParts *opening, guint32 near,
                             DateReadings *first, DateReadings *last) {
  const DateWord *day = &text->words[start];
  guint next = start + 1;
  while (next < text->length && text->words[next].kind == WORD_FILLER)
    next++;
  if (!is_day(day) || opening->month == 0 ||
      (opening->n_before_month > 0 && opening->digits[0] < 4))
    return FALSE;
  if (opening->n_numbers == 1 && next < text->length && is_year(&text->words[next])) {
    opening->numbers[1] = text->words[next].number;
    opening->digits[opening->n_numbers++] = 4;
    *first = date_parts_read(opening, near);
  }
  *last = in_month_of(*first, day->number);
  return TRUE;
}

/* The range whose first date ends before the word `end`, and whose last starts at `start`. */
static gboolean range_around(const DateWords *text, guint end, guint start, guint32 near,
                             DateReadings *first, DateReadings *last) {
  DateParts opening, closing;
  gboolean has_first = date_before(text, end, near, &opening, first);
  if (date_from(text, start, has_first ? some_date(*first) : near, &closing, last) == 0)
    return has_first && end_with_day(text, start, &opening, near, first, last) &&
           keep_forwards(first, last);
  if (!has_first) {
    while (end > 1 && text->words[end - 1].kind == WORD_FILLER)
      end--;
    const DateWord *day = &text->words[end - 1];
    if (!is_day(day) ||
        (end > 1 && day[-1].kind == WORD_NUMBER && day->before != ' ' && day->before != '|') ||
        closing.digits[0] > 2 || (closing.month != 0 && closing.n_before_month == 0))
      return FALSE;
    *first = in_month_of(*last, day->number);
    first->weekdays = end > 1 && day[-1].month == 0 && !day[-1].is_short ? day[-1].weekdays : 0;
    if (closing.month == 0) /* the day is what comes first, in "1-7/3" */
      first->month_first = first->month_first == first->day_first ? first->day_first : 0;
  } else if (last->has_year && !first->has_year) {
    *first = date_parts_read(&opening, some_date(*last) - 150);
  }
  first->has_year = last->has_year = first->has_year || last->has_year;
  return keep_forwards(first, last);
}

static gboolean find_range(const DateWords *text, guint32 near, DateReadings *first,
                           DateReadings *last) {
  for (guint index = 1; index < text->length; index++) {
    const DateWord *word = &text->words[index];
    if ((word->after_dash && range_around(text, index, index, near, first, last)) ||
        (word->means_until && index + 1 < text->length &&
         range_around(text, index, index + 1, near, first, last)))
      return TRUE;
  }
  return FALSE;
}

gboolean date_range_read(const char *text, guint32 near, DateReadings *first, DateReadings *last) {
  DateWords words;
  date_words_split(text, &words);
  if (!find_range(&words, near, first, last))
    return FALSE;
  *first = date_check_weekday(*first);
  *last = date_check_weekday(*last);
  return keep_forwards(first, last);
}

static DateReadings find_date(const char *text, guint32 near) {
  DateWords words;
  DateParts parts;
  DateReadings first, last;
  date_words_split(text, &words);
  if (find_range(&words, near, &first, &last))
    return first;
  for (guint from = 0; from < words.length; from++)
    if (date_from(&words, from, near, &parts, &first) != 0)
      return first;
  return (DateReadings){0};
}

DateReadings date_in_text(const char *text, guint32 near) {
  return date_check_weekday(find_date(text, near));
}

gboolean date_fields_in_text(const char *text, DateFields *fields) {
  return date_fields_of(find_date(text, DATE_IN_A_LEAP_YEAR), fields);
}

/* "03/2027" and "2027-03", but not a part of a whole date. */
static gboolean find_numeric_month(const DateWords *text, guint *year, guint *month) {
  for (guint index = 1; index < text->length; index++) {
    const DateWord *one = &text->words[index - 1], *other = one + 1;
    char mark = other->before;
    if (mark == '\0' || strchr("/.-", mark) == NULL || !are_joined(text, index, mark) ||
        are_joined(text, index - 1, mark) || are_joined(text, index + 1, mark))
      continue;
    const DateWord *long_one = is_year(one) ? one : other, *short_one = is_year(one) ? other : one;
    if (is_year(long_one) && is_day(short_one) && short_one->number >= 1 &&
        short_one->number <= 12) {
      *year = date_full_year(long_one->number);
      *month = short_one->number;
      return TRUE;
    }
  }
  return FALSE;
}

static const DateWord *neighbour(const DateWords *text, guint index, int step) {
  for (index += step; index < text->length; index += step)
    if (text->words[index].kind != WORD_FILLER)
      return &text->words[index];
  return NULL;
}

/* Somewhere, "out", "set" and "pro" are all months. So an abbreviation needs a number beside it. */
static guint weight_as_month(const DateWords *text, guint index) {
  const DateWord *word = &text->words[index], *before = neighbour(text, index, -1),
                 *after = neighbour(text, index, 1);
  gboolean by_year = (before != NULL && is_year(before)) || (after != NULL && is_year(after));
  gboolean by_number = (before != NULL && before->kind == WORD_NUMBER) ||
                       (after != NULL && after->kind == WORD_NUMBER);
  if (word->month == 0 || !(word->whole || word->home || by_number || text->length == 1))
    return 0;
  return 1 + word->whole + 2 * by_year;
}

gboolean month_in_text(const char *text, guint *year, guint *month) {
  DateWords words;
  date_words_split(text, &words);
  guint best = 0, most = 0;
  for (guint index = 0; index < words.length; index++) {
    if (weight_as_month(&words, index) > most) {
      most = weight_as_month(&words, index);
      best = index;
    }
  }
  if (most == 0)
    return find_numeric_month(&words, year, month);
  const DateWord *before = neighbour(&words, best, -1), *after = neighbour(&words, best, 1);
  guint named = words.words[best].month;
  *year = before != NULL && is_year(before) ? date_full_year(before->number) : 0;
  for (guint step = 1; *year == 0 && step < words.length; step++)
    if (is_year(&words.words[(best + step) % words.length]))
      *year = date_full_year(words.words[(best + step) % words.length].number);
  if (*year == 0 && after != NULL && is_day(after) && (after->before == '\'' || after->number > 31))
    *year = date_full_year(after->number);
  /* "February - March 2027" starts in February, and "December/January 2027" in 2026. */
  if (before != NULL && before->month != 0 && (before->whole || before->home)) {
    *year -= *year != 0 && before->month > named;
    named = before->month;
  }
  *month = named;
  return TRUE;
}

gboolean day_of_month_read(const char *text, guint *day, guint *weekdays) {
  DateWords words;
  date_words_split(text, &words);
  *day = *weekdays = 0;
  for (const DateWord *word = words.words; word < words.words + words.length; word++) {
    if (is_day(word) && *day == 0 && word->number >= 1 && word->number <= 31)
      *day = word->number;
    else if (word->weekdays != 0 && *weekdays == 0)
      *weekdays = word->weekdays;
    else if (word->kind != WORD_FILLER || word == words.words)
      return FALSE;
  }
  return *day != 0;
}
