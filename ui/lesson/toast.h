#pragma once

#include <adwaita.h>
#include <glib/gi18n.h>

/* Says that the file has been written. */
static inline void toast_saved(AdwToastOverlay *toasts, GFile *file) {
  g_autofree char *name = g_filename_display_basename(g_file_peek_path(file));
  g_autofree char *markup = g_markup_printf_escaped(_("Saved “%s”"), name);
  adw_toast_overlay_add_toast(toasts, adw_toast_new(markup));
}
