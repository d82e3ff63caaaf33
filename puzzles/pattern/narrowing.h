/* What a pattern says about one line of candidates, and why. All text is plain and translated, and
 * counts positions from 1; the fields count them from 0. */
#pragma once

#include "puzzles/pattern/pattern.h"

#include <hence/distance.h>

/* How far from the pattern a word may be. */
typedef struct {
  HnMeasure measure; /* HN_MEASURE_EDIT or HN_MEASURE_HAMMING */
  guint most;
} Tolerance;

/* Immutable and counted. */
typedef struct {
  Pattern *pattern;
  gboolean tolerant;
  Tolerance tolerance;
  HnDomain *given;
  gboolean consistent;
  HnDomain *domains;  /* what is left of `given`; all empty unless consistent */
  HnNearest *nearest; /* with a tolerance, even one that is passed; NULL if there is no word */
  HnGraph *words;     /* deterministic: the pattern's words that fit `given`. NULL if too large. */
  char *count;        /* of those, in digits; NULL likewise */
  guint8 *dead;       /* for each edge of the pattern's graph: is it on no path that fits? */
  HnStats stats;
} Narrowing;

/* `given` leaves each position a letter. `tolerance` is NULL for an exact match. */
Narrowing *narrowing_new(Pattern *pattern, const HnDomain *given, const Tolerance *tolerance,
                         PatternFault **fault);
Narrowing *narrowing_ref(Narrowing *narrowing);
void narrowing_unref(Narrowing *narrowing);

/* Up to `most` different words that fit, drawn evenly, in order: as arrays of HnValue, or spelt. */
GPtrArray *narrowing_draw_words(const Narrowing *narrowing, guint64 seed, guint most);
GStrv narrowing_samples(const Narrowing *narrowing, guint64 seed, guint most);

/* New sentences: how many words fit and how far the nearest is; and one for each of its edits. */
char *narrowing_summary(const Narrowing *narrowing);
GStrv narrowing_edits(const Narrowing *narrowing);

/* A subset-minimal reason, made only of letters that were missing from `given`. */
typedef struct {
  HnDomain *cited; /* for each position, the letters whose absence it needs */
  char *text;
  char *clause; /* such as "x3≠0 ⇒ x4≠1" */
} PatternReason;

void pattern_reason_free(PatternReason *reason);

/* Why a letter of `given` was removed; why no word fits; and why an edge of the pattern's graph is
 * dead. Each is NULL if that is not so. */
PatternReason *narrowing_why_removed(const Narrowing *narrowing, guint position, HnValue letter);
PatternReason *narrowing_why_inconsistent(const Narrowing *narrowing);
PatternReason *narrowing_why_dead(const Narrowing *narrowing, guint edge);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Narrowing, narrowing_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PatternReason, pattern_reason_free)
