/* The format of the TAAI and TCGA tournaments: "$N", then 25 column clues and 25 row clues. Answers
 * go in a file of their own, as "$N" and a grid of 0 and 1. */
#include "puzzles/nonogram/formats/formats.h"
#include "puzzles/nonogram/formats/reading.h"
#include "puzzles/nonogram/formats/writing.h"

#include <glib/gi18n.h>

#define SIDE 25

static gboolean is_heading(const char *text) {
  gint64 number = 0;
  return *text == '$' && text_to_number(text + 1, 0, G_MAXINT, &number);
}

/* Moves to the first heading, past a title if there is one. */
static gboolean find_first(Lines *lines) {
  for (guint tries = 0; tries < 2 && lines_next_filled(lines); tries++)
    if (is_heading(lines->text))
      return TRUE;
  return FALSE;
}

/* Starts at a heading, and ends at the next one. */
static gboolean read_puzzle(Lines *lines, GPtrArray *documents, GError **error) {
  g_autoptr(ClueReading) reading = clue_reading_new(lines->source);
  reading->count[AXIS_ROWS] = reading->count[AXIS_COLUMNS] = SIDE;
  reading->heading[AXIS_COLUMNS] = lines->number;
  GArray *entries = reading->entries[AXIS_COLUMNS];
  while (lines_next(lines) && !is_heading(lines->text))
    if (!clue_reading_add_line(reading, AXIS_COLUMNS, lines, error))
      return FALSE;
  if (entries->len == 2 * SIDE)
    clue_reading_keep_blanks(reading, AXIS_COLUMNS);
  /* An editor may have trimmed the blank lines of the last empty rows. */
  gboolean at_end = !*lines->text;
  guint n_found = entries->len;
  while (at_end && n_found > SIDE && entries->len < 2 * SIDE)
    clue_reading_add_line(reading, AXIS_COLUMNS, lines, NULL);
  clue_reading_split(reading, AXIS_COLUMNS, FALSE);
  if (!clue_reading_build(reading, lines->number, error))
    return FALSE;
  return clue_reading_finish_one_of_many(reading, documents, lines->number, error);
}

static gboolean read_tournament(const Source *source, GPtrArray *documents, GError **error) {
  g_auto(Lines) lines = lines_of(source);
  if (!find_first(&lines))
    return lines_fail(&lines, error, _("A tournament puzzle starts with a line such as “$1”."));
  while (is_heading(lines.text))
    if (!read_puzzle(&lines, documents, error))
      return FALSE;
  return TRUE;
}

static int recognise(const Source *source) {
  g_auto(Lines) lines = lines_of(source);
  return find_first(&lines) ? 100 : 0;
}

static void append_puzzle(GString *text, const Nonogram *nonogram, guint index) {
  g_string_append_printf(text, "$%u\n", index + 1);
  write_clues(text, nonogram, FALSE, '\t', "", FALSE);
  write_clues(text, nonogram, TRUE, '\t', "", FALSE);
}

static GBytes *write_puzzles(Document *const *documents, guint n_documents, GPtrArray *losses,
                             GError **error) {
  for (guint i = 0; i < n_documents; i++) {
    if (documents[i]->rows != SIDE || documents[i]->columns != SIDE) {
      g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_UNSUPPORTED,
                  _("The tournament format holds only puzzles of 25×25, and this is %u×%u."),
                  documents[i]->columns, documents[i]->rows);
      return NULL;
    }
  }
  return writer_run(&(Writer){.append = append_puzzle}, documents, n_documents, losses, error);
}

static void append_answer(GString *text, const Nonogram *nonogram, guint index) {
  g_string_append_printf(text, "$%u\n", index + 1);
  for (guint cell = 0; cell < document_n_cells(&nonogram->document); cell++) {
    g_string_append_c(text, nonogram->goal[cell] == NONOGRAM_EMPTY ? '0' : '1');
    g_string_append_c(text, (cell + 1) % nonogram->document.columns == 0 ? '\n' : '\t');
  }
}

static GBytes *write_answers(Document *const *documents, guint n_documents, GPtrArray *losses,
                             GError **error) {
  for (guint i = 0; i < n_documents; i++) {
    if (!nonogram_of(documents[i])->goal) {
      g_set_error_literal(
          error, SOURCE_ERROR, SOURCE_ERROR_UNSUPPORTED,
          _("This format holds only solutions, so the puzzle must be solved first."));
      return NULL;
    }
  }
  if (losses)
    g_ptr_array_add(losses, g_strdup(_("This format holds only the solution, and not the clues.")));
  return writer_run(&(Writer){.append = append_answer}, documents, n_documents, NULL, error);
}

const Format tournament_format = {
    .id = "tournament",
    .name = N_("Tournament puzzles (.taai)"),
    .extensions = "taai tournament txt",
    .recognise = recognise,
    .read = read_tournament,
    .write = write_puzzles,
    .holds_several = TRUE,
};

const Format tournament_answers_format = {
    .id = "tournament-answers",
    .name = N_("Tournament answers (.sol)"),
    .extensions = "sol",
    .write = write_answers,
    .holds_several = TRUE,
};
