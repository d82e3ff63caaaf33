#include "puzzles/kinds/kinds.h"

#include "puzzles/battleships/battleships.h"
#include "puzzles/custom/custom.h"
#include "puzzles/nonogram/document/nonogram.h"
#include "puzzles/roster/document/roster.h"

#include <glib/gi18n.h>

/* What a fitting extension adds to a format's own confidence: it settles only close calls. */
#define EXTENSION_BONUS 20

const Kind *const *kinds(void) {
  static const Kind *const table[] = {
      &nonogram_kind, &roster_kind, &battleships_kind, &custom_kind, NULL,
  };
  return table;
}

/* If nothing recognises the contents, a format that alone has the extension is the one that can
 * best say what is wrong with them. */
const Format *format_for_reading(const Source *source) {
  const Format *best = NULL, *named = NULL;
  int best_score = 0, n_named = 0;
  for (const Kind *const *kind = kinds(); *kind; kind++) {
    for (const Format *const *each = (*kind)->formats; *each; each++) {
      const Format *format = *each;
      if (!format->read)
        continue;
      int score = format->recognise(source);
      if (path_has_extension(source->name, format->extensions)) {
        if (score == 100)
          return format;
        score += score > 0 ? EXTENSION_BONUS : 0;
        named = format;
        n_named++;
      }
      if (score > best_score) {
        best = format;
        best_score = score;
      }
    }
  }
  if (!best && n_named == 1 && source->text && !path_has_extension(source->name, "txt"))
    return named;
  return best;
}

GPtrArray *documents_read(const Source *source, const Format **format, GError **error) {
  if (source->text && !source->text[strspn(source->text, " \t\n")]) {
    source_fail(source, 1, SOURCE_ERROR_INVALID, error, _("The file is empty."));
    return NULL;
  }
  const Format *found = format_for_reading(source);
  if (!found) {
    source_fail(source, 1, SOURCE_ERROR_UNSUPPORTED, error, "%s",
                source->text
                    ? _("This is not a puzzle or a roster in any format that Hence reads.")
                    : _("This is not a puzzle or a roster: it has bytes that are not text."));
    return NULL;
  }
  g_autoptr(GPtrArray) documents = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
  if (!found->read(source, documents, error))
    return NULL;
  if (documents->len == 0) {
    source_fail(source, 1, SOURCE_ERROR_INVALID, error, _("The file has no puzzle in it."));
    return NULL;
  }
  if (format)
    *format = found;
  return g_steal_pointer(&documents);
}
