/* What a duty pays: the person's rate, and the highest premium that holds at each moment. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* Pay is counted in sixtieths of a hundredth, so that a rate times minutes is exact. */
#define ROSTER_PAY_SCALE 60

typedef struct RosterWage RosterWage;

/* One person's terms. The roster must outlive them. */
RosterWage *roster_wage_new(const Roster *roster, guint row);
void roster_wage_free(RosterWage *wage);

/* For a value in a column, which may lie in the history. Time that is unpaid or on call is spread
 * evenly over its shift, and a shift with no times gets only the premiums of its date. */
gint64 roster_wage_for(const RosterWage *wage, gint column, HnValue value);

static inline gint64 roster_pay_in_hundredths(gint64 pay) {
  return (pay + ROSTER_PAY_SCALE / 2) / ROSTER_PAY_SCALE;
}

gboolean roster_anyone_is_paid(const Roster *roster);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterWage, roster_wage_free)
