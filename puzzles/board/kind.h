/* What a kind of problem must translate: file to document, document to rules, reason to sentence.
 */
#pragma once

#include "puzzles/board/format.h"
#include "puzzles/board/wording.h"

#include <hence/conflict.h>

struct Kind {
  const char *id;
  const char *name;             /* marked with N_() */
  const Format *const *formats; /* ends with NULL; the first is the one to save in */

  /* It has a cost and, by design, many solutions. Solve looks for the cheapest instead of checking
   * that there is only one, and where nothing is plainly forced a step is a choice. */
  gboolean optimises;

  /* The user's own marks are pins, and Solve keeps only those. Without this, pinned marks are the
   * problem's givens, which nobody may change, and Solve keeps every mark. */
  gboolean user_pins;

  /* Marks are a player's progress, timed and stored apart from the file. Without this, they are
   * the document's content, and changing one is a change to save. */
  gboolean keeps_progress;

  /* It can be printed and exported as a puzzle: empty or solved, alone or several to a page. */
  gboolean makes_booklets;

  /* The kind's part of a document. `copy` gets a bitwise copy and makes it a deep one. */
  gsize document_size;
  void (*copy)(Document *document);
  void (*clear)(Document *document);

  /* Adds the document's rules to board->model and names them. */
  gboolean (*build)(Board *board, GError **error);

  /* All of these return new strings. A value's ID is for scripts; the rest is translated. */
  char *(*value_id)(const Document *document, guint row, HnValue value);
  char *(*value_name)(const Document *document, guint row, HnValue value);
  char *(*cell_name)(const Document *document, guint cell);
  char *(*fact_text)(const Document *document, const HnFact *fact); /* a whole sentence */
  char *(*rule_text)(const Board *board, guint rule);               /* a whole sentence */

  /* The grid drawn for a terminal. */
  char *(*grid_text)(const Document *document, const HnDomain *domains);

  /* Words a step over one rule. For any other step it may return NULL, to get general terms. */
  Wording *(*word)(const Board *board, const HnStep *step);

  /* Helps the planner pick the step that a person would; its data is the Board. May be NULL. */
  const HnGuide *guide;
  HnChooser choose; /* likewise, as is the next */
  HnShortcut shortcut;

  /* May be NULL. For a kind whose players place values, and seldom note what they have ruled out: a
   * new step that settles an open cell at a glance, or NULL. Then only settled cells count as
   * forced. */
  HnStep *(*settle_cell)(const Board *board, const HnDomain *domains, guint cell);

  /* May be NULL, if every HN_STEP_JOINT is the guide's. Do such a step's rules and facts force its
   * conclusions, by an argument that the kind knows? */
  gboolean (*vouches_for)(const Board *board, const HnStep *step);

  /* Players need not mark cells as empty, so hints pass over a rule that lacks only that. */
  gboolean blanks_optional;

  /* For a kind that stores a solution apart from the marks; both may be NULL. The first gives it,
   * unchecked, or NULL; the second notes one in a new copy. */
  const HnValue *(*solution)(const Document *document);
  void (*keep_solution)(Document *document, const HnValue *values);

  /* May be NULL. For a kind that can say more than hn_find_conflict(): new text on why no solution
   * keeps the document's pins. It is the heart of the matter, and `in_full` adds lines on each
   * rule and on ways to mend it. `found` gets the conflict, which the caller frees, or NULL. */
  char *(*conflict_text)(Board *board, gboolean in_full, const HnOptions *options,
                         HnConflict **found);

  /* Any solution, where the kind knows a better way than hn_solve(). May be NULL. */
  HnResult *(*solve)(const Board *board, const HnDomain *domains, const HnValue *hint,
                     const HnOptions *options);

  /* May be NULL. The value that the problem itself shows in a cell, which a player need not mark;
   * or HN_NO_VALUE. */
  HnValue (*given)(const Document *document, guint cell);

  /* May be NULL, for value 0. The value that a player need not mark, or HN_NO_VALUE. */
  HnValue (*blank)(const Document *document);

  /* May be NULL. The value that typing this character puts in a cell, or HN_NO_VALUE. */
  HnValue (*typed_value)(const Document *document, gunichar typed);

  /* May be NULL. Is the rule about a region of its own, which a reason outlines, and not a line? */
  gboolean (*is_region)(const Board *board, guint rule);

  /* May be NULL. The values that only the user puts in a cell, and that no search may choose. */
  HnDomain (*by_hand)(const Document *document, guint row);

  /* May be NULL, or return NULL, if a value means the same in every row. Otherwise the new IDs of
   * all that any row has; `places` gets each one's place there, [row × n_values + value]. */
  GStrv (*all_values)(const Document *document, guint **places);

  /* May be NULL. The values that are this one with something left out; none leads back to it. Solve
   * prefers them where no rule minds. */
  HnDomain (*plainer)(const Document *document, guint row, HnValue value);

  /* May be NULL. Are values told apart by colour alone, so that patterns and a key would help? */
  gboolean (*has_colours)(const Document *document);

  /* May be NULL. New JSON text with the kind's own members for a solution, which is NULL if none
   * was found; or NULL if it has no such members. */
  char *(*solution_json)(const Document *document, const HnValue *values);

  /* May be NULL. Does it deal in money? Then sentences call its cost "points". */
  gboolean (*has_money)(const Document *document);

  /* May be NULL, both or neither. For a document that keeps a record of changes: the second tells a
   * new copy that these cells (guint), or for NULL any, got its marks at a time in seconds since
   * 1970, which is 0 if it is not known. */
  gboolean (*is_recording)(const Document *document);
  void (*record)(Document *copy, const GArray *cells, gint64 time);

  /* May be NULL. For a document that takes something from other files: a copy that is up to date
   * with them, or NULL. `path` is its own file. `notes` gets sentences for the user. */
  Document *(*follow_links)(const Document *document, const char *path, GPtrArray *notes);

  /* May be NULL. A new line of credit, which goes wherever the problem is printed. */
  char *(*byline)(const Document *document);

  /* For the key of a handout: how to read the names of cells, and the wording of steps. Each is
   * marked with N_(), or is NULL if there is nothing to explain. */
  const char *key_to_names, *key_to_steps;
};

/* A Kind.cell_name that gives names such as "r3c4", and the Kind.key_to_names that goes with it. */
char *cell_name_by_position(const Document *document, guint cell);
extern const char key_to_names_by_position[];
