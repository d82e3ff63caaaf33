/* Dictionary order between two rows, as clauses.
 *
 * A literal for each position says that the order is still open there. While it is, the lesser row
 * may not pass the greater, and only being below it closes the order. Neighbouring positions share
 * just that one literal, so unit propagation on each reaches domain consistency on the whole. */
#include <hence/clauses.h>

static HnLiteral at_least(HnSolver *solver, HnVariable variable, guint value) {
  return hn_solver_member(solver, variable, ~hn_domain_full(value));
}

void hn_encode_lex(HnSolver *solver, const HnVariable *lesser, const HnVariable *greater,
                   guint length, gboolean strict) {
  HnLiteral open = HN_TRUE;
  for (guint i = 0; i < length; i++) {
    HnLiteral still_open = hn_solver_new_literal(solver);
    hn_solver_set_phase(solver, hn_not(still_open));
    for (HnDomain left = hn_solver_domain(solver, lesser[i]); left != 0; left &= left - 1) {
      guint value = hn_domain_first(left);
      HnLiteral below = hn_not(at_least(solver, lesser[i], value));
      HnLiteral not_above[] = {hn_not(open), below, at_least(solver, greater[i], value)};
      HnLiteral closes[] = {hn_not(open), below, still_open,
                            at_least(solver, greater[i], value + 1)};
      hn_solver_add_clause(solver, not_above, G_N_ELEMENTS(not_above));
      hn_solver_add_clause(solver, closes, G_N_ELEMENTS(closes));
    }
    open = still_open;
  }
  if (strict)
    hn_solver_add_clause(solver, (const HnLiteral[]){hn_not(open)}, 1);
}
