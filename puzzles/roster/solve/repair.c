/* Repair. The absence goes on record and its cells are emptied; the rules that this makes
 * impossible are waived; and then the cover that was lost is traded against changed cells. */
#include "puzzles/roster/solve/repair.h"

#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/kinds.h"
#include "puzzles/roster/rules/machine.h"
#include "puzzles/roster/solve/search.h"

#include <hence/load.h>

#define CONFLICTS_TO_KEEP_A_RULE 3000
#define MAX_REPAIRS 6

/* A cover rule in a column that may change. It is made good once it has what it had, or needs. */
typedef struct {
  guint part;
  gint64 target;
} Demand;

typedef struct {
  Board *board; /* with the absences among its rules */
  const Roster *roster;
  const RosterRepairRequest *request;
  HnOptions options;
  HnValue *before, *emptied;
  HnDomain *domains;
  guint8 *kept; /* for each part: it is a must that the repair is held to, cover's least aside */
  HnModel *remnants; /* what still holds of the waived ones */
  GArray *demands;
  RosterRepairs *answer;
} Repairer;

static void change_clear(gpointer data) { g_free(((RosterChange *)data)->text); }

static void repair_free(gpointer data) {
  RosterRepair *repair = data;
  g_free(repair->text);
  g_array_unref(repair->changes);
  g_free(repair->values);
  roster_unref(repair->repaired);
  g_free(repair);
}

void roster_repairs_free(RosterRepairs *repairs) {
  g_free(repairs->text);
  g_ptr_array_unref(repairs->repairs);
  g_ptr_array_unref(repairs->waived);
  g_ptr_array_unref(repairs->waived_names);
  g_free(repairs);
}

static Board *board_with_absences(const Board *board, const Mark *marks,
                                  const RosterRepairRequest *request, GError **error) {
  g_autoptr(Roster) roster = roster_with_marks(board, marks);
  for (guint i = 0; i < request->n_absences; i++) {
    const RosterAbsence *absence = &request->absences[i];
    g_auto(RosterRule) rule;
    roster_rule_init(&rule, roster, roster_rule_kind("absence"));
    roster_who_set(&rule.who, ROSTER_WHO_PERSON, roster_person(roster, absence->row)->id);
    rule.when = (RosterWhen){.first = (gint)absence->first, .last = (gint)absence->last};
    roster_add_rule(roster, &rule);
  }
  return board_new(&roster->document, error);
}

/* A standing rule that a fixed cell breaks still holds for every other cell. */
static void keep_standing_rules(Repairer *repairer) {
  const Board *board = repairer->board;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const HnRule *sum = hn_model_rule(board->model, part);
    for (guint i = 0; roster_part_is_standing(board, part) && i < sum->sum.n_terms; i++) {
      const HnFact *forbidden = sum->sum.terms[i].facts;
      if ((repairer->domains[forbidden->cell] & ~forbidden->values) != 0)
        repairer->domains[forbidden->cell] &= ~forbidden->values;
    }
  }
}

/* An absence empties its cells even before `from`, since those shifts were not worked. */
static void fix_cells(Repairer *repairer) {
  const Document *document = repairer->board->document;
  const RosterRepairRequest *request = repairer->request;
  repairer->emptied = g_memdup2(repairer->before, document_n_cells(document));
  repairer->domains = board_pinned(repairer->board, document->marks);
  for (guint row = 0, cell = 0; row < document->rows; row++) {
    HnDomain by_hand = roster_by_hand_values(repairer->roster, row);
    for (guint column = 0; column < document->columns; column++, cell++)
      if (column < request->from || hn_domain_has(by_hand, repairer->before[cell]))
        repairer->domains[cell] = hn_domain_of(repairer->before[cell]);
  }
  for (const RosterAbsence *absence = request->absences;
       absence < request->absences + request->n_absences; absence++) {
    for (guint column = absence->first; column <= absence->last; column++) {
      repairer->emptied[absence->row * document->columns + column] = ROSTER_OFF;
      repairer->domains[absence->row * document->columns + column] = hn_domain_of(ROSTER_OFF);
    }
  }
}

/* The part as the repair is held to it: cover may fall short. */
static HnRule held_part(const Repairer *repairer, guint part) {
  HnRule rule = *hn_model_rule(repairer->board->model, part);
  if (roster_rule_is_cover(roster_part_rule(repairer->board, part)))
    rule.sum.least = HN_NO_LEAST;
  return rule;
}

static void find_demands(Repairer *repairer) {
  const Board *board = repairer->board;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const RosterRule *rule = roster_part_rule(board, part);
    const HnRule *sum = hn_model_rule(board->model, part);
    if (rule == NULL)
      continue;
    HnRule held = held_part(repairer, part);
    repairer->kept[part] = !held.soft && hn_rule_holds(&held, repairer->emptied);
    if (!roster_rule_is_cover(rule) || sum->sum.least <= 0 || roster_part(board, part)->surcharge)
      continue;
    Demand demand = {part, MIN(sum->sum.least, hn_rule_total(sum, repairer->before))};
    if (demand.target > 0)
      g_array_append_val(repairer->demands, demand);
  }
}

static HnModel *kept_model(const Repairer *repairer) {
  const Document *document = repairer->board->document;
  HnModel *model = hn_model_new(document->rows, document->columns, document->n_values);
  for (guint part = 0; part < hn_model_n_rules(repairer->board->model); part++) {
    if (repairer->kept[part]) {
      HnRule held = held_part(repairer, part);
      hn_model_add_copy(model, &held);
    }
  }
  for (guint i = 0; i < hn_model_n_rules(repairer->remnants); i++)
    hn_model_add_copy(model, hn_model_rule(repairer->remnants, i));
  return model;
}

/* Holds the solver to one more rule, unless that is proved impossible. */
static gboolean can_keep(const Repairer *repairer, HnSolver *solver, const HnRule *rule,
                         gboolean for_good) {
  HnLimits limits = repairer->options.limits;
  limits.work = CONFLICTS_TO_KEEP_A_RULE;
  HnLiteral guard = hn_solver_new_literal(solver);
  hn_solver_set_guard(solver, guard);
  hn_load_rule(solver, rule, HN_PROPAGATOR_NFA, NULL);
  hn_solver_set_guard(solver, HN_TRUE);
  gboolean possible = hn_solver_solve(solver, &guard, 1, &limits) != HN_STATUS_NONE;
  hn_solver_add_clause(solver, &(HnLiteral){possible && for_good ? guard : hn_not(guard)}, 1);
  return possible;
}

static void waive(const Repairer *repairer, guint part) {
  g_ptr_array_add(repairer->answer->waived, roster_part_text(repairer->board, part));
  g_ptr_array_add(repairer->answer->waived_names,
                  g_strdup(repairer->board->rule_names->pdata[part]));
}

/* A waiver is no licence: a sum keeps its most, and a rule on runs starts afresh from the last day
 * of its person's absence. */
static void keep_the_rest(const Repairer *repairer, HnSolver *solver, guint part) {
  const RosterRule *rule = roster_part_rule(repairer->board, part);
  HnRule rest = held_part(repairer, part);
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
  if ((rest.type == HN_RULE_SUM || afresh != NULL) && can_keep(repairer, solver, &rest, TRUE))
    hn_model_add_copy(repairer->remnants, &rest);
}

/* Only a must that the emptied roster breaks can be impossible. People's own rules come first, and
 * cover is waived only where nobody at all could step in. */
static void waive_the_impossible(Repairer *repairer) {
  const Board *board = repairer->board;
  g_autoptr(GArray) broken = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint part = 0; part < hn_model_n_rules(board->model); part++)
    if (roster_part_rule(board, part) != NULL && !roster_part_is_standing(board, part) &&
        !hn_rule_holds(hn_model_rule(board->model, part), repairer->emptied))
      g_array_append_val(broken, part);
  if (broken->len == 0)
    return;
  g_autoptr(HnModel) model = kept_model(repairer);
  g_autoptr(HnSolver) solver = hn_load(model, repairer->domains, NULL, NULL);
  hn_load_hint(solver, model, repairer->emptied);
  for (guint i = 0; i < broken->len; i++) {
    guint part = g_array_index(broken, guint, i);
    HnRule held = held_part(repairer, part);
    if (!repairer->kept[part])
      repairer->kept[part] = can_keep(repairer, solver, &held, TRUE) != FALSE;
  }
  for (guint i = 0; i < broken->len; i++)
    if (!repairer->kept[g_array_index(broken, guint, i)])
      keep_the_rest(repairer, solver, g_array_index(broken, guint, i));
  for (guint i = 0; i < broken->len; i++) {
    guint part = g_array_index(broken, guint, i);
    if (!repairer->kept[part] ||
        (roster_rule_is_cover(roster_part_rule(board, part)) &&
         !can_keep(repairer, solver, hn_model_rule(board->model, part), FALSE)))
      waive(repairer, part);
  }
}

static gint64 demand_gap(const Repairer *repairer, const Demand *demand, const HnValue *values) {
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

/* Rules that overlap, such as a least and an ideal, miss the same people. */
static guint count_missing(const Repairer *repairer, const HnValue *values) {
  const Board *board = repairer->board;
  const Roster *roster = repairer->roster;
  gsize n_shifts = roster->shifts->len + 1, n_posts = roster->posts->len + 1;
  g_autofree guint *gaps = g_new0(guint, board->document->columns * n_shifts * n_posts);
  for (guint i = 0; i < repairer->demands->len; i++) {
    const Demand *demand = &g_array_index(repairer->demands, Demand, i);
    RosterTurn turn = turn_of_cover(roster, roster_part_rule(board, demand->part));
    gsize column = (gsize)roster_part(board, demand->part)->first;
    guint *gap = &gaps[(column * n_shifts + turn.shift) * n_posts + turn.post];
    *gap = (guint)MAX(demand_gap(repairer, demand, values), *gap);
  }
  guint missing = 0;
  for (gsize i = 0; i < board->document->columns * n_shifts; i++)
    missing += missing_on_shift(roster, gaps + i * n_posts);
  return missing;
}

/* The cost is the gaps in cover that is a must, then the other gaps, then the changes. */
static HnModel *trading_model(const Repairer *repairer, guint budget) {
  const Document *document = repairer->board->document;
  HnModel *model = kept_model(repairer);
  gint64 gap_weight = budget + 1;
  for (guint i = 0; i < repairer->demands->len; i++) {
    const Demand *demand = &g_array_index(repairer->demands, Demand, i);
    HnRule wish = *hn_model_rule(repairer->board->model, demand->part);
    wish.sum.under = wish.soft ? gap_weight : gap_weight * gap_weight;
    wish.sum.least = demand->target;
    wish.sum.most = HN_NO_MOST;
    wish.soft = TRUE;
    hn_model_add_copy(model, &wish);
  }
  g_autoptr(HnSum) all = hn_sum_new();
  for (guint row = 0; row < document->rows; row++) {
    g_autoptr(HnSum) own = hn_sum_new();
    for (guint cell = row * document->columns; cell < (row + 1) * document->columns; cell++) {
      hn_sum_add(own, 1, cell, ~hn_domain_of(repairer->before[cell]));
      hn_sum_add(all, 1, cell, ~hn_domain_of(repairer->before[cell]));
    }
    hn_model_add_soft_sum(model, own, HN_NO_LEAST, 0, 0, 1, 1);
  }
  hn_model_add_sum(model, all, HN_NO_LEAST, budget);
  return model;
}

static void record_change(const Repairer *repairer, RosterRepair *repair, guint cell) {
  const Document *document = repairer->board->document;
  RosterChange change = {cell, repairer->before[cell], repair->values[cell]};
  g_autofree char *name = roster_kind.cell_name(document, cell);
  g_autofree char *before =
      roster_values_text(repairer->roster, cell / document->columns, hn_domain_of(change.before));
  g_autofree char *after =
      roster_values_text(repairer->roster, cell / document->columns, hn_domain_of(change.after));
  change.text = g_strdup_printf(_("%s: %s instead of %s."), name, after, before);
  g_array_append_val(repair->changes, change);
  RosterOriginal original = {cell / document->columns, cell % document->columns, change.before};
  roster_keep_original(repair->repaired, original);
  repair->repaired->document.marks[cell] = mark_of(change.after, MARK_BY_SOLVER);
}

static char *repair_text(const RosterRepair *repair) {
  guint changes = repair->changes->len;
  if (changes == 0)
    return g_strdup(_("Nothing needs to change."));
  if (repair->missing == 0)
    return g_strdup_printf(
        ngettext("%u change keeps all the cover.", "%u changes keep all the cover.", changes),
        changes);
  g_autofree char *gaps =
      g_strdup_printf(ngettext("%u gap", "%u gaps", repair->missing), repair->missing);
  return g_strdup_printf(
      /* Translators: %s is "2 gaps". */
      ngettext("%u change leaves %s in the cover.", "%u changes leave %s in the cover.", changes),
      changes, gaps);
}

static RosterRepair *repair_new(const Repairer *repairer, HnResult *result) {
  RosterRepair *repair = g_new(RosterRepair, 1);
  *repair = (RosterRepair){
      .missing = count_missing(repairer, result->values),
      .proved = result->status == HN_STATUS_OPTIMAL,
      .cost = hn_model_cost(repairer->board->model, result->values),
      .changes = g_array_new(FALSE, FALSE, sizeof(RosterChange)),
      .values = g_steal_pointer(&result->values),
      .repaired = roster_copy(repairer->roster),
  };
  g_array_set_clear_func(repair->changes, change_clear);
  for (guint cell = 0; cell < document_n_cells(repairer->board->document); cell++)
    if (repair->values[cell] != repairer->before[cell])
      record_change(repairer, repair, cell);
  for (guint i = 0; i < repairer->answer->waived_names->len; i++)
    g_ptr_array_add(repair->repaired->waived, g_strdup(repairer->answer->waived_names->pdata[i]));
  const Board *board = repairer->board;
  repair->valid = TRUE;
  for (guint part = 0; part < hn_model_n_rules(board->model); part++)
    repair->valid &=
        hn_rule_holds(hn_model_rule(board->model, part), repair->values) ||
        g_ptr_array_find_with_equal_func(repairer->answer->waived_names,
                                         board->rule_names->pdata[part], g_str_equal, NULL);
  repair->text = repair_text(repair);
  return repair;
}

/* From the most cover down: each search must use fewer changes than the repair before it. */
static void trade(Repairer *repairer) {
  RosterRepairs *answer = repairer->answer;
  guint budget = MIN(repairer->request->max_changes, document_n_cells(repairer->board->document));
  gboolean proved = TRUE;
  for (;;) {
    HnOptions options =
        hn_share_of_time(&repairer->options, repairer->request->best_only ? 1 : 0.5);
    g_autoptr(HnModel) model = trading_model(repairer, budget);
    g_autoptr(HnResult) result =
        hn_optimise(model, repairer->domains, repairer->emptied, &options, NULL, NULL);
    hn_stats_add(&answer->stats, &result->stats);
    proved &= result->status == HN_STATUS_OPTIMAL || result->status == HN_STATUS_NONE;
    if (result->values == NULL)
      break;
    RosterRepair *repair = repair_new(repairer, result);
    g_ptr_array_insert(answer->repairs, 0, repair);
    if (repairer->request->best_only || repair->changes->len == 0)
      break;
    budget = repair->changes->len - 1;
  }
  while (answer->repairs->len > MAX_REPAIRS)
    g_ptr_array_remove_index(answer->repairs, 1 + answer->repairs->len % (MAX_REPAIRS - 2));
  answer->status = answer->repairs->len > 0 ? (proved ? HN_STATUS_OPTIMAL : HN_STATUS_SOLVED)
                                            : (proved ? HN_STATUS_NONE : HN_STATUS_UNKNOWN);
}

static char *answer_text(const RosterRepairs *answer, guint budget) {
  if (answer->status == HN_STATUS_NONE)
    return g_strdup_printf(
        ngettext("No valid roster is within %u change, counting the shifts given up. Allow more.",
                 "No valid roster is within %u changes, counting the shifts given up. Allow more.",
                 budget),
        budget);
  if (answer->status == HN_STATUS_UNKNOWN)
    return g_strdup(_("Time ran out before a repair was found."));
  if (answer->lost == 0)
    return g_strdup(_("The absence leaves no gap in the cover."));
  return g_strdup_printf(ngettext("The absence leaves %u gap in the cover.",
                                  "The absence leaves %u gaps in the cover.", answer->lost),
                         answer->lost);
}

RosterRepairs *roster_repair(Board *board, const Mark *marks, const RosterRepairRequest *request,
                             const HnOptions *options, GError **error) {
  guint n_cells = document_n_cells(board->document);
  g_autofree HnValue *before = roster_values_of(board, marks);
  const char *refusal = NULL;
  if (roster_of_board(board)->shape == ROSTER_ROTATING)
    refusal =
        _("A rotating roster is a pattern for everyone, and cannot be repaired for one person.");
  else if (memchr(before, HN_NO_VALUE, n_cells) != NULL)
    refusal = _("Only a roster with every cell filled can be repaired.");
  if (refusal != NULL) {
    roster_fail(error, SOURCE_ERROR_INVALID, "%s", refusal);
    return NULL;
  }
  g_autoptr(Board) absent = board_with_absences(board, marks, request, error);
  if (absent == NULL)
    return NULL;
  RosterRepairs *answer = g_new(RosterRepairs, 1);
  *answer = (RosterRepairs){.repairs = g_ptr_array_new_with_free_func(repair_free),
                            .waived = g_ptr_array_new_with_free_func(g_free),
                            .waived_names = g_ptr_array_new_with_free_func(g_free)};
  g_autofree guint8 *kept = g_new0(guint8, hn_model_n_rules(absent->model) + 1);
  g_autoptr(GArray) demands = g_array_new(FALSE, FALSE, sizeof(Demand));
  const Document *document = board->document;
  g_autoptr(HnModel) remnants = hn_model_new(document->rows, document->columns, document->n_values);
  Repairer repairer = {absent,
                       roster_of_board(absent),
                       request,
                       hn_share_of_time(options, 1),
                       before,
                       .kept = kept,
                       .remnants = remnants,
                       .demands = demands,
                       .answer = answer};
  fix_cells(&repairer);
  keep_standing_rules(&repairer);
  find_demands(&repairer);
  answer->lost = count_missing(&repairer, repairer.emptied);
  waive_the_impossible(&repairer);
  trade(&repairer);
  answer->text = answer_text(answer, request->max_changes);
  g_free(repairer.emptied);
  g_free(repairer.domains);
  return answer;
}
