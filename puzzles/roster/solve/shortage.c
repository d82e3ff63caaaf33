/* People flow to the demands that they are free for: one at a time, and no longer in a day or a
 * week than they may work. If the flow falls short, its cut is the argument. */
#include "puzzles/roster/solve/shortage.h"

#include "puzzles/board/wording.h"
#include "puzzles/roster/rules/pay.h"
#include "puzzles/roster/solve/supply.h"

#define MAX_WAYS 200000 /* of serving the demands in one flow; more would delay Solve */
#define ALL_THAT_ADD_UP HN_NO_INDEX

void roster_shortage_free(RosterShortage *shortage) {
  if (shortage == NULL)
    return;
  hn_conflict_free(shortage->conflict);
  roster_sum_free(shortage->sum);
  g_free(shortage->text);
  g_free(shortage);
}

/* What an argument has come to so far. */
typedef struct {
  const Supply *supply;
  GArray *demands;  /* guint: those that cannot be met */
  GArray *parts;    /* guint: theirs, and the limits on people's hours */
  HnDomain *denied; /* for each cell, the values that it takes to be ruled out */
  gint64 needed;
  gint64 *given; /* by each row */
} Argument;

static void argument_clear(Argument *argument) {
  g_array_unref(argument->demands);
  g_array_unref(argument->parts);
  g_free(argument->denied);
  g_free(argument->given);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Argument, argument_clear)

static void cite_demand(Argument *argument, guint index) {
  g_array_append_val(argument->demands, index);
  g_array_append_vals(argument->parts, &supply_demand(argument->supply, index)->part, 1);
}

/* The network over some columns. Its nodes are 0 until they are needed. */
typedef struct {
  const Supply *supply;
  gint first, last;
  gboolean has_limits; /* on hours */
  Flow *flow;
  guint *rows, *days, *cells; /* nodes, each row's in turn */
  guint *demands;             /* nodes, from the first column's first on */
} Network;

static void network_clear(Network *network) {
  flow_free(network->flow);
  g_free(network->rows);
  g_free(network->days);
  g_free(network->cells);
  g_free(network->demands);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Network, network_clear)

static guint *node_of_day(const Network *network, guint cell) {
  return &network->days[cell / ROSTER_MAX_QUARTERS];
}

static guint *node_of_cell(const Network *network, guint cell) {
  guint columns = network->supply->board->document->columns;
  return &network->cells[(gsize)(cell / columns) * (guint)(network->last - network->first + 1) +
                         cell % columns - (guint)network->first];
}

static guint add_node_into(Flow *flow, guint to, gint capacity) {
  guint node = flow_add_node(flow);
  flow_add_edge(flow, node, to, capacity);
  return node;
}

static guint open_cell(Network *network, guint cell) {
  const Supply *supply = network->supply;
  guint columns = supply->board->document->columns, row = cell / columns;
  guint *day = node_of_day(network, cell), *node = node_of_cell(network, cell);
  gboolean limited = network->has_limits;
  if (network->rows[row] == 0)
    network->rows[row] = add_node_into(
        network->flow, FLOW_SINK,
        limited ? supply_most_between(supply, row, network->first, network->last, NULL)
                : FLOW_UNLIMITED);
  if (*day == 0)
    *day = add_node_into(
        network->flow, network->rows[row],
        limited
            ? supply_most_on_day(supply, row, (gint)(cell % columns) / ROSTER_MAX_QUARTERS, NULL)
            : FLOW_UNLIMITED);
  if (*node == 0)
    *node = add_node_into(network->flow, *day, 1);
  return *node;
}

static gboolean reaches(const Network *network, guint node) {
  return node != 0 && flow_reaches(network->flow, node);
}

/* A person gives what their tightest limit lets through, or else the quarters that they are free.
 */
static void read_cut(Network *network, Argument *argument) {
  const Supply *supply = network->supply;
  const Document *document = supply->board->document;
  guint start = supply->starts[network->first];
  for (guint i = start; i < supply->starts[network->last + 1]; i++) {
    if (!reaches(network, network->demands[i - start]))
      continue;
    cite_demand(argument, i);
    argument->needed += supply_demand(supply, i)->people;
    EACH_SERVER (supply, supply_demand(supply, i), fact) {
      if (!reaches(network, network->rows[fact->cell / document->columns]) &&
          !reaches(network, *node_of_day(network, fact->cell)) &&
          !reaches(network, *node_of_cell(network, fact->cell)))
        argument->denied[fact->cell] |= fact->values;
    }
  }
  for (guint row = 0; row < document->rows; row++) {
    if (reaches(network, network->rows[row])) {
      argument->given[row] +=
          supply_most_between(supply, row, network->first, network->last, argument->parts);
      continue;
    }
    for (gint column = network->first; column <= network->last; column++) {
      guint cell = row * document->columns + (guint)column;
      if (!reaches(network, *node_of_day(network, cell)))
        argument->given[row] += reaches(network, *node_of_cell(network, cell));
      else if (column % ROSTER_MAX_QUARTERS == 0)
        argument->given[row] +=
            supply_most_on_day(supply, row, column / ROSTER_MAX_QUARTERS, argument->parts);
    }
  }
}

/* Is one demand, or all in some columns that add up, more than can be met? If so, adds that to the
 * argument. Limits on hours count if the columns are whole days. */
static gboolean falls_short(Argument *argument, gint first, gint last, guint only) {
  const Supply *supply = argument->supply;
  gsize rows = supply->board->document->rows;
  guint start = supply->starts[first], end = supply->starts[last + 1];
  if (start == end || (end - start) * rows > MAX_WAYS)
    return FALSE;
  g_auto(Network) network = {supply,
                             first,
                             last,
                             last > first,
                             flow_new(),
                             g_new0(guint, rows),
                             g_new0(guint, rows * roster_n_days(supply->roster)),
                             g_new0(guint, rows * (guint)(last - first + 1)),
                             g_new0(guint, end - start)};
  gint64 needed = 0;
  for (guint i = start; i < end; i++) {
    const Demand *demand = supply_demand(supply, i);
    if (only == ALL_THAT_ADD_UP ? !demand->adds_up : i != only)
      continue;
    guint node = network.demands[i - start] = flow_add_node(network.flow);
    flow_add_edge(network.flow, FLOW_SOURCE, node, demand->people);
    needed += demand->people;
    EACH_SERVER (supply, demand, fact) {
      if (supply_is_free(supply, fact))
        flow_add_edge(network.flow, node, open_cell(&network, fact->cell), FLOW_UNLIMITED);
    }
  }
  if (flow_maximise(network.flow) == needed)
    return FALSE;
  read_cut(&network, argument);
  return TRUE;
}

static gboolean column_falls_short(Argument *argument, gint column) {
  const Supply *supply = argument->supply;
  if (falls_short(argument, column, column, ALL_THAT_ADD_UP))
    return TRUE;
  for (guint i = supply->starts[column]; i < supply->starts[column + 1]; i++)
    if (!supply_demand(supply, i)->adds_up && falls_short(argument, column, column, i))
      return TRUE;
  return FALSE;
}

/* Wording. */

static guint part_of(const Argument *argument, guint index) {
  return supply_demand(argument->supply, g_array_index(argument->demands, guint, index))->part;
}

/* "Till at Station and Kitchen", or what a rule that is no cover is called. NULL if that is every
 * demand of several. */
static char *wanted_text(const Argument *argument) {
  const Supply *supply = argument->supply;
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) rules = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < argument->demands->len; i++) {
    const RosterRule *rule = roster_part_rule(supply->board, part_of(argument, i));
    if (!g_hash_table_add(rules, (gpointer)rule))
      continue;
    /* Translators: stands for an activity's name, as in "The demand for a keyholder". */
    g_autofree char *name = roster_rule_is_cover(rule)
                                ? roster_rule_shifts_text(supply->roster, rule)
                                : roster_in_post_text(supply->roster, _("a keyholder"),
                                                      roster_rule_post(supply->roster, rule));
    if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
      g_ptr_array_add(names, g_steal_pointer(&name));
  }
  return names->len <= 3 ? words_list(names) : NULL;
}

static gint64 total_given(const Argument *argument) {
  gint64 given = 0;
  for (guint row = 0; row < argument->supply->board->document->rows; row++)
    given += argument->given[row];
  return given;
}

static char *quarters_text(gint64 quarters) {
  return roster_hours_text(quarters * ROSTER_QUARTER_MINUTES);
}

/* "The demand for Till on Tue 2 Mar from 09:00 to 12:00" */
static char *demand_text(const Argument *argument, gint first, gint last) {
  g_autofree char *wanted = wanted_text(argument);
  g_autofree char *when = roster_stretch_text(argument->supply->roster, first, last);
  guint n_there = 0;
  for (guint i = argument->supply->starts[first]; i < argument->supply->starts[last + 1]; i++)
    n_there += supply_demand(argument->supply, i)->adds_up != FALSE;
  if (argument->demands->len < n_there &&
      (wanted == NULL || last - first + 1 >= ROSTER_MAX_QUARTERS))
    /* Translators: %s says when. This and the next three begin a sentence that goes on with "needs"
     * or "comes to". */
    return wanted == NULL ? g_strdup_printf(_("Some of the demand %s"), when)
                          : g_strdup_printf(_("Some of the demand for %s %s"), wanted, when);
  /* Translators: activities ("Till and Kitchen"), and when. */
  return wanted != NULL ? g_strdup_printf(_("The demand for %s %s"), wanted, when)
                        : g_strdup_printf(_("The demand %s"), when);
}

static void list_demands(RosterSum *sum, const Argument *argument) {
  const Board *board = argument->supply->board;
  g_autofree guint8 *is_listed = g_new0(guint8, argument->demands->len);
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < argument->demands->len; i++) {
    gint64 quarters = 0;
    g_array_set_size(parts, 0);
    for (guint k = i; k < argument->demands->len && (k > i || !is_listed[i]); k++) {
      guint part = part_of(argument, k);
      if (roster_part_rule(board, part) != roster_part_rule(board, part_of(argument, i)))
        continue;
      is_listed[k] = TRUE;
      g_array_append_val(parts, part);
      quarters += hn_model_rule(board->model, part)->sum.least;
    }
    if (parts->len > 0)
      roster_sum_add_parts(sum, TRUE, board, parts, quarters_text(quarters));
  }
}

static RosterSum *sum_of(const Argument *argument) {
  const Document *document = argument->supply->board->document;
  RosterSum *sum =
      roster_sum_new(quarters_text(argument->needed), quarters_text(total_given(argument)));
  list_demands(sum, argument);
  for (guint row = 0; row < document->rows; row++) {
    if (argument->given[row] == 0)
      continue;
    GArray *cells = roster_sum_add_line(sum, FALSE, roster_row_text(argument->supply->roster, row),
                                        quarters_text(argument->given[row]));
    for (guint i = 0; i < argument->demands->len; i++)
      g_array_append_vals(
          cells,
          &(guint){row * document->columns +
                   (guint)roster_part(argument->supply->board, part_of(argument, i))->first},
          1);
  }
  return sum;
}

static RosterShortage *shortage_new(Argument *argument, char *text, RosterSum *sum) {
  RosterShortage *shortage = g_new(RosterShortage, 1);
  *shortage = (RosterShortage){supply_conflict(argument->supply, argument->parts, argument->denied),
                               text, sum};
  return shortage;
}

static RosterShortage *too_few_hours(Argument *argument, gint first, gint last) {
  g_assert(total_given(argument) < argument->needed);
  g_autofree char *demand = demand_text(argument, first, last);
  g_autofree char *needed = quarters_text(argument->needed),
                  *given = quarters_text(total_given(argument));
  /* Translators: "The demand for Till on Tue 2 Mar", and two lengths of time. */
  return shortage_new(
      argument,
      g_strdup_printf(_("%s comes to %s, and those who can work it have only %s between them."),
                      demand, needed, given),
      sum_of(argument));
}

/* The first stretch of a day in which too few are free. */
static RosterShortage *too_few_people(Argument *argument, gint first) {
  gint64 needed = argument->needed, given = total_given(argument);
  gboolean is_even = TRUE;
  gint last = first;
  while ((last + 1) % ROSTER_MAX_QUARTERS != 0 && column_falls_short(argument, last + 1)) {
    last++;
    is_even &= argument->needed == needed * (last - first + 1) &&
               total_given(argument) == given * (last - first + 1);
  }
  if (!is_even)
    return too_few_hours(argument, first, last);
  g_autofree char *demand = demand_text(argument, first, last);
  g_autofree char *people =
      g_strdup_printf(ngettext("%d person", "%d people", (int)needed), (int)needed);
  /* Translators: "The demand for Till on Tue 2 Mar", and "2 people". So too in the next. */
  char *text =
      given == 0
          ? g_strdup_printf(_("%s needs %s, and nobody is free for it."), demand, people)
          : g_strdup_printf(ngettext("%s needs %s, and only %d is free for it.",
                                     "%s needs %s, and only %d are free for it.", (int)given),
                            demand, people, (int)given);
  return shortage_new(argument, text, NULL);
}

static RosterShortage *find_lack(Argument *argument) {
  const Roster *roster = argument->supply->roster;
  gint columns = (gint)roster->document.columns, week = ROSTER_WEEK * ROSTER_MAX_QUARTERS;
  for (gint column = 0; column < columns; column++)
    if (column_falls_short(argument, column))
      return too_few_people(argument, column);
  const struct {
    gint first, width;
  } spans[] = {{0, ROSTER_MAX_QUARTERS},
               {-(gint)roster_day_of_week(roster, 0) * ROSTER_MAX_QUARTERS, week},
               {0, columns}};
  for (guint i = 0; i < G_N_ELEMENTS(spans); i++) {
    for (gint start = spans[i].first; start < columns; start += spans[i].width) {
      gint first = MAX(start, 0), last = MIN(start + spans[i].width, columns) - 1;
      if (falls_short(argument, first, last, ALL_THAT_ADD_UP))
        return too_few_hours(argument, first, last);
    }
  }
  return NULL;
}

/* The budget. */

static gint compare_pay(gconstpointer a, gconstpointer b) {
  return (*(const gint64 *)a > *(const gint64 *)b) - (*(const gint64 *)a < *(const gint64 *)b);
}

/* What the cheapest who are free for a demand cost. The argument, if there is one, gets why nobody
 * cheaper can do it. */
static gint64 price_demand(const Supply *supply, const Demand *demand, const gint64 *pay,
                           Argument *argument) {
  g_autoptr(GArray) offers = g_array_new(FALSE, FALSE, sizeof(gint64));
  EACH_SERVER (supply, demand, fact) {
    if (supply_is_free(supply, fact))
      g_array_append_val(offers, pay[fact->cell]);
  }
  if (offers->len < (guint)demand->people) /* a lack that was too large to look for */
    return 0;
  g_array_sort(offers, compare_pay);
  gint64 price = 0;
  for (gint i = 0; i < demand->people; i++)
    price += g_array_index(offers, gint64, i);
  EACH_SERVER (supply, demand, fact) {
    if (argument != NULL && !supply_is_free(supply, fact) &&
        pay[fact->cell] < g_array_index(offers, gint64, demand->people - 1))
      argument->denied[fact->cell] |= fact->values;
  }
  return price;
}

static gint64 price_demands(const Supply *supply, gint first, gint last, const gint64 *pay,
                            Argument *argument) {
  gint64 price = 0;
  for (guint i = supply->starts[first]; i < supply->starts[last + 1]; i++) {
    if (!supply_demand(supply, i)->adds_up)
      continue;
    price += price_demand(supply, supply_demand(supply, i), pay, argument);
    if (argument != NULL) {
      cite_demand(argument, i);
      argument->needed += supply_demand(supply, i)->people;
    }
  }
  return price;
}

/* What the hours cost that people must be given, each at their cheapest time. */
static gint64 price_least_hours(const Supply *supply, gint first, gint last, const gint64 *pay,
                                Argument *argument) {
  const Board *board = supply->board;
  gint64 price = 0;
  for (guint row = 0; row < board->document->rows; row++) {
    gint64 cheapest = G_MAXINT64, quarters = 0;
    guint reason = HN_NO_INDEX;
    for (gint column = first; column <= last; column++)
      if (roster_is_open(supply->roster, column))
        cheapest = MIN(cheapest, pay[row * board->document->columns + (guint)column]);
    for (guint i = 0; i < supply->own[row]->len; i++) {
      guint part = g_array_index(supply->own[row], guint, i);
      gint64 least = hn_model_rule(board->model, part)->sum.least / ROSTER_QUARTER_MINUTES;
      if (supply_counts_hours(board, part) && least > quarters &&
          MAX(roster_part(board, part)->first, 0) >= first &&
          MIN(roster_part(board, part)->last, (gint)board->document->columns - 1) <= last) {
        quarters = least;
        reason = part;
      }
    }
    price += quarters * cheapest;
    if (argument != NULL && quarters > 0) {
      g_array_append_val(argument->parts, reason);
      argument->needed += quarters;
    }
  }
  return price;
}

static RosterShortage *find_overspending(Argument *argument, guint budget) {
  const Supply *supply = argument->supply;
  const Board *board = supply->board;
  const HnRule *sum = hn_model_rule(board->model, budget);
  const RosterPart *part = roster_part(board, budget);
  gint first = MAX(part->first, 0), last = MIN(part->last, (gint)board->document->columns - 1);
  /* A quarter hour pays the same whatever the activity. */
  g_autofree gint64 *pay = g_new0(gint64, document_n_cells(board->document) + 1);
  for (const HnTerm *term = sum->sum.terms; term < sum->sum.terms + sum->sum.n_terms; term++)
    pay[term->facts->cell] = term->weight;
  gboolean for_demand = price_demands(supply, first, last, pay, NULL) > sum->sum.most;
  if (!for_demand && price_least_hours(supply, first, last, pay, NULL) <= sum->sum.most)
    return NULL;
  gint64 price =
      (for_demand ? price_demands : price_least_hours)(supply, first, last, pay, argument);
  g_array_append_val(argument->parts, budget);
  g_autofree char *subject = for_demand ? demand_text(argument, first, last)
                                        : roster_stretch_text(supply->roster, first, last);
  g_autofree char *hours = quarters_text(argument->needed);
  g_autofree char *cost = roster_money_text((price + ROSTER_PAY_SCALE - 1) / ROSTER_PAY_SCALE);
  g_autofree char *most = roster_money_text(sum->sum.most / ROSTER_PAY_SCALE);
  /* Translators: "The demand for Till on Tue 2 Mar", or in the next just when; a length of time;
   * and two sums of money. */
  return shortage_new(
      argument,
      g_strdup_printf(for_demand ? _("%s comes to %s. Even with the cheapest who are free, that "
                                     "costs at least %s, and the budget allows only %s.")
                                 : _("The hours that people must work %s come to %s. That costs at "
                                     "least %s, and the budget allows only %s."),
                      subject, hours, cost, most),
      NULL);
}

RosterShortage *roster_find_shortage(const Board *board, const HnDomain *domains) {
  if (!roster_has_days(roster_of_board(board)))
    return NULL;
  g_auto(Supply) supply;
  supply_init(&supply, board, domains);
  g_auto(Argument) argument = {&supply, g_array_new(FALSE, FALSE, sizeof(guint)),
                               g_array_new(FALSE, FALSE, sizeof(guint)),
                               g_new0(HnDomain, document_n_cells(board->document) + 1),
                               .given = g_new0(gint64, board->document->rows + 1)};
  RosterShortage *shortage = find_lack(&argument);
  for (guint part = 0; shortage == NULL && part < hn_model_n_rules(board->model); part++)
    if (!hn_model_rule(board->model, part)->soft &&
        roster_rule_slot(roster_part_rule(board, part), ROSTER_SLOT_MONEY) != NULL)
      shortage = find_overspending(&argument, part);
  return shortage;
}
