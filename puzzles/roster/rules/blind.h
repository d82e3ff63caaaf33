/* Rules on several days by the hour that ask only when someone is at work, and not what they do.
 * The optimiser follows such a *blind* automaton from one shift to the next, without looking
 * inside them. A break counts as being at work, and a quarter hour that is closed as time off. */
#pragma once

#include "puzzles/roster/rules/builder.h"
#include "puzzles/roster/rules/judge.h"

#define BLIND_OFF ROSTER_OFF_ONLY
#define BLIND_AT_WORK ((HnDomain)2)
#define BLIND_REFUSED (-1)

typedef struct {
  gint column; /* for a reader that counts them, in its own way */
  gint memory;
} BlindState;

/* Moves the state on by one quarter hour, and returns the faults or BLIND_REFUSED. `plan` is all
 * else that it may read. The line may end in any state. */
typedef gint (*BlindStep)(const gint *plan, BlindState *state, gboolean at_work);

typedef struct {
  BlindStep step;
  const GArray *plan; /* gint */
  BlindState start;
} BlindReader;

/* Adds a part that reads these columns of the builder's line. Equal readers share an automaton. */
void blind_add_part(RosterBuilder *builder, RosterPart part, gint first, gint last,
                    const BlindReader *reader);

/* The fewest faults that the cells still allow in such a part; 1 for a must that is broken. */
gint blind_least_faults(const RosterJudge *judge);

/* BLIND_OFF, BLIND_AT_WORK or both. Time that nobody knows about is time off. `domains` may be
 * NULL for a column of the history. */
HnDomain blind_domain(const Roster *roster, const RosterLine *line, const HnDomain *domains,
                      gint column);

/* Shows the cells between two columns in which the person is known to be at work. */
void blind_show_work(const RosterJudge *judge, RosterItem *item, gint first, gint last);
