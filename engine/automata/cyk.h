/* The CYK table of a grammar over a line of candidates. */
#pragma once

#include "engine/automata/grammar-private.h"
#include "engine/base/sort.h"

/* How an entry was first derived. What it rests on was derived earlier, so proofs never loop. */
typedef struct {
  guint rule, split;
} CykProof;

/* The table is kept twice over, so that the splits of a span are the AND of two rows. */
typedef struct {
  const HnGrammar *grammar;
  const GrammarRule *rules;
  const HnDomain *domains;
  guint length;
  gsize n_words;
  guint64 *ends;   /* for each symbol and start, a bit for each end */
  guint64 *starts; /* for each symbol and end, a bit for each start */
  Groups rules_of;
  CykProof *proofs; /* by cyk_index(); the caller's, or NULL */
} Cyk;

/* Fills a zeroed table, which borrows the grammar and `domains`; those may be NULL. Fails with
 * HN_ERROR_TOO_LARGE. It must be cleared either way. */
gboolean hn_cyk_fill(Cyk *self, const HnGrammar *grammar, guint length, const HnDomain *domains,
                     GError **error);
void hn_cyk_clear(Cyk *self);

static inline gsize cyk_index(const Cyk *self, guint symbol, guint start, guint end) {
  return ((gsize)symbol * (self->length + 1) + start) * (self->length + 1) + end;
}

static inline guint64 *cyk_row(const Cyk *self, guint64 *half, guint symbol, guint position) {
  return half + ((gsize)symbol * (self->length + 1) + position) * self->n_words;
}

static inline gboolean cyk_derives(const Cyk *self, guint symbol, guint start, guint end) {
  if (symbol == HN_NO_INDEX)
    return start == end;
  return (gboolean)(cyk_row(self, self->ends, symbol, start)[end / 64] >> end % 64 & 1);
}

/* One word of the set of places at which a rule of two symbols can split a span. */
static inline guint64 cyk_splits(const Cyk *self, const GrammarRule *rule, guint start, guint end,
                                 guint word) {
  return cyk_row(self, self->ends, rule->left, start)[word] &
         cyk_row(self, self->starts, rule->right, end)[word];
}

static inline HnDomain cyk_letters(const Cyk *self, const GrammarRule *rule, guint start,
                                   guint end) {
  if (end != start + 1)
    return 0;
  return rule->letters & hn_domain_full(self->grammar->n_letters) &
         (self->domains != NULL ? self->domains[start] : G_MAXUINT64);
}
