/* The rules on sequences, as machines that read a line one value at a time and count its faults.
 *
 * State 0 knows nothing of the past and holds nothing against the line. Reading the history gives
 * the state that the period starts in; faults that lie wholly in the past are forgotten. */
#pragma once

#include "puzzles/roster/rules/judge.h"

struct RosterMachine {
  const Roster *roster;
  const RosterRule *rule;
  guint row;            /* one of those that share it, all of which have the same duties */
  GHashTable *automata; /* under the starting state and whether weighted */

  /* For the kind's own `prepare` and `step` to set. */
  gpointer data;
  GDestroyNotify free_data;
  gboolean dated;     /* a step depends on its column */
  gboolean too_large; /* give up */
};

static inline gboolean roster_rule_has_machine(const RosterRule *rule) {
  return rule->kind->step != NULL;
}

/* Are the faults on days that follow one another those of one run, or of one gap? */
gboolean roster_kind_is_about_runs(const RosterRuleKind *kind);

void roster_machine_free(RosterMachine *machine);

/* The automaton over the builder's line, or NULL with builder->error set. If `weighted` it accepts
 * every word and a path costs its faults; otherwise it accepts the words that have none. It lasts
 * as long as the builder. */
HnNfa *roster_machine_over_line(RosterBuilder *builder, gboolean weighted);

/* The part that such an automaton is over: the line, or the days of it that are employed. It has
 * no `faults` if there are no such days, or if builder->error is set. */
RosterPart roster_machine_part(RosterBuilder *builder);

/* The way through a line that has the fewest faults. */
typedef struct {
  const RosterJudge *judge;
  HnValue *word;
  gint *faults; /* at each position */
} RosterPath;

/* Calls `add` for each fault on that path. It makes an item, and returns the last position that the
 * item accounts for. */
void roster_each_fault(const RosterJudge *judge,
                       gint (*add)(const RosterPath *path, gint position));

/* A position may lie in the history, or round the end of a cycle. */
HnValue roster_path_value(const RosterPath *path, gint position);

/* Where the run of these values begins that ends just before `end`. */
gint roster_run_start(const RosterPath *path, gint end, HnDomain values);

/* An item for so many faults between two positions, which shows the cells there. */
RosterItem *roster_add_fault(const RosterPath *path, gint first, gint last, gint faults);

/* The methods of a kind that has a `step`. */
void roster_build_machine(RosterBuilder *builder);
guint roster_recall_for_machine(const RosterDeduction *deduction);
HnNfa *roster_machine_automaton(const Roster *roster, guint row, const RosterRule *rule,
                                GError **error);

#define ROSTER_MACHINE(step_function)                                                              \
  .step = (step_function), .size = roster_size_of_automata, .history = roster_recall_for_machine,  \
  .automaton = roster_machine_automaton

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RosterMachine, roster_machine_free)
