/* The parts of a wording that only those who make or lay out its pictures need. */
#pragma once

#include "puzzles/board/wording.h"

typedef struct {
  HnDomain values; /* nothing is drawn for all values, or for none */
  guint row;       /* whose values those are, for a kind whose rows number them differently */
  gboolean cited, concluded;
  gboolean faded;        /* it is not what the sentences are about */
  gboolean begins_group; /* of five cells, say, or a week */
  guint block;           /* the length of a block that starts here, to be written on it; or 0 */
  char name[24];         /* short, such as "12" or "Tue 2" */
} StripCell;

/* An item of Wording.strips: a labelled picture of the step's line, such as its earliest placement.
 */
typedef struct {
  char *label;
  guint length;
  StripCell *cells;
} LineStrip;

/* Copies the label. Returns the strip's cells, blank, to be filled in. */
StripCell *line_strip_add(Wording *wording, const char *label, guint length);

/* New sentences for the facts, or for the first few of many. */
char *facts_text(const Board *board, const GArray *facts);

/* The new sentences with which a step that supposes ends. */
char *cases_outcome_text(const Board *board, const HnStep *step);
