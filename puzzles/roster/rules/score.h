/* Judging a roster, filled or not: broken rules, the cost item by item, and totals.
 *
 * An empty cell could still become anything. So a must is broken only if no filling would meet
 * it, and a wish costs the least that it still can. Totals count the cells that are set.
 */
#pragma once

#include "puzzles/roster/document/roster.h"

/* One place where a must is broken or a wish is missed. */
typedef struct {
  guint rule;    /* in roster->rules, or for a must perhaps past them: use roster_part_rule() */
  guint part;    /* in the board's model */
  guint row;     /* whom it is about, or HN_NO_INDEX, as for cover */
  gint64 cost;   /* 0 for a must */
  gint64 found;  /* what there is, in the rule's own terms: days, minutes, people */
  GArray *cells; /* guint: those to show */

  /* For its sentence. */
  gboolean too_many, certain; /* unless it is certain, `found` is the best that is still possible */
  gboolean varies;            /* it is of several quarter hours, and has the numbers of the worst */
  gint first, last;           /* columns, counted on through the weeks of a rotating roster */
  HnValue before, after;      /* the values in those two */
  double share;               /* a fair share, in the same terms as `found` */
} RosterItem;

typedef struct {
  guint shifts[HN_MAX_VALUES]; /* by shift, and days off; by the hour, in quarters */
  guint worked, turns;         /* days, and the shifts in them */
  guint weekends, weekend_shifts, holiday_shifts;
  gint64 minutes;
  gint64 contract; /* minutes due over the period, less leave; 0 with no contract */
  gint64 credited; /* minutes of leave that have been taken off that */
  gint64 balance;  /* minutes over the contract at the end, with those carried in */
  gint64 leave;    /* minutes taken of the allowance for the year in which the period starts */
  gint64 pay;      /* in hundredths */
  gint64 cost;     /* of the items about this row */
  guint broken;
} RosterTotals;

typedef struct {
  gboolean complete; /* every cell is set */
  gint64 cost;
  GArray *broken;       /* RosterItem, in the order of the rules */
  GArray *costs;        /* likewise */
  gint64 *rule_costs;   /* for each of roster->rules */
  RosterTotals *totals; /* for each row */
} RosterScore;

/* `domains` is what board_known() gives. */
RosterScore *roster_score(const Board *board, const HnDomain *domains);
RosterScore *roster_score_values(const Board *board, const HnValue *values);
void roster_score_free(RosterScore *score);

/* NULL if it is interrupted. */
RosterScore *roster_score_within(const Board *board, const HnDomain *domains,
                                 const HnLimits *limits);

/* The same with no wish judged, and so no cost. */
RosterScore *roster_score_musts(const Board *board, const HnDomain *domains,
                                const HnLimits *limits);

/* Only the totals, with no rule judged. */
RosterScore *roster_tally(const Board *board, const HnDomain *domains);

GArray *roster_items_new(void); /* RosterItem */

/* Where one of the board's rules came from: its index in roster->rules, and the row that it is
 * about. Either may be HN_NO_INDEX, as the first is for a standing rule. */
guint roster_rule_of_part(const Board *board, guint part);
guint roster_row_of_part(const Board *board, guint part);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterScore, roster_score_free)
