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

/* For a sum that is made elsewhere. These take their strings. The second returns the line's cells,
 * and the third adds a line for some parts (guint) of one rule. */
RosterSum *roster_sum_new(char *needed_total, char *possible_total);
GArray *roster_sum_add_line(RosterSum *sum, gboolean is_needed, char *text, char *amount);
void roster_sum_add_parts(RosterSum *sum, gboolean is_needed, const Board *board,
                          const GArray *parts, char *amount);

/* When some days are, given a flag for each column: "at weekends", "from … to …"; and a rule's
 * sentence with those in the place of its own. */
char *roster_day_set_text(const Board *board, const guint8 *days);
char *roster_rule_sentence_on(const Board *board, const RosterRule *rule, const guint8 *days);

/* A new flag for each column that one of these parts is about: its first, or by the hour all. NULL
 * if one has no date or lies outside the period. */
guint8 *roster_days_of_parts(const Board *board, const guint *parts, guint n_parts);

/* The sentence of one rule for just the days of some of its parts. */
char *roster_parts_text(const Board *board, const guint *parts, guint n_parts);
