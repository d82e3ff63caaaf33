/* Telling which of the old code pages a text is in, when nothing in it says. */
#pragma once

#include <glib.h>

/* The new name of the code page, or NULL if the text does not settle it. `language`, such as
 * "ko_KR" or "C", is the user's, and decides between pages that fit equally well. */
char *code_page_detect(const char *data, gsize size, const char *language);

/* Is this UTF-8 text spelt like words, and not like bytes that were read in the wrong way? */
gboolean code_page_reads_well(const char *text);

/* A new copy in UTF-8, or NULL if these bytes are not text in that encoding, which may be NULL. */
char *code_page_convert(const char *data, gsize size, const char *encoding);
