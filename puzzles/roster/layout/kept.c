/* The user's own answers, each in a file beside the words of the tables that it was given for. The
 * words are stored as digests, as they are people's names. */
#include "puzzles/roster/layout/answers.h"

#include "puzzles/io/disk.h"

#include <glib/gstdio.h>

#define MOST_WORDS 512
#define DIGEST_LETTERS 12
#define LEAST_SHARED 0.6 /* of the words of both */

static char *kept_folder(void) {
  return g_build_filename(g_get_user_data_dir(), "hence", "answers", NULL);
}

/* Whatever has a digit is likely to be a date or a total, and so to change. */
static GHashTable *words_of(const GPtrArray *tables) {
  GHashTable *words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint sheet = 0; sheet < tables->len; sheet++) {
    const Table *table = tables->pdata[sheet];
    for (guint r = 0; r < table->rows->len; r++) {
      const GPtrArray *cells = table_row(table, r)->cells;
      for (guint c = 0; c < cells->len && g_hash_table_size(words) < MOST_WORDS; c++) {
        const char *text = cells->pdata[c];
        if (*text == '\0' || !g_hash_table_add(seen, (gpointer)text) || strpbrk(text, "0123456789"))
          continue;
        g_autofree char *key = table_key(text);
        char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, key, -1);
        digest[DIGEST_LETTERS] = '\0';
        g_hash_table_add(words, digest);
      }
    }
  }
  return words;
}

static double likeness(GHashTable *words, const char *path) {
  g_autofree char *text = NULL;
  if (!g_file_get_contents(path, &text, NULL, NULL))
    return 0;
  g_auto(GStrv) kept = g_strsplit(text, "\n", MOST_WORDS + 1);
  guint shared = 0, all = g_strv_length(kept) + g_hash_table_size(words);
  for (char **word = kept; *word != NULL; word++)
    shared += g_hash_table_contains(words, *word);
  return all > 0 ? 2.0 * shared / all : 0;
}

/* The path, without its extension, of the answers for the most similar tables; or NULL. */
static char *nearest_kept(GHashTable *words) {
  g_autofree char *folder = kept_folder();
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  char *best = NULL;
  double most = LEAST_SHARED;
  for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    double shared = g_str_has_suffix(name, ".words") ? likeness(words, path) : 0;
    if (shared >= most) {
      most = shared;
      g_free(best);
      best = g_strndup(path, strlen(path) - strlen(".words"));
    }
  }
  return best;
}

/* The first text of a row or column, if it would find the same one in another month. */
static const char *label_of(const Table *table, const Pointer *pointer) {
  const char *first = "";
  for (guint r = 0; r < table->rows->len && *first == '\0'; r++) {
    const TableRow *row = table_row(table, r);
    if (pointer->is_column)
      first = table_cell(row, pointer->index);
    else if (row->line == pointer->index)
      for (guint column = 0; column < row->cells->len && *first == '\0'; column++)
        first = table_cell(row, column);
  }
  return g_utf8_strlen(first, -1) > 3 && !g_ascii_isdigit(*first) ? first : NULL;
}

static const Table *table_named(const GPtrArray *tables, const char *name) {
  for (guint i = 0; i < tables->len; i++)
    if (g_strcmp0(((const Table *)tables->pdata[i])->name, name) == 0)
      return tables->pdata[i];
  return tables->pdata[0];
}

/* People and totals move as staff come and go and months change length, so their rows and columns
 * are kept by what they start with, or not at all. Headings stay where they are. */
static Answers *lasting_part(const Answers *answers, const GPtrArray *tables) {
  Answers *lasting = answers_copy(answers);
  lasting->year = lasting->first_date = 0;
  g_ptr_array_set_size(lasting->sheets, 0);
  g_array_set_size(lasting->pointers, 0);
  gboolean days_down =
      answers->layout == LAYOUT_PEOPLE_ACROSS || answers->layout == LAYOUT_DUTIES_ACROSS;
  for (guint i = 0; i < answers->pointers->len; i++) {
    Pointer pointer = g_array_index(answers->pointers, Pointer, i);
    gboolean is_staff = (pointer.role == CELL_PERSON || pointer.role == CELL_GROUP) &&
                        !pointer.is_column == !days_down;
    gboolean moves = pointer.role == CELL_LEFT_OUT || pointer.role == CELL_KEY || is_staff;
    if (moves && pointer.label == NULL)
      pointer.label = (char *)label_of(table_named(tables, pointer.sheet), &pointer);
    pointer.sheet = NULL;
    if (!moves || pointer.label != NULL)
      answers_point(lasting, &pointer);
  }
  return lasting;
}

static gboolean write_beside(const char *stem, const char *extension, const char *text,
                             GError **error) {
  g_autofree char *path = g_strconcat(stem, extension, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  return file_replace(path, bytes, error);
}

gboolean answers_keep(const Answers *answers, const GPtrArray *tables, GError **error) {
  g_autoptr(GHashTable) words = words_of(tables);
  g_autofree char **digests = (char **)g_hash_table_get_keys_as_array(words, NULL);
  g_autofree char *list = g_strjoinv("\n", digests);
  g_autofree char *folder = kept_folder(), *stem = nearest_kept(words);
  if (stem == NULL) {
    g_autofree char *name = g_compute_checksum_for_string(G_CHECKSUM_SHA256, list, -1);
    name[DIGEST_LETTERS] = '\0';
    stem = g_build_filename(folder, name, NULL);
  }
  g_autoptr(Answers) lasting = lasting_part(answers, tables);
  g_autofree char *json = answers_write(lasting);
  g_mkdir_with_parents(folder, 0700); /* if that fails, writing says why */
  return write_beside(stem, ".json", json, error) && write_beside(stem, ".words", list, error);
}

Answers *answers_kept_for(const GPtrArray *tables) {
  g_autoptr(GHashTable) words = words_of(tables);
  g_autofree char *stem = nearest_kept(words);
  g_autofree char *path = stem != NULL ? g_strconcat(stem, ".json", NULL) : NULL;
  g_autoptr(Source) source = path != NULL ? source_open(path, NULL) : NULL;
  return source != NULL ? answers_read(source, NULL) : NULL;
}
