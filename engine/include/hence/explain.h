/* Deductions as steps that a person can check, each with a minimal reason. */
#pragma once

#include <hence/model.h>

HN_BEGIN_DECLS

typedef enum {
  HN_STEP_RULE,   /* one rule and `because` force `hence` */
  HN_STEP_CASES,  /* `hence` holds in every case that does not end in a contradiction */
  HN_STEP_CHOICE, /* nothing forces `hence`: it is taken from a solution */
  HN_STEP_JOINT,  /* several rules and `because` force `hence`, by a count or the guide's word */
  HN_STEP_LEMMA,  /* its one case ends in a contradiction, so what that supposes cannot all hold */
  HN_STEP_BY_LEMMA, /* its one lemma and `because` force `hence` */
} HnStepType;

/* Counted, and immutable once the planner has returned it. Each fact is an "is" or a "not". */
typedef struct {
  HnStepType type;
  gboolean contradiction; /* the rules cannot be met, and `hence` is empty */
  GArray *rules;          /* guint: all that it and its cases use, rising */
  GArray *because;        /* HnFact, all known before the step */
  GArray *hence;          /* HnFact, all new; empty for a lemma */
  GPtrArray *cases;       /* HnCase; those of HN_STEP_CASES are all about one cell */
  GPtrArray *lemmas;      /* HnStep: the lemmas that it and its cases use */
  guint number;           /* of a lemma, counted from 1 by its planner */
} HnStep;

typedef struct {
  GArray *suppose;  /* HnFact */
  GPtrArray *steps; /* HnStep: only those that the outcome needs */
} HnCase;

HnStep *hn_step_new(HnStepType type);
HnStep *hn_step_ref(HnStep *step);
void hn_step_unref(HnStep *step);

/* Adds an empty case, which the step owns. */
HnCase *hn_step_new_case(HnStep *step);

/* Does a step that was put together elsewhere follow from `known`? Its cells and rules must be the
 * model's, and its lemmas verified. An HN_STEP_JOINT with no shading (hence/shading.h) fails. */
gboolean hn_step_verify(HnModel *model, const HnStep *step, const HnDomain *known);

/* Notes on each HN_STEP_RULE, in the step's cases too, how its rule's cells stand at that point for
 * someone who starts from `known`. The steps that a planner returns have had this done. */
void hn_step_observe(HnModel *model, HnStep *step, const HnDomain *known);

/* What was noted: a domain for each cell of the step's rule, in the rule's order; or NULL. */
const HnDomain *hn_step_seen(const HnStep *step);

/* Narrows `domains` by the step's conclusions. */
void hn_step_apply(const HnStep *step, HnDomain *domains);

/* The values that the step's conclusions leave to a cell; all ones if it says nothing of it. */
HnDomain hn_step_leaves(const HnStep *step, guint cell);

/* How many steps its cases hold in all, and how deep they nest. Both are 0 without cases. */
guint hn_step_length(const HnStep *step);
guint hn_step_depth(const HnStep *step);

/* Do both rule out one value, in cells of one row or column, by a plain chain to the same rule? */
gboolean hn_steps_are_alike(const HnModel *model, const HnStep *first, const HnStep *second);

/* A new array of those of `steps` that the conclusions about `cell` rest on, in order. With
 * HN_NO_INDEX, those that the last step rests on, and itself. */
GPtrArray *hn_steps_behind(GPtrArray *steps, guint cell);

/* A new array of the steps, with each lemma that they use put before its first use. */
GPtrArray *hn_steps_with_lemmas(GPtrArray *steps);

/* A new step in which `rule` and a minimal part of `domains` force `fact` or, if that is NULL, all
 * that the rule forces. It is a contradiction if the rule cannot be met, and NULL if the rule alone
 * does not show that much, or anything new. */
HnStep *hn_explain_rule(HnModel *model, guint rule, const HnDomain *domains, const HnFact *fact);

/* Narrows `domains` by all that any one rule forces from them as they stand, with no chains.
 * Returns a rule that cannot be met, or HN_NO_INDEX. */
guint hn_forced_directly(HnModel *model, HnDomain *domains);

/* What a kind of problem knows about how people solve it. Either function may be NULL. */
typedef struct {
  /* How hard a step is to see, among those of its type and length. By default, its facts' number.
   */
  guint (*difficulty)(const HnStep *step, gconstpointer data);

  /* A new HN_STEP_JOINT, or NULL. Asked only when single rules force nothing more. */
  HnStep *(*find_joint)(const HnDomain *domains, gconstpointer data);
} HnGuide;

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

/* The guide and its data must outlive the planner. */
void hn_planner_set_guide(HnPlanner *planner, const HnGuide *guide, gconstpointer data);

/* One rule's cells, in its order, as a chooser gets them. */
typedef struct {
  guint rule;
  const HnDomain *known;
  HnDomain *after; /* all that the rule forces; the chooser puts back what is to wait */
  guint *costs;    /* of citing each cell, all 1; the chooser may raise them to steer the reason */
} HnChoice;

/* Picks what a person would conclude from one rule. Returns the effort, at about 8 to a fact, or
 * HN_NO_INDEX to take nothing. What it never takes is concluded only when no rule offers anything,
 * and then as sparingly as settles a cell. */
typedef guint (*HnChooser)(const HnChoice *choice, gconstpointer data);

/* Before the first step. Without a chooser, steps over one rule cite as few facts as they can. */
void hn_planner_set_chooser(HnPlanner *planner, HnChooser choose, gconstpointer data);

/* A new HN_STEP_JOINT that a person would make sooner than `direct`, or NULL. `direct` is the
 * simplest step over one rule, and no contradiction; it is NULL if single rules force nothing.
 * `focus` is a cell to stay near, or HN_NO_INDEX. The data is the guide's. */
typedef HnStep *(*HnShortcut)(const HnDomain *domains, const HnStep *direct, guint focus,
                              gconstpointer data);

void hn_planner_set_shortcut(HnPlanner *planner, HnShortcut shortcut);

/* How far a planner looks before it gives up with HN_PLAN_INTERRUPTED. */
typedef enum {
  HN_REACH_ALL,    /* as far as it takes; the default */
  HN_REACH_LEMMAS, /* as far, but by lemmas wherever suppositions would nest */
  HN_REACH_FLAT,   /* no suppositions within suppositions, and no lemmas */
  HN_REACH_GLANCE, /* a moment's worth of suppositions: for problems where little is forced */
} HnReach;

void hn_planner_set_reach(HnPlanner *planner, HnReach reach);

/* What a planner does only when asked to. */
typedef enum {
  HN_HABIT_COUNT = 1 << 0, /* it counts shaded cells where that beats supposing (hence/shading.h) */
  HN_HABIT_GATHER = 1 << 1, /* it follows a supposition at once with those that are like it */
} HnHabits;

void hn_planner_set_habits(HnPlanner *planner, HnHabits habits);

/* Has the next step been found already, as one of a run of like steps or after its lemmas? */
gboolean hn_planner_has_ready(const HnPlanner *planner);

/* Tells the planner of a solution, whose values it then need not try to rule out. */
void hn_planner_add_solution(HnPlanner *planner, const HnValue *values);

/* Searches out which values are in no solution, so that only those are tried. The planner does that
 * itself before its deepest reasoning; where little is forced it pays sooner. FALSE past a limit.
 */
gboolean hn_planner_settle(HnPlanner *planner, const HnLimits *limits);

/* Of steps that are equally simple, prefers one near this cell, until the next step is made. */
void hn_planner_set_focus(HnPlanner *planner, guint cell);

/* Finds the simplest next step and applies it. The caller owns it. NULL if there is none. A lemma
 * comes as a step of its own, before the first step that uses it. */
HnStep *hn_planner_next(HnPlanner *planner, const HnLimits *limits);

/* Plans towards one goal: a new array of only the steps that rule `values` out of `cell`, or that
 * end in a contradiction if one turns up first. With HN_NO_INDEX the contradiction is the goal.
 * NULL if that does not follow or a limit ran out; the state then tells which. It searches as far
 * as it takes, whatever the reach, and leaves the planner's domains as they were. */
GPtrArray *hn_planner_rule_out(HnPlanner *planner, guint cell, HnDomain values,
                               const HnLimits *limits);

/* A new array of as few steps as were found to lead from a fact, which must be new, to a
 * contradiction. Where single rules get there, the first is over the fact's cell. Otherwise as
 * hn_planner_rule_out(). */
GPtrArray *hn_planner_refute(HnPlanner *planner, const HnFact *fact, const HnLimits *limits);

HnPlanState hn_planner_state(const HnPlanner *planner);
const HnDomain *hn_planner_domains(const HnPlanner *planner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnStep, hn_step_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnPlanner, hn_planner_free)

HN_END_DECLS
