/* Why there is no solution, once that is known. If neither counting nor the core can tell, it was
 * branch and price that proved it, so that is asked what the proof can do without. */
#include "engine/counting/arguments.h"

#include <hence/optimise.h>

#define SHARE_OF_A_TRY 0.2 /* of the time that is left */

static HnStatus solve(const HnModel *model, const HnConflict *premises, const HnOptions *options) {
  g_autofree HnDomain *domains = NULL;
  g_autoptr(HnModel) part = hn_model_of_premises(model, premises, &domains);
  HnOptions brief = hn_share_of_time(options, SHARE_OF_A_TRY);
  g_autoptr(HnResult) result = hn_optimise(part, domains, NULL, &brief, NULL, NULL);
  return result->values != NULL ? HN_STATUS_SOLVED : result->status;
}

/* Tries to do without halves, then quarters, and so on down to single premises. */
static HnConflict *shrink(const HnModel *model, HnConflict *conflict, const HnOptions *options) {
  gboolean settled = TRUE;
  for (guint count = conflict->rules->len + conflict->facts->len + 1; count > 1;) {
    count = (count + 1) / 2;
    settled = TRUE;
    for (guint first = 0; first < conflict->rules->len + conflict->facts->len;) {
      if (hn_limits_interrupted(&options->limits))
        return conflict;
      HnConflict *rest = hn_conflict_without(conflict, first, count);
      HnStatus status = solve(model, rest, options);
      settled &= status != HN_STATUS_UNKNOWN;
      first += status == HN_STATUS_NONE ? 0 : count;
      hn_conflict_free(status == HN_STATUS_NONE ? conflict : rest);
      conflict = status == HN_STATUS_NONE ? rest : conflict;
    }
  }
  conflict->minimal = settled;
  return conflict;
}

HnRefutation *hn_explain_none(HnModel *model, const HnDomain *domains, const HnOptions *options) {
  HnOptions most = hn_share_of_time(options, 0.75), all = hn_share_of_time(options, 1);
  HnRefutation *refutation = hn_refute(model, domains, &most);
  if (refutation->status == HN_STATUS_UNKNOWN) {
    refutation->status = HN_STATUS_NONE;
    refutation->conflict = shrink(model, hn_list_premises(model, domains), &all);
  }
  return refutation;
}
