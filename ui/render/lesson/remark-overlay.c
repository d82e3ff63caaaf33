#include "ui/render/lesson/remark-overlay.h"

static void replace_facts(GArray *facts, const GArray *with) {
  g_array_append_vals(g_array_set_size(facts, 0), with->data, with->len);
}

Overlay *overlay_for_remark(const Board *board, const Remark *remark) {
  Overlay *overlay =
      remark->step ? overlay_for_hint(board, remark->step, hn_step_shading(remark->step) != NULL)
                   : overlay_new();
  for (guint i = 0; i < remark->rules->len; i++)
    overlay_light_rule(overlay, board, g_array_index(remark->rules, guint, i));
  /* The many facts behind a count or a supposition would bury the picture in rings. */
  if (!remark->step || (remark->step->cases->len == 0 && !hn_step_shading(remark->step)))
    replace_facts(overlay->because, remark->because);
  replace_facts(overlay->hence, remark->hence);
  replace_facts(overlay->supposed, remark->supposed);
  replace_facts(overlay->pencil, remark->pencil);
  overlay->clash = remark->clash;
  overlay->undimmed = remark->undimmed;
  return overlay;
}
