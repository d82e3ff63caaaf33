#include "puzzles/roster/exchange/date-names.h"

#include "puzzles/roster/exchange/spelling.h"
#include "puzzles/roster/exchange/table.h"

#include <locale.h>
#include <unicode/udat.h>

#define OWN_LANGUAGE 4 /* this and those before it are the home languages */
#define MAX_NAME_UNITS 64

/* The locales of each language. Regions are there for the names that they have of their own. */
static const char *const locales[] = {
    "en", "de de_AT", "fr",  "es", "",   "it", "pt pt_PT", "nl",
    "pl", "cs",       "sk",  "hu", "ro", "sv", "da",       "nb",
    "fi", "is",       "et",  "lv", "lt", "sl", "hr",       "sr sr_Latn",
    "bs", "bg",       "mk",  "sq", "el", "tr", "ru",       "uk",
    "be", "ca",       "gl",  "eu", "cy", "ga", "af",       "sw",
    "id", "ms",       "fil", "vi", "th", "km", "my",       "zh zh_Hant",
    "ja", "ko",       "hi",  "bn", "mr", "gu", "pa",       "ta",
    "te", "kn",       "ml",  "si", "ne", "ur", "fa",       "ar ar_SY ar_MA ar_DZ",
    "he", "am",       "ka",  "hy", "az", "kk", "uz",       "es_PE",
};
G_STATIC_ASSERT(G_N_ELEMENTS(locales) == N_NAME_LANGUAGES);

/* Spellings that are usual, and that the CLDR lacks. */
static const struct {
  const char *key;
  guint language, month, weekday;
} extras[] = {
    {"weds", 0, 0, G_DATE_WEDNESDAY},
    {"maerz", 1, 3},
    {"mrz", 1, 3},
    {"sonnabend", 1, 0, G_DATE_SATURDAY},
};

typedef struct {
  GHashTable *names;                      /* key to DateName */
  GHashTable *weekdays[N_NAME_LANGUAGES]; /* key to bits, with initials and every start of a name */
  GHashTable *contractions[N_NAME_LANGUAGES]; /* likewise, for "pt" as "piątek" */
} Names;

static gboolean is_accent(gunichar letter) {
  return (letter >= 0x300 && letter <= 0x36f) || (letter >= 0x64b && letter <= 0x655);
}

char *date_name_plain(const char *text) {
  g_autofree char *key = table_key(text);
  if (g_str_is_ascii(key))
    return g_steal_pointer(&key);
  g_autofree char *digits = table_plain_digits(key);
  g_autofree char *apart = g_utf8_normalize(digits, -1, G_NORMALIZE_NFD);
  g_autoptr(GString) plain = g_string_new(NULL);
  for (const char *at = apart; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);
    /* Turkish capitals do not show which i has a dot. */
    if (!is_accent(letter) && g_unichar_type(letter) != G_UNICODE_FORMAT)
      g_string_append_unichar(plain, letter == 0x131 ? 'i' : letter);
  }
  return g_utf8_normalize(plain->str, -1, G_NORMALIZE_NFC);
}

static char *key_of(const char *text) {
  g_autofree char *plain = date_name_plain(text);
  GString *key = g_string_new(NULL);
  for (const char *at = plain; *at != '\0'; at = g_utf8_next_char(at))
    if (g_unichar_isalnum(g_utf8_get_char(at)) || g_unichar_ismark(g_utf8_get_char(at)))
      g_string_append_unichar(key, g_utf8_get_char(at));
  return g_string_free(key, FALSE);
}

static DateName *entry(Names *names, const char *key, gsize length) {
  g_autofree char *start = g_strndup(key, length);
  DateName *name = g_hash_table_lookup(names->names, start);
  if (name == NULL)
    g_hash_table_insert(names->names, g_steal_pointer(&start), name = g_new0(DateName, 1));
  return name;
}

static guint bits_in(GHashTable *table, const char *key) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(table, key));
}

/* Takes `key`. */
static void add_bit(GHashTable *table, char *key, guint bit) {
  g_hash_table_insert(table, key, GUINT_TO_POINTER(bits_in(table, key) | 1U << bit));
}

static gboolean has_digit(const char *key) { return strpbrk(key, "0123456789") != NULL; }

/* In a home language, any start of a name stands for it. */
static void add_month(Names *names, guint language, const char *key, guint month, gboolean whole) {
  gsize length = strlen(key);
  gboolean home = language <= OWN_LANGUAGE;
  if (length < 3 || key[strspn(key, "0123456789")] == '\0')
    return;
  if (whole)
    entry(names, key, length)->whole_months |= 1U << month;
  for (gsize end = home && !has_digit(key) ? 3 : length; end <= length; end++) {
    DateName *name = entry(names, key, end);
    name->months |= 1U << month;
    name->home_months |= (guint)home << month;
  }
}

static void add_weekday(Names *names, guint language, const char *key, GDateWeekday day) {
  gsize length = strlen(key);
  gboolean home = language <= OWN_LANGUAGE;
  if (length == 0)
    return;
  const char *second = g_utf8_next_char(key);
  for (const char *at = second; *at != '\0'; at = g_utf8_next_char(at)) {
    add_bit(names->weekdays[language], g_strndup(key, g_utf8_next_char(at) - key), day);
    add_bit(
        names->contractions[language],
        g_strdup_printf("%.*s%.*s", (int)(second - key), key, (int)(g_utf8_next_char(at) - at), at),
        day);
  }
  add_bit(names->weekdays[language], g_strdup(key), day);
  /* On its own, a Latin, Greek or Cyrillic initial is far likelier to be a shift, and so is "T2".
   */
  if (has_digit(key) || (*second == '\0' && length < 3))
    return;
  for (gsize end = home ? 2 : length; end <= length; end++) {
    DateName *name = entry(names, key, end);
    name->weekdays |= 1U << day;
    name->home_weekdays |= (guint)home << day;
  }
}

static char *symbol(const UDateFormat *format, UDateFormatSymbolType type, int index) {
  UChar units[MAX_NAME_UNITS];
  UErrorCode status = U_ZERO_ERROR;
  int length = udat_getSymbols(format, type, index, units, MAX_NAME_UNITS, &status);
  g_autofree char *text =
      U_SUCCESS(status) ? g_utf16_to_utf8(units, length, NULL, NULL, NULL) : NULL;
  return key_of(text != NULL ? text : "");
}

static void load_locale(Names *names, guint language, const char *locale) {
  static const UDateFormatSymbolType months[] = {UDAT_MONTHS, UDAT_STANDALONE_MONTHS,
                                                 UDAT_SHORT_MONTHS, UDAT_STANDALONE_SHORT_MONTHS};
  static const UDateFormatSymbolType weekdays[] = {
      UDAT_WEEKDAYS, UDAT_SHORT_WEEKDAYS, UDAT_SHORTER_WEEKDAYS, UDAT_STANDALONE_NARROW_WEEKDAYS};
  g_autofree char *gregorian = g_strconcat(locale, "@calendar=gregorian", NULL);
  UErrorCode status = U_ZERO_ERROR;
  UDateFormat *format =
      udat_open(UDAT_PATTERN, UDAT_PATTERN, gregorian, u"UTC", -1, u"d", -1, &status);
  if (U_FAILURE(status))
    return;
  for (guint type = 0; type < G_N_ELEMENTS(months); type++) {
    for (int month = 1; month <= 12; month++) {
      g_autofree char *key = symbol(format, months[type], month - 1);
      add_month(names, language, key, month,
                months[type] == UDAT_MONTHS || months[type] == UDAT_STANDALONE_MONTHS);
    }
  }
  for (guint type = 0; type < G_N_ELEMENTS(weekdays); type++) {
    for (int day = G_DATE_MONDAY; day <= G_DATE_SUNDAY; day++) {
      g_autofree char *key = symbol(format, weekdays[type], UCAL_SUNDAY + day % 7);
      add_weekday(names, language, key, day);
    }
  }
  udat_close(format);
}

static void load_language(Names *names, guint language) {
  names->weekdays[language] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  names->contractions[language] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const char *own = setlocale(LC_TIME, NULL);
  g_autofree char *own_locale = g_strndup(own, strcspn(own, ".@"));
  gboolean has_own = strchr(own_locale, '_') != NULL; /* "C" is no language */
  g_auto(GStrv) each =
      g_strsplit(language == OWN_LANGUAGE && has_own ? own_locale : locales[language], " ", -1);
  for (char **locale = each; *locale != NULL; locale++)
    load_locale(names, language, *locale);
}

static const Names *all_names(void) {
  static Names names;
  static gsize ready;
  if (g_once_init_enter(&ready)) {
    names.names = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint language = 0; language < N_NAME_LANGUAGES; language++)
      load_language(&names, language);
    for (guint index = 0; index < G_N_ELEMENTS(extras); index++) {
      const char *key = extras[index].key;
      if (extras[index].month != 0) {
        add_month(&names, extras[index].language, key, extras[index].month, strlen(key) > 3);
      } else { /* without its starts, or "So" would be Saturday */
        DateName *name = entry(&names, key, strlen(key));
        name->home_weekdays = name->weekdays = 1U << extras[index].weekday;
        add_bit(names.weekdays[extras[index].language], g_strdup(key), extras[index].weekday);
      }
    }
    g_once_init_leave(&ready, TRUE);
  }
  return &names;
}

const DateName *date_name_find(const char *key) {
  return g_hash_table_lookup(all_names()->names, key);
}

static guint only_bit(guint bits) {
  return bits != 0 && (bits & (bits - 1)) == 0 ? g_bit_nth_lsf(bits, -1) : 0;
}

guint date_name_month(const DateName *name) {
  if (name == NULL)
    return 0;
  if (name->home_months != 0)
    return only_bit(name->home_months);
  return only_bit(name->home_weekdays != 0 ? name->whole_months : name->months);
}

guint month_of_name(const char *text) {
  g_autofree char *key = key_of(text);
  return date_name_month(date_name_find(key));
}

guint weekdays_of_name(const char *text) {
  g_autofree char *key = key_of(text);
  const DateName *name = date_name_find(key);
  return name != NULL ? name->weekdays : 0;
}

static guint weekdays_of_key(const char *key, guint language) {
  g_assert(language < N_NAME_LANGUAGES);
  guint bits = bits_in(all_names()->weekdays[language], key);
  return bits != 0 ? bits : bits_in(all_names()->contractions[language], key);
}

guint weekdays_in_language(const char *text, guint language) {
  g_autofree char *key = key_of(text);
  return weekdays_of_key(key, language);
}

GDateWeekday weekday_in_language(const char *text, guint language) {
  g_autofree char *key = key_of(text);
  return strlen(key) >= 2 ? only_bit(bits_in(all_names()->weekdays[language], key))
                          : G_DATE_BAD_WEEKDAY;
}

GDateWeekday weekday_of_name(const char *text) {
  g_autofree char *key = key_of(text);
  const DateName *name = date_name_find(key);
  if (name == NULL)
    return G_DATE_BAD_WEEKDAY;
  for (guint language = 0; name->home_weekdays != 0 && language <= OWN_LANGUAGE; language++)
    if (bits_in(all_names()->weekdays[language], key) != 0)
      return only_bit(bits_in(all_names()->weekdays[language], key));
  /* "Ned" and "Pet" are Croatian days, but likelier people. */
  return strlen(key) > 4 || !g_str_is_ascii(key) ? only_bit(name->weekdays) : G_DATE_BAD_WEEKDAY;
}

guint weekdays_in_order(const char *const *texts, guint n_texts) {
  guint firsts[N_NAME_LANGUAGES], any = 0;
  for (guint language = 0; language < N_NAME_LANGUAGES; language++)
    firsts[language] = 0xfe;
  for (guint index = 0; index < n_texts; index++) {
    g_autofree char *key = key_of(texts[index]);
    for (guint language = 0; language < N_NAME_LANGUAGES; language++) {
      guint days = firsts[language] != 0 ? weekdays_of_key(key, language) : 0;
      for (guint first = G_DATE_MONDAY; first <= G_DATE_SUNDAY; first++)
        if (!(days >> ((first - 1 + index) % 7 + 1) & 1))
          firsts[language] &= ~(1U << first);
    }
  }
  for (guint language = 0; language < N_NAME_LANGUAGES; language++)
    any |= firsts[language];
  return any;
}
