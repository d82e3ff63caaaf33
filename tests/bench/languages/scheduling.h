/* The shift scheduling model of Katsirelos 2009. */
#pragma once

#include <hence/grammar.h>

typedef struct {
  guint n_activities, first, last; /* open from slot `first` to slot `last`, counted from 1 */
  guint n_workers;
  const guint *demand; /* for each activity, for each open slot */
} Day;

/* Prints the status, the CPU seconds at which the best schedule was found, and that schedule. */
void schedule_day(const Day *day, HnGrammarMethod method, double seconds);

/* The same by the roster optimiser, on the minimal automaton and with no order on the rows. */
void optimise_day(const Day *day, double seconds);

double cpu_seconds(void);
