/* Choosing a format, and writing a file safely. */
#include "puzzles/board/format.h"

#include "puzzles/board/kind.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <unistd.h>

/* What a fitting extension adds to a format's own confidence: it settles only close calls. */
#define EXTENSION_BONUS 20

gboolean path_has_extension(const char *path, const char *extensions) {
  const char *dot = strrchr(path, '.');
  if (!dot)
    return FALSE;
  gsize length = strlen(dot + 1);
  for (const char *at = extensions; *at; at += strspn(at, " ")) {
    gsize word = strcspn(at, " ");
    if (word == length && g_ascii_strncasecmp(at, dot + 1, length) == 0)
      return TRUE;
    at += word;
  }
  return FALSE;
}

/* If nothing recognises the contents, a format that alone has the extension is the one that can
 * best say what is wrong with them. */
static const Format *format_for_reading(const Source *source) {
  const Format *best = NULL, *named = NULL;
  int best_score = 0, n_named = 0;
  for (const Kind *const *kind = kinds(); *kind; kind++) {
    for (const Format *const *each = (*kind)->formats; *each; each++) {
      const Format *format = *each;
      if (!format->read)
        continue;
      int score = format->recognise(source);
      if (path_has_extension(source->name, format->extensions)) {
        if (score == 100)
          return format;
        score += score > 0 ? EXTENSION_BONUS : 0;
        named = format;
        n_named++;
      }
      if (score > best_score) {
        best = format;
        best_score = score;
      }
    }
  }
  if (!best && n_named == 1 && source->text && !path_has_extension(source->name, "txt"))
    return named;
  return best;
}

GPtrArray *documents_read(const Source *source, const Format **format, GError **error) {
  if (source->text && !source->text[strspn(source->text, " \t\n")]) {
    source_fail(source, 1, SOURCE_ERROR_INVALID, error, _("The file is empty."));
    return NULL;
  }
  const Format *found = format_for_reading(source);
  if (!found) {
    source_fail(source, 1, SOURCE_ERROR_UNSUPPORTED, error, "%s",
                source->text
                    ? _("This is not a puzzle or a roster in any format that Hence reads.")
                    : _("This is not a puzzle or a roster: it has bytes that are not text."));
    return NULL;
  }
  g_autoptr(GPtrArray) documents = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
  if (!found->read(source, documents, error))
    return NULL;
  if (documents->len == 0) {
    source_fail(source, 1, SOURCE_ERROR_INVALID, error, _("The file has no puzzle in it."));
    return NULL;
  }
  if (format)
    *format = found;
  return g_steal_pointer(&documents);
}

const Format *format_for_writing(const Kind *kind, const char *path, GError **error) {
  g_autoptr(GString) choices = g_string_new(NULL);
  for (const Format *const *each = kind->formats; *each; each++) {
    const Format *format = *each;
    if (!format->write)
      continue;
    if (g_str_equal(path, "-") || path_has_extension(path, format->extensions))
      return format;
    g_string_append_printf(choices, "%s.%.*s", choices->len ? ", " : "",
                           (int)strcspn(format->extensions, " "), format->extensions);
  }
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_UNSUPPORTED,
              _("%s: The extension names no format that this can be saved in. These do: %s."), name,
              choices->str);
  return NULL;
}

/* This and the next two return 0 or an error number. */
static int write_all(int descriptor, GBytes *bytes) {
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  for (gsize done = 0; done < size;) {
    gssize count = write(descriptor, data + done, size - done);
    if (count < 0 && errno != EINTR)
      return errno;
    done += MAX(count, 0);
  }
  return 0;
}

static int write_in_place(const char *path, GBytes *bytes) {
  int descriptor = open(path, O_WRONLY | O_CLOEXEC);
  if (descriptor < 0)
    return errno;
  int failure = write_all(descriptor, bytes);
  close(descriptor);
  return failure;
}

/* `old` is the file that is there already, or NULL. */
static int write_and_rename(const char *path, GBytes *bytes, const GStatBuf *old) {
  if (old && g_access(path, W_OK) != 0)
    return errno;
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *temporary = g_build_filename(folder, ".hence-XXXXXX", NULL);
  int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0)
    return errno;
  if (old)
    fchmod(descriptor, old->st_mode & 0777); /* some file systems have no modes to keep */
  int failure = write_all(descriptor, bytes);
  if (!failure && fsync(descriptor) != 0 && errno != EINVAL)
    failure = errno;
  if (close(descriptor) != 0 && !failure)
    failure = errno;
  if (!failure && g_rename(temporary, path) != 0)
    failure = errno;
  if (failure)
    g_unlink(temporary);
  return failure;
}

gboolean file_replace(const char *path, GBytes *bytes, GError **error) {
  GStatBuf old;
  int failure;
  if (g_str_equal(path, "-")) {
    fflush(stdout);
    failure = write_all(STDOUT_FILENO, bytes);
  } else if (g_stat(path, &old) != 0) {
    failure = write_and_rename(path, bytes, NULL);
  } else if (!S_ISREG(old.st_mode)) {
    failure = write_in_place(path, bytes); /* a pipe or a device must not be renamed over */
  } else {
    char *target = realpath(path, NULL); /* so that a link stays a link */
    failure = write_and_rename(target ? target : path, bytes, &old);
    free(target);
  }
  if (failure) {
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(failure),
                _("%s: The file could not be saved: %s."), name, g_strerror(failure));
  }
  return !failure;
}
