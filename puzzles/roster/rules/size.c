/* How large a roster's model would be. */
#include "puzzles/roster/document/limits.h"
#include "puzzles/roster/rules/builder.h"

#define MAX_MODEL_SIZE 64000000
#define CELLS_FOR_A_TERM 8 /* the cells of an automaton take far less room */

double roster_size_of_automata(const RosterExtent *extent) {
  return extent->people *
         (extent->days / CELLS_FOR_A_TERM + extent->spans * ROSTER_TERMS_FOR_A_PART);
}

double roster_size_of_sums(const RosterExtent *extent) {
  return extent->people * (extent->days + extent->spans * ROSTER_TERMS_FOR_A_PART);
}

double roster_size_of_days(const RosterExtent *extent) {
  return extent->people * extent->days * (1 + ROSTER_TERMS_FOR_A_PART);
}

static guint count_lengths(const Roster *roster) {
  g_autoptr(GHashTable) lengths = g_hash_table_new(NULL, NULL);
  EACH_DUTY (roster, value)
    g_hash_table_add(lengths,
                     GUINT_TO_POINTER(roster_minutes_worked(roster, ROSTER_ANYONE, 0, value)));
  return g_hash_table_size(lengths);
}

/* About how many terms a rule makes, so that too many are refused before any is built. */
static double predict_size(const Roster *roster, const RosterRule *rule, guint lengths) {
  gint columns = (gint)roster->document.columns;
  double people = rule->who.type == ROSTER_WHO_PERSON, days = columns;
  for (guint row = 0; rule->who.type != ROSTER_WHO_PERSON && row < roster->people->len; row++)
    people += roster_who_includes(roster, &rule->who, row) != FALSE;
  if (roster_rule_slot(rule, ROSTER_SLOT_WHEN) != NULL)
    days = MAX(MIN(rule->when.last, columns - 1) - MAX(rule->when.first, 0) + 1, 0);
  gboolean has_span = roster_rule_slot(rule, ROSTER_SLOT_SPAN) != NULL;
  double spans = has_span && rule->span.type == ROSTER_SPAN_WEEK
                     ? days / roster_first_column(roster, ROSTER_WEEK)
                     : 1;
  if (has_span && rule->span.type == ROSTER_SPAN_WINDOW) {
    gint day = roster_has_days(roster) ? ROSTER_MAX_QUARTERS : 1;
    spans = roster->shape == ROSTER_ROTATING ? days : MAX(days / day - rule->span.days / 2.0, 1);
    days = spans * rule->span.days * day;
  }
  return roster_methods(roster, rule)
      ->size(&(RosterExtent){roster, rule, people, spans, days, lengths});
}

gboolean roster_check_size(const Roster *roster, double *n_terms, GError **error) {
  if (roster->rules->len > ROSTER_MAX_RULES)
    return roster_fail(error, SOURCE_ERROR_TOO_LARGE, ROSTER_TOO_MANY_RULES);
  const RosterRule *largest = NULL;
  guint lengths = count_lengths(roster);
  double total = 0, most = 0;
  for (guint i = 0; i < roster->rules->len; i++) {
    double size = predict_size(roster, roster_rule(roster, i), lengths);
    largest = size > most ? roster_rule(roster, i) : largest;
    most = MAX(most, size);
    total += size;
  }
  if (n_terms != NULL)
    *n_terms = total;
  if (total <= MAX_MODEL_SIZE)
    return TRUE;
  g_autofree char *sentence = roster_rule_sentence(roster, largest);
  return roster_fail(
      error, SOURCE_ERROR_TOO_LARGE,
      _("The rules are too large for so many people and days. Try shorter windows, or "
        "fair shares within smaller groups. The largest is this: %s"),
      sentence);
}
