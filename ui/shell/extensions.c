#include "ui/shell/extensions.h"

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
static void add_starter(HenceView *view, const Starter *starter) {
  g_autoptr(GVariant) target = g_variant_ref_sink(g_variant_new_string(starter->label));
  g_autofree char *action = g_action_print_detailed_name("win.start", target);
  hence_view_add_menu_item(view, VIEW_MENU_NEW, _(starter->label), action);
}

void extensions_attach(HenceView *view) {
  const char *kind = hence_work_document(hence_view_get_work(view))->kind->id;
  for (const Extension *const *each = extensions(); *each != NULL; each++)
    if ((*each)->attach != NULL && ((*each)->kind == NULL || g_str_equal((*each)->kind, kind)))
      (*each)->attach(view);
  for (guint i = 0; starter_at(i) != NULL; i++)
    add_starter(view, starter_at(i));
}

const Extension *extension_of_kind(const Kind *kind) {
  for (const Extension *const *each = extensions(); *each != NULL; each++)
    if (g_strcmp0((*each)->kind, kind->id) == 0)
      return *each;
  return NULL;
}

char *document_summary(const Document *document) {
  const Extension *extension = extension_of_kind(document->kind);
  if (extension != NULL && extension->summarise != NULL)
    return extension->summarise(document);
  return g_strdup_printf("%s · %u×%u", _(document->kind->name), document->columns, document->rows);
}
