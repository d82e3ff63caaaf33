/* The targets under libFuzzer, which leaves alone the options that start with two dashes:
 * `--target=NAME` picks one, and `--seeds=FOLDER` writes its seeds there first. Without a target,
 * this lists them. */
#include "tests/fuzz/target.h"

#include <stdint.h>
#include <stdio.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const Target *chosen;

static const char *option(char **arguments, const char *prefix) {
  for (; *arguments; arguments++)
    if (g_str_has_prefix(*arguments, prefix))
      return *arguments + strlen(prefix);
  return NULL;
}

static void write_seeds(const char *folder) {
  g_autoptr(GPtrArray) seeds = target_seeds(chosen);
  for (guint i = 0; i < seeds->len; i++) {
    GBytes *seed = seeds->pdata[i];
    g_autofree char *name = g_compute_checksum_for_bytes(G_CHECKSUM_SHA1, seed);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_assert_true(g_file_set_contents_full(path, g_bytes_get_data(seed, NULL),
                                           (gssize)g_bytes_get_size(seed), G_FILE_SET_CONTENTS_NONE,
                                           0666, NULL));
  }
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  const char *name = option(*argv, "--target="), *folder = option(*argv, "--seeds=");
  for (const Target *const *target = targets(); *target; target++) {
    if (!name)
      puts((*target)->name);
    else if (g_str_equal(name, (*target)->name))
      chosen = *target;
  }
  if (name && !chosen)
    g_printerr("There is no target “%s”.\n", name);
  if (!chosen)
    exit(name ? 2 : 0);
  if (folder)
    write_seeds(folder);
  return 0;
}

/* libFuzzer keeps the input of an abort, but not of the trap that GLib would raise. */
static void abort_on_complaint(const char *domain, GLogLevelFlags level, const char *message,
                               gpointer data) {
  if (level & (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING)) {
    g_printerr("%s\n", message);
    abort();
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_log_set_default_handler(abort_on_complaint, NULL);
  g_autoptr(GBytes) input = g_bytes_new(data, size);
  chosen->run(input);
  return 0;
}
