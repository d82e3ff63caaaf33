/* What each person has worked in a period, set against their contract and their fair share. */
#pragma once

#include "puzzles/roster/document/roster.h"

/* The work that people like to see shared out. */
typedef enum {
  ROSTER_BURDEN_NIGHTS,   /* shifts */
  ROSTER_BURDEN_WEEKENDS, /* days worked at the weekend */
  ROSTER_BURDEN_CALLS,    /* shifts */
  ROSTER_BURDEN_HOLIDAYS, /* public holidays worked */
  ROSTER_N_BURDENS,
} RosterBurden;

typedef struct {
  guint count;
  guint pool;      /* those with the same number share among themselves; 0 if they have no share */
  double fraction; /* of the pool's work that is theirs */
  double period_share; /* that fraction of this period's counts */

  /* What a rule on fair shares goes by. */
  const RosterRule *rule; /* the roster's, or NULL if it has none for this work */
  gboolean weighted;      /* by that rule, some days count more than once */
  gint64 earlier, in_all; /* what was carried in; and that with this period's work, by weight */
  double earlier_share, share; /* their fair part of the pool's, for each of those two */
} RosterShare;

/* Times are in minutes. */
typedef struct {
  gint64 worked;
  gint64 credited, excused; /* as in RosterHours */
  gint64 made_up;           /* see roster_absence_makes_up() */
  gint64 due;               /* the contract for the days employed, before those two */
  gint64 balance;           /* at the end of the period, with what was carried into it */
  gint64 leave_taken;       /* of the year's allowance, by the end of the period */
  gint64 pay;               /* in hundredths */
  guint days_worked, days_on_leave, days_absent;
  RosterShare burdens[ROSTER_N_BURDENS];
} RosterAccount;

/* A new array with one for each row, from the cells that are set. Free it with g_free(). Shares
 * follow the roster's rules on fairness where it has any, and otherwise are among everyone. */
RosterAccount *roster_accounts(const Board *board, const HnDomain *domains);

/* The minutes that someone who has `worked` so many is short of their contract, and is excused for
 * having been absent. */
gint64 roster_absence_makes_up(const Roster *roster, guint row, gint64 worked);

/* Adds a later period. Nothing counts as earlier in the sum. The balance and the leave taken run
 * on, so they become the later one's. */
void roster_account_add(RosterAccount *sum, const RosterAccount *later);

/* The shifts that count as nights, or as calls; for the other burdens, all. */
HnDomain roster_burden_shifts(const Roster *roster, RosterBurden burden);

/* Could anyone have any in this period? */
gboolean roster_has_burden(const Roster *roster, RosterBurden burden);

const char *roster_burden_title(RosterBurden burden); /* translated */
