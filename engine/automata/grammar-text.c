/* A grammar as text. A first pass gathers the names on the left of the arrows, so that the second
 * can read `aSb` as well as `a S b`: at each place it takes the longest name that is defined. */
#include "engine/automata/grammar-private.h"
#include "engine/automata/scanner.h"

#include <string.h>

#define MAX_SYMBOLS 10000
#define MAX_NAME_BYTES 100

typedef struct {
  Scanner scanner;
  HnGrammar *grammar;
  GHashTable *symbols; /* from name to one more than its number */
} Reader;

static gboolean is_letter(const Reader *self, const char *name) {
  return hn_scanner_find_letter(&self->scanner, name, strlen(name)) != HN_NO_INDEX;
}

static gboolean take(Scanner *scanner, const char *text) {
  if (strncmp(scanner->at, text, strlen(text)) != 0)
    return FALSE;
  scanner->at += strlen(text);
  return TRUE;
}

/* Skips spaces and a comment, but not the end of the line, and returns the next byte. */
static char peek_in_line(Reader *self) {
  Scanner *scanner = &self->scanner;
  while (*scanner->at != '\n' && *scanner->at != '\r' &&
         g_unichar_isspace(g_utf8_get_char(scanner->at)))
    scanner->at = g_utf8_next_char(scanner->at);
  if (*scanner->at == '#' && !is_letter(self, "#"))
    scanner->at += strcspn(scanner->at, "\r\n");
  return *scanner->at;
}

static gboolean ends_rule(char c) { return c == '\0' || c == '\n' || c == '\r' || c == ';'; }

/* Moves to where the next rule starts. FALSE at the end of the text. */
static gboolean find_rule(Reader *self) {
  while (ends_rule(peek_in_line(self)) && *self->scanner.at != '\0')
    self->scanner.at++;
  return *self->scanner.at != '\0';
}

static const char *end_of_name(const char *begin) {
  const char *end = begin;
  while (end - begin < MAX_NAME_BYTES &&
         (g_unichar_isalnum(g_utf8_get_char(end)) || *end == '_' || *end == '\''))
    end = g_utf8_next_char(end);
  return end;
}

static guint find_symbol(const Reader *self, const char *begin, const char *end) {
  g_autofree char *name = g_strndup(begin, (gsize)(end - begin));
  return GPOINTER_TO_UINT(g_hash_table_lookup(self->symbols, name)) - 1;
}

/* Reads `Name ->`, and defines the name if it is new. A line that starts with `|` keeps `symbol`.
 */
static gboolean read_head(Reader *self, guint *symbol) {
  Scanner *scanner = &self->scanner;
  if (*symbol != HN_NO_INDEX && take(scanner, "|"))
    return TRUE;
  const char *begin = scanner->at, *end = end_of_name(begin);
  scanner->at = end;
  peek_in_line(self);
  if (end == begin || !(take(scanner, "->") || take(scanner, "→") || take(scanner, "::=")))
    return hn_scanner_fail(scanner, HN_SYNTAX_NO_ARROW, scanner->at,
                           ends_rule(*scanner->at) ? scanner->at : NULL);
  if (hn_scanner_find_letter(scanner, begin, (gsize)(end - begin)) != HN_NO_INDEX)
    return hn_scanner_fail(scanner, HN_SYNTAX_SYMBOL_IS_LETTER, begin, end);
  *symbol = find_symbol(self, begin, end);
  if (*symbol == HN_NO_INDEX) {
    *symbol = hn_grammar_add_symbol(self->grammar);
    g_assert(*symbol == self->grammar->names->len);
    g_ptr_array_add(self->grammar->names, g_strndup(begin, (gsize)(end - begin)));
    g_hash_table_insert(self->symbols, g_strndup(begin, (gsize)(end - begin)),
                        GUINT_TO_POINTER(*symbol + 1));
  }
  return *symbol < MAX_SYMBOLS || hn_scanner_fail(scanner, HN_SYNTAX_TOO_LARGE, begin, end);
}

static gboolean read_name(Reader *self, HnItem *item) {
  Scanner *scanner = &self->scanner;
  const char *begin = scanner->at, *whole = end_of_name(begin);
  if (whole == begin) {
    if (!hn_scanner_read_letters(scanner, &item->letters))
      return FALSE;
    return item->letters != 0 || hn_scanner_fail(scanner, HN_SYNTAX_EMPTY_SET, begin, scanner->at);
  }
  for (scanner->at = whole; scanner->at > begin; scanner->at = g_utf8_prev_char(scanner->at)) {
    guint letter = hn_scanner_find_letter(scanner, begin, (gsize)(scanner->at - begin));
    item->letters = letter != HN_NO_INDEX ? hn_domain_of(letter) : 0;
    item->symbol = find_symbol(self, begin, scanner->at);
    if (item->letters != 0 || item->symbol != HN_NO_INDEX)
      return TRUE;
  }
  return hn_scanner_fail(scanner, HN_SYNTAX_UNKNOWN_SYMBOL, begin, whole);
}

/* Reads `4`, `4..`, `..8` or `4..8`. A missing end is 0. */
static gboolean read_bounds(Scanner *scanner, guint *least, guint *most) {
  const char *begin = scanner->at;
  *least = *most = 0;
  gboolean has_least = hn_scanner_take_number(scanner, least), has_most = has_least;
  if (take(scanner, ".."))
    has_most = hn_scanner_take_number(scanner, most);
  else
    *most = *least;
  if (!(has_least || has_most) || (has_most && *most == 0))
    return hn_scanner_fail(scanner, HN_SYNTAX_BAD_CONDITION, begin, scanner->at);
  return !has_most || *least <= *most ||
         hn_scanner_fail(scanner, HN_SYNTAX_BACKWARD_RANGE, begin, scanner->at);
}

/* A bracket holds a length if it has `..`, or a number that cannot be a set of letters. */
static gboolean starts_length(const Reader *self) {
  const char *at = self->scanner.at;
  if (*at++ != '[')
    return FALSE;
  gsize n_digits = strspn(at, "0123456789");
  return g_str_has_prefix(at + n_digits, "..") ||
         (n_digits > 0 && hn_scanner_find_letter(&self->scanner, at, 1) == HN_NO_INDEX);
}

static void repeat_item(Reader *self, HnItem *item, char how) {
  guint repeated = hn_grammar_add_symbol(self->grammar);
  HnItem pair[2] = {{.symbol = hn_grammar_symbol_for(self->grammar, item)}, {.symbol = repeated}};
  hn_grammar_add_production(self->grammar, repeated, pair, how == '?' ? 1 : 2);
  hn_grammar_add_production(self->grammar, repeated, pair, how == '+' ? 1 : 0);
  *item = pair[1];
}

static gboolean read_suffixes(Reader *self, HnItem *item) {
  Scanner *scanner = &self->scanner;
  while (self->grammar->conditions->len <= MAX_SYMBOLS) {
    char next = *scanner->at;
    if (next == '*' || next == '+' || next == '?') {
      repeat_item(self, item, *scanner->at++);
      continue;
    }
    gboolean is_length = starts_length(self);
    if (!is_length && (next != '@' || is_letter(self, "@")))
      return TRUE;
    scanner->at++;
    guint least, most;
    if (!read_bounds(scanner, &least, &most))
      return FALSE;
    if (is_length && !take(scanner, "]"))
      return hn_scanner_fail(scanner, HN_SYNTAX_BAD_CONDITION, scanner->at, NULL);
    guint inner = hn_grammar_symbol_for(self->grammar, item);
    *item = is_length ? (HnItem){.symbol = inner, .min_length = least, .max_length = most}
                      : (HnItem){.symbol = inner, .start_from = MAX(least, 1) - 1, most};
  }
  return hn_scanner_fail(scanner, HN_SYNTAX_TOO_LARGE, scanner->at, scanner->at);
}

static gboolean read_production(Reader *self, guint symbol) {
  Scanner *scanner = &self->scanner;
  g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(HnItem));
  while (!ends_rule(peek_in_line(self)) && *scanner->at != '|') {
    if (take(scanner, "()") || (!is_letter(self, "ε") && take(scanner, "ε")))
      continue;
    HnItem item = {0};
    if (!read_name(self, &item) || !read_suffixes(self, &item))
      return FALSE;
    g_array_append_val(items, item);
    if (items->len + self->grammar->rules->len > 4 * MAX_SYMBOLS)
      return hn_scanner_fail(scanner, HN_SYNTAX_TOO_LARGE, scanner->at, scanner->at);
  }
  hn_grammar_add_production(self->grammar, symbol, (const HnItem *)items->data, items->len);
  return TRUE;
}

static void skip_productions(Reader *self) {
  Scanner *scanner = &self->scanner;
  while (!ends_rule(peek_in_line(self))) {
    const char *at = scanner->at;
    gsize name = *at == '<' ? strcspn(at, ">\r\n") : 0;
    if (at[name] == '>')
      at += name;
    else if (*at == '\\' && at[1] != '\0')
      at++;
    scanner->at = g_utf8_next_char(at);
  }
}

static gboolean read_rules(Reader *self, gboolean heads_only) {
  Scanner *scanner = &self->scanner;
  scanner->at = scanner->text;
  guint symbol = HN_NO_INDEX;
  while (find_rule(self)) {
    if (!read_head(self, &symbol))
      return FALSE;
    if (heads_only) {
      skip_productions(self);
      continue;
    }
    do {
      if (!read_production(self, symbol))
        return FALSE;
    } while (take(scanner, "|"));
  }
  return symbol != HN_NO_INDEX ||
         hn_scanner_fail(scanner, HN_SYNTAX_NO_RULES, scanner->text, scanner->text);
}

HnGrammar *hn_grammar_parse(const char *text, const char *const *letters, HnSyntaxError *error) {
  g_autoptr(GHashTable) symbols = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Reader self = {.symbols = symbols};
  if (!hn_scanner_init(&self.scanner, text, letters, error))
    return NULL;
  g_autoptr(HnGrammar) grammar = hn_grammar_new(self.scanner.n_letters);
  self.grammar = grammar;
  return read_rules(&self, TRUE) && read_rules(&self, FALSE) ? g_steal_pointer(&grammar) : NULL;
}
