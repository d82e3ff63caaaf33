/* Values, places, rules and steps in words. Every string is new and translated. */
#pragma once

#include "puzzles/custom/rules.h"

/* Values with these names are drawn as shapes, and not as letters. */
#define NAME_OF_FILLED "■"
#define NAME_OF_STAR "★"
#define NAME_OF_DISC "●"
#define NAME_OF_RING "○"
#define NAME_OF_DOT "·"

/* Such as "5", "A or B", or "empty". */
char *custom_values_text(const Custom *puzzle, HnDomain values);

/* To follow "in": "row 3" or "region 2"; and "each row", or the rule's one place. */
char *custom_place_text(const Custom *puzzle, const CustomRule *rule, Place place);
char *custom_scope_text(const Custom *puzzle, const CustomRule *rule);
char *custom_part_place_text(const Board *board, const Part *part);

/* Of a pattern such as ".*000.*" or ".*(000|111).*", what it looks for anywhere; otherwise NULL. */
char *custom_sought_anywhere(const Custom *puzzle, const char *pattern);

/* What a rule asks of the place so named, as a sentence of ours, even if it has the teacher's. */
char *custom_rule_sentence(const Custom *puzzle, const CustomRule *rule, const char *place);

/* The teacher's sentence, with a full stop if it has no end. */
char *custom_own_sentence(const CustomRule *rule);

/* As custom_rule_sentence(), but with the teacher's sentence if there is one. */
char *custom_rule_told(const Custom *puzzle, const CustomRule *rule, const char *place);

/* The names of some cells (guint) as a list, which is cut short if it is long. */
char *custom_cells_text(const Custom *puzzle, const GArray *cells);

/* Sentences that say all of the facts (HnFact), those that say the same together. */
char *custom_facts_text(const Custom *puzzle, const GArray *facts);

/* Kind.rule_text and Kind.word. */
char *custom_part_text(const Board *board, guint index);
Wording *custom_word(const Board *board, const HnStep *step);
