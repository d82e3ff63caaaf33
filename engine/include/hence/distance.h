/* How far a word is from an automaton's words of the same length (He 2013). */
#pragma once

#include <hence/graph.h>
#include <hence/model.h>

HN_BEGIN_DECLS

/* The word's cost under the measure, or -1 if it has none: no path for weights, and no accepted
 * word of this length for the distances. */
gint64 hn_nfa_measure(const HnNfa *nfa, HnMeasure measure, const HnValue *word, guint length);

typedef enum {
  HN_EDIT_CHANGE, /* the letter at `position` becomes `letter` */
  HN_EDIT_DELETE, /* the letter at `position`, which is `letter`, goes */
  HN_EDIT_INSERT, /* `letter` comes in before `position`, which may be the length */
} HnEditType;

typedef struct {
  HnEditType type;
  guint position; /* in the given word, from 0 */
  HnValue letter;
} HnEdit;

typedef struct {
  gint64 distance;
  guint length;
  HnValue *given; /* the word measured; of several candidates, one of the closest */
  HnValue *word;  /* an accepted word that is nearest to it */
  guint n_edits;  /* the distance, but 0 for weights */
  HnEdit *edits;  /* from left to right; changes are preferred to shifts that cost the same */
} HnNearest;

void hn_nearest_free(HnNearest *nearest);

/* The nearest accepted word with its letters in `allowed`, which may be NULL. NULL if none. */
HnNearest *hn_nfa_nearest(const HnNfa *nfa, HnMeasure measure, const HnValue *word, guint length,
                          const HnDomain *allowed);

/* The closest pair of a word with its letters in `candidates` and a word of the graph, or NULL. */
HnNearest *hn_graph_nearest(const HnGraph *graph, HnMeasure measure, const HnDomain *candidates);

/* Narrows `domains` to the letters of the words that measure at most `most`, and returns the least
 * measure. If that is above `most`, or there is none, it changes nothing and returns -1. With
 * Hamming distance 0 this is plain `regular`. */
gint64 hn_graph_narrow(const HnGraph *graph, HnMeasure measure, gint64 most, HnDomain *domains);

/* Given that no word in `domains` measures at most `most`, widens all but that of cell `fixed` (or
 * HN_NO_INDEX) as far as that stays so. The letters still missing are a subset-minimal reason. */
void hn_graph_relax(const HnGraph *graph, HnMeasure measure, gint64 most, HnDomain *domains,
                    guint fixed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnNearest, hn_nearest_free)

HN_END_DECLS
