/* The targets for understanding a table, and for the answers that correct that. */
#include "puzzles/roster/layout/reading.h"
#include "tests/fuzz/target.h"

static Answers *answers_in(const char *text) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(Source) source = source_new("answers", bytes);
  g_autoptr(GError) error = NULL;
  Answers *answers = answers_read(source, &error);
  check_outcome(answers != NULL, error, source);
  return answers;
}

static void run_answers(GBytes *input) {
  g_autofree char *text = input_text(input);
  g_autoptr(Answers) answers = text != NULL ? answers_in(text) : NULL;
  if (answers == NULL)
    return;
  g_autofree char *written = answers_write(answers);
  g_autoptr(Answers) again = answers_in(written);
  g_assert_nonnull(again);
  g_autofree char *rewritten = answers_write(again);
  g_assert_cmpstr(rewritten, ==, written);
}

const Target answers_target = {"answers", run_answers};

/* Each cell that is not empty is used, or is left out for a reason. */
static void check_accounted_for(const Reading *reading) {
  for (guint sheet = 0; sheet < reading->tables->len; sheet++) {
    const Table *table = reading->tables->pdata[sheet];
    for (guint r = 0; r < table->rows->len; r++) {
      const TableRow *row = table_row(table, r);
      for (guint column = 0; column < row->cells->len; column++) {
        const char *reason = NULL;
        CellRole role = reading_role(reading, (Place){sheet, row->line, column}, &reason);
        g_assert_true(role != CELL_EMPTY || *table_cell(row, column) == '\0');
        g_assert_true((role == CELL_LEFT_OUT) == (reason != NULL));
      }
    }
  }
}

static void check_reading(const Reading *reading) {
  check_accounted_for(reading);
  g_assert_true(reading->roster != NULL || reading->questions->len > 0);
  for (guint index = 0; index < reading->questions->len; index++)
    g_assert_true(
        g_utf8_validate(g_array_index(reading->questions, ReadQuestion, index).text, -1, NULL));
  if (reading->roster != NULL)
    check_document(&reading->roster->document);
}

/* As a week by the hour, and then for the week that it makes. */
static void read_by_the_hour(GPtrArray *tables, const Answers *given) {
  g_autoptr(Answers) answers = answers_copy(given);
  answers_set_reply(answers, READING_BY_THE_HOUR, "yes");
  g_autoptr(Reading) reading = reading_new(tables, answers, NULL);
  check_reading(reading);
  g_autoptr(Reading) again =
      reading->roster != NULL ? reading_new(tables, given, reading->roster) : NULL;
  if (again != NULL)
    check_reading(again);
}

/* The input is a table as text, and perhaps a form feed and answers. It is read again with the last
 * choice of its first question. */
static void run_reading(GBytes *input) {
  g_autofree char *text = input_text(input);
  if (text == NULL)
    return;
  gsize length = strcspn(text, "\f");
  g_autoptr(GBytes) bytes = g_bytes_new(text, length);
  g_autoptr(Source) source = source_new("input", bytes);
  g_autoptr(GPtrArray) tables = tables_read(source, NULL);
  g_autoptr(Answers) answers = text[length] != '\0' ? answers_in(text + length + 1) : answers_new();
  if (tables == NULL || answers == NULL)
    return;
  g_autoptr(Reading) reading = reading_new(tables, answers, NULL);
  check_reading(reading);
  if (reading->has_times)
    read_by_the_hour(tables, answers);
  const GArray *choices = reading->questions->len > 0
                              ? g_array_index(reading->questions, ReadQuestion, 0).choices
                              : NULL;
  if (choices == NULL || choices->len == 0)
    return;
  answers_merge(answers, g_array_index(choices, Choice, choices->len - 1).answers);
  g_autoptr(Reading) answered = reading_new(tables, answers, NULL);
  check_reading(answered);
}

const Target reading_target = {"reading", run_reading};
