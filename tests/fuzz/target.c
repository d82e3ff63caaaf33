#include "tests/fuzz/target.h"

#include "puzzles/board/board.h"
#include "puzzles/kinds/kinds.h"
#include "puzzles/library/library.h"
#include "puzzles/nonogram/document/nonogram.h"

/* Larger documents are only read, since the rest would take most of the time. */
#define MOST_CELLS_CHECKED 700
#define MOST_CELLS_BUILT 120

const Target *const *targets(void) {
  static const Target *const table[] = {
      &roster_target,   &sections_target,
      &dzn_target,      &webpbn_target,
      &lesson_target,   &results_target,
      &pattern_target,  &workbench_target,
      &workbook_target, &nonogram_target,
      &table_target,    &spelling_target,
      &text_target,     &draft_target,
      &xls_target,      &records_target,
      &reading_target,  &answers_target,
      &markup_target,   &calendar_target,
      &progress_target, &requests_target,
      &footfall_target, &puzzle_target,
      &workday_target,  NULL,
  };
  return table;
}

GBytes *seed_file(const char *name) {
  g_autofree char *path = g_build_filename(FUZZ_ROOT, "inputs", name, NULL);
  char *data = NULL;
  gsize size = 0;
  g_assert_true(g_file_get_contents(path, &data, &size, NULL));
  return g_bytes_new_take(data, size);
}

GPtrArray *target_seeds(const Target *target) {
  GPtrArray *seeds = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  if (target->add_seeds)
    target->add_seeds(seeds);
  g_autofree char *folder = g_build_filename(FUZZ_ROOT, "inputs", target->name, NULL);
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  for (const char *name; files && (name = g_dir_read_name(files));) {
    g_autofree char *path = g_build_filename(target->name, name, NULL);
    g_ptr_array_add(seeds, seed_file(path));
  }
  return seeds;
}

void check_outcome(gboolean succeeded, const GError *error, const Source *source) {
  if (succeeded) {
    g_assert_no_error((GError *)error);
    return;
  }
  g_assert_nonnull(error);
  g_assert_true(g_utf8_validate(error->message, -1, NULL));
  g_assert_true(g_str_has_prefix(error->message, source->name));
  const char *place = error->message + strlen(source->name);
  g_assert_true(place[0] == ':' && g_ascii_isdigit(place[1]));
}

static GBytes *written(Document *document, const Format *format) {
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  return format->write(&document, 1, losses, NULL);
}

static void check_same_clues(const Nonogram *one, const Nonogram *other) {
  for (guint line = 0; line < nonogram_n_lines(one); line++) {
    const Clue *a = &one->clues[line], *b = &other->clues[line];
    g_assert_cmpuint(a->n_blocks, ==, b->n_blocks);
    for (guint i = 0; i < a->n_blocks; i++)
      g_assert_cmpuint(a->blocks[i].length, ==, b->blocks[i].length);
  }
}

/* The file is opened as a user's would be, so its format must also be recognised. */
static void check_round_trip(Document *document, const Format *format) {
  g_autoptr(GBytes) bytes = written(document, format);
  if (!bytes)
    return;
  g_autofree char *name =
      g_strdup_printf("again.%.*s", (int)strcspn(format->extensions, " "), format->extensions);
  g_autoptr(Source) source = source_new(name, bytes);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) documents = documents_read(source, NULL, &error);
  if (error)
    g_error("%s\n%s", error->message, source->text);
  g_assert_cmpuint(documents->len, ==, 1);
  Document *again = documents->pdata[0];
  g_assert_true(again->kind == document->kind);
  g_assert_cmpuint(again->rows, ==, document->rows);
  g_assert_cmpuint(again->columns, ==, document->columns);
  if (nonogram_of(document))
    check_same_clues(nonogram_of(document), nonogram_of(again));
  if (format == document->kind->formats[0]) { /* which loses nothing */
    g_autoptr(GBytes) twice = written(again, format);
    g_assert_nonnull(twice);
    g_autoptr(Source) second = source_new(name, twice);
    g_assert_cmpstr(source->text, ==, second->text);
  }
}

void check_document(Document *document) {
  g_assert_true(!document->title || g_utf8_validate(document->title, -1, NULL));
  if (document_n_cells(document) > MOST_CELLS_CHECKED)
    return;
  if (document_n_cells(document) <= MOST_CELLS_BUILT) {
    g_autoptr(GError) error = NULL;
    g_autoptr(Board) board = board_new(document, &error);
    g_assert_true((board == NULL) == (error != NULL));
  }
  /* A roster's other formats hold only its grid. */
  const Format *const *formats = document->kind->formats;
  for (guint i = 0; formats[i] && (i == 0 || document->kind->keeps_progress); i++)
    if (formats[i]->read && formats[i]->write)
      check_round_trip(document, formats[i]);
}

void check_formats(GBytes *input, const Format *const *formats) {
  g_autoptr(Source) source = source_new("input", input);
  for (; *formats; formats++) {
    if ((*formats)->recognise(source) == 0 && !source->text)
      continue;
    g_autoptr(GPtrArray) documents = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
    g_autoptr(GError) error = NULL;
    gboolean succeeded = (*formats)->read(source, documents, &error);
    check_outcome(succeeded, error, source);
    if (succeeded && documents->len > 0)
      check_document(documents->pdata[documents->len - 1]);
  }
}

void seed_written(GPtrArray *seeds, Document *document, const Format *format) {
  GBytes *bytes = written(document, format);
  if (bytes)
    g_ptr_array_add(seeds, bytes);
}

void seed_library(GPtrArray *seeds, const Kind *kind, const Format *format, guint most_cells) {
  g_autoptr(GPtrArray) entries = library_bundled(kind);
  for (guint i = 0; i < entries->len; i++) {
    Document *document = ((LibraryEntry *)entries->pdata[i])->document;
    if (document_n_cells(document) <= most_cells)
      seed_written(seeds, document, format);
  }
}

char *input_text(GBytes *input) {
  gsize size = 0;
  const char *data = g_bytes_get_data(input, &size);
  g_autofree char *text = g_strndup(size > 0 ? data : "", size);
  return g_utf8_validate(text, -1, NULL) ? g_steal_pointer(&text) : NULL;
}
