/* The targets for what Hence keeps by itself: drafts of unsaved work, and progress. */
#include "puzzles/library/library.h"
#include "puzzles/storage/autosave.h"
#include "puzzles/storage/progress.h"
#include "tests/fuzz/target.h"

#include <glib/gstdio.h>
#include <unistd.h>

/* The reader takes only a path. */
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

static Document *played_puzzle(void) {
  static Document *puzzle;
  if (!puzzle)
    puzzle = library_document("nonograms/heart.non", NULL);
  return puzzle;
}

static void check_marks(const Mark *marks) {
  for (guint cell = 0; cell < document_n_cells(played_puzzle()); cell++)
    g_assert_cmpuint(mark_domain(played_puzzle(), &marks[cell]), !=, 0);
}

static void run_progress(GBytes *input) {
  g_autoptr(Progress) progress = progress_from_bytes(played_puzzle(), input);
  if (!progress)
    return;
  check_marks(progress->marks);
  for (guint i = 0; i < progress->checkpoints->len; i++)
    check_marks(progress->checkpoints->pdata[i]);
  g_autoptr(GBytes) once = progress_to_bytes(played_puzzle(), progress);
  g_autoptr(Progress) again = progress_from_bytes(played_puzzle(), once);
  g_assert_nonnull(again);
  g_autoptr(GBytes) twice = progress_to_bytes(played_puzzle(), again);
  g_assert_true(g_bytes_equal(once, twice));
}

static void seed_progress(GPtrArray *seeds) {
  g_autofree Mark *marks = document_givens(played_puzzle());
  marks[1] = mark_of(1, MARK_BY_STEP);
  g_autoptr(GPtrArray) checkpoints = g_ptr_array_new();
  g_ptr_array_add(checkpoints, marks);
  g_ptr_array_add(seeds, progress_to_bytes(played_puzzle(), &(Progress){marks, checkpoints, 61}));
}

const Target progress_target = {"progress", run_progress, seed_progress};
