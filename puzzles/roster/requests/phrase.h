/* What a heading or an answer says, word by word. A word that is not known is counted and never
 * passed over, since "work" and "not" turn a request into its opposite. */
#pragma once

#include "puzzles/roster/document/roster.h"
#include "puzzles/roster/exchange/clock-text.h"

#define PHRASE_MAX_SPANS 24 /* apart from one another */

/* In the order in which they are offered. */
typedef enum {
  SORT_UNKNOWN,
  SORT_WISH_OFF,
  SORT_WISH_ON,
  SORT_LEAVE,
  SORT_CANNOT,
  SORT_AVAILABLE, /* then, and at no other time of that day */
  SORT_WITHDRAWN, /* it takes back an earlier request */
  SORT_IGNORED,
  N_SORTS,
} Sort;

typedef enum {
  SAYS_NOT,
  SAYS_WISH,
  SAYS_WORK,
  SAYS_OFF,
  SAYS_LEAVE,
  SAYS_CAN,
  SAYS_CANNOT,
  SAYS_ONLY,
  SAYS_CANCEL,
  SAYS_YES,
  SAYS_MAYBE,
  SAYS_CROSS,
  SAYS_MORNING,
  SAYS_AFTERNOON,
  SAYS_EVENING,
  SAYS_NIGHT,
  SAYS_NOTHING,
  N_SAYINGS,
} Saying;

/* Some of a day. With none of the three, it is all of it. */
typedef struct {
  HnDomain shifts;
  guint parts; /* bit 1 << Saying, from SAYS_MORNING to SAYS_NIGHT */
  ClockSpan spans[PHRASE_MAX_SPANS];
  guint n_spans;
} Hours;

typedef struct {
  guint says; /* bit 1 << Saying */
  Hours hours;
  guint n_unknown;
} Phrase;

typedef struct Lexicon Lexicon;

Lexicon *lexicon_new(const Roster *roster);
void lexicon_free(Lexicon *lexicon);

/* It belongs to the lexicon. */
const Phrase *phrase_of(Lexicon *lexicon, const char *text);

static inline gboolean phrase_says(const Phrase *phrase, Saying saying) {
  return (phrase->says >> saying & 1) != 0;
}

static inline gboolean hours_are_all(const Hours *hours) {
  return hours->shifts == 0 && hours->parts == 0 && hours->n_spans == 0;
}

/* By its known words alone. SORT_UNKNOWN if they say nothing, or pull two ways. */
Sort phrase_sort(const Phrase *phrase);

/* Does it have a word about working or not, of which plain leave would have none? */
gboolean phrase_is_about_work(const Phrase *phrase);

void hours_add(Hours *hours, const Hours *more);

/* The shifts that are named, and those that lie mostly in the parts of the day that are. */
HnDomain hours_shifts(const Roster *roster, const Hours *hours);

/* Puts times in the place of the parts of the day. */
void hours_parts_to_spans(Hours *hours);

/* A new string of the words in lower case, with one space before and after each. */
char *words_of(const char *text);

/* Do those words have one of the list's, in English or translated? `list` is marked with N_(). */
gboolean words_have(const char *words, const char *list);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lexicon, lexicon_free)
