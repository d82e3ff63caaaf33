#include "puzzles/board/language.h"
#include "ui/shell/application.h"

#include <glib/gi18n.h>

int main(int argc, char **argv) {
  language_start();
  g_set_application_name(_("Hence"));

  g_autoptr(AdwApplication) application = application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
