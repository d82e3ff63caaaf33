#include "tests/engine/core/seeded.h"

static guint below(GRand *rand, guint bound) {
  return (guint)g_rand_int_range(rand, 0, (gint)bound);
}

static HnDomain some_values(GRand *rand, guint n_values) {
  return 1 + below(rand, (guint)hn_domain_full(n_values));
}

HnNfa *seeded_nfa(GRand *rand, guint n_letters, guint n_states, gboolean chain) {
  HnNfaBuilder *builder = hn_nfa_builder_new(n_letters);
  for (guint state = 0; state < n_states; state++) {
    hn_nfa_builder_add_state(builder, g_rand_boolean(rand));
    for (guint moves = 2 + below(rand, 2); moves > 0; moves--) {
      guint to = chain ? state + below(rand, 3) : below(rand, n_states);
      HnDomain letters = some_values(rand, n_letters);
      letters &= some_values(rand, n_letters);
      hn_nfa_builder_add(builder, state, letters, MIN(to, n_states - 1));
    }
  }
  return hn_nfa_builder_finish(builder);
}

void seeded_add_sum(GRand *rand, HnModel *model, gboolean soft) {
  guint n_cells = hn_model_n_cells(model), n_values = hn_model_n_values(model);
  g_autoptr(HnSum) sum = hn_sum_new();
  gint64 scale = soft && below(rand, 8) == 0 ? 300 : 1, middle = 0;
  for (guint terms = 1 + below(rand, 6); terms > 0; terms--) {
    gint64 weight = scale * g_rand_int_range(rand, -2, 5);
    guint cell = below(rand, n_cells), kind = below(rand, 5);
    HnFact facts[] = {{cell, some_values(rand, n_values)},
                      {(cell + 1) % n_cells, some_values(rand, n_values)}};
    if (kind == 0)
      hn_sum_add_any(sum, weight, facts, 2);
    else
      hn_sum_add_all(sum, weight, facts, kind == 1 ? 2 : 1);
    middle += g_rand_boolean(rand) ? weight : 0;
  }
  gint64 least = below(rand, 4) == 0 ? HN_NO_LEAST : middle - below(rand, 2);
  gint64 most = below(rand, 4) == 0 ? HN_NO_MOST : middle + below(rand, 3);
  gint64 under = below(rand, 5), over = below(rand, 5);
  if (soft)
    hn_model_add_soft_sum(model, sum, least, most, under, over, 1 + below(rand, 2));
  else
    hn_model_add_sum(model, sum, least, most);
}

HnModel *seeded_model(GRand *rand, gboolean wishes) {
  guint n_values = 2 + below(rand, 3), columns = 7 - n_values;
  HnModel *model = hn_model_new(2, columns, n_values);
  for (guint rules = below(rand, 4); rules > 0; rules--) {
    guint cells[5], start = below(rand, 2 * columns), stride = 1 + below(rand, 2);
    for (guint i = 0; i < columns; i++)
      cells[i] = (start + i * stride) % (2 * columns);
    guint n_states = 2 + below(rand, 4);
    g_autoptr(HnNfa) nfa = seeded_nfa(rand, n_values, n_states, g_rand_boolean(rand));
    hn_model_add_regular(model, cells, columns, nfa);
  }
  for (guint rules = below(rand, 3); rules > 0; rules--)
    seeded_add_sum(rand, model, FALSE);
  for (guint rules = wishes ? 4 : 0; rules > 0; rules--)
    seeded_add_sum(rand, model, TRUE);
  return model;
}

HnNfa *seeded_clue(const HnValue *line, guint length, guint n_values) {
  HnNfaBuilder *builder = hn_nfa_builder_new(n_values);
  guint state = 0, last_filled = 0;
  HnValue last_colour = 0;
  hn_nfa_builder_add(builder, 0, 1, 0);
  for (guint i = 0; i < length; i++) {
    if (line[i] == 0)
      continue;
    hn_nfa_builder_add(builder, state, hn_domain_of(line[i]), state + 1);
    if (last_colour != 0 && last_colour != line[i])
      hn_nfa_builder_add(builder, last_filled, hn_domain_of(line[i]), state + 1);
    last_filled = ++state;
    last_colour = line[i];
    if (i + 1 == length || line[i + 1] != line[i]) {
      hn_nfa_builder_add(builder, state, 1, state + 1);
      state++;
      hn_nfa_builder_add(builder, state, 1, state);
    }
  }
  for (guint q = 0; q <= state; q++)
    hn_nfa_builder_add_state(builder, q >= last_filled);
  return hn_nfa_builder_finish(builder);
}

HnModel *seeded_nonogram(GRand *rand, guint side, guint n_values, double filled, HnValue *picture) {
  HnModel *model = hn_model_new(side, side, n_values);
  for (guint cell = 0; cell < side * side; cell++)
    picture[cell] = g_rand_double(rand) < filled ? (HnValue)(1 + below(rand, n_values - 1)) : 0;
  g_autofree guint *cells = g_new(guint, side);
  g_autofree HnValue *line = g_new(HnValue, side);
  for (guint rule = 0; rule < 2 * side; rule++) {
    for (guint i = 0; i < side; i++) {
      cells[i] = rule < side ? rule * side + i : i * side + rule - side;
      line[i] = picture[cells[i]];
    }
    g_autoptr(HnNfa) nfa = seeded_clue(line, side, n_values);
    hn_model_add_regular(model, cells, side, nfa);
  }
  return model;
}

static void try_all(const HnModel *model, const HnDomain *domains, HnValue *values, guint cell,
                    Enumeration *found) {
  if (cell < hn_model_n_cells(model)) {
    for (values[cell] = 0; values[cell] < hn_model_n_values(model); values[cell]++)
      if (domains == NULL || hn_domain_has(domains[cell], values[cell]))
        try_all(model, domains, values, cell + 1, found);
  } else if (hn_model_holds(model, values)) {
    gint64 cost = hn_model_cost(model, values);
    found->count++;
    found->least_cost = MIN(found->least_cost, cost);
    for (guint i = 0; i < cell; i++)
      found->possible[i] |= hn_domain_of(values[i]);
  }
}

Enumeration enumerate(const HnModel *model, const HnDomain *domains) {
  Enumeration found = {.least_cost = G_MAXINT64};
  HnValue values[G_N_ELEMENTS(found.possible)];
  try_all(model, domains, values, 0, &found);
  return found;
}
