/* What the rules on counts and on fair shares add up. */
#pragma once

#include "puzzles/roster/rules/timeline.h"

struct RosterQuantity {
  char *(*text)(gint64 amount); /* "3 shifts", "16 hours" */
  gint64 unit;                  /* a wish pays for each of so many */

  /* What a duty at a position adds, and what someone brings from earlier periods. */
  gint64 (*amount)(const Board *board, guint row, const RosterRule *rule, gint position,
                   HnValue duty);
  gint64 (*carried)(const RosterRule *rule, const RosterPerson *person);
  gboolean dated; /* `amount` depends on the position */

  double (*terms)(const RosterExtent *extent); /* about how many one person's days make */
};

/* Shifts among the rule's own, and minutes worked. */
extern const RosterQuantity roster_shifts_worked, roster_time_worked;

char *roster_shift_count_text(gint64 count);

static inline const RosterQuantity *roster_quantity(const RosterRule *rule) {
  const RosterQuantity *quantity = rule->kind->quantity;
  g_assert(quantity != NULL);
  return quantity;
}

/* What any value adds to the rule's quantity. */
gint64 roster_amount(const Board *board, guint row, const RosterRule *rule, gint position,
                     HnValue value);

/* Adds a cell's amount to a sum, which may be NULL. Returns the most that it can be. */
gint64 roster_add_amount(const RosterBuilder *builder, HnSum *sum, gint64 factor, guint cell,
                         gint position);

/* Adds the part that bounds the line's total between two positions, which may lie beyond its ends.
 * Only the days of the rule's `when` count. A bound may be HN_NO_LEAST or HN_NO_MOST. */
void roster_add_count(RosterBuilder *builder, gint first, gint last, gint64 least, gint64 most);

/* The same for the minutes worked inside a window on the timeline. */
void roster_add_count_within(RosterBuilder *builder, RosterInterval window, gint64 least,
                             gint64 most);

/* RosterRuleKind.size for one such part in each span. */
double roster_size_of_counts(const RosterExtent *extent);

/* RosterRuleKind.judge for totals over windows that slide. One busy spell breaks a must in many
 * windows, of which only the worst is told. */
void roster_judge_worst_window(const RosterJudge *judge);

/* The finding and the reason of a total between bounds. They need only the quantity's
 * `text`. `most` is the rule's own number for that bound, or NULL if it has none. */
char *roster_total_finding(const RosterFinding *finding, const guint *most);
char *roster_total_reason(const RosterDeduction *deduction);
