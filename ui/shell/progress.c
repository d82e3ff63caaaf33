#include "ui/shell/progress.h"

#include <hence/filter.h>

gboolean board_is_completed(const Board *board, const Mark *marks) {
  guint n_cells = document_n_cells(board->document);
  g_autofree HnDomain *domains = board_known(board, marks);
  g_autofree HnValue *values = g_new(HnValue, n_cells + 1);
  gboolean settled = TRUE;
  for (guint cell = 0; cell < n_cells; cell++) {
    if (hn_domain_has(domains[cell], 0))
      domains[cell] = hn_domain_of(0);
    settled &= hn_domain_is_single(domains[cell]);
  }
  if (!settled) {
    g_autoptr(HnFilter) filter = hn_filter_new(board->model);
    if (hn_filter_all(filter, domains, HN_NO_INDEX) != HN_NO_INDEX)
      return FALSE;
  }
  for (guint cell = 0; cell < n_cells; cell++) {
    if (!hn_domain_is_single(domains[cell]))
      return FALSE;
    values[cell] = hn_domain_first(domains[cell]);
  }
  return hn_model_holds(board->model, values);
}

