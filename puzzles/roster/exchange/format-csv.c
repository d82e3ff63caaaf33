#include "puzzles/roster/exchange/exchange.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/exchange/adopt.h"
#include "puzzles/roster/exchange/delimited.h"
#include "puzzles/roster/exchange/headings.h"
#include "puzzles/roster/exchange/spelling.h"

#include <glib/gi18n.h>

/* Programs read this format, so it is the same in every language. */
static const char *const weekdays[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                       "Friday", "Saturday", "Sunday"};

#define BYTES_TO_LOOK_AT 4096
#define LEAST_DATES 3

/* A spreadsheet saves its "text" and "Unicode text" as .txt, with tabs. */
static gboolean starts_with_dates(const Source *source) {
  g_autofree char *start =
      g_utf8_make_valid(source->text, (gssize)strnlen(source->text, BYTES_TO_LOOK_AT));
  g_strdelimit(start, "\"", ' '); /* one may be left open */
  g_autoptr(Table) table = delimited_read(&(Source){source->name, .text = start}, NULL);
  guint32 near = date_readings("2027-01-01", 0).day_first; /* any year will do */
  return table != NULL && headings_of_dates(table, table->rows->len, near).length >= LEAST_DATES;
}

static int recognise(const Source *source) {
  if (source->text == NULL)
    return 0;
  if (path_has_extension(source->name, "csv tsv"))
    return 20;
  return path_has_extension(source->name, "txt tab") && starts_with_dates(source) ? 20 : 0;
}

static GBytes *write_csv(Document *const *documents, guint n_documents, GPtrArray *losses,
                         GError **error) {
  const Roster *roster = roster_of(documents[0]);
  GString *out = g_string_new("ID");
  for (guint column = 0; column < roster->document.columns; column++) {
    g_autofree char *heading = roster->shape == ROSTER_ROTATING
                                   ? g_strdup(weekdays[roster_weekday(roster, (gint)column)])
                                   : heading_of_column(roster, column);
    g_string_append_c(out, ',');
    delimited_append(out, heading);
  }
  for (guint row = 0; row < roster->document.rows; row++) {
    g_string_append_c(out, '\n');
    delimited_append(out, roster_person(roster, row)->id);
    for (guint column = 0; column < roster->document.columns; column++) {
      g_string_append_c(out, ',');
      delimited_append(out,
                       roster_cell_code(roster, row, roster_marked_value(roster, row, column)));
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
    .recognise = recognise,
    .read = adopt_table,
    .write = write_csv,
};
