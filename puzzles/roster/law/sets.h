/* The bundled sets of rules on working time. A set becomes ordinary rules of the roster, which are
 * known by their IDs and can be changed like any others. docs/working-time.md has their sources. */
#pragma once

#include "puzzles/roster/document/roster.h"

typedef struct RosterClause RosterClause;

typedef struct {
  const char *id;                         /* on the command line, and the start of its rules' IDs */
  const char *name, *covers, *leaves_out; /* marked with N_() */
  const RosterClause *clauses;
} RosterLaw;

const RosterLaw *roster_laws(void);               /* it ends with a NULL `id` */
const RosterLaw *roster_law_find(const char *id); /* or NULL */

/* What it covers, what it leaves out for this roster, and that it is not legal advice. */
char *roster_law_text(const RosterLaw *law, const Roster *roster);

/* Adds its rules for the roster's present shifts and period, in place of any that it added before.
 * It fails unless roster_has_dates(). */
gboolean roster_add_law(Roster *roster, const RosterLaw *law, GError **error);

/* Has the roster any of its rules? */
gboolean roster_has_law(const Roster *roster, const RosterLaw *law);

/* Sentences that quote the rules which adding it now would add or change; or NULL. */
char *roster_law_lacking(const Roster *roster, const RosterLaw *law);
