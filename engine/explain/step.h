/* Putting steps together. */
#pragma once

#include <hence/shading.h>

static inline gboolean fact_holds(const HnFact *fact, const HnDomain *domains) {
  return (domains[fact->cell] & ~fact->values) == 0;
}

/* A new array that owns its HnSteps. */
GPtrArray *hn_steps_new(void);

/* Observes each step and narrows `known` by it, in turn. */
void hn_steps_observe(HnModel *model, GPtrArray *steps, HnDomain *known);

/* Appends a "not" for each of `excluded`, or one "is" if that leaves a single value of `full`. */
void hn_facts_exclude(GArray *facts, guint cell, HnDomain excluded, HnDomain full);

/* Adds a case, taking `steps`. The step gains their rules, their lemmas, and those of their facts
 * that hold in `known`, which is what was known before the case. */
void hn_step_add_case(HnStep *step, const HnFact *suppose, guint n_suppose, GPtrArray *steps,
                      const HnDomain *known);

/* Concludes that a fact is false, given that its cell had the values `before`. */
void hn_step_deny(HnStep *step, const HnFact *fact, HnDomain before, HnDomain full);

/* The new shading by which the step's rules and facts give its conclusion, or NULL. */
HnShading *hn_work_out_shading(const HnStep *step, const HnModel *model,
                               const HnWeightedFact *facts, guint n_facts);
void hn_step_take_shading(HnStep *step, HnShading *shading);
void hn_shading_free(HnShading *shading);

/* Sorts the step's facts and rules, and drops repeats. */
void hn_step_tidy(HnStep *step);
