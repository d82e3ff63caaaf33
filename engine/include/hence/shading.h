/* Counting shaded cells. The musts of each row must put at least so much on some cells, and those
 * of each column can put at most so much there, or the other way round. Both count the same cells,
 * so a value that would raise the one total above the other is ruled out. A shortage
 * (hence/counting.h) is such a count with nothing to spare. */
#pragma once

#include <hence/counting.h>
#include <hence/explain.h>

HN_BEGIN_DECLS

#define HN_MOST_SHADING_WEIGHT 10000

/* The least that a row or a column must put on the shading, or the most that it can. */
typedef struct {
  gboolean is_row;
  guint index;
  gint64 bound;
} HnShare;

typedef struct {
  GArray *facts;       /* HnWeightedFact: what is counted. Cells rise, and weights are positive. */
  gboolean rows_need;  /* the rows' shares are leasts and the columns' mosts, or else the reverse */
  GArray *shares;      /* HnShare, for each line with a shaded cell; the rows come first */
  gint64 needed, most; /* the sums of the leasts and of the mosts */
  gboolean is_band;    /* the planner found it among the open cells of lines along an edge */

  /* One value that is ruled out, and what it would add to the least of one line through its cell
   * and take from the most of the other. In a contradiction its cell is HN_NO_INDEX. */
  HnFact example;
  gint64 rise, fall;
} HnShading;

/* The shading of an HN_STEP_JOINT that counts, which lasts as long as the step; otherwise NULL. */
const HnShading *hn_step_shading(const HnStep *step);

/* Gives a shading to a new HN_STEP_JOINT, working out the shares from the step's rules and facts.
 * FALSE, and nothing is changed, unless that arithmetic alone gives what the step concludes. */
gboolean hn_step_shade(HnStep *step, const HnModel *model, const HnWeightedFact *facts,
                       guint n_facts);

/* A new step that counts, the plainest that is found; or NULL. Single rules should have no more to
 * say about `domains`. `limits` may be NULL. */
HnStep *hn_explain_by_counting(HnModel *model, const HnDomain *domains, const HnLimits *limits);

/* How much there is to check in a count, in steps over one rule. */
guint hn_shading_effort(const HnShading *shading);

HN_END_DECLS
