/* A nonogram that is being read. Formats differ in the order in which they give the size, the
 * palette and the clues, so these are gathered first and put together at the end. */
#pragma once

#include "puzzles/io/text.h"
#include "puzzles/nonogram/document/nonogram.h"

typedef enum { AXIS_ROWS, AXIS_COLUMNS } Axis;

/* One line of a list of clues. */
typedef struct {
  guint first, n_blocks; /* in ClueReading.blocks */
  guint line;            /* of the file */
  gboolean blank;        /* an empty clue or only spacing: the count of lines will tell */
} Entry;

#define CLUE_READING_BARE_KEY 0 /* of a number with no character after it */

typedef struct {
  const Source *source;
  Nonogram *nonogram; /* takes the title and the like at once; has no cells until it is built */
  guint count[2];     /* of rows and of columns as the file states it, or 0 */
  guint heading[2];   /* the line where each list starts, or 0 */
  guint zero_line;    /* the first clue with a 0 that may stand for a hidden number, or 0 */
  GArray *entries[2]; /* Entry */
  GArray *blocks;     /* Block, with a key for its colour */
  HnValue value_of_key[128]; /* HN_NO_VALUE for a key that is not declared */
} ClueReading;

ClueReading *clue_reading_new(const Source *source);
void clue_reading_free(ClueReading *reading);

/* Sets count[axis] from text that must be a number within the limits. */
gboolean clue_reading_set_count(ClueReading *reading, Axis axis, const char *text, guint line,
                                GError **error);

/* Declares the next colour of the palette. */
gboolean clue_reading_add_colour(ClueReading *reading, char key, guint32 rgb, const char *name,
                                 guint line, GError **error);

/* Adds a clue in the syntax of clue_parse(), or the present line, with commas or spaces. */
gboolean clue_reading_add_clue(ClueReading *reading, Axis axis, const char *text,
                               const char *separators, guint line, GError **error);
gboolean clue_reading_add_line(ClueReading *reading, Axis axis, const Lines *lines, GError **error);

/* Makes all the entries that are blank into empty clues. */
void clue_reading_keep_blanks(ClueReading *reading, Axis axis);

/* Do the row clues and the column clues add up to the same number of cells? */
gboolean clue_reading_totals_agree(const ClueReading *reading);

/* For a format with one list, all added under `axis`: moves the later part to the other axis. */
void clue_reading_split(ClueReading *reading, Axis axis, gboolean blank_between);

/* A picture with its size is a whole puzzle. If there are no clues, this adds empty ones for the
 * caller to replace, and returns TRUE. */
gboolean clue_reading_lacks_clues(ClueReading *reading, guint line);

/* Gives reading->nonogram its size and clues. `line` is where a missing list is missed. */
gboolean clue_reading_build(ClueReading *reading, guint line, GError **error);

/* After that: a grid of values, with HN_NO_VALUE for open cells, laid over the marks. Each mark is
 * `style` with the cell's value. */
void clue_reading_set_marks(ClueReading *reading, const HnValue *values, Mark style);

/* Both name the feature in the error and return FALSE. */
gboolean clue_reading_refuse_triangles(const ClueReading *reading, guint line, GError **error);
gboolean clue_reading_refuse_triddler(const ClueReading *reading, guint line, GError **error);

/* Hands the nonogram over. */
void clue_reading_finish(ClueReading *reading, GPtrArray *documents);

/* Likewise in a format that holds several puzzles, and fails once they are past the limits. */
gboolean clue_reading_finish_one_of_many(ClueReading *reading, GPtrArray *documents, guint line,
                                         GError **error);

/* Keeps text that is not blank, without the spaces at its ends, in a field of a nonogram. */
void clue_reading_set_text(char **field, const char *text);

/* The character that HTML calls by this name, such as "eacute"; or 0. */
gunichar html_entity(const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ClueReading, clue_reading_free)
