#include "tests/engine/constraints/trial.h"
#include "tests/support/test.h"

#include <hence/clauses.h>

static gint64 *no_words(guint n_letters, guint length) {
  gint64 *table = g_new(gint64, count_words(n_letters, length));
  for (guint w = count_words(n_letters, length); w-- > 0;)
    table[w] = -1;
  return table;
}

static void encode_table(Trial *trial, gboolean primes, const HnValue *tuples, guint n_tuples) {
  if (primes)
    g_assert_true(hn_encode_table_primes(trial->solver, trial->variables, trial->length, tuples,
                                         n_tuples, 10000, NULL));
  else
    hn_encode_table(trial->solver, trial->variables, trial->length, tuples, n_tuples);
}

TEST("/encodings/table", table) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  for (guint round = test_cases(300); round > 0; round--) {
    guint length = pick(rand, 1, 4), n_tuples = pick(rand, 0, 16);
    HnDomain domains[MAX_WORD];
    random_domains(rand, 3, length, domains);
    g_autoptr(Trial) trial =
        trial_new(3, length, 0, round % 3 == 0 ? domains : NULL, no_words(3, length));
    HnValue tuples[16 * 4];
    for (guint t = 0; t < n_tuples; t++) {
      guint w = pick(rand, 0, count_words(3, length) - 1);
      spell_word(w, 3, length, tuples + t * length);
      trial->costs[w] = 0;
    }
    encode_table(trial, round % 2, tuples, n_tuples);
    g_assert_cmpuint(trial_check(trial, rand), ==, 0);
  }
}

TEST("/encodings/bacchus-table", bacchus_table) {
  HnValue tuples[MAX_WORD];
  word_of("abc bca cab acc", ABC, tuples);
  for (guint primes = 0; primes < 2; primes++) {
    g_autoptr(Trial) trial = trial_new(3, 3, 0, NULL, NULL);
    g_assert_false(hn_encode_table_primes(trial->solver, trial->variables, 3, tuples, 4, 5, NULL));
    encode_table(trial, (gboolean)primes, tuples, 4);
    trial_expect(trial, ABC, "..[bc]", "[ac].[bc]");
    trial_expect(trial, ABC, ".[bc].", "a[bc]c");
  }
}

TEST("/encodings/bacchus-regular", bacchus_regular) {
  static const char *const cases[][2] = {{".....", "[de][dv][dv][de]v"},
                                         {"..v..", "ddv[de]v"},
                                         {"e....", "evddv"},
                                         {"eve[dv]d", NULL}};
  g_autoptr(HnNfa) nfa = regex("(d+v|ev)*", DEV);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Trial) trial = trial_new(3, 5, 0, NULL, NULL);
    hn_encode_regular(trial->solver, trial->variables, 5, nfa);
    trial_expect(trial, DEV, cases[i][0], cases[i][1]);
  }
}

static gint64 *windows_table(guint n_letters, guint length, HnDomain values,
                             const HnWindow *windows, guint n_windows) {
  gint64 *table = g_new0(gint64, count_words(n_letters, length));
  for (guint w = count_words(n_letters, length); w-- > 0;) {
    HnValue word[MAX_WORD];
    spell_word(w, n_letters, length, word);
    for (const HnWindow *window = windows; window < windows + n_windows; window++) {
      guint count = 0;
      for (guint i = window->start; i < window->start + window->length; i++)
        count += (guint)hn_domain_has(values, word[i]);
      if (count < window->least || count > window->most)
        table[w] = -1;
    }
  }
  return table;
}

TEST("/encodings/among", among) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  for (guint round = test_cases(150); round > 0; round--) {
    guint length = pick(rand, 1, 5), least = pick(rand, 0, length);
    HnWindow all = {0, length, least, pick(rand, MAX(least, 1) - 1, length + 1)};
    HnDomain values = pick(rand, 0, 7);
    g_autoptr(Trial) trial =
        trial_new(3, length, 0, NULL, windows_table(3, length, values, &all, 1));
    hn_encode_among(trial->solver, trial->variables, length, values, all.least, all.most);
    g_assert_cmpuint(trial_check(trial, rand), ==, 0);
  }
  static const char *const cases[][2] = {{"1.1.", "1010"}, {"00.0", "0010"}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Trial) trial = trial_new(2, 4, 0, NULL, NULL);
    hn_encode_among(trial->solver, trial->variables, 4, hn_domain_of(1), 1, 2);
    trial_expect(trial, BITS, cases[i][0], cases[i][1]);
  }
}

TEST("/encodings/sequence", sequence) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(3);
  guint n_reasons = 0;
  for (guint round = test_cases(300); round > 0; round--) {
    guint n_letters = pick(rand, 2, 3), length = pick(rand, 2, n_letters == 2 ? 8 : 5);
    HnWindow windows[3];
    for (HnWindow *window = windows; window < windows + 3; window++) {
      window->length = pick(rand, 1, length);
      window->start = pick(rand, 0, length - window->length);
      window->least = pick(rand, 0, window->length / 2);
      window->most = window->least + pick(rand, 0, 1);
    }
    HnDomain values = pick(rand, 1, 2 * n_letters - 2);
    g_autoptr(Trial) trial =
        trial_new(n_letters, length, 0, NULL, windows_table(n_letters, length, values, windows, 3));
    trial->only_detects_failure = round % 2;
    hn_encode_sequence(trial->solver, trial->variables, length, values, windows, 3,
                       !trial->only_detects_failure);
    n_reasons += trial_check(trial, rand);
  }
  g_assert_cmpuint(n_reasons, >, test_cases(30));
}

TEST("/encodings/bacchus-sequence", bacchus_sequence) {
  HnWindow none = {1, 2, 0, 0};
  for (guint probe = 0; probe < 2; probe++) {
    g_autoptr(Trial) trial = trial_new(2, 3, 0, NULL, NULL);
    hn_encode_sequence(trial->solver, trial->variables, 3, hn_domain_of(1), &none, 1,
                       (gboolean)probe);
    trial_expect(trial, BITS, "...", probe ? ".00" : "...");
    HnLiteral literals[6];
    for (guint i = 0; i < 6; i++)
      literals[i] = hn_solver_equals(trial->solver, i / 2, i % 2);
    g_assert_true(hn_solver_probe(trial->solver, literals, 6));
    trial_expect(trial, BITS, "...", ".00");
  }
}

TEST("/encodings/lex", lex) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(4);
  for (guint round = test_cases(80); round > 0; round--) {
    guint n_letters = pick(rand, 2, 4), half = pick(rand, 1, n_letters == 2 ? 4 : 2);
    guint n_rows = count_words(n_letters, half), strict = round % 2;
    HnDomain domains[MAX_WORD];
    random_domains(rand, n_letters, 2 * half, domains);
    g_autoptr(Trial) trial = trial_new(n_letters, 2 * half, 0, round % 3 == 0 ? domains : NULL,
                                       no_words(n_letters, 2 * half));
    for (guint w = 0; w < n_rows * n_rows; w++)
      if (w / n_rows + strict <= w % n_rows)
        trial->costs[w] = 0;
    hn_encode_lex(trial->solver, trial->variables, trial->variables + half, half, (gboolean)strict);
    g_assert_cmpuint(trial_check(trial, rand), ==, 0);
  }
}
