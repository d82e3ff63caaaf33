#include "puzzles/pattern/bench.h"
#include "tests/support/test.h"

TEST("/workbench/version-1", version_1) {
  g_autofree char *path = test_source_path("tests/puzzles/pattern/version-1.workbench");
  g_autoptr(Source) source = source_open(path, NULL);
  g_assert_true(bench_recognise(&(Source){"renamed.json", source->bytes, source->text}));
  g_autoptr(Bench) bench = bench_read(source, NULL);
  g_assert_cmpstr(bench->text, ==, "(d+v|ev)*");
  g_assert_cmpstr(bench->line, ==, "eve[dv]d");
  g_assert_true(bench->tolerant && bench->tolerance.measure == HN_MEASURE_EDIT);
  g_assert_cmpuint(bench->tolerance.most, ==, 2);
  g_assert_true(bench->picture == PICTURE_COSTS && bench->step == 7 && bench->seed == 3);
  g_assert_true(bench->topic.position == 3 && bench->topic.letter == 2);
  g_autoptr(GBytes) bytes = bench_write(bench);
  g_assert_true(g_bytes_equal(bytes, source->bytes));
}

TEST("/workbench/unfinished-work-is-kept", unfinished_work) {
  g_autoptr(Bench) bench = bench_new(PATTERN_GRAMMAR, "S -> \"é\\\n\t<(", "", "[");
  g_autoptr(GBytes) bytes = bench_write(bench);
  g_autoptr(Source) source = source_new("a.workbench", bytes);
  g_autoptr(Bench) again = bench_read(source, NULL);
  g_assert_cmpstr(again->text, ==, bench->text);
  g_assert_true(again->syntax == PATTERN_GRAMMAR && !again->tolerant);
  g_assert_cmpuint(again->step, ==, BENCH_LAST_STEP);
  g_assert_null(bench_narrow(again, NULL));
}

TEST("/workbench/bad-files", bad_files) {
  static const char *const cases[][2] = {
      {"2,\n\"new\":1", "a:1: This workbench is in version 2 of the format"},
      {"1,\n\"grammar\":\"S->a\"", "“expression” or “grammar”, not both"},
      {"1,\n\"edit\":1,\"hamming\":1", "a:2: Give “edit” or “hamming”, not both"},
      {"1,\n\"edit\":100", "a:2: "},
      {"1,\n\n\"picture\":\"pie\"", "a:3: "},
      {"1,\n\"why\":{\"position\":1,\"letter\":\"z\"}", "a:2: “z” is not in the alphabet"},
      {"1,\n\"pictur\":\"nfa\"", "pictur"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    char *text =
        g_strdup_printf("{\"format\":\"hence-workbench\",\"expression\":\"a\",\"alphabet\":"
                        "\"a\",\"line\":\".\",\"version\":%s}",
                        cases[i][0]);
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    g_autoptr(Source) source = source_new("a", bytes);
    g_autoptr(GError) error = NULL;
    g_assert_null(bench_read(source, &error));
    g_assert_nonnull(strstr(error->message, cases[i][1]));
  }
}
