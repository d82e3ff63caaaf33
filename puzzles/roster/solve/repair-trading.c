/* Trading lost cover against changed cells. A repair is ranked by its gaps in cover that is a must,
 * the musts that give way, its other gaps, its changes, and last its points. The points get a
 * search of their own, so that the rest can be proved without them. */
#include "puzzles/board/simplify.h"
#include "puzzles/roster/solve/days.h"
#include "puzzles/roster/solve/nearby.h"
#include "puzzles/roster/solve/repairer.h"

#define MAX_REPAIRS 6
#define SECONDS_TO_WEIGH_THE_BEST 2.0
#define SECONDS_TO_WEIGH_ANOTHER 0.5
#define SECONDS_FOR_A_LEEWAY 5.0
#define SECONDS_FOR_THE_SHARES 0.7
#define QUARTERS_FOR_A_GAP 40 /* by the hour: so many may move to close a gap of one */

gint64 repairer_demand_gap(const Repairer *repairer, const Demand *demand, const HnValue *values) {
  gint64 total = hn_rule_total(hn_model_rule(repairer->board->model, demand->part), values);
  return MAX(demand->target - total, 0);
}

/* What a gap in some cover is put down to: its first shift, in its post if it has one. */
static RosterTurn turn_of_cover(const Roster *roster, const RosterRule *rule) {
  guint post = roster_rule_post(roster, rule);
  HnDomain shifts = post != ROSTER_NO_POST ? rule->shifts & roster_post(roster, post)->shifts : 0;
  return (RosterTurn){hn_domain_first(shifts != 0 ? shifts : rule->shifts), (guint8)post};
}

/* Each post takes a person of its own, who also counts towards the cover of the shift. `gaps` has
 * one for each post, after that of the shift itself. */
static guint missing_on_shift(const Roster *roster, const guint *gaps) {
  guint in_posts = 0;
  for (guint post = 1; post <= roster->posts->len; post++)
    in_posts += gaps[post];
  return MAX(gaps[ROSTER_NO_POST], in_posts);
}

guint repairer_count_missing(const Repairer *repairer, const HnValue *values) {
  const Board *board = repairer->board;
  const Roster *roster = repairer->roster;
  gsize n_shifts = roster->shifts->len + 1, n_posts = roster->posts->len + 1;
  g_autofree guint *gaps = g_new0(guint, board->document->columns * n_shifts * n_posts);
  for (guint i = 0; i < repairer->demands->len; i++) {
    const Demand *demand = &g_array_index(repairer->demands, Demand, i);
    const RosterRule *rule = roster_part_rule(board, demand->part);
    if (!roster_rule_is_cover(rule))
      continue;
    RosterTurn turn = turn_of_cover(roster, rule);
    gsize column = (gsize)roster_part(board, demand->part)->first;
    guint *gap = &gaps[(column * n_shifts + turn.shift) * n_posts + turn.post];
    *gap = (guint)MAX(repairer_demand_gap(repairer, demand, values), *gap);
  }
  guint missing = 0;
  for (gsize i = 0; i < board->document->columns * n_shifts; i++)
    missing += missing_on_shift(roster, gaps + i * n_posts);
  return missing;
}

/* A price of 0 makes it a must. */
typedef struct {
  gint64 must_gap, bend, wish_gap;
} Prices;

static Prices prices_above(gint64 unit, guint budget, gboolean bends) {
  gint64 step = budget + 1, wish_gap = unit, bend = wish_gap * step;
  return (Prices){bends ? bend * step : bend, bend, wish_gap};
}

/* A must that gives way costs about one price for each cell that it is out by. */
static HnRule bent(HnRule rule, gint64 price) {
  rule.soft = price != 0;
  rule.regular.measure = HN_MEASURE_HAMMING;
  rule.regular.weight = rule.sum.under = rule.sum.over = price;
  rule.sum.unit = 1;
  for (guint i = 0; rule.type == HN_RULE_SUM && i < rule.sum.n_terms; i++)
    rule.sum.unit = MAX(rule.sum.unit, ABS(rule.sum.terms[i].weight));
  return rule;
}

static HnModel *trading_model(const Repairer *repairer, Leeway leeway, gboolean with_shares,
                              Prices prices) {
  const HnModel *rules = repairer->board->model;
  HnModel *model = repairer_model(repairer, leeway);
  for (guint part = 0; part < hn_model_n_rules(rules); part++) {
    Leeway own = repairer->kept[part] ? repairer_leeway_of(repairer, part) : N_LEEWAYS;
    if (own <= leeway && (own != LEEWAY_SHARES || with_shares)) {
      HnRule rule = bent(*hn_model_rule(rules, part), prices.bend);
      hn_model_add_copy(model, &rule);
    }
  }
  for (guint i = 0; i < repairer->demands->len; i++) {
    const Demand *demand = &g_array_index(repairer->demands, Demand, i);
    HnRule wish = *hn_model_rule(rules, demand->part);
    wish.sum.under = wish.soft ? prices.wish_gap : prices.must_gap;
    wish.sum.least = demand->target;
    wish.sum.most = HN_NO_MOST;
    wish.soft = wish.sum.under != 0;
    hn_model_add_copy(model, &wish);
  }
  return model;
}

/* Takes `values`. */
static Trade trade_of(const Repairer *repairer, HnValue *values, Leeway leeway, gboolean proved) {
  const HnModel *model = repairer->board->model;
  Trade trade = {values, leeway, proved, .missing = repairer_count_missing(repairer, values)};
  for (guint cell = 0; cell < hn_model_n_cells(model); cell++)
    trade.n_changes += values[cell] != repairer->before[cell];
  if (roster_has_days(repairer->roster))
    trade.n_changes = roster_count_changed_days(repairer->roster, repairer->before, values);
  for (guint i = 0; i < repairer->demands->len; i++) {
    const Demand *demand = &g_array_index(repairer->demands, Demand, i);
    *(hn_model_rule(model, demand->part)->soft ? &trade.wish_gaps : &trade.must_gaps) +=
        repairer_demand_gap(repairer, demand, values);
  }
  for (guint part = 0; part < hn_model_n_rules(model); part++) {
    Leeway own = repairer->kept[part] ? repairer_leeway_of(repairer, part) : N_LEEWAYS;
    if (own <= leeway && !hn_rule_holds(hn_model_rule(model, part), values)) {
      trade.bends++;
      trade.bends_shares |= own == LEEWAY_SHARES;
    }
  }
  return trade;
}

static void trade_clear(gpointer data) { g_free(((Trade *)data)->values); }

/* It has no values if none was found. */
static Trade search_once(Repairer *repairer, Leeway leeway, gboolean with_shares, guint budget,
                         const HnValue *start, HnOptions options) {
  Prices prices = prices_above(budget + 1, budget, with_shares || leeway > LEEWAY_SHARES);
  g_autoptr(HnModel) model = trading_model(repairer, leeway, with_shares, prices);
  roster_limit_changes(model, repairer->before, budget, 1);
  g_autoptr(HnResult) result =
      with_shares ? roster_improve(model, repairer->domains, repairer->before, start, &options)
                  : hn_optimise(model, repairer->domains, start, &options, NULL, NULL);
  hn_stats_add(&repairer->stats, &result->stats);
  gboolean proved = result->status == HN_STATUS_OPTIMAL || result->status == HN_STATUS_NONE;
  if (result->values == NULL)
    return (Trade){.proved = proved};
  return trade_of(repairer, g_steal_pointer(&result->values), leeway, proved);
}

/* By the hour there is one search, in which a quarter that moves weighs more than it could gain
 * from a wish on hours. Prices that outweighed everything below them would freeze it. */
static Trade search_days(Repairer *repairer, Leeway leeway, guint budget, const HnValue *start,
                         HnOptions options) {
  const Roster *roster = repairer->roster;
  gint64 change = 1;
  for (guint i = 0; i < roster->rules->len; i++)
    if (!roster_rule_is_cover(roster_rule(roster, i)))
      change = MAX(change, roster_rule(roster, i)->weight + 1);
  gint64 gap = QUARTERS_FOR_A_GAP * change;
  g_autoptr(HnModel) model = trading_model(repairer, leeway, TRUE, (Prices){4 * gap, 2 * gap, gap});
  roster_limit_changes(model, repairer->before, hn_model_n_cells(model), change);
  roster_add_wishes(model, repairer->board->model, 1);
  HnValue *values = repairer_search_days(repairer, model, budget, start, &options);
  if (values != NULL)
    return trade_of(repairer, values, leeway, FALSE);
  return (Trade){.proved = roster_count_changed_days(roster, repairer->before, repairer->emptied) >
                           budget};
}

/* Fair shares tie every row to every other, which makes a search slow. So they come in only if the
 * best repair without them breaks one, and then only briefly. */
static Trade search(Repairer *repairer, Leeway leeway, guint budget, const HnValue *start,
                    HnOptions options) {
  if (roster_has_days(repairer->roster))
    return search_days(repairer, leeway, budget, start, options);
  Trade free = search_once(repairer, leeway, FALSE, budget, start, options);
  if (!free.bends_shares)
    return free;
  Trade fair = search_once(repairer, leeway, TRUE, budget, free.values,
                           roster_brief_options(&repairer->options, 0.3, SECONDS_FOR_THE_SHARES));
  gboolean is_fairer =
      fair.values != NULL && fair.bends < free.bends && fair.must_gaps <= free.must_gaps;
  fair.proved |= free.proved && fair.n_changes == free.n_changes && fair.missing == free.missing;
  trade_clear(is_fairer ? &free : &fair);
  return is_fairer ? fair : free;
}

static gboolean has_leeway(const Repairer *repairer, Leeway leeway) {
  for (guint part = 0; part < hn_model_n_rules(repairer->board->model); part++)
    if (repairer->kept[part] && repairer_leeway_of(repairer, part) == leeway)
      return TRUE;
  return FALSE;
}

/* Puts first whatever closes more gaps than the first of `trades`, by letting musts give way. */
static void bend_for_cover(Repairer *repairer, GArray *trades) {
  for (Leeway leeway = LEEWAY_BLOCKS; leeway < N_LEEWAYS; leeway++) {
    const Trade *best = &g_array_index(trades, Trade, 0);
    if (best->must_gaps == 0 || !has_leeway(repairer, leeway))
      continue;
    Trade trade = search(repairer, leeway, repairer->budget, best->values,
                         roster_brief_options(&repairer->options, 0.4, SECONDS_FOR_A_LEEWAY));
    if (trade.values != NULL && trade.must_gaps < best->must_gaps)
      g_array_prepend_val(trades, trade);
    else
      trade_clear(&trade);
  }
}

static gboolean is_no_better(const Trade *trade, const Trade *than) {
  return trade->n_changes >= than->n_changes && trade->missing >= than->missing &&
         trade->bends >= than->bends && (trade->must_gaps > 0 || than->must_gaps == 0);
}

static void drop_the_needless(GArray *trades, guint most) {
  for (guint i = trades->len; i-- > 0;) {
    gboolean needless = FALSE;
    for (guint other = 0; other < trades->len; other++)
      needless |= other != i && is_no_better(&g_array_index(trades, Trade, i),
                                             &g_array_index(trades, Trade, other));
    if (needless)
      g_array_remove_index(trades, i);
  }
  while (trades->len > most) /* from the middle, so that both ends stay */
    g_array_remove_index(trades, trades->len - 2 - trades->len % (MAX_REPAIRS - 2));
}

/* Takes `values`. */
static void adopt_if_as_good(const Repairer *repairer, Trade *trade, HnValue *values) {
  Trade other = trade_of(repairer, values, trade->leeway, trade->proved);
  gboolean as_good = is_no_better(trade, &other) && other.must_gaps <= trade->must_gaps;
  trade_clear(as_good ? trade : &other);
  if (as_good)
    *trade = other;
}

/* Among the repairs that are as good by everything else, looks for the fewest points. No saving can
 * be more than the points there are, so gaps are priced above that. */
static void weigh_wishes(Repairer *repairer, Trade *trade, HnOptions options) {
  gint64 points = hn_model_cost(repairer->board->model, trade->values);
  if (points == 0 || roster_has_days(repairer->roster))
    return;
  Prices prices = prices_above(points + 1, trade->n_changes, trade->bends > 0);
  prices.must_gap *= trade->must_gaps > 0;
  prices.wish_gap *= trade->wish_gaps > 0;
  prices.bend *= trade->bends > 0;
  g_autoptr(HnModel) model = trading_model(repairer, trade->leeway, TRUE, prices);
  roster_limit_changes(model, repairer->before, trade->n_changes, 0);
  roster_add_wishes(model, repairer->board->model, 1);
  g_autoptr(HnResult) result =
      roster_improve(model, repairer->domains, repairer->before, trade->values, &options);
  hn_stats_add(&repairer->stats, &result->stats);
  if (result->values == NULL || result->cost >= hn_model_cost(model, trade->values))
    return;
  adopt_if_as_good(repairer, trade, g_steal_pointer(&result->values));
}

/* Each must use fewer changes than the one before it. */
static gboolean add_smaller_trades(Repairer *repairer, GArray *trades) {
  gboolean proved = TRUE;
  for (guint changes = g_array_index(trades, Trade, trades->len - 1).n_changes; changes > 0;) {
    const HnValue *start = roster_has_days(repairer->roster)
                               ? g_array_index(trades, Trade, trades->len - 1).values
                               : repairer->emptied;
    Trade trade = search(repairer, LEEWAY_SHARES, changes - 1, start,
                         hn_share_of_time(&repairer->options, 0.4));
    proved &= trade.proved;
    if (trade.values == NULL)
      break;
    g_array_append_val(trades, trade);
    changes = trade.n_changes;
  }
  return proved;
}

static gboolean leaves_must_cover_short(const Repairer *repairer, const HnValue *values) {
  for (guint part = 0; part < hn_model_n_rules(repairer->board->model); part++) {
    if (!roster_part_is_must_cover(repairer->board, part))
      continue;
    HnRule sum = repairer_cover_part(repairer, part);
    if (!hn_rule_holds(&sum, values))
      return TRUE;
  }
  return FALSE;
}

/* Whoever is called in gets no post or second shift that no rule needs. */
static void simplify(const Repairer *repairer, Trade *trade) {
  const Board *board = repairer->board;
  gsize n_cells = document_n_cells(board->document);
  g_autofree HnDomain *domains = g_new(HnDomain, n_cells);
  for (guint cell = 0; cell < n_cells; cell++)
    domains[cell] = trade->values[cell] != repairer->before[cell]
                        ? repairer->domains[cell]
                        : hn_domain_of(trade->values[cell]);
  HnResult result = {HN_STATUS_SOLVED, g_memdup2(trade->values, n_cells)};
  board_simplify(board, domains, &result);
  adopt_if_as_good(repairer, trade, result.values);
}

/* By the hour, a gap that stays although changes are left over is taken to be past mending. */
static void judge_the_cover(Repairer *repairer, const Trade *trade) {
  repairer->reachable = trade->n_changes >= repairer->budget;
  for (guint part = 0; part < hn_model_n_rules(repairer->board->model); part++) {
    if (repairer->reachable || !roster_part_is_must_cover(repairer->board, part))
      continue;
    HnRule sum = repairer_cover_part(repairer, part);
    if (!hn_rule_holds(&sum, trade->values))
      g_array_append_val(repairer->unreachable, part);
  }
}

GArray *repairer_trade(Repairer *repairer, gboolean *proved) {
  gboolean best_only = repairer->request->best_only;
  GArray *trades = g_array_new(FALSE, FALSE, sizeof(Trade));
  g_array_set_clear_func(trades, trade_clear);
  Trade strict = search(repairer, LEEWAY_SHARES, repairer->budget, repairer->emptied,
                        hn_share_of_time(&repairer->options, best_only ? 0.75 : 0.4));
  *proved = strict.proved;
  if (strict.values == NULL)
    return trades;
  g_array_append_val(trades, strict);
  if (leaves_must_cover_short(repairer, strict.values)) {
    if (roster_has_days(repairer->roster))
      judge_the_cover(repairer, &strict);
    else
      repairer_test_the_cover(repairer);
    /* Where more changes would do, no rule is waived unless someone gets to choose. */
    if (!repairer->reachable || !best_only)
      bend_for_cover(repairer, trades);
  }
  if (best_only) {
    g_array_set_size(trades, 1);
  } else {
    *proved &= add_smaller_trades(repairer, trades);
    drop_the_needless(trades, MAX_REPAIRS);
  }
  for (guint i = 0; i < trades->len; i++) {
    Trade *trade = &g_array_index(trades, Trade, i);
    double seconds = i == 0 ? SECONDS_TO_WEIGH_THE_BEST : SECONDS_TO_WEIGH_ANOTHER;
    weigh_wishes(repairer, trade, roster_brief_options(&repairer->options, 0.8, seconds));
    simplify(repairer, trade);
    *proved &= trade->proved;
  }
  drop_the_needless(trades, MAX_REPAIRS);
  return trades;
}
