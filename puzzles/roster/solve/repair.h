/* Mending a filled roster after someone falls sick, with as few changes as will do. */
#pragma once

#include "puzzles/roster/solve/offer.h"

#define ROSTER_USUAL_MAX_CHANGES 10

typedef struct {
  guint row, first, last; /* the columns are inclusive */
} RosterAbsence;

typedef struct {
  const RosterAbsence *absences;
  guint n_absences;
  guint from;         /* the columns before this one stay as they are */
  guint max_changes;  /* the shifts that the absent give up count too; see RosterRepair.n_changes */
  gboolean best_only; /* skip the repairs that restore less cover than can be */
} RosterRepairRequest;

/* The musts that are set aside. */
typedef struct {
  GPtrArray *names; /* the board's */
  GPtrArray *texts; /* why each is waived and what it asked; by the hour, gaps share one */
} RosterWaivers;

typedef struct {
  char *text;      /* such as "3 changes keep all the cover." */
  char *points;    /* such as "The points go from 64 to 84." */
  guint n_changes; /* cells; but of several days by the hour, people's days */
  guint missing;   /* places in the cover that stay lost; by the hour, each is a quarter */
  gboolean proved; /* no fewer changes reach this cover */
  gboolean valid;  /* unless cover that is a must stays short, though more changes could mend it */
  RosterOffer *offer;
  RosterWaivers waived;
  HnValue *values;
  Roster *repaired; /* for work_edit(): it has the absences and the waivers */
} RosterRepair;

typedef struct {
  HnStatus status;      /* OPTIMAL: all are proved, and the first restores as much as can be */
  char *text;           /* what the absence costs in cover, or why there is no repair */
  gint64 cost;          /* before the absence */
  guint lost;           /* places in the cover that it empties, or that were empty on its days */
  GPtrArray *repairs;   /* RosterRepair, from the most cover to the fewest changes */
  RosterWaivers waived; /* those that every repair has, cover aside */
  HnStats stats;
} RosterRepairs;

/* Searches, so call it from a job. Pinned cells stay, but for those of the absence. It fails if a
 * cell of `marks` is empty or the roster is a rotating one. */
RosterRepairs *roster_repair(Board *board, const Mark *marks, const RosterRepairRequest *request,
                             const HnOptions *options, GError **error);
void roster_repairs_free(RosterRepairs *repairs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterRepairs, roster_repairs_free)
