/* Why a cell of a filled roster has its duty, while every other cell stays as it is. */
#pragma once

#include "puzzles/roster/solve/offer.h"

#include <hence/explain.h>

/* A must that rules out some of the other values. */
typedef struct {
  HnStep *step; /* over that one part; it may rest on the steps before it */
  char *title;  /* "Not Early or Late" */
  char *text;
  gboolean is_told; /* the answer's own text says all of that */
} RosterReason;

/* Something else that the cell could have. */
typedef struct {
  RosterOffer *offer;
  char *text; /* the points that it would add, who else would move, and how many cells */
} RosterAlternative;

typedef struct {
  char *text;
  gboolean forced;         /* the reasons rule out all that was asked about */
  GPtrArray *reasons;      /* RosterReason, the main one first */
  GPtrArray *alternatives; /* RosterAlternative, best first; none if it is forced */
} RosterDrafted;

/* Why has the cell not `denied`, or with HN_NO_VALUE, anything else? NULL if a cell is empty. It
 * does not search, and `limits`, which may be NULL, only cuts the look at swaps short. On several
 * days by the hour, see drafted-day.h. */
RosterDrafted *roster_why_as_drafted(const Board *board, const Mark *marks, guint cell,
                                     HnValue denied, const HnLimits *limits);
void roster_drafted_free(RosterDrafted *drafted);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterDrafted, roster_drafted_free)
