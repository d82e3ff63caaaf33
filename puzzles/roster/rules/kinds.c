/* The kinds of rule, gathered from their families in the order in which they are offered. */
#include "puzzles/roster/rules/kinds.h"

#include "puzzles/roster/rules/family.h"

static const RosterRuleKind *const families[] = {
    roster_run_kinds,         roster_rest_kinds,    roster_count_kinds,     roster_weekend_kinds,
    roster_cover_kinds,       roster_pair_kinds,    roster_fairness_kinds,  roster_rotation_kinds,
    roster_pattern_kinds,     roster_request_kinds, roster_day_shift_kinds, roster_day_role_kinds,
    roster_working_day_kinds, roster_demand_kinds,  roster_clock_kinds,     roster_occurrence_kinds,
    roster_staffing_kinds,    roster_premium_kinds, roster_session_kinds,   roster_shop_kinds,
};

/* A kind that left one of these out would otherwise be built, sized or worded by accident. */
static void assert_complete(const RosterRuleKind *kind) {
  if (!kind->shapes || !kind->title || !kind->must || !kind->wish != !kind->unit || !kind->build ||
      !kind->size || !kind->judge || !kind->finding || !kind->history || !kind->reason ||
      !kind->loosening || !kind->harm)
    g_error("The descriptor of the rule \"%s\" is incomplete", kind->id);
}

static const GPtrArray *all_kinds(void) {
  static GPtrArray *all;
  if (g_once_init_enter(&all)) {
    GPtrArray *list = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    for (guint i = 0; i < G_N_ELEMENTS(families); i++) {
      for (const RosterRuleKind *kind = families[i]; kind->id != NULL; kind++) {
        assert_complete(kind);
        g_ptr_array_add(list, (gpointer)kind);
      }
    }
    g_once_init_leave(&all, list);
  }
  return all;
}

guint roster_n_rule_kinds(void) { return all_kinds()->len; }

const RosterRuleKind *const *roster_rule_kinds(void) {
  return (const RosterRuleKind *const *)all_kinds()->pdata;
}

const RosterRuleKind *roster_rule_kind(const char *id) {
  EACH_RULE_KIND (kind)
    if (g_str_equal(kind->id, id))
      return kind;
  g_error("There is no kind of rule called \"%s\"", id);
}
