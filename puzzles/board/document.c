#include "puzzles/board/document.h"

#include "puzzles/board/kind.h"

gpointer document_new(const Kind *kind) {
  Document *document = g_malloc0(kind->document_size);
  document->kind = kind;
  g_atomic_ref_count_init(&document->references);
  return document;
}

Document *document_copy(const Document *document) {
  /* The count is left out, since another thread may be changing it. */
  const gsize start = G_STRUCT_OFFSET(Document, title);
  Document *copy = document_new(document->kind);
  memcpy((char *)copy + start, (const char *)document + start,
         document->kind->document_size - start);
  copy->title = g_strdup(document->title);
  copy->marks = g_memdup2(document->marks, document_n_cells(document) * sizeof(Mark));
  if (document->kind->copy)
    document->kind->copy(copy);
  return copy;
}

Document *document_ref(Document *document) {
  g_atomic_ref_count_inc(&document->references);
  return document;
}

void document_unref(Document *document) {
  if (!document || !g_atomic_ref_count_dec(&document->references))
    return;
  if (document->kind->clear)
    document->kind->clear(document);
  g_free(document->title);
  g_free(document->marks);
  g_free(document);
}

Document *document_with_solution(const Document *document, const HnValue *values) {
  Document *copy = document_copy(document);
  if (!copy->marks)
    copy->marks = g_new0(Mark, document_n_cells(copy));
  for (guint cell = 0; cell < document_n_cells(copy); cell++) {
    Mark *mark = &copy->marks[cell];
    if (mark->pencil || mark_value(copy, mark) != values[cell])
      *mark = mark_of(values[cell], MARK_BY_SOLVER);
  }
  if (copy->kind->keep_solution)
    copy->kind->keep_solution(copy, values);
  return copy;
}

HnValue *document_marked_values(const Document *document) {
  if (!document->marks)
    return NULL;
  HnValue *values = g_new(HnValue, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    const Mark *mark = &document->marks[cell];
    values[cell] = mark->pencil ? HN_NO_VALUE : mark_value(document, mark);
  }
  return values;
}

char *document_grid_text(const Document *document, const HnValue *values) {
  g_autofree HnDomain *domains = g_new(HnDomain, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    domains[cell] = values[cell] == HN_NO_VALUE ? hn_domain_full(document->n_values)
                                                : hn_domain_of(values[cell]);
  return document->kind->grid_text(document, domains);
}

Mark *document_givens(const Document *document) {
  Mark *marks = g_new0(Mark, document_n_cells(document));
  for (guint cell = 0; document->marks != NULL && cell < document_n_cells(document); cell++)
    if (document->marks[cell].pinned)
      marks[cell] = document->marks[cell];
  return marks;
}

HnValue document_blank(const Document *document) {
  return document->kind->blank != NULL ? document->kind->blank(document) : 0;
}

gboolean document_has_colours(const Document *document) {
  return document->kind->has_colours != NULL && document->kind->has_colours(document);
}
