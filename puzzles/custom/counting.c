/* The arguments that rest on a tight set: between two families of tallies, such as regions and
 * rows, and between the cells and the values of one "all different". The smallest is taken. */
#include "puzzles/custom/arguments.h"
#include "puzzles/custom/hall.h"

G_STATIC_ASSERT(MOST_IN_A_FAMILY <= HALL_MOST && HN_MAX_VALUES <= HALL_MOST);

/* Pairs of families grow with the square of their number. The first of each value are tried. */
#define MOST_FAMILIES_OF_A_VALUE 8

typedef struct {
  const Board *board;
  const HnDomain *domains;
  HnStep *best;
  guint size; /* of the best step's tight set */
} Hunt;

typedef struct {
  guint n_members;
  guint members[MOST_IN_A_FAMILY]; /* parts */
} Family;

static guint size_of(TightSet set) {
  return hn_domain_size(set.takers) + hn_domain_size(set.givers);
}

/* Takes the step. */
static void keep_if_new(Hunt *hunt, HnStep *step, TightSet set) {
  if (step->hence->len == 0) {
    hn_step_unref(step);
    return;
  }
  hn_step_unref(hunt->best);
  hunt->best = step_finish(step);
  hunt->size = size_of(set);
}

static gboolean is_open(const Part *tally, HnDomain domain) {
  return may_be_counted(tally, domain) && !is_counted(tally, domain);
}

/* For each cell, its member of the family, or HALL_MOST. */
static guint8 *members_by_cell(const Hunt *hunt, const Family *family) {
  guint n_cells = document_n_cells(hunt->board->document);
  guint8 *members = memset(g_malloc(n_cells), HALL_MOST, n_cells);
  for (guint member = 0; member < family->n_members; member++) {
    const HnRule *tally = hn_model_rule(hunt->board->model, family->members[member]);
    for (guint i = 0; i < tally->n_cells; i++)
      members[tally->cells[i]] = (guint8)member;
  }
  return members;
}

static gboolean is_among(guint64 set, guint member) {
  return member < HALL_MOST && hn_domain_has(set, member);
}

static void add_members(HnStep *step, const Family *family, guint64 set) {
  for (; set != 0; set &= set - 1)
    g_array_append_val(step->rules, family->members[hn_domain_first(set)]);
}

static void confine(Hunt *hunt, const Family *takers, const Family *givers) {
  const Board *board = hunt->board;
  const Part *kin = custom_part(board, takers->members[0]);
  guint n_cells = document_n_cells(board->document);
  g_autofree guint8 *taker_at = members_by_cell(hunt, takers);
  g_autofree guint8 *giver_at = members_by_cell(hunt, givers);
  Market market = {takers->n_members};
  for (guint i = 0; i < takers->n_members; i++) {
    guint least = custom_part(board, takers->members[i])->least;
    market.needs[i] = least - MIN(least, tally_sure(board, takers->members[i], hunt->domains));
  }
  for (guint i = 0; i < givers->n_members; i++) {
    guint most = custom_part(board, givers->members[i])->most;
    market.rooms[i] = most - MIN(most, tally_sure(board, givers->members[i], hunt->domains));
  }
  for (guint cell = 0; cell < n_cells; cell++) {
    if (taker_at[cell] == HALL_MOST || !is_open(kin, hunt->domains[cell]))
      continue;
    if (giver_at[cell] == HALL_MOST)
      market.needs[taker_at[cell]] = 0; /* it can go where no giver has a say */
    else
      market.reach[taker_at[cell]] |= hn_domain_of(giver_at[cell]);
  }
  TightSet sets[HALL_MOST];
  for (guint n = hall_tight_sets(&market, sets), i = 0; i < n; i++) {
    if (size_of(sets[i]) >= hunt->size)
      continue;
    HnStep *step = hn_step_new(HN_STEP_JOINT);
    add_members(step, takers, sets[i].takers);
    add_members(step, givers, sets[i].givers);
    for (guint cell = 0; cell < n_cells; cell++) {
      gboolean takes = is_among(sets[i].takers, taker_at[cell]);
      gboolean gives = is_among(sets[i].givers, giver_at[cell]);
      if ((takes || gives) && is_counted(kin, hunt->domains[cell]))
        step_cite(step, board, cell, ~kin->counted, hunt->domains);
      else if (takes && !gives)
        step_cite(step, board, cell, kin->counted, hunt->domains);
      else if (gives && !takes)
        step_rule_out(step, board, cell, kin->counted, hunt->domains);
    }
    keep_if_new(hunt, step, sets[i]);
  }
}

static void hunt_in_families(Hunt *hunt) {
  g_autoptr(GArray) all = g_array_new(FALSE, TRUE, sizeof(Family));
  for (guint index = 0; index < hn_model_n_rules(hunt->board->model); index++) {
    guint number = custom_part(hunt->board, index)->family;
    if (number == HN_NO_INDEX)
      continue;
    g_array_set_size(all, MAX(all->len, number + 1));
    Family *family = &g_array_index(all, Family, number);
    family->members[family->n_members++] = index;
  }
  const Family *families = (const Family *)(gpointer)all->data;
  for (guint first = 0; first < all->len; first++) {
    HnDomain counted = custom_part(hunt->board, families[first].members[0])->counted;
    for (guint second = 0, n = 0; second < all->len && n < MOST_FAMILIES_OF_A_VALUE; second++)
      if (second != first &&
          custom_part(hunt->board, families[second].members[0])->counted == counted) {
        confine(hunt, &families[first], &families[second]);
        n++;
      }
  }
}

/* `first` is the part of an "all different" for value 0; those of the other values follow it. */
static void offer_subset(Hunt *hunt, guint first, TightSet set, gboolean naked) {
  const HnRule *tally = hn_model_rule(hunt->board->model, first);
  guint64 members = naked ? set.takers : set.givers;
  HnDomain values = naked ? set.givers : set.takers;
  HnStep *step = hn_step_new(HN_STEP_JOINT);
  for (HnDomain left = values; left != 0; left &= left - 1)
    g_array_append_val(step->rules, (guint){first + hn_domain_first(left)});
  for (guint i = 0; i < tally->n_cells; i++) {
    gboolean is_member = hn_domain_has(members, i);
    (is_member == naked ? step_cite : step_rule_out)(step, hunt->board, tally->cells[i],
                                                     is_member ? ~values : values, hunt->domains);
  }
  keep_if_new(hunt, step, set);
}

static void hunt_in_place(Hunt *hunt, guint first, gboolean naked) {
  const HnRule *tally = hn_model_rule(hunt->board->model, first);
  Market market = {naked ? tally->n_cells : hunt->board->document->n_values};
  for (guint i = 0; i < tally->n_cells; i++) {
    HnDomain domain = hunt->domains[tally->cells[i]];
    for (HnDomain left = domain; left != 0 && !hn_domain_is_single(domain); left &= left - 1) {
      guint taker = naked ? i : hn_domain_first(left), giver = naked ? hn_domain_first(left) : i;
      market.needs[taker] = market.rooms[giver] = 1;
      market.reach[taker] |= hn_domain_of(giver);
    }
  }
  TightSet sets[HALL_MOST];
  for (guint n = hall_tight_sets(&market, sets), i = 0; i < n; i++)
    if (size_of(sets[i]) < hunt->size)
      offer_subset(hunt, first, sets[i], naked);
}

/* The arguments take for granted that no tally is broken, or forces anything by itself. */
static gboolean are_at_rest(const Board *board, const HnDomain *domains) {
  for (guint index = 0; index < hn_model_n_rules(board->model); index++) {
    const Part *part = custom_part(board, index);
    const HnRule *tally = hn_model_rule(board->model, index);
    if (part->counted == 0)
      continue;
    guint n_sure = tally_sure(board, index, domains), n_open = 0;
    for (guint i = 0; i < tally->n_cells; i++)
      n_open += (guint)is_open(part, domains[tally->cells[i]]);
    guint slack = n_open > 0 ? 1 : 0;
    if (n_sure + slack > part->most || n_sure + n_open < part->least + slack)
      return FALSE;
  }
  return TRUE;
}

HnStep *custom_find_counting(const HnDomain *domains, gconstpointer board) {
  if (!are_at_rest(board, domains))
    return NULL;
  Hunt hunt = {board, domains, NULL, G_MAXUINT};
  for (guint index = 0; index < hn_model_n_rules(hunt.board->model); index++) {
    const Part *part = custom_part(board, index);
    if (part->counted != hn_domain_of(0) || custom_part_rule(board, part)->test != TEST_DIFFERENT)
      continue;
    hunt_in_place(&hunt, index, TRUE);
    if (part->least == 1)
      hunt_in_place(&hunt, index, FALSE);
  }
  hunt_in_families(&hunt);
  g_assert(hunt.best == NULL || custom_argument_of(board, hunt.best).type != ARGUMENT_NONE);
  return hunt.best;
}
