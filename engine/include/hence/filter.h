/* What single rules force, with no search and nothing learned: line logic, for any model. */
#pragma once

#include <hence/model.h>

HN_BEGIN_DECLS

/* Compiled rules and scratch space, for one thread. A rule is compiled when first used. */
typedef struct HnFilter HnFilter;

HnFilter *hn_filter_new(HnModel *model);
void hn_filter_free(HnFilter *filter);

/* Narrows `line`, the domains of the rule's cells in the rule's order, as far as this rule alone
 * can. Returns FALSE, leaving `line` as it was, if the rule cannot be met. A wish narrows nothing.
 *
 * Automata and plain counts reach domain consistency. Other sums reason on their bounds. Either
 * way wider domains never give a narrower result, so a reason can be minimised by deletion. */
gboolean hn_filter_line(HnFilter *filter, guint rule, HnDomain *line);

/* Narrows the domains of all cells until no must, implied ones aside, has more to say. `changed`
 * is the one cell narrowed since the last such fixpoint, or HN_NO_INDEX to look at every rule.
 * Returns the first rule found impossible, or HN_NO_INDEX. */
guint hn_filter_all(HnFilter *filter, HnDomain *domains, guint changed);

/* New domains at that fixpoint, or NULL if it fails. `domains` may be NULL. */
HnDomain *hn_line_logic(HnModel *model, const HnDomain *domains);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(HnFilter, hn_filter_free)

HN_END_DECLS
