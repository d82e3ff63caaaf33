/* One row under its own musts and domains, to ask how much it can give.
 *
 * The optimiser's pricer finds good words quickly. What is claimed comes from the checker. */
#pragma once

#include "engine/optimise/compile/problem.h"
#include "engine/optimise/pricing/pricer.h"
#include "engine/proof/checker.h"

/* One thing that a conflict may name. */
typedef struct {
  guint rule;  /* or HN_NO_INDEX for a narrowed domain, */
  HnFact fact; /* which is this */
} Premise;

/* What the rows of one model share. */
typedef struct {
  const HnModel *model;
  guint rows, columns, n_values;
  HnLimits limits;
  guint64 effort; /* of pricing, in rough nanoseconds */
  Pricer *pricer;
  PricingLevel level; /* raised once the usual one is seen to miss words */
  Checker *checker;
  HnDomain *domains;   /* scratch for every cell, */
  HnValue *grid;       /* as is this */
  GHashTable *telling; /* the shapes of the rules that were the last row's reason */
} Workshop;

Workshop *hn_workshop_new(const HnModel *model, const HnLimits *limits);
void hn_workshop_free(Workshop *workshop);

typedef struct {
  Workshop *workshop;
  guint row;
  GArray *premises;  /* Premise; they are all there before it is asked anything */
  GByteArray *words; /* those found so far, one after another */
  HnModel *own;      /* this and the next two are made when first needed */
  Problem *problem;
  RestrictedMdd mdd;
} Capacity;

Capacity *hn_capacity_new(Workshop *workshop, guint row);
Capacity *hn_capacity_without(const Capacity *capacity, guint premise);
void hn_capacity_free(Capacity *capacity);

static inline guint hn_capacity_n_words(const Capacity *capacity) {
  return capacity->words->len / capacity->workshop->columns;
}

static inline const HnValue *hn_capacity_word(const Capacity *capacity, guint index) {
  return capacity->words->data + (gsize)index * capacity->workshop->columns;
}

/* Adds a word to those found unless it is there, and returns its number. */
guint hn_capacity_keep(Capacity *capacity, const HnValue *word);

/* Gains are [column × n_values + value]. Writes a word that gains much, or returns FALSE. The word
 * may break a rule that the pricer leaves out. */
gboolean hn_capacity_find(Capacity *capacity, const double *gains, PricingLevel level,
                          HnValue *word);

gboolean hn_capacity_allows(const Capacity *capacity, const HnValue *word);
gint64 hn_capacity_gain(const Capacity *capacity, const gint64 *gains, const HnValue *word);

/* The most that a word found so far gains; there must be one. The second looks for a better. */
gint64 hn_capacity_seen(const Capacity *capacity, const gint64 *gains);
gint64 hn_capacity_reach(Capacity *capacity, const gint64 *gains);

/* A total that the row cannot pass, proved, and no less than `floor`. It is within `slack` of the
 * most, unless a rule is out of the checker's reach. `reason` gets the Premises that it rests on,
 * none of them idle. */
gint64 hn_capacity_prove(Capacity *capacity, const gint64 *gains, gint64 floor, gint64 slack,
                         GArray *reason);

/* Leaves out of a reason whatever raises `most` by no more than `slack`. Returns the new most. */
gint64 hn_capacity_loosen(Capacity *capacity, const gint64 *gains, GArray *reason, gint64 most,
                          gint64 slack);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Workshop, hn_workshop_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Capacity, hn_capacity_free)
