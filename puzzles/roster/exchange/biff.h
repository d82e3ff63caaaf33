/* The records of an Excel 97–2003 workbook. Reading past the end of one sets `overrun`, and gives
 * zeros. */
#pragma once

#include "puzzles/roster/exchange/book.h"

typedef struct {
  const guint8 *data;
  gsize size;
  guint type;    /* of the present record */
  gsize at, end; /* within it, or within the CONTINUE record that has been reached */
  gboolean overrun;
} Biff;

/* Does the file start as a compound document of Microsoft Office does? */
gboolean biff_is_container(const Source *source);

/* The workbook's stream, out of that container. */
GBytes *biff_unpack(const Source *source, Book *book, GError **error);

/* Goes to the record after the present one. FALSE if there is no whole one. */
gboolean biff_next(Biff *biff);

/* Is there more of the present record, here or in one that continues it? */
gboolean biff_has_more(Biff *biff);

/* A little-endian number of 1, 2 or 4 bytes. */
guint32 biff_number(Biff *biff, guint n_bytes);
double biff_double(Biff *biff);
void biff_skip(Biff *biff, gsize n_bytes);

/* Appends `length` UTF-16 units to an array of gunichar2. They take two bytes each if `wide`, until
 * a CONTINUE record says otherwise. */
void biff_units(Biff *biff, guint length, gboolean wide, GArray *units);

/* Appends those from `from` up to `to` as UTF-8. */
void biff_append_units(GString *out, const GArray *units, guint from, guint to);

/* A new string, from a byte of flags and `length` characters. */
char *biff_text(Biff *biff, guint length);
