#include "puzzles/roster/views/gaps.h"

#include "puzzles/roster/document/private.h"
#include "puzzles/roster/document/workday.h"

#include <glib/gi18n.h>

#define MOST_GAPS_TOLD 3

static RosterCoverage *coverage_of(const Board *board, const HnValue *values) {
  guint n_cells = document_n_cells(board->document);
  g_autofree HnDomain *domains = g_new(HnDomain, n_cells + 1);
  for (guint cell = 0; cell < n_cells; cell++)
    domains[cell] = hn_domain_of(values[cell]);
  return roster_coverage_new(board, domains);
}

static gboolean is_alike(const RosterGap *a, const RosterGap *b) {
  return a->line == b->line && a->missing == b->missing && a->must == b->must &&
         a->empty == b->empty;
}

/* Those in some columns that are new since `before`; or if that is NULL, all that are certain. */
static GArray *find_gaps(const RosterCoverage *before, const RosterCoverage *after,
                         RosterRange range) {
  GArray *gaps = g_array_new(FALSE, FALSE, sizeof(RosterGap));
  for (guint index = 0; index < after->lines->len; index++) {
    const RosterCoverLine *line = roster_cover_line(after->lines, index);
    for (guint column = (guint)range.first;
         column < (guint)range.end && line->type == ROSTER_LINE_COVER; column++) {
      const RosterHeadcount *was = before != NULL ? roster_headcount(before, index, column) : NULL;
      const RosterHeadcount *is = roster_headcount(after, index, column);
      if (is->missing == 0 ||
          (was != NULL ? is->present >= was->present && is->missing <= was->missing
                       : after->open[column]))
        continue;
      RosterGap gap = {line,        column,   column,
                       is->missing, is->must, is->present == 0 && !line->by_clock};
      RosterGap *previous = gaps->len > 0 ? &g_array_index(gaps, RosterGap, gaps->len - 1) : NULL;
      if (previous != NULL && previous->last + 1 == column && is_alike(previous, &gap))
        previous->last = column;
      else
        g_array_append_val(gaps, gap);
    }
  }
  return gaps;
}

static int earliest_first(gconstpointer a, gconstpointer b) {
  return (int)((const RosterGap *)a)->first - (int)((const RosterGap *)b)->first;
}

GArray *roster_gaps_of_day(const Roster *roster, const RosterCoverage *coverage, guint day) {
  gint first = roster_first_column(roster, (gint)day);
  GArray *gaps =
      find_gaps(NULL, coverage, (RosterRange){first, first + roster_day_columns(roster)});
  g_array_sort(gaps, earliest_first);
  return gaps;
}

char *roster_gap_text(const Roster *roster, const RosterGap *gap, gboolean with_line) {
  g_autofree char *times =
      roster_range_text(roster, (RosterRange){(gint)gap->first, (gint)gap->last + 1});
  g_autofree char *name = with_line ? roster_line_name(roster, gap->line) : NULL;
  g_autofree char *place = g_strjoin(" ", times, name, NULL);
  g_autofree char *lack =
      g_strdup_printf(ngettext("%u short", "%u short", gap->missing), gap->missing);
  return g_strdup_printf(_("%s: %s"), place, lack);
}

static int gravest_first(gconstpointer a, gconstpointer b) {
  const RosterGap *one = a, *other = b;
  if (one->must != other->must)
    return other->must - one->must;
  return one->empty != other->empty ? other->empty - one->empty
                                    : (int)one->first - (int)other->first;
}

static void tell_gap(GString *text, const Roster *roster, const RosterGap *gap) {
  g_autofree char *shifts = roster_shifts_text(roster, gap->line->shifts);
  g_autofree char *duty = roster_in_post_text(roster, shifts, gap->line->post);
  g_autofree char *when = roster_stretch_text(roster, (gint)gap->first, (gint)gap->last);
  const char *who = gap->line->who.name;
  if (gap->empty && who == NULL)
    /* Translators: a shift, and when ("on Tue 2 Mar"). So too in the next three. */
    sentence_add(text, _("%s %s has nobody."), duty, when);
  else if (gap->empty)
    /* Translators: the last is a group or a skill, such as "RN". So too in the next but one. */
    sentence_add(text, _("%s %s has no %s."), duty, when, who);
  else if (who == NULL)
    sentence_add(text, ngettext("%s %s is %u short.", "%s %s is %u short.", gap->missing), duty,
                 when, gap->missing);
  else
    sentence_add(text, ngettext("%s %s is %u %s short.", "%s %s is %u %s short.", gap->missing),
                 duty, when, gap->missing, who);
}

char *roster_new_gaps_text(const Board *board, const HnValue *before, const HnValue *after) {
  g_autoptr(RosterCoverage) was = coverage_of(board, before), is = coverage_of(board, after);
  g_autoptr(GArray) gaps = find_gaps(was, is, (RosterRange){0, (gint)board->document->columns});
  g_array_sort(gaps, gravest_first);
  GString *text = g_string_new(NULL);
  guint n_told = gaps->len <= MOST_GAPS_TOLD + 1 ? gaps->len : MOST_GAPS_TOLD;
  for (guint i = 0; i < n_told; i++)
    tell_gap(text, roster_of(board->document), &g_array_index(gaps, RosterGap, i));
  guint rest = gaps->len - n_told;
  if (rest > 0)
    sentence_add(text, ngettext("And %u more.", "And %u more.", rest), rest);
  return g_string_free(text, text->len == 0);
}
