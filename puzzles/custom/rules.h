/* A puzzle's rules as the engine's, and where each of those came from. */
#pragma once

#include "puzzles/custom/custom.h"

/* One rule of the model: a given, or a rule's share for one place. "All different" has a part for
 * each value, which counts it. */
typedef struct {
  guint rule;  /* of the puzzle; HN_NO_INDEX for a given */
  Place place; /* for a given, the index is its cell */

  /* A part that counts is a tally, and any other has no values here. `most` is never above the
   * number of cells. */
  HnDomain counted;
  guint least, most;

  /* The tallies of a family count the same values and share no cell, as the rows do. Families are
   * numbered from 0; HN_NO_INDEX is none. */
  guint family;
} Part;

#define MOST_IN_A_FAMILY 64

gboolean custom_build(Board *board, GError **error);

static inline const Part *custom_part(const Board *board, guint index) {
  return &g_array_index((GArray *)board->origins, Part, index);
}

static inline const Part *custom_step_part(const Board *board, const HnStep *step, guint index) {
  return custom_part(board, g_array_index(step->rules, guint, index));
}

/* The rule that a part is of, or NULL for a given. */
static inline const CustomRule *custom_part_rule(const Board *board, const Part *part) {
  return part->rule != HN_NO_INDEX ? custom_rule(custom_of(board->document), part->rule) : NULL;
}

/* Can a rule's pattern or grammar be read? The error is a sentence that says where it is at fault.
 */
gboolean custom_check_source(const Custom *puzzle, const CustomRule *rule, GError **error);

/* The automaton of the words of this length that a pattern or a grammar allows. */
HnNfa *custom_rule_automaton(const Custom *puzzle, const CustomRule *rule, guint length,
                             GError **error);
