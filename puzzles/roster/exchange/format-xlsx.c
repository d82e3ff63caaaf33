/* A roster as a workbook: its grid, a key, and a sheet for each of its other views. */
#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/io/disk.h"
#include "puzzles/roster/exchange/xlsx-writer.h"
#include "puzzles/roster/views/grades.h"

#include <archive.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

static gboolean has_own_ids(const Roster *roster) {
  for (guint row = 0; row < roster->document.rows; row++)
    if (!g_str_equal(roster_person(roster, row)->id, roster_person(roster, row)->name))
      return TRUE;
  return roster->shape == ROSTER_ROTATING;
}

static gboolean has_grades(const Roster *roster) {
  for (guint row = 0; row < roster->document.rows; row++)
    if (roster_person(roster, row)->grade != NULL)
      return TRUE;
  return FALSE;
}

/* A roster whose rules are past a limit still has its people, its duties and its leave. */
static Board *board_for(Document *document, GPtrArray *losses, GError **error) {
  Board *board = board_new(document, NULL);
  if (board != NULL)
    return board;
  g_autoptr(Roster) bare = roster_copy(roster_of(document));
  for (guint index = bare->rules->len; index-- > 0;)
    if (roster_rule(bare, index)->kind->away == ROSTER_NOT_AWAY)
      roster_remove_rule(bare, index);
  g_ptr_array_add(losses, g_strdup(_("The rules could not be checked, so no gaps are shown.")));
  return board_new(&bare->document, error);
}

static RosterReview *review_of(Document *document, GPtrArray *losses, GError **error) {
  g_autoptr(Board) board = board_for(document, losses, error);
  if (board == NULL)
    return NULL;
  g_autofree Mark *marks = g_memdup2(document->marks, document_n_cells(document) * sizeof(Mark));
  g_autoptr(Board) grouped = roster_grouped_board(board, marks);
  return roster_review_new(grouped, marks, ROSTER_REVIEW_HANDED_OUT, NULL);
}

static lxw_error write_workbook(const RosterReview *review, const char *path) {
  const Roster *roster = review->roster;
  g_autoptr(GHashTable) formats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) duties = roster_all_duties(roster);
  XlsxWriter writer = {
      .review = review,
      .roster = roster,
      .book = workbook_new_opt(path, &(lxw_workbook_options){.tmpdir = (char *)g_get_tmp_dir()}),
      .formats = formats,
      .has_grades = has_grades(roster),
      .has_ids = has_own_ids(roster),
      .duties = duties,
  };
  writer.first_day = (guint)(writer.has_grades + writer.has_ids + 1);
  if (writer.book == NULL)
    return LXW_ERROR_MEMORY_MALLOC_FAILED;
  xlsx_add_roster(&writer);
  xlsx_add_key(&writer);
  for (RosterView view = ROSTER_VIEW_POSTS; view < ROSTER_N_VIEWS; view++)
    if (roster_has_view(roster, view))
      xlsx_add_view(&writer, view);
  xlsx_add_remarks(&writer);
  return workbook_close(writer.book);
}

static gboolean part_is_whole(struct archive *archive) {
  static const GMarkupParser ignoring;
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&ignoring, 0, NULL, NULL);
  char block[1 << 14];
  la_ssize_t length;
  while ((length = archive_read_data(archive, block, sizeof block)) > 0)
    if (!g_markup_parse_context_parse(context, block, length, NULL))
      return FALSE;
  return length == 0 && g_markup_parse_context_end_parse(context, NULL);
}

/* libxlsxwriter passes each part through a temporary file, and does not notice a full disk. */
static gboolean is_whole(const char *data, gsize size) {
  struct archive *archive = archive_read_new();
  struct archive_entry *entry;
  archive_read_support_format_zip_seekable(archive);
  int status = archive_read_open_memory(archive, data, size);
  while (status == ARCHIVE_OK && (status = archive_read_next_header(archive, &entry)) == ARCHIVE_OK)
    status = part_is_whole(archive) ? ARCHIVE_OK : ARCHIVE_FATAL;
  archive_read_free(archive);
  return status == ARCHIVE_EOF;
}

static GBytes *write_xlsx(Document *const *documents, guint n_documents, GPtrArray *losses,
                          GError **error) {
  const Roster *roster = roster_of(documents[0]);
  g_autoptr(RosterReview) review = review_of(documents[0], losses, error);
  if (review == NULL)
    return NULL;
  g_autofree char *path = NULL; /* this version of libxlsxwriter cannot write to memory */
  g_autofree char *data = NULL;
  gsize size = 0;
  int file = g_file_open_tmp("hence-XXXXXX.xlsx", &path, NULL);
  if (file >= 0) {
    g_close(file, NULL);
    file_survive_size_limit();
    if (write_workbook(review, path) == LXW_NO_ERROR)
      g_file_get_contents(path, &data, &size, NULL);
    g_unlink(path);
  }
  if (data == NULL || !is_whole(data, size)) {
    g_autofree char *folder = g_filename_display_name(g_get_tmp_dir());
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED,
                _("The workbook could not be put together in %s, the folder for temporary files. "
                  "It may be full or read-only."),
                folder);
    return NULL;
  }
  if (roster->rules->len > 0)
    g_ptr_array_add(losses, g_strdup(_("A workbook holds who works when, but not the rules.")));
  return g_bytes_new_take(g_steal_pointer(&data), size);
}

const Format roster_xlsx_format = {
    .id = "roster-xlsx",
    .name = N_("Filled roster as a spreadsheet"),
    .extensions = "xlsx",
    .write = write_xlsx,
};
