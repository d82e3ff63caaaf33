/* The roster document: who there is, which shifts, which days, and the rules.
 *
 * A cell's value is a duty (duty.h). Pinned and solved cells are the document's
 * marks. To edit, change a roster_copy() and give it to work_edit(): plain fields may be set
 * directly, but whatever changes the grid's size or an ID goes through the functions here, which
 * keep rules and marks in step. Strings belong to the roster and are freed with g_free(). */
#pragma once

#include "puzzles/board/kind.h"
#include "puzzles/roster/document/rule.h"

#define ROSTER_MAX_PEOPLE 1000
#define ROSTER_MAX_DAYS 735
#define ROSTER_MAX_POSTS 255
#define ROSTER_VERSION 3
#define ROSTER_WORKING_WEEK 0x1f /* sets of weekdays, in which bit 0 is Monday */
#define ROSTER_USUAL_WEEKEND 0x60
#define ROSTER_QUARTER_MINUTES 15
#define ROSTER_DAY_MINUTES (24 * 60)
#define ROSTER_MAX_QUARTERS (ROSTER_DAY_MINUTES / ROSTER_QUARTER_MINUTES) /* of one day */
#define ROSTER_MAX_HOURLY_DAYS 35

extern const Kind roster_kind;

typedef enum {
  ROSTER_CALENDAR, /* a row is a person and a column a date */
  ROSTER_ROTATING, /* a row is a week, and all rows are read as one cycle */
  ROSTER_DAY,      /* a row is a person and a column a quarter of an hour, of one day or several */
} RosterShape;

/* What someone has worked in earlier periods, which fair shares take into account. */
typedef struct {
  gint64 minutes, weekend_shifts, holiday_shifts;
  gint64 balance;              /* minutes worked over the contract; negative if they are owed */
  gint64 leave;                /* minutes of this year's allowance that have been taken */
  guint shifts[HN_MAX_VALUES]; /* by shift */
} RosterCarried;

typedef struct {
  char *id;             /* unique */
  char *name;           /* never NULL */
  GStrv groups, skills; /* never NULL */
  guint contract;       /* minutes a week, or 0 if there is no contract */
  GByteArray *history;  /* HnValue: the columns just before the first, in whole days */
  RosterCarried carried;
  RosterCarried inherited; /* what the period before gave them, if the roster is linked to it */
  GDate from, until; /* the first and the last day employed; each is cleared if there is none */
  guint8 usual_days; /* weekdays, never 0 */
  char *grade;       /* the heading that they come under, or NULL; it is a group of theirs too */
  gboolean supernumerary; /* they do not count towards cover that is for everyone */
  gboolean bank;          /* they are called in only to fill gaps */
  guint rate;             /* pay for an hour, in hundredths; 0 if none is given */
  guint allowance;        /* minutes of leave a year; 0 if none is given */
  char *note;             /* such as "No Weds (college)", or NULL */
  GBytes *duties; /* their own table of RosterDuty, or NULL if it is the roster's; see duty.h */
} RosterPerson;

/* A job that someone holds during a shift, such as being in charge. */
typedef struct {
  char *id;        /* unique */
  char *name;      /* never NULL */
  char *site;      /* may be NULL */
  RosterWho who;   /* who may hold it */
  HnDomain shifts; /* those that have it; after a change, call roster_list_duties() */
} RosterPost;

typedef struct {
  GDate date;
  char *name; /* may be NULL */
} RosterHoliday;

typedef struct RosterRecord RosterRecord; /* see record.h */

struct Roster {
  Document document;
  RosterShape shape;
  guint version;       /* ROSTER_VERSION, or 1 for one that keeps the meaning of versions 1 and 2 */
  guint8 weekend;      /* weekdays, never 0 or all */
  GDate start;         /* of the first column; it starts a week in a rotating roster */
  guint week_start;    /* the weekday on which its weeks start, in every locale; 0 is Monday */
  char *time_zone;     /* such as "Europe/London", or NULL for a clock that never changes */
  guint opens;         /* in a day, the first column's minutes after midnight */
  guint open_quarters; /* of several days: how many of each one's columns may be worked */
  char *note;          /* may be NULL */
  char *first_title;   /* before any renaming, "" for none; NULL if that is still its title */
  GArray *shifts;      /* RosterShift */
  GArray *posts;       /* RosterPost */
  GArray *combinations;             /* HnDomain: shifts that one person may work on one date */
  RosterDuty duties[HN_MAX_VALUES]; /* by value; see duty.h */
  GArray *people;       /* RosterPerson, one a row; in a rotating roster, who starts in that week */
  GArray *holidays;     /* RosterHoliday; they may lie outside the period */
  GArray *rules;        /* RosterRule, leave and requests among them */
  GPtrArray *waived;    /* the board's names for the parts of rules that are not applied */
  RosterRecord *record; /* its versions, their changes and its cells' notes */
  char *identity;       /* sets its calendar events apart from other rosters'; or NULL */
  char *previous;       /* the file of the period before, or NULL; see issue/link.h */
  GStrv inherited_rules; /* the IDs of the past leave that came from there, or NULL */
};

/* A roster with no people, shifts or rules, and weeks from Monday. A day starts with its break and
 * its lunch. */
Roster *roster_new(RosterShape shape, const GDate *start, guint columns);

/* The same for two or more days by the hour, each open for `quarters` from `opens`. */
Roster *roster_new_days(const GDate *start, guint days, guint opens, guint quarters);

/* A copy to edit. Copy a work_snapshot(), so that the marks move with their rows and columns. */
Roster *roster_copy(const Roster *roster);
void roster_unref(Roster *roster);

/* NULL if the document is of another kind. */
static inline const Roster *roster_of(const Document *document) {
  return document->kind == &roster_kind ? (const Roster *)document : NULL;
}

static inline RosterPerson *roster_person(const Roster *roster, guint row) {
  return &g_array_index(roster->people, RosterPerson, row);
}

static inline RosterPost *roster_post(const Roster *roster, guint post) {
  return &g_array_index(roster->posts, RosterPost, post - 1);
}

/* Can it have dates of employment, and all else that came with version 3? */
static inline gboolean roster_is_current(const Roster *roster) {
  return roster->version == ROSTER_VERSION && roster->shape == ROSTER_CALENDAR;
}

/* Is it several days by the hour? Each then has ROSTER_MAX_QUARTERS columns, open or not, so that a
 * row is unbroken time. */
static inline gboolean roster_has_days(const Roster *roster) {
  return roster->shape == ROSTER_DAY && roster->document.columns > ROSTER_MAX_QUARTERS;
}

static inline gboolean roster_is_one_day(const Roster *roster) {
  return roster->shape == ROSTER_DAY && !roster_has_days(roster);
}

/* Can its rules and its people speak of dates and of the clock, as version 3 does? */
static inline gboolean roster_has_dates(const Roster *roster) {
  return roster_is_current(roster) || roster_has_days(roster);
}

static inline gboolean roster_takes_kind(const Roster *roster, const RosterRuleKind *kind) {
  return (kind->shapes & (roster_has_days(roster) ? ROSTER_HOURLY_SHAPES : 1U << roster->shape)) !=
         0;
}

/* Can it have posts, pay and the kinds of rule that came with version 3? A day can too. */
static inline gboolean roster_is_recent(const Roster *roster) {
  return roster->version == ROSTER_VERSION && roster->shape != ROSTER_ROTATING;
}

static inline RosterRule *roster_rule(const Roster *roster, guint rule) {
  return &g_array_index(roster->rules, RosterRule, rule);
}

guint roster_row_of_id(const Roster *roster, const char *id); /* or HN_NO_INDEX */

/* By ID, or failing that by ID or name in any letter case. */
guint roster_find_person(const Roster *roster, const char *text);  /* or HN_NO_INDEX */
guint roster_find_post(const Roster *roster, const char *text);    /* or ROSTER_NO_POST */
HnValue roster_find_shift(const Roster *roster, const char *text); /* or HN_NO_VALUE */

/* Each appends one, and the pointer is good until the next is added. A NULL `id` is made from the
 * name, and a NULL name is the ID. They return NULL if the ID is taken or a limit is reached. */
RosterPerson *roster_add_person(Roster *roster, const char *id, const char *name);
RosterShift *roster_add_shift(Roster *roster, const char *id, const char *name, gint start,
                              guint minutes);
RosterPost *roster_add_post(Roster *roster, const char *id, const char *name, HnDomain shifts);
void roster_add_holiday(Roster *roster, const GDate *date, const char *name);

/* Lets one person work from two to ROSTER_MAX_TURNS shifts on one date. FALSE past a limit. */
gboolean roster_add_combination(Roster *roster, HnDomain shifts);
void roster_remove_combination(Roster *roster, guint index);

/* Appends a copy of a rule, with a new ID unless it has one that is free. */
RosterRule *roster_add_rule(Roster *roster, const RosterRule *rule);
void roster_replace_rule(Roster *roster, guint index, const RosterRule *rule); /* keeps the ID */

/* Makes a rule apply again wherever a repair or a mend has waived it. */
void roster_lift_waivers(Roster *roster, guint index);

/* Rules that are about nothing else go too, as does a post that only that person could hold. In
 * the history, a shift that is removed leaves days off. */
void roster_remove_person(Roster *roster, guint row);
void roster_remove_shift(Roster *roster, HnValue value);
void roster_remove_post(Roster *roster, guint post);
void roster_remove_rule(Roster *roster, guint index);

/* `title` may be NULL. The first title is kept, as the IDs of calendar events are made from it. */
void roster_rename(Roster *roster, const char *title);
const char *roster_first_title(const Roster *roster); /* "" if it had none */

/* For a roster that is new, so that none of its events can be in anyone's calendar yet. The second
 * is for one that is made from a table: the same people, shifts and dates give the same identity,
 * and a title does as well as one. */
void roster_give_identity(Roster *roster);
void roster_derive_identity(Roster *roster);

/* FALSE if the ID is empty or taken. */
gboolean roster_set_person_id(Roster *roster, guint row, const char *id);
gboolean roster_set_post_id(Roster *roster, guint post, const char *id);
gboolean roster_set_shift_id(Roster *roster, HnValue value, const char *id);

/* Marks, leave and other dated rules stay on their dates, or in a day at their times. Of several
 * days by the hour, a new one takes its demand from the nearest on the same weekday. */
void roster_set_period(Roster *roster, const GDate *start, guint days);
void roster_set_opening(Roster *roster, guint opens, guint quarters);

/* Marks stay on their dates, so a rotation is cut into other rows. Waivers of single weeks go, as
 * those weeks do. A day has no weeks. */
void roster_set_week_start(Roster *roster, guint weekday);

/* The groups, or the skills, that anyone has: sorted, and to be freed with g_strfreev(). */
GStrv roster_groups(const Roster *roster);
GStrv roster_skills(const Roster *roster);

/* A rule's post, or ROSTER_NO_POST; and the values that are one of its shifts in that post. */
guint roster_rule_post(const Roster *roster, const RosterRule *rule);
HnDomain roster_rule_values(const Roster *roster, guint row, const RosterRule *rule);

gboolean roster_who_includes(const Roster *roster, const RosterWho *who, guint row);

/* It never includes the hours in which several days are closed. */
gboolean roster_when_includes(const Roster *roster, const RosterWhen *when, gint column);

/* The leave or absence that covers a cell, or NULL. */
const RosterRule *roster_leave_at(const Roster *roster, guint row, guint column);

/* A new array of the same for each column, in one pass over the rules. Free it with g_free(). */
const RosterRule **roster_leave_of_row(const Roster *roster, guint row);

/* Whom and which days a repair or a mend has excused from a rule, as a sentence; or NULL. */
char *roster_rule_exceptions(const Roster *roster, const RosterRule *rule);

/* A copy whose marks are this grid, set by the solver. Pins that it agrees with stay. */
Roster *roster_with_values(const Roster *roster, const HnValue *values);

/* The period that follows, `days` long and empty. The filled end of this one becomes its history,
 * totals are carried forward, and rules whose dates have passed are dropped. */
Roster *roster_next_period(const Roster *roster, guint days);

/* The same in place of a roster that follows it already: as long, and with as much past leave as
 * that one's rules look back on. */
Roster *roster_next_period_for(const Roster *roster, const Roster *later);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Roster, roster_unref)
