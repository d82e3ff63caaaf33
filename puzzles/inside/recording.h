/* A real run of the learning core, kept so that it can be stepped through in both directions. */
#pragma once

#include "puzzles/board/board.h"

#include <hence/trace.h>

#define RECORDING_MOST_CONFLICTS 200

/* A literal on the trail, with why it is there. A conflict is an entry too, of the literal false.
 */
typedef struct {
  HnLiteral literal;
  HnFact fact; /* its cell is HN_NO_INDEX for a helper variable */
  guint level;
  gboolean decided, own;       /* the second if it was the student who decided it */
  guint below;                 /* the entry under it on the trail, or HN_NO_INDEX */
  guint first_cause, n_causes; /* in Recording.links */
  guint rule, clause; /* what implied it: either may be HN_NO_INDEX; clauses count from 1 */
} Entry;

typedef enum {
  MOMENT_START,
  MOMENT_DECISION,
  MOMENT_PROPAGATION,
  MOMENT_CONFLICT,
  MOMENT_GRAPH,
  MOMENT_RESOLUTION,
  MOMENT_CUT,
  MOMENT_LEARNED,
  MOMENT_BACKJUMP,
  MOMENT_RESTART,
  MOMENT_CHOICE, /* the last moment of a search that waits for a decision */
  MOMENT_END,
  N_MOMENT_TYPES,
} MomentType;

/* One step for a student. A propagation gathers all that one rule or clause deduces at a time. */
typedef struct {
  MomentType type;
  guint level;
  guint top;         /* the trail's last entry after it, or HN_NO_INDEX */
  guint first, end;  /* the entries that it is about; from conflict to backjump, the conflict */
  guint n_conflicts; /* so far, which is also the number of the clause being learned */
  guint n_decisions; /* so far */
  guint n_resolved;  /* from graph to learned clause: the resolutions that have been made */
  guint first_link, n_links; /* from graph to backjump: what the learned clause denies, UIP first */
} Moment;

/* Counted, and immutable once made. */
typedef struct {
  Board *board;
  HnDomain *start; /* what was known before the first moment */
  GArray *entries; /* Entry */
  GArray *links;   /* guint: numbers of entries */
  GArray *moments; /* Moment */
  HnStatus status;
} Recording;

/* One decision of a search: that a cell has one value, or has not. It is left to the engine if it
 * has no cell, or is settled by the time that its turn comes. */
typedef struct {
  HnFact fact;
  gboolean own;
} Guess;

#define ENGINE_GUESS ((Guess){{HN_NO_INDEX}})

/* Searches from `domains`, until an answer or until there is more than anyone would step through.
 * The first decisions are `guesses`, which may be NULL. With `waits`, it stops where it needs
 * another while a cell is open. */
Recording *recording_new(Board *board, const HnDomain *domains, const HnOptions *options,
                         const GArray *guesses, gboolean waits);
Recording *recording_ref(Recording *recording);
void recording_unref(Recording *recording);

static inline const Entry *recording_entry(const Recording *recording, guint entry) {
  return &g_array_index(recording->entries, Entry, entry);
}

static inline guint recording_link(const Recording *recording, guint link) {
  return g_array_index(recording->links, guint, link);
}

static inline const Moment *recording_moment(const Recording *recording, guint moment) {
  return &g_array_index(recording->moments, Moment, moment);
}

static inline gboolean moment_is_analysis(const Moment *moment) {
  return moment->type >= MOMENT_GRAPH && moment->type <= MOMENT_LEARNED;
}

/* The nearest moment of a type after `from`, or before it if `direction` is -1; or HN_NO_INDEX. A
 * choice counts as a decision. */
guint recording_find(const Recording *recording, guint from, gint direction, MomentType type);

/* Have the rules no more to say after this moment, so that a decision comes next? */
gboolean recording_awaits_decision(const Recording *recording, guint moment);

/* The grid after a moment, as new domains. */
HnDomain *recording_domains(const Recording *recording, const Moment *moment);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Recording, recording_unref)
