#include "puzzles/roster/words/ledger.h"

#include "puzzles/board/wording.h"
#include "puzzles/roster/rules/quantity.h"

#define MINUTES_IN_AN_HOUR 60 /* a budget's sum is in rates of pay times minutes */

/* What a sum comes to, as the engine counts it, if everyone is off. */
static gint64 total_when_off(const HnTerm *terms, guint n_terms, gboolean is_forbidden) {
  gint64 total = 0;
  for (const HnTerm *term = terms; term < terms + n_terms; term++)
    for (guint f = 0; f < term->n_facts; f++)
      if (hn_domain_has(term->facts[f].values, ROSTER_OFF) == !term->negated)
        total += is_forbidden ? 1 : term->weight;
  return total;
}

static void add_entry(RosterLedger *ledger, GArray *entries, RosterEntry entry) {
  g_array_append_val(entries, entry);
  *(entry.amount > 0 ? &ledger->needed : &ledger->possible) += ABS(entry.amount);
}

static void add_part(RosterLedger *ledger, guint part, guint term, gint64 weight) {
  const HnRule *rule = hn_model_rule(ledger->board->model, part);
  const HnTerm *terms = rule->sum.terms;
  gint64 bound = term != HN_NO_INDEX
                     ? terms[term].n_facts - 1 - total_when_off(&terms[term], 1, TRUE)
                     : (weight > 0 ? rule->sum.least : rule->sum.most) -
                           total_when_off(terms, rule->sum.n_terms, FALSE);
  add_entry(ledger, ledger->parts, (RosterEntry){part, HN_NO_INDEX, weight * bound, weight});
}

static void add_person(RosterLedger *ledger, const HnSupply *supply) {
  const Document *document = ledger->board->document;
  RosterEntry entry = {HN_NO_INDEX, .amount = -supply->most};
  for (guint i = 0; i < supply->facts->len; i++) {
    const HnWeightedFact *term = &g_array_index(supply->facts, HnWeightedFact, i);
    gint64 when_off = hn_domain_has(term->fact.values, ROSTER_OFF) ? term->weight : 0;
    entry.row = term->fact.cell / document->columns;
    entry.amount += when_off;
    for (guint value = 0; value < document->n_values; value++)
      ledger->gains[(gsize)term->fact.cell * document->n_values + value] +=
          (hn_domain_has(term->fact.values, value) ? term->weight : 0) - when_off;
  }
  add_entry(ledger, ledger->people, entry);
}

static gboolean is_whole(const RosterLedger *ledger) {
  for (const GArray *const *entries = (const GArray *[]){ledger->parts, ledger->people, NULL};
       *entries != NULL; entries++)
    for (guint i = 0; i < (*entries)->len; i++)
      if (roster_entry(*entries, i)->amount * ledger->times % ledger->over != 0)
        return FALSE;
  return TRUE;
}

/* Hours are scaled so that no shift counts for longer than it is, and shifts so that the lightest
 * is one. FALSE if the amounts do not come out whole. */
static gboolean try_unit(RosterLedger *ledger, RosterUnit unit) {
  const Document *document = ledger->board->document;
  const Roster *roster = roster_of(document);
  ledger->unit = unit;
  ledger->times = ledger->over = 1;
  ledger->is_plain = TRUE;
  gboolean is_first = TRUE;
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    EACH_DUTY (roster, value) {
      gint64 gain = ABS(roster_ledger_gain(ledger, cell, value));
      if (gain == 0)
        continue;
      gint64 size = unit == ROSTER_IN_HOURS
                        ? roster_minutes_worked(roster, cell / document->columns,
                                                (gint)(cell % document->columns), value)
                        : 1;
      double excess = (double)gain * (double)ledger->times - (double)size * (double)ledger->over;
      ledger->is_plain &= is_first || excess == 0;
      if (is_first || (unit == ROSTER_IN_HOURS ? excess > 0 : excess < 0)) {
        ledger->times = size;
        ledger->over = gain;
      }
      is_first = FALSE;
    }
  }
  return ledger->times > 0 && ledger->needed < G_MAXINT64 / ledger->times && is_whole(ledger);
}

static gboolean is_about_hours(const Board *board, const HnConflict *conflict) {
  for (guint i = 0; i < conflict->rules->len; i++)
    if (roster_part_rule(board, g_array_index(conflict->rules, guint, i))->kind->quantity ==
        &roster_time_worked)
      return TRUE;
  return FALSE;
}

static void choose_unit(RosterLedger *ledger, const HnConflict *conflict) {
  for (guint i = 0; i < ledger->parts->len; i++) {
    const RosterEntry *entry = roster_entry(ledger->parts, i);
    if (roster_rule_slot(roster_part_rule(ledger->board, entry->part), ROSTER_SLOT_MONEY) != NULL) {
      ledger->unit = ROSTER_IN_MONEY;
      ledger->times = ledger->is_plain = TRUE;
      ledger->over = ABS(entry->weight) * MINUTES_IN_AN_HOUR;
      return;
    }
  }
  gboolean may_be_hours = is_about_hours(ledger->board, conflict);
  if ((may_be_hours && try_unit(ledger, ROSTER_IN_HOURS) && ledger->is_plain) ||
      (try_unit(ledger, ROSTER_IN_SHIFTS) && ledger->is_plain) ||
      (may_be_hours && try_unit(ledger, ROSTER_IN_HOURS)) || try_unit(ledger, ROSTER_IN_SHIFTS))
    return;
  ledger->unit = ROSTER_IN_UNITS;
  ledger->times = ledger->over = 1;
  ledger->is_plain = FALSE;
}

void roster_ledger_init(RosterLedger *ledger, const Board *board, const HnShortage *shortage,
                        const HnConflict *conflict) {
  gsize n_choices = (gsize)document_n_cells(board->document) * board->document->n_values;
  *ledger = (RosterLedger){board, g_array_new(FALSE, FALSE, sizeof(RosterEntry)),
                           g_array_new(FALSE, FALSE, sizeof(RosterEntry)),
                           .gains = g_new0(gint64, n_choices + 1)};
  for (guint i = 0; i < shortage->demands->len; i++) {
    const HnDemand *demand = &g_array_index(shortage->demands, HnDemand, i);
    add_part(ledger, demand->rule, HN_NO_INDEX, demand->weight);
  }
  for (guint i = 0; i < shortage->allowances->len; i++) {
    const HnAllowance *allowance = &g_array_index(shortage->allowances, HnAllowance, i);
    add_part(ledger, allowance->rule, allowance->term, -allowance->weight);
  }
  for (guint i = 0; i < shortage->supplies->len; i++)
    add_person(ledger, &g_array_index(shortage->supplies, HnSupply, i));
  g_assert(ledger->needed - ledger->possible == shortage->needed - shortage->most);
  choose_unit(ledger, conflict);
}

void roster_ledger_clear(RosterLedger *ledger) {
  g_array_unref(ledger->parts);
  g_array_unref(ledger->people);
  g_free(ledger->gains);
}

char *roster_ledger_text(const RosterLedger *ledger, gint64 amount) {
  gint64 size = (ABS(amount) * ledger->times + ledger->over / 2) / ledger->over;
  if (ledger->unit == ROSTER_IN_MONEY)
    return roster_money_text(size);
  if (ledger->unit == ROSTER_IN_HOURS)
    return roster_hours_text(size);
  if (ledger->unit == ROSTER_IN_UNITS)
    /* Translators: what a sum counts in, when its shifts have different weights. */
    return g_strdup_printf(ngettext("%lld unit", "%lld units", (gulong)size), (long long)size);
  return roster_of_board(ledger->board)->shape == ROSTER_DAY
             ? roster_hours_text(size * ROSTER_QUARTER_MINUTES)
             : roster_shift_count_text(size);
}

/* What a shift counts for wherever it counts at all, in any post: 0 if nowhere, and -1 if that
 * varies. */
static gint64 gain_of_shift(const RosterLedger *ledger, HnValue shift) {
  const Document *document = ledger->board->document;
  gint64 found = 0;
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    EACH_DUTY (roster_of(document), value) {
      gint64 gain = ABS(roster_ledger_gain(ledger, cell, value));
      if (gain == 0 || roster_shifts_of(roster_of(document), cell / document->columns, value) !=
                           hn_domain_of(shift))
        continue;
      if (found != 0 && gain != found)
        return -1;
      found = gain;
    }
  }
  return found;
}

char *roster_ledger_key(const RosterLedger *ledger) {
  const Roster *roster = roster_of_board(ledger->board);
  if (ledger->is_plain)
    return NULL;
  g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
  EACH_SHIFT (roster, shift) {
    gint64 gain = gain_of_shift(ledger, shift);
    if (gain < 0) {
      g_ptr_array_set_size(keys, 0);
      break;
    }
    g_autofree char *amount = roster_ledger_text(ledger, gain);
    if (gain != 0)
      /* Translators: a shift's name, and an amount ("2 shifts"). It is an item of the next list. */
      g_ptr_array_add(keys, g_strdup_printf(C_("counts", "%s as %s"),
                                            roster_shift(roster, shift)->name, amount));
  }
  g_autofree char *list = words_list(keys);
  return keys->len > 0
             ? g_strdup_printf(_("The sum counts %s."), list)
             : g_strdup(_("The sum counts each shift by how much it does for these rules."));
}
