/* A row's cheapest word, exactly, by successive sublimation.
 *
 * The words are the paths of a layered graph, which at first knows only the cells' costs. If the
 * cheapest path costs nothing by the rules that the graph lacks, it is the answer. Otherwise the
 * graph is multiplied by one rule that it breaks. A rule never lowers a cost, so each graph tells
 * which paths of the next cannot beat a known word, and those are never built. */
#include "engine/proof/private.h"

#include <hence/distance.h>

#define MAX_JOINTS 64 /* in one sum: each has a bit */
#define MAX_ARCS 2000000
#define N_BUCKETS 4096
#define EFFORT_OF_AN_ARC 25

/* How far a rule has got: an automaton's state or a sum's total, and the joint terms whose facts
 * have held so far. All is 0 before the rule's first cell and after its last. */
typedef struct {
  gint64 number;
  guint64 holding;
} State;

typedef struct {
  Exact before, after; /* the cheapest way here, and from here */
  State state;
  guint origin; /* the node of the last graph that it refines */
  guint first_arc, end_arc;
  guint next; /* in its bucket */
} Node;

typedef struct {
  Exact cost;
  guint to;
  HnValue value;
} Arc;

/* Nodes come layer by layer, from node 0. Only those of the last layer can end a path. */
typedef struct {
  GArray *nodes, *arcs;
  guint last_layer; /* where it begins */
} Graph;

/* What a rule reads at one position. */
typedef struct {
  gboolean reads;
  gint64 rest_low, rest_high; /* what a sum gains after it */
  guint64 opens, closes;      /* joint terms */
} Position;

typedef struct {
  Checker *checker;
  const HnDomain *domains;
  guint first_cell;
  Exact limit; /* paths that cost this much are of no interest */
  Graph old, new;
  guint layer;              /* where the one being made begins */
  guint buckets[N_BUCKETS]; /* its nodes; a number from an earlier layer ends a chain */

  /* The rule by which the graph is being multiplied. */
  const RowRule *rule;
  Position *positions;
  guint64 *fails; /* [position × n_values + value]: the joint terms that fail by it */
  guint first, last;
} Search;

static Node *node_at(const Graph *graph, guint node) {
  return &g_array_index(graph->nodes, Node, node);
}

static Arc *arc_at(const Graph *graph, guint arc) { return &g_array_index(graph->arcs, Arc, arc); }

/* The node of the layer being made that has this origin and state. */
static guint find_node(Search *search, guint origin, State state) {
  guint64 hash = (origin * 1000003ULL + (guint64)state.number) * 1000003 + state.holding;
  guint *bucket = &search->buckets[(hash * 0x9e3779b97f4a7c15 >> 40) % N_BUCKETS];
  for (guint at = *bucket; at >= search->layer; at = node_at(&search->new, at)->next) {
    const Node *node = node_at(&search->new, at);
    if (node->origin == origin && node->state.number == state.number &&
        node->state.holding == state.holding)
      return at;
  }
  g_array_append_vals(search->new.nodes, &(Node){INFINITE_COST, 0, state, origin, .next = *bucket},
                      1);
  return *bucket = search->new.nodes->len - 1;
}

/* Follows an arc of the old graph from a new node, at some more cost by the rule. */
static void add_arc(Search *search, guint from, const Arc *old, State state, gint64 cost) {
  Arc arc = {old->cost + search->rule->scale * cost, .value = old->value};
  Exact before = node_at(&search->new, from)->before + arc.cost;
  Exact after = node_at(&search->old, old->to)->after;
  if (after == INFINITE_COST || before + after >= search->limit)
    return;
  arc.to = find_node(search, old->to, state);
  Node *to = node_at(&search->new, arc.to);
  to->before = MIN(to->before, before);
  g_array_append_val(search->new.arcs, arc);
}

/* Every transition is tried, so the automaton need not be deterministic. */
static void step_automaton(Search *search, guint position, guint from, const Arc *old) {
  const HnRule *rule = &search->rule->rule;
  const HnNfa *nfa = rule->regular.nfa;
  gboolean weighs = rule->soft && rule->regular.measure == HN_MEASURE_WEIGHTS;
  gboolean last = position == search->last;
  gint64 state = node_at(&search->new, from)->state.number;
  for (guint t = nfa->first[state]; t < nfa->first[state + 1]; t++) {
    const HnTransition *transition = &nfa->transitions[t];
    gboolean matches = hn_domain_has(transition->letters, old->value);
    if ((!matches && (weighs || !rule->soft)) || (last && !nfa->accepts[transition->to]))
      continue;
    gint64 measure = weighs ? transition->cost : !matches;
    add_arc(search, from, old, (State){last ? 0 : transition->to}, measure * rule->regular.weight);
  }
}

/* Pays now for the units of a wish that are sure to be missed, and takes them off the total. A
 * total that can no longer miss becomes the one such that is nearest to 0. Both let more paths
 * share a node. */
static gint64 settle_total(const HnRule *rule, const Position *at, gint64 *total) {
  gint64 over = 0, under = 0; /* in units */
  if (rule->soft) {
    over = MAX(*total + at->rest_low - rule->sum.most, 0) / rule->sum.unit;
    under = MAX(rule->sum.least - *total - at->rest_high, 0) / rule->sum.unit;
    *total += (under - over) * rule->sum.unit;
  }
  gint64 lowest_safe = rule->sum.least - at->rest_low,
         highest_safe = rule->sum.most - at->rest_high;
  if (*total >= lowest_safe && *total <= highest_safe)
    *total = CLAMP(0, lowest_safe, highest_safe);
  return over * rule->sum.over + under * rule->sum.under;
}

static void step_sum(Search *search, guint position, guint from, const Arc *old) {
  const HnRule *rule = &search->rule->rule;
  const Sum *sum = &search->checker->sum;
  const Position *at = &search->positions[position];
  gsize n_values = search->checker->n_values;
  State state = node_at(&search->new, from)->state;
  state.number += position == search->first ? sum->base : 0;
  state.number += sum->gains[(search->first_cell + position) * n_values + old->value];
  state.holding = (state.holding | at->opens) & ~search->fails[position * n_values + old->value];
  for (guint64 done = state.holding & at->closes; done; done &= done - 1)
    state.number += g_array_index(sum->joints, Joint, __builtin_ctzll(done)).gain;
  state.holding &= ~at->closes;

  if (!rule->soft && (state.number + at->rest_low > rule->sum.most ||
                      state.number + at->rest_high < rule->sum.least))
    return;
  if (position == search->last) {
    add_arc(search, from, old, (State){0},
            rule->soft ? hn_rule_cost_of_total(rule, state.number) : 0);
    return;
  }
  gint64 cost = rule->sum.least <= rule->sum.most ? settle_total(rule, at, &state.number) : 0;
  add_arc(search, from, old, state, cost);
}

static void mark_joint(Search *search, const Joint *joint, guint64 bit) {
  guint last = joint->last - search->first_cell;
  search->positions[joint->first - search->first_cell].opens |= bit;
  search->positions[last].closes |= bit;
  for (guint position = 0; position < last; position++) {
    search->positions[position].rest_low += MIN(joint->gain, 0);
    search->positions[position].rest_high += MAX(joint->gain, 0);
  }
  for (guint f = 0; f < joint->term->n_facts; f++) {
    const HnFact *fact = &joint->term->facts[f];
    gsize at = (gsize)(fact->cell - search->first_cell) * search->checker->n_values;
    EACH_VALUE(value, search->checker, ~fact->values) { search->fails[at + value] |= bit; }
  }
}

static gboolean prepare_sum(Search *search) {
  Checker *checker = search->checker;
  const Sum *sum = hn_checker_read_sum(checker, &search->rule->rule, search->domains);
  if (sum->joints->len > MAX_JOINTS)
    return FALSE;
  for (guint position = search->last; position > search->first; position--) {
    guint cell = search->first_cell + position;
    Position *at = &search->positions[position];
    gint64 low = 0, high = 0;
    if (at->reads)
      hn_checker_cell_range(checker, cell, search->domains[cell], &low, &high);
    at[-1].rest_low = at->rest_low + low;
    at[-1].rest_high = at->rest_high + high;
  }
  memset(search->fails, 0, (gsize)checker->length * checker->n_values * sizeof *search->fails);
  for (guint j = 0; j < sum->joints->len; j++)
    mark_joint(search, &g_array_index(sum->joints, Joint, j), (guint64)1 << j);
  return TRUE;
}

/* A wish for an automaton that has no word of this length costs the same whatever the word, which
 * no path of it can say. */
static gboolean is_readable_automaton(const HnRule *rule) {
  for (guint i = 1; i < rule->n_cells; i++)
    if (rule->cells[i] < rule->cells[i - 1])
      return FALSE;
  g_autofree HnValue *word = g_new0(HnValue, rule->n_cells);
  return rule->regular.nfa->n_states > 0 &&
         (!rule->soft ||
          (rule->regular.measure != HN_MEASURE_EDIT &&
           hn_nfa_measure(rule->regular.nfa, HN_MEASURE_HAMMING, word, rule->n_cells) >= 0));
}

/* FALSE if the rule cannot be read from left to right. */
static gboolean prepare(Search *search, const RowRule *rule) {
  search->rule = rule;
  search->first = G_MAXUINT;
  search->last = 0;
  memset(search->positions, 0, search->checker->length * sizeof(Position));
  for (guint i = 0; i < rule->rule.n_cells; i++) {
    guint position = rule->rule.cells[i] - search->first_cell;
    search->positions[position].reads = TRUE;
    search->first = MIN(search->first, position);
    search->last = MAX(search->last, position);
  }
  return rule->rule.type == HN_RULE_SUM ? prepare_sum(search) : is_readable_automaton(&rule->rule);
}

/* Returns how many arcs it tried. */
static guint expand(Search *search, guint position, guint from) {
  const Node *origin = node_at(&search->old, node_at(&search->new, from)->origin);
  node_at(&search->new, from)->first_arc = search->new.arcs->len;
  for (guint i = origin->first_arc; i < origin->end_arc; i++) {
    const Arc *old = arc_at(&search->old, i);
    if (!search->positions[position].reads)
      add_arc(search, from, old, node_at(&search->new, from)->state, 0);
    else if (search->rule->rule.type == HN_RULE_SUM)
      step_sum(search, position, from, old);
    else
      step_automaton(search, position, from, old);
  }
  node_at(&search->new, from)->end_arc = search->new.arcs->len;
  return origin->end_arc - origin->first_arc;
}

static void find_costs_to_end(Graph *graph) {
  for (guint number = graph->last_layer; number-- > 0;) {
    Node *node = node_at(graph, number);
    node->after = INFINITE_COST;
    for (guint i = node->first_arc; i < node->end_arc; i++) {
      const Arc *arc = arc_at(graph, i);
      Exact after = node_at(graph, arc->to)->after;
      if (after != INFINITE_COST)
        node->after = MIN(node->after, arc->cost + after);
    }
  }
}

/* Replaces the graph by its product with the rule. FALSE, leaving it, if that takes too much. */
static gboolean multiply(Search *search) {
  Graph *new = &search->new;
  g_array_set_size(new->arcs, 0);
  g_array_set_size(new->nodes, 0);
  g_array_append_vals(new->nodes, &(Node){0}, 1);
  memset(search->buckets, 0, sizeof search->buckets);
  search->layer = 0;
  for (guint position = 0; position < search->checker->length; position++) {
    guint from = search->layer, n_arcs = new->arcs->len;
    gint64 n_tried = 1;
    for (search->layer = new->nodes->len; from < search->layer; from++)
      n_tried += expand(search, position, from);
    if (new->arcs->len > MAX_ARCS ||
        !hn_checker_spend(search->checker, EFFORT_OF_AN_ARC * (n_tried + new->arcs->len - n_arcs)))
      return FALSE;
  }
  new->last_layer = search->layer;
  find_costs_to_end(new);
  Graph spare = search->old;
  search->old = *new;
  *new = spare;
  return TRUE;
}

static Graph new_graph(void) {
  return (Graph){g_array_new(FALSE, FALSE, sizeof(Node)), g_array_new(FALSE, FALSE, sizeof(Arc))};
}

static void add_every_word(Search *search, const Exact *costs) {
  const Checker *checker = search->checker;
  Graph *graph = &search->old;
  for (guint position = 0; position < checker->length; position++) {
    gsize cell = search->first_cell + position;
    Node node = {.first_arc = graph->arcs->len};
    EACH_VALUE(value, checker, search->domains[cell]) {
      Arc arc = {costs[cell * checker->n_values + value], position + 1, value};
      g_array_append_val(graph->arcs, arc);
    }
    node.end_arc = graph->arcs->len;
    g_array_append_val(graph->nodes, node);
  }
  g_array_append_vals(graph->nodes, &(Node){0}, 1);
  graph->last_layer = checker->length;
  find_costs_to_end(graph);
}

static void write_cheapest_word(const Graph *graph, HnValue *word) {
  for (guint at = 0; at < graph->last_layer; word++) {
    const Node *node = node_at(graph, at);
    const Arc *arc = arc_at(graph, node->first_arc);
    while (arc->cost + node_at(graph, arc->to)->after != node->after)
      arc++;
    *word = arc->value;
    at = arc->to;
  }
}

/* Any number is a sound limit. That of a valid word is one that loses nothing. */
static Exact cost_of_witness(const Search *search, const Exact *costs, const GArray *rules,
                             const HnValue *grid) {
  const Checker *checker = search->checker;
  Exact cost = 0;
  for (gsize cell = search->first_cell; cell < search->first_cell + checker->length; cell++) {
    if (grid[cell] >= checker->n_values || !hn_domain_has(search->domains[cell], grid[cell]))
      return INFINITE_COST;
    cost += costs[cell * checker->n_values + grid[cell]];
  }
  for (guint i = 0; i < rules->len; i++) {
    const RowRule *rule = &g_array_index(rules, RowRule, i);
    if (!hn_rule_holds(&rule->rule, grid))
      return INFINITE_COST;
    cost += rule->scale * hn_rule_cost(&rule->rule, grid);
  }
  return cost;
}

/* A rule not yet `used` that the grid's row breaks or pays for, or HN_NO_INDEX. Automata come
 * first: they add few nodes, and rule out many words. */
static guint find_broken_rule(Checker *checker, const GArray *rules, const gboolean *used,
                              const HnValue *grid) {
  for (HnRuleType type = HN_RULE_REGULAR; type <= HN_RULE_SUM; type++) {
    for (guint i = 0; i < rules->len; i++) {
      const HnRule *rule = &g_array_index(rules, RowRule, i).rule;
      if (used[i] || rule->type != type)
        continue;
      checker->budget -= (gint64)EFFORT_OF_AN_ARC * rule->n_cells;
      if (!hn_rule_holds(rule, grid) || hn_rule_cost(rule, grid) > 0)
        return i;
    }
  }
  return HN_NO_INDEX;
}

static void refine(Search *search, const GArray *rules) {
  Checker *checker = search->checker;
  g_autofree gboolean *used = g_new0(gboolean, rules->len);
  g_autofree HnValue *grid = g_new(HnValue, checker->n_cells);
  while (node_at(&search->old, 0)->after < search->limit && hn_checker_spend(checker, 0)) {
    write_cheapest_word(&search->old, &grid[search->first_cell]);
    guint broken = find_broken_rule(checker, rules, used, grid);
    if (broken == HN_NO_INDEX)
      return;
    used[broken] = TRUE;
    if (!prepare(search, &g_array_index(rules, RowRule, broken)) || !multiply(search))
      checker->incomplete = TRUE;
  }
}

/* Unless `word` is NULL or the result is `enough`, it gets a word that costs that much. */
static Exact find_cheapest(Checker *checker, guint row, const HnDomain *domains, const Exact *costs,
                           const GArray *rules, const HnValue *witness, Exact enough,
                           HnValue *word) {
  g_autofree Position *positions = g_new(Position, checker->length);
  g_autofree guint64 *fails = g_new(guint64, (gsize)checker->length * checker->n_values);
  Search search = {checker,     domains,     row * checker->length,  enough,
                   new_graph(), new_graph(), .positions = positions, fails};
  Exact known = witness ? cost_of_witness(&search, costs, rules, witness) : INFINITE_COST;
  search.limit = MIN(enough, known);
  add_every_word(&search, costs);
  refine(&search, rules);
  Exact cheapest = MIN(node_at(&search.old, 0)->after, search.limit);
  if (word != NULL && cheapest < search.limit)
    write_cheapest_word(&search.old, word);
  g_array_unref(search.old.nodes);
  g_array_unref(search.old.arcs);
  g_array_unref(search.new.nodes);
  g_array_unref(search.new.arcs);
  return cheapest;
}

Exact hn_checker_cheapest_row(Checker *checker, guint row, const HnDomain *domains,
                              const Exact *costs, const GArray *rules, const HnValue *witness,
                              Exact enough) {
  return find_cheapest(checker, row, domains, costs, rules, witness, enough, NULL);
}

gint64 hn_checker_row_most(Checker *checker, const RowQuestion *question, HnValue *word) {
  gsize size = (gsize)checker->length * checker->n_values;
  g_autofree Exact *costs = g_new(Exact, size * checker->n_rows);
  for (gsize choice = 0; choice < size; choice++)
    costs[question->row * size + choice] = -(Exact)question->gains[choice];
  g_autoptr(GArray) rules = g_array_new(FALSE, FALSE, sizeof(RowRule));
  for (guint i = 0; checker->fits && i < question->n_rules; i++) {
    RowRule must = {*hn_model_rule(checker->model, question->rules[i])};
    g_assert(!must.rule.soft);
    g_array_append_val(rules, must);
  }
  checker->budget = question->budget;
  return (gint64)-find_cheapest(checker, question->row, question->domains, costs, rules, NULL,
                                -(Exact)question->floor, word);
}
