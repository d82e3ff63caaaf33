/* Rechecks the claim that no solution costs less than some bound, in whole numbers.
 *
 * The checker reads the model, and nothing that the search made of it. It takes nothing in a proof
 * on trust: any prices give a true bound, and any split covers all grids. So a wrong proof can
 * fail to confirm a claim, but cannot confirm a false one. */
#pragma once

#include <hence/model.h>

/* The bound that says that there is no solution at all. */
#define NO_COST G_MAXINT64

/* What the rows pay for each unit that they add to a sum across rows. With a `term`, it is what
 * they pay for each fact that holds in that term of the sum. */
typedef struct {
  guint rule, term; /* HN_NO_INDEX for the whole sum */
  float value;
} Price;

/* A node of a tree of cases. The root stands for all grids. */
typedef struct Proof Proof;
struct Proof {
  gint64 claimed; /* what this node's own evidence is said to prove */
  Price *prices;
  guint n_prices;
  HnValue *witness; /* NULL, or a grid whose rows are cheap at these prices: it only saves time */
  guint empty_row;  /* if it claims NO_COST: the row that cannot be filled, or HN_NO_INDEX */

  /* NULL, or the grids in which `cell` has one of `values`, and the others. If there is no cell,
   * they are those in which the sum `rule` comes to at most `most`, and the others. */
  Proof *inside, *outside;
  guint cell, rule;
  HnDomain values;
  gint64 most;

  gint64 confirmed; /* written by the checker alone, so that no node is derived twice */
};

/* A node with no evidence and no split. It is counted, and owns those below it. */
Proof *hn_proof_new(void);
Proof *hn_proof_ref(Proof *proof);
void hn_proof_unref(Proof *proof);

typedef enum {
  VERDICT_CONFIRMED,
  VERDICT_REFUTED,      /* the proof does not prove the claim */
  VERDICT_OUT_OF_REACH, /* the budget ran out, or it may rest on a rule that cannot be read */
} Verdict;

typedef struct Checker Checker;

/* `domains` and `limits` may be NULL. The model and the limits have to last. */
Checker *hn_checker_new(const HnModel *model, const HnDomain *domains, const HnLimits *limits);
void hn_checker_free(Checker *checker);

/* Each of these takes what it spends from `*budget`, which is in rough nanoseconds. */

/* Does every solution lie within these domains? If so, later proofs may rely on it. */
Verdict hn_checker_narrow(Checker *checker, const HnDomain *domains, gint64 *budget);

/* Does the proof show that no solution costs less than `bound`? */
Verdict hn_checker_check(Checker *checker, Proof *proof, gint64 bound, gint64 *budget);

typedef struct {
  guint row;
  const HnDomain *domains; /* of every cell; none of the row's is empty */
  const guint *rules;      /* musts within the row */
  guint n_rules;
  const gint64 *gains; /* [column × n_values + value] */
  gint64 floor;        /* anything less is given as this */
  gint64 budget;
} RowQuestion;

/* A total of the gains that no word of the row can pass. If it is above the floor, `word` gets one
 * that reaches it, and that breaks a rule only if the rule was out of the checker's reach. */
gint64 hn_checker_row_most(Checker *checker, const RowQuestion *question, HnValue *word);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Proof, hn_proof_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Checker, hn_checker_free)
