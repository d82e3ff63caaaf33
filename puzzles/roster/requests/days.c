#include "puzzles/roster/requests/days.h"

#include "puzzles/roster/document/private.h"
#include "puzzles/roster/exchange/spelling.h"
#include "puzzles/roster/exchange/table.h"

#define MOST_NUMBERS 6 /* of a range */

/* Translators: what may stand between the first and the last of some days. */
static const char *const range_words = N_("to|until|till|through|thru");

/* One item of a list. If it is only days of a month, it takes the month from another. */
typedef struct {
  Days days;
  guint first_day, last_day;
} Item;

static guint32 middle_date(const Roster *roster) {
  return g_date_get_julian(&roster->start) + roster->document.columns / 2;
}

static gint column_of(const Roster *roster, guint32 date) {
  return (gint)date - (gint)g_date_get_julian(&roster->start);
}

/* "Mondays" too. */
static GDateWeekday weekday_of_word(const char *word) {
  g_autofree char *single = g_strndup(word, strlen(word) - g_str_has_suffix(word, "s"));
  GDateWeekday day = weekday_of_name(word);
  return day != G_DATE_BAD_WEEKDAY || strlen(single) < 5 ? day : weekday_of_name(single);
}

static gboolean is_word_of(const char *word, const char *list) {
  return table_is_one_of(word, list) || table_is_one_of(word, _(list));
}

gboolean word_names_weekdays(const char *word) {
  return weekday_of_word(word) != G_DATE_BAD_WEEKDAY || is_word_of(word, "weekend|weekends") ||
         is_word_of(word, "weekday|weekdays");
}

static gboolean is_filler(const char *word) {
  /* Translators: words that may stand among dates and weekdays without changing them. */
  return is_word_of(word, N_("every|each|on|the|of|from|all|inclusive"));
}

static GStrv split_words(const char *text) {
  g_autofree char *words = words_of(text);
  return g_strsplit(g_strstrip(words), " ", -1);
}

/* "Monday", "Mon-Fri", "Sat Sun" or "weekends"; otherwise 0. */
static guint8 read_weekdays(const Roster *roster, const char *text) {
  g_auto(GStrv) words = split_words(text);
  gboolean is_range = strchr(text, '-') != NULL || strstr(text, "–") != NULL;
  guint8 weekdays = 0;
  guint first = 0, last = 0, n_named = 0;
  for (char **word = words; *word != NULL; word++) {
    guint day = weekday_of_word(*word);
    if (is_word_of(*word, range_words)) {
      is_range = TRUE;
    } else if (is_word_of(*word, N_("weekend|weekends"))) {
      weekdays |= roster->weekend;
    } else if (is_word_of(*word, N_("weekday|weekdays"))) {
      weekdays |= ~roster->weekend & 0x7f;
    } else if (day != G_DATE_BAD_WEEKDAY) {
      last = day - G_DATE_MONDAY;
      first = n_named++ == 0 ? last : first;
      weekdays |= 1 << last;
    } else if (!is_filler(*word)) {
      return 0;
    }
  }
  for (guint day = first; is_range && n_named == 2 && day != last; day = (day + 1) % ROSTER_WEEK)
    weekdays |= 1 << day;
  return is_range && n_named > 2 ? 0 : weekdays;
}

/* A range is found among other words, and "except the 4th" must not be lost that way. */
static gboolean is_only_dates(const char *text) {
  g_auto(GStrv) words = split_words(text);
  guint n_numbers = 0;
  for (char **word = words; *word != NULL; word++) {
    n_numbers += g_ascii_isdigit(**word);
    if (!g_ascii_isdigit(**word) && month_of_name(*word) == 0 && weekdays_of_name(*word) == 0 &&
        !is_word_of(*word, range_words) && !is_filler(*word))
      return FALSE;
  }
  return n_numbers <= MOST_NUMBERS;
}

static DaysOutcome choose(const Roster *roster, DateReadings readings, DateOrder order,
                          gint *column) {
  if (readings.wrong_weekday)
    return DAYS_WRONG_WEEKDAY;
  if (readings.day_first == 0 && readings.month_first == 0)
    return DAYS_INVALID;
  if (order == DATE_ORDER_UNKNOWN && readings.day_first != readings.month_first)
    return DAYS_AMBIGUOUS;
  guint32 date = order == DATE_ORDER_MONTH_FIRST ? readings.month_first : readings.day_first;
  *column = column_of(roster, date);
  return date != 0 ? DAYS_READ : DAYS_OTHER_ORDER;
}

/* "3rd" or "3-5". */
static gboolean read_days_of_month(const char *text, Item *item) {
  g_auto(GStrv) words = split_words(text);
  gboolean is_range = strchr(text, '-') != NULL || strstr(text, "–") != NULL;
  guint numbers[2], count = 0, weekdays;
  for (char **word = words; *word != NULL; word++) {
    if (is_word_of(*word, range_words))
      is_range = TRUE;
    else if (!is_filler(*word) &&
             (count == 2 || !day_of_month_read(*word, &numbers[count++], &weekdays)))
      return FALSE;
  }
  if (count != 1U + is_range || numbers[0] > numbers[count - 1])
    return FALSE;
  item->first_day = numbers[0];
  item->last_day = numbers[count - 1];
  return TRUE;
}

static DaysOutcome read_item(const Roster *roster, const char *text, DateOrder order, Item *item) {
  *item = (Item){{read_weekdays(roster, text), ROSTER_NO_FIRST, ROSTER_NO_LAST}};
  if (item->days.weekdays != 0 || read_days_of_month(text, item))
    return DAYS_READ;
  DateReadings first, last;
  if (!is_only_dates(text) || !date_range_read(text, middle_date(roster), &first, &last))
    first = last = date_readings(text, middle_date(roster));
  DaysOutcome outcome = choose(roster, first, order, &item->days.first);
  return outcome == DAYS_READ ? choose(roster, last, order, &item->days.last) : outcome;
}

/* The commas of "Monday, March 1, 2027" do not part a list. */
static gboolean goes_on(const char *before, const char *piece) {
  g_auto(GStrv) words = split_words(before);
  guint count = g_strv_length(words);
  gboolean has_digits = strpbrk(piece, "0123456789") != NULL;
  gboolean is_year = strspn(piece, "0123456789") == 4 && piece[4] != '-' && piece[4] != '/';
  return count > 0 && (is_year || (has_digits && weekday_of_name(words[count - 1]) != 0));
}

static GPtrArray *split_list(const char *text) {
  /* Translators: the words that join the items of a list. */
  g_autofree char *pattern = g_strdup_printf("[,;&\\n]| (?:and|%s) ", _("and|plus"));
  g_auto(GStrv) pieces = g_regex_split_simple(pattern, text, G_REGEX_CASELESS, 0);
  GPtrArray *items = g_ptr_array_new_with_free_func(g_free);
  for (char **piece = pieces; *piece != NULL; piece++) {
    if (*g_strstrip(*piece) == '\0')
      continue;
    g_autofree char *before = items->len > 0 && goes_on(items->pdata[items->len - 1], *piece)
                                  ? g_ptr_array_steal_index(items, items->len - 1)
                                  : NULL;
    g_ptr_array_add(items,
                    before != NULL ? g_strjoin(" ", before, *piece, NULL) : g_strdup(*piece));
  }
  return items;
}

/* In the month of the column `anchor`; or, without one, the only such day of the period. */
static gboolean place_day(const Roster *roster, guint day, gint anchor, gint *column) {
  if (anchor != ROSTER_NO_FIRST) {
    GDate date = roster_date(roster, anchor);
    *column = anchor + (gint)day - g_date_get_day(&date);
    return g_date_valid_dmy(day, g_date_get_month(&date), g_date_get_year(&date));
  }
  guint n_found = 0;
  for (gint each = 0; each < (gint)roster->document.columns; each++) {
    GDate date = roster_date(roster, each);
    if (g_date_get_day(&date) == day && n_found++ == 0)
      *column = each;
  }
  return n_found == 1;
}

/* "3, 4 and 9 March", or "March 3, 4". */
static gint anchor_of(const Item *items, guint count, guint index, gboolean month_leads) {
  gint before = ROSTER_NO_FIRST, after = ROSTER_NO_FIRST;
  for (guint i = 0; i < count; i++) {
    if (items[i].first_day != 0 || !days_are_dated(&items[i].days))
      continue;
    if (i < index)
      before = items[i].days.last;
    else if (after == ROSTER_NO_FIRST)
      after = items[i].days.first;
  }
  return after == ROSTER_NO_FIRST || (month_leads && before != ROSTER_NO_FIRST) ? before : after;
}

DaysOutcome days_read(const Roster *roster, const char *text, DateOrder order, GArray *days) {
  g_autoptr(GPtrArray) pieces = split_list(text);
  g_autofree Item *items = g_new0(Item, pieces->len + 1);
  for (guint i = 0; i < pieces->len; i++) {
    DaysOutcome outcome = read_item(roster, pieces->pdata[i], order, &items[i]);
    if (outcome != DAYS_READ)
      return outcome;
  }
  g_auto(GStrv) words = split_words(text);
  gboolean month_leads = words[0] != NULL && month_of_name(words[0]) != 0;
  Days weekly = {0, ROSTER_NO_FIRST, ROSTER_NO_LAST};
  for (guint i = 0; i < pieces->len; i++) {
    Days own = items[i].days;
    gint anchor = anchor_of(items, pieces->len, i, month_leads);
    if (items[i].first_day != 0 && !(place_day(roster, items[i].first_day, anchor, &own.first) &&
                                     place_day(roster, items[i].last_day, anchor, &own.last)))
      return DAYS_INVALID;
    if (own.first > own.last)
      return DAYS_INVALID;
    weekly.weekdays |= own.weekdays;
    if (days_are_dated(&own))
      g_array_append_val(days, own);
  }
  if (weekly.weekdays != 0)
    g_array_append_val(days, weekly);
  return pieces->len > 0 ? DAYS_READ : DAYS_INVALID;
}
