/* The engine's counting arguments as sentences. */
#include "puzzles/roster/rules/quantity.h"
#include "puzzles/roster/words/words.h"

static guint demand_at(const HnShortage *shortage, guint index) {
  return g_array_index(shortage->demands, HnDemand, index).rule;
}

/* Each supply is one person's, and counts the same shifts on each of the days. */
static HnFact first_fact(const HnShortage *shortage, guint supply) {
  const GArray *facts = g_array_index(shortage->supplies, HnSupply, supply).facts;
  return g_array_index(facts, HnWeightedFact, 0).fact;
}

/* Those who are counted, by the name of the first cover that needs some of just these people. */
static RosterWho pool_of(const Board *board, const HnShortage *shortage) {
  guint columns = board->document->columns;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const HnRule *sum = hn_model_rule(board->model, part);
    gboolean same = roster_part_is_must_cover(board, part) && sum->sum.least > 0 &&
                    sum->n_cells == shortage->supplies->len;
    for (guint i = 0; same && i < sum->n_cells; i++)
      same = sum->cells[i] / columns == first_fact(shortage, i).cell / columns;
    if (same)
      return roster_part_rule(board, part)->who;
  }
  return (RosterWho){ROSTER_WHO_EVERYONE};
}

static char *day_shortage_text(const Roster *roster, const HnShortage *shortage, gint column,
                               const char *pool, const char *shifts, gboolean all) {
  g_autofree char *day = roster_column_text(roster, column);
  g_autofree char *people = roster_people_text((guint)shortage->needed);
  int supply = (int)shortage->most;
  if (supply == 0)
    /* Translators: a day or a time, a "number of people", "the staff" or the like, and shifts
     * ("Night"). So too in the next two, whose plural follows the last number. The day may be in
     * lower case: do not start with it if your weekdays are. */
    return g_strdup_printf(_("%s needs %s of %s on %s, and nobody is free for it."), day, people,
                           pool, shifts);
  if (all)
    return g_strdup_printf(ngettext("%s needs %s of %s, and only %d is free.",
                                    "%s needs %s of %s, and only %d are free.", supply),
                           day, people, pool, supply);
  return g_strdup_printf(ngettext("%s needs %s of %s on %s, and only %d is free for it.",
                                  "%s needs %s of %s on %s, and only %d are free for it.", supply),
                         day, people, pool, shifts, supply);
}

static char *amount_text(const Roster *roster, gint64 cells) {
  return roster->shape == ROSTER_DAY ? roster_hours_text(cells * ROSTER_QUARTER_MINUTES)
                                     : roster_shift_count_text(cells);
}

static char *shortage_text(const Board *board, const HnShortage *shortage) {
  const Roster *roster = roster_of_board(board);
  gint first = roster_part(board, demand_at(shortage, 0))->first;
  gint last = roster_part(board, demand_at(shortage, shortage->demands->len - 1))->first;
  RosterRule cover = *roster_part_rule(board, demand_at(shortage, 0));
  cover.who = pool_of(board, shortage);
  guint row = shortage->supplies->len > 0 ? first_fact(shortage, 0).cell / roster->document.columns
                                          : ROSTER_ANYONE;
  HnDomain work = roster_values_with(roster, row, roster_work_values(roster), ROSTER_NO_POST);
  HnDomain values =
      shortage->supplies->len > 0 ? first_fact(shortage, 0).values : cover.shifts & work;
  g_autofree char *pool =
      roster_slot_text(roster, &cover, roster_rule_slot(&cover, ROSTER_SLOT_POOL));
  g_autofree char *shifts = roster_values_text(roster, row, values);
  gboolean all = hn_domain_size(values) > 1 || values == work;
  if (first == last)
    return day_shortage_text(roster, shortage, first, pool, shifts, all);
  g_autofree char *when = shortage->band == ROSTER_BAND_OF_WEEKENDS
                              ? g_strdup(_("at weekends"))
                              : roster_stretch_text(roster, first, last);
  g_autofree char *needed = amount_text(roster, shortage->needed);
  g_autofree char *possible = amount_text(roster, shortage->most);
  if (all)
    /* Translators: when ("from … to …"), an amount ("20 shifts"), "the staff" or the like, and an
     * amount. */
    return g_strdup_printf(_("The cover %s needs %s from %s, who can work only %s between them."),
                           when, needed, pool, possible);
  return g_strdup_printf(
      /* Translators: shifts ("Night"), when, an amount ("20 shifts"), "the staff" or the like, and
         an amount. */
      _("The cover for %s %s needs %s from %s, who can work only %s between them."), shifts, when,
      needed, pool, possible);
}

/* NULL if there is no cover. */
static char *cycle_clash_text(const Board *board) {
  gint64 least[ROSTER_WEEK][HN_MAX_VALUES] = {0}, shifts = 0;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterRule *rule = roster_part_rule(board, part);
    if (!roster_part_is_must_cover(board, part))
      continue;
    gint64 *known = &least[roster_part(board, part)->first][hn_domain_first(rule->shifts)];
    gint64 more = MAX(hn_model_rule(board->model, part)->sum.least - *known, 0);
    *known += more;
    shifts += more;
  }
  guint weeks = board->document->rows;
  if (shifts == 0)
    return NULL;
  /* Translators: the plural follows the last number. */
  return g_strdup_printf(ngettext("The cover takes %d of the %u days in %u week, and no cycle of "
                                  "that length can do it within the rules.",
                                  "The cover takes %d of the %u days in %u weeks, and no cycle of "
                                  "that length can do it within the rules.",
                                  weeks),
                         (int)shifts, weeks * ROSTER_WEEK, weeks);
}

char *roster_argument_text(const Board *board, const HnRefutation *refutation) {
  if (refutation->argument == HN_ARGUMENT_SHORTAGE)
    return shortage_text(board, refutation->shortage);
  return refutation->argument == HN_ARGUMENT_CIRCULATION ? cycle_clash_text(board) : NULL;
}
