/* What a new roster starts with, by the kind of workplace. */
#pragma once

#include "puzzles/roster/document/roster.h"

typedef struct {
  const char *id;
  const char *title, *description; /* marked with N_() */
  RosterShape shape;
  guint columns; /* its usual length; 0 for a calendar month, and past one day's for a week */
  void (*fill)(Roster *roster);
} RosterWorkplace;

/* In the order in which they are offered. The last has a NULL id. */
extern const RosterWorkplace roster_workplaces[];

/* Its usual shifts and rules, and no people yet. Several days by the hour start out open from 08:00
 * to 18:00. */
Roster *roster_new_for(const RosterWorkplace *workplace, const GDate *start, guint columns);

/* Call it once the first people are in. It scales the cover that is wished for to the hours of
 * their contracts, and, if nobody has one, shares the hours out evenly. */
void roster_fit_to_staff(Roster *roster);
