/* Which musts a repair is held to, and in what order the others give way. */
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/machine.h"
#include "puzzles/roster/rules/sessions.h"
#include "puzzles/roster/solve/nearby.h"
#include "puzzles/roster/solve/repairer.h"

#include <hence/load.h>

#define CONFLICTS_TO_KEEP_A_RULE 3000
#define DAYS_AROUND_AN_ABSENCE 7

HnRule repairer_held_part(const Repairer *repairer, guint part) {
  HnRule rule = *hn_model_rule(repairer->board->model, part);
  if (roster_rule_is_cover(roster_part_rule(repairer->board, part)))
    rule.sum.least = HN_NO_LEAST;
  return rule;
}

HnRule repairer_cover_part(const Repairer *repairer, guint part) {
  HnRule sum = *hn_model_rule(repairer->board->model, part);
  if (g_ptr_array_find_with_equal_func(repairer->tolerated,
                                       repairer->board->rule_names->pdata[part], g_str_equal, NULL))
    sum.sum.least = MIN(sum.sum.least, hn_rule_total(&sum, repairer->before));
  return sum;
}

static gboolean is_share(const Repairer *repairer, guint part) {
  return roster_part_rule(repairer->board, part)->kind->topic == ROSTER_TOPIC_FAIRNESS;
}

static gboolean is_near_an_absence(const Repairer *repairer, const RosterPart *part) {
  const RosterRepairRequest *request = repairer->request;
  gint around = roster_first_column(repairer->roster, DAYS_AROUND_AN_ABSENCE);
  for (guint i = 0; i < request->n_absences; i++)
    if (part->first <= (gint)request->absences[i].last + around &&
        part->last >= (gint)request->absences[i].first - around)
      return TRUE;
  return FALSE;
}

/* What a rule forbids outright, a shift after another or a drawn pattern, is taken to be about
 * rest, and so it holds as the limits on working time do. */
Leeway repairer_leeway_of(const Repairer *repairer, guint part) {
  const RosterRule *rule = roster_part_rule(repairer->board, part);
  const RosterRuleKind *kind = rule->kind;
  gboolean is_block = roster_rule_slot(rule, ROSTER_SLOT_WEEKDAYS) != NULL ||
                      (rule->pattern != NULL && kind->breaches == NULL);
  gboolean forbids = kind->loosening == ROSTER_LOOSEN_NEVER && roster_rule_has_machine(rule);
  /* Rows of spells cannot be searched for how far they are from an automaton. */
  forbids |= roster_has_days(repairer->roster) &&
             hn_model_rule(repairer->board->model, part)->type != HN_RULE_SUM;
  if (kind->working_time || forbids || roster_rule_is_cover(rule) || roster_kind_is_closure(kind) ||
      kind->topic == ROSTER_TOPIC_REQUESTS || kind->topic == ROSTER_TOPIC_DAY ||
      !is_near_an_absence(repairer, roster_part(repairer->board, part)))
    return N_LEEWAYS;
  return is_block ? LEEWAY_BLOCKS : is_share(repairer, part) ? LEEWAY_SHARES : LEEWAY_HABITS;
}

HnModel *repairer_model(const Repairer *repairer, Leeway leeway) {
  HnModel *model = hn_model_new_like(repairer->board->model);
  for (guint part = 0; part < hn_model_n_rules(repairer->board->model); part++) {
    if (repairer->kept[part] && repairer_leeway_of(repairer, part) > leeway) {
      HnRule held = repairer_held_part(repairer, part);
      hn_model_add_copy(model, &held);
    }
  }
  for (guint i = 0; i < hn_model_n_rules(repairer->remnants); i++)
    hn_model_add_copy(model, hn_model_rule(repairer->remnants, i));
  return model;
}

static HnSolver *solver_new(const Repairer *repairer) {
  g_autoptr(HnModel) model = repairer_model(repairer, LEEWAY_SHARES);
  HnSolver *solver = hn_load(model, repairer->domains, NULL, NULL);
  hn_load_hint(solver, model, repairer->emptied);
  return solver;
}

/* Tries the solver with more rules, and holds it to them if a roster is found. If that stays in
 * doubt, `benefit` decides. */
static HnStatus try_rules(const Repairer *repairer, HnSolver *solver, const HnRule *rules,
                          guint n_rules, gboolean benefit) {
  HnLimits limits = repairer->options.limits;
  limits.work = CONFLICTS_TO_KEEP_A_RULE;
  HnLiteral guard = hn_solver_new_literal(solver);
  hn_solver_set_guard(solver, guard);
  for (guint i = 0; i < n_rules; i++)
    hn_load_rule(solver, &rules[i], HN_PROPAGATOR_NFA, NULL);
  hn_solver_set_guard(solver, HN_TRUE);
  HnStatus status = hn_solver_solve(solver, &guard, 1, &limits);
  gboolean holds = status == HN_STATUS_UNKNOWN ? benefit : status != HN_STATUS_NONE;
  hn_solver_add_clause(solver, &(HnLiteral){holds ? guard : hn_not(guard)}, 1);
  return status;
}

/* A rule is kept unless that is proved impossible. */
static gboolean can_keep(const Repairer *repairer, HnSolver *solver, const HnRule *rule) {
  return try_rules(repairer, solver, rule, 1, TRUE) != HN_STATUS_NONE;
}

/* A waiver is no licence: a sum keeps its most, and a rule on runs starts afresh from the last day
 * of its person's absence. */
static void keep_the_rest(const Repairer *repairer, HnSolver *solver, guint part) {
  const RosterRule *rule = roster_part_rule(repairer->board, part);
  HnRule rest = repairer_held_part(repairer, part);
  guint first = repairer->request->from;
  for (guint i = 0; i < repairer->request->n_absences; i++)
    if (repairer->request->absences[i].row == roster_row_of_part(repairer->board, part))
      first = MAX(first, repairer->request->absences[i].last);
  /* The part may begin later than the period, with its person's employment. */
  first = (guint)MAX((gint)first - MAX(roster_part(repairer->board, part)->first, 0), 0);
  g_autoptr(HnNfa) afresh = NULL;
  if (rest.type == HN_RULE_SUM) {
    rest.sum.least = HN_NO_LEAST;
  } else if (roster_rule_has_machine(rule) && !rule->kind->by_the_clock && first < rest.n_cells) {
    rest.regular.nfa = afresh = roster_rule_automaton(
        repairer->roster, roster_part(repairer->board, part)->row, rule, NULL);
    rest.cells += first;
    rest.n_cells -= first;
  }
  if ((rest.type == HN_RULE_SUM || afresh != NULL) && can_keep(repairer, solver, &rest))
    hn_model_add_copy(repairer->remnants, &rest);
}

static void hold_to_the_budget(const Repairer *repairer, HnSolver *solver) {
  g_autoptr(HnModel) limit = hn_model_new_like(repairer->board->model);
  roster_limit_changes(limit, repairer->before, repairer->budget, 0);
  try_rules(repairer, solver, hn_model_rule(limit, 0), 1, TRUE);
}

/* HnRule: the cover that is a must, as far as the roster had it. */
static GArray *cover_to_restore(const Repairer *repairer) {
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(HnRule));
  for (guint i = 0; i < repairer->demands->len; i++) {
    const Demand *demand = &g_array_index(repairer->demands, Demand, i);
    HnRule rule = *hn_model_rule(repairer->board->model, demand->part);
    rule.sum.least = demand->target;
    rule.sum.most = HN_NO_MOST;
    if (!rule.soft)
      g_array_append_val(rules, rule);
  }
  return rules;
}

/* The share of someone who is absent is kept only if a way is found to meet it with the changes
 * that the cover leaves. The proof that there is none can take for ever. */
static void keep_shares(Repairer *repairer, HnSolver *solver, const GArray *shares) {
  hold_to_the_budget(repairer, solver);
  g_autoptr(GArray) cover = cover_to_restore(repairer);
  try_rules(repairer, solver, (const HnRule *)(gpointer)cover->data, cover->len, FALSE);
  for (guint i = 0; i < shares->len; i++) {
    guint part = g_array_index(shares, guint, i);
    const HnRule *share = hn_model_rule(repairer->board->model, part);
    repairer->kept[part] = try_rules(repairer, solver, share, 1, FALSE) == HN_STATUS_SOLVED;
    if (!repairer->kept[part])
      g_array_append_val(repairer->given_up, part);
  }
}

static gboolean is_about_the_absent(const Repairer *repairer, guint part) {
  for (guint i = 0; i < repairer->request->n_absences; i++)
    if (repairer->request->absences[i].row == roster_row_of_part(repairer->board, part))
      return TRUE;
  return FALSE;
}

/* Is it a must that the absent person met for everyone, as a keyholder who opens does? */
static gboolean can_pass_to_another(const Repairer *repairer, guint part) {
  const HnRule *rule = hn_model_rule(repairer->board->model, part);
  return roster_part_rule(repairer->board, part)->kind->across && rule->type == HN_RULE_SUM &&
         hn_rule_holds(rule, repairer->before) &&
         hn_rule_total(rule, repairer->emptied) < rule->sum.least;
}

/* A week by the hour is too large for the core to show what could be kept. The absent person is not
 * asked to make up for it on other days, so what they now break is given up, but for its most.
 * What someone else could do is sought as cover is, and waived only by a repair that lacks it. */
static void give_up_all(Repairer *repairer, const GArray *parts) {
  for (guint i = 0; i < parts->len; i++) {
    guint part = g_array_index(parts, guint, i);
    HnRule rest = repairer_held_part(repairer, part);
    Demand demand = {part, rest.sum.least};
    rest.sum.least = HN_NO_LEAST;
    if (can_pass_to_another(repairer, part))
      g_array_append_val(repairer->demands, demand);
    else
      g_array_append_val(repairer->given_up, part);
    if (rest.type == HN_RULE_SUM && hn_rule_holds(&rest, repairer->emptied))
      hn_model_add_copy(repairer->remnants, &rest);
  }
}

/* Only a must that the emptied roster breaks can be impossible. */
void repairer_give_up_the_impossible(Repairer *repairer) {
  const Board *board = repairer->board;
  g_autoptr(GArray) broken = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) shares = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    if (roster_part_rule(board, part) == NULL || hn_model_rule(board->model, part)->soft)
      continue;
    HnRule held = repairer_held_part(repairer, part);
    repairer->kept[part] = hn_rule_holds(&held, repairer->emptied) ||
                           (is_share(repairer, part) && !is_about_the_absent(repairer, part));
    if (!repairer->kept[part] && !roster_part_is_standing(board, part))
      g_array_append_val(is_share(repairer, part) ? shares : broken, part);
  }
  if (broken->len + shares->len == 0 || roster_has_days(repairer->roster)) {
    give_up_all(repairer, broken);
    give_up_all(repairer, shares);
    return;
  }
  g_autoptr(HnSolver) solver = solver_new(repairer);
  for (guint i = 0; i < broken->len; i++) {
    guint part = g_array_index(broken, guint, i);
    HnRule held = repairer_held_part(repairer, part);
    repairer->kept[part] = can_keep(repairer, solver, &held) != FALSE;
    if (!repairer->kept[part])
      g_array_append_val(repairer->given_up, part);
  }
  for (guint i = 0; i < repairer->given_up->len; i++)
    keep_the_rest(repairer, solver, g_array_index(repairer->given_up, guint, i));
  if (shares->len > 0)
    keep_shares(repairer, solver, shares);
}

/* The cover that still stands is held first, or a gap could be made good by opening another. */
void repairer_test_the_cover(Repairer *repairer) {
  const Board *board = repairer->board;
  g_autoptr(GArray) standing = g_array_new(FALSE, FALSE, sizeof(HnRule));
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    if (!roster_part_is_must_cover(board, part) || !repairer->kept[part])
      continue;
    HnRule sum = repairer_cover_part(repairer, part);
    gboolean stands = hn_rule_holds(&sum, repairer->emptied);
    g_array_insert_val(parts, stands ? standing->len : parts->len, part);
    if (stands)
      g_array_append_val(standing, sum);
  }
  g_autoptr(HnSolver) solver = solver_new(repairer);
  /* Keeping someone's own rules may cost cover that the absence itself left alone. */
  gboolean all_stand = try_rules(repairer, solver, (const HnRule *)(gpointer)standing->data,
                                 standing->len, TRUE) != HN_STATUS_NONE;
  repairer->reachable = TRUE;
  for (guint i = all_stand ? standing->len : 0; i < parts->len; i++) {
    guint part = g_array_index(parts, guint, i);
    HnRule sum = repairer_cover_part(repairer, part);
    HnStatus status = try_rules(repairer, solver, &sum, 1, FALSE);
    repairer->reachable &= status == HN_STATUS_SOLVED;
    if (status == HN_STATUS_NONE)
      g_array_append_val(repairer->unreachable, part);
  }
}
