/* Contracted hours: those that are due, less what leave counts for and what was carried over. */
#include "puzzles/roster/rules/contract.h"

#include "puzzles/roster/document/presence.h"
#include "puzzles/roster/rules/builder.h"
#include "puzzles/roster/rules/quantity.h"

/* A balance is made good once, so no week or window answers for it. */
static gint64 balance_of(const Roster *roster, const RosterRule *rule, guint row) {
  gboolean applies = roster_has_dates(roster) && rule->span.type == ROSTER_SPAN_PERIOD;
  return applies ? roster_person(roster, row)->carried.balance : 0;
}

/* Sickness comes after the roster is out, so it must not turn the other shifts into excess. */
static void build_span(RosterBuilder *builder, gint first, gint last) {
  const Roster *roster = builder->roster;
  guint row = builder->line.row;
  if (roster_days_employed(roster, row, MAX(first, 0), MIN(last, builder->line.length - 1)) == 0)
    return;
  RosterHours hours = roster_hours(roster, row, first, last);
  gint64 to_work = hours.due - hours.credited - balance_of(roster, builder->rule, row);
  gint64 within = builder->rule->numbers[0];
  roster_add_count(builder, first, last, to_work - hours.excused - within, to_work + within);
}

void roster_build_contract(RosterBuilder *builder) {
  if (roster_person(builder->roster, builder->line.row)->contract != 0)
    roster_each_span(builder, build_span);
}

static char *range_text(const HnRule *sum, gint64 fixed) {
  g_autofree char *least =
      roster_hours_text(sum->sum.least != HN_NO_LEAST ? sum->sum.least + fixed : 0);
  g_autofree char *most = roster_hours_text(sum->sum.most + fixed);
  /* Translators: two amounts, such as "30 hours". */
  return g_strdup_printf(_("That is from %s to %s."), least, most);
}

static char *credit_text(gint64 credited) {
  g_autofree char *hours = roster_hours_text(credited);
  /* Translators: %s is an amount, such as "30 hours". So too in the next two. */
  return credited > 0 ? g_strdup_printf(_("It allows for leave that counts as %s."), hours) : NULL;
}

static char *balance_text(gint64 balance) {
  g_autofree char *hours = roster_hours_text(ABS(balance));
  if (balance == 0)
    return NULL;
  return g_strdup_printf(balance > 0 ? _("It gives back %s worked over the contract before.")
                                     : _("It makes up %s owed from before."),
                         hours);
}

char *roster_contract_particulars(const Board *board, guint number) {
  const Roster *roster = roster_of_board(board);
  const RosterPart *part = roster_part(board, number);
  RosterHours hours = roster_hours(roster, part->row, part->first, part->last);
  GString *text = g_string_new(NULL);
  roster_append_sentence(text, range_text(hn_model_rule(board->model, number), part->fixed));
  roster_append_sentence(text, credit_text(hours.credited));
  roster_append_sentence(
      text, balance_text(balance_of(roster, roster_part_rule(board, number), part->row)));
  return g_string_free(text, FALSE);
}
