/* Gnonograms' .gno: sections in brackets, of which only the first three letters count. */
#include "puzzles/nonogram/formats/formats.h"
#include "puzzles/nonogram/formats/reading.h"
#include "puzzles/nonogram/formats/writing.h"

#include <glib/gi18n.h>

typedef enum {
  SECTION_ROWS = AXIS_ROWS,
  SECTION_COLUMNS = AXIS_COLUMNS,
  SECTION_DIMENSIONS,
  SECTION_DESCRIPTION,
  SECTION_LICENCE,
  SECTION_SOLUTION,
  SECTION_WORKING,
  SECTION_OTHER,
} Section;

static const char *const prefixes[] = {"row", "col", "dim", "des", "lic", "sol", "wor"};

typedef struct {
  GByteArray *values;
  guint line;
} Grid;

typedef struct {
  ClueReading *reading;
  Grid solution, working;
} Game;

static void game_clear(Game *game) {
  clue_reading_free(game->reading);
  g_byte_array_unref(game->solution.values);
  g_byte_array_unref(game->working.values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Game, game_clear)

static gboolean is_heading(const char *text) { return *text == '[' && g_str_has_suffix(text, "]"); }

static Section section_of(const char *heading) {
  Section section = 0;
  while (section < SECTION_OTHER &&
         g_ascii_strncasecmp(text_skip_spaces(heading + 1), prefixes[section], 3) != 0)
    section++;
  return section;
}

/* 0 is undecided, 1 blank and 2 filled. */
static gboolean read_grid_row(Grid *grid, const Lines *lines, GError **error) {
  if (!grid->line)
    grid->line = lines->number;
  guint state = 0;
  for (const char *at = lines->text; *(at += strspn(at, " \t,"));) {
    if (!text_scan_number(&at, &state) || state > 2)
      return lines_fail(lines, error, _("A cell of a grid must be 0, 1 or 2."));
    HnValue value = state == 0 ? HN_NO_VALUE : (HnValue)(state - 1);
    g_byte_array_append(grid->values, &value, 1);
  }
  return TRUE;
}

/* `position` counts the lines of the section. */
static gboolean read_line(Game *game, Section section, guint position, const Lines *lines,
                          GError **error) {
  ClueReading *reading = game->reading;
  Nonogram *nonogram = reading->nonogram;
  switch (section) {
  case SECTION_ROWS:
  case SECTION_COLUMNS:
    return clue_reading_add_line(reading, (Axis)section, lines, error);
  case SECTION_DIMENSIONS:
    return !*lines->text || reading->count[AXIS_COLUMNS] ||
           clue_reading_set_count(reading, reading->count[AXIS_ROWS] ? AXIS_COLUMNS : AXIS_ROWS,
                                  lines->text, lines->number, error);
  case SECTION_DESCRIPTION:
    if (position < 2)
      clue_reading_set_text(position == 0 ? &nonogram->document.title : &nonogram->author,
                            lines->text);
    return TRUE;
  case SECTION_LICENCE:
    if (!nonogram->licence)
      clue_reading_set_text(&nonogram->licence, lines->text);
    return TRUE;
  case SECTION_SOLUTION:
    return read_grid_row(&game->solution, lines, error);
  case SECTION_WORKING:
    return read_grid_row(&game->working, lines, error);
  default:
    return TRUE;
  }
}

static gboolean check_grid(const ClueReading *reading, const Grid *grid, GError **error) {
  guint found = grid->values->len, n_cells = document_n_cells(&reading->nonogram->document);
  return found == 0 || found == n_cells ||
         source_fail(reading->source, grid->line, SOURCE_ERROR_INVALID, error,
                     ngettext("This grid has %u cell, but the puzzle has %u.",
                              "This grid has %u cells, but the puzzle has %u.", found),
                     found, n_cells);
}

static gboolean read_gno(const Source *source, GPtrArray *documents, GError **error) {
  g_auto(Game) game = {clue_reading_new(source), {g_byte_array_new()}, {g_byte_array_new()}};
  ClueReading *reading = game.reading;
  g_auto(Lines) lines = lines_of(source);
  Section section = SECTION_OTHER;
  for (guint position = 0; lines_next(&lines);) {
    if (is_heading(lines.text)) {
      section = section_of(lines.text);
      position = 0;
      if (section <= SECTION_COLUMNS)
        reading->heading[section] = lines.number;
    } else if (!read_line(&game, section, position++, &lines, error)) {
      return FALSE;
    }
  }
  const GByteArray *solution = game.solution.values;
  gboolean has_goal = solution->len > 0 && !memchr(solution->data, HN_NO_VALUE, solution->len);
  gboolean picture_only = has_goal && clue_reading_lacks_clues(reading, game.solution.line);
  if (!clue_reading_build(reading, lines.number, error) ||
      !check_grid(reading, &game.solution, error) || !check_grid(reading, &game.working, error))
    return FALSE;
  if (picture_only)
    nonogram_set_picture(reading->nonogram, solution->data);
  else if (has_goal)
    reading->nonogram->goal = g_memdup2(solution->data, solution->len);
  if (game.working.values->len > 0)
    clue_reading_set_marks(reading, game.working.values->data, (Mark){0});
  clue_reading_finish(reading, documents);
  return TRUE;
}

static int recognise(const Source *source) {
  g_auto(Lines) lines = lines_of(source);
  guint known = 0;
  while (known < 3 && lines_next_filled(&lines))
    known += is_heading(lines.text) && section_of(lines.text) != SECTION_OTHER;
  return known < 2 ? 0 : 30 * (int)known;
}

/* A value in brackets would read as a heading. */
static void append_value(GString *text, const char *value) {
  g_autofree char *safe = g_strdup(value);
  if (safe && is_heading(safe)) {
    safe[0] = '(';
    safe[strlen(safe) - 1] = ')';
  }
  write_one_line(text, safe);
}

static void append_grid(GString *text, const Nonogram *nonogram, const HnValue *goal) {
  const Document *document = &nonogram->document;
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    HnValue value = HN_NO_VALUE;
    if (goal)
      value = goal[cell];
    else if (mark_needs(nonogram, cell) & (HOLDS_MARKS | HOLDS_GIVENS))
      value = mark_value(document, &document->marks[cell]);
    g_string_append(text, value == HN_NO_VALUE ? "0 " : value == NONOGRAM_EMPTY ? "1 " : "2 ");
    if ((cell + 1) % document->columns == 0)
      g_string_append_c(text, '\n');
  }
}

static void append(GString *text, const Nonogram *nonogram, guint index) {
  g_string_append(text, "[Description]\n");
  append_value(text, nonogram->document.title);
  append_value(text, nonogram->author);
  g_string_append(text, "\n0\n"); /* no date, and no difficulty on Gnonograms' scale */
  if (nonogram->licence) {
    g_string_append(text, "[License]\n");
    append_value(text, nonogram->licence);
  }
  g_string_append_printf(text, "[Dimensions]\n%u\n%u\n[Row clues]\n", nonogram->document.rows,
                         nonogram->document.columns);
  write_clues(text, nonogram, TRUE, ',', "0", FALSE);
  g_string_append(text, "[Column clues]\n");
  write_clues(text, nonogram, FALSE, ',', "0", FALSE);
  if (nonogram->goal) {
    g_string_append(text, "[Solution]\n");
    append_grid(text, nonogram, nonogram->goal);
  }
  if (nonogram_needs(nonogram) & (HOLDS_MARKS | HOLDS_GIVENS)) {
    g_string_append(text, "[Working grid]\n");
    append_grid(text, nonogram, NULL);
  }
}

static GBytes *write_gno(Document *const *documents, guint n_documents, GPtrArray *losses,
                         GError **error) {
  static const Writer writer = {
      .holds = HOLDS_TITLE | HOLDS_AUTHOR | HOLDS_LICENCE | HOLDS_GOAL | HOLDS_MARKS,
      .append = append,
  };
  return writer_run(&writer, documents, 1, losses, error);
}

const Format gno_format = {
    .id = "gno",
    .name = N_("Gnonograms (.gno)"),
    .extensions = "gno",
    .recognise = recognise,
    .read = read_gno,
    .write = write_gno,
};
