/* Cutting a shortage's conflict down by the reasoning that found it.
 *
 * What the sum has to spare goes first. Then each premise is shown to be needed by a witness: a
 * grid that breaks it alone. A grid that nearly meets them all is a few words from any such
 * witness. A premise that has none may leave another shortage, and the optimiser has the last word.
 */
#include "engine/base/sort.h"
#include "engine/counting/arguments.h"
#include "engine/counting/census.h"

#include <hence/optimise.h>

/* Steps of local search, for each row: for the first grid, and for each witness. */
#define STEPS_TO_START 12
#define STEPS_OF_A_SHORT_WALK 8
#define STEPS_OF_A_WALK 100
#define STEPS_OF_A_LONG_WALK 600
#define FEWEST_ROWS 8   /* a walk on a smaller grid is as long as on this */
#define MAX_UNSETTLED 3 /* premises; after so many, the others get only a short walk */

/* The effort of pricing before each of the last two walks. */
#define EFFORT_OF_A_LOOK 2000000
#define EFFORT_OF_PRICING_AGAIN 50000000
#define WORK_OF_THE_OPTIMISER 50000

/* A witness that was hard to find, with the row and the column of the premise that it breaks. Each
 * is HN_NO_INDEX if the premise has several. */
typedef struct {
  guint row, column;
  HnValue *grid;
} Precedent;

typedef struct {
  Workshop *workshop;
  HnOptions options;
  HnConflict *conflict;
  Census *census;      /* of the conflict */
  gint64 *weights;     /* of the latest shortage, on its lines */
  HnValue *near;       /* a grid that nearly meets them; NULL if some row has no word */
  GHashTable *settled; /* the premises that stay */
  guint n_unsettled;
  VECTOR(Precedent) precedents;
} Shrinker;

static void shrinker_clear(Shrinker *shrinker) {
  g_clear_pointer(&shrinker->census, hn_census_free);
  g_free(shrinker->weights);
  g_free(shrinker->near);
  g_hash_table_unref(shrinker->settled);
  for (gsize i = 0; i < shrinker->precedents.size; i++)
    g_free(shrinker->precedents.at[i].grid);
  g_free(shrinker->precedents.at);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Shrinker, shrinker_clear)

static gpointer key_of(const Premise *premise) {
  return GSIZE_TO_POINTER(premise->rule != HN_NO_INDEX ? 2 * (gsize)premise->rule
                                                       : 2 * (gsize)premise->fact.cell + 1);
}

/* The facts come after the rules. */
static Premise premise_of(const HnConflict *conflict, guint index) {
  if (index < conflict->rules->len)
    return (Premise){g_array_index(conflict->rules, guint, index)};
  return (Premise){HN_NO_INDEX,
                   g_array_index(conflict->facts, HnFact, index - conflict->rules->len)};
}

static guint size_of(const HnConflict *conflict) {
  return conflict->facts->len + conflict->rules->len;
}

static guint walk_length(const Shrinker *shrinker, guint steps_a_row) {
  return steps_a_row * MAX(shrinker->workshop->rows, FEWEST_ROWS);
}

/* Takes a census of the conflict as it is now. FALSE if some row has no word. */
static gboolean take_census(Shrinker *shrinker, const HnShortage *shortage) {
  g_clear_pointer(&shrinker->census, hn_census_free);
  g_clear_pointer(&shrinker->near, g_free);
  g_free(shrinker->weights);
  shrinker->census = hn_census_new(shrinker->workshop, shrinker->conflict);
  shrinker->weights = hn_weighting_of(shrinker->census, shortage);
  return hn_census_fill(shrinker->census) == HN_NO_INDEX;
}

static void replace_conflict(Shrinker *shrinker, HnConflict *smaller) {
  HnConflict old = *shrinker->conflict;
  *shrinker->conflict = *smaller;
  *smaller = old;
  hn_conflict_free(smaller);
}

/* From the last column back, takes off the lines that the sum can do without. They tend to come
 * together, so each success doubles the number that is tried. */
static void drop_spare_lines(Census *census, gint64 *weights) {
  gsize n_lines = census->lines.size;
  g_auto(Groups) by_column = hn_groups_new(&census->lines.at->first_column, sizeof(Line), n_lines,
                                           census->workshop->columns);
  g_autofree gint64 *fewer = g_new(gint64, n_lines);
  for (gsize end = n_lines, stride = 1; end > 0;) {
    stride = MIN(stride, end);
    memcpy(fewer, weights, n_lines * sizeof *fewer);
    for (gsize i = end - stride; i < end; i++)
      fewer[by_column.items[i]] = 0;
    if (memcmp(fewer, weights, n_lines * sizeof *fewer) == 0 ||
        hn_census_seems_short(census, fewer)) {
      memcpy(weights, fewer, n_lines * sizeof *fewer);
      end -= stride;
      stride *= 2;
    } else {
      end -= stride == 1;
      stride = MAX(stride / 2, 1);
    }
  }
}

/* The conflict is what this shortage rests on. Spends its slack, and gets ready for witnesses. */
static void start_from(Shrinker *shrinker, const HnShortage *shortage) {
  if (!take_census(shrinker, shortage))
    return;
  drop_spare_lines(shrinker->census, shrinker->weights);
  HnConflict *smaller = NULL;
  g_autoptr(HnShortage) tight =
      hn_prove_shortage(shrinker->census, shrinker->weights, TRUE, &smaller);
  if (tight != NULL)
    replace_conflict(shrinker, smaller);
  if (!take_census(shrinker, tight != NULL ? tight : shortage))
    return;
  shrinker->near = hn_census_grid(shrinker->census);
  hn_seek_witness(shrinker->census, shrinker->weights, HN_NO_INDEX,
                  walk_length(shrinker, STEPS_TO_START), shrinker->near);
}

/* Does the grid meet every premise but that one? The lines alone may not tell. */
static gboolean is_witness(const Shrinker *shrinker, const HnValue *grid, guint skipped) {
  for (guint i = 0; i < size_of(shrinker->conflict); i++) {
    Premise premise = premise_of(shrinker->conflict, i);
    gboolean holds =
        premise.rule == HN_NO_INDEX
            ? hn_domain_has(premise.fact.values, grid[premise.fact.cell])
            : hn_rule_holds(hn_model_rule(shrinker->workshop->model, premise.rule), grid);
    if (!holds && i != skipped)
      return FALSE;
  }
  return TRUE;
}

static Precedent place_of(const Shrinker *shrinker, guint index) {
  Premise premise = premise_of(shrinker->conflict, index);
  const HnRule *rule =
      premise.rule != HN_NO_INDEX ? hn_model_rule(shrinker->workshop->model, premise.rule) : NULL;
  guint columns = shrinker->workshop->columns, n_cells = rule != NULL ? rule->n_cells : 1;
  const guint *cells = rule != NULL ? rule->cells : &premise.fact.cell;
  Precedent place = {HN_NO_INDEX, HN_NO_INDEX};
  for (guint i = 0; i < n_cells; i++) {
    place.row = i == 0 || cells[i] / columns == place.row ? cells[i] / columns : HN_NO_INDEX;
    place.column = i == 0 || cells[i] % columns == place.column ? cells[i] % columns : HN_NO_INDEX;
  }
  return place;
}

static guint exchanged(guint number, guint one, guint other) {
  return number == one ? other : number == other ? one : number;
}

/* A conflict's rows are often alike, and so are its columns. Then a witness for one premise is,
 * with two of them exchanged, a witness for another. */
static gboolean follows_precedent(const Shrinker *shrinker, guint index) {
  guint rows = shrinker->workshop->rows, columns = shrinker->workshop->columns;
  Precedent place = place_of(shrinker, index);
  g_autofree HnValue *grid = g_new(HnValue, (gsize)rows * columns);
  for (gsize i = shrinker->precedents.size; i-- > 0;) {
    const Precedent *known = &shrinker->precedents.at[i];
    if ((known->row == HN_NO_INDEX) != (place.row == HN_NO_INDEX) ||
        (known->column == HN_NO_INDEX) != (place.column == HN_NO_INDEX))
      continue;
    for (guint row = 0; row < rows; row++)
      for (guint column = 0; column < columns; column++)
        grid[row * columns + column] = known->grid[exchanged(row, known->row, place.row) * columns +
                                                   exchanged(column, known->column, place.column)];
    if (is_witness(shrinker, grid, index))
      return TRUE;
  }
  return FALSE;
}

/* Starts from the grid, which may be NULL, and leaves the witness there. */
static HnStatus optimise_without(const Shrinker *shrinker, guint skipped, HnValue *grid) {
  g_autoptr(HnConflict) rest = hn_conflict_without(shrinker->conflict, skipped, 1);
  g_autofree HnDomain *domains = NULL;
  g_autoptr(HnModel) part = hn_model_of_premises(shrinker->workshop->model, rest, &domains);
  HnOptions brief = shrinker->options;
  brief.limits.work = brief.limits.work != 0 ? MIN(brief.limits.work, WORK_OF_THE_OPTIMISER)
                                             : WORK_OF_THE_OPTIMISER;
  g_autoptr(HnResult) result = hn_optimise(part, domains, grid, &brief, NULL, NULL);
  if (result->values != NULL && grid != NULL)
    memcpy(grid, result->values, hn_model_n_cells(part));
  return result->values != NULL ? HN_STATUS_SOLVED : result->status;
}

/* A premise taken out of the census, and how to put it back. */
typedef struct {
  guint rule, row; /* the row is HN_NO_INDEX unless the premise is its own */
  Capacity *whole;
} Lifted;

static void set_dropped(Census *census, guint rule, gboolean dropped) {
  for (gsize i = 0; i < census->lines.size; i++)
    if (census->lines.at[i].rule == rule)
      census->lines.at[i].dropped = dropped;
}

static Lifted lift(Census *census, const Premise *premise) {
  for (guint row = 0; row < census->workshop->rows; row++) {
    Capacity *whole = census->capacities[row];
    for (guint i = 0; i < whole->premises->len; i++) {
      if (key_of(&g_array_index(whole->premises, Premise, i)) == key_of(premise)) {
        census->capacities[row] = hn_capacity_without(whole, i);
        return (Lifted){premise->rule, row, whole};
      }
    }
  }
  set_dropped(census, premise->rule, TRUE);
  return (Lifted){premise->rule, HN_NO_INDEX};
}

static void put_back(Census *census, Lifted lifted) {
  if (lifted.row == HN_NO_INDEX) {
    set_dropped(census, lifted.rule, FALSE);
    return;
  }
  hn_capacity_free(census->capacities[lifted.row]);
  census->capacities[lifted.row] = lifted.whole;
}

static gboolean walk_to_witness(Shrinker *shrinker, guint index, guint row, guint steps_a_row,
                                HnValue *grid) {
  return grid != NULL &&
         hn_seek_witness(shrinker->census, shrinker->weights, row,
                         walk_length(shrinker, steps_a_row), grid) &&
         is_witness(shrinker, grid, index);
}

/* Pricing and local search take turns, each longer than before, and the optimiser comes last. */
static HnStatus try_hard(Shrinker *shrinker, guint index, guint row, HnValue *grid,
                         HnShortage **shortage, HnConflict **behind) {
  if (grid == NULL)
    return optimise_without(shrinker, index, NULL);
  if ((*shortage = hn_find_shortage(shrinker->census, FALSE, EFFORT_OF_A_LOOK, behind)) != NULL)
    return HN_STATUS_NONE;
  if (walk_to_witness(shrinker, index, row, STEPS_OF_A_WALK, grid))
    return HN_STATUS_SOLVED;
  if ((*shortage = hn_find_shortage(shrinker->census, FALSE, EFFORT_OF_PRICING_AGAIN, behind)) !=
      NULL)
    return HN_STATUS_NONE;
  if (walk_to_witness(shrinker, index, row, STEPS_OF_A_LONG_WALK, grid))
    return HN_STATUS_SOLVED;
  return optimise_without(shrinker, index, grid);
}

/* Can the others be met without the premise, which is lifted? With NONE, `shortage` and `behind`
 * may say why not. */
static HnStatus try_without(Shrinker *shrinker, guint index, guint row, HnShortage **shortage,
                            HnConflict **behind) {
  g_autofree HnValue *grid = g_memdup2(shrinker->near, hn_model_n_cells(shrinker->workshop->model));
  if (follows_precedent(shrinker, index) ||
      walk_to_witness(shrinker, index, row, STEPS_OF_A_SHORT_WALK, grid))
    return HN_STATUS_SOLVED;
  if (shrinker->n_unsettled >= MAX_UNSETTLED)
    return HN_STATUS_UNKNOWN;
  HnStatus status = try_hard(shrinker, index, row, grid, shortage, behind);
  if (status != HN_STATUS_SOLVED || grid == NULL)
    return status;
  /* What was hard to find is likely to be nearer to the other witnesses too. */
  if (row == HN_NO_INDEX)
    memcpy(shrinker->near, grid, hn_model_n_cells(shrinker->workshop->model));
  Precedent found = place_of(shrinker, index);
  found.grid = g_steal_pointer(&grid);
  VECTOR_PUSH(shrinker->precedents, found);
  return status;
}

/* Returns whether the conflict has changed. What it needs, any conflict within it needs too. */
static gboolean try_premise(Shrinker *shrinker, guint index) {
  Premise premise = premise_of(shrinker->conflict, index);
  if (!g_hash_table_add(shrinker->settled, key_of(&premise)))
    return FALSE;
  g_autoptr(HnShortage) shortage = NULL;
  HnConflict *behind = NULL;
  Lifted lifted = lift(shrinker->census, &premise);
  HnStatus status = try_without(shrinker, index, lifted.row, &shortage, &behind);
  shrinker->n_unsettled += status == HN_STATUS_UNKNOWN;
  if (status != HN_STATUS_NONE) {
    put_back(shrinker->census, lifted);
    return FALSE;
  }
  hn_capacity_free(lifted.whole);
  if (shortage != NULL) {
    replace_conflict(shrinker, behind);
    start_from(shrinker, shortage);
  } else {
    replace_conflict(shrinker, hn_conflict_without(shrinker->conflict, index, 1));
  }
  return TRUE;
}

void hn_shrink_shortage(Workshop *workshop, const HnShortage *shortage, HnConflict *conflict,
                        const HnOptions *options) {
  g_auto(Shrinker) shrinker = {workshop, *options, conflict,
                               .settled = g_hash_table_new(NULL, NULL)};
  shrinker.options.threads = 1;
  workshop->level = PRICING_WIDE; /* the rows have few rules left, so this is exact and cheap */
  start_from(&shrinker, shortage);
  guint left = size_of(conflict);
  while (left > 0 && !hn_limits_interrupted(&options->limits))
    left = try_premise(&shrinker, left - 1) ? size_of(conflict) : left - 1;
  conflict->minimal = left == 0 && shrinker.n_unsettled == 0;
}
