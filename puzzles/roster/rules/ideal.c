#include "puzzles/roster/rules/ideal.h"

#include "puzzles/roster/document/private.h"

static gboolean is_ideal_under(const Roster *roster, const RosterRule *ideal,
                               const RosterRule *must) {
  if (!roster_rule_is_cover(ideal) || !ideal->kind->exact || ideal->weight == ROSTER_MUST ||
      ideal->shifts != must->shifts || ideal->who.type != must->who.type ||
      g_strcmp0(ideal->who.name, must->who.name) != 0 || g_strcmp0(ideal->post, must->post) != 0 ||
      ideal->when.start != must->when.start || ideal->when.minutes != must->when.minutes)
    return FALSE;
  gboolean has_day = FALSE;
  for (gint column = 0; column < (gint)roster->document.columns; column++) {
    if (!roster_when_includes(roster, &ideal->when, column))
      continue;
    if (!roster_when_includes(roster, &must->when, column))
      return FALSE;
    has_day = TRUE;
  }
  return has_day;
}

static gboolean rules_out(const RosterRule *must, guint people) {
  if (people < must->numbers[0])
    return must->kind->loosening == ROSTER_LOOSEN_DOWN;
  return people > must->numbers[0] &&
         (must->kind->exact || must->kind->loosening == ROSTER_LOOSEN_UP);
}

char *roster_keep_ideals_in_step(Roster *roster, guint index) {
  const RosterRule *must = roster_rule(roster, index);
  if (!roster_rule_is_cover(must) || must->weight != ROSTER_MUST)
    return NULL;
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < roster->rules->len; i++) {
    RosterRule *ideal = roster_rule(roster, i);
    if (!is_ideal_under(roster, ideal, must) || !rules_out(must, ideal->numbers[0]))
      continue;
    ideal->numbers[0] = must->numbers[0];
    g_autofree char *sentence = roster_rule_sentence(roster, ideal);
    /* Translators: %s is a rule's sentence: "Ideally 4 of the staff should work Early every day."
     */
    roster_append_sentence(text, g_strdup_printf(_("Changed to match: %s"), sentence));
  }
  return g_string_free(text, text->len == 0);
}
