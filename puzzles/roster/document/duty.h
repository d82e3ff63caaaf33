/* What a cell's value means: a day off, or a duty. A duty is one turn or a few, each a shift and
 * perhaps a post. Only this module knows how values are numbered. Files and the JSON of the command
 * line show that order: the day off, the plain shifts as they are listed, and then the others.
 *
 * A cell has at most 64 values, and a roster may have more duties than that. Each row then has a
 * table of its own, with the duties that are open to that person. So a value means something only
 * with its row, except that the day off and the plain shifts are the same in every row.
 *
 * A shift is known by the value of its plain duty, so a set of shifts, as a rule names them, is an
 * HnDomain too. roster_values_with() turns that into the values that a cell can have. */
#pragma once

#include <hence/base.h>
#include <string.h>

typedef struct Roster Roster;

#define ROSTER_OFF 0
#define ROSTER_OFF_ONLY ((HnDomain)1 << ROSTER_OFF)
#define ROSTER_ANY_SHIFT (~ROSTER_OFF_ONLY) /* also the shifts that are added later */
#define ROSTER_MAX_SHIFTS (HN_MAX_VALUES - 1)
#define ROSTER_NO_TIME (-1)
#define ROSTER_MAX_PARTS 4        /* of a split shift */
#define ROSTER_MAX_TURNS 3        /* of a duty */
#define ROSTER_NO_POST 0          /* posts count from 1 */
#define ROSTER_ANYONE HN_NO_INDEX /* in place of a row, for plain shifts and for nobody's line */

/* In a day, the shifts are the activities, one break and one lunch. */
typedef enum {
  ROSTER_ROLE_WORK,
  ROSTER_ROLE_BREAK,
  ROSTER_ROLE_LUNCH,
} RosterRole;

/* Of a split shift: on the clock, in minutes after the shift's start. */
typedef struct {
  guint from, to;
} RosterShiftPart;

typedef struct {
  char *id;      /* short and unique: what is typed into a cell */
  char *name;    /* never NULL */
  char *colour;  /* "#rrggbb", or NULL to leave it to the painter */
  gint start;    /* on the clock, in minutes after midnight, or ROSTER_NO_TIME */
  guint minutes; /* on the clock from start to end, so it may run past midnight */
  guint unpaid;  /* minutes of those that do not count as hours worked */
  RosterRole role;
  guint n_parts; /* 0 unless it is split; the first begins at 0 and the last ends at `minutes` */
  RosterShiftPart parts[ROSTER_MAX_PARTS];
  gboolean by_hand; /* only the user assigns it */
  gboolean on_call; /* then only `counted` of its minutes are work */
  guint counted;
} RosterShift;

typedef struct {
  HnValue shift;
  guint8 post;
} RosterTurn;

typedef struct {
  guint8 n_turns;                     /* 0 for the day off */
  RosterTurn turns[ROSTER_MAX_TURNS]; /* in the order of the shifts; the rest are zero */
} RosterDuty;

/* Declares `value`, and runs through the values that are not the day off. */
#define EACH_DUTY(roster, value)                                                                   \
  for (guint value = ROSTER_OFF + 1; (value) < (roster)->document.n_values; (value)++)

/* The same for the plain shifts alone. */
#define EACH_SHIFT(roster, value)                                                                  \
  for (guint value = ROSTER_OFF + 1; (value) <= (roster)->shifts->len; (value)++)

/* Declares `turn`, a const RosterTurn *, and runs through those of a value. */
#define EACH_TURN(roster, row, value, turn)                                                        \
  for (const RosterTurn *turn = roster_duty(roster, row, value)->turns,                            \
                        *turn##_end = (turn) + roster_duty(roster, row, value)->n_turns;           \
       (turn) < turn##_end; (turn)++)

static inline gboolean roster_is_duty(HnValue value) {
  return value != ROSTER_OFF && value != HN_NO_VALUE;
}

static inline gboolean roster_duties_equal(const RosterDuty *a, const RosterDuty *b) {
  return memcmp(a, b, sizeof *a) == 0;
}

/* A row's duties by value. Rows that number them alike mostly give the same pointer. */
const RosterDuty *roster_duties(const Roster *roster, guint row);
const RosterDuty *roster_duty(const Roster *roster, guint row, HnValue value);

/* The same duty in another row, or HN_NO_VALUE if that row has no value for it. */
HnValue roster_value_in_row(const Roster *roster, guint from, HnValue value, guint to);

/* RosterDuty: those of every row, once each and in order; and where one comes among them. */
GArray *roster_all_duties(const Roster *roster);
guint roster_place_of_duty(const Roster *roster, const GArray *all, const RosterDuty *duty);

/* Do the posts and the combinations allow it, for anyone at all? */
gboolean roster_has_duty(const Roster *roster, const RosterDuty *duty);

/* The plain duty of a value's first shift, or ROSTER_OFF. */
HnValue roster_first_shift(const Roster *roster, guint row, HnValue value);

/* The shift of a plain duty, and the other way round. */
RosterShift *roster_shift(const Roster *roster, HnValue shift);
HnValue roster_value_of_shift(const Roster *roster, const RosterShift *shift);

/* The day off and the plain shifts, which are all that patterns and sets of shifts can name. */
HnDomain roster_plain_values(const Roster *roster);

/* The shifts of a value's turns. */
HnDomain roster_shifts_of(const Roster *roster, guint row, HnValue value);

/* How many of a value's turns are on one of these shifts, and in this post unless that is
 * ROSTER_NO_POST; and the values that have such a turn. */
guint roster_count_turns(const Roster *roster, guint row, HnValue value, HnDomain shifts,
                         guint post);
HnDomain roster_values_with(const Roster *roster, guint row, HnDomain shifts, guint post);

/* The other duties that are left of one when posts, or some of its shifts, are taken away. */
HnDomain roster_plainer_values(const Roster *roster, guint row, HnValue value);

/* The value of a code such as "N", "D@charge" or "C+OC", or HN_NO_VALUE. Names will do for IDs, in
 * any letter case, and a shift's own ID wins where it reads the same. */
HnValue roster_find_duty(const Roster *roster, guint row, const char *text);

/* The duty that such a code spells, whoever has it. FALSE if the roster has none. */
gboolean roster_parse_duty(const Roster *roster, const char *text, RosterDuty *duty);

/* The value of the duty with these turns, in any order, or HN_NO_VALUE. */
HnValue roster_value_of_turns(const Roster *roster, guint row, const RosterTurn *turns,
                              guint n_turns);

/* The shifts in their order, from 0, and where a plain shift comes among them. */
RosterShift *roster_nth_shift(const Roster *roster, guint index);
static inline guint roster_shift_index(HnValue shift) { return shift - 1U; }

/* The shifts that are work: in a day the activities, and otherwise all. */
HnDomain roster_work_values(const Roster *roster);
HnValue roster_value_of_role(const Roster *roster, RosterRole role); /* or HN_NO_VALUE */

/* What a cell is written as: its duty's code, nothing for a day off, and "?" for HN_NO_VALUE. */
const char *roster_cell_code(const Roster *roster, guint row, HnValue value);
const char *roster_code_of(const Roster *roster, const RosterDuty *duty);

/* "Night", "Day as In Charge", "Clinic + On Call", or "Off" in the user's language. */
const char *roster_duty_name(const Roster *roster, guint row, HnValue value);
const char *roster_name_of(const Roster *roster, const RosterDuty *duty);

/* The colour of a plain shift wherever it is shown, as 0xRRGGBB: its own, or one chosen for it. */
guint32 roster_shift_rgb(const Roster *roster, HnValue value);

/* Lists the duties again, once the shifts, posts, combinations or who may hold a post have changed,
 * and renumbers the marks and the history. Cells of a duty that is gone keep its shifts without
 * their posts if they can, and are otherwise emptied. FALSE, with nothing renumbered, if someone
 * would have too many. */
gboolean roster_list_duties(Roster *roster, GError **error);

/* For a reader: lists one row's duties again, with these among them even if the person may not hold
 * their posts, so that a cell can say what is wrong. FALSE if that makes too many. */
gboolean roster_admit_duties(Roster *roster, guint row, const RosterDuty *duties, guint n_duties);

/* Each takes it out of the roster's list and out of every duty. Rules are the caller's. */
void roster_drop_shift(Roster *roster, HnValue shift);
void roster_drop_post(Roster *roster, guint post);

/* What a set of shifts becomes once one is dropped. */
HnDomain roster_shifts_without(HnDomain shifts, HnValue dropped);
