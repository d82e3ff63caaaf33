/* The planner's state, and its ways of finding a step, from the plainest to the last resort. */
#pragma once

#include "engine/explain/chain.h"

/* The simplest step that one rule has to offer. */
typedef struct {
  enum {
    OFFER_STALE,
    OFFER_PENDING,
    OFFER_READY,
    OFFER_DECLINED
  } state;      /* PENDING: not yet found */
  HnStep *step; /* a chooser's offer has none, as only the one that is taken needs a reason */
  guint score;  /* HN_NO_INDEX if nothing is offered */
  guint cell;   /* one that it concludes */
} Offer;

struct HnPlanner {
  HnModel *model;
  Trail *trail; /* between calls it has no events: its domains are what is known */
  HnPlanState state;
  HnReach reach;
  HnHabits habits;
  const HnGuide *guide;
  gconstpointer guide_data;
  HnChooser choose; /* may be NULL */
  gconstpointer choose_data;
  HnShortcut shortcut;
  guint focus;
  Offer *offers;       /* for each rule */
  HnDomain *supported; /* for each cell, values that it is known to have in some solution */
  gboolean settled;    /* `supported` is exact */
  double *activity;    /* for each cell, how often it has been in a lemma's proof lately */
  GQueue ready;        /* HnStep: lemmas, and then the step that needs them */
  guint recount_at;    /* open cells, above which a search for a count has just failed */
  guint n_stated;      /* lemmas */

  const HnLimits *limits; /* of the present call */
  guint64 tried;          /* suppositions, in the present call */
  guint64 effort_limit;
  gboolean interrupted;

  guint64 checking; /* the cells and rules that a checked build has gone over to verify steps */
};

/* Counts one more supposition. FALSE once a limit of the call, or that on effort, has run out. */
gboolean hn_planner_may_try(HnPlanner *planner);

/* In rows and columns, from the focus. */
guint hn_planner_distance(const HnPlanner *planner, guint cell);

guint hn_planner_difficulty(const HnPlanner *planner, const HnStep *step);

/* The values of a cell that are worth trying to rule out. */
HnDomain hn_planner_doubtful(const HnPlanner *planner, guint cell);

/* Each of these returns a new step without applying it, or NULL. All but the first two need the
 * trail to be at a fixpoint, and leave it there. */

HnStep *hn_find_direct(HnPlanner *planner);
HnStep *hn_find_direct_to(HnPlanner *planner, Goal goal);
HnStep *hn_find_supposition(HnPlanner *planner);
HnStep *hn_find_nested(HnPlanner *planner, Goal goal);

/* Counts that are plainer than `rival`, which is a supposition or NULL: any, one that concludes
 * only the goal or part of it, and one that rules out a doubtful value of a settled planner. */
HnStep *hn_find_count(HnPlanner *planner, const HnStep *rival);
HnStep *hn_find_count_to(HnPlanner *planner, Goal goal, const HnStep *rival);
HnStep *hn_find_count_of_doubt(HnPlanner *planner);

/* Queues the suppositions that are like one that is queued and not yet applied. */
void hn_queue_alike(HnPlanner *planner, HnStep *first);

/* With NULL and no interruption, a solution avoids the goal, or every value is in a solution. */
HnStep *hn_find_by_learning(HnPlanner *planner, Goal goal);
