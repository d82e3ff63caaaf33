#include "models.h"

static guint pick(GRand *random, guint count) { return g_rand_int_range(random, 0, (gint)count); }

static HnDomain random_values(GRand *random, guint n_values) {
  return 1 + pick(random, hn_domain_full(n_values) - 1);
}

/* State 0 accepts and can stay on every letter if `total`, so that every word has a measure. */
static HnNfa *random_automaton(GRand *random, guint n_values, gboolean total) {
  HnNfaBuilder *builder = hn_nfa_builder_new(n_values);
  guint n_states = 2 + pick(random, 3);
  for (guint state = 0; state < n_states; state++)
    hn_nfa_builder_add_state(builder, state == 0 || pick(random, 4) > 0);
  hn_nfa_builder_add_weighted(builder, 0, total ? hn_domain_full(n_values) : 1, 0, 3);
  for (guint state = 0; state < n_states; state++)
    for (guint i = 0; i < 2; i++)
      hn_nfa_builder_add_weighted(builder, state, random_values(random, n_values),
                                  pick(random, n_states), (gint)pick(random, 4));
  return hn_nfa_builder_finish(builder);
}

static void add_automaton(GRand *random, HnModel *model, const guint *cells, guint n_cells) {
  guint kind = pick(random, 5), n_values = hn_model_n_values(model);
  g_autoptr(HnNfa) nfa = random_automaton(random, n_values, kind == HN_MEASURE_WEIGHTS);
  if (kind > HN_MEASURE_EDIT)
    hn_model_add_regular(model, cells, n_cells, nfa);
  else
    hn_model_add_soft_regular(model, cells, n_cells, nfa, kind, 1 + pick(random, 9));
}

static void add_sum(GRand *random, HnModel *model, const guint *cells, guint n_cells) {
  g_autoptr(HnSum) sum = hn_sum_new();
  guint n_values = hn_model_n_values(model), kind = pick(random, 6);
  gint64 lowest = 0, highest = 0;
  for (guint i = 0; i < n_cells; i++) {
    gint64 weight = kind < 3 ? 1 : (gint64)pick(random, 8) - 2;
    HnFact facts[] = {
        {cells[i], random_values(random, n_values)},
        {cells[(i + 1 + pick(random, 2)) % n_cells], random_values(random, n_values)}};
    if (kind % 3 != 2 || facts[0].cell == facts[1].cell)
      hn_sum_add(sum, weight, facts[0].cell, facts[0].values);
    else if (pick(random, 2))
      hn_sum_add_all(sum, weight, facts, 2);
    else
      hn_sum_add_any(sum, weight, facts, 2);
    lowest += MIN(weight, 0);
    highest += MAX(weight, 0);
  }
  gint64 least = lowest + pick(random, highest - lowest + 1);
  gint64 most = least + pick(random, 3);
  guint sides = pick(random, 3);
  least = sides == 0 ? HN_NO_LEAST : least;
  most = sides == 1 ? HN_NO_MOST : most;
  if (pick(random, 4) == 0)
    hn_model_add_sum(model, sum, least, most);
  else
    hn_model_add_soft_sum(model, sum, least, most, 1 + pick(random, 4) * pick(random, 30),
                          pick(random, 6), pick(random, 5) ? 1 : 2);
}

static void add_rule(GRand *random, HnModel *model, guint first, guint stride, guint count,
                     guint automata_in_ten) {
  g_autofree guint *cells = g_new(guint, count);
  guint n_cells = 0, skip = pick(random, 3) ? 0 : pick(random, count);
  gboolean gaps = pick(random, 4) == 0;
  for (guint i = skip; i < count; i++)
    if (n_cells == 0 || !gaps || pick(random, 3))
      cells[n_cells++] = first + i * stride;
  if (pick(random, 10) < automata_in_ten)
    add_automaton(random, model, cells, n_cells);
  else
    add_sum(random, model, cells, n_cells);
}

/* One row's share of everyone's cells with some values. */
static void add_fair_share(GRand *random, HnModel *model) {
  g_autoptr(HnSum) sum = hn_sum_new();
  guint rows = hn_model_rows(model) + 1, owner = pick(random, rows - 1);
  HnDomain values = random_values(random, hn_model_n_values(model));
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    hn_sum_add(sum, cell / hn_model_columns(model) == owner ? (gint64)rows - 1 : -1, cell, values);
  if (pick(random, 3) == 0)
    hn_model_add_sum(model, sum, -2, 2);
  else
    hn_model_add_soft_sum(model, sum, -1, 1, 7, 5, rows);
}

HnModel *random_model(GRand *random, guint rows, guint columns, guint n_values) {
  HnModel *model = hn_model_new(rows, columns, n_values);
  for (guint row = 0; row < rows; row++)
    for (guint i = 1 + pick(random, rows == 1 ? 7 : 3); i > 0; i--)
      add_rule(random, model, row * columns, 1, columns - pick(random, 2) * pick(random, columns),
               4);
  for (guint column = 0; rows > 1 && column < columns; column++)
    for (guint i = 1 + pick(random, 2); i > 0; i--)
      add_rule(random, model, column, columns, rows, 0);
  if (rows > 1 && pick(random, 3) == 0)
    add_rule(random, model, 0, 1, rows * columns, 3);
  if (rows > 1 && pick(random, 4) == 0)
    add_fair_share(random, model);
  return model;
}

HnDomain *random_domains(GRand *random, const HnModel *model) {
  HnDomain *domains = hn_model_open_domains(model);
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    if (pick(random, 8) == 0)
      domains[cell] = random_values(random, hn_model_n_values(model));
  return domains;
}

/* Two to five days of work in a row, and no early shift after a late one. */
static HnNfa *runs_automaton(void) {
  HnNfaBuilder *builder = hn_nfa_builder_new(3);
  for (guint state = 0; state <= 10; state++) {
    hn_nfa_builder_add_state(builder, TRUE);
    guint run = (state + 1) / 2;
    if (run != 1)
      hn_nfa_builder_add(builder, state, hn_domain_of(0), 0);
    if (run < 5 && (state == 0 || state % 2 == 1))
      hn_nfa_builder_add(builder, state, hn_domain_of(1), 2 * run + 1);
    if (run < 5)
      hn_nfa_builder_add(builder, state, hn_domain_of(2), 2 * run + 2);
  }
  return hn_nfa_builder_finish(builder);
}

static void add_person(GRand *random, HnModel *model, guint person, HnNfa *runs) {
  guint days = hn_model_columns(model);
  g_autofree guint *cells = g_new(guint, days);
  g_autoptr(HnSum) hours = hn_sum_new(), weekends = hn_sum_new(), requests = hn_sum_new();
  for (guint day = 0; day < days; day++) {
    guint cell = cells[day] = person * days + day;
    hn_sum_add(hours, 8, cell, hn_domain_of(1));
    hn_sum_add(hours, 10, cell, hn_domain_of(2));
    if (day % 7 == 6)
      hn_sum_add_any(weekends, 1, (HnFact[]){{cell - 1, 6}, {cell, 6}}, 2);
    if (pick(random, 3) == 0)
      hn_sum_add(requests, 1 + pick(random, 3), cell, hn_domain_of(pick(random, 3)));
  }
  hn_model_add_regular(model, cells, days, runs);
  hn_model_add_sum(model, hours, 5 * days - 10, 5 * days + 6);
  hn_model_add_sum(model, weekends, HN_NO_LEAST, (days + 7) / 14);
  hn_model_add_soft_sum(model, requests, HN_NO_LEAST, 0, 0, 1, 1);
}

HnModel *ward_model(guint32 seed, guint people, guint days, gboolean must_cover) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(HnNfa) runs = runs_automaton();
  HnModel *model = hn_model_new(people, days, 3);
  for (guint person = 0; person < people; person++)
    add_person(random, model, person, runs);
  for (guint day = 0; day < days; day++) {
    for (guint shift = 1; shift <= 2; shift++) {
      g_autoptr(HnSum) cover = hn_sum_new();
      for (guint person = 0; person < people; person++)
        hn_sum_add(cover, 1, person * days + day, hn_domain_of(shift));
      guint wanted = people / 4 + pick(random, 2);
      hn_model_add_soft_sum(model, cover, wanted, wanted, 100, 1, 1);
      if (must_cover)
        hn_model_add_sum(model, cover, people / 4, HN_NO_MOST);
    }
  }
  return model;
}

HnValue *first_grid(const HnDomain *domains, guint n_cells) {
  HnValue *values = g_new(HnValue, n_cells);
  for (guint cell = 0; cell < n_cells; cell++)
    values[cell] = hn_domain_first(domains[cell]);
  return values;
}

gboolean next_grid(HnValue *values, const HnDomain *domains, guint n_cells) {
  for (guint cell = 0; cell < n_cells; cell++) {
    HnDomain later = domains[cell] & ~hn_domain_full(values[cell] + 1);
    values[cell] = hn_domain_first(later ? later : domains[cell]);
    if (later)
      return TRUE;
  }
  return FALSE;
}

gint64 least_cost(const HnModel *model, const HnDomain *domains) {
  g_autofree HnValue *values = first_grid(domains, hn_model_n_cells(model));
  gint64 least = NO_SOLUTION;
  do {
    if (!hn_model_holds(model, values))
      continue;
    gint64 cost = 0;
    for (guint rule = hn_model_n_rules(model); rule-- > 0 && cost < least;)
      cost += hn_rule_cost(hn_model_rule(model, rule), values);
    least = MIN(least, cost);
  } while (next_grid(values, domains, hn_model_n_cells(model)));
  return least;
}
