/* The rules of a Battleships board, and where each came from. */
#pragma once

#include "puzzles/battleships/battleships.h"

typedef enum {
  SHIP_RULE_TOTAL,   /* only there if the counts and the fleet disagree */
  SHIP_RULE_HINT,    /* of a cell */
  SHIP_RULE_COUNT,   /* of a line */
  SHIP_RULE_CORNERS, /* of a cell: if it is a ship's, its diagonal neighbours are water */
  SHIP_RULE_RUNS,    /* of a length: no more such runs of ship cells than the fleet holds */
  SHIP_RULE_FLEET,   /* of a length: just so many ships have it */
  N_SHIP_RULES,
} ShipRuleType;

typedef struct {
  ShipRuleType type;
  guint subject; /* the cell, line or length */
} ShipRule;

gboolean battleships_build(Board *board, GError **error);

static inline ShipRule battleships_rule(const Board *board, guint rule) {
  return g_array_index((GArray *)board->origins, ShipRule, rule);
}

/* How many runs of `length` cells lie within the fleet's ships: a ship of 5 holds two of 4. */
guint battleships_n_runs(const Battleships *puzzle, guint length);

char *battleships_rule_text(const Board *board, guint rule);
Wording *battleships_word(const Board *board, const HnStep *step);
