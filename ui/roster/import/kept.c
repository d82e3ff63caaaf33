/* When last month's answers are enough for this month's file. */
#include "ui/roster/import/preview-private.h"

static gboolean was_seen(const Answers *answers, const char *code) {
  g_autofree char *key = table_key(code);
  return g_ptr_array_find_with_equal_func(answers->seen, key, g_str_equal, NULL);
}

gboolean kept_answers_suffice(const Answers *kept, const Reading *reading) {
  if (reading->questions->len > 0)
    return FALSE;
  for (guint i = 0; i < reading->codes->len; i++)
    if (!was_seen(kept, g_array_index(reading->codes, ReadCode, i).code.text))
      return FALSE;
  return TRUE;
}

gboolean keep_answers(const Answers *answers, const Reading *reading, GError **error) {
  g_autoptr(Answers) kept = answers_copy(answers);
  for (guint i = 0; i < reading->codes->len && kept->seen->len < ANSWERS_MAX_ITEMS; i++) {
    const char *code = g_array_index(reading->codes, ReadCode, i).code.text;
    if (!was_seen(kept, code))
      g_ptr_array_add(kept->seen, table_key(code));
  }
  return answers_keep(kept, reading->tables, error);
}
