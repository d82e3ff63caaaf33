/* A roster's parts, items and steps in words. Every string is new and translated. */
#pragma once

#include "puzzles/roster/rules/score.h"

#include <hence/counting.h>

/* roster_rule_sentence() for an answer, which never quotes an expression. */
char *roster_answer_sentence(const Roster *roster, const RosterRule *rule);

/* The user's rule, narrowed to the part's person and days; what its kind adds to that, or NULL; and
 * all that it takes to tell the part from the others of its rule. */
char *roster_part_sentence(const Board *board, guint part);
char *roster_part_particulars(const Board *board, guint part);
char *roster_part_text(const Board *board, guint part);

/* What is wrong there, as a sentence with this case's names and numbers. */
char *roster_item_text(const Board *board, const RosterItem *item);

/* Kind.word. */
Wording *roster_word(const Board *board, const HnStep *step);
