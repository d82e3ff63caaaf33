#include "puzzles/pattern/chips.h"

#include <hence/syntax.h>

#include <string.h>

#define MAX_CHIP_COUNT 100000

/* The end of the letter, name, set or dot at `at`; `at` itself if something else stands there. */
static const char *skip_atom(const char *at) {
  if (*at == '\0' || strchr("()|*+?{} \t\n", *at) != NULL)
    return at;
  gboolean in_set = *at == '[';
  do {
    if (*at == '<' && strchr(at, '>') != NULL)
      at = strchr(at, '>');
    else if (*at == '\\' && at[1] != '\0')
      at++;
    else if (*at == ']')
      in_set = FALSE;
    at = g_utf8_next_char(at);
  } while (in_set && *at != '\0');
  return at;
}

static HnDomain atom_values(const char *at, const char *end, const char *const *letters) {
  g_autofree char *atom = g_strndup(at, (gsize)(end - at));
  guint length = 0;
  HnSyntaxError fault;
  g_autofree HnDomain *line = hn_line_parse(atom, letters, &length, &fault);
  return line != NULL && length == 1 ? line[0] : 0;
}

/* Where "-" stands for nothing, such as a day off, all the rest are written as its opposite. */
static void append_atom(GString *text, HnDomain values, const char *const *letters) {
  guint n_letters = g_strv_length((char **)letters);
  HnDomain all = hn_domain_full(n_letters);
  if (n_letters > 2 && g_str_equal(letters[0], "-") && (values & all) == (all & ~hn_domain_of(0)))
    g_string_append(text, "[^-]");
  else
    hn_letters_append(text, values & all, letters);
}

static HnDomain moved(HnDomain values, const HnValue *places) {
  HnDomain there = 0;
  for (HnDomain left = values; places != NULL && left != 0; left &= left - 1)
    there |= places[hn_domain_first(left)] != HN_NO_VALUE
                 ? hn_domain_of(places[hn_domain_first(left)])
                 : 0;
  return places != NULL ? there : values;
}

char *expression_respell(const char *expression, const char *const *before,
                         const char *const *after, const HnValue *places) {
  GString *text = g_string_new(NULL);
  HnDomain all = hn_domain_full(g_strv_length((char **)after));
  for (const char *at = expression, *end; *at != '\0'; at = end) {
    end = skip_atom(at);
    HnDomain values = moved(atom_values(at, end, before), places);
    if (values != 0 && (*at == '.' || g_str_has_prefix(at, "[^")))
      values |= all & ~moved(hn_domain_full(g_strv_length((char **)before)), places);
    if (end == at)
      end = *at == '{' ? at + strcspn(at, "}") : at + 1;
    if (values != 0 && values != atom_values(at, end, after))
      append_atom(text, values, after);
    else
      g_string_append_len(text, at, end - at);
  }
  return g_string_free(text, FALSE);
}

char *chips_write(const Chip *chips, guint n_chips, const char *const *letters) {
  GString *text = g_string_new(NULL);
  for (const Chip *chip = chips; chip < chips + n_chips; chip++) {
    append_atom(text, chip->values, letters);
    if (chip->most == CHIP_UNLIMITED)
      g_string_append_printf(text,
                             chip->least > 1 ? "{%u,}"
                             : chip->least   ? "+"
                                             : "*",
                             chip->least);
    else if (chip->least != chip->most)
      g_string_append_printf(text, "{%u,%u}", chip->least, chip->most);
    else if (chip->least != 1)
      g_string_append_printf(text, "{%u}", chip->least);
  }
  return g_string_free(text, FALSE);
}

static const char *read_count(const char *at, guint *count) {
  at += strspn(at, " ");
  char *end = (char *)at;
  if (g_ascii_isdigit(*at)) {
    guint64 number = g_ascii_strtoull(at, &end, 10);
    *count = (guint)MIN(number, MAX_CHIP_COUNT);
  }
  return end + strspn(end, " ");
}

/* NULL if the count is faulty. */
static const char *read_repeat(const char *at, Chip *chip) {
  chip->least = *at == '*' || *at == '?' || *at == '{' ? 0 : 1;
  chip->most = *at == '*' || *at == '+' ? CHIP_UNLIMITED : 1;
  if (*at != '{')
    return at + (*at == '*' || *at == '+' || *at == '?');
  at = read_count(at + 1, &chip->least);
  chip->most = *at == ',' ? CHIP_UNLIMITED : chip->least;
  if (*at == ',')
    at = read_count(at + 1, &chip->most);
  return *at == '}' && chip->least <= chip->most ? at + 1 : NULL;
}

GArray *chips_read(const char *expression, const char *const *letters) {
  g_autoptr(GArray) chips = g_array_new(FALSE, FALSE, sizeof(Chip));
  for (const char *at = expression; *(at += strspn(at, " ")) != '\0';) {
    const char *end = skip_atom(at);
    Chip chip = {atom_values(at, end, letters)};
    if (chip.values == 0 || (at = read_repeat(end + strspn(end, " "), &chip)) == NULL)
      return NULL;
    g_array_append_val(chips, chip);
  }
  return g_steal_pointer(&chips);
}
