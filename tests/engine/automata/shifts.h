/* The shift grammar of Katsirelos 2009, for its tests and its benchmark. */
#pragma once

#include <hence/grammar.h>

#define SHIFT_SLOTS 96

/* Activity k is letter SHIFT_ACTIVITY + k. */
enum { SHIFT_REST, SHIFT_BREAK, SHIFT_LUNCH, SHIFT_ACTIVITY };

/* For one or two activities, which are open from slot `first` to slot `last`, counted from 1. */
HnGrammar *shift_grammar(guint n_activities, guint first, guint last);
