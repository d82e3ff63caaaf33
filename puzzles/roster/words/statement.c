#include "puzzles/roster/words/statement.h"

#include "puzzles/roster/rules/dates.h"

typedef enum {
  STATE_OFF,
  STATE_AT_WORK,
  STATE_NOT_WORKING, /* by the hour: off, or on a break */
  STATE_ON,
  STATE_NOT_ON,
  STATE_ON_LEAVE,
  STATE_ABSENT,
} State;

typedef struct {
  guint cell;
  State state;
  HnDomain named; /* the values that the sentence names */
  gboolean said;
} Statement;

static const char *known_format(State state, gboolean day, guint n) {
  switch (state) {
  case STATE_OFF:
    /* Translators: in these, the first %s is one or more people, and the last says when ("on Tue 2
     * Mar"). One between them is shifts ("Early or Late"), or after "on" activities. */
    return ngettext("%s is off %s.", "%s are off %s.", n);
  case STATE_AT_WORK:
    return ngettext("%s is at work %s.", "%s are at work %s.", n);
  case STATE_NOT_WORKING:
    return ngettext("%s does not work %s.", "%s do not work %s.", n);
  case STATE_ON_LEAVE:
    return ngettext("%s is on leave %s.", "%s are on leave %s.", n);
  case STATE_ABSENT:
    return ngettext("%s is absent %s.", "%s are absent %s.", n);
  case STATE_ON:
    return day ? ngettext("%s is on %s %s.", "%s are on %s %s.", n)
               : ngettext("%s works %s %s.", "%s work %s %s.", n);
  default:
    return day ? ngettext("%s is not on %s %s.", "%s are not on %s %s.", n)
               : ngettext("%s does not work %s %s.", "%s do not work %s %s.", n);
  }
}

static const char *concluded_format(State state, gboolean day, guint n, gboolean first) {
  switch (state) {
  case STATE_OFF:
    /* Translators: people, perhaps shifts or activities, and when, as above. */
    return first ? ngettext("So %s must be off %s.", "So %s must all be off %s.", n)
                 : ngettext("And %s must be off %s.", "And %s must all be off %s.", n);
  case STATE_AT_WORK:
    return first ? ngettext("So %s must work %s.", "So %s must each work %s.", n)
                 : ngettext("And %s must work %s.", "And %s must each work %s.", n);
  case STATE_NOT_WORKING:
    return first ? ngettext("So %s cannot work %s.", "So none of %s can work %s.", n)
                 : ngettext("And %s cannot work %s.", "And none of %s can work %s.", n);
  case STATE_ON:
    if (day)
      return first ? ngettext("So %s must be on %s %s.", "So %s must each be on %s %s.", n)
                   : ngettext("And %s must be on %s %s.", "And %s must each be on %s %s.", n);
    return first ? ngettext("So %s must work %s %s.", "So %s must each work %s %s.", n)
                 : ngettext("And %s must work %s %s.", "And %s must each work %s %s.", n);
  default:
    if (day)
      return first ? ngettext("So %s cannot be on %s %s.", "So none of %s can be on %s %s.", n)
                   : ngettext("And %s cannot be on %s %s.", "And none of %s can be on %s %s.", n);
    return first ? ngettext("So %s cannot work %s %s.", "So none of %s can work %s %s.", n)
                 : ngettext("And %s cannot work %s %s.", "And none of %s can work %s %s.", n);
  }
}

static Statement statement_of(const Roster *roster, guint cell, HnDomain values, RosterMood mood) {
  guint columns = roster->document.columns;
  HnDomain all = hn_domain_full(roster->document.n_values), off = hn_domain_of(ROSTER_OFF);
  values &= all;
  const RosterRule *away = mood == ROSTER_MOOD_KNOWN && (values & off)
                               ? roster_leave_at(roster, cell / columns, cell % columns)
                               : NULL;
  if (away != NULL)
    return (Statement){cell, away->kind->away == ROSTER_ON_LEAVE ? STATE_ON_LEAVE : STATE_ABSENT};
  if (values == off)
    return (Statement){cell, STATE_OFF};
  if (roster_has_days(roster)) {
    HnDomain work =
        roster_values_with(roster, cell / columns, roster_work_values(roster), ROSTER_NO_POST);
    if ((values & work) == ((values & off) ? 0 : work) && !hn_domain_is_single(values))
      return (Statement){cell, (values & off) ? STATE_NOT_WORKING : STATE_AT_WORK};
  }
  if (values & off)
    return (Statement){cell, STATE_NOT_ON, all & ~values};
  if (values == (all & ~off) && (!hn_domain_is_single(values) || roster_is_of_days_worked(roster)))
    return (Statement){cell, STATE_AT_WORK};
  return (Statement){cell, STATE_ON, values};
}

static int compare_facts(gconstpointer a, gconstpointer b) {
  guint left = ((const HnFact *)a)->cell, right = ((const HnFact *)b)->cell;
  return (left > right) - (left < right);
}

static GArray *statements_of(const Roster *roster, const HnFact *facts, guint n_facts,
                             RosterMood mood) {
  g_autoptr(GArray) sorted = g_array_new(FALSE, FALSE, sizeof(HnFact));
  g_array_sort(g_array_append_vals(sorted, facts, n_facts), compare_facts);
  GArray *statements = g_array_new(FALSE, FALSE, sizeof(Statement));
  for (guint i = 0; i < n_facts;) {
    HnFact fact = g_array_index(sorted, HnFact, i);
    for (; i < n_facts && g_array_index(sorted, HnFact, i).cell == fact.cell; i++)
      fact.values &= g_array_index(sorted, HnFact, i).values;
    Statement statement = statement_of(roster, fact.cell, fact.values, mood);
    g_array_append_val(statements, statement);
  }
  return statements;
}

/* Says the statement at `index` together with all like it in its column, or else in its row. */
/* Do the values that they name mean the same in their two rows? */
static gboolean reads_alike(const Roster *roster, const Statement *one, const Statement *other) {
  guint columns = roster->document.columns;
  return one->named == 0 ||
         roster_duties(roster, one->cell / columns) == roster_duties(roster, other->cell / columns);
}

static char *say_group(const Roster *roster, GArray *statements, guint index, gboolean by_column,
                       RosterMood mood) {
  guint columns = roster->document.columns;
  Statement head = g_array_index(statements, Statement, index);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = index; i < statements->len; i++) {
    Statement *statement = &g_array_index(statements, Statement, i);
    if (statement->state != head.state || statement->named != head.named ||
        !reads_alike(roster, statement, &head) ||
        (!by_column && statement->cell / columns != head.cell / columns))
      continue;
    statement->said = TRUE;
    if (by_column || i == index)
      g_ptr_array_add(names, roster_row_text(roster, statement->cell / columns));
    if (!by_column || i == index)
      g_array_append_val(cells, statement->cell);
  }
  gboolean day = roster->shape == ROSTER_DAY;
  const char *format = mood == ROSTER_MOOD_KNOWN
                           ? known_format(head.state, day, names->len)
                           : concluded_format(head.state, day, names->len, index == 0);
  g_autofree char *who = words_list(names);
  g_autofree char *when = roster_places_text(roster, cells, roster_column_text);
  if (head.named == 0)
    return g_strdup_printf(format, who, when);
  g_autofree char *shifts = roster_values_text(roster, head.cell / columns, head.named);
  return g_strdup_printf(format, who, shifts, when);
}

void roster_append_facts(GString *text, const Roster *roster, const HnFact *facts, guint n_facts,
                         RosterMood mood) {
  guint columns = roster->document.columns;
  gboolean by_column = TRUE;
  for (guint i = 1; i < n_facts; i++)
    by_column &= facts[i].cell % columns == facts[0].cell % columns;
  g_autoptr(GArray) statements = statements_of(roster, facts, n_facts, mood);
  for (guint i = 0; i < statements->len; i++)
    if (!g_array_index(statements, Statement, i).said)
      roster_append_sentence(text, say_group(roster, statements, i, by_column, mood));
}

void roster_append_history(GString *text, const Roster *roster, guint row, guint days) {
  RosterLine line = roster_line(roster, row);
  const char *name = roster_person(roster, row)->name;
  gboolean by_shift = roster_has_days(roster); /* whatever was done in it */
  for (gint first = -(gint)days, last; first < 0; first = last + 1) {
    HnValue value = roster_line_past(&line, first);
    for (last = first; last < -1 && (by_shift ? !roster_line_past(&line, last + 1) == !value
                                              : roster_line_past(&line, last + 1) == value);)
      last++;
    if (by_shift && value == ROSTER_OFF)
      continue;
    g_autofree char *when = roster_stretch_text(roster, first, last);
    if (value != ROSTER_OFF && (by_shift || roster_is_of_days_worked(roster))) {
      roster_append_sentence(text, g_strdup_printf(_("%s was at work %s."), name, when));
      continue;
    }
    roster_append_sentence(
        text, value == ROSTER_OFF
                  /* Translators: a name, perhaps a shift, and when ("on Tue 2 Mar"). */
                  ? g_strdup_printf(_("%s was off %s."), name, when)
                  : g_strdup_printf(_("%s worked %s %s."), name,
                                    roster_duty_name(roster, row, value), when));
  }
}
