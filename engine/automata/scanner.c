#include "engine/automata/scanner.h"

#include <string.h>

#define OPERATORS ".[]()|*+?{}<>\\^"

gboolean hn_scanner_fail(Scanner *self, HnSyntaxCode code, const char *begin, const char *end) {
  if (self->error == NULL)
    return FALSE;
  if (end == NULL)
    end = *begin != '\0' ? g_utf8_next_char(begin) : begin;
  *self->error =
      (HnSyntaxError){code, 1, 1, (gsize)(begin - self->text), (gsize)(end - self->text)};
  for (const char *c = self->text; c < begin; c = g_utf8_next_char(c)) {
    gboolean ends_line = *c == '\n' || (*c == '\r' && c[1] != '\n');
    self->error->line += ends_line;
    self->error->column = ends_line ? 1 : self->error->column + 1;
  }
  return FALSE;
}

gboolean hn_scanner_init(Scanner *self, const char *text, const char *const *letters,
                         HnSyntaxError *error) {
  *self = (Scanner){text, text, letters, g_strv_length((char **)letters), error};
  g_assert(self->n_letters <= HN_MAX_VALUES);
  const char *bad;
  return g_utf8_validate(text, -1, &bad) || hn_scanner_fail(self, HN_SYNTAX_BAD_ENCODING, bad, bad);
}

char hn_scanner_peek(Scanner *self) {
  while (g_unichar_isspace(g_utf8_get_char(self->at)))
    self->at = g_utf8_next_char(self->at);
  return *self->at;
}

guint hn_scanner_find_letter(const Scanner *self, const char *name, gsize length) {
  for (guint letter = 0; letter < self->n_letters; letter++)
    if (strncmp(self->letters[letter], name, length) == 0 && self->letters[letter][length] == '\0')
      return letter;
  return HN_NO_INDEX;
}

/* Reads up to `>`, which a backslash may keep as part of the name. */
static gboolean read_long_name(Scanner *self, GString *name) {
  const char *begin = self->at++;
  for (; *self->at != '>'; self->at++) {
    if (self->at[0] == '\\' && (self->at[1] == '>' || self->at[1] == '\\'))
      self->at++;
    if (*self->at == '\0' || *self->at == '\n')
      return hn_scanner_fail(self, HN_SYNTAX_UNCLOSED_NAME, begin, NULL);
    g_string_append_c(name, *self->at);
  }
  self->at++;
  return TRUE;
}

static gboolean read_letter(Scanner *self, guint *letter) {
  const char *begin = self->at;
  if (*begin == '<') {
    g_autoptr(GString) name = g_string_new(NULL);
    if (!read_long_name(self, name))
      return FALSE;
    *letter = hn_scanner_find_letter(self, name->str, name->len);
  } else {
    const char *name = begin + (*begin == '\\');
    if (*name == '\0')
      return hn_scanner_fail(self, HN_SYNTAX_UNEXPECTED, begin, NULL);
    self->at = g_utf8_next_char(name);
    *letter = hn_scanner_find_letter(self, name, (gsize)(self->at - name));
  }
  return *letter != HN_NO_INDEX || hn_scanner_fail(self, HN_SYNTAX_UNKNOWN_LETTER, begin, self->at);
}

/* Reads a letter of a set, or a range in the order of the table unless `-` is itself a letter. */
static gboolean read_range(Scanner *self, HnDomain *letters) {
  const char *begin = self->at;
  guint first;
  if (!read_letter(self, &first))
    return FALSE;
  guint last = first;
  if (self->at[0] == '-' && self->at[1] != ']' && self->at[1] != '\0' &&
      hn_scanner_find_letter(self, "-", 1) == HN_NO_INDEX) {
    self->at++;
    if (!read_letter(self, &last))
      return FALSE;
    if (last < first)
      return hn_scanner_fail(self, HN_SYNTAX_BACKWARD_RANGE, begin, self->at);
  }
  *letters |= hn_domain_full(last + 1) & ~hn_domain_full(first);
  return TRUE;
}

static gboolean read_set(Scanner *self, HnDomain *letters) {
  const char *begin = self->at++;
  if (strchr(begin, ']') == NULL)
    return hn_scanner_fail(self, HN_SYNTAX_UNCLOSED_SET, begin, NULL);
  gboolean negated = hn_scanner_peek(self) == '^';
  self->at += negated;
  *letters = 0;
  while (hn_scanner_peek(self) != ']') {
    if (*self->at == '\0' || *self->at == '[')
      return hn_scanner_fail(self, HN_SYNTAX_UNCLOSED_SET, begin, NULL);
    if (!read_range(self, letters))
      return FALSE;
  }
  self->at++;
  if (*letters == 0)
    return hn_scanner_fail(self, HN_SYNTAX_EMPTY_SET, begin, self->at);
  if (negated)
    *letters ^= hn_domain_full(self->n_letters);
  return TRUE;
}

gboolean hn_scanner_read_letters(Scanner *self, HnDomain *letters) {
  char next = hn_scanner_peek(self);
  if (next == '[')
    return read_set(self, letters);
  if (next == '.') {
    self->at++;
    *letters = hn_domain_full(self->n_letters);
    return TRUE;
  }
  if (next != '<' && next != '\\' && strchr(OPERATORS, next) != NULL)
    return hn_scanner_fail(self, HN_SYNTAX_UNEXPECTED, self->at, NULL);
  guint letter;
  if (!read_letter(self, &letter))
    return FALSE;
  *letters = hn_domain_of(letter);
  return TRUE;
}

gboolean hn_scanner_take_number(Scanner *self, guint *number) {
  if (!g_ascii_isdigit(*self->at))
    return FALSE;
  for (*number = 0; g_ascii_isdigit(*self->at); self->at++)
    *number = (guint)MIN((guint64)*number * 10 + (guint)(*self->at - '0'), G_MAXINT);
  return TRUE;
}

HnDomain *hn_line_parse(const char *text, const char *const *letters, guint *length,
                        HnSyntaxError *error) {
  Scanner scanner;
  if (!hn_scanner_init(&scanner, text, letters, error))
    return NULL;
  g_autofree HnDomain *line = g_new(HnDomain, strlen(text) + 1);
  for (*length = 0; hn_scanner_peek(&scanner) != '\0'; ++*length) {
    const char *begin = scanner.at;
    if (!hn_scanner_read_letters(&scanner, &line[*length]))
      return NULL;
    if (line[*length] == 0) {
      hn_scanner_fail(&scanner, HN_SYNTAX_EMPTY_SET, begin, scanner.at);
      return NULL;
    }
  }
  return g_steal_pointer(&line);
}

static void append_letter(GString *text, const char *name) {
  if (g_utf8_strlen(name, -1) == 1 && !g_unichar_isspace(g_utf8_get_char(name))) {
    if (strchr(OPERATORS, *name) != NULL)
      g_string_append_c(text, '\\');
    g_string_append(text, name);
    return;
  }
  g_string_append_c(text, '<');
  for (; *name != '\0'; name++) {
    if (*name == '>' || *name == '\\')
      g_string_append_c(text, '\\');
    g_string_append_c(text, *name);
  }
  g_string_append_c(text, '>');
}

void hn_letters_append(GString *text, HnDomain domain, const char *const *letters) {
  HnDomain all = hn_domain_full(g_strv_length((char **)letters));
  domain &= all;
  if (hn_domain_is_single(domain)) {
    append_letter(text, letters[hn_domain_first(domain)]);
  } else if (domain == all) {
    g_string_append_c(text, '.');
  } else {
    gboolean negated = domain == 0 || hn_domain_size(all & ~domain) + 1 < hn_domain_size(domain);
    g_string_append(text, negated ? "[^" : "[");
    for (HnDomain left = negated ? all & ~domain : domain; left != 0; left &= left - 1)
      append_letter(text, letters[hn_domain_first(left)]);
    g_string_append_c(text, ']');
  }
}
