/* Why as drafted on several days by the hour. One quarter hour can seldom change by itself, so it
 * is the person's whole day that may, while all else stays as it is. */
#pragma once

#include "puzzles/roster/solve/drafted.h"

/* Fills in an answer that has only its empty lists. */
void roster_answer_for_day(RosterDrafted *answer, const RosterBaseline *baseline, guint cell,
                           HnValue denied, const HnLimits *limits);
