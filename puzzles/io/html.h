/* Writing web pages. */
#pragma once

#include <glib/gi18n.h>

/* Translators: the code of your language, for web pages. */
#define HTML_LANGUAGE C_("language code", "en-GB")

/* Appends markup in which every argument is escaped. */
void html_put(GString *page, const char *format, ...) G_GNUC_PRINTF(2, 3);
