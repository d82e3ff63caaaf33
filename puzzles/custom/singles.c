/* A person does not strike a value out of a row, a column and a region one step at a time. They see
 * what each cell is barred from, and place the value that is left. */
#include "puzzles/custom/arguments.h"

/* In the score of a single, whose other parts are the cells that it cites and its distance. */
#define COST_OF_A_CITED_CELL 4
#define COST_OF_A_LAST_VALUE 8

typedef struct {
  const Board *board;
  const HnDomain *domains;
  guint focus;
  guint *holders; /* for each part that allows one cell a single value: that cell, if it is known */
  HnDomain *barred; /* for each cell, the values that such holders bar it from */
  HnStep *best;
  guint least;
} Sight;

static gboolean is_exclusive(const Part *part) {
  return part->most == 1 && hn_domain_is_single(part->counted);
}

static void sight_clear(Sight *sight) {
  g_free(sight->holders);
  g_free(sight->barred);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sight, sight_clear)

static void find_holders(const Sight *sight) {
  for (guint index = 0; index < hn_model_n_rules(sight->board->model); index++) {
    const Part *part = custom_part(sight->board, index);
    const HnRule *tally = hn_model_rule(sight->board->model, index);
    guint holder = HN_NO_INDEX;
    for (guint i = 0; is_exclusive(part) && i < tally->n_cells; i++)
      if (sight->domains[tally->cells[i]] == part->counted)
        holder = tally->cells[i];
    sight->holders[index] = holder;
    for (guint i = 0; holder != HN_NO_INDEX && i < tally->n_cells; i++)
      if (tally->cells[i] != holder)
        sight->barred[tally->cells[i]] |= part->counted;
  }
}

static Sight sight_of(const Board *board, const HnDomain *domains, guint focus) {
  Sight sight = {board,
                 domains,
                 focus,
                 g_new(guint, hn_model_n_rules(board->model)),
                 g_new0(HnDomain, document_n_cells(board->document)),
                 .least = G_MAXUINT};
  find_holders(&sight);
  return sight;
}

static HnDomain left_to(const Sight *sight, guint cell) {
  return sight->domains[cell] & ~sight->barred[cell];
}

static gboolean has_rule(const HnStep *step, guint rule) {
  return cells_find(step->rules, rule) != HN_NO_INDEX;
}

static void cite_holder(const Sight *sight, HnStep *step, guint part) {
  guint holder = sight->holders[part];
  g_array_append_val(step->rules, part);
  step_cite(step, sight->board, holder, ~sight->domains[holder], sight->domains);
}

/* Cites why a cell cannot have a value: by a holder, as that can be seen on the grid, and if
 * possible by one that is cited already. */
static void cite_bar(const Sight *sight, HnStep *step, guint cell, HnDomain value) {
  guint n_parts, chosen = HN_NO_INDEX;
  const guint *parts = hn_model_rules_of_cell(sight->board->model, cell, &n_parts);
  for (guint i = 0; i < n_parts; i++) {
    if (sight->holders[parts[i]] == HN_NO_INDEX ||
        custom_part(sight->board, parts[i])->counted != value)
      continue;
    if (has_rule(step, parts[i]))
      return;
    chosen = chosen == HN_NO_INDEX ? parts[i] : chosen;
  }
  if (chosen != HN_NO_INDEX && !hn_domain_is_single(sight->domains[cell]))
    cite_holder(sight, step, chosen);
  else
    step_cite(step, sight->board, cell, value, sight->domains);
}

/* Takes a step that settles a cell, and keeps it if it is the easiest to see so far. */
static void offer(Sight *sight, HnStep *step, guint cell, HnDomain value, guint score) {
  g_array_append_val(step->hence, ((HnFact){cell, value}));
  step_finish(step);
  int columns = (int)sight->board->document->columns, from = (int)sight->focus;
  score += COST_OF_A_CITED_CELL * step->rules->len;
  if (sight->focus != HN_NO_INDEX)
    score += (guint)(ABS((int)cell / columns - from / columns) +
                     ABS((int)cell % columns - from % columns)) /
             4;
  if (score < sight->least) {
    sight->least = score;
    hn_step_unref(sight->best);
    sight->best = step;
  } else {
    hn_step_unref(step);
  }
}

static void look_for_only_place(Sight *sight, guint index) {
  const Part *part = custom_part(sight->board, index);
  const HnRule *tally = hn_model_rule(sight->board->model, index);
  if (!is_exclusive(part) || part->least != 1 || sight->holders[index] != HN_NO_INDEX)
    return;
  guint n_places = 0, place = 0;
  for (guint i = 0; i < tally->n_cells; i++)
    if (may_be_counted(part, left_to(sight, tally->cells[i]))) {
      place = tally->cells[i];
      n_places++;
    }
  if (n_places != 1)
    return;
  HnStep *step = hn_step_new(HN_STEP_JOINT);
  g_array_append_val(step->rules, index);
  for (guint i = 0; i < tally->n_cells; i++)
    if (tally->cells[i] != place)
      cite_bar(sight, step, tally->cells[i], part->counted);
  if (step->rules->len == 1)
    step->type = HN_STEP_RULE;
  /* A region is taken in at a glance, and a line has to be run along. */
  offer(sight, step, place, part->counted, part->place.type <= PLACE_COLUMN ? 2 : 0);
}

static void look_for_last_value(Sight *sight, guint cell) {
  HnDomain left = left_to(sight, cell);
  if (!hn_domain_is_single(left) || left == sight->domains[cell])
    return;
  HnStep *step = hn_step_new(HN_STEP_JOINT);
  HnDomain others = hn_domain_full(sight->board->document->n_values) & ~left;
  for (; others != 0; others &= others - 1)
    cite_bar(sight, step, cell, others & -others);
  offer(sight, step, cell, left, COST_OF_A_LAST_VALUE);
}

/* All that the holders of a value bar, in one step: with `only`, just that holder's blocks. */
static HnStep *bar_at_once(const Sight *sight, HnDomain value, guint only) {
  g_autoptr(HnStep) step = hn_step_new(HN_STEP_JOINT);
  g_autofree HnDomain *domains =
      g_memdup2(sight->domains, document_n_cells(sight->board->document) * sizeof(HnDomain));
  for (guint index = 0; index < hn_model_n_rules(sight->board->model); index++) {
    const Part *part = custom_part(sight->board, index);
    const HnRule *tally = hn_model_rule(sight->board->model, index);
    guint holder = sight->holders[index], n_before = step->hence->len;
    if (holder == HN_NO_INDEX || part->counted != value ||
        (only != HN_NO_INDEX && (holder != only || part->place.type != PLACE_BLOCK)))
      continue;
    for (guint i = 0; i < tally->n_cells; i++)
      if (tally->cells[i] != holder) {
        step_rule_out(step, sight->board, tally->cells[i], value, domains);
        domains[tally->cells[i]] &= ~value;
      }
    if (step->hence->len > n_before)
      cite_holder(sight, step, index);
  }
  return step->rules->len > 1 ? step_finish(g_steal_pointer(&step)) : NULL;
}

HnStep *custom_shortcut(const HnDomain *domains, const HnStep *direct, guint focus,
                        gconstpointer data) {
  const Board *board = data;
  if (direct == NULL)
    return custom_find_counting(domains, board);
  guint index = g_array_index(direct->rules, guint, 0);
  const Part *part = custom_part(board, index);
  gboolean has_many_values = board->document->n_values > 2;
  if (!is_exclusive(part) || (!has_many_values && part->place.type != PLACE_BLOCK))
    return NULL;

  g_auto(Sight) sight = sight_of(board, domains, focus);
  if (sight.holders[index] == HN_NO_INDEX)
    return NULL;
  if (!has_many_values)
    return bar_at_once(&sight, part->counted, sight.holders[index]);
  for (guint each = 0; each < hn_model_n_rules(board->model); each++)
    look_for_only_place(&sight, each);
  for (guint cell = 0; cell < document_n_cells(board->document); cell++)
    look_for_last_value(&sight, cell);
  return sight.best != NULL ? sight.best : bar_at_once(&sight, part->counted, HN_NO_INDEX);
}

HnStep *custom_settle_cell(const Board *board, const HnDomain *domains, guint cell) {
  if (board->document->n_values == 2 || custom_of(board->document)->givens[cell] != HN_NO_VALUE)
    return NULL;
  g_auto(Sight) sight = sight_of(board, domains, HN_NO_INDEX);
  guint n_parts;
  const guint *parts = hn_model_rules_of_cell(board->model, cell, &n_parts);
  for (guint i = 0; i < n_parts; i++)
    if (may_be_counted(custom_part(board, parts[i]), left_to(&sight, cell)))
      look_for_only_place(&sight, parts[i]);
  look_for_last_value(&sight, cell);
  return sight.best;
}
