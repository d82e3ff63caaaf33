#include "ui/base/recent.h"

void recent_files_add(GFile *file) {
  g_autofree char *uri = g_file_get_uri(file);
  GtkRecentData data = {
      .mime_type = "application/octet-stream", .app_name = "hence", .app_exec = "hence %u"};
  gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}
