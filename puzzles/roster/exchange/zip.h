/* Writing a ZIP archive in memory. */
#pragma once

#include <glib.h>

typedef struct Zip Zip;

/* `options` are libarchive's, such as "compression=store"; or NULL. */
Zip *zip_begin(const char *options);

/* FALSE if the file could not be packed. */
gboolean zip_add(Zip *zip, const char *name, const void *data, gsize size);

/* Frees `zip` and returns the archive. */
GBytes *zip_end(Zip *zip);
