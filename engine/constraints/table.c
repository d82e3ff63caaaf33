/* Tables as clauses (Bacchus 2007, sections 2.1 and 3). */
#include <hence/clauses.h>

#include "engine/automata/private.h"
#include "engine/constraints/encoding.h"
#include "engine/constraints/scope.h"

#define PRIME_WORK_PER_CLAUSE 20000

static gboolean fits(const Scope *scope, const HnValue *tuple) {
  for (guint i = 0; i < scope->length; i++)
    if (tuple[i] >= HN_MAX_VALUES || !hn_domain_has(scope->initial[i], tuple[i]))
      return FALSE;
  return TRUE;
}

void hn_encode_table(HnSolver *solver, const HnVariable *variables, guint n_variables,
                     const HnValue *tuples, guint n_tuples) {
  g_auto(Scope) scope;
  hn_scope_init(&scope, solver, variables, n_variables);
  if (n_tuples == 0)
    hn_solver_add_clause(solver, NULL, 0);
  g_autofree HnLiteral *chosen = g_new(HnLiteral, n_tuples);
  for (gsize t = 0; t < n_tuples; t++) {
    const HnValue *tuple = tuples + t * n_variables;
    chosen[t] = fits(&scope, tuple) ? hn_solver_new_literal(solver) : HN_FALSE;
    for (guint i = 0; i < n_variables && chosen[t] != HN_FALSE; i++)
      encode_implies(solver, chosen[t], hn_solver_equals(solver, variables[i], tuple[i]));
  }
  g_autoptr(GArray) options = encode_options_new();
  for (guint i = 0; i < n_variables; i++) {
    for (HnDomain left = scope.initial[i]; left != 0; left &= left - 1) {
      HnValue value = hn_domain_first(left);
      for (gsize t = 0; t < n_tuples; t++)
        if (tuples[t * n_variables + i] == value)
          g_array_append_val(options, chosen[t]);
      encode_needs_option(solver, hn_solver_equals(solver, variables[i], value), options);
    }
  }
}

/* A clause over the assignment literals, each of which has a bit. */
typedef struct {
  guint64 positive, negative;
} Implicate;

static gboolean is_subsumed(const GArray *clauses, guint n_clauses, Implicate clause) {
  for (guint c = 0; c < n_clauses; c++) {
    Implicate other = g_array_index(clauses, Implicate, c);
    if ((other.positive & ~clause.positive) == 0 && (other.negative & ~clause.negative) == 0)
      return TRUE;
  }
  return FALSE;
}

/* The prime implicates are the minimal clauses that every tuple satisfies. Berge's method admits
 * one tuple at a time: a clause that it falsifies grows, in every way, by a literal that it has. */
static gboolean admit_tuple(GArray *clauses, guint64 model, guint n_bits, guint64 *work_left) {
  g_autoptr(GArray) falsified = g_array_new(FALSE, FALSE, sizeof(Implicate));
  guint n_kept = 0;
  for (guint c = 0; c < clauses->len; c++) {
    Implicate clause = g_array_index(clauses, Implicate, c);
    if ((clause.positive & model) != 0 || (clause.negative & ~model) != 0)
      g_array_index(clauses, Implicate, n_kept++) = clause;
    else
      g_array_append_val(falsified, clause);
  }
  guint64 work = ((guint64)falsified->len * n_bits + 1) * (n_kept + 1);
  if (work > *work_left)
    return FALSE;
  *work_left -= work;

  g_array_set_size(clauses, n_kept);
  for (guint c = 0; c < falsified->len; c++) {
    Implicate clause = g_array_index(falsified, Implicate, c);
    guint64 unused = hn_domain_full(n_bits) & ~(clause.positive | clause.negative);
    for (; unused != 0; unused &= unused - 1) {
      guint64 bit = unused & -unused;
      Implicate longer = {clause.positive | (bit & model), clause.negative | (bit & ~model)};
      if (!is_subsumed(clauses, n_kept, longer))
        g_array_append_val(clauses, longer);
    }
  }
  return TRUE;
}

static guint64 model_of(const Scope *scope, const HnValue *tuple) {
  guint64 model = 0;
  for (guint i = 0, first_bit = 0; i < scope->length; i++) {
    model |= hn_domain_of(first_bit + hn_domain_size(scope->initial[i] & hn_domain_full(tuple[i])));
    first_bit += hn_domain_size(scope->initial[i]);
  }
  return model;
}

static void add_implicate(HnSolver *solver, Implicate clause, const HnLiteral *assignments) {
  HnLiteral literals[HN_MAX_VALUES];
  guint n_literals = 0;
  for (guint64 bits = clause.positive | clause.negative; bits != 0; bits &= bits - 1) {
    guint bit = hn_domain_first(bits);
    literals[n_literals++] =
        hn_domain_has(clause.positive, bit) ? assignments[bit] : hn_not(assignments[bit]);
  }
  hn_solver_add_clause(solver, literals, n_literals);
}

gboolean hn_encode_table_primes(HnSolver *solver, const HnVariable *variables, guint n_variables,
                                const HnValue *tuples, guint n_tuples, guint max_clauses,
                                GError **error) {
  g_auto(Scope) scope;
  hn_scope_init(&scope, solver, variables, n_variables);
  HnLiteral assignments[HN_MAX_VALUES];
  guint n_bits = 0;
  for (guint i = 0; i < n_variables; i++) {
    if (n_bits + hn_domain_size(scope.initial[i]) > HN_MAX_VALUES) {
      hn_refuse_size(error, HN_MAX_VALUES, "values");
      return FALSE;
    }
    for (HnDomain left = scope.initial[i]; left != 0; left &= left - 1)
      assignments[n_bits++] = hn_solver_equals(solver, variables[i], hn_domain_first(left));
  }

  g_autoptr(GArray) clauses = g_array_new(FALSE, TRUE, sizeof(Implicate));
  g_array_set_size(clauses, 1); /* with no tuple, the empty clause */
  guint64 work_left = (guint64)max_clauses * PRIME_WORK_PER_CLAUSE;
  for (gsize t = 0; t < n_tuples; t++) {
    const HnValue *tuple = tuples + t * n_variables;
    if (fits(&scope, tuple) &&
        (!admit_tuple(clauses, model_of(&scope, tuple), n_bits, &work_left) ||
         clauses->len > max_clauses)) {
      hn_refuse_size(error, max_clauses, "prime implicates");
      return FALSE;
    }
  }
  for (guint c = 0; c < clauses->len; c++)
    add_implicate(solver, g_array_index(clauses, Implicate, c), assignments);
  return TRUE;
}
