/* Choosing what writes a file, and what goes into it. */
#include "ui/render/print/export.h"

#include "puzzles/roster/document/roster.h"
#include "puzzles/roster/solve/draft.h"

#include <glib/gi18n.h>
#include <hence/optimise.h>

#define EXPORTER(name) extern const Exporter name;
#include "ui/render/print/exporters.def"
#undef EXPORTER

static const Exporter *const exporters[] = {
#define EXPORTER(name) &name,
#include "ui/render/print/exporters.def"
#undef EXPORTER
};

static gboolean serves(const Exporter *exporter, const Kind *kind) {
  if (exporter->of_puzzles && !kind->makes_booklets)
    return FALSE;
  return !exporter->kind || g_str_equal(exporter->kind, kind->id);
}

const Exporter *exporter_for(const Kind *kind, const char *path) {
  for (guint i = 0; i < G_N_ELEMENTS(exporters); i++)
    if (serves(exporters[i], kind) && path_has_extension(path, exporters[i]->extension))
      return exporters[i];
  return NULL;
}

gboolean export_is_possible(const Kind *kind, const char *path, GError **error) {
  g_autoptr(GError) cause = NULL;
  if (exporter_for(kind, path) || format_for_writing(kind, path, &cause))
    return TRUE;
  g_autoptr(GString) choices = g_string_new(NULL);
  for (guint i = 0; i < G_N_ELEMENTS(exporters); i++)
    if (serves(exporters[i], kind) && !strstr(choices->str, exporters[i]->extension))
      g_string_append_printf(choices, "%s.%s", choices->len ? ", " : "", exporters[i]->extension);
  g_set_error(error, cause->domain, cause->code, _("%s It can also be exported as: %s."),
              cause->message, choices->str);
  return FALSE;
}

static Document *with_pinned_marks(Document *document) {
  Document *copy = document_copy(document);
  for (guint cell = 0; copy->marks && cell < document_n_cells(copy); cell++)
    if (!copy->marks[cell].pinned)
      copy->marks[cell] = (Mark){0};
  return copy;
}

static Document *with_solution(Document *document, const HnOptions *options, GError **error) {
  g_autoptr(Board) board = board_new(document, error);
  if (!board)
    return NULL;
  g_autofree HnValue *marked = document_marked_values(document);
  const HnValue *stored[] = {marked,
                             document->kind->solution ? document->kind->solution(document) : NULL};
  for (guint i = 0; i < G_N_ELEMENTS(stored); i++)
    if (stored[i] && !memchr(stored[i], HN_NO_VALUE, document_n_cells(document)) &&
        hn_model_holds(board->model, stored[i]))
      return document_with_solution(document, stored[i]);

  g_autofree HnDomain *domains = board_pinned(board, document->marks);
  g_autoptr(HnResult) result = roster_of(document)
                                   ? roster_draft(board, document->marks, 0, options, NULL, NULL)
                                   : hn_solve(board->model, domains, NULL, options);
  if (result->values && hn_model_holds(board->model, result->values))
    return document_with_solution(document, result->values);
  const char *title = document->title ? document->title : _(document->kind->name);
  if (result->status == HN_STATUS_NONE)
    g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_INVALID, _("“%s” has no solution to show."),
                title);
  else
    g_set_error(error, HN_ERROR, HN_ERROR_INTERRUPTED,
                _("Stopped before a solution of “%s” was found."), title);
  return NULL;
}

Document *export_content(Document *document, const ExportOptions *options, GError **error) {
  if (options->content == EXPORT_SOLUTION)
    return with_solution(document, &options->solving, error);
  return options->content == EXPORT_PUZZLE ? with_pinned_marks(document) : document_ref(document);
}

static GBytes *write_format(const Format *format, Document *const *documents, guint n_documents,
                            const ExportOptions *options, GPtrArray *losses, GError **error) {
  g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
  for (guint i = 0; i < n_documents; i++) {
    Document *content = export_content(documents[i], options, error);
    if (!content)
      return NULL;
    g_ptr_array_add(contents, content);
  }
  return format->write((Document **)contents->pdata, n_documents, losses, error);
}

GBytes *export_bytes(Document *const *documents, guint n_documents, const char *path,
                     const ExportOptions *options, GPtrArray *losses, GError **error) {
  static const ExportOptions defaults;
  options = options ? options : &defaults;
  const Kind *kind = documents[0]->kind;
  if (!options->format && !export_is_possible(kind, path, error))
    return NULL;
  const Exporter *exporter = options->format ? NULL : exporter_for(kind, path);
  const Format *format =
      options->format || exporter ? options->format : format_for_writing(kind, path, NULL);

  guint n_written = (exporter ? exporter->holds_several : format->holds_several) ? n_documents : 1;
  gboolean mixed = FALSE;
  for (guint i = 1; i < n_written; i++)
    mixed |= documents[i]->kind != kind && (!exporter || !serves(exporter, documents[i]->kind));
  GBytes *bytes = NULL;
  if (mixed)
    g_set_error_literal(error, SOURCE_ERROR, SOURCE_ERROR_UNSUPPORTED,
                        _("This format cannot hold problems of different kinds together."));
  else if (exporter)
    bytes = exporter->write(documents, n_written, options, losses, error);
  else
    bytes = write_format(format, documents, n_written, options, losses, error);

  g_autofree char *name = g_filename_display_name(path);
  if (!bytes)
    g_prefix_error(error, "%s: ", name);
  else if (n_written < n_documents && losses)
    g_ptr_array_add(losses, g_strdup_printf(_("This format holds one problem, so only the first of "
                                              "the %u is written."),
                                            n_documents));
  return bytes;
}
