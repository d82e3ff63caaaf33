/* Seeded models with every sort of rule, and their answers by enumeration. */
#pragma once

#include <hence/model.h>

#define NO_SOLUTION G_MAXINT64

/* Rules within rows, and with more than one row also rules across them. */
HnModel *random_model(GRand *random, guint rows, guint columns, guint n_values);

/* Mostly open, with a few pins and bans. */
HnDomain *random_domains(GRand *random, const HnModel *model);

/* A roster of made-up people with runs, hours, weekends, requests and cover, which is a must or a
 * wish. Value 0 is a day off, and there are two shifts. */
HnModel *ward_model(guint32 seed, guint people, guint days, gboolean must_cover);

/* Steps `values`, which begins as each domain's first, through all grids. FALSE after the last. */
gboolean next_grid(HnValue *values, const HnDomain *domains, guint n_cells);
HnValue *first_grid(const HnDomain *domains, guint n_cells);

gint64 least_cost(const HnModel *model, const HnDomain *domains);
