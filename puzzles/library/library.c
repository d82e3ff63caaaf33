#include "puzzles/library/library.h"

#include "library-resources.h"
#include "puzzles/kinds/kinds.h"

#include <glib/gi18n.h>

#define PREFIX "/org/hence/library/"
#define TEMPLATES "templates/"
#define MAX_FOLDER_DEPTH 6

static LibraryEntry *entry_new(Document *document, const char *location, guint index,
                               gboolean bundled) {
  LibraryEntry entry = {document_ref(document), g_strdup(location), index, bundled};
  return g_memdup2(&entry, sizeof entry);
}

static void entry_free(gpointer data) {
  LibraryEntry *entry = data;
  document_unref(entry->document);
  g_free(entry->location);
  g_free(entry);
}

/* build-aux/translations.py collects these texts from the bundled files. */
static const char *translate(const char *text) { return g_dpgettext2(NULL, "example", text); }

/* From the size and translated title of each example that has been read, to its title in English.
 */
static GData *english_titles;

static char *title_key(const Document *document) {
  return g_strdup_printf("%ux%u %s", document->rows, document->columns, document->title);
}

static void translate_title(Document *document) {
  char *english = document->title;
  if (!english || translate(english) == english)
    return;
  document->title = g_strdup(translate(english));
  g_autofree char *key = title_key(document);
  g_datalist_set_data(&english_titles, key, (gpointer)g_intern_string(english));
  g_free(english);
}

const char *library_english_title(const Document *document) {
  g_autofree char *key = document->title ? title_key(document) : NULL;
  return key ? g_datalist_get_data(&english_titles, key) : NULL;
}

static gboolean append_translation(const GMatchInfo *match, GString *result, gpointer data) {
  g_autofree char *text = g_match_info_fetch(match, 0);
  g_string_append(result, strpbrk(translate(text), "\"\\\n") ? text : translate(text));
  return FALSE;
}

/* A roster's rules name groups and skills, so its text is translated before it is read. */
static GBytes *translate_roster(GBytes *bytes) {
  g_autoptr(GRegex) texts = g_regex_new(
      "\"(?:(?:note|name|group|grade|skill|type)\": ?|(?:groups|skills)\":\\[)\"\\K[^\"]+", 0, 0,
      NULL);
  char *text =
      g_regex_replace_eval(texts, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes), 0,
                           0, append_translation, NULL, NULL);
  return g_bytes_new_take(text, strlen(text));
}

/* Takes the source, which is NULL if it could not be opened. */
static gboolean add_entries(GPtrArray *entries, Source *taken, gboolean bundled, const Kind *kind,
                            GError **error) {
  g_autoptr(Source) source = taken;
  g_autoptr(GPtrArray) documents = source ? documents_read(source, NULL, error) : NULL;
  for (guint i = 0; documents && i < documents->len; i++) {
    Document *document = documents->pdata[i];
    if (kind && document->kind != kind)
      continue;
    if (bundled)
      translate_title(document);
    g_ptr_array_add(entries, entry_new(document, source->name, i, bundled));
  }
  return documents != NULL;
}

Source *library_source(const char *name, GError **error) {
  g_autofree char *path = g_strconcat(PREFIX, name, NULL);
  g_autoptr(GBytes) bytes = g_resource_lookup_data(library_get_resource(), path, 0, NULL);
  if (!bytes) {
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_NOENT, _("%s: No example has this name."), name);
    return NULL;
  }
  g_autoptr(GBytes) translated = g_str_has_suffix(name, ".roster") ? translate_roster(bytes) : NULL;
  return source_new(name, translated ? translated : bytes);
}

Document *library_document(const char *name, GError **error) {
  g_autoptr(Source) source = library_source(name, error);
  g_autoptr(GPtrArray) documents = source ? documents_read(source, NULL, error) : NULL;
  if (documents)
    translate_title(documents->pdata[0]);
  return documents ? document_ref(documents->pdata[0]) : NULL;
}

static void add_bundled(GPtrArray *entries, const char *folder, const Kind *kind) {
  g_autofree char *path = g_strconcat(PREFIX, folder, NULL);
  g_auto(GStrv) children = g_resource_enumerate_children(library_get_resource(), path, 0, NULL);
  for (char **child = children; child && *child; child++) {
    g_autofree char *name = g_strconcat(folder, *child, NULL);
    g_autoptr(GError) error = NULL;
    if (g_str_equal(name, TEMPLATES))
      continue;
    if (g_str_has_suffix(name, "/"))
      add_bundled(entries, name, kind);
    else if (!add_entries(entries, library_source(name, &error), TRUE, kind, &error))
      g_critical("%s", error->message);
  }
}

static int kind_rank(const Kind *kind) {
  int rank = 0;
  while (kinds()[rank] != kind)
    rank++;
  return rank;
}

static int compare_bundled(gconstpointer first, gconstpointer second) {
  const LibraryEntry *a = *(LibraryEntry *const *)first, *b = *(LibraryEntry *const *)second;
  int order = kind_rank(a->document->kind) - kind_rank(b->document->kind);
  if (order == 0)
    order = (int)document_n_cells(a->document) - (int)document_n_cells(b->document);
  return order != 0 ? order : strcmp(a->location, b->location);
}

GPtrArray *library_bundled(const Kind *kind) {
  GPtrArray *entries = g_ptr_array_new_with_free_func(entry_free);
  add_bundled(entries, "", kind);
  g_ptr_array_sort(entries, compare_bundled);
  return entries;
}

char *library_template_id(const LibraryEntry *entry) {
  const char *name = entry->location + strlen(TEMPLATES);
  return g_strndup(name, (gsize)(strrchr(name, '-') - name));
}

static int compare_templates(gconstpointer first, gconstpointer second) {
  g_autofree char *a = library_template_id(*(LibraryEntry *const *)first);
  g_autofree char *b = library_template_id(*(LibraryEntry *const *)second);
  return g_str_equal(a, b) ? compare_bundled(first, second) : strcmp(a, b);
}

GPtrArray *library_templates(void) {
  GPtrArray *entries = g_ptr_array_new_with_free_func(entry_free);
  add_bundled(entries, TEMPLATES, NULL);
  g_ptr_array_sort(entries, compare_templates);
  return entries;
}

static gboolean has_known_extension(const char *path) {
  for (const Kind *const *kind = kinds(); *kind; kind++)
    for (const Format *const *format = (*kind)->formats; *format; format++)
      if ((*format)->read && path_has_extension(path, (*format)->extensions))
        return TRUE;
  return FALSE;
}

/* As a file manager does, so that "2" comes before "10". */
static int compare_names(gconstpointer first, gconstpointer second) {
  g_autofree char *a = g_filename_display_name(*(char *const *)first);
  g_autofree char *b = g_filename_display_name(*(char *const *)second);
  g_autofree char *a_key = g_utf8_collate_key_for_filename(a, -1);
  g_autofree char *b_key = g_utf8_collate_key_for_filename(b, -1);
  return strcmp(a_key, b_key);
}

static gboolean add_folder(GPtrArray *entries, const char *path, guint depth, GPtrArray *problems,
                           GError **error) {
  g_autoptr(GDir) folder = g_dir_open(path, 0, error);
  if (!folder)
    return FALSE;
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (const char *name; (name = g_dir_read_name(folder));)
    if (*name != '.')
      g_ptr_array_add(names, g_strdup(name));
  g_ptr_array_sort(names, compare_names);

  for (guint i = 0; i < names->len; i++) {
    g_autofree char *child = g_build_filename(path, names->pdata[i], NULL);
    g_autoptr(GError) problem = NULL;
    if (g_file_test(child, G_FILE_TEST_IS_DIR)) {
      if (depth < MAX_FOLDER_DEPTH && !g_file_test(child, G_FILE_TEST_IS_SYMLINK))
        add_folder(entries, child, depth + 1, problems, &problem);
    } else if (has_known_extension(child) && g_file_test(child, G_FILE_TEST_IS_REGULAR)) {
      add_entries(entries, source_open(child, &problem), FALSE, NULL, &problem);
    }
    if (problem && problems)
      g_ptr_array_add(problems, g_strdup(problem->message));
  }
  return TRUE;
}

GPtrArray *library_of(const char *path, GPtrArray *documents) {
  GPtrArray *entries = g_ptr_array_new_with_free_func(entry_free);
  for (guint i = 0; i < documents->len; i++)
    g_ptr_array_add(entries, entry_new(documents->pdata[i], path, i, FALSE));
  return entries;
}

GPtrArray *library_open(const char *path, GPtrArray *problems, GError **error) {
  g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(entry_free);
  gboolean opened = g_file_test(path, G_FILE_TEST_IS_DIR)
                        ? add_folder(entries, path, 0, problems, error)
                        : add_entries(entries, source_open(path, error), FALSE, NULL, error);
  return opened ? g_steal_pointer(&entries) : NULL;
}
