/* What a kind of problem must translate: file to document, document to rules, reason to sentence.
 */
#pragma once

#include "puzzles/board/format.h"
#include "puzzles/board/wording.h"

struct Kind {
  const char *id;
  const char *name;             /* marked with N_() */
  const Format *const *formats; /* ends with NULL; the first is the one to save in */
  gboolean drafts;              /* has many solutions and a cost, so Solve optimises around pins */

  /* The kind's part of a document. `copy` gets a bitwise copy and makes it a deep one. */
  gsize document_size;
  void (*copy)(Document *document);
  void (*clear)(Document *document);

  /* Adds the document's rules to board->model and names them. */
  gboolean (*build)(Board *board, GError **error);

  /* All of these return new strings. A value's ID is for scripts; the rest is translated. */
  char *(*value_id)(const Document *document, HnValue value);
  char *(*value_name)(const Document *document, HnValue value);
  char *(*cell_name)(const Document *document, guint cell);
  char *(*fact_text)(const Document *document, const HnFact *fact); /* a whole sentence */
  char *(*rule_text)(const Board *board, guint rule);               /* a whole sentence */

  /* The grid drawn for a terminal. */
  char *(*grid_text)(const Document *document, const HnDomain *domains);

  /* Words a step over one rule. For any other step it may return NULL, to get general terms. */
  Wording *(*word)(const Board *board, const HnStep *step);

  /* Helps the planner pick the step that a person would; its data is the Board. May be NULL. */
  const HnGuide *guide;

  /* For a kind that stores a solution apart from the marks; both may be NULL. The first gives it,
   * unchecked, or NULL; the second notes one in a new copy. */
  const HnValue *(*solution)(const Document *document);
  void (*keep_solution)(Document *document, const HnValue *values);

  /* May be NULL. Stands in for hn_optimise(), for a kind that knows more than its model says. */
  HnResult *(*optimise)(const Board *board, const HnDomain *domains, const HnValue *start,
                        const HnOptions *options, HnImprovedFunc improved, gpointer data);

  /* May be NULL. The value that the problem itself shows in a cell, which a player need not mark;
   * or HN_NO_VALUE. */
  HnValue (*given)(const Document *document, guint cell);
};

/* The table of kinds; it ends with NULL. */
const Kind *const *kinds(void);
