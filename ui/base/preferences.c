#include "ui/base/preferences.h"

#include "config.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gio.h>
#include <gio/gsettingsbackend.h>
#include <glib/gi18n.h>
#include <stdlib.h>

#define OLD_GROUP "Hence"

static GSettingsSchema *schema;
static GSettings *settings;

/* The schema beside the program comes first: that of a build folder, or of a prefix that the
 * desktop does not search. */
static GSettingsSchema *find_schema(void) {
  static const char *const folders[] = {"../data", "../share/glib-2.0/schemas"};
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  for (guint i = 0; program != NULL && i < G_N_ELEMENTS(folders); i++) {
    g_autofree char *parent = g_path_get_dirname(program);
    g_autofree char *folder = g_build_filename(parent, folders[i], NULL);
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
    GSettingsSchema *found =
        source != NULL ? g_settings_schema_source_lookup(source, APPLICATION_ID, FALSE) : NULL;
    if (found != NULL)
      return found;
  }
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();
  return system != NULL ? g_settings_schema_source_lookup(system, APPLICATION_ID, TRUE) : NULL;
}

/* The desktop's store is written through the session bus. With no bus, GLib's key file serves. */
static GSettingsBackend *backend_new(void) {
  g_autoptr(GDBusConnection) bus = g_bus_get_sync(G_BUS_TYPE_SESSION, NULL, NULL);
  if (bus != NULL || g_getenv("GSETTINGS_BACKEND") != NULL)
    return g_settings_backend_get_default();
  g_autofree char *path =
      g_build_filename(g_get_user_config_dir(), "glib-2.0", "settings", "keyfile", NULL);
  return g_keyfile_settings_backend_new(path, "/", NULL);
}

static int read_key(const char *name) {
  g_autoptr(GVariant) value = g_settings_get_value(settings, name);
  return g_variant_is_of_type(value, G_VARIANT_TYPE_BOOLEAN) ? g_variant_get_boolean(value)
                                                             : g_variant_get_int32(value);
}

static void write_key(const char *name, int number) {
  g_autoptr(GSettingsSchemaKey) key = g_settings_schema_get_key(schema, name);
  gboolean is_flag =
      g_variant_type_equal(g_settings_schema_key_get_value_type(key), G_VARIANT_TYPE_BOOLEAN);
  g_autoptr(GVariant) value = g_variant_ref_sink(is_flag ? g_variant_new_boolean(number != 0)
                                                         : g_variant_new_int32(number));
  if (g_settings_schema_key_range_check(key, value) && read_key(name) != number)
    g_settings_set_value(settings, name, value);
}

/* Takes over preferences.ini, which has the same keys as numbers, just once. */
static void import_old_file(void) {
  g_autofree char *path =
      g_build_filename(g_get_user_config_dir(), "hence", "preferences.ini", NULL);
  g_autoptr(GKeyFile) file = g_key_file_new();
  if (read_key("imported") || !g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL))
    return;
  g_auto(GStrv) names = g_settings_schema_list_keys(schema);
  for (char **name = names; *name != NULL; name++) {
    g_autoptr(GError) error = NULL;
    int number = g_key_file_get_integer(file, OLD_GROUP, *name, &error);
    g_autoptr(GVariant) value = g_settings_get_value(settings, *name);
    if (error == NULL && !g_variant_is_container(value))
      write_key(*name, number);
  }
  write_key("imported", TRUE);
}

static void open_settings(void) {
  if (settings != NULL)
    return;
  schema = find_schema();
  if (schema == NULL) {
    g_printerr(_("Hence is not fully installed: its settings schema, %s, is missing.\n"),
               APPLICATION_ID);
    exit(EXIT_FAILURE);
  }
  g_autoptr(GSettingsBackend) backend = backend_new();
  settings = g_settings_new_full(schema, backend, NULL);
  import_old_file();
}

int preference_get(const char *name) {
  open_settings();
  return read_key(name);
}

void preference_set(const char *name, int value) {
  open_settings();
  write_key(name, value);
}

gboolean preference_has(const char *name, const char *word) {
  open_settings();
  g_auto(GStrv) words = g_settings_get_strv(settings, name);
  return g_strv_contains((const char *const *)words, word);
}

void preference_add(const char *name, const char *word) {
  if (preference_has(name, word))
    return;
  g_auto(GStrv) before = g_settings_get_strv(settings, name);
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_strv_builder_addv(builder, (const char **)before);
  g_strv_builder_add(builder, word);
  g_auto(GStrv) words = g_strv_builder_end(builder);
  g_settings_set_strv(settings, name, (const char *const *)words);
}

void preference_follow(const char *name, void (*changed)(gpointer object), gpointer object) {
  g_autofree char *signal = g_strconcat("changed::", name, NULL);
  open_settings();
  g_signal_connect_object(settings, signal, G_CALLBACK(changed), object, G_CONNECT_SWAPPED);
}
