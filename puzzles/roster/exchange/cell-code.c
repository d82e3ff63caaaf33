/* A cell as the text that is typed or pasted for it. */
#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/roster/exchange/table.h"

#include <glib/gi18n.h>

/* In any language that a workbook may have been written in. */
static gboolean is_leave(const char *word) {
  return table_is_one_of(word, "leave|urlaub|congé|permiso") ||
         /* Translators: a noun: time off that has been granted. One short word, for a cell. */
         table_is_one_of(word, _("Leave"));
}

gboolean roster_value_of_code(const Roster *roster, guint row, const char *code, HnValue *value) {
  *value = *code == '\0' ? ROSTER_OFF : roster_find_duty(roster, row, code);
  if (*value != HN_NO_VALUE || strcmp(code, "?") == 0)
    return TRUE;
  *value = ROSTER_OFF;
  gsize length = strlen(code);
  g_autofree char *word =
      length > 1 && code[length - 1] == '.' ? g_strndup(code, length - 1) : NULL;
  code = word != NULL ? word : code;
  g_autofree char *before_type = g_strndup(code, strcspn(code, ":")); /* of "Leave: study" */
  return table_is_one_of(code, "-|–|—|/|off|day off|rest|absent|sick") || is_leave(before_type) ||
         /* Translators: the words that stand for a day off in a spreadsheet. */
         table_is_one_of(code, _("off|day off|rest")) || table_is_one_of(code, _("Absent"));
}

HnValue roster_marked_value(const Roster *roster, guint row, guint column) {
  const Document *document = &roster->document;
  const Mark *mark = document->marks ? &document->marks[row * document->columns + column] : NULL;
  return mark != NULL && !mark->pencil ? mark_value(document, mark) : HN_NO_VALUE;
}
