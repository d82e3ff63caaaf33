/* Getting a file's bytes, and turning them into UTF-8 whatever they were saved as. */
#include "puzzles/board/format.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <sys/stat.h>
#include <uchardet.h>
#include <unistd.h>

#define MOST_STRAY_BYTES 3

GQuark source_error_quark(void) { return g_quark_from_static_string("hence-source-error"); }

gboolean source_fail(const Source *source, guint line, SourceError code, GError **error,
                     const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *message = g_strdup_printf("%s:%u: %s", source->name, MAX(line, 1), cause);
  g_autofree char *valid = g_utf8_make_valid(message, -1);
  g_set_error_literal(error, SOURCE_ERROR, (int)code, valid);
  return FALSE;
}

static const struct {
  const char *bytes;
  gsize length;
  const char *encoding;
} byte_order_marks[] = {
    {"\xef\xbb\xbf", 3, "UTF-8"}, {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"},
    {"\xff\xfe", 2, "UTF-16LE"},  {"\xfe\xff", 2, "UTF-16BE"},
};

/* Our formats are mostly ASCII, so in UTF-16 every other byte is mostly zero. */
static const char *unmarked_utf16(const char *data, gsize size) {
  gsize zeros[2] = {0, 0}, sample = MIN(size, 4096);
  for (gsize i = 0; i < sample; i++)
    zeros[i % 2] += data[i] == 0;
  if (size % 2 != 0 || MAX(zeros[0], zeros[1]) * 4 < sample)
    return NULL;
  return zeros[1] > 8 * zeros[0] ? "UTF-16LE" : zeros[0] > 8 * zeros[1] ? "UTF-16BE" : NULL;
}

static char *declared_encoding(const char *data, gsize size) {
  g_autofree char *head = g_strndup(data, MIN(size, 100));
  const char *at = g_str_has_prefix(head, "<?xml") ? strstr(head, "encoding=") : NULL;
  if (!at || !at[strlen("encoding=")])
    return NULL;
  at += strlen("encoding=\"");
  return g_strndup(at, strcspn(at, "\"'"));
}

/* A few accents or a copyright sign are too little to tell Latin code pages apart, and a detector
 * then answers at random, so the commonest one is taken unless there is more to go on. */
static char *detected_encoding(const char *data, gsize size) {
  gsize high = 0, run = 0, longest_run = 0;
  g_autoptr(GString) sample = g_string_new(NULL);
  for (gsize i = 0; i < size && sample->len < 65536; i++) {
    gboolean is_high = (guchar)data[i] >= 0x80;
    high += is_high;
    run = is_high ? run + 1 : 0;
    longest_run = MAX(longest_run, run);
    if (!g_ascii_isdigit(data[i]))
      g_string_append_c(sample, data[i]);
  }
  if (high < 6 && longest_run < 4)
    return NULL;
  uchardet_t detector = uchardet_new();
  uchardet_handle_data(detector, sample->str, sample->len);
  uchardet_data_end(detector);
  const char *name = uchardet_get_charset(detector);
  static const char *const western[] = {"",           "ISO-8859-1",  "ISO-8859-3",
                                        "ISO-8859-4", "ISO-8859-15", NULL};
  char *encoding = g_strv_contains(western, name) ? NULL : g_strdup(name);
  uchardet_delete(detector);
  return encoding;
}

static char *convert(const char *data, gsize size, const char *encoding) {
  gsize length = 0;
  g_autofree char *text =
      encoding ? g_convert(data, (gssize)size, "UTF-8", encoding, NULL, &length, NULL) : NULL;
  return text && g_utf8_validate_len(text, length, NULL) ? g_steal_pointer(&text) : NULL;
}

/* UTF-8 with a stray byte or two, as after an edit in another program; NULL if it is not that. */
static char *mend_utf8(const char *data, gsize size) {
  g_autoptr(GString) text = g_string_new(NULL);
  gsize n_stray = 0, n_wide = 0;
  for (const char *at = data, *end = data + size, *stop; at < end; at = stop + 1) {
    g_utf8_validate_len(at, (gsize)(end - at), &stop);
    g_string_append_len(text, at, stop - at);
    for (; at < stop; at++)
      n_wide += (guchar)*at >= 0xc0;
    if (stop == end)
      break;
    if (++n_stray > MOST_STRAY_BYTES)
      return NULL;
    g_autofree char *character = convert(stop, 1, "WINDOWS-1252");
    g_string_append(text, character ? character : "\ufffd");
  }
  return n_wide >= n_stray ? g_string_free(g_steal_pointer(&text), FALSE) : NULL;
}

static char *decode(const char *data, gsize size) {
  for (guint i = 0; i < G_N_ELEMENTS(byte_order_marks); i++) {
    gsize length = byte_order_marks[i].length;
    if (size < length || memcmp(data, byte_order_marks[i].bytes, length) != 0)
      continue;
    data += length;
    size -= length;
    if (i > 0)
      return convert(data, size, byte_order_marks[i].encoding);
    break;
  }
  if (g_utf8_validate_len(data, size, NULL))
    return g_strndup(data, size);
  if (memchr(data, 0, size))
    return convert(data, size, unmarked_utf16(data, size));

  g_autofree char *declared = declared_encoding(data, size);
  g_autofree char *detected = detected_encoding(data, size);
  const char *encodings[] = {declared, detected, "WINDOWS-1252", "ISO-8859-1"};
  char *text = mend_utf8(data, size);
  for (guint i = 0; !text && i < G_N_ELEMENTS(encodings); i++)
    text = convert(data, size, encodings[i]);
  return text;
}

static void unify_line_ends(char *text) {
  char *to = strpbrk(text, "\r\x1a");
  if (!to)
    return;
  for (const char *from = to; *from; from++) {
    if (*from == '\r') {
      /* A file that was converted twice has "\r\r\n". */
      gsize returns = from[1] == '\r' && from[2] == '\n' ? 2 : from[1] == '\n';
      from += returns;
      *to++ = '\n';
    } else if (*from != '\x1a' || from[1]) { /* DOS ended a file with Ctrl+Z */
      *to++ = *from;
    }
  }
  *to = '\0';
}

Source *source_new(const char *name, GBytes *bytes) {
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  char *text = decode(size > 0 ? data : "", size);
  if (text)
    unify_line_ends(text);
  Source *source = g_new(Source, 1);
  *source = (Source){g_strdup(name), g_bytes_ref(bytes), text};
  return source;
}

void source_free(Source *source) {
  if (!source)
    return;
  g_free((char *)source->name);
  g_free((char *)source->text);
  g_bytes_unref(source->bytes);
  g_free(source);
}

/* Returns 0 or an error number, which is EFBIG past the limit. */
static int read_all(int descriptor, GByteArray *contents) {
  struct stat status;
  if (fstat(descriptor, &status) == 0 && status.st_size > SOURCE_MAX_BYTES)
    return EFBIG;
  guint8 buffer[16384];
  for (;;) {
    gssize count = read(descriptor, buffer, sizeof buffer);
    if (count <= 0)
      return count < 0 ? errno : 0;
    if (contents->len + count > SOURCE_MAX_BYTES)
      return EFBIG;
    g_byte_array_append(contents, buffer, (guint)count);
  }
}

Source *source_open(const char *path, GError **error) {
  gboolean is_input = g_str_equal(path, "-");
  int descriptor = is_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
  int failure = descriptor < 0 ? errno : 0;
  GByteArray *contents = g_byte_array_new();
  if (descriptor >= 0)
    failure = read_all(descriptor, contents);
  if (descriptor >= 0 && !is_input)
    close(descriptor);
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(contents);

  if (failure == EFBIG) {
    source_fail(&(Source){.name = path}, 1, SOURCE_ERROR_TOO_LARGE, error,
                _("The file is larger than the limit of %d MB."), SOURCE_MAX_BYTES >> 20);
  } else if (failure) {
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(failure), "%s: %s", name,
                g_strerror(failure));
  }
  return failure ? NULL : source_new(path, bytes);
}
