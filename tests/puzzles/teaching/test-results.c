#include "puzzles/lesson/results.h"
#include "tests/support/test.h"

/* The sample has three stops. */
static StopList *sample_list(void) {
  g_autofree char *path = test_source_path("tests/puzzles/teaching/version-2.lesson");
  g_autoptr(Source) source = source_open(path, NULL);
  return stop_list_read(source, NULL);
}

static const guint8 mixed[] = {RESULT_ALONE, RESULT_SHOWN, RESULT_HINTED};
static const guint8 perfect[] = {RESULT_ALONE, RESULT_ALONE, RESULT_ALONE};

/* "<1>" and "<2>" stand for the two codes. */
static ClassResults *read_text(const char *name, const char *pattern) {
  g_autoptr(StopList) list = sample_list();
  g_autofree char *first = code_write(list, mixed), *second = code_write(list, perfect);
  GString *text = g_string_new(pattern);
  g_string_replace(text, "<1>", first, 0);
  g_string_replace(text, "<2>", second, 0);
  g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
  g_autoptr(Source) source = source_new(name, bytes);
  ClassResults *class = class_results_new(list);
  class_results_read(class, source);
  return class;
}

TEST("/results/a-code-of-version-1-keeps-its-meaning", stored_code) {
  g_autoptr(ClassResults) class = read_text("x.txt", "Ann: H1E4-B2N3-PH");
  g_assert_cmpuint(class->students->len, ==, 1);
  g_assert_cmpmem(((Student *)class->students->pdata[0])->results, 3, mixed, 3);
}

TEST("/results/every-slip-of-one-symbol-or-two-neighbours-is-caught", slips) {
  g_autoptr(StopList) list = sample_list();
  g_autofree char *dashed = code_write(list, mixed);
  g_autoptr(GString) code = g_string_new(dashed);
  guint8 results[3];
  const char *end;
  g_string_replace(code, "-", "", 0);
  g_assert_cmpint(code_read(list, code->str, results, &end), ==, CODE_GOOD);
  for (gsize i = 0; i < code->len; i++) {
    g_autofree char *slip = g_strdup(code->str);
    for (const char *symbol = CODE_SYMBOLS; *symbol != '\0'; symbol++) {
      slip[i] = *symbol;
      g_assert_cmpint(code_read(list, slip, results, &end) == CODE_GOOD, ==,
                      *symbol == code->str[i]);
    }
    slip[i] = code->str[i + 1];
    slip[MIN(i + 1, code->len - 1)] = i + 1 < code->len ? code->str[i] : '\0';
    g_assert_cmpint(code_read(list, slip, results, &end) == CODE_GOOD, ==,
                    g_str_equal(slip, code->str));
  }
}

TEST("/results/names-and-codes-as-they-are-collected", collected) {
  static const struct {
    const char *file, *text;
  } cases[] = {
      {"a.txt", "Hilda Bö: <1>\r\nZoe Ng: <2>\r\n"},
      {"a.txt", "\xef\xbb\xbf- Zoe Ng\xc2\xa0 <2>\n\n- Hilda Bo\xcc\x88, <1>"},
      {"a.txt", "<1> Hilda Bö\n<2>, Zoe Ng"},
      {"a.txt", "Hilda Bö\n<1>\n\nZoe Ng\n<2>\n"},
      {"a.txt", "Hilda Bö: <1>; Zoe Ng: <2>"},
      {"a.txt", "Hilda Bö\t<1>\nZoe Ng\t<2>\n"},
      {"a.csv", "Time,Email,Code\n2027-03-01 9:15,h@example.org,Hilda Bö: <1>\n"
                "2027-03-01 9:16,z@example.org,\"Zoe Ng: <2>\"\n"},
      {"a.csv", "Homework\nFirst name,Surname,Code\nHilda,Bö,<1>\nZoe,Ng,<2>\n"},
      {"a.csv", "Class;First name;Surname;Code\nBlue;Hilda;Bö;<1>\nBlue;Zoe;Ng;<2>\n"},
      {"a.csv", "When,Address,Who are you?,Code\n1/3/27,h@example.org,Hilda Bö,<1>\n"
                "1/3/27,z@example.org,Zoe Ng,<2>\n"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(ClassResults) class = read_text(cases[i].file, cases[i].text);
    g_test_message("%s", cases[i].text);
    g_assert_cmpuint(class->faults->len + class->notes->len, ==, 0);
    g_assert_cmpuint(class->students->len, ==, 2);
    const Student *hilda = class->students->pdata[0], *zoe = class->students->pdata[1];
    g_assert_cmpstr(hilda->name, ==, "Hilda Bö");
    g_assert_cmpstr(zoe->name, ==, "Zoe Ng");
    g_assert_cmpmem(hilda->results, 3, mixed, 3);
    g_assert_cmpuint(student_n_found(class, hilda), ==, 2);
    g_assert_cmpuint(student_n_found(class, zoe), ==, 3);
  }
}

TEST("/results/a-student-may-go-by-a-number", numbers) {
  const char *tables[] = {"Time,Name,Code\n9:15,7B 12,<1>\n", "Time,ID,Code\n9:15,7B 12,<1>\n"};
  for (guint i = 0; i < G_N_ELEMENTS(tables); i++) {
    g_autoptr(ClassResults) class = read_text("a.csv", tables[i]);
    g_assert_cmpstr(((Student *)class->students->pdata[0])->name, ==, "7B 12");
  }
}

TEST("/results/nothing-is-dropped-in-silence", faults) {
  static const struct {
    const char *text, *says;
    gboolean is_fault;
    guint n_students;
  } cases[] = {
      {"Ann: <1>\nBen: <1>X", "x.txt:2: The code “H1", TRUE, 1},
      {"Ann: <1>; Ben: <1>X", "cut short. It came with the name “Ben”.", TRUE, 1},
      {"Ben\n<1>X", "It came with the name “Ben”.", TRUE, 0},
      {"Name\tCode\nBen\t<1>X", "It came with the name “Ben”.", TRUE, 0},
      {"Ann: H1ZZ-ZZ00-00", "is for another lesson", TRUE, 0},
      {"Ann: H2ZZ-ZZ00-00", "is from a newer Hence", TRUE, 0},
      {"Hello, I forgot.", "x.txt:1: There is no code in this.", TRUE, 0},
      {"Ann: <1>\nBen forgot\nCy: <2>", "x.txt:2: 1 line has no code: 2", FALSE, 2},
      {"Ann: <1>\nAnn: <1>", "counts once", FALSE, 1},
      {"Ann: <1>\nAnn: <2>", "Both are listed", FALSE, 2},
      {"<1>", "has no name", FALSE, 1},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(ClassResults) class = read_text("x.txt", cases[i].text);
    const GPtrArray *said = cases[i].is_fault ? class->faults : class->notes;
    g_test_message("%s", cases[i].text);
    g_assert_cmpuint(class->students->len, ==, cases[i].n_students);
    g_assert_cmpuint(said->len, ==, 1);
    if (!strstr(said->pdata[0], cases[i].says))
      g_assert_cmpstr(said->pdata[0], ==, cases[i].says);
  }
}
