#include "ui/why/why-page.h"

static gpointer copy_step(gconstpointer step, gpointer data) { return hn_step_ref((HnStep *)step); }

static const HnStep *walked_step(const WhyPage *page) {
  return page->chain.cases != NULL ? &page->chain : page->about.step;
}

WhyPage *why_page_new(const Explanation *from, const Document *document) {
  gsize n_cells = document_n_cells(document);
  WhyPage *page = g_new0(WhyPage, 1);
  page->about = (Explanation){
      .heading = g_strdup(from->heading),
      .text = g_strdup(from->text),
      .step = from->step != NULL ? hn_step_ref(from->step) : NULL,
      .steps =
          from->steps != NULL ? g_ptr_array_copy(from->steps, copy_step, NULL) : g_ptr_array_new(),
      .cell = from->cell,
      .overlay = from->overlay != NULL ? overlay_copy(from->overlay) : NULL,
      .flags = g_memdup2(from->flags, n_cells),
      .solution = g_memdup2(from->solution, n_cells),
      .other = g_memdup2(from->other, n_cells),
      .more = from->more != NULL ? g_object_ref_sink(from->more) : NULL,
      .alike = from->alike != NULL ? g_ptr_array_ref(from->alike) : g_ptr_array_new(),
  };
  g_ptr_array_set_free_func(page->about.steps, (GDestroyNotify)hn_step_unref);
  if (from->supposing != NULL && page->about.steps->len > 1) {
    page->chain_case = (HnCase){g_array_new(FALSE, FALSE, sizeof(HnFact)), page->about.steps};
    g_array_append_vals(page->chain_case.suppose, from->supposing, 1);
    page->chain.cases = g_ptr_array_new();
    g_ptr_array_add(page->chain.cases, &page->chain_case);
  }
  page->move = WHOLE_STEP;
  page->n_moves = walked_step(page) != NULL ? (int)overlay_n_moves(walked_step(page)) : 0;
  return page;
}

void why_page_free(gpointer data) {
  WhyPage *page = data;
  Explanation *about = &page->about;
  g_free((char *)about->heading);
  g_free((char *)about->text);
  g_clear_pointer(&about->step, hn_step_unref);
  g_ptr_array_unref(about->steps);
  g_ptr_array_unref(about->alike);
  if (about->overlay != NULL)
    overlay_free((Overlay *)about->overlay);
  g_free((guint8 *)about->flags);
  g_free((HnValue *)about->solution);
  g_free((HnValue *)about->other);
  g_clear_object(&about->more);
  g_clear_pointer(&page->chain.cases, g_ptr_array_unref);
  g_clear_pointer(&page->chain_case.suppose, g_array_unref);
  g_free(page);
}

Overlay *why_page_overlay(const WhyPage *page, const Board *board, OverlayMove *move) {
  const Explanation *about = &page->about;
  if (page->move != WHOLE_STEP)
    return overlay_for_move(board, walked_step(page), (guint)page->move, move);
  *move = (OverlayMove){.step = about->step};
  /* A chain as a whole is its last move, which has all the pencil and the clash. */
  if (page->chain.cases != NULL)
    return overlay_for_move(board, &page->chain, (guint)page->n_moves - 1, NULL);
  if (about->step == NULL)
    return about->overlay != NULL ? overlay_copy(about->overlay) : NULL;
  Overlay *overlay = overlay_for_step(board, about->step);
  for (guint i = 0; i < about->alike->len; i++) {
    const GArray *facts = ((const HnStep *)about->alike->pdata[i])->hence;
    g_array_append_val(overlay->asked, g_array_index(facts, HnFact, 0).cell);
  }
  overlay->focus = about->cell;
  return overlay;
}

/* Does one of these facts rule out some of what `fact` rules out? */
static gboolean facts_lead_to(const GArray *facts, const HnFact *fact, const Board *board) {
  HnDomain ruled_out = hn_domain_full(board->document->n_values) & ~fact->values;
  for (guint i = 0; i < facts->len; i++) {
    const HnFact *each = &g_array_index(facts, HnFact, i);
    if (each->cell == fact->cell && (ruled_out & ~each->values) != 0)
      return TRUE;
  }
  return FALSE;
}

int why_page_move_behind(const WhyPage *page, const Board *board, const HnFact *fact) {
  OverlayMove move;
  g_autoptr(Overlay) now = why_page_overlay(page, board, &move);
  if (now == NULL ||
      !(facts_lead_to(now->pencil, fact, board) || facts_lead_to(now->supposed, fact, board)))
    return WHOLE_STEP;
  for (int index = (page->move == WHOLE_STEP ? page->n_moves - 1 : page->move) - 1; index >= 0;
       index--) {
    overlay_free(overlay_for_move(board, walked_step(page), (guint)index, &move));
    if (facts_lead_to(move.step != NULL ? move.step->hence : move.within->suppose, fact, board))
      return index;
  }
  return WHOLE_STEP;
}

HnStep *why_page_step_behind(const WhyPage *page, const Board *board, const HnFact *fact) {
  GPtrArray *steps = page->about.steps;
  guint end = steps->len;
  g_ptr_array_find(steps, page->about.step, &end);
  for (guint i = MIN(end, steps->len); i-- > 0;)
    if (facts_lead_to(((HnStep *)steps->pdata[i])->hence, fact, board))
      return steps->pdata[i];
  return NULL;
}
