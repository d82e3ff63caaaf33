/* A roster's rules, each a sentence with slots to fill in, and what describes their kinds. */
#pragma once

#include "puzzles/board/board.h"
#include "puzzles/roster/document/duty.h"

#include <hence/model.h>

#define ROSTER_MUST 0
#define ROSTER_MAX_WEIGHT 1000000
#define ROSTER_NO_FIRST (-1000000)
#define ROSTER_NO_LAST 1000000
#define ROSTER_MAX_NUMBERS 7
#define ROSTER_NOT_GIVEN G_MAXUINT     /* the usual value of an optional number that has none */
#define ROSTER_MAX_MONEY 2000000000    /* in hundredths */
#define ROSTER_HOURLY_SHAPES (1U << 3) /* in RosterRuleKind.shapes: several days by the hour */

typedef struct RosterRuleKind RosterRuleKind;

typedef enum {
  ROSTER_WHO_EVERYONE,
  ROSTER_WHO_GROUP,
  ROSTER_WHO_SKILL,
  ROSTER_WHO_PERSON,
} RosterWhoType;

typedef struct {
  RosterWhoType type;
  char *name; /* the group, the skill or the person's ID; NULL for everyone */
} RosterWho;

typedef enum {
  ROSTER_HOLIDAYS_TOO,
  ROSTER_HOLIDAYS_ONLY,
  ROSTER_HOLIDAYS_NOT,
} RosterHolidays;

/* The columns that meet all of its conditions. One day has only the range, a rotation only
 * weekdays.
 */
typedef struct {
  guint8 weekdays; /* bit 0 is Monday; 0 means every day */
  RosterHolidays holidays;
  gint first, last; /* columns, perhaps outside the period; ROSTER_NO_FIRST, ROSTER_NO_LAST */
  GArray *dates;    /* GDate, rising; or NULL. It never changes, and copies of a rule share it. */
  guint start,
      minutes; /* on the clock of those days, perhaps past midnight; 0 minutes is all day */
} RosterWhen;

typedef enum {
  ROSTER_SPAN_PERIOD,
  ROSTER_SPAN_WEEK,   /* each of the roster's weeks */
  ROSTER_SPAN_WINDOW, /* any `days` days in a row */
  ROSTER_SPAN_HOURS,  /* every stretch of so many `hours` by the clock */
} RosterSpanType;

typedef struct {
  RosterSpanType type;
  guint days, hours;
} RosterSpan;

/* A kind reads only the fields that its slots name. */
typedef struct {
  const RosterRuleKind *kind;
  char *id;          /* unique in a roster; the board's rule names begin with it */
  guint weight;      /* ROSTER_MUST, or what a wish costs for each unit by which it is missed */
  guint over_weight; /* ideal cover as a wish: for each person too many */
  HnMeasure measure; /* a pattern as a wish: HN_MEASURE_HAMMING or HN_MEASURE_EDIT */
  RosterWho who, other;
  HnDomain shifts, next;
  guint numbers[ROSTER_MAX_NUMBERS];
  RosterWhen when;
  RosterSpan span;
  char *pattern;    /* an expression; see pattern.h */
  GArray *curve;    /* guint: people for each column */
  char *post;       /* a post's ID, or NULL for any post or none */
  char *label;      /* the user's own word, such as a type of leave; or NULL */
  guint8 weekend;   /* weekdays, or 0 for the roster's own weekend */
  gboolean squared; /* a wish costs its weight times the square of the units missed */
} RosterRule;

typedef enum {
  ROSTER_SLOT_WHO,    /* RosterWho, as the subject: "Everyone" */
  ROSTER_SLOT_POOL,   /* RosterWho, as those counted: "the staff" */
  ROSTER_SLOT_PERSON, /* RosterWho that is one person */
  ROSTER_SLOT_SHIFTS, /* HnDomain of one or more shifts */
  ROSTER_SLOT_NUMBER, /* guint, and so are the next ten */
  ROSTER_SLOT_DAYS,
  ROSTER_SLOT_TIMES,
  ROSTER_SLOT_WEEKENDS,
  ROSTER_SLOT_SHIFT_COUNT,
  ROSTER_SLOT_WEEKS,
  ROSTER_SLOT_PERCENT,
  ROSTER_SLOT_DATE,     /* as g_date_get_julian() gives it */
  ROSTER_SLOT_MONEY,    /* hundredths */
  ROSTER_SLOT_CLOCK,    /* minutes after midnight */
  ROSTER_SLOT_HOURS,    /* minutes, shown as hours; in a day, a multiple of 15 */
  ROSTER_SLOT_WHEN,     /* RosterWhen */
  ROSTER_SLOT_SPAN,     /* RosterSpan */
  ROSTER_SLOT_PATTERN,  /* char * */
  ROSTER_SLOT_CURVE,    /* GArray * */
  ROSTER_SLOT_POST,     /* char * */
  ROSTER_SLOT_LABEL,    /* char * */
  ROSTER_SLOT_WEEKDAYS, /* guint8 */
} RosterSlotType;

typedef struct {
  const char *key; /* as {key} in the sentence, and the field's name in a file */
  RosterSlotType type;
  gsize offset;             /* of its field in RosterRule */
  guint least, most, usual; /* for numbers */

  /* An optional slot is not in the kind's sentence, and only a current roster has it. Once set, it
   * is said in `aside`, a sentence with its {key}; a post has none where it goes with the shifts.
   */
  gboolean optional;
  const char *title, *aside; /* marked with N_(); the title is for offering it */
  gboolean by_clock;         /* a when that may have times, or a span that may be in hours */
  guint only;                /* of an optional one: the shapes that have it, unless that is all */
} RosterSlot;

typedef enum {
  ROSTER_TOPIC_RUNS,
  ROSTER_TOPIC_COUNTS,
  ROSTER_TOPIC_WEEKENDS,
  ROSTER_TOPIC_COVER,
  ROSTER_TOPIC_PAIRS,
  ROSTER_TOPIC_FAIRNESS,
  ROSTER_TOPIC_PATTERNS,
  ROSTER_TOPIC_REQUESTS, /* leave too */
  ROSTER_TOPIC_DAY,
  ROSTER_TOPIC_PAY,
  ROSTER_N_TOPICS,
} RosterTopic;

/* Why a must of the kind keeps its person from work. Hours are not due for those days. */
typedef enum {
  ROSTER_NOT_AWAY,
  ROSTER_ON_LEAVE,
  ROSTER_ABSENT,
} RosterAway;

/* Which way a rule's first number moves to ask for less. */
typedef enum {
  ROSTER_LOOSEN_UP = 1,
  ROSTER_LOOSEN_DOWN,
  ROSTER_LOOSEN_NEVER,
} RosterLoosening;

/* What giving way on a rule does. Mends are tried in this order. */
typedef enum {
  ROSTER_HARM_REQUEST = 1,
  ROSTER_HARM_COVER,
  ROSTER_HARM_RULE,
  ROSTER_HARM_LEAVE,
  ROSTER_HARM_UNTHINKABLE, /* nobody can be told to be well */
} RosterHarm;

/* What the methods of a kind work on. The document never looks inside: see rules/family.h. */
typedef struct RosterBuilder RosterBuilder;
typedef struct RosterDeduction RosterDeduction;
typedef struct RosterExtent RosterExtent;
typedef struct RosterFinding RosterFinding;
typedef struct RosterJudge RosterJudge;
typedef struct RosterMachine RosterMachine;
typedef struct RosterPart RosterPart;
typedef struct RosterQuantity RosterQuantity;

/* All that is particular to one kind of rule. Each stands in its family's file under rules/. */
struct RosterRuleKind {
  const char *id; /* in files, such as "most-work-run" */
  RosterTopic topic;
  guint shapes;      /* bit 1 << RosterShape for each that can have it, and ROSTER_HOURLY_SHAPES */
  const char *title; /* this and the next four are marked with N_() */
  const char *must, *wish; /* the sentence, with {key} for each slot; `wish` may be NULL */
  const char *unit;        /* what a wish's weight is paid for: "for each day too many" */
  const char *day_unit;    /* the same where columns are quarter hours, if that differs */
  RosterSlot slots[ROSTER_MAX_NUMBERS + 2]; /* ends with a NULL key */

  /* Every kind states each of these, and Hence stops at one that does not. */
  void (*build)(RosterBuilder *builder);          /* adds its parts for the builder's line */
  double (*size)(const RosterExtent *extent);     /* about how many terms those come to in all */
  void (*judge)(const RosterJudge *judge);        /* adds an item wherever one part is missed */
  char *(*finding)(const RosterFinding *finding); /* an item in words; NULL if no one fault shows */
  guint (*history)(const RosterDeduction *deduction); /* the days before the period to recall */
  char *(*reason)(const RosterDeduction *deduction);  /* the numbers behind a step, or NULL */
  RosterLoosening loosening;
  RosterHarm harm;

  /* These only add to what the slots and the sentence say, and most kinds have nothing to add. */
  void (*init)(RosterRule *rule, const Roster *roster); /* changes the usual values */
  gboolean (*check)(const Roster *roster, const RosterRule *rule, GError **error);
  void (*narrow)(RosterRule *rule, const Roster *roster, const RosterPart *part);
  char *(*particulars)(const Board *board, guint part); /* a second sentence about the part */
  guint since; /* the version of the file that brought it, unless that is the first */
  const char *(*sentence)(const Roster *roster, const RosterRule *rule); /* translated; or NULL */
  RosterAway away;
  gboolean across;       /* it is built once for the whole grid, and not for each line */
  gboolean exact;        /* too many miss it too, and a wish pays `over_weight` for them */
  gboolean by_the_clock; /* its automaton only holds from the first column, as the clocks change */
  gboolean usually_wish;
  gboolean (*is_offered)(const Roster *roster); /* for one that most rosters have no use for */

  /* It limits working time, so the compliance report finds the tightest value of its first number
   * (of a range, its second) that each person still meets. A looser value must never break it. */
  gboolean working_time;

  /* For a rule on sequences: the lines that meet it, and perhaps those that break it. */
  HnNfa *(*automaton)(const Roster *roster, guint row, const RosterRule *rule, GError **error);
  HnNfa *(*breaches)(const Roster *roster, guint row, const RosterRule *rule, GError **error);

  /* For the methods of rules/machine.h. `step` moves `state` on by one value, and returns the
   * faults that the value makes; `prepare`, if there is one, comes first. */
  guint (*step)(RosterMachine *machine, guint *state, gint column, HnValue value);
  gboolean (*prepare)(RosterMachine *machine, GError **error);

  /* By the hour, the methods from `build` to `reason`, `check` and `sentence` are
   * those of this one, if there is one. See roster_methods(). */
  const RosterRuleKind *hourly;

  const RosterQuantity *quantity; /* for the methods of rules/quantity.h: what it counts */
  gconstpointer data;             /* whatever else its family's methods tell their kinds apart by */
};

/* The kind whose methods build, judge and word a rule in this roster. */
const RosterRuleKind *roster_methods(const Roster *roster, const RosterRule *rule);

const char *roster_topic_title(RosterTopic topic); /* translated */

/* RosterRuleKind.unit for this roster's columns, translated. */
const char *roster_rule_unit(const Roster *roster, const RosterRuleKind *kind);

/* The field of a rule that a slot fills; its C type is given beside the slot's type. */
static inline gpointer roster_slot_field(const RosterRule *rule, const RosterSlot *slot) {
  return G_STRUCT_MEMBER_P(rule, slot->offset);
}

static inline gboolean roster_slot_is_number(const RosterSlot *slot) {
  return slot->type >= ROSTER_SLOT_NUMBER && slot->type <= ROSTER_SLOT_HOURS;
}

/* The slot of this type in a rule's kind, or NULL. */
const RosterSlot *roster_rule_slot(const RosterRule *rule, RosterSlotType type);
gboolean roster_rule_is_cover(const RosterRule *rule);

/* Does an optional slot differ from what a new rule has there? */
gboolean roster_slot_is_set(const RosterRule *rule, const RosterSlot *slot);

/* Can the roster have this optional slot? Of them, a day has only posts. */
gboolean roster_has_slot(const Roster *roster, const RosterSlot *slot);

/* Does it say anything that only a current roster can? */
gboolean roster_rule_is_recent(const RosterRule *rule);

/* Puts `value` in the place of a rule's own `when`, and takes over its dates. */
void roster_when_set(RosterWhen *when, RosterWhen value);
gboolean roster_when_has_date(const RosterWhen *when, GDate date);

/* A rule of this kind with the usual values for this roster, ready to be edited. */
void roster_rule_init(RosterRule *rule, const Roster *roster, const RosterRuleKind *kind);
void roster_rule_copy(RosterRule *to, const RosterRule *from); /* `to` holds nothing yet */
void roster_rule_clear(RosterRule *rule);
void roster_who_set(RosterWho *who, RosterWhoType type, const char *name);

/* Says in a sentence what is wrong with a rule, such as a least above its most. */
gboolean roster_rule_check(const Roster *roster, const RosterRule *rule, GError **error);

/* A piece of a rule's translated sentence: plain words, or a slot with its present value. */
typedef struct {
  char *text;
  const RosterSlot *slot; /* NULL for plain words */
} RosterPhrase;

GArray *roster_rule_phrases(const Roster *roster, const RosterRule *rule); /* RosterPhrase */
char *roster_rule_sentence(const Roster *roster, const RosterRule *rule);
char *roster_slot_text(const Roster *roster, const RosterRule *rule, const RosterSlot *slot);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RosterRule, roster_rule_clear)
