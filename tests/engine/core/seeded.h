/* Seeded random models, and the slow, obvious twin that enumerates their grids. */
#pragma once

#include <hence/model.h>

HnNfa *seeded_nfa(GRand *rand, guint n_letters, guint n_states, gboolean chain);

/* A must over some of the cells, or a wish. */
void seeded_add_sum(GRand *rand, HnModel *model, gboolean soft);

/* At most a few thousand grids, under automata and sums. */
HnModel *seeded_model(GRand *rand, gboolean wishes);

/* The automaton of a line of a picture, with 0 for its background. */
HnNfa *seeded_clue(const HnValue *line, guint length, guint n_values);

/* The nonogram of a random picture, which is written to `picture`. */
HnModel *seeded_nonogram(GRand *rand, guint side, guint n_values, double filled, HnValue *picture);

typedef struct {
  guint count;
  gint64 least_cost;
  HnDomain possible[64];
} Enumeration;

/* Tries every grid within `domains`, which may be NULL. */
Enumeration enumerate(const HnModel *model, const HnDomain *domains);
