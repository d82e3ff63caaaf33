/* Opening and saving, as every command does it. */
#include "app/cli/command.h"

#include <glib/gi18n.h>

GPtrArray *documents_open(const char *path, GError **error) {
  g_autoptr(Source) source = source_open(path, error);
  return source ? documents_read(source, NULL, error) : NULL;
}

Board *board_build(Document *document, const char *path, GError **error) {
  Board *board = board_new(document, error);
  g_autofree char *name = board ? NULL : g_filename_display_name(path);
  if (!board)
    g_prefix_error(error, "%s:1: ", name);
  return board;
}

Board *board_open(const char *path, GError **error) {
  g_autoptr(GPtrArray) documents = documents_open(path, error);
  if (documents && documents->len > 1) {
    source_fail(&(Source){.name = path}, 1, SOURCE_ERROR_UNSUPPORTED, error,
                _("The file holds %u puzzles, and this command takes one. Take one out with "
                  "“convert --puzzle N”."),
                documents->len);
    return NULL;
  }
  return documents ? board_build(documents->pdata[0], path, error) : NULL;
}

gboolean can_save(const Kind *kind, const char *path, GError **error) {
  return format_for_writing(kind, path, error) != NULL;
}

gboolean documents_save(Document *const *documents, guint n_documents, const char *path,
                        GError **error) {
  const Format *format = format_for_writing(documents[0]->kind, path, error);
  if (!format)
    return FALSE;
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GBytes) bytes =
      format->write(documents, format->holds_several ? n_documents : 1, losses, error);
  if (!bytes) {
    g_prefix_error(error, "%s: ", name);
    return FALSE;
  }
  if (n_documents > 1 && !format->holds_several)
    g_ptr_array_add(losses, g_strdup_printf(_("This format holds one puzzle, so only the first of "
                                              "the %u is written."),
                                            n_documents));
  for (guint i = 0; i < losses->len; i++)
    g_printerr(_("%s: warning: %s\n"), name, (char *)losses->pdata[i]);
  return file_replace(path, bytes, error);
}
