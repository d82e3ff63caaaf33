/* The order in which arguments and searches are tried. */
#include "engine/counting/arguments.h"
#include "engine/counting/census.h"

/* Each of these is a search's patience, in conflicts. */
#define CONFLICTS_BEFORE_COUNTING 500
#define CONFLICTS_OF_A_GLANCE 2000
#define CONFLICTS_TO_KEEP_A_RULE 3000
#define CONFLICTS_BEFORE_REFUTING 20000

/* The same for pricing, in rough nanoseconds, and for local search in steps for each row. */
#define EFFORT_OF_A_GLANCE 1000000000
#define EFFORT_OF_A_REFUTATION 10000000000
#define STEPS_OF_A_GLANCE 40

HnOptions hn_share_of_time(const HnOptions *options, double share) {
  HnOptions part = options != NULL ? *options : (HnOptions){0};
  gint64 now = g_get_monotonic_time();
  if (part.limits.deadline > now)
    part.limits.deadline = now + (gint64)((double)(part.limits.deadline - now) * share);
  return part;
}

static HnOptions with_patience(HnOptions options, guint64 conflicts) {
  options.limits.work = options.limits.work != 0 ? MIN(options.limits.work, conflicts) : conflicts;
  return options;
}

static HnResult *search_briefly(HnModel *model, const HnDomain *domains, const HnValue *hint,
                                HnOptions options, guint64 conflicts) {
  options = with_patience(options, conflicts);
  options.threads = 1;
  return hn_solve(model, domains, hint, &options);
}

HnConflict *hn_list_premises(const HnModel *model, const HnDomain *domains) {
  HnConflict *premises = hn_conflict_new();
  HnDomain full = hn_domain_full(hn_model_n_values(model));
  for (guint rule = 0; rule < hn_model_n_rules(model); rule++)
    if (hn_rule_is_stated_must(hn_model_rule(model, rule)))
      g_array_append_val(premises->rules, rule);
  for (guint cell = 0; domains != NULL && cell < hn_model_n_cells(model); cell++)
    if ((domains[cell] & full) != full)
      g_array_append_vals(premises->facts, &(HnFact){cell, domains[cell] & full}, 1);
  return premises;
}

HnConflict *hn_conflict_without(const HnConflict *conflict, guint first, guint count) {
  HnConflict *rest = hn_conflict_new();
  guint n_rules = conflict->rules->len;
  for (guint i = 0; i < n_rules + conflict->facts->len; i++) {
    if (i >= first && i - first < count)
      continue;
    if (i < n_rules)
      g_array_append_val(rest->rules, g_array_index(conflict->rules, guint, i));
    else
      g_array_append_val(rest->facts, g_array_index(conflict->facts, HnFact, i - n_rules));
  }
  return rest;
}

HnModel *hn_model_of_premises(const HnModel *model, const HnConflict *premises,
                              HnDomain **domains) {
  HnModel *part =
      hn_model_new(hn_model_rows(model), hn_model_columns(model), hn_model_n_values(model));
  *domains = hn_model_open_domains(part);
  for (guint i = 0; i < premises->rules->len; i++)
    hn_model_add_copy(part, hn_model_rule(model, g_array_index(premises->rules, guint, i)));
  for (guint i = 0; i < premises->facts->len; i++) {
    const HnFact *fact = &g_array_index(premises->facts, HnFact, i);
    (*domains)[fact->cell] = fact->values;
  }
  return part;
}

/* What clashes in a row for which the pricer has no word: it cannot even gain nothing. NULL if the
 * checker does not find that so. */
static HnConflict *find_row_clash(Census *census, guint row) {
  g_autofree gint64 *nothing = g_new0(gint64, hn_census_row_size(census));
  g_autoptr(GArray) reason = g_array_new(FALSE, FALSE, sizeof(Premise));
  if (hn_capacity_prove(census->capacities[row], nothing, -1, 0, reason) != -1)
    return NULL;
  HnConflict *conflict = hn_conflict_new();
  hn_conflict_add(conflict, reason);
  return conflict;
}

/* Fills the census, and sets `clash` if a row cannot be filled. FALSE unless every row has a word.
 */
static gboolean fill_rows(Census *census, HnConflict **clash) {
  guint row = hn_census_fill(census);
  if (row != HN_NO_INDEX && !hn_limits_interrupted(&census->workshop->limits))
    *clash = find_row_clash(census, row);
  return row == HN_NO_INDEX;
}

/* Sets the status to NONE if counting shows that, and otherwise walks towards a solution. Returns a
 * new grid that is one or is near one, or NULL. */
static HnValue *count_and_walk(HnModel *model, const HnDomain *domains, const HnOptions *options,
                               HnStatus *status) {
  g_autoptr(Workshop) workshop = hn_workshop_new(model, &options->limits);
  g_autoptr(HnConflict) premises = hn_list_premises(model, domains);
  g_autoptr(Census) census = hn_census_new(workshop, premises);
  g_autoptr(HnConflict) conflict = NULL;
  gboolean filled = fill_rows(census, &conflict);
  if (filled)
    hn_shortage_free(hn_find_shortage(census, FALSE, EFFORT_OF_A_GLANCE, &conflict));
  if (conflict != NULL)
    *status = HN_STATUS_NONE;
  if (conflict != NULL || !filled || hn_model_structure(model)->is_cycle)
    return NULL;
  HnValue *grid = hn_census_grid(census);
  hn_seek_witness(census, NULL, HN_NO_INDEX, STEPS_OF_A_GLANCE * workshop->rows, grid);
  return grid;
}

HnResult *hn_glance(HnModel *model, const HnDomain *domains, const HnValue *hint,
                    const HnOptions *options) {
  HnOptions given = hn_share_of_time(options, 1);
  g_autoptr(HnResult) first =
      hn_model_structure(model)->is_cycle
          ? hn_circulate(model, domains, &given)
          : search_briefly(model, domains, hint, given, CONFLICTS_BEFORE_COUNTING);
  if (first->status != HN_STATUS_UNKNOWN || hn_model_n_cells(model) == 0)
    return g_steal_pointer(&first);
  g_autofree HnValue *near = count_and_walk(model, domains, &given, &first->status);
  if (first->status == HN_STATUS_NONE) {
    g_clear_pointer(&first->values, g_free);
    return g_steal_pointer(&first);
  }
  const HnValue *start = first->values != NULL ? first->values : near;
  return search_briefly(model, domains, start != NULL ? start : hint, given, CONFLICTS_OF_A_GLANCE);
}

/* Sets the conflict, if a row's clash or a shortage gives one. Only the second is cut down here. */
static HnArgument count(HnRefutation *refutation, HnModel *model, const HnDomain *domains,
                        const HnOptions *options) {
  g_autoptr(Workshop) workshop = hn_workshop_new(model, &options->limits);
  g_autoptr(HnConflict) premises = hn_list_premises(model, domains);
  g_autoptr(Census) census = hn_census_new(workshop, premises);
  if (!fill_rows(census, &refutation->conflict))
    return HN_ARGUMENT_ROW;
  refutation->shortage =
      hn_find_shortage(census, TRUE, EFFORT_OF_A_REFUTATION, &refutation->conflict);
  if (refutation->shortage == NULL)
    return HN_ARGUMENT_SHORTAGE;
  hn_shrink_shortage(workshop, refutation->shortage, refutation->conflict, options);
  return refutation->shortage->allowances->len > 0 ? HN_ARGUMENT_BALANCE : HN_ARGUMENT_SHORTAGE;
}

/* Sets the conflict, if an argument short of search gives one. */
static HnArgument argue(HnRefutation *refutation, HnModel *model, const HnDomain *domains,
                        const HnOptions *options) {
  if (hn_model_n_cells(model) == 0)
    return HN_ARGUMENT_SEARCH;
  HnArgument counted = count(refutation, model, domains, options);
  if (refutation->conflict != NULL)
    return counted;
  if (hn_model_structure(model)->is_cycle)
    refutation->conflict = hn_find_cycle_clash(model, options);
  return refutation->conflict != NULL ? HN_ARGUMENT_CIRCULATION : HN_ARGUMENT_SEARCH;
}

HnRefutation *hn_refute(HnModel *model, const HnDomain *domains, const HnOptions *options) {
  HnOptions given = hn_share_of_time(options, 1);
  HnRefutation *refutation = g_new0(HnRefutation, 1);
  refutation->argument = argue(refutation, model, domains, &given);
  if (refutation->argument == HN_ARGUMENT_SEARCH) {
    refutation->conflict = hn_search_conflict(model, domains, &given, &refutation->status);
    return refutation;
  }
  refutation->status = HN_STATUS_NONE;
  /* What is left without one rule may be another shortage, which search would never settle. */
  if (refutation->argument == HN_ARGUMENT_CIRCULATION && given.limits.work == 0)
    given.limits.work = CONFLICTS_TO_KEEP_A_RULE;
  if (!refutation->conflict->minimal && refutation->shortage == NULL)
    hn_shrink_conflict(model, refutation->conflict, &given);
  return refutation;
}

void hn_refutation_free(HnRefutation *refutation) {
  if (refutation == NULL)
    return;
  hn_conflict_free(refutation->conflict);
  hn_shortage_free(refutation->shortage);
  g_free(refutation);
}

/* With no argument to tell, a search that is soon over is the cheapest way to a conflict. */
HnConflict *hn_find_conflict(HnModel *model, const HnDomain *domains, const HnOptions *options,
                             HnStatus *status) {
  if (!hn_model_links_rows(model))
    return hn_search_conflict(model, domains, options, status);
  HnOptions brief = with_patience(hn_share_of_time(options, 1), CONFLICTS_BEFORE_REFUTING);
  HnStatus found;
  HnConflict *conflict = hn_search_conflict(model, domains, &brief, &found);
  if (found == HN_STATUS_UNKNOWN && !hn_limits_interrupted(&brief.limits)) {
    g_autoptr(HnRefutation) refutation = hn_refute(model, domains, options);
    conflict = g_steal_pointer(&refutation->conflict);
    found = refutation->status;
  } else if (conflict != NULL && !conflict->minimal) {
    hn_shrink_conflict(model, conflict, options);
  }
  if (status != NULL)
    *status = found;
  return conflict;
}
