#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/roster/document/entry.h"
#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/exchange/delimited.h"
#include "puzzles/roster/exchange/headings.h"

#include <glib/gi18n.h>

/* Programs read this format, so it is the same in every language. */
static const char *const weekdays[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                       "Friday", "Saturday", "Sunday"};

static GBytes *write_csv(Document *const *documents, guint n_documents, GPtrArray *losses,
                         GError **error) {
  const Roster *roster = roster_of(documents[0]);
  /* Without the quotes, Excel takes a file that starts so for another format. */
  GString *out = g_string_new("\"ID\"");
  EACH_ENTRY_COLUMN (roster, column) {
    g_autofree char *heading = roster->shape == ROSTER_ROTATING
                                   ? g_strdup(weekdays[roster_weekday(roster, (gint)column)])
                                   : heading_of_column(roster, column);
    g_string_append_c(out, ',');
    delimited_append(out, heading);
  }
  for (guint row = 0; row < roster->document.rows; row++) {
    g_string_append_c(out, '\n');
    delimited_append(out, roster_person(roster, row)->id);
    g_autofree HnValue *line = roster_line_of_marks(roster, roster->document.marks, row);
    EACH_ENTRY_COLUMN (roster, column) {
      g_string_append_c(out, ',');
      g_autofree char *text = roster_cell_text(roster, row, line, column, ROSTER_SAY_FULL);
      delimited_append(out, text);
    }
  }
  g_string_append_c(out, '\n');
  if (roster->rules->len > 0)
    g_ptr_array_add(losses, g_strdup(_("CSV holds who works when, but not the rules.")));
  return delimited_finish(out);
}

const Format roster_csv_format = {
    .id = "roster-csv",
    .name = N_("Filled roster as CSV"),
    .extensions = "csv",
    .write = write_csv,
};
