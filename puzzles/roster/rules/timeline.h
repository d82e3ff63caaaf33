/* Where duties lie in time, for the rules that go by the clock. A shift ends by the end of the day
 * after its date, and one with no times is taken to fill its date. */
#pragma once

#include "puzzles/roster/rules/builder.h"

#define ROSTER_DAYS_AROUND 3 /* whose shifts can meet a day's times: its eve, itself, the next */

/* Minutes, up to but not including `to`. On the timeline they are real minutes after the midnight
 * that begins the period, so a day has an hour more or less when the clocks change. */
typedef struct {
  gint from, to;
} RosterInterval;

static inline gint roster_overlap(RosterInterval a, RosterInterval b) {
  return MAX(MIN(a.to, b.to) - MAX(a.from, b.from), 0);
}

/* The next five go by the clock on the wall, in minutes after the midnight before a duty. */

/* The times of a `when` or else its whole day, for a duty that is dated `days` after that day. */
RosterInterval roster_times_of(const RosterWhen *when, gint days);

/* The parts of a shift, or the whole of it. Returns how many there are. */
guint roster_clock_parts(const RosterShift *shift, RosterInterval parts[ROSTER_MAX_PARTS]);

/* Those of these shifts that are on at some time between those. */
HnDomain roster_shifts_during(const Roster *roster, HnDomain shifts, RosterInterval times);

/* How long it is from a moment until one of these shifts next starts or ends, or else G_MAXINT. */
gint roster_minutes_to_change(const Roster *roster, HnDomain shifts, gint moment);

/* The duties that last over so many minutes on a day when the clocks do not change. Breaks are part
 * of a duty, the gaps of a split shift are not, and time on call goes by the hours that count. */
HnDomain roster_values_over(const Roster *roster, guint row, guint minutes);

/* The rest are on the timeline. */

/* How long a duty lasts in a column. With ROSTER_ANY_SHIFT it is measured as above; otherwise this
 * is the whole time of its shifts that are among those. */
guint roster_minutes_on_duty(const Roster *roster, guint row, gint column, HnValue value,
                             HnDomain shifts);

gint roster_midnight(const Roster *roster, gint column); /* that begins it */

/* An unbroken stretch of a duty, which is its share of a turn that has `worked` in `whole`. */
typedef struct {
  RosterInterval time;
  RosterTurn turn;
  guint16 worked, whole;
} RosterSpell;

typedef struct {
  guint count;
  RosterSpell all[ROSTER_MAX_STRETCHES]; /* by their starts */
} RosterSpells;

#define EACH_SPELL(spells, spell)                                                                  \
  for (const RosterSpell *spell = (spells)->all; (spell) < (spells)->all + (spells)->count;        \
       (spell)++)

RosterSpells roster_spells(const Roster *roster, guint row, gint column, HnValue value);

/* The same for every value. It lasts while the builder's rule is built. */
const RosterSpells *roster_spells_of_column(const RosterBuilder *builder, gint column);

/* The minutes worked inside a window, in this post if it is one. Time that is unpaid or on call is
 * spread evenly over its shift. */
gint roster_minutes_within(const RosterSpells *spells, guint post, RosterInterval window);

/* The edges of duties at which a window of hours can be at its worst. */
typedef enum {
  ROSTER_BEGINS_AT_START = 1 << 0,
  ROSTER_BEGINS_AT_END = 1 << 1,
  ROSTER_ENDS_AT_START = 1 << 2,
  ROSTER_ENDS_AT_END = 1 << 3,
} RosterEdges;

/* RosterInterval, rising: the first and the last window of the rule's span over the builder's line,
 * and those between that meet such an edge once they are moved `lead` minutes later. */
GArray *roster_windows(const RosterBuilder *builder, RosterEdges edges, gint lead);

/* The part that is about a window, and the other way round. */
RosterPart roster_part_within(const Roster *roster, RosterInterval window);
RosterInterval roster_window_of(const Roster *roster, const RosterPart *part);

/* "from 20:00 on Mon 5 Apr to 20:00 on Mon 12 Apr" */
char *roster_window_text(const Roster *roster, const RosterPart *part);

/* RosterRuleKind.particulars for a kind whose span may be in hours. */
char *roster_window_particulars(const Board *board, guint part);

/* The extent of a rule, allowing for all the windows that a span in hours has. */
RosterExtent roster_extent_of_windows(const RosterExtent *extent);

/* Keys of RosterBuilder.amounts, which are added to a column or a moment. */
#define ROSTER_KEY_OF_SPELLS (1 << 24)
#define ROSTER_KEY_OF_AUTOMATA (1 << 26)

/* The slots of a span that may be in hours, and of a `when` that may have times. */
// clang-format off
#define CLOCK_SPAN {"span", ROSTER_SLOT_SPAN, offsetof(RosterRule, span), .by_clock = TRUE}
#define CLOCK_WHEN {"when", ROSTER_SLOT_WHEN, offsetof(RosterRule, when), .by_clock = TRUE}
// clang-format on
