/* The target for the drafts that are kept of unsaved work. Their reader takes only a path. */
#include "puzzles/storage/autosave.h"
#include "tests/fuzz/target.h"

#include <glib/gstdio.h>
#include <unistd.h>

static void run_draft(GBytes *input) {
  g_autofree char *path = NULL;
  int descriptor = g_file_open_tmp(NULL, &path, NULL);
  gsize size = 0;
  const void *data = g_bytes_get_data(input, &size);
  g_assert_cmpint(write(descriptor, data, size), ==, size);
  close(descriptor);
  g_autoptr(Autosave) autosave = autosave_read(path);
  g_unlink(path);
  g_assert_true(autosave->error || (autosave->type && autosave->contents));
  g_assert_true(!autosave->title || g_utf8_validate(autosave->title, -1, NULL));
  g_assert_true(!autosave->summary || g_utf8_validate(autosave->summary, -1, NULL));
}

static void seed_draft(GPtrArray *seeds) {
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autoptr(GBytes) contents = g_bytes_new_static("1x1:1/1\n", 8);
  const Autosave whole = {"document", "Café", "One\ncell", "/a b.non", "1", "design", contents};
  AutosaveLock *lock = autosave_lock_new(folder);
  g_assert_true(autosave_write(lock, autosave_take_turn(lock), &whole, NULL));
  autosave_lock_unref(lock);
  g_autoptr(GPtrArray) orphans = autosave_list(folder);
  g_assert_cmpuint(orphans->len, ==, 1);
  g_autoptr(Autosave) claimed = autosave_claim(((Autosave *)orphans->pdata[0])->path);
  g_autoptr(Source) source = source_open(claimed->path, NULL);
  g_ptr_array_add(seeds, g_bytes_ref(source->bytes));
  autosave_remove(claimed->lock);
  g_clear_pointer(&claimed, autosave_free);
  g_rmdir(folder);
}

const Target draft_target = {"draft", run_draft, seed_draft};
