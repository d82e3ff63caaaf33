#include "puzzles/pattern/listing.h"

#include "puzzles/board/wording.h"

#include <glib/gi18n.h>

#define MAX_LISTED 8

static char *join(GPtrArray *items, gboolean any_of) {
  g_autoptr(GPtrArray) shown = g_ptr_array_new();
  guint n_more = items->len > MAX_LISTED ? items->len - MAX_LISTED : 0;
  g_autofree char *more = g_strdup_printf(ngettext("%u more", "%u more", n_more), n_more);
  for (guint i = 0; i < items->len && i <= MAX_LISTED; i++)
    g_ptr_array_add(shown, i < MAX_LISTED ? items->pdata[i] : more);
  return any_of ? words_list_or(shown) : words_list(shown);
}

char *listing_of(GPtrArray *items) { return join(items, FALSE); }

char *listing_of_numbers(const GArray *numbers) {
  g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < numbers->len; i++)
    g_ptr_array_add(items, g_strdup_printf("%u", g_array_index(numbers, guint, i)));
  return join(items, FALSE);
}

char *listing_of_letters(const Pattern *pattern, HnDomain letters, gboolean any_of) {
  g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
  for (; letters != 0; letters &= letters - 1)
    /* Translators: a letter of the alphabet, in quotation marks. */
    g_ptr_array_add(items, g_strdup_printf(_("“%s”"), pattern->letters[hn_domain_first(letters)]));
  return join(items, any_of);
}

char *listing_of_line(const Pattern *pattern, const HnDomain *line) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < pattern->length; i++) {
    g_autofree char *letters = pattern_spell_letters(pattern, line[i]);
    g_string_append(text, i > 0 ? " " : "");
    g_string_append_printf(text, hn_domain_is_single(line[i]) ? "%s" : "[%s]", letters);
  }
  return g_string_free(text, FALSE);
}

void listing_tell_removed(GString *text, const Pattern *pattern, HnDomain removed) {
  if (removed == 0) {
    sentence_add(text, "%s", _("The position keeps all its letters."));
    return;
  }
  g_autofree char *letters = listing_of_letters(pattern, removed, FALSE);
  sentence_add(text, ngettext("So %s is removed.", "So %s are removed.", hn_domain_size(removed)),
               letters);
}
