/* Unsaved work kept on disk, to be offered back after a crash. Users know an autosave as a draft;
 * in the code that word means a roster being filled in.
 *
 * Whoever writes an autosave holds a lock on it, which ends with their process. One that nobody
 * holds is an orphan, and only orphans are listed. */
#pragma once

#include <glib.h>

/* The right to write one autosave. It is counted, and may be used from any thread. */
typedef struct AutosaveLock AutosaveLock;

/* All but `type` may be NULL. */
typedef struct {
  char *type;  /* what `contents` is, such as "document" or "lesson" */
  char *title; /* these two are for the list of drafts */
  char *summary;
  char *origin; /* the path of the file that the work began as */
  char *stamp;  /* its file_stamp() then, if Save may write there */
  char *state;  /* for the window to take up, such as its mode */
  GBytes *contents;

  /* Set by reading. With an error, the rest is whatever could still be read. */
  char *path;
  gint64 time; /* in seconds since 1970 */
  GError *error;
  AutosaveLock *lock; /* if it was claimed */
} Autosave;

/* Never NULL. A damaged file, or one from a newer version, has its `error` set. */
Autosave *autosave_read(const char *path);
void autosave_free(Autosave *autosave);

/* The orphans in a folder, the latest first. */
GPtrArray *autosave_list(const char *folder);

/* Takes over an orphan, and reads it. NULL if someone else has done so, or it has gone. */
Autosave *autosave_claim(const char *path);

/* For a new autosave. Nothing is made on disk until the first write. */
AutosaveLock *autosave_lock_new(const char *folder);

AutosaveLock *autosave_lock_ref(AutosaveLock *lock);
void autosave_lock_unref(AutosaveLock *lock); /* the last leaves any autosave as an orphan */

/* Writes may be made ready side by side, so each takes a turn first. One that a later turn or a
 * removal has overtaken does nothing. */
guint autosave_take_turn(AutosaveLock *lock);
gboolean autosave_write(AutosaveLock *lock, guint turn, const Autosave *autosave, GError **error);
void autosave_remove(AutosaveLock *lock);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Autosave, autosave_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AutosaveLock, autosave_lock_unref)
