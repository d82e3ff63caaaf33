/* How `grammar` narrows a line: the CYK table, filled upwards a row at a time and then marked
 * downwards; and parse trees of words. A tolerance plays no part in the table. */
#pragma once

#include "puzzles/pattern/narrowing.h"

#include <hence/chart.h>

#define PARSING_MAX_LENGTH 40
#define PARSING_MAX_RULES 2000 /* in one tree */

typedef struct {
  Narrowing *narrowing;
  HnChart *chart;
  guint last_step; /* after the start come the rows upwards, then downwards, then the letters */
} Parsing;

Parsing *parsing_new(Narrowing *narrowing, PatternFault **fault);
void parsing_free(Parsing *parsing);

/* How far the table has come after a step. Its rows go by the length of their spans, from 1. */
typedef struct {
  guint filled; /* the rows up to this one */
  guint marked; /* the rows from this one up, and with 0 the letters too; or HN_NO_INDEX */
  guint row;    /* what the step is about, or HN_NO_INDEX */
} ParsingStage;

ParsingStage parsing_stage(const Parsing *parsing, guint step);

/* New sentences on what a step does. */
char *parsing_text(const Parsing *parsing, guint step);

/* New parse trees, each a GArray of HnParseNode whose leaves have one letter: of the words that
 * narrowing_samples() gives, or if no word fits exactly, of the nearest. There is at least one. */
GPtrArray *parsing_trees(const Narrowing *narrowing, guint64 seed, guint most,
                         PatternFault **fault);

/* New text: a tree's word; and the tree in brackets, such as "S(a S() b S())". */
char *parsing_tree_word(const Pattern *pattern, const GArray *tree);
char *parsing_tree_text(const Pattern *pattern, const GArray *tree);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Parsing, parsing_free)
