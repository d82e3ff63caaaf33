/* The two halves of hn_load_rule(). `cost` is not NULL for a wish. */
#pragma once

#include <hence/load.h>

void hn_load_regular(HnSolver *solver, const HnRule *rule, HnPropagatorChoice choice,
                     HnLinear *cost);
void hn_load_sum(HnSolver *solver, const HnRule *rule, HnLinear *cost);
