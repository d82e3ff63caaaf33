#include "puzzles/roster/exchange/zip.h"

#include <archive.h>
#include <archive_entry.h>

struct Zip {
  struct archive *archive;
  GByteArray *out;
};

static la_ssize_t collect(struct archive *archive, void *out, const void *data, size_t length) {
  g_byte_array_append(out, data, length);
  return (la_ssize_t)length;
}

Zip *zip_begin(const char *options) {
  Zip *zip = g_new(Zip, 1);
  *zip = (Zip){archive_write_new(), g_byte_array_new()};
  archive_write_set_format_zip(zip->archive);
  if (options != NULL)
    archive_write_set_options(zip->archive, options);
  archive_write_set_bytes_in_last_block(zip->archive, 1);
  archive_write_open(zip->archive, zip->out, NULL, collect, NULL);
  return zip;
}

gboolean zip_add(Zip *zip, const char *name, const void *data, gsize size) {
  struct archive_entry *entry = archive_entry_new();
  archive_entry_set_pathname(entry, name);
  archive_entry_set_mode(entry, AE_IFREG | 0644);
  archive_entry_set_size(entry, (la_int64_t)size);
  archive_entry_set_mtime(entry, time(NULL), 0);
  gboolean done = archive_write_header(zip->archive, entry) >= ARCHIVE_WARN &&
                  archive_write_data(zip->archive, data, size) == (la_ssize_t)size;
  archive_entry_free(entry);
  return done;
}

GBytes *zip_end(Zip *zip) {
  archive_write_free(zip->archive);
  GBytes *bytes = g_byte_array_free_to_bytes(zip->out);
  g_free(zip);
  return bytes;
}
