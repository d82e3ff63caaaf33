/* A problem as its user states it, and the marks that they have made on it. */
#pragma once

#include <hence/base.h>

typedef struct Kind Kind;

/* Who made a mark. */
typedef enum {
  MARK_BY_USER,
  MARK_BY_STEP,   /* an explained deduction */
  MARK_BY_CHOICE, /* a step that nothing forced */
  MARK_BY_SOLVER,
} MarkSource;

/* One cell's state. All zero is a cell that nothing is known about. */
typedef struct {
  HnDomain excluded; /* values ruled out; a set cell excludes all but one */
  MarkSource source;
  guint8 pinned; /* Solve must keep it */
  guint8 pencil; /* a note, from which nothing is deduced */
} Mark;

/* The head of each kind's own structure. A document is counted, and never changes once shared: an
 * edit changes a copy and makes a move of it, so a background job needs no lock. */
typedef struct {
  const Kind *kind;
  gatomicrefcount references;
  char *title; /* may be NULL */
  guint rows, columns, n_values;
  Mark *marks; /* as found in the file, one for each cell; NULL if it had none */
} Document;

/* A zeroed document of kind->document_size bytes. */
gpointer document_new(const Kind *kind);
Document *document_copy(const Document *document);
Document *document_ref(Document *document);
void document_unref(Document *document);

/* A copy that has these values, one for each cell, as its marks. Marks that agree are kept. */
Document *document_with_solution(const Document *document, const HnValue *values);

/* A new grid of the marks that are not in pencil, or NULL if the document has no marks. */
HnValue *document_marked_values(const Document *document);

/* New marks: of the document's own, only those that are part of the puzzle. */
Mark *document_givens(const Document *document);

/* Kind.blank, or 0 for a kind without it. */
HnValue document_blank(const Document *document);

/* Kind.has_colours, or FALSE for a kind without it. */
gboolean document_has_colours(const Document *document);

/* Kind.grid_text for a grid of values. */
char *document_grid_text(const Document *document, const HnValue *values);

static inline guint document_n_cells(const Document *document) {
  return document->rows * document->columns;
}

static inline Mark mark_of(HnValue value, MarkSource source) {
  return (Mark){.excluded = ~hn_domain_of(value), .source = source};
}

static inline HnDomain mark_domain(const Document *document, const Mark *mark) {
  return hn_domain_full(document->n_values) & ~mark->excluded;
}

/* The value of a set cell, or HN_NO_VALUE. */
static inline HnValue mark_value(const Document *document, const Mark *mark) {
  HnDomain domain = mark_domain(document, mark);
  return hn_domain_is_single(domain) ? hn_domain_first(domain) : HN_NO_VALUE;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Document, document_unref)
