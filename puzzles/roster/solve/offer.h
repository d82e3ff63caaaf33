/* A few changes to a filled roster, with all that they would do to it. */
#pragma once

#include "puzzles/roster/solve/trial.h"
#include "puzzles/roster/solve/why.h"
#include "puzzles/roster/views/accounts.h"

/* The roster as it stands. It borrows its board and its marks. */
typedef struct {
  const Board *board;
  const Roster *roster;
  const Mark *marks;
  HnValue *values;
  HnValue *scratch; /* another grid, for anyone to write in */
  RosterTrial *trial;
  RosterTrial *unwaived; /* on the board with its waivers lifted; NULL if there are none */
  RosterAccount *accounts;
  GPtrArray *wages; /* RosterWage, for each row */
  gint64 *earned;   /* by each row, in the units of pay.h */
} RosterBaseline;

/* NULL if a cell is empty. */
RosterBaseline *roster_baseline_new(const Board *board, const Mark *marks);
void roster_baseline_free(RosterBaseline *baseline);

typedef struct {
  guint cell;
  HnValue before, after;
} RosterChange;

/* Someone with a changed cell, and the minutes that they work in the period. */
typedef struct {
  guint row;
  gint64 before, after;
  gint64 pay_before, pay_after; /* in the units of pay.h */
} RosterMover;

typedef struct {
  char *text;         /* what is done; it will do as a note on the change */
  GArray *changes;    /* RosterChange, in the order of their cells */
  GPtrArray *lines;   /* a sentence for each day of each person that changes */
  GArray *movers;     /* RosterMover, in the order of their rows */
  gint64 cost, added; /* the points afterwards, and how many of them are new */
  gint64 pay;         /* what it adds to the wages, in hundredths */
  GPtrArray *effects; /* sentences on hours, fair shares, pay, pins, waivers and wishes */
} RosterOffer;

/* Takes `text`. Whether the settings break a must is the caller's business. */
RosterOffer *roster_offer_new(const RosterBaseline *baseline, const GArray *settings, char *text);
void roster_offer_free(RosterOffer *offer);

/* Makes the changes in a roster's marks. A cell that was pinned is pinned with its new duty. */
void roster_make_changes(Roster *roster, const RosterOffer *offer);

/* New RosterMover, and what those add to the wages. */
GArray *roster_find_movers(const RosterBaseline *baseline, const GArray *settings);
gint64 roster_pay_added(const GArray *movers);

/* New RosterDifference: the wishes that the settings meet or miss, what gets worst first. */
GPtrArray *roster_compare_wishes(const RosterBaseline *baseline, const GArray *settings);
GPtrArray *roster_no_differences(void);

/* "That would add 5 points." */
char *roster_points_added_text(gint64 added);

/* Who would move besides the person in `row`, and how many cells would change. */
char *roster_upheaval_text(const Roster *roster, const GArray *settings, guint row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterBaseline, roster_baseline_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterOffer, roster_offer_free)
