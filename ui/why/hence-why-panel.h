/* The panel that says why in words, and keeps the grid's overlay in step with what it says.
 *
 * Signals:
 *   fact-asked (guint cell, guint64 values)  a link was followed to a fact that none of the steps
 *                                            at hand concludes
 *   step-shown (HnStep *step)                NULL when there is none */
#pragma once

#include "ui/grid/hence-grid.h"

#include <adwaita.h>

#define HENCE_TYPE_WHY_PANEL (hence_why_panel_get_type())
G_DECLARE_FINAL_TYPE(HenceWhyPanel, hence_why_panel, HENCE, WHY_PANEL, AdwBin)

/* Any pointer may be NULL. The panel keeps its own copies. */
typedef struct {
  const char *heading; /* by default the conclusion about `cell`, or the technique */
  const char *text;    /* comes before the step's own sentence */
  HnStep *step;
  GPtrArray *steps;        /* HnStep: those that lead to `step`, where its links are looked for */
  const HnFact *supposing; /* if given, `steps` are shown move by move as following from it */
  guint cell;              /* what was asked about, or HN_NO_INDEX */
  const Overlay *overlay;  /* shown if there is no step */
  const guint8 *flags;
  const HnValue *solution, *other; /* the user can look at these on the grid */
  GtkWidget *more;
  GPtrArray *alike; /* HnStep: the rest of a run that begins with `step` */
} Explanation;

void hence_why_panel_set_grid(HenceWhyPanel *self, HenceGrid *grid);

/* Replaces all that the panel offers while it has no answer. */
void hence_why_panel_invite(HenceWhyPanel *self, const char *text);

/* Starts afresh; or goes on from what is shown, leaving a way back to it. */
void hence_why_panel_show(HenceWhyPanel *self, const Explanation *explanation);
void hence_why_panel_follow(HenceWhyPanel *self, const Explanation *explanation);

void hence_why_panel_clear(HenceWhyPanel *self);
gboolean hence_why_panel_is_clear(HenceWhyPanel *self);

void hence_why_panel_go_back(HenceWhyPanel *self);

/* To the next or the last move of a supposition. */
void hence_why_panel_walk(HenceWhyPanel *self, int moves);
