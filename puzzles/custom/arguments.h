/* Arguments over several tallies, which a person makes in one step where the engine would take many
 * or would suppose. They know only of counts, so they hold in any puzzle that has them. */
#pragma once

#include "puzzles/custom/rules.h"

typedef enum {
  ARGUMENT_NONE,
  ARGUMENT_ONLY_PLACE,    /* a tally needs a value, and all its other cells are barred from it */
  ARGUMENT_LAST_VALUE,    /* a cell is barred from all values but one */
  ARGUMENT_BARRING,       /* several tallies have all that they may */
  ARGUMENT_CONFINED,      /* some tallies take up all the room of some others */
  ARGUMENT_NAKED_SUBSET,  /* so many cells that differ have only so many values */
  ARGUMENT_HIDDEN_SUBSET, /* so many values that must come have only so many cells */
} ArgumentType;

typedef struct {
  ArgumentType type;
  HnDomain values; /* that it is about */
  guint subject;   /* for ONLY_PLACE the part in need; for CONFINED the family in need */
  guint need;      /* for CONFINED, beyond the cells that are cited as counted */
} Argument;

/* The argument by which an HN_STEP_JOINT holds. It is worked out afresh from the step's own rules
 * and facts, and is ARGUMENT_NONE if they do not bear it out. */
Argument custom_argument_of(const Board *board, const HnStep *step);

/* An HnShortcut, and HnGuide.find_joint. */
HnStep *custom_shortcut(const HnDomain *domains, const HnStep *direct, guint focus,
                        gconstpointer data);
HnStep *custom_find_counting(const HnDomain *domains, gconstpointer board);

/* Kind.settle_cell. */
HnStep *custom_settle_cell(const Board *board, const HnDomain *domains, guint cell);

/* For the two files that put such steps together. */

static inline gboolean is_counted(const Part *tally, HnDomain domain) {
  return (domain & ~tally->counted) == 0;
}

static inline gboolean may_be_counted(const Part *tally, HnDomain domain) {
  return (domain & tally->counted) != 0;
}

/* How many of a tally's cells are sure to be counted. */
guint tally_sure(const Board *board, guint part, const HnDomain *domains);

/* Appends what `domains` knows of a cell's lacking some values: an "is" if it is set, and otherwise
 * a "not" for each. */
void step_cite(HnStep *step, const Board *board, guint cell, HnDomain lacked,
               const HnDomain *domains);

/* Concludes that the cell has none of these values, as far as that is new. */
void step_rule_out(HnStep *step, const Board *board, guint cell, HnDomain values,
                   const HnDomain *domains);

/* Sorts its rules and facts, drops repeats, and returns it. */
HnStep *step_finish(HnStep *step);
