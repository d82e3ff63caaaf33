#include "ui/shell/preferences.h"

#define GROUP "Hence"

static char *preferences_path(void) {
  return g_build_filename(g_get_user_config_dir(), "hence", "preferences.ini", NULL);
}

static GKeyFile *preferences(void) {
  static GKeyFile *file;
  if (file == NULL) {
    g_autofree char *path = preferences_path();
    file = g_key_file_new();
    g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL);
  }
  return file;
}

int preference_get(const char *name, int otherwise) {
  g_autoptr(GError) error = NULL;
  int value = g_key_file_get_integer(preferences(), GROUP, name, &error);
  return error == NULL ? value : otherwise;
}

/* A choice that cannot be stored still holds for this run, which is not worth a dialog. */
void preference_set(const char *name, int value) {
  if (preference_get(name, !value) == value)
    return;
  g_autofree char *path = preferences_path();
  g_autofree char *folder = g_path_get_dirname(path);
  g_key_file_set_integer(preferences(), GROUP, name, value);
  g_mkdir_with_parents(folder, 0700);
  g_key_file_save_to_file(preferences(), path, NULL);
}
