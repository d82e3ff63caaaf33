#include "tests/engine/automata/words.h"
#include "tests/support/test.h"

#include <string.h>

static void append_expression(GRand *rand, GString *text, guint depth) {
  static const char *const atoms[] = {"a", "b", "c", ".", "[ab]", "[^a]", "[b-c]", "()"};
  static const char *const repeats[] = {"*", "+", "?", "{2}", "{0,2}", "{2,}", "{1,3}", "{0}"};
  guint kind = depth == 0 ? 0 : pick(rand, 0, 4);
  if (kind == 0) {
    g_string_append(text, atoms[pick(rand, 0, G_N_ELEMENTS(atoms) - 1)]);
    return;
  }
  g_string_append_c(text, '(');
  append_expression(rand, text, depth - 1);
  if (kind < 4) {
    g_string_append(text, kind == 1 ? "|" : "");
    append_expression(rand, text, depth - 1);
  }
  g_string_append_c(text, ')');
  if (kind >= 3)
    g_string_append(text, repeats[pick(rand, 0, G_N_ELEMENTS(repeats) - 1)]);
}

TEST("/regex/agrees-with-glib", agrees_with_glib) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (guint round = test_cases(300); round > 0; round--) {
    g_autoptr(GString) text = g_string_new(NULL);
    append_expression(rand, text, 3);
    g_autoptr(HnNfa) nfa = regex(text->str, ABC);
    g_assert_cmpuint(nfa->n_states, <=, nfa->expression_size + 1);
    g_autofree char *anchored = g_strdup_printf("^%s$", text->str);
    g_autoptr(GRegex) peer = g_regex_new(anchored, 0, 0, NULL);
    for (guint length = 0; length <= 4; length++) {
      for (guint w = count_words(3, length); w-- > 0;) {
        HnValue word[MAX_WORD];
        char spelt[MAX_WORD] = "";
        spell_word(w, 3, length, word);
        for (guint i = 0; i < length; i++)
          spelt[i] = (char)('a' + word[i]);
        g_assert_cmpint(hn_nfa_accepts(nfa, word, length), ==, g_regex_match(peer, spelt, 0, NULL));
      }
    }
  }
}

TEST("/regex/errors", errors) {
  static const struct {
    const char *text;
    HnSyntaxCode code;
    guint column;
  } cases[] = {
      {"ab\xff", HN_SYNTAX_BAD_ENCODING, 3},
      {"a]", HN_SYNTAX_UNEXPECTED, 2},
      {"a\\", HN_SYNTAX_UNEXPECTED, 2},
      {"é x", HN_SYNTAX_UNKNOWN_LETTER, 3},
      {"a<Day>", HN_SYNTAX_UNKNOWN_LETTER, 2},
      {"a<Night", HN_SYNTAX_UNCLOSED_NAME, 2},
      {"a[ab)*", HN_SYNTAX_UNCLOSED_SET, 2},
      {"a[]", HN_SYNTAX_EMPTY_SET, 2},
      {"a(b(a)", HN_SYNTAX_UNCLOSED_GROUP, 2},
      {"ab)", HN_SYNTAX_UNOPENED_GROUP, 3},
      {"a|*", HN_SYNTAX_NOTHING_TO_REPEAT, 3},
      {"a{x}", HN_SYNTAX_BAD_COUNT, 3},
      {"a{,}", HN_SYNTAX_BAD_COUNT, 4},
      {"a{2", HN_SYNTAX_BAD_COUNT, 2},
      {"a{3,2}", HN_SYNTAX_BACKWARD_RANGE, 2},
      {"[b-a]", HN_SYNTAX_BACKWARD_RANGE, 2},
      {"(a{1000}){1000}", HN_SYNTAX_TOO_LARGE, 10},
      {"(){99999999999999999999}", HN_SYNTAX_TOO_LARGE, 3},
      {"(a?){20000}", HN_SYNTAX_TOO_LARGE, 1},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    HnSyntaxError error;
    g_assert_null(hn_regex_compile(cases[i].text, LETTERS("a", "b", "é", "Night"), &error));
    g_assert_cmpint(error.code, ==, cases[i].code);
    g_assert_cmpuint(error.column, ==, cases[i].column);
  }
  for (const char *c = "(*"; *c != '\0'; c++) {
    g_autofree char *deep = g_strnfill(100000, *c);
    deep[0] = 'a';
    HnSyntaxError error;
    g_assert_null(hn_regex_compile(deep, ABC, &error));
    g_assert_cmpint(error.code, ==, HN_SYNTAX_TOO_DEEP);
  }
}

TEST("/regex/letters-read-back", letters_read_back) {
  const char *const *letters = LETTERS("-", "Night", "*", "a>b\\", " ", "é", "^");
  for (HnDomain domain = 1; domain < 1 << 7; domain++) {
    g_autoptr(GString) text = g_string_new(NULL);
    hn_letters_append(text, domain, letters);
    HnDomain read;
    g_assert_cmpuint(line(text->str, letters, &read), ==, 1);
    g_assert_cmphex(read, ==, domain);
  }
}

TEST("/regex/gvozdiovas-family", gvozdiovas_family) {
  for (guint k = 0; k <= 30; k += k < 5 ? 1 : 25) {
    g_autofree char *text = g_strdup_printf("[01]*(01|10)[01]{%u}", k + 1);
    g_autoptr(HnNfa) nfa = regex(text, BITS);
    g_assert_cmpuint(nfa->n_states, ==, k + 5);
    g_autoptr(GError) error = NULL;
    g_autoptr(HnNfa) dfa = hn_nfa_minimise(nfa, HN_MAX_STATES, &error);
    if (k == 30)
      g_assert_error(error, HN_ERROR, HN_ERROR_TOO_LARGE);
    else
      g_assert_cmpuint(dfa->n_states, ==, (8U << k) + 1);
  }
}
