#include "tests/puzzles/custom/samples.h"

#include "puzzles/kinds/kinds.h"

Custom *puzzle_read(const char *text, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(Source) source = source_new("x.puzzle", bytes);
  g_autoptr(GPtrArray) documents = documents_read(source, NULL, error);
  return documents != NULL ? custom_copy(custom_of(documents->pdata[0])) : NULL;
}

Custom *puzzle_of(const char *members) {
  g_autofree char *text = g_strdup_printf("{'format': 'hence-puzzle', 'version': 1, %s}", members);
  g_autoptr(GError) error = NULL;
  Custom *puzzle = puzzle_read(g_strdelimit(text, "'", '"'), &error);
  g_assert_no_error(error);
  return puzzle;
}

char *puzzle_text(const Custom *puzzle) {
  Document *document = (Document *)&puzzle->document;
  g_autoptr(GBytes) bytes = custom_format.write(&document, 1, NULL, NULL);
  return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

Answer *solve_by_steps(Board *board) {
  g_autoptr(Question) question = question_new_from_marks(board, board->document->marks);
  return question_all_steps(question, NULL);
}
