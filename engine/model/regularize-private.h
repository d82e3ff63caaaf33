/* What the files of regularization share. */
#pragma once

#include <hence/regularize.h>

/* Sets HN_ERROR_TOO_LARGE and returns NULL. */
gpointer hn_regularize_refuse(guint budget, GError **error);

/* An acyclic DFA for the ways to meet a sum, reading its cells in order from `line`. */
HnNfa *hn_regularize_sum(const HnRule *rule, const HnDomain *line, guint n_letters, guint budget,
                         GError **error);

/* Adds a rule whose cells are all the sub-problem's. If that fails, nothing has changed. */
gboolean hn_subproblem_add(HnSubproblem *subproblem, const HnModel *model, guint rule,
                           const HnDomain *domains, guint budget, GError **error);
