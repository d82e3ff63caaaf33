/* The names and clauses that sentences about a nonogram are made of. A cell of a line is called by
 * its place along it, so that one sentence serves rows and columns. */
#pragma once

#include "puzzles/nonogram/explain/placement.h"

/* Owns every string that its functions return. */
typedef struct {
  const Nonogram *nonogram;
  GPtrArray *strings;
  GString *text; /* the sentences so far */
} Writer;

Writer writer_of(const Nonogram *nonogram);
void writer_clear(Writer *writer);
char *writer_finish(Writer *writer); /* the text, for the caller to free */

/* Adds a sentence, and gives it its capital: it may begin with a phrase such as "the 3". */
void writer_say(Writer *writer, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* As writer_finish(), after the name of the line that the text is about. */
char *writer_finish_on_line(Writer *writer, guint number);

const char *phrase(Writer *writer, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* "1, 2 and 3". Frees the array, which does not own its strings. */
const char *phrase_list(Writer *writer, GPtrArray *items);

/* "this, and that", of clauses; likewise. */
const char *phrase_clauses(Writer *writer, GPtrArray *clauses);

/* "2, 4 and 6 to 9", for the positions whose entries are set. */
const char *phrase_numbers(Writer *writer, const guint8 *chosen, guint length, guint *count);

const char *phrase_cells(Writer *writer, const guint8 *chosen, guint length,
                         guint *count);                              /* "cells 2 and 4" */
const char *phrase_span(Writer *writer, Span span);                  /* "cells 3 to 5" */
const char *phrase_line(Writer *writer, guint number);               /* "row 3" */
const char *phrase_clue(Writer *writer, const Clue *clue);           /* "2 1", "2 red, 1 blue" */
const char *phrase_block(Writer *writer, const Clue *clue, guint n); /* "the second red 2" */
const char *phrase_colours(Writer *writer, HnDomain colours);        /* "red or blue" */
const char *phrase_value(Writer *writer, HnValue value);             /* "filled", "red" */
const char *phrase_fact(Writer *writer, const HnFact *fact);         /* "r1c2 is filled" */
const char *phrase_facts(Writer *writer, const GArray *facts); /* "r1c2 and r1c3 are filled" */

/* Where a clause stands in its sentence, which in some languages decides its word order. */
typedef enum {
  CLAUSE_MAIN, /* "r1c2 is filled" */
  CLAUSE_SO,   /* "so r1c2 is filled" */
  CLAUSE_THAT, /* "r1c2 is filled", to follow "that", "if" or "because" */
} ClauseForm;

const char *phrase_facts_as(Writer *writer, const GArray *facts, ClauseForm form);

/* "cells 2 and 3 are filled and cell 5 is empty", for the domains that are not full. */
const char *phrase_states(Writer *writer, const HnDomain *domains, guint length, ClauseForm form);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Writer, writer_clear)
