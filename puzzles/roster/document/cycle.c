#include "puzzles/roster/document/cycle.h"

#include "puzzles/roster/document/pattern.h"
#include "puzzles/roster/document/private.h"

gboolean roster_rule_is_cycle(const RosterRule *rule) {
  return rule->pattern != NULL && roster_rule_slot(rule, ROSTER_SLOT_DATE) != NULL;
}

GArray *roster_cycle_days(const Roster *roster, const RosterRule *rule) {
  g_autoptr(GArray) chips = roster_pattern_chips(roster, rule->pattern);
  g_autoptr(GArray) days = g_array_new(FALSE, FALSE, sizeof(HnDomain));
  for (guint i = 0; chips != NULL && i < chips->len; i++) {
    const Chip *chip = &g_array_index(chips, Chip, i);
    if (chip->least != chip->most || days->len + chip->least > ROSTER_MAX_DAYS)
      return NULL;
    for (guint day = 0; day < chip->least; day++)
      g_array_append_vals(days, &chip->values, 1);
  }
  return days->len > 0 ? g_steal_pointer(&days) : NULL;
}

HnDomain roster_cycle_at(const Roster *roster, const RosterRule *rule, const GArray *days,
                         gint column) {
  if (!roster_when_includes(roster, &rule->when, column))
    return 0;
  gint since = (gint)g_date_get_julian(&roster->start) + column - (gint)rule->numbers[0];
  return g_array_index(days, HnDomain, roster_modulo(since, (gint)days->len));
}

HnDomain *roster_cycle_of_row(const Roster *roster, guint row, gint first, gint last) {
  HnDomain *given = g_new0(HnDomain, last - first + 1);
  for (guint i = 0; i < roster->rules->len; i++) {
    const RosterRule *rule = roster_rule(roster, i);
    if (!roster_rule_is_cycle(rule) || !roster_who_includes(roster, &rule->who, row))
      continue;
    g_autoptr(GArray) days = roster_cycle_days(roster, rule);
    for (gint column = first; days != NULL && column <= last; column++) {
      HnDomain values = roster_cycle_at(roster, rule, days, column);
      if (values != 0)
        given[column - first] = values;
    }
  }
  return given;
}
