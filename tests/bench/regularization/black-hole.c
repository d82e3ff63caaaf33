/* Black Hole patience. The first row has the card played at each turn, and the second its rank. As
 * in the paper, only the rules that neighbouring cards have neighbouring ranks are reformulated;
 * the rest is the same each time. */
#include "tests/bench/regularization/experiment.h"

enum { RANKS = 13, CARDS = 52, FAN = 3, NO_CARD = CARDS };

typedef struct {
  HnSolver *solver;
  HnInteger turn[CARDS];
  guint over[CARDS], under[CARDS]; /* its neighbours in its fan */
  guint depth[CARDS];
  HnLiteral before[CARDS][CARDS]; /* HN_TRUE until it is made */
} Deal;

#define ADD_CLAUSE(solver, ...)                                                                    \
  hn_solver_add_clause(solver, (HnLiteral[]){__VA_ARGS__},                                         \
                       sizeof((HnLiteral[]){__VA_ARGS__}) / sizeof(HnLiteral))

static guint rank_cell(guint t) { return CARDS + t; }

static HnModel *adjacency_model(void) {
  HnModel *model = hn_model_new(2, CARDS, CARDS);
  for (guint t = 0; t + 1 < CARDS; t++) {
    g_autoptr(HnSum) pairs = hn_sum_new();
    for (guint rank = 0; rank < RANKS; rank++) {
      HnDomain next = hn_domain_of((rank + 1) % RANKS) | hn_domain_of((rank + RANKS - 1) % RANKS);
      hn_sum_add_all(pairs, 1,
                     (HnFact[]){{rank_cell(t), hn_domain_of(rank)}, {rank_cell(t + 1), next}}, 2);
    }
    hn_model_add_sum(model, pairs, 1, HN_NO_MOST);
  }
  return model;
}

static HnLiteral has_rank(HnSolver *solver, guint t, guint rank) {
  return hn_solver_equals(solver, rank_cell(t), rank % RANKS);
}

static void post_rank(HnSolver *solver, guint t, guint rank) {
  HnLiteral some_suit[1 + CARDS / RANKS] = {hn_not(has_rank(solver, t, rank))};
  for (guint suit = 0; suit < CARDS / RANKS; suit++) {
    some_suit[1 + suit] = hn_solver_equals(solver, t, suit * RANKS + rank);
    ADD_CLAUSE(solver, hn_not(some_suit[1 + suit]), has_rank(solver, t, rank));
  }
  hn_solver_add_clause(solver, some_suit, G_N_ELEMENTS(some_suit));
}

static HnLiteral played_by(const Deal *deal, guint card, gint64 t) {
  return hn_solver_at_most(deal->solver, deal->turn[card], t);
}

static void post_turn(Deal *deal, guint card) {
  deal->turn[card] = hn_solver_new_integer(deal->solver, 0, CARDS - 1);
  for (gint t = 0; t < CARDS; t++) {
    HnLiteral now = hn_solver_equals(deal->solver, (guint)t, card);
    ADD_CLAUSE(deal->solver, hn_not(now), played_by(deal, card, t));
    ADD_CLAUSE(deal->solver, hn_not(now), hn_not(played_by(deal, card, t - 1)));
    ADD_CLAUSE(deal->solver, now, hn_not(played_by(deal, card, t)), played_by(deal, card, t - 1));
  }
}

static void post_order(const Deal *deal, HnLiteral when, guint first, guint second) {
  for (gint t = 0; t < CARDS; t++)
    ADD_CLAUSE(deal->solver, hn_not(when), hn_not(played_by(deal, second, t)),
               played_by(deal, first, t - 1));
}

static HnLiteral before(Deal *deal, guint first, guint second) {
  if (first == NO_CARD || second == NO_CARD || first == second)
    return HN_FALSE;
  if (deal->before[first][second] == HN_TRUE) {
    HnLiteral literal = hn_solver_new_literal(deal->solver);
    deal->before[first][second] = literal;
    deal->before[second][first] = hn_not(literal);
    post_order(deal, literal, first, second);
    post_order(deal, hn_not(literal), second, first);
  }
  return deal->before[first][second];
}

/* Two cards of a rank can change places unless a fan forbids it (Gent and others, 2007). So the one
 * that covers more comes first, unless it is still covered or the other's fan cannot wait. */
static void post_dominance(Deal *deal, guint card, guint other) {
  if (deal->under[card] == other || deal->under[other] == card)
    return;
  ADD_CLAUSE(deal->solver, before(deal, card, other), before(deal, other, deal->over[card]),
             before(deal, deal->under[other], card));
}

HnSolver *load_black_hole(const guint *numbers, guint n_numbers, Variant variant, guint *n_answer) {
  if (n_numbers != CARDS - 1)
    return NULL;
  g_autoptr(HnModel) model = adjacency_model();
  g_autofree HnDomain *domains = hn_model_open_domains(model);
  for (guint t = 0; t < CARDS; t++)
    domains[rank_cell(t)] = hn_domain_full(RANKS);
  domains[0] = hn_domain_of(0);
  g_autoptr(HnReformulation) reformulation = hn_reformulation_new(model, domains, BUDGET);
  for (guint rule = 0; variant != ORIGINAL && variant != REGULARIZED && rule < CARDS - 1; rule++)
    merge_range(reformulation, rule, rule + 1, HN_FORM_TABLE);
  if (variant == REGULARIZED || variant == COMBINED)
    merge_range(reformulation, 0, CARDS - 1, HN_FORM_AUTOMATON);

  g_autofree Deal *deal = g_new0(Deal, 1);
  deal->solver = hn_reformulation_load(reformulation, NULL, NULL);
  for (guint card = 0; card < CARDS; card++)
    post_turn(deal, card);
  for (guint i = 0; i < CARDS * RANKS; i++)
    post_rank(deal->solver, i / RANKS, i % RANKS);
  for (guint i = 0; i < n_numbers; i++) {
    guint card = (numbers[i] - 1) % CARDS;
    deal->depth[card] = i % FAN;
    deal->over[card] = i % FAN > 0 ? (numbers[i - 1] - 1) % CARDS : NO_CARD;
    deal->under[card] = i % FAN < FAN - 1 ? (numbers[i + 1] - 1) % CARDS : NO_CARD;
    if (deal->over[card] != NO_CARD)
      post_order(deal, HN_TRUE, deal->over[card], card);
  }
  for (guint card = 1; card < CARDS; card++)
    for (guint other = card + RANKS; other < CARDS; other += RANKS) {
      gboolean keeps = deal->depth[card] <= deal->depth[other];
      post_dominance(deal, keeps ? card : other, keeps ? other : card);
    }
  *n_answer = CARDS;
  return deal->solver;
}
