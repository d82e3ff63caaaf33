/* One page of the why panel: an Explanation that owns its parts, and how far the user has walked.
 */
#pragma once

#include "ui/why/hence-why-panel.h"

#define WHOLE_STEP (-1)

typedef struct {
  Explanation about;
  HnStep chain; /* `steps` as the one case of a supposition, if there is one */
  HnCase chain_case;
  int move, n_moves;
} WhyPage;

WhyPage *why_page_new(const Explanation *from, const Document *document);
void why_page_free(gpointer data);

/* The page's overlay now, or NULL; `move` is set to its move, or to the whole step at depth 0. */
Overlay *why_page_overlay(const WhyPage *page, const Board *board, OverlayMove *move);

/* The earlier move under the same suppositions that led to a fact, or WHOLE_STEP. */
int why_page_move_behind(const WhyPage *page, const Board *board, const HnFact *fact);

/* The earlier of the page's steps that concludes a fact, or NULL. */
HnStep *why_page_step_behind(const WhyPage *page, const Board *board, const HnFact *fact);
