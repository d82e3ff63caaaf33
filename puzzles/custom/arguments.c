/* Putting an argument's step together, and checking one. */
#include "puzzles/custom/arguments.h"

guint tally_sure(const Board *board, guint part, const HnDomain *domains) {
  const HnRule *tally = hn_model_rule(board->model, part);
  guint n_sure = 0;
  for (guint i = 0; i < tally->n_cells; i++)
    n_sure += is_counted(custom_part(board, part), domains[tally->cells[i]]);
  return n_sure;
}

static void append_denials(GArray *facts, guint cell, HnDomain values, HnDomain full) {
  if (hn_domain_is_single(full & ~values))
    g_array_append_val(facts, ((HnFact){cell, full & ~values}));
  else
    for (values &= full; values != 0; values &= values - 1)
      g_array_append_val(facts, ((HnFact){cell, full & ~(values & -values)}));
}

void step_cite(HnStep *step, const Board *board, guint cell, HnDomain lacked,
               const HnDomain *domains) {
  g_assert((domains[cell] & lacked) == 0);
  append_denials(step->because, cell, hn_domain_is_single(domains[cell]) ? ~domains[cell] : lacked,
                 hn_domain_full(board->document->n_values));
}

void step_rule_out(HnStep *step, const Board *board, guint cell, HnDomain values,
                   const HnDomain *domains) {
  g_assert((domains[cell] & ~values) != 0);
  append_denials(step->hence, cell, values & domains[cell],
                 hn_domain_full(board->document->n_values));
}

static gint compare_rules(gconstpointer a, gconstpointer b) {
  return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

static gint compare_facts(gconstpointer a, gconstpointer b) {
  const HnFact *first = a, *second = b;
  if (first->cell != second->cell)
    return first->cell < second->cell ? -1 : 1;
  return (first->values < second->values) - (first->values > second->values);
}

static void sort_without_repeats(GArray *items, GCompareFunc compare) {
  gsize size = g_array_get_element_size(items);
  g_array_sort(items, compare);
  for (guint i = items->len; i-- > 1;)
    if (compare(items->data + i * size, items->data + (i - 1) * size) == 0)
      g_array_remove_index(items, i);
}

HnStep *step_finish(HnStep *step) {
  sort_without_repeats(step->rules, compare_rules);
  sort_without_repeats(step->because, compare_facts);
  sort_without_repeats(step->hence, compare_facts);
  return step;
}

/* A step under check. `domains` begins as what it cites, and each check narrows it by what its
 * argument proves. */
typedef struct {
  const Board *board;
  const HnStep *step;
  HnDomain *domains;
  HnDomain values; /* that any of its tallies counts */
} Check;

static guint part_index(const Check *check, guint i) {
  return g_array_index(check->step->rules, guint, i);
}

static void begin_afresh(const Check *check) {
  for (guint cell = 0; cell < document_n_cells(check->board->document); cell++)
    check->domains[cell] = hn_domain_full(check->board->document->n_values);
  for (guint i = 0; i < check->step->because->len; i++) {
    const HnFact *fact = &g_array_index(check->step->because, HnFact, i);
    check->domains[fact->cell] &= fact->values;
  }
}

static gboolean is_concluded(const Check *check) {
  for (guint i = 0; i < check->step->hence->len; i++) {
    const HnFact *fact = &g_array_index(check->step->hence, HnFact, i);
    if ((check->domains[fact->cell] & ~fact->values) != 0)
      return FALSE;
  }
  return TRUE;
}

static gboolean bar_the_rest(const Check *check, guint index) {
  const Part *part = custom_part(check->board, index);
  const HnRule *tally = hn_model_rule(check->board->model, index);
  if (tally_sure(check->board, index, check->domains) < part->most)
    return FALSE;
  for (guint i = 0; i < tally->n_cells; i++)
    if (!is_counted(part, check->domains[tally->cells[i]]))
      check->domains[tally->cells[i]] &= ~part->counted;
  return TRUE;
}

static void fill_the_rest(const Check *check, guint index) {
  const Part *part = custom_part(check->board, index);
  const HnRule *tally = hn_model_rule(check->board->model, index);
  guint n_places = 0;
  for (guint i = 0; i < tally->n_cells; i++)
    n_places += may_be_counted(part, check->domains[tally->cells[i]]);
  for (guint i = 0; n_places == part->least && i < tally->n_cells; i++)
    if (may_be_counted(part, check->domains[tally->cells[i]]))
      check->domains[tally->cells[i]] &= part->counted;
}

/* The three arguments in which all tallies, or all but one, are full. */
static Argument check_barring(const Check *check) {
  guint n_others = 0, other = 0;
  begin_afresh(check);
  for (guint i = 0; i < check->step->rules->len; i++)
    if (!bar_the_rest(check, part_index(check, i))) {
      other = part_index(check, i);
      n_others++;
    }
  if (n_others == 1)
    fill_the_rest(check, other);
  if (n_others > 1 || !is_concluded(check))
    return (Argument){ARGUMENT_NONE};
  if (n_others == 1)
    return (Argument){ARGUMENT_ONLY_PLACE, custom_part(check->board, other)->counted, other};
  const HnFact *first = &g_array_index(check->step->hence, HnFact, 0);
  gboolean settles = check->step->hence->len == 1 && hn_domain_is_single(first->values) &&
                     check->board->document->n_values > 2;
  return (Argument){settles ? ARGUMENT_LAST_VALUE : ARGUMENT_BARRING, check->values};
}

/* The tallies of one family need as many as the others have room for, and every place that the
 * first have left lies in the others. So the others have nothing anywhere else. */
static Argument check_confined(const Check *check, guint family) {
  enum { IN_NEED = 1, IN_ROOM = 2 };
  guint n_cells = document_n_cells(check->board->document);
  g_autofree guint8 *roles = g_malloc0(n_cells);
  int need = 0, room = 0;
  gboolean holds = family != HN_NO_INDEX;
  begin_afresh(check);
  for (guint i = 0; i < check->step->rules->len; i++) {
    guint index = part_index(check, i);
    const Part *part = custom_part(check->board, index);
    const HnRule *tally = hn_model_rule(check->board->model, index);
    int n_sure = (int)tally_sure(check->board, index, check->domains);
    holds &= part->counted == check->values;
    need += part->family == family ? (int)part->least - n_sure : 0;
    room += part->family != family ? (int)part->most - n_sure : 0;
    for (guint j = 0; j < tally->n_cells; j++)
      roles[tally->cells[j]] |= part->family == family ? IN_NEED : IN_ROOM;
  }
  for (guint cell = 0; cell < n_cells; cell++) {
    HnDomain domain = check->domains[cell];
    gboolean open = (domain & check->values) != 0 && (domain & ~check->values) != 0;
    holds &= !open || roles[cell] != IN_NEED;
    if (open && roles[cell] == IN_ROOM)
      check->domains[cell] &= ~check->values;
  }
  holds = holds && need > 0 && need == room && is_concluded(check);
  return (Argument){holds ? ARGUMENT_CONFINED : ARGUMENT_NONE, check->values, family, (guint)need};
}

/* The step's rules are the parts of one "all different" for some values. */
static Argument check_subset(const Check *check, gboolean naked) {
  const Part *first = custom_step_part(check->board, check->step, 0);
  const HnRule *tally = hn_model_rule(check->board->model, part_index(check, 0));
  gboolean holds =
      custom_part_rule(check->board, first)->test == TEST_DIFFERENT && (naked || first->least == 1);
  for (guint i = 1; i < check->step->rules->len; i++) {
    const Part *part = custom_step_part(check->board, check->step, i);
    holds &= part->rule == first->rule && part->place.type == first->place.type &&
             part->place.index == first->place.index;
  }
  begin_afresh(check);
  guint n_members = 0;
  for (guint i = 0; i < tally->n_cells; i++) {
    HnDomain *domain = &check->domains[tally->cells[i]];
    gboolean is_member = naked ? (*domain & ~check->values) == 0 : (*domain & check->values) != 0;
    n_members += (guint)is_member;
    *domain &= is_member ? check->values : ~check->values;
  }
  holds = holds && n_members == hn_domain_size(check->values) && is_concluded(check);
  return (Argument){!holds  ? ARGUMENT_NONE
                    : naked ? ARGUMENT_NAKED_SUBSET
                            : ARGUMENT_HIDDEN_SUBSET,
                    check->values};
}

Argument custom_argument_of(const Board *board, const HnStep *step) {
  g_autofree HnDomain *domains = g_new(HnDomain, document_n_cells(board->document));
  Check check = {board, step, domains};
  Argument argument = {ARGUMENT_NONE};
  for (guint i = 0; i < step->rules->len; i++) {
    if (custom_step_part(board, step, i)->counted == 0)
      return argument;
    check.values |= custom_step_part(board, step, i)->counted;
  }
  if (step->rules->len == 0 || step->hence->len == 0)
    return argument;
  argument = check_barring(&check);
  for (guint i = 0; argument.type == ARGUMENT_NONE && i < step->rules->len; i++)
    argument = check_confined(&check, custom_step_part(board, step, i)->family);
  for (int naked = 1; argument.type == ARGUMENT_NONE && naked >= 0; naked--)
    argument = check_subset(&check, naked);
  return argument;
}
