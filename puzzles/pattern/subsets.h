/* The subset construction, one state of the DFA at a time. */
#pragma once

#include "puzzles/pattern/pattern.h"

#define SUBSETS_MAX_STATES 130

typedef struct {
  Pattern *pattern;
  HnNfa *dfa;         /* not minimised; its states are numbered as they are found */
  GPtrArray *members; /* for each of them, a GArray of the NFA's states, rising */
  guint *found_at;    /* and the step that finds it */
  guint last_step;    /* step s works out where state s - 1 leads, and the last one sums up */
} Subsets;

Subsets *subsets_new(Pattern *pattern, PatternFault **fault);
void subsets_free(Subsets *subsets);

/* New text: a state's name, such as "{0,2}"; and what a step does. */
char *subsets_name(const Subsets *subsets, guint state);
char *subsets_text(const Subsets *subsets, guint step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Subsets, subsets_free)
