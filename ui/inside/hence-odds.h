/* The heat map of estimated odds on a grid. The widget is its caption, which says that it is an
 * estimate and gives the figures for the cell under the pointer or the cursor. */
#pragma once

#include "ui/grid/hence-grid.h"

#include <adwaita.h>

#define HENCE_TYPE_ODDS (hence_odds_get_type())
G_DECLARE_FINAL_TYPE(HenceOdds, hence_odds, HENCE, ODDS, AdwBin)

/* Called once. The grid must last as long as the caption. */
void hence_odds_set_grid(HenceOdds *self, HenceGrid *grid);

/* Estimates from these domains in the background, or with NULL takes the heat map away. */
void hence_odds_estimate(HenceOdds *self, Board *board, const HnDomain *domains);
