#include "puzzles/roster/words/strips.h"

#include "puzzles/roster/document/calendar.h"
#include "puzzles/roster/rules/judge.h"

#include <glib/gi18n.h>

#define MOST_POSITIONS 14

typedef struct {
  const Roster *roster;
  const RosterLine *line;
  const HnDomain *known, *concluded;
  gint first, last;
} CloseUp;

static void name_position(const CloseUp *view, gint position, StripCell *cell) {
  const Roster *roster = view->roster;
  if (roster->shape == ROSTER_DAY) {
    g_autofree char *time = roster_column_text(roster, position);
    g_strlcpy(cell->name, time, sizeof cell->name);
    return;
  }
  cell->begins_group = roster_day_of_week(roster, position) == 0;
  /* Translators: a day such as "Tue 2", in the format of g_date_time_format(). */
  const char *format = roster->shape == ROSTER_ROTATING ? "%a" : _("%a %-d");
  g_autofree char *name = roster_date_text(roster, position, format);
  if (name && strlen(name) < sizeof cell->name)
    g_strlcpy(cell->name, name, sizeof cell->name);
}

/* Each concluded cell shows what the step leaves to it, or rules out, or neither. */
typedef enum { SHOW_KNOWN, SHOW_DENIED, SHOW_CONCLUDED } Show;

static void add_strip(Wording *wording, const CloseUp *view, const char *label, Show show) {
  HnDomain full = hn_domain_full(view->roster->document.n_values);
  StripCell *cell = line_strip_add(wording, label, (guint)(view->last - view->first + 1));
  for (gint position = view->first; position <= view->last; position++, cell++) {
    HnDomain known = roster_line_domain(view->line, view->known, position);
    HnDomain left = position < 0 ? full : roster_line_domain(view->line, view->concluded, position);
    HnDomain shown = show == SHOW_KNOWN || left == full ? full : show == SHOW_DENIED ? ~left : left;
    *cell = (StripCell){.values = known & shown,
                        .row = view->line->row,
                        .cited = known != full,
                        .concluded = left != full};
    name_position(view, position, cell);
  }
}

void roster_draw_row(Wording *wording, const Roster *roster, const RosterLine *line,
                     const HnDomain *known, const HnDomain *concluded, guint n_history) {
  HnDomain full = hn_domain_full(roster->document.n_values);
  CloseUp view = {roster, line, known, concluded, n_history > 0 ? -(gint)n_history : G_MAXINT, -1};
  guint n_concluded = 0;
  for (gint position = 0; position < line->length; position++) {
    guint cell = roster_line_cell(line, position);
    n_concluded += concluded[cell] != full;
    if ((known[cell] & concluded[cell]) != full) {
      view.first = MIN(view.first, position);
      view.last = position;
    }
  }
  if (view.last <= view.first || view.last - view.first >= MOST_POSITIONS)
    return;
  add_strip(wording, &view, _("known"), SHOW_KNOWN);
  if (n_concluded == 1)
    add_strip(wording, &view, _("not allowed"), SHOW_DENIED);
  if (n_concluded > 0)
    add_strip(wording, &view, _("hence"), SHOW_CONCLUDED);
}
