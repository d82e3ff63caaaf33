/* What the files of a stop share. */
#pragma once

#include "puzzles/lesson/stop.h"

/* The new questions on the argument of a stop whose other fields are set. */
GPtrArray *stop_questions_new(const Stop *stop);

/* A new copy of the domains of all cells. */
HnDomain *stop_copy_domains(const Stop *stop, const HnDomain *domains);

/* New domains: those of a rule's cells, in its order. */
HnDomain *stop_line_of(const Stop *stop, guint rule, const HnDomain *domains);

/* New sentences. */
char *stop_fact_text(const Stop *stop, HnFact fact);
char *stop_rule_text(const Stop *stop, guint rule);
char *stop_lemma_text(const Stop *stop, const HnStep *lemma);

/* Does the step suppose only what ends in a contradiction? */
gboolean step_refutes(const HnStep *step);

static inline void facts_append(GArray *to, const GArray *from) {
  g_array_append_vals(to, from->data, from->len);
}

static inline const GArray *supposed_by(const HnStep *step) {
  return ((const HnCase *)step->cases->pdata[0])->suppose;
}
