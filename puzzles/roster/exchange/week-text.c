/* Several days by the hour on a terminal, a week at a time. */
#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/workday.h"
#include "puzzles/roster/exchange/grid-text.h"
#include "puzzles/roster/rules/pay.h"
#include "puzzles/roster/views/text.h"

#define MOST_FIELDS (ROSTER_WEEK + 3) /* a name, the days, the hours and the wages */

/* Each field is its lines. */
typedef struct {
  GStrv fields[MOST_FIELDS];
} Row;

typedef struct {
  const Roster *roster;
  guint first, n_days, n_fields;
  GArray *rows;                         /* Row */
  gint64 minutes[ROSTER_WEEK + 1], pay; /* of everyone: on each day, and in all */
} Week;

static void row_clear(gpointer data) {
  for (guint field = 0; field < MOST_FIELDS; field++)
    g_strfreev(((Row *)data)->fields[field]);
}

/* Takes `text`. */
static void set_field(const Week *week, guint field, char *text) {
  g_array_index(week->rows, Row, week->rows->len - 1).fields[field] = g_strsplit(text, "\n", -1);
  g_free(text);
}

static void add_row(const Week *week, const char *name) {
  g_array_set_size(week->rows, week->rows->len + 1);
  set_field(week, 0, g_strdup(name));
}

static void set_sums(const Week *week, gint64 minutes, gint64 pay) {
  set_field(week, week->n_days + 1, roster_figure_text(minutes));
  set_field(week, week->n_days + 2, g_strdup_printf("%'.2f", (double)pay / 100));
}

/* Each shift's times have a line, and so have the activities and the site. */
static char *day_text(const Roster *roster, guint row, const HnValue *line, guint day) {
  g_autofree char *times = roster_workday_text(roster, row, line, day, ROSTER_SAY_TIMES);
  g_autofree char *roles = roster_workday_text(roster, row, line, day, ROSTER_SAY_ROLES);
  GString *text = g_string_new(*times != '\0' ? times : "·");
  g_string_replace(text, ", ", "\n", 0);
  if (*roles != '\0')
    g_string_append_printf(text, "\n%s", roles);
  g_string_replace(text, " @", "\n@", 1);
  return g_string_free(text, FALSE);
}

static void add_person(Week *week, guint row, const HnDomain *domains) {
  const Roster *roster = week->roster;
  g_autofree HnValue *line = roster_line_of_domains(roster, domains, row);
  g_autoptr(RosterWage) wage = roster_wage_new(roster, row);
  gint64 minutes = 0, pay = 0;
  add_row(week, roster_person(roster, row)->name);
  for (guint i = 0; i < week->n_days; i++) {
    RosterRange own = roster_workday_columns(roster, line, week->first + i);
    guint worked = roster_minutes_in(roster, row, line, own);
    set_field(week, i + 1, day_text(roster, row, line, week->first + i));
    minutes += worked;
    week->minutes[i] += worked;
    for (gint column = own.first; column < own.end; column++)
      pay += roster_is_duty(line[column]) ? roster_wage_for(wage, column, line[column]) : 0;
  }
  set_sums(week, minutes, roster_pay_in_hundredths(pay));
  week->minutes[ROSTER_WEEK] += minutes;
  week->pay += roster_pay_in_hundredths(pay);
}

static void fill(Week *week, const HnDomain *domains) {
  const Roster *roster = week->roster;
  add_row(week, "");
  for (guint i = 0; i < week->n_days; i++)
    set_field(week, i + 1,
              roster_day_text(roster, roster_first_column(roster, (gint)(week->first + i))));
  set_field(week, week->n_days + 1, g_strdup(_("Hours")));
  set_field(week, week->n_days + 2, g_strdup(_("Wages")));
  for (guint row = 0; row < roster->document.rows; row++)
    add_person(week, row, domains);
  add_row(week, _("In All"));
  for (guint i = 0; i < week->n_days; i++)
    set_field(week, i + 1, roster_figure_text(week->minutes[i]));
  set_sums(week, week->minutes[ROSTER_WEEK], week->pay);
}

/* FALSE if the row has no such line. */
static gboolean append_line(GString *text, const Week *week, const Row *row, const glong *widths,
                            guint line) {
  gboolean has_any = FALSE;
  gsize start = text->len;
  for (guint field = 0; field < week->n_fields; field++) {
    const char *word = line < g_strv_length(row->fields[field]) ? row->fields[field][line] : "";
    int spare = (int)(widths[field] - g_utf8_strlen(word, -1));
    int before = field > week->n_days ? spare : 0;
    g_string_append_printf(text, "%*s%s%*s", before, "", word, spare - before + 2, "");
    has_any |= *word != '\0';
  }
  while (text->len > start && text->str[text->len - 1] == ' ')
    g_string_truncate(text, text->len - 1);
  g_string_append(text, has_any ? "\n" : "");
  return has_any;
}

static void append_week(GString *text, const Week *week) {
  glong widths[MOST_FIELDS] = {0};
  for (guint i = 0; i < week->rows->len; i++)
    for (guint field = 0; field < week->n_fields; field++)
      for (GStrv line = g_array_index(week->rows, Row, i).fields[field]; *line != NULL; line++)
        widths[field] = MAX(widths[field], g_utf8_strlen(*line, -1));
  for (guint i = 0; i < week->rows->len; i++)
    for (guint line = 0; append_line(text, week, &g_array_index(week->rows, Row, i), widths, line);)
      line++;
}

char *roster_week_text(const Roster *roster, const HnDomain *domains) {
  GString *text = g_string_new(NULL);
  for (guint first = 0; first < roster_n_days(roster); first += ROSTER_WEEK) {
    g_autoptr(GArray) rows = g_array_new(FALSE, TRUE, sizeof(Row));
    g_array_set_clear_func(rows, row_clear);
    guint n_days = MIN(ROSTER_WEEK, roster_n_days(roster) - first);
    Week week = {roster, first, n_days, n_days + (roster_anyone_is_paid(roster) ? 3 : 2), rows};
    fill(&week, domains);
    append_week(g_string_append(text, first > 0 ? "\n" : ""), &week);
  }
  return g_string_free(text, FALSE);
}
