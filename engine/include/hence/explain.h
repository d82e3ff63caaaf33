/* Deductions as steps that a person can check, each with a minimal reason. */
#pragma once

#include <hence/model.h>

HN_BEGIN_DECLS

typedef enum {
  HN_STEP_RULE,   /* one rule and `because` force `hence` */
  HN_STEP_CASES,  /* `hence` holds in every case that does not end in a contradiction */
  HN_STEP_CHOICE, /* nothing forces `hence`: it is taken from a solution */
} HnStepType;

/* Counted, and immutable once the planner has returned it. Each fact is an "is" or a "not". */
typedef struct {
  HnStepType type;
  gboolean contradiction; /* the rules cannot be met, and `hence` is empty */
  GArray *rules;          /* guint */
  GArray *because;        /* HnFact, all known before the step */
  GArray *hence;          /* HnFact, all new */
  GPtrArray *cases;       /* HnCase, all about one cell; empty unless HN_STEP_CASES */
} HnStep;

typedef struct {
  GArray *suppose;  /* HnFact */
  GPtrArray *steps; /* HnStep: only those that the outcome needs */
} HnCase;

HnStep *hn_step_new(HnStepType type);
HnStep *hn_step_ref(HnStep *step);
void hn_step_unref(HnStep *step);

/* Narrows `domains` by the step's conclusions. */
void hn_step_apply(const HnStep *step, HnDomain *domains);

/* A new array of those of `steps` that the conclusions about `cell` rest on, in order. */
GPtrArray *hn_steps_behind(GPtrArray *steps, guint cell);

/* Why a planner has no next step. */
typedef enum {
  HN_PLAN_GOING,
  HN_PLAN_SOLVED,      /* every cell is known */
  HN_PLAN_IMPOSSIBLE,  /* the last step was a contradiction */
  HN_PLAN_OPEN,        /* proved: each value that is left is in some solution */
  HN_PLAN_INTERRUPTED, /* a limit ran out; more may be forced */
} HnPlanState;

typedef struct HnPlanner HnPlanner;

/* Copies `domains`, which is what is known at the start, or NULL for nothing. */
HnPlanner *hn_planner_new(HnModel *model, const HnDomain *domains);
void hn_planner_free(HnPlanner *planner);

/* Finds the simplest next step and applies it. The caller owns it. NULL if there is none. */
HnStep *hn_planner_next(HnPlanner *planner, const HnLimits *limits);
HnPlanState hn_planner_state(const HnPlanner *planner);
const HnDomain *hn_planner_domains(const HnPlanner *planner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnStep, hn_step_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnPlanner, hn_planner_free)

HN_END_DECLS
