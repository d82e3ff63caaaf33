/* The roster's row in the table of kinds. */
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/exchange/exchange.h"
#include "puzzles/roster/exchange/grid-text.h"
#include "puzzles/roster/exchange/spells.h"
#include "puzzles/roster/formats/formats.h"
#include "puzzles/roster/issue/link.h"
#include "puzzles/roster/issue/page.h"
#include "puzzles/roster/layout/reading.h"
#include "puzzles/roster/solve/search.h"
#include "puzzles/roster/words/statement.h"

static char *value_id(const Document *document, guint row, HnValue value) {
  return g_strdup(roster_cell_code(roster_of(document), row, value));
}

static char *value_name(const Document *document, guint row, HnValue value) {
  return g_strdup(roster_duty_name(roster_of(document), row, value));
}

static char *cell_name(const Document *document, guint cell) {
  const Roster *roster = roster_of(document);
  if (roster->shape == ROSTER_ROTATING)
    return roster_position_text(roster, (gint)cell);
  g_autofree char *column = roster_column_text(roster, (gint)(cell % document->columns));
  return g_strdup_printf(roster->shape == ROSTER_DAY ? C_("Ann at 09:15", "%s at %s")
                                                     : C_("Ann on Tue 2 Mar", "%s on %s"),
                         roster_person(roster, cell / document->columns)->name, column);
}

static char *fact_text(const Document *document, const HnFact *fact) {
  GString *text = g_string_new(NULL);
  roster_append_facts(text, roster_of(document), fact, 1, ROSTER_MOOD_KNOWN);
  return g_string_free(text, FALSE);
}

static gboolean has_money(const Document *document) {
  for (guint row = 0; row < document->rows; row++)
    if (roster_person(roster_of(document), row)->rate > 0)
      return TRUE;
  return FALSE;
}

static HnDomain by_hand(const Document *document, guint row) {
  return roster_by_hand_values(roster_of(document), row);
}

static HnDomain plainer(const Document *document, guint row, HnValue value) {
  return roster_plainer_values(roster_of(document), row, value);
}

static GStrv all_values(const Document *document, guint **places) {
  const Roster *roster = roster_of(document);
  if (document->n_values < HN_MAX_VALUES)
    return NULL;
  g_autoptr(GArray) all = roster_all_duties(roster);
  *places = g_new(guint, (gsize)document->rows * HN_MAX_VALUES);
  for (guint row = 0; row < document->rows; row++)
    for (guint value = 0; value < HN_MAX_VALUES; value++)
      (*places)[row * HN_MAX_VALUES + value] =
          roster_place_of_duty(roster, all, roster_duty(roster, row, value));
  GStrv ids = g_new0(char *, all->len + 1);
  for (guint i = 0; i < all->len; i++)
    ids[i] = g_strdup(roster_code_of(roster, &g_array_index(all, RosterDuty, i)));
  return ids;
}

static Document *follow_links(const Document *document, const char *path, GPtrArray *notes) {
  return (Document *)roster_follow_link(roster_of(document), path, notes, NULL);
}

static const Format *const formats[] = {
    &roster_json_format,
    &roster_benchmark_format,
    &roster_rotating_format,
    &roster_demand_format,
    &roster_table_format,
    &roster_csv_format,
    &roster_xlsx_format,
    &roster_ics_format,
    &roster_ics_zip_format,
    &roster_page_format,
    NULL,
};

const Kind roster_kind = {
    .id = "roster",
    .name = N_("Roster"),
    .formats = formats,
    .optimises = TRUE,
    .user_pins = TRUE,
    .document_size = sizeof(Roster),
    .copy = roster_deepen,
    .clear = roster_release,
    .build = roster_build,
    .value_id = value_id,
    .value_name = value_name,
    .cell_name = cell_name,
    .fact_text = fact_text,
    .rule_text = roster_part_text,
    .grid_text = roster_grid_text,
    .word = roster_word,
    .solve = roster_find_any,
    .conflict_text = roster_conflict_text,
    .solution_json = roster_duties_json,
    .by_hand = by_hand,
    .plainer = plainer,
    .all_values = all_values,
    .has_money = has_money,
    .is_recording = roster_is_recording,
    .record = roster_record_cells,
    .follow_links = follow_links,
};
