/* A file is written beside the old one, flushed to the disk, and only then given its name. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for O_TMPFILE */
#include "puzzles/io/disk.h"

#include "puzzles/io/file-access.h"
#include "puzzles/io/versions.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define MOST_LINKS 40
#define HEADING_BYTES 512

char *file_stamp(const char *path) {
  struct stat status;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
    return NULL;
  return g_strdup_printf("%lld.%09ld/%lld", (long long)status.st_mtim.tv_sec,
                         status.st_mtim.tv_nsec, (long long)status.st_size);
}

/* The descriptor that a path such as /dev/fd/1 or /proc/12/fd/1 names, or -1. It looks like a link
 * to a file, but stands for a place in that file, to which others may be writing too. */
static int descriptor_named(const char *path) {
  g_autofree char *folder = g_path_get_dirname(path), *name = g_path_get_basename(path);
  char *true_folder = realpath(folder, NULL);
  gboolean lists_descriptors = true_folder && (g_pattern_match_simple("/proc/*/fd", true_folder) ||
                                               g_str_equal(true_folder, "/dev/fd"));
  free(true_folder);
  guint64 number = 0;
  return lists_descriptors && g_ascii_string_to_unsigned(name, 10, 0, G_MAXINT, &number, NULL)
             ? (int)number
             : -1;
}

char *file_true_path(const char *path) {
  g_autofree char *at = g_strdup(path);
  for (guint i = 0; i < MOST_LINKS; i++) {
    g_autofree char *folder = g_path_get_dirname(at);
    g_autofree char *link = g_file_read_link(at, NULL);
    if (!link || descriptor_named(at) >= 0)
      break;
    g_free(at);
    at = g_build_filename(g_path_is_absolute(link) ? "/" : folder, link, NULL);
  }
  g_autofree char *folder = g_path_get_dirname(at), *name = g_path_get_basename(at);
  char *true_folder = realpath(folder, NULL);
  char *found = true_folder ? g_build_filename(true_folder, name, NULL) : g_strdup(at);
  free(true_folder);
  return found;
}

gboolean file_is_same(const char *path, const char *other) {
  g_autofree char *first = file_true_path(path), *second = other ? file_true_path(other) : NULL;
  return g_strcmp0(first, second) == 0;
}

static gboolean refuse(const char *path, int number, const char *cause, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(number), "%s: %s", name, cause);
  return FALSE;
}

static gboolean fail(const char *path, int number, GError **error) {
  g_autofree char *other =
      g_strdup_printf(_("The file could not be saved: %s."), g_strerror(number));
  const char *cause = other;
  if (number == ENOSPC || number == EDQUOT)
    cause = _("The file cannot be saved, because the disk is full.");
  else if (number == EFBIG)
    cause = _("The file cannot be saved, because it is larger than this disk or account allows.");
  else if (number == EROFS)
    cause = _("The file cannot be saved, because the disk is read-only.");
  else if (number == ENOENT || number == ENOTDIR)
    cause = _("The file cannot be saved, because its folder does not exist.");
  return refuse(path, number, cause, error);
}

/* A pipe, a device or a descriptor must not be renamed over. */
static gboolean is_stream(const char *path) {
  g_autofree char *target = file_true_path(path);
  struct stat status;
  return g_str_equal(path, "-") || descriptor_named(target) >= 0 ||
         (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

gboolean file_is_ordinary(const char *path) {
  return !is_stream(path) && g_file_test(path, G_FILE_TEST_IS_REGULAR);
}

/* As descriptor_named(), past any links, and only if the descriptor is this program's. */
static int own_descriptor(const char *path) {
  if (g_str_equal(path, "-"))
    return STDOUT_FILENO;
  g_autofree char *target = file_true_path(path), *own = file_true_path("/proc/self/fd");
  own[strlen(own) - strlen("fd")] = '\0';
  gboolean is_own = g_str_has_prefix(target, own) || g_str_has_prefix(target, "/dev/");
  return is_own ? descriptor_named(target) : -1;
}

gboolean file_can_be_replaced(const char *path, GError **error) {
  int descriptor = own_descriptor(path), flags = descriptor >= 0 ? fcntl(descriptor, F_GETFL) : 0;
  if (descriptor >= 0 && (flags < 0 || (flags & O_ACCMODE) == O_RDONLY))
    return fail(path, EBADF, error);
  if (g_file_test(path, G_FILE_TEST_IS_DIR) && descriptor < 0)
    return fail(path, EISDIR, error);
  if (is_stream(path))
    return TRUE;
  g_autofree char *target = file_true_path(path);
  g_autofree char *folder = g_path_get_dirname(target);
  struct stat old;
  int failure = stat(target, &old) == 0 ? 0 : errno;
  if (failure && failure != ENOENT)
    return fail(path, failure, error);
  /* The administrator may write anything, but a file that nobody may write is meant to stay. */
  if (!failure && (!(old.st_mode & 0222) || (access(target, W_OK) != 0 && errno != EROFS)))
    return refuse(path, EACCES, _("The file cannot be saved, because it is read-only."), error);
  if (access(folder, W_OK | X_OK) == 0)
    return TRUE;
  return errno != EACCES
             ? fail(path, errno, error)
             : refuse(path, EACCES, _("The file cannot be saved, because its folder is read-only."),
                      error);
}

/* The version of one of our JSON formats, which each file states first; 0 for any other file. */
static guint version_in(const char *data, gsize size, char **format) {
  g_autofree char *head = g_ascii_strdown(size > 0 ? data : "", (gssize)MIN(size, HEADING_BYTES));
  const char *name = strstr(head, "\"hence-"), *version = strstr(head, "\"version\"");
  if (!name || !version)
    return 0;
  *format = g_strndup(name + 1, strcspn(name + 1, "\""));
  version += strlen("\"version\"");
  return (guint)MIN(g_ascii_strtoull(version + strspn(version, ": \t\r\n"), NULL, 10), G_MAXUINT);
}

static gboolean check_not_newer(const char *path, GBytes *bytes, GError **error) {
  g_autofree char *our_format = NULL, *its_format = NULL;
  guint ours = version_in(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &our_format);
  if (g_strcmp0(our_format, ROSTER_FORMAT_NAME) == 0 ||
      g_strcmp0(our_format, ROSTER_RULE_SET_NAME) == 0)
    ours = NEWEST_ROSTER_VERSION;
  int descriptor = ours > 0 ? open(path, O_RDONLY | O_CLOEXEC) : -1;
  if (descriptor < 0)
    return TRUE;
  char head[HEADING_BYTES];
  gssize size = read(descriptor, head, sizeof head);
  close(descriptor);
  guint its = version_in(head, MAX(size, 0), &its_format);
  if (its <= ours || g_strcmp0(its_format, our_format) != 0)
    return TRUE;
  g_autofree char *cause = g_strdup_printf(
      _("A newer Hence saved this file in version %u of its format, and this one writes version "
        "%u, so it will not replace it. Choose another name."),
      its, ours);
  return refuse(path, EEXIST, cause, error);
}

/* This and the other functions that return an int give 0 or an error number. */
static int write_all(int descriptor, GBytes *bytes) {
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  for (gsize done = 0; done < size;) {
    gssize count = write(descriptor, data + done, size - done);
    if (count < 0 && errno == EAGAIN) /* another program has made the pipe non-blocking */
      g_poll(&(GPollFD){descriptor, G_IO_OUT}, 1, -1);
    else if (count < 0 && errno != EINTR)
      return errno;
    done += MAX(count, 0);
  }
  return 0;
}

static int write_stream(const char *path, GBytes *bytes) {
  fflush(stdout);
  int descriptor = own_descriptor(path);
  if (descriptor >= 0)
    return write_all(descriptor, bytes);
  /* Opening another program's descriptor would start again at the beginning of its file. */
  int appending = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? O_APPEND : 0;
  descriptor = open(path, O_WRONLY | O_CLOEXEC | appending);
  if (descriptor < 0)
    return errno;
  int failure = write_all(descriptor, bytes);
  close(descriptor);
  return failure;
}

static int fill(int descriptor, const char *old_path, GBytes *bytes) {
  int failure = file_access_copy(old_path, descriptor);
  if (!failure)
    failure = write_all(descriptor, bytes);
  return !failure && fsync(descriptor) != 0 && errno != EINVAL ? errno : failure;
}

/* The file has no name until it is whole, so that a crash leaves no litter. This fails with
 * EOPNOTSUPP where that cannot be done. */
static int write_unseen(const char *folder, const char *temporary, const char *path,
                        GBytes *bytes) {
#ifdef O_TMPFILE
  int descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0)
    return EOPNOTSUPP;
  g_autofree char *handle = g_strdup_printf("/proc/self/fd/%d", descriptor);
  int failure = fill(descriptor, path, bytes);
  if (!failure && linkat(AT_FDCWD, handle, AT_FDCWD, temporary, AT_SYMLINK_FOLLOW) != 0)
    failure = EOPNOTSUPP;
  close(descriptor);
  return failure;
#else
  return EOPNOTSUPP;
#endif
}

static int write_named(const char *name, const char *path, GBytes *bytes) {
  int descriptor = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0)
    return errno;
  int failure = fill(descriptor, path, bytes);
  if (close(descriptor) != 0 && !failure)
    failure = errno;
  if (failure)
    g_unlink(name);
  return failure;
}

/* Makes a new name survive a power cut. */
static void flush_folder(const char *folder) {
  int descriptor = open(folder, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return;
  fsync(descriptor);
  close(descriptor);
}

static int write_and_rename(const char *path, GBytes *bytes) {
  g_autofree char *target = file_true_path(path); /* so that a link stays a link */
  g_autofree char *folder = g_path_get_dirname(target);
  g_autofree char *unique = g_uuid_string_random();
  g_autofree char *temporary = g_strconcat(folder, "/.hence-", unique, NULL);
  int failure = write_unseen(folder, temporary, target, bytes);
  if (failure == EOPNOTSUPP)
    failure = write_named(temporary, target, bytes);
  if (!failure && g_rename(temporary, target) != 0)
    failure = errno;
  if (failure)
    g_unlink(temporary);
  else
    flush_folder(folder);
  return failure;
}

void file_survive_size_limit(void) { signal(SIGXFSZ, SIG_IGN); }

gboolean file_replace(const char *path, GBytes *bytes, GError **error) {
  gboolean stream = is_stream(path);
  if (!file_can_be_replaced(path, error) || (!stream && !check_not_newer(path, bytes, error)))
    return FALSE;
  file_survive_size_limit();
  int failure = stream ? write_stream(path, bytes) : write_and_rename(path, bytes);
  return !failure || fail(path, failure, error);
}

/* Fails with EEXIST if the name is taken. Some file systems have no hard links. */
static int keep_as(const char *path, const char *backup) {
  if (link(path, backup) == 0)
    return 0;
  if (errno == EEXIST)
    return EEXIST;
  g_autoptr(GMappedFile) old = g_mapped_file_new(path, FALSE, NULL);
  g_autoptr(GBytes) bytes = old ? g_mapped_file_get_bytes(old) : NULL;
  return bytes ? write_named(backup, path, bytes) : EACCES;
}

char *file_replace_with_backup(const char *path, GBytes *bytes, GError **error) {
  if (!file_can_be_replaced(path, error))
    return NULL;
  file_survive_size_limit();
  g_autofree char *target = file_true_path(path), *backup = NULL;
  int failure = EEXIST;
  for (guint number = 1; failure == EEXIST; number++) {
    g_free(backup);
    backup = g_strdup_printf("%s.~%u~", target, number);
    failure = keep_as(target, backup);
  }
  if (failure)
    fail(path, failure, error);
  else if (file_replace(path, bytes, error))
    return g_steal_pointer(&backup);
  else
    g_unlink(backup);
  return NULL;
}
