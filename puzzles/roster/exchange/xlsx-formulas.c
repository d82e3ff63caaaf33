/* Totals that follow the cells. Each compares cells with a list of codes, since COUNTIF would take
 * a "?" or a "*" in a code for a wildcard. */
#include "puzzles/roster/exchange/xlsx-writer.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/parts.h"

#include <glib/gi18n.h>

#define HOUR 60.0
#define MOST_CODE_LETTERS 255 /* of a text in a formula */

/* Two lists of constants: codes, and what each counts for. */
typedef struct {
  GString *codes, *weights;
  char separator; /* they run across the cells that they are compared with: ';' down, ',' along */
  gboolean too_long;
} Tariff;

static Tariff tariff_begin(char separator) {
  return (Tariff){g_string_new(NULL), g_string_new(NULL), separator};
}

static void tariff_clear(Tariff *tariff) {
  g_string_free(tariff->codes, TRUE);
  g_string_free(tariff->weights, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tariff, tariff_clear)

static void append_number(GString *text, double number) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append(text, g_ascii_formatd(digits, sizeof digits, "%.15g", number));
}

static void tariff_add(Tariff *tariff, const char *code, double weight) {
  if (weight == 0)
    return;
  if (tariff->codes->len > 0) {
    g_string_append_c(tariff->codes, tariff->separator);
    g_string_append_c(tariff->weights, tariff->separator);
  }
  g_autoptr(GString) quoted = g_string_new(code);
  g_string_replace(quoted, "\"", "\"\"", 0);
  g_string_append_printf(tariff->codes, "\"%s\"", quoted->str);
  append_number(tariff->weights, weight);
  tariff->too_long |= strlen(code) > MOST_CODE_LETTERS;
}

static void append_cell(GString *text, guint row, guint column) {
  char name[LXW_MAX_CELL_NAME_LENGTH];
  lxw_rowcol_to_cell(name, row, (lxw_col_t)column);
  g_string_append(text, name);
}

static char *range_text(gboolean from_elsewhere, guint top, guint left, guint bottom, guint right) {
  GString *text = g_string_new(NULL);
  if (from_elsewhere)
    g_string_append_printf(text, "'%s'!", _("Roster"));
  append_cell(text, top, left);
  g_string_append_c(text, ':');
  append_cell(text, bottom, right);
  return g_string_free(text, FALSE);
}

static char *days_text(const XlsxWriter *writer, gboolean from_elsewhere, guint line) {
  return range_text(from_elsewhere, line, writer->first_day, line,
                    writer->first_day + writer->roster->document.columns - 1);
}

/* "=" forgives a code that is typed in small letters, unless that would be another code. */
static gboolean case_matters(const Roster *roster) {
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  gboolean all_differ = TRUE;
  EACH_SHIFT (roster, shift)
    all_differ &= g_hash_table_add(seen, g_utf8_casefold(roster_shift(roster, shift)->id, -1));
  g_hash_table_remove_all(seen);
  for (guint post = 1; post <= roster->posts->len; post++)
    all_differ &= g_hash_table_add(seen, g_utf8_casefold(roster_post(roster, post)->id, -1));
  return !all_differ;
}

/* Adds what the cells count for. `mask`, if there is one, is 1 for those that count. */
static void append_term(const XlsxWriter *writer, GString *sum, const char *cells,
                        const Tariff *tariff, const char *mask) {
  if (tariff->codes->len == 0)
    return;
  g_string_append(sum, sum->len > 0 ? "+SUMPRODUCT(" : "SUMPRODUCT(");
  g_string_append_printf(sum, case_matters(writer->roster) ? "EXACT(%s,{%s})" : "(%s={%s})", cells,
                         tariff->codes->str);
  g_string_append_printf(sum, "*{%s}", tariff->weights->str);
  if (mask != NULL)
    g_string_append_printf(sum, "*(%s)", mask);
  g_string_append_c(sum, ')');
}

static char *finish(GString *sum, const Tariff *tariff) {
  return g_string_free(sum, sum->len == 0 || tariff->too_long);
}

static gboolean last_alike(const XlsxWriter *writer, guint one, guint other) {
  const RosterOrigins *origins = writer->review->board->origins;
  gsize n_values = writer->roster->document.n_values;
  return memcmp(origins->minutes + one * n_values, origins->minutes + other * n_values,
                n_values * sizeof *origins->minutes) == 0;
}

static double hours_of(const Roster *roster, guint row, guint column, HnValue value) {
  return roster_minutes_worked(roster, row, (gint)column, value) / HOUR;
}

/* A day on which the clocks change has a term of its own. */
char *xlsx_hours_formula(const XlsxWriter *writer, guint row) {
  const Roster *roster = writer->roster;
  if (roster_has_days(roster)) /* a formula cannot read times as people type them */
    return NULL;
  guint columns = roster->document.columns, line = XLSX_FIRST_ROW + row;
  guint usual = last_alike(writer, columns / 2, columns - 1) ? columns / 2 : 0;
  g_auto(Tariff) hours = tariff_begin(';');
  EACH_DUTY (roster, value)
    tariff_add(&hours, roster_cell_code(roster, row, value), hours_of(roster, row, usual, value));
  GString *sum = g_string_new(NULL);
  g_autofree char *days = days_text(writer, FALSE, line);
  append_term(writer, sum, days, &hours, NULL);
  for (guint column = 0; column < columns; column++) {
    if (last_alike(writer, column, usual))
      continue;
    g_auto(Tariff) more = tariff_begin(';');
    EACH_DUTY (roster, value)
      tariff_add(&more, roster_cell_code(roster, row, value),
                 hours_of(roster, row, column, value) - hours_of(roster, row, usual, value));
    g_autoptr(GString) cell = g_string_new(NULL);
    append_cell(cell, line, writer->first_day + column);
    append_term(writer, sum, cell->str, &more, NULL);
  }
  g_autofree char *exact = finish(sum, &hours);
  return exact != NULL ? g_strdup_printf("ROUND(%s,2)", exact) : NULL;
}

static gboolean is_on_line(const RosterCoverLine *line, const RosterDuty *duty) {
  for (const RosterTurn *turn = duty->turns; turn < duty->turns + duty->n_turns; turn++)
    if (hn_domain_has(line->shifts, turn->shift) &&
        (line->post == ROSTER_NO_POST || line->post == turn->post))
      return TRUE;
  return FALSE;
}

/* It has a term for each run of the people who count. */
char *xlsx_cover_formula(const XlsxWriter *writer, const RosterCoverLine *line, guint column) {
  const Roster *roster = writer->roster;
  if (line->by_clock)
    return NULL;
  g_auto(Tariff) present = tariff_begin(',');
  for (guint i = 0; i < writer->duties->len; i++) {
    const RosterDuty *duty = &g_array_index(writer->duties, RosterDuty, i);
    if (is_on_line(line, duty))
      tariff_add(&present, roster_code_of(roster, duty), 1);
  }
  GString *sum = g_string_new(NULL);
  column += writer->first_day;
  for (guint first = 0, end = 0; first < roster->document.rows; first = ++end) {
    while (end < roster->document.rows && roster_line_counts(roster, line, end))
      end++;
    if (end == first)
      continue;
    g_autofree char *cells =
        range_text(FALSE, XLSX_FIRST_ROW + first, column, XLSX_FIRST_ROW + end - 1, column);
    append_term(writer, sum, cells, &present, NULL);
  }
  return finish(sum, &present);
}

/* 1 for each day that is of the burden, or NULL if all are. */
static char *mask_of(const XlsxWriter *writer, RosterBurden burden) {
  const Roster *roster = writer->roster;
  g_autofree char *dates = days_text(writer, TRUE, XLSX_HEADING_ROW);
  GString *mask = g_string_new(NULL);
  for (guint weekday = 0; weekday < ROSTER_WEEK && burden == ROSTER_BURDEN_WEEKENDS; weekday++)
    if (roster->weekend >> weekday & 1)
      g_string_append_printf(mask, "%s(WEEKDAY(%s,2)=%u)", mask->len ? "+" : "", dates,
                             weekday + 1);
  for (gint column = 0; column < (gint)roster->document.columns; column++) {
    if (burden != ROSTER_BURDEN_HOLIDAYS || roster_holiday(roster, column) == NULL)
      continue;
    GDate date = roster_date(roster, column);
    g_string_append_printf(mask, "%s(%s=DATE(%u,%u,%u))", mask->len ? "+" : "", dates,
                           g_date_get_year(&date), g_date_get_month(&date), g_date_get_day(&date));
  }
  return g_string_free(mask, mask->len == 0);
}

static char *count_formula(const XlsxWriter *writer, guint row, const RosterHeading *heading) {
  const Roster *roster = writer->roster;
  gboolean of_burden = heading->figure == ROSTER_FIGURE_COUNT;
  g_autofree char *mask = of_burden ? mask_of(writer, heading->burden) : NULL;
  HnDomain shifts = of_burden ? roster_burden_shifts(roster, heading->burden) : ROSTER_ANY_SHIFT;
  g_auto(Tariff) counts = tariff_begin(';');
  EACH_DUTY (roster, value) {
    guint turns = roster_count_turns(roster, row, value, shifts, ROSTER_NO_POST);
    gboolean by_day = !of_burden || mask != NULL;
    tariff_add(&counts, roster_cell_code(roster, row, value), by_day ? MIN(turns, 1) : turns);
  }
  GString *sum = g_string_new(NULL);
  g_autofree char *days = days_text(writer, TRUE, XLSX_FIRST_ROW + row);
  append_term(writer, sum, days, &counts, mask);
  return finish(sum, &counts);
}

/* `counts` is the sheet's column of what is shared. */
static char *share_formula(const RosterTable *table, const RosterAccount *accounts,
                           const RosterShare *own, RosterBurden burden, guint top, guint counts) {
  GString *sum = g_string_new(NULL);
  append_number(sum, own->fraction);
  g_string_append(sum, "*(0");
  for (guint first = 0, end = 0; first < table->rows->len; first = ++end) {
    while (end < table->rows->len &&
           accounts[roster_table_row(table, end)->index].burdens[burden].pool == own->pool)
      end++;
    if (end == first)
      continue;
    g_autofree char *cells = range_text(FALSE, top + first, counts, top + end - 1, counts);
    g_string_append_printf(sum, "+SUM(%s)", cells);
  }
  g_string_replace(sum, "(0+", "(", 1);
  g_string_append_c(sum, ')');
  if (own->earlier_share != 0)
    append_number(g_string_append_c(sum, '+'), own->earlier_share);
  return g_string_free(sum, FALSE);
}

/* A burden's columns start with its count. */
static guint column_of_count(const RosterTable *table, guint column) {
  while (roster_table_column(table, column)->figure != ROSTER_FIGURE_COUNT)
    column--;
  return column;
}

static char *in_all_formula(const RosterShare *own, guint line, guint counts) {
  GString *sum = g_string_new(NULL);
  append_cell(sum, line, counts);
  append_number(g_string_append_c(sum, '+'), (double)own->earlier);
  return g_string_free(sum, FALSE);
}

/* As roster_absence_makes_up(). */
static char *excused_formula(const RosterAccount *account, const char *worked) {
  GString *excused = g_string_new("MAX(0,MIN(");
  append_number(excused, (double)account->excused / HOUR);
  append_number(g_string_append_c(excused, ','), (double)(account->due - account->credited) / HOUR);
  g_string_append_printf(excused, "-%s))", worked);
  return g_string_free(excused, FALSE);
}

/* As roster_balance(): absence makes up for missing hours, but earns none. */
static char *balance_formula(const RosterPerson *person, const RosterAccount *account,
                             const char *worked) {
  g_autoptr(GString) over = g_string_new(worked);
  g_string_append_c(over, '-');
  append_number(over, (double)(account->due - account->credited) / HOUR);
  GString *balance = g_string_new(over->str);
  if (account->excused > 0) {
    g_string_printf(balance, "MAX(%s,MIN(0,%s+", over->str, over->str);
    append_number(balance, (double)account->excused / HOUR);
    g_string_append(balance, "))");
  }
  if (person->carried.balance != 0)
    append_number(g_string_append_c(balance, '+'), (double)person->carried.balance / HOUR);
  return g_string_free(balance, FALSE);
}

char *xlsx_total_formula(const XlsxWriter *writer, const RosterTable *table,
                         const RosterAccount *accounts, guint row, guint column, guint top,
                         guint left) {
  const RosterHeading *heading = roster_table_column(table, column);
  if (roster_has_days(writer->roster))
    return NULL;
  guint person = roster_table_row(table, row)->index;
  const RosterAccount *account = &accounts[person];
  const RosterShare *own = &account->burdens[heading->burden];
  g_autoptr(GString) worked = g_string_new(NULL);
  g_string_printf(worked, "'%s'!", _("Roster"));
  append_cell(worked, XLSX_FIRST_ROW + person,
              writer->first_day + writer->roster->document.columns);
  switch (heading->figure) {
  case ROSTER_FIGURE_WORKED:
    return g_strdup(worked->str);
  case ROSTER_FIGURE_EXCUSED:
    return excused_formula(account, worked->str);
  case ROSTER_FIGURE_BALANCE:
    return balance_formula(roster_person(writer->roster, person), account, worked->str);
  case ROSTER_FIGURE_DAYS_WORKED:
  case ROSTER_FIGURE_COUNT:
    return count_formula(writer, person, heading);
  case ROSTER_FIGURE_IN_ALL: /* these two follow the count, which has no weights */
    return own->weighted ? NULL
                         : in_all_formula(own, top + row, left + column_of_count(table, column));
  case ROSTER_FIGURE_SHARE:
    return own->weighted ? NULL
                         : share_formula(table, accounts, own, heading->burden, top,
                                         left + column_of_count(table, column));
  default:
    return NULL;
  }
}
