#include "puzzles/roster/exchange/directory.h"

#include "puzzles/roster/exchange/table.h"

/* No key starts with a space, so this sets the exact spellings apart. */
static char *exact_key(const char *id) { return g_strconcat(" ", id, NULL); }

/* Rows are kept from 1, and 0 stands for several. */
static void enter(GHashTable *directory, char *key, guint row) {
  gpointer found;
  gboolean shared = g_hash_table_lookup_extended(directory, key, NULL, &found) &&
                    GPOINTER_TO_UINT(found) != row + 1;
  g_hash_table_insert(directory, key, GUINT_TO_POINTER(shared ? 0 : row + 1));
}

GHashTable *directory_new(const Roster *roster) {
  GHashTable *directory = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint row = 0; row < roster->people->len; row++) {
    const RosterPerson *person = roster_person(roster, row);
    enter(directory, exact_key(person->id), row);
    enter(directory, table_key(person->id), row);
    enter(directory, table_key(person->name), row);
  }
  return directory;
}

guint directory_find(GHashTable *directory, const char *text) {
  g_autofree char *exact = exact_key(text), *loose = table_key(text);
  gpointer found = g_hash_table_lookup(directory, exact);
  if (found == NULL && *loose != '\0')
    found = g_hash_table_lookup(directory, loose);
  return found != NULL ? GPOINTER_TO_UINT(found) - 1 : HN_NO_INDEX;
}
