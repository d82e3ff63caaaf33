#include "ui/shell/extension.h"

#include "puzzles/board/kind.h"

#include <glib/gi18n.h>

#define EXTENSION(name) extern const Extension name;
#include "ui/shell/extensions.def"
#undef EXTENSION

const Extension *const *extensions(void) {
  static const Extension *const table[] = {
#define EXTENSION(name) &name,
#include "ui/shell/extensions.def"
      NULL,
  };
  return table;
}

const Starter *starter_at(guint index) {
  for (const Extension *const *each = extensions(); *each != NULL; each++)
    for (const Starter *starter = (*each)->starters; starter != NULL && starter->label != NULL;
         starter++)
      if (index-- == 0)
        return starter;
  return NULL;
}

/* A starter is named by its label before translation, which does not change with the table. */
void starters_add_to_menu(GMenu *menu) {
  for (guint i = 0; starter_at(i) != NULL; i++) {
    g_autoptr(GMenuItem) item = g_menu_item_new(_(starter_at(i)->label), NULL);
    g_menu_item_set_action_and_target(item, "win.start", "s", starter_at(i)->label);
    g_menu_append_item(menu, item);
  }
}

char *document_summary(const Document *document) {
  for (const Extension *const *each = extensions(); *each != NULL; each++)
    if ((*each)->summarise != NULL && g_strcmp0((*each)->kind, document->kind->id) == 0)
      return (*each)->summarise(document);
  return g_strdup_printf("%s · %u×%u", _(document->kind->name), document->columns, document->rows);
}
