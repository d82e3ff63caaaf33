#include "puzzles/custom/generate.h"

#include "puzzles/custom/making.h"

#include <glib/gi18n.h>
#include <hence/filter.h>
#include <hence/search.h>

/* A clue stays if it takes more conflicts than this to show that it could go. */
#define CONFLICTS_OF_A_CHECK 3000

/* Puzzles are compared for their level until they have so many cells in all. */
#define CELLS_OF_CANDIDATES 450

/* So many tries may end with several solutions, before givens are added to other clues. */
#define MOST_TRIES 300

#define SUPPOSITIONS_OF_A_GRADING 20000
#define STEPS_OF_AN_OPEN_CELL 100U /* one that plain supposing does not reach */
#define SPARE_GIVENS_PER_TEN 4

static HnOptions options_of_a_check(const Making *making) {
  HnOptions options = {.limits = making->options->limits};
  options.limits.work = CONFLICTS_OF_A_CHECK;
  return options;
}

HnValue *making_find_other(const Making *making) {
  g_autoptr(Board) board = board_new(&making->puzzle->document, NULL);
  if (board == NULL)
    return NULL;
  HnOptions options = options_of_a_check(making);
  g_autoptr(HnResult) result = hn_check(board->model, NULL, making->solution, &options);
  g_assert(result->values != NULL); /* every clue is true of the solution */
  return g_steal_pointer(&result->other);
}

static gboolean fail_stopped(GError **error) {
  g_set_error_literal(error, HN_ERROR, HN_ERROR_INTERRUPTED,
                      _("Stopped before a puzzle was found."));
  return FALSE;
}

/* Search tries a random grid's values first. FALSE with no error if there is no solution. */
static gboolean pick_solution(Making *making, GError **error) {
  const Document *document = &making->puzzle->document;
  g_autoptr(Board) board = board_new(&making->puzzle->document, error);
  if (board == NULL)
    return FALSE;
  g_autofree HnValue *hint = g_new(HnValue, document_n_cells(document));
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    hint[cell] = (HnValue)making_below(making, document->n_values);
  HnOptions options = {.limits = making->options->limits, .seed = g_rand_int(making->random)};
  g_autoptr(HnResult) result = hn_solve(board->model, NULL, hint, &options);
  making->solution = g_steal_pointer(&result->values);
  return result->status == HN_STATUS_UNKNOWN ? fail_stopped(error) : making->solution != NULL;
}

static void add_counts(const Making *making) {
  Custom *puzzle = making->puzzle;
  HnValue blank = puzzle->blank != HN_NO_VALUE ? puzzle->blank : 0;
  const CustomRule lines = {OVER_LINES};
  for (guint i = 0; i < custom_n_places(puzzle, &lines); i++) {
    Place place = custom_place(puzzle, &lines, i);
    g_autoptr(GArray) cells = custom_place_cells(puzzle, NULL, place);
    CustomRule rule = {place.type == PLACE_ROW ? OVER_ROW : OVER_COLUMN, place.index,
                       .test = TEST_COUNT,
                       .counted = hn_domain_full(puzzle->document.n_values) & ~hn_domain_of(blank)};
    for (guint j = 0; j < cells->len; j++)
      rule.least += making->solution[cell_at(cells, j)] != blank;
    rule.most = rule.least;
    g_array_append_val(puzzle->rules, rule);
  }
}

static gboolean has_one_solution(const Making *making, HnModel *model, const HnDomain *domains,
                                 gboolean by_single_rules) {
  if (by_single_rules) {
    g_autofree HnDomain *known = hn_line_logic(model, domains);
    gboolean all_set = TRUE;
    for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
      all_set &= hn_domain_is_single(known[cell]);
    return all_set;
  }
  HnOptions options = options_of_a_check(making);
  g_autoptr(HnResult) result = hn_check(model, domains, making->solution, &options);
  return result->unique;
}

/* Gives every cell, and takes each back in turn unless it is needed. */
static void add_givens(const Making *making, HnModel *model, CustomLevel level) {
  Custom *puzzle = making->puzzle;
  guint n_cells = document_n_cells(&puzzle->document), n_needed = 0;
  g_autofree HnDomain *domains = g_new(HnDomain, n_cells);
  g_autofree guint *order = g_new0(guint, n_cells);
  for (guint cell = 0; cell < n_cells; cell++) {
    guint place = making_below(making, cell + 1);
    order[cell] = order[place];
    order[place] = cell;
    domains[cell] = hn_domain_of(making->solution[cell]);
  }
  for (guint i = 0; i < n_cells && !hn_limits_interrupted(&making->options->limits); i++) {
    guint cell = order[i];
    domains[cell] = hn_domain_full(puzzle->document.n_values);
    if (has_one_solution(making, model, domains, level != CUSTOM_HARD))
      continue;
    domains[cell] = hn_domain_of(making->solution[cell]);
    puzzle->givens[cell] = making->solution[cell];
    n_needed++;
  }
  guint n_spare = level == CUSTOM_EASY ? n_needed * SPARE_GIVENS_PER_TEN / 10 : 0;
  for (guint i = 0; i < n_cells && n_spare > 0; i++)
    if (puzzle->givens[order[i]] == HN_NO_VALUE) {
      puzzle->givens[order[i]] = making->solution[order[i]];
      n_spare--;
    }
}

/* The first rule over regions, if there are no regions yet. */
static const CustomRule *rule_that_lacks_regions(const Custom *puzzle) {
  for (guint i = 0; puzzle->regions->len == 0 && i < puzzle->rules->len; i++)
    if (custom_rule(puzzle, i)->scope == OVER_REGIONS)
      return custom_rule(puzzle, i);
  return NULL;
}

/* FALSE with no error if this try came to nothing. */
static gboolean add_clues(Making *making, GError **error) {
  Custom *puzzle = making->puzzle;
  const CustomRule *lacking = rule_that_lacks_regions(puzzle);
  gboolean draws_paths = lacking != NULL && custom_rule_is_ordered(lacking);
  if (lacking != NULL && !draws_paths &&
      (lacking->test != TEST_COUNT || lacking->least != lacking->most || lacking->least == 0))
    return custom_fail(error, SOURCE_ERROR_UNSUPPORTED, "%s",
                       _("Draw the regions first. Hence can draw them itself only for a pattern, a "
                         "grammar or an exact count."));
  if (draws_paths)
    making_draw_paths(making);
  if (!pick_solution(making, error)) {
    if (*error == NULL && !draws_paths)
      custom_fail(error, SOURCE_ERROR_INVALID, "%s", _("There is no solution."));
    return FALSE;
  }
  if (lacking != NULL && !draws_paths && !making_draw_regions(making, lacking))
    return FALSE;
  if (puzzle->clues == CLUES_COUNTS)
    add_counts(making);
  else if (puzzle->clues == CLUES_PATTERNS)
    making_write_patterns(making);
  return TRUE;
}

static Custom *try_once(const Custom *template, CustomLevel level, gboolean may_give, Making making,
                        GError **error) {
  g_autoptr(Custom) puzzle = making.puzzle = custom_copy(template);
  gboolean has_clues = add_clues(&making, error);
  g_autofree HnValue *solution = making.solution;
  g_autoptr(Board) board =
      has_clues && solution != NULL ? board_new(&puzzle->document, error) : NULL;
  if (board == NULL || (!may_give && !has_one_solution(&making, board->model, NULL, FALSE)))
    return NULL;
  if (may_give)
    add_givens(&making, board->model, level);
  /* What is made is a puzzle, and no template for more clues. */
  puzzle->clues = CLUES_GIVENS;
  custom_reset_marks(puzzle);
  return g_steal_pointer(&puzzle);
}

guint custom_count_suppositions(const Board *board, const HnLimits *limits) {
  g_autofree HnDomain *given = board_pinned(board, board->document->marks);
  g_autoptr(HnPlanner) planner = board_planner(board, given);
  HnLimits own = *limits;
  own.work = SUPPOSITIONS_OF_A_GRADING;
  hn_planner_set_reach(planner, HN_REACH_FLAT);
  guint n = 0;
  for (HnStep *step; (step = hn_planner_next(planner, &own)) != NULL; hn_step_unref(step))
    n += hn_step_length(step);
  for (guint cell = 0; cell < document_n_cells(board->document); cell++)
    n += !hn_domain_is_single(hn_planner_domains(planner)[cell]) * STEPS_OF_AN_OPEN_CELL;
  return n;
}

static GRand *random_new(const HnOptions *options) {
  const guint32 seed[] = {(guint32)options->seed, (guint32)(options->seed >> 32)};
  return g_rand_new_with_seed_array(seed, G_N_ELEMENTS(seed));
}

Custom *custom_add_givens(const Custom *puzzle, gboolean by_single_rules, const HnOptions *options,
                          GError **error) {
  g_autoptr(GRand) random = random_new(options);
  g_autoptr(Custom) copy = custom_copy(puzzle);
  GError *cause = NULL;
  Making making = {copy, NULL, random, options};
  if (!pick_solution(&making, &cause) && cause == NULL)
    custom_fail(&cause, SOURCE_ERROR_INVALID, "%s", _("There is no solution."));
  g_autofree HnValue *solution = making.solution;
  g_autoptr(Board) board = solution != NULL ? board_new(&copy->document, &cause) : NULL;
  if (board != NULL)
    add_givens(&making, board->model, by_single_rules ? CUSTOM_MEDIUM : CUSTOM_HARD);
  if (cause == NULL && hn_limits_interrupted(&options->limits))
    fail_stopped(&cause);
  if (cause != NULL) {
    g_propagate_error(error, cause);
    return NULL;
  }
  custom_reset_marks(copy);
  return g_steal_pointer(&copy);
}

Custom *custom_generate(const Custom *template, CustomLevel level, const HnOptions *options,
                        GError **error) {
  g_autoptr(GRand) random = random_new(options);
  g_autoptr(Custom) best = NULL;
  guint least = G_MAXUINT, n_cells = 0;
  for (guint try = 0; n_cells < CELLS_OF_CANDIDATES && try < (best ? 1 : 2) * MOST_TRIES; try++) {
    GError *cause = NULL;
    gboolean may_give = template->clues == CLUES_GIVENS || try >= MOST_TRIES;
    g_autoptr(Custom) made =
        try_once(template, level, may_give, (Making){NULL, NULL, random, options}, &cause);
    g_autoptr(Board) board = made != NULL ? board_new(&made->document, NULL) : NULL;
    guint n = board != NULL ? custom_count_suppositions(board, &options->limits) : 0;
    if (cause == NULL && hn_limits_interrupted(&options->limits))
      fail_stopped(&cause);
    if (cause != NULL) {
      g_propagate_error(error, cause);
      return NULL;
    }
    if (made != NULL && (n > 0) == (level == CUSTOM_HARD))
      return g_steal_pointer(&made);
    n_cells += made != NULL ? document_n_cells(&made->document) : 0;
    if (made != NULL && n < least) {
      least = n;
      g_clear_pointer(&best, custom_unref);
      best = g_steal_pointer(&made);
    }
  }
  if (best == NULL)
    custom_fail(error, SOURCE_ERROR_INVALID, "%s",
                _("No regions were found that go with these rules. Draw them yourself."));
  return g_steal_pointer(&best);
}
