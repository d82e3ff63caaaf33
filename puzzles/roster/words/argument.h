/* The engine's counting arguments in words. Every string is new and translated. */
#pragma once

#include "puzzles/roster/document/rule.h"

#include <hence/counting.h>

/* One line of a sum that a manager can check. */
typedef struct {
  char *text;    /* a rule's sentence, or some people's names */
  char *amount;  /* "448 hours", "6 × 158 hours" */
  GArray *cells; /* guint */
} RosterSumLine;

typedef struct {
  GPtrArray *needed, *possible; /* RosterSumLine */
  char *needed_total, *possible_total;
} RosterSum;

/* The numbers of the argument in a sentence or two, or NULL if it has none. */
char *roster_argument_text(const Board *board, const HnRefutation *refutation);

/* The same line by line, or NULL if the sentences say it all. */
RosterSum *roster_argument_sum(const Board *board, const HnRefutation *refutation);
void roster_sum_free(RosterSum *sum);

/* When some days are, given a flag for each column: "at weekends", "from … to …"; and a rule's
 * sentence with those in the place of its own. */
char *roster_day_set_text(const Board *board, const guint8 *days);
char *roster_rule_sentence_on(const Board *board, const RosterRule *rule, const guint8 *days);

/* The sentence of one rule for just the days of some of its parts. */
char *roster_parts_text(const Board *board, const guint *parts, guint n_parts);
