/* Opening and saving, as every command does it. */
#include "app/cli/command.h"

#include "app/cli/tables.h"
#include "puzzles/io/disk.h"
#include "puzzles/kinds/kinds.h"

#include <glib/gi18n.h>

/* The stamp that each input had when it was read, under its true path. */
static GData *stamps;

static char *describe_doubt(const CodePages *doubt) {
  g_autoptr(GString) choices = g_string_new(NULL);
  for (guint i = 0; i < doubt->readings->len; i++)
    g_string_append_printf(choices, "%s%s (%s)", i > 0 ? ", " : "", code_pages_get(doubt, i)->words,
                           code_pages_get(doubt, i)->page);
  /* Translators: %s is a list such as "Wêgry (CP1252), Węgry (CP1250)". */
  return g_strdup_printf(_("The file does not show which code page it is in. It could say: %s. "
                           "Save it as UTF-8, or name the code page with --encoding."),
                         choices->str);
}

static gboolean tell_of_doubt(const Source *source, GError **error) {
  const CodePages *doubt = source->doubt;
  g_autofree char *cause = describe_doubt(doubt);
  if (!source->text)
    return source_fail(source, doubt->line, SOURCE_ERROR_INVALID, error, "%s", cause);
  g_autofree char *name = g_filename_display_name(source->name);
  g_autofree char *place = g_strdup_printf("%s:%u", name, doubt->line);
  /* Translators: %s is a code page, such as CP1252. */
  g_autofree char *choice =
      g_strdup_printf(_("It was read as %s."), code_pages_get(doubt, 0)->page);
  g_autofree char *warning = g_strjoin(" ", cause, choice, NULL);
  g_printerr(_("%s: warning: %s\n"), place, warning);
  return TRUE;
}

Source *input_open(const char *path, GError **error) {
  g_autofree char *true_path = file_true_path(path);
  char *stamp = file_is_ordinary(path) ? file_stamp(path) : NULL;
  if (stamp)
    g_datalist_set_data_full(&stamps, true_path, stamp, g_free);
  g_autoptr(Source) source = source_open_to_ask(path, error);
  return source && (!source->doubt || tell_of_doubt(source, error)) ? g_steal_pointer(&source)
                                                                    : NULL;
}

static gboolean check_unchanged(const char *path, GError **error) {
  g_autofree char *true_path = file_true_path(path), *stamp = file_stamp(path);
  g_autofree char *name = g_filename_display_name(path);
  const char *read = g_datalist_get_data(&stamps, true_path);
  if (read && stamp && !g_str_equal(read, stamp)) {
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_EXIST,
                _("%s: Another program has changed the file since it was read, so it has not been "
                  "replaced."),
                name);
    return FALSE;
  }
  if (read && !stamp)
    g_printerr(_("%s: warning: %s\n"), name,
               _("Another program has moved or deleted the file since it was read."));
  return TRUE;
}

gboolean output_write(const char *path, GBytes *bytes, GError **error) {
  if (is_standard_output(path))
    end_with_reader();
  return check_unchanged(path, error) && file_replace(path, bytes, error);
}

gboolean output_write_with_backup(const char *path, GBytes *bytes, GError **error) {
  g_autofree char *backup =
      check_unchanged(path, error) ? file_replace_with_backup(path, bytes, error) : NULL;
  if (!backup)
    return FALSE;
  g_autofree char *name = g_filename_display_name(path), *kept = g_filename_display_name(backup);
  g_autofree char *warning =
      g_strdup_printf(_("The file held something different, which has been kept as %s."), kept);
  g_printerr(_("%s: warning: %s\n"), name, warning);
  return TRUE;
}

void documents_follow_links(GPtrArray *documents, const char *path) {
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < documents->len; i++) {
    Document *read = documents->pdata[i];
    Document *followed =
        read->kind->follow_links ? read->kind->follow_links(read, path, notes) : NULL;
    if (followed) {
      document_unref(read);
      documents->pdata[i] = followed;
    }
  }
  g_autofree char *name = notes->len > 0 ? g_filename_display_name(path) : NULL;
  for (guint i = 0; i < notes->len; i++)
    g_printerr(_("%s: warning: %s\n"), name, (char *)notes->pdata[i]);
}

GPtrArray *documents_open(const char *path, GError **error) {
  g_autoptr(Source) source = input_open(path, error);
  GPtrArray *documents = source ? documents_or_table_read(source, FALSE, NULL, error) : NULL;
  if (documents)
    documents_follow_links(documents, path);
  return documents;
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
  return export_is_possible(kind, path, error) && file_can_be_replaced(path, error);
}

GBytes *documents_export(Document *const *documents, guint n_documents, const char *path,
                         const ExportOptions *options, GError **error) {
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  GBytes *bytes = export_bytes(documents, n_documents, path, options, losses, error);
  g_autofree char *name = g_filename_display_name(path);
  for (guint i = 0; bytes && i < losses->len; i++)
    g_printerr(_("%s: warning: %s\n"), name, (char *)losses->pdata[i]);
  return bytes;
}

gboolean documents_save(Document *const *documents, guint n_documents, const char *path,
                        GError **error) {
  g_autoptr(GBytes) bytes = documents_export(documents, n_documents, path, NULL, error);
  return bytes && output_write(path, bytes, error);
}
