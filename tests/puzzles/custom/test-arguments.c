/* Steps over several counts. Search, which knows nothing of their arguments, has to bear them out.
 */
#include "tests/puzzles/custom/samples.h"

#include "puzzles/custom/arguments.h"
#include "puzzles/custom/generate.h"
#include "puzzles/custom/hall.h"
#include "puzzles/library/library.h"

#include <hence/search.h>

static gboolean is_forced(const Board *board, const HnStep *step) {
  const Document *document = board->document;
  g_autoptr(HnModel) model = hn_model_new(document->rows, document->columns, document->n_values);
  for (guint i = 0; i < step->rules->len; i++)
    hn_model_add_copy(model, hn_model_rule(board->model, g_array_index(step->rules, guint, i)));
  g_autoptr(HnSum) wrong = hn_sum_new();
  for (guint i = 0; i < step->hence->len; i++) {
    HnFact fact = g_array_index(step->hence, HnFact, i);
    hn_sum_add(wrong, 1, fact.cell, hn_domain_full(document->n_values) & ~fact.values);
  }
  hn_model_add_sum(model, wrong, 1, HN_NO_MOST);
  g_autofree HnDomain *domains = hn_model_open_domains(model);
  for (guint i = 0; i < step->because->len; i++)
    domains[g_array_index(step->because, HnFact, i).cell] &=
        g_array_index(step->because, HnFact, i).values;
  g_autoptr(HnResult) result = hn_solve(model, domains, NULL, NULL);
  return result->status == HN_STATUS_NONE;
}

/* Returns whether the step was refused without that item. */
static gboolean check_without(const Board *board, const HnStep *step, guint item) {
  g_autoptr(HnStep) less = hn_step_new(HN_STEP_JOINT);
  g_array_append_vals(less->rules, step->rules->data, step->rules->len);
  g_array_append_vals(less->because, step->because->data, step->because->len);
  g_array_append_vals(less->hence, step->hence->data, step->hence->len);
  if (item < step->rules->len)
    g_array_remove_index(less->rules, item);
  else
    g_array_remove_index(less->because, item - step->rules->len);
  gboolean vouched = custom_kind.vouches_for(board, less);
  g_assert_true(!vouched || is_forced(board, less));
  return !vouched;
}

TEST("/custom/arguments", arguments) {
  static const char *const templates[] = {
      "templates/sudoku-6.puzzle", "templates/star-battle-6.puzzle", "templates/sudoku-9.puzzle"};
  guint seen[ARGUMENT_HIDDEN_SUBSET + 1] = {0}, n_refused = 0, n_types = 0;
  for (guint seed = 0; seed < test_cases(6) || n_types < ARGUMENT_HIDDEN_SUBSET; seed++) {
    g_assert_cmpuint(seed, <, 200 + test_cases(6));
    g_autoptr(Document) template =
        library_document(templates[seed % G_N_ELEMENTS(templates)], NULL);
    g_autoptr(Custom) puzzle =
        custom_generate(custom_of(template), CUSTOM_HARD, &(HnOptions){.seed = seed}, NULL);
    g_autoptr(Board) board = board_new(&puzzle->document, NULL);
    g_autoptr(Answer) answer = solve_by_steps(board);
    g_assert_cmpint(answer->type, ==, ANSWER_SOLVED);
    for (guint i = 0; i < answer->steps->len; i++) {
      const HnStep *step = answer->steps->pdata[i];
      if (step->type != HN_STEP_JOINT)
        continue;
      g_assert_true(is_forced(board, step));
      n_types += seen[custom_argument_of(board, step).type]++ == 0;
      n_refused +=
          (guint)check_without(board, step, (seed + i) % (step->rules->len + step->because->len));
    }
    g_assert_cmpuint(seen[ARGUMENT_NONE], ==, 0);
  }
  g_assert_cmpuint(n_refused, >, 0);
}

static gboolean is_tight(const Market *market, guint64 takers, TightSet *set, gboolean *overdrawn) {
  int spare = 0;
  *set = (TightSet){takers};
  for (guint i = 0; i < market->n_takers; i++)
    if (hn_domain_has(takers, i)) {
      spare -= (int)market->needs[i];
      set->givers |= market->reach[i];
    }
  for (guint i = 0; i < HALL_MOST; i++)
    spare += hn_domain_has(set->givers, i) ? (int)market->rooms[i] : 0;
  *overdrawn |= spare < 0;
  return spare == 0;
}

TEST("/custom/tight-sets", tight_sets) {
  guint n_found = 0;
  for (guint seed = 0; seed < 500; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    Market market = {5};
    for (guint i = 0; i < market.n_takers; i++) {
      market.needs[i] = (guint)g_rand_int_range(random, 1, 3);
      market.rooms[i] = (guint)g_rand_int_range(random, 1, 3);
      guint32 bits = g_rand_int(random); /* two draws in one, so that a quarter are set */
      market.reach[i] = (bits & bits >> 8 & 31) | hn_domain_of(i);
    }
    guint64 least[5] = {0}; /* for each taker, what all of its tight sets share */
    gboolean overdrawn = FALSE;
    TightSet set, sets[HALL_MOST];
    for (guint64 takers = 1; takers < 32; takers++)
      for (guint i = 0; is_tight(&market, takers, &set, &overdrawn) && i < 5; i++)
        if (hn_domain_has(takers, i))
          least[i] = least[i] != 0 ? least[i] & takers : takers;
    guint64 expected = 0, found = 0; /* a bit for each set of takers */
    for (guint i = 0; i < 5 && !overdrawn; i++)
      expected |= least[i] != 0 ? hn_domain_of((guint)least[i]) : 0;
    for (guint n = hall_tight_sets(&market, sets), i = 0; i < n; i++, n_found++) {
      g_assert_true(is_tight(&market, sets[i].takers, &set, &overdrawn) &&
                    set.givers == sets[i].givers);
      found |= hn_domain_of((guint)sets[i].takers);
    }
    g_assert_cmphex(found, ==, expected);
  }
  g_assert_cmpuint(n_found, >, 100);
}

/* Show Forced lights the cells that a player could fill in now, and Why gives each in one step. */
TEST("/custom/forced-cells", forced_cells) {
  g_autoptr(Document) document = library_document("own-rules/sudoku.puzzle", NULL);
  g_autoptr(Board) board = board_new(document, NULL);
  g_autoptr(Question) question = question_new_from_marks(board, document->marks);
  g_autofree HnDomain *forced = question_forced(question, FORCED_DIRECTLY, NULL);
  guint n_forced = 0, n_open = 0;
  for (guint cell = 0; cell < 81; cell++) {
    if (document->marks[cell].pinned)
      continue;
    n_open += forced[cell] == hn_domain_full(9);
    if (forced[cell] == hn_domain_full(9))
      continue;
    n_forced++;
    g_autoptr(Answer) why = question_why(question, cell, NULL);
    g_assert_cmpuint(why->steps->len, ==, 1);
    g_assert_cmphex(hn_step_leaves(answer_step(why), cell), ==, forced[cell]);
    g_assert_true(is_forced(board, answer_step(why)));
  }
  g_assert_true(n_forced > 0 && n_open > 0);
}
