/* What the reader and the writer of webpbn's XML share. */
#pragma once

#include "puzzles/nonogram/formats/formats.h"

/* An element that holds text. Where the format has none, a note with a prefix stands in. */
typedef struct {
  const char *element, *prefix;
  gsize offset; /* in a Nonogram */
} WebpbnText;

/* In the order of the format's DTD; ends with a row of NULL. */
extern const WebpbnText webpbn_texts[];

GBytes *webpbn_write(Document *const *documents, guint n_documents, GPtrArray *losses,
                     GError **error);
