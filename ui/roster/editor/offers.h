/* Changes that are offered in the why panel: a swap, a repair, or another duty for a cell. */
#pragma once

#include "puzzles/roster/document/record.h"
#include "puzzles/roster/solve/offer.h"
#include "ui/roster/editor/answers.h"

typedef struct {
  const RosterOffer *offer;
  RosterCause cause;
  const Roster *proposed; /* NULL for the open roster with the offer's changes */
  const char *title, *subtitle, *verb;
  const GPtrArray *warnings; /* sentences that come before all else; may be NULL */
  gboolean lists_changes;    /* as its titles do not tell them */
} OfferView;

/* A box for the `more` of an answer. Any preview ends when it goes. */
GtkWidget *offers_box_new(HenceRosterEditor *editor);

/* A list's row that, while it is open, says what the offer does and shows it on the grid. */
GtkWidget *offer_row_new(HenceRosterEditor *editor, const OfferView *view);

/* What such a row does: a button that takes the offer, showing it, and taking it as one move. */
GtkWidget *offer_take_button_new(HenceRosterEditor *editor, const OfferView *view);
void offer_preview(HenceRosterEditor *editor, const OfferView *view);
void offer_take(HenceRosterEditor *editor, const OfferView *view);

/* The sentences, one under the other. */
GtkWidget *sentences_new(const GPtrArray *sentences);
