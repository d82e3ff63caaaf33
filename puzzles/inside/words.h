/* A recorded search in words. All text is plain and translated, and is new unless it is const. */
#pragma once

#include "puzzles/inside/derivation.h"

/* From naming.c. A fact, such as "r2c3=filled" or "r2c3≠red"; and an entry's, or its opposite. */
char *fact_name(const Document *document, HnFact fact);
char *entry_name(const Recording *recording, const Entry *entry, gboolean denied);

/* The opposite in a form that still shows the fact, such as "¬r2c3=filled". */
char *entry_denial(const Recording *recording, const Entry *entry);

typedef enum {
  LIST_FACTS,   /* with commas */
  LIST_CLAUSE,  /* their opposites, with ∨ */
  LIST_DENIALS, /* likewise, by entry_denial() */
  LIST_WHOLE,   /* like that, and never cut short */
} ListStyle;

char *entries_list(const Recording *recording, const guint *entries, guint n, ListStyle style);

/* The rule or clause that forced an entry, as a sentence. */
char *entry_source(const Recording *recording, const Entry *entry);

/* From narration.c. */
const char *moment_heading(const Moment *moment);
char *moment_text(const Recording *recording, const Moment *moment);
char *moment_decisions(const Recording *recording, const Moment *moment); /* a line a level */
char *entry_reason(const Recording *recording, const Entry *entry); /* why it is on the trail */

/* From working.c. The clause after so many resolutions; and the reason of an entry as a clause. */
char *derivation_clause_text(const Derivation *derivation, guint n_resolved, ListStyle style);
char *derivation_reason_text(const Derivation *derivation, guint entry, ListStyle style);

/* NULL if this entry is the one to resolve next; otherwise why it is not. */
char *derivation_objection(const Derivation *derivation, guint n_resolved, guint entry);

/* The whole proof of a moment's learned clause, as numbered lines. */
char *derivation_proof(const Derivation *derivation, const Moment *moment);
