#include "puzzles/roster/exchange/biff.h"

#include <glib/gi18n.h>
#include <gsf/gsf.h>

#define RECORD_CONTINUE 0x3c
#define HEADER_BYTES 4

gboolean biff_is_container(const Source *source) {
  gsize size;
  const char *data = g_bytes_get_data(source->bytes, &size);
  return size >= 8 && memcmp(data, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 8) == 0;
}

static void ignore_message(const char *domain, GLogLevelFlags level, const char *text,
                           gpointer data) {}

/* libgsf logs what is wrong with a file, besides failing. The user gets one sentence instead. */
static void start_library(void) {
  static gsize ready;
  if (g_once_init_enter(&ready)) {
    g_log_set_handler("libgsf", G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL, ignore_message, NULL);
    g_log_set_handler("libgsf:msole", G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL, ignore_message,
                      NULL);
    gsf_init();
    g_once_init_leave(&ready, TRUE);
  }
}

static GsfInput *stream_named(GsfInfile *container, const char *name) {
  for (int index = 0;
       container != NULL && index < MIN(gsf_infile_num_children(container), TABLE_MAX_SHEETS);
       index++) {
    const char *found = gsf_infile_name_by_index(container, index);
    if (found != NULL && g_ascii_strcasecmp(found, name) == 0)
      return gsf_infile_child_by_index(container, index);
  }
  return NULL;
}

static gboolean read_stream(const Source *source, Book *book, GsfInfile *container, GByteArray *out,
                            GError **error) {
  g_autoptr(GObject) stream = G_OBJECT(stream_named(container, "Workbook"));
  if (stream == NULL) {
    g_autoptr(GObject) locked = G_OBJECT(stream_named(container, "EncryptionInfo"));
    g_autoptr(GObject) older = G_OBJECT(stream_named(container, "Book"));
    if (older != NULL)
      return source_fail(source, 1, SOURCE_ERROR_UNSUPPORTED, error,
                         _("Hence cannot read this kind of workbook. Save it as XLSX."));
    return locked != NULL ? book_fail_locked(book, error) : book_fail_damaged(book, error);
  }
  gsf_off_t size = gsf_input_size(GSF_INPUT(stream));
  if (size <= 0 || (guint64)size > g_bytes_get_size(source->bytes))
    return book_fail_damaged(book, error);
  g_byte_array_set_size(out, size);
  return gsf_input_read(GSF_INPUT(stream), size, out->data) != NULL ||
         book_fail_damaged(book, error);
}

GBytes *biff_unpack(const Source *source, Book *book, GError **error) {
  start_library();
  gsize size;
  const guint8 *data = g_bytes_get_data(source->bytes, &size);
  g_autoptr(GObject) file = G_OBJECT(gsf_input_memory_new(data, (gsf_off_t)size, FALSE));
  g_autoptr(GObject) container = G_OBJECT(gsf_infile_msole_new(GSF_INPUT(file), NULL));
  g_autoptr(GByteArray) stream = g_byte_array_new();
  return read_stream(source, book, GSF_INFILE(container), stream, error)
             ? g_byte_array_free_to_bytes(g_steal_pointer(&stream))
             : NULL;
}

static guint pair_at(const Biff *biff, gsize at) {
  return biff->data[at] | biff->data[at + 1] << 8;
}

static gboolean has_record(const Biff *biff) {
  return biff->end <= biff->size && biff->size - biff->end >= HEADER_BYTES &&
         pair_at(biff, biff->end + 2) <= biff->size - biff->end - HEADER_BYTES;
}

static void enter_record(Biff *biff) {
  biff->at = biff->end + HEADER_BYTES;
  biff->end = biff->at + pair_at(biff, biff->end + 2);
}

gboolean biff_next(Biff *biff) {
  if (biff->overrun || !has_record(biff))
    return FALSE;
  biff->type = pair_at(biff, biff->end);
  enter_record(biff);
  return TRUE;
}

gboolean biff_has_more(Biff *biff) {
  while (biff->at == biff->end && has_record(biff) && pair_at(biff, biff->end) == RECORD_CONTINUE)
    enter_record(biff);
  return biff->at < biff->end && !biff->overrun;
}

static guint8 next_byte(Biff *biff) {
  biff->overrun = !biff_has_more(biff);
  return biff->overrun ? 0 : biff->data[biff->at++];
}

guint32 biff_number(Biff *biff, guint n_bytes) {
  guint32 number = 0;
  for (guint index = 0; index < n_bytes; index++)
    number |= (guint32)next_byte(biff) << 8 * index;
  return number;
}

double biff_double(Biff *biff) {
  guint64 bits = biff_number(biff, 4);
  bits |= (guint64)biff_number(biff, 4) << 32;
  double number;
  memcpy(&number, &bits, sizeof number);
  return number;
}

void biff_skip(Biff *biff, gsize n_bytes) {
  while (n_bytes-- > 0 && !biff->overrun)
    next_byte(biff);
}

void biff_units(Biff *biff, guint length, gboolean wide, GArray *units) {
  while (length-- > 0 && !biff->overrun) {
    if (biff->at == biff->end)
      wide = next_byte(biff) & 1;
    gunichar2 unit = biff_number(biff, wide ? 2 : 1);
    g_array_append_val(units, unit);
  }
}

void biff_append_units(GString *out, const GArray *units, guint from, guint to) {
  for (guint index = from; index < to; index++) {
    gunichar letter = g_array_index(units, gunichar2, index);
    gunichar next = index + 1 < to ? g_array_index(units, gunichar2, index + 1) : 0;
    if (book_join_surrogates(&letter, next))
      index++;
    if (letter != 0 && letter != '\r')
      g_string_append_unichar(out, letter);
  }
}

char *biff_text(Biff *biff, guint length) {
  g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(gunichar2));
  GString *text = g_string_new(NULL);
  biff_units(biff, length, biff_number(biff, 1) & 1, units);
  biff_append_units(text, units, 0, units->len);
  return g_string_free(text, FALSE);
}
