/* Trying a few changes on a filled roster, at the price of only the parts that they touch.
 *
 * A roster in use may break a must already. So a change is held only to leaving no must further
 * from being met than it is. */
#pragma once

#include "puzzles/board/board.h"

typedef struct {
  guint cell;
  HnValue value;
} RosterSetting;

typedef struct RosterTrial RosterTrial;

/* Copies `values`, which has one for every cell. The model must outlive the trial. */
RosterTrial *roster_trial_new(const HnModel *model, const HnValue *values);
void roster_trial_free(RosterTrial *trial);

/* Of the roster as it stands. */
const HnValue *roster_trial_values(const RosterTrial *trial);
gint64 roster_trial_cost(const RosterTrial *trial);
gboolean roster_trial_breaks(const RosterTrial *trial, guint part);

/* Settings are RosterSetting, each for a different cell. This
 * says whether they make no must worse, and if so sets `cost` to the roster's cost with them. */
gboolean roster_trial_allows(RosterTrial *trial, const GArray *settings, gint64 *cost);

/* The cost with them, whatever they break. Appends the parts (guint) of the musts that they make
 * worse to `musts`, and of the wishes whose cost they change to `wishes`. Either may be NULL. */
gint64 roster_trial_judge(RosterTrial *trial, const GArray *settings, GArray *musts,
                          GArray *wishes);

/* Makes them part of the roster as it stands. */
void roster_trial_take(RosterTrial *trial, const GArray *settings);

/* A new array of the settings that lead from one grid to another. */
GArray *roster_settings_between(const Board *board, const HnValue *before, const HnValue *after);

/* A new grid. */
HnValue *roster_values_after(const Board *board, const HnValue *before, const GArray *settings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterTrial, roster_trial_free)
