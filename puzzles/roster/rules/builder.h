/* What a kind of rule builds its parts with, and says how large they will be. */
#pragma once

#include "puzzles/roster/rules/parts.h"

struct RosterBuilder {
  Board *board;
  const Roster *roster;
  const RosterRule *rule; /* the one being built, */
  guint index;            /* which has this place in roster->rules */
  RosterLine line;        /* the one being built over */
  GHashTable *shared;     /* RosterMachine, under a GBytes of what it depends on */
  GHashTable *blind;      /* HnNfa, likewise */
  GHashTable *waived;
  GHashTable *counted; /* the automata whose transitions are in `n_transitions` */
  guint64 n_transitions;
  guint next_twin;      /* see dates.h */
  guint64 n_unforeseen; /* see roster_spend() */

  /* Kept from one line of the present rule to the next, while those have these duties. */
  const RosterDuty *duties;
  HnNfa *automaton;
  HnDomain *open;       /* every value in every cell, once it is needed */
  GHashTable *automata; /* HnNfa, under a GBytes of the kind's choosing */
  GHashTable *amounts;  /* a GArray under each position, or under a key of timeline.h */
  struct {
    HnNfa *nfa;
    gint length;
  } with_word; /* the last automaton that was found to have a word of some length */

  GError *error;
};

/* Calls `build` for each week or window of the rule's span. One may reach past either end of the
 * line, and even past the history. */
typedef void (*RosterSpanFunc)(RosterBuilder *builder, gint first, gint last);
void roster_each_span(RosterBuilder *builder, RosterSpanFunc build);

/* Each adds the part to the model unless it is waived, and fills in its rule and its row. A wish
 * pays for each `unit` by which a sum is missed. */
void roster_add_sum(RosterBuilder *builder, RosterPart part, const HnSum *sum, gint64 least,
                    gint64 most, gint64 unit);
void roster_add_regular(RosterBuilder *builder, RosterPart part, HnNfa *nfa, HnMeasure measure);

/* The same over other positions than the part's own. */
void roster_add_regular_over(RosterBuilder *builder, RosterPart part, gint first, gint last,
                             HnNfa *nfa, HnMeasure measure);

/* The same for an automaton whose paths cost what a wish pays, with any squares worked in. */
void roster_add_costed(RosterBuilder *builder, RosterPart part, HnNfa *nfa);
void roster_add_costed_over(RosterBuilder *builder, RosterPart part, gint first, gint last,
                            HnNfa *nfa);

/* Accounts for terms that a kind's `size` cannot foresee. FALSE, with builder->error set, once
 * there are too many. */
gboolean roster_spend(RosterBuilder *builder, guint64 terms);

/* Adds a move to those that leave one state, or its letters to one that is otherwise the same. */
void roster_merge_move(HnTransition *moves, guint *n_moves, HnTransition move);

typedef struct {
  gint first, last;
} RosterDays;

/* The positions of the history and the period in which a line's person is employed. To a rule on
 * sequences, the days outside them are as unknown as those after the period. */
RosterDays roster_known_days(const Roster *roster, const RosterLine *line);

/* The part that is about one column. */
static inline RosterPart roster_part_on(gint column) {
  return (RosterPart){.first = column, .last = column, .dated = TRUE};
}

/* How much of the grid a rule reads, so that too large a model is refused before it is built. */
struct RosterExtent {
  const Roster *roster;
  const RosterRule *rule;
  double people, spans;
  double days;   /* of one person, once for each span that reads them */
  guint lengths; /* how many different lengths the shifts have */
};

#define ROSTER_TERMS_FOR_A_PART 6 /* the room that a part takes, with its name */

/* RosterRuleKind.size for an automaton, and for a sum of a term a day, in each span. */
double roster_size_of_automata(const RosterExtent *extent);
double roster_size_of_sums(const RosterExtent *extent);
double roster_size_of_days(const RosterExtent *extent); /* a part of one term for each day */
