/* Game IDs of Pattern, from Simon Tatham's Puzzles, one to a line: "WxH:columns/rows,givens". */
#include "puzzles/nonogram/document/clue.h"
#include "puzzles/nonogram/formats/formats.h"
#include "puzzles/nonogram/formats/reading.h"
#include "puzzles/nonogram/formats/writing.h"

#include <glib/gi18n.h>

#define LONGEST_SKIP ('z' - 'a')

/* Passes over what a link to the web version has before the ID. */
static const char *id_in(const char *line) {
  static const char page[] = "pattern.html#";
  const char *link = strstr(line, page);
  return link ? link + strlen(page) : line;
}

/* The ":" or "#" after the size, or NULL. */
static const char *after_size(const char *id) {
  guint number = 0;
  if (!text_scan_number(&id, &number) || g_ascii_tolower(*id++) != 'x' ||
      !text_scan_number(&id, &number))
    return NULL;
  return *id == ':' || *id == '#' ? id : NULL;
}

/* Each letter skips some cells and then sets one: filled in upper case, blank in lower. */
static gboolean read_givens(ClueReading *reading, const char *letters, const Lines *lines,
                            GError **error) {
  guint n_cells = document_n_cells(&reading->nonogram->document), cell = 0;
  g_autofree HnValue *values = memset(g_malloc(n_cells), HN_NO_VALUE, n_cells);
  for (const char *at = text_skip_spaces(letters); *at; at++) {
    guint skip = (guint)(g_ascii_tolower(*at) - 'a');
    if (!g_ascii_isalpha(*at) || (cell += skip) > n_cells)
      return lines_fail(lines, error, _("The given cells after the comma do not fit the grid."));
    if (skip < LONGEST_SKIP && cell < n_cells)
      values[cell++] = g_ascii_isupper(*at) ? 1 : NONOGRAM_EMPTY;
  }
  clue_reading_set_marks(reading, values, (Mark){.pinned = TRUE});
  return TRUE;
}

static gboolean read_id(const Lines *lines, GPtrArray *documents, GError **error) {
  const char *id = id_in(lines->text), *mark = after_size(id);
  if (!mark)
    return lines_fail(lines, error, _("A Pattern game ID starts with its size, as in “5x5:”."));
  if (*mark == '#')
    return source_fail(lines->source, lines->number, SOURCE_ERROR_UNSUPPORTED, error,
                       _("This is a random seed of Pattern, not a puzzle. Copy the game ID from "
                         "Game ▸ Specific instead."));
  g_autoptr(ClueReading) reading = clue_reading_new(lines->source);
  g_autofree char *size = g_ascii_strdown(id, mark - id);
  g_auto(GStrv) counts = g_strsplit(size, "x", 2);
  if (!clue_reading_set_count(reading, AXIS_COLUMNS, counts[0], lines->number, error) ||
      !clue_reading_set_count(reading, AXIS_ROWS, counts[1], lines->number, error))
    return FALSE;

  const char *at = mark;
  do {
    g_autofree char *clue = g_strndup(at + 1, strcspn(at + 1, "/,"));
    if (!clue_reading_add_clue(reading, AXIS_COLUMNS, clue, ".", lines->number, error))
      return FALSE;
    at += 1 + strlen(clue);
  } while (*at == '/');
  reading->heading[AXIS_COLUMNS] = lines->number;
  clue_reading_keep_blanks(reading, AXIS_COLUMNS);
  clue_reading_split(reading, AXIS_COLUMNS, FALSE);
  if (!clue_reading_build(reading, lines->number, error) ||
      (*at == ',' && !read_givens(reading, at + 1, lines, error)))
    return FALSE;
  return clue_reading_finish_one_of_many(reading, documents, lines->number, error);
}

/* Moves to the first ID, past a title if there is one. */
static gboolean find_first(Lines *lines) {
  for (guint tries = 0; tries < 2 && lines_next_filled(lines); tries++)
    if (after_size(id_in(lines->text)))
      return TRUE;
  return FALSE;
}

static gboolean read_ids(const Source *source, GPtrArray *documents, GError **error) {
  g_auto(Lines) lines = lines_of(source);
  find_first(&lines);
  do {
    if (!read_id(&lines, documents, error))
      return FALSE;
  } while (lines_next_filled(&lines));
  return TRUE;
}

static int recognise(const Source *source) {
  g_auto(Lines) lines = lines_of(source);
  return find_first(&lines) ? 100 : 0;
}

static void append_givens(GString *text, const Nonogram *nonogram) {
  const Document *document = &nonogram->document;
  guint skip = 0;
  g_string_append_c(text, ',');
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    if (mark_needs(nonogram, cell) == HOLDS_GIVENS) {
      gboolean filled = mark_value(document, &document->marks[cell]) != NONOGRAM_EMPTY;
      g_string_append_c(text, (char)((filled ? 'A' : 'a') + skip));
      skip = 0;
    } else if (++skip == LONGEST_SKIP || cell + 1 == document_n_cells(document)) {
      g_string_append_c(text, (char)('a' + skip));
      skip = 0;
    }
  }
}

static void append(GString *text, const Nonogram *nonogram, guint index) {
  guint n_lines = nonogram_n_lines(nonogram), rows = nonogram->document.rows;
  g_string_append_printf(text, "%ux%u", nonogram->document.columns, rows);
  for (guint i = 0; i < n_lines; i++) {
    g_string_append_c(text, i == 0 ? ':' : '/');
    clue_append(text, &nonogram->clues[(rows + i) % n_lines], '.', FALSE);
  }
  if (nonogram_needs(nonogram) & HOLDS_GIVENS)
    append_givens(text, nonogram);
  g_string_append_c(text, '\n');
}

static GBytes *write_ids(Document *const *documents, guint n_documents, GPtrArray *losses,
                         GError **error) {
  static const Writer writer = {.holds = HOLDS_GIVENS, .append = append};
  return writer_run(&writer, documents, n_documents, losses, error);
}

const Format pattern_id_format = {
    .id = "pattern",
    .name = N_("Pattern game ID (.txt)"),
    .extensions = "txt pattern",
    .recognise = recognise,
    .read = read_ids,
    .write = write_ids,
    .holds_several = TRUE,
};
