/* What changes is found by building the rules both ways, so nothing is said that does not apply. */
#include "puzzles/roster/rules/upgrade.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/quantity.h"

gboolean roster_can_upgrade(const Roster *roster) {
  return roster->shape != ROSTER_ROTATING && !roster_is_recent(roster);
}

Roster *roster_upgraded(const Roster *roster) {
  g_assert(roster_can_upgrade(roster));
  Roster *current = roster_copy(roster);
  current->version = ROSTER_VERSION;
  return current;
}

static void add_number(GChecksum *checksum, gint64 number) {
  g_checksum_update(checksum, (const guchar *)&number, sizeof number);
}

static void add_sum(GChecksum *checksum, const HnRule *sum, guint n_values) {
  add_number(checksum, sum->sum.least);
  add_number(checksum, sum->sum.most);
  for (const HnTerm *term = sum->sum.terms; term < sum->sum.terms + sum->sum.n_terms; term++) {
    add_number(checksum, term->weight);
    for (const HnFact *fact = term->facts; fact < term->facts + term->n_facts; fact++) {
      add_number(checksum, fact->cell);
      add_number(checksum, (gint64)(fact->values & hn_domain_full(n_values)));
    }
  }
}

/* A checksum of the sums of each rule, or NULL if the roster cannot be built. */
static GPtrArray *fingerprints(const Roster *roster) {
  g_autoptr(Roster) copy = roster_copy(roster);
  g_autoptr(Board) board = board_new(&copy->document, NULL);
  if (board == NULL)
    return NULL;
  GPtrArray *checksums = g_ptr_array_new_with_free_func((GDestroyNotify)g_checksum_free);
  while (checksums->len < roster->rules->len)
    g_ptr_array_add(checksums, g_checksum_new(G_CHECKSUM_MD5));
  for (guint part = 0; part < hn_model_n_rules(board->model); part++) {
    const HnRule *posted = hn_model_rule(board->model, part);
    guint rule = roster_part(board, part)->rule;
    if (rule < checksums->len && posted->type == HN_RULE_SUM)
      add_sum(checksums->pdata[rule], posted, roster->document.n_values);
  }
  return checksums;
}

static void tell_hours(GStrvBuilder *changes, const Roster *roster, const Roster *current) {
  gint last = (gint)roster->document.columns - 1;
  for (guint row = 0; row < roster->people->len; row++) {
    gint64 before = roster_hours(roster, row, 0, last).due;
    RosterHours hours = roster_hours(current, row, 0, last);
    gint64 after = MAX(hours.due - hours.credited, 0);
    if (after == before)
      continue;
    g_autofree char *old_text = roster_hours_text(before), *new_text = roster_hours_text(after);
    g_autofree char *text =
        /* Translators: a name, and two amounts such as "30 hours". */
        g_strdup_printf(
            _("With leave counted by usual working days, %s has %s to work instead of %s."),
            roster_person(roster, row)->name, new_text, old_text);
    g_strv_builder_add(changes, text);
  }
}

/* Only these three things change their meaning. NULL for a rule that is just built another way. */
static char *change_text(const Roster *roster, const RosterRule *rule) {
  g_autofree char *sentence = roster_rule_sentence(roster, rule);
  if (rule->kind->away != ROSTER_NOT_AWAY)
    /* Translators: %s is a rule's sentence, here and in the next two. */
    return g_strdup_printf(_("No shift may run into this from the night before: %s"), sentence);
  if (rule->kind->topic == ROSTER_TOPIC_FAIRNESS)
    return g_strdup_printf(
        _("This goes by the days that each person is there and able to do the work: %s"), sentence);
  if (rule->kind->quantity != &roster_time_worked)
    return NULL;
  return g_strdup_printf(_("This counts the hours of leave and absence differently: %s"), sentence);
}

GStrv roster_upgrade_changes(const Roster *roster) {
  g_autoptr(GStrvBuilder) changes = g_strv_builder_new();
  g_autoptr(Roster) current = roster_upgraded(roster);
  g_autoptr(GPtrArray) before = fingerprints(roster), after = fingerprints(current);
  tell_hours(changes, roster, current);
  for (guint i = 0; before != NULL && after != NULL && i < roster->rules->len; i++) {
    if (g_str_equal(g_checksum_get_string(before->pdata[i]),
                    g_checksum_get_string(after->pdata[i])))
      continue;
    g_autofree char *text = change_text(roster, roster_rule(roster, i));
    if (text != NULL)
      g_strv_builder_add(changes, text);
  }
  return g_strv_builder_end(changes);
}
