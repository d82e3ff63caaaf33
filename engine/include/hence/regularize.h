/* Regularization and tabulation (Löffler 2019): several rules are solved together, and replaced by
 * one automaton or one table of their solutions, which propagates all that they imply together. */
#pragma once

#include <hence/graph.h>
#include <hence/linear.h>
#include <hence/model.h>

HN_BEGIN_DECLS

/* The solutions of some of a model's musts, over the cells of those rules. */
typedef struct {
  guint n_rules, n_cells;
  guint *rules;
  guint *cells;   /* rising */
  HnGraph *graph; /* minimal and deterministic; it has no nodes if there is no solution */
} HnSubproblem;

/* Solves at least one rule within `domains`, which may be NULL. Fails with HN_ERROR_TOO_LARGE if a
 * graph on the way has more than `budget` nodes. */
HnSubproblem *hn_regularize(const HnModel *model, const guint *rules, guint n_rules,
                            const HnDomain *domains, guint budget, GError **error);
void hn_subproblem_free(HnSubproblem *subproblem);

/* The words of a deterministic graph, one after another, to g_free(). Fails with
 * HN_ERROR_TOO_LARGE if there are more than `budget`. */
HnValue *hn_tabulate(const HnGraph *graph, guint budget, guint *n_tuples, GError **error);

/* The paper's DFA for a list of tuples: a prefix tree whose leaves are one state. It is not
 * minimal. `length` is at least 1. */
HnNfa *hn_nfa_of_tuples(guint n_letters, const HnValue *tuples, guint length, guint n_tuples);

/* What takes the place of a sub-problem's rules. */
typedef enum {
  HN_FORM_AUTOMATON,
  HN_FORM_TABLE,
  HN_FORM_COMBINED, /* a table where that is about as small as the automaton, or else the latter */
} HnForm;

/* A model with some of its rules merged. What is made from it holds only within its domains. */
typedef struct HnReformulation HnReformulation;

/* `domains` may be NULL. `budget` limits each automaton's nodes and each table's tuples. */
HnReformulation *hn_reformulation_new(HnModel *model, const HnDomain *domains, guint budget);
void hn_reformulation_free(HnReformulation *reformulation);

/* Merges musts that the caller names; a rule may be in several sub-problems. Past the budget it
 * fails with HN_ERROR_TOO_LARGE and changes nothing. */
gboolean hn_reformulation_merge(HnReformulation *reformulation, const guint *rules, guint n_rules,
                                HnForm form, GError **error);

/* Picks sub-problems among the musts that are not merged yet, and returns how many: each rule with
 * as many of the rules within its cells as the budget allows, and alone if it is a sum that its
 * bounds propagate only in part. It stops early if `limits`, which may be NULL, interrupt it. */
guint hn_reformulation_pick(HnReformulation *reformulation, HnForm form, const HnLimits *limits);

/* The sub-problems in the order in which they were merged; NULL past the last. */
const HnSubproblem *hn_reformulation_subproblem(const HnReformulation *reformulation, guint index);

/* As hn_load(), with each sub-problem in place of its rules. Its label is the model's number of
 * rules plus its index. */
HnSolver *hn_reformulation_load(const HnReformulation *reformulation, const HnOptions *options,
                                HnLinear *cost);

/* A new model with every rule under its old number, and then each sub-problem as an implied
 * automaton. Search gains by those, and explanations still name the rules as they were stated. */
HnModel *hn_reformulation_model(const HnReformulation *reformulation);

/* Narrows `domains` to the values that are in some solution, as hn_possible_values() finds them,
 * but merges rules first: that is quicker where the musts fall into groups that share no cell.
 * After UNKNOWN it has removed only some of the other values. `hint` and `options` may be NULL. */
HnStatus hn_narrow_by_merging(HnModel *model, HnDomain *domains, const HnValue *hint,
                              const HnOptions *options);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnSubproblem, hn_subproblem_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnReformulation, hn_reformulation_free)

HN_END_DECLS
