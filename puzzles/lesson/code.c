/* The code that a student hands in; see stop-list.h. */
#include "puzzles/lesson/stop-list.h"

#define N_SYMBOLS 32
#define GROUP 4
#define CHECK_LENGTH 2

/* The largest prime that two symbols hold. With it, the check catches any one wrong symbol and any
 * two neighbours that have changed places. */
#define CHECK_MODULUS 1021

char *code_prefix(const StopList *list) {
  char *prefix = g_strnfill(CODE_PREFIX_LENGTH, 'H');
  prefix[1] = CODE_VERSION;
  for (gsize i = 2; i < CODE_PREFIX_LENGTH; i++)
    prefix[i] = CODE_SYMBOLS[(16 * g_ascii_xdigit_value(list->digest[2 * i]) +
                              g_ascii_xdigit_value(list->digest[2 * i + 1])) %
                             N_SYMBOLS];
  return prefix;
}

static guint symbol_value(char symbol) {
  return (guint)(strchr(CODE_SYMBOLS, symbol) - CODE_SYMBOLS);
}

/* The code without its dashes. */
static GString *symbols_of(const StopList *list, const guint8 *results) {
  g_autofree char *prefix = code_prefix(list);
  GString *symbols = g_string_new(prefix);
  guint n_stops = list->stops->len, check = 0;
  for (guint i = 0; i < n_stops; i += 2)
    g_string_append_c(
        symbols, CODE_SYMBOLS[results[i] + N_RESULTS * (i + 1 < n_stops ? results[i + 1] : 0)]);
  for (gsize i = 0; i < symbols->len; i++)
    check = (check * N_SYMBOLS + symbol_value(symbols->str[i])) % CHECK_MODULUS;
  /* Shifted past its own symbols, so that they too cannot change places unseen. */
  check = (CHECK_MODULUS - check * N_SYMBOLS * N_SYMBOLS % CHECK_MODULUS) % CHECK_MODULUS;
  g_string_append_c(symbols, CODE_SYMBOLS[check / N_SYMBOLS]);
  return g_string_append_c(symbols, CODE_SYMBOLS[check % N_SYMBOLS]);
}

char *code_write(const StopList *list, const guint8 *results) {
  GString *code = symbols_of(list, results);
  for (gsize at = GROUP; at < code->len; at += GROUP + 1)
    g_string_insert_c(code, (gssize)at, '-');
  return g_string_free(code, FALSE);
}

/* The next symbol, or 0. The letters that the code leaves out are read as the digits that they
 * look like. */
static char next_symbol(const char **at) {
  const char *next = *at;
  while (g_unichar_type(g_utf8_get_char(next)) == G_UNICODE_DASH_PUNCTUATION ||
         g_unichar_type(g_utf8_get_char(next)) == G_UNICODE_SPACE_SEPARATOR)
    next = g_utf8_next_char(next);
  char symbol = g_ascii_toupper(*next);
  if (symbol == 'O' || symbol == 'I' || symbol == 'L')
    symbol = symbol == 'O' ? '0' : '1';
  if (symbol == '\0' || !strchr(CODE_SYMBOLS, symbol))
    return '\0';
  *at = next + 1;
  return symbol;
}

CodeState code_read(const StopList *list, const char *text, guint8 *results, const char **end) {
  guint n_stops = list->stops->len;
  gsize length = CODE_PREFIX_LENGTH + (n_stops + 1) / 2 + CHECK_LENGTH;
  g_autofree char *prefix = code_prefix(list);
  g_autoptr(GString) given = g_string_new(NULL);
  for (char symbol; given->len < length && (symbol = next_symbol(&text));)
    g_string_append_c(given, symbol);
  if (!g_str_has_prefix(given->str, prefix))
    return given->len > 1 && given->str[1] > CODE_VERSION && g_ascii_isdigit(given->str[1])
               ? CODE_NEWER
               : CODE_FOREIGN;
  if (given->len < length || g_ascii_isalnum(*text))
    return CODE_MISTYPED;
  for (guint i = 0; i < n_stops; i++) {
    guint pair = symbol_value(given->str[CODE_PREFIX_LENGTH + i / 2]);
    results[i] = (guint8)((i % 2 == 0 ? pair : pair / N_RESULTS) % N_RESULTS);
  }
  g_autoptr(GString) expected = symbols_of(list, results);
  *end = text;
  return g_string_equal(given, expected) ? CODE_GOOD : CODE_MISTYPED;
}
