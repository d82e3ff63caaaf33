/* The limits on a roster's lists, which docs/limits.md states. */
#pragma once

#define ROSTER_MAX_RULES 200000
#define ROSTER_MAX_COMBINATIONS ROSTER_MAX_SHIFTS /* each is a choice for everyone */
#define ROSTER_MAX_HOLIDAYS 5000
#define ROSTER_MAX_TRANSITIONS 4000000 /* in the automata of all its patterns */

#define ROSTER_TOO_MANY_RULES _("A roster can have at most %'u rules."), ROSTER_MAX_RULES
#define ROSTER_TOO_MANY_POSTS _("A roster can have at most %u posts."), ROSTER_MAX_POSTS
#define ROSTER_TOO_MANY_DUTIES(person)                                                             \
  _("%s would have more than %u duties to choose from on one day. Say who may hold each post, "    \
    "and which shifts it is for."),                                                                \
      (person), ROSTER_MAX_SHIFTS
#define ROSTER_TOO_MANY_TRANSITIONS                                                                \
  _("With this pattern the automata come to more than the limit of %'u transitions."),             \
      ROSTER_MAX_TRANSITIONS
