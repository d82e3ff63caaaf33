#include "puzzles/roster/rules/quantity.h"

#include "puzzles/roster/rules/builder.h"
#include "puzzles/roster/rules/dates.h"
#include "puzzles/roster/rules/judge.h"

char *roster_shift_count_text(gint64 count) {
  return g_strdup_printf(ngettext("%d shift", "%d shifts", (int)count), (int)count);
}

static gint64 count_own_shifts(const Board *board, guint row, const RosterRule *rule, gint position,
                               HnValue duty) {
  const Roster *roster = roster_of_board(board);
  return roster_count_turns(roster, row, duty, rule->shifts, roster_rule_post(roster, rule));
}

static gint64 shifts_carried(const RosterRule *rule, const RosterPerson *person) {
  gint64 total = 0;
  for (HnDomain left = rule->shifts & ROSTER_ANY_SHIFT; left != 0; left &= left - 1)
    total += person->carried.shifts[hn_domain_first(left)];
  return total;
}

static double term_a_day(const RosterExtent *extent) { return extent->days; }

const RosterQuantity roster_shifts_worked = {roster_shift_count_text, 1,     count_own_shifts,
                                             shifts_carried,          FALSE, term_a_day};

static gint64 minutes_of(const Board *board, guint row, const RosterRule *rule, gint position,
                         HnValue duty) {
  const Roster *roster = roster_of_board(board);
  const Document *document = board->document;
  if (rule->post != NULL) {
    gint64 minutes = 0;
    EACH_TURN (roster, row, duty, turn)
      if (turn->post == roster_rule_post(roster, rule))
        minutes += roster_minutes_worked(roster, row, position, turn->shift);
    return minutes;
  }
  if (position < 0 || (roster->shape != ROSTER_ROTATING && (guint)position >= document->columns))
    return roster_minutes_worked(roster, row, position, duty);
  return roster_board_minutes(board, row, (guint)position % document->columns, duty);
}

static gint64 minutes_carried(const RosterRule *rule, const RosterPerson *person) {
  return person->carried.minutes;
}

/* By the hour, every quarter that is worked is as long as any other. */
static double term_a_length(const RosterExtent *extent) {
  return extent->days * (roster_has_days(extent->roster) ? 1 : extent->lengths);
}

const RosterQuantity roster_time_worked = {roster_hours_text, 60,   minutes_of,
                                           minutes_carried,   TRUE, term_a_length};

gint64 roster_amount(const Board *board, guint row, const RosterRule *rule, gint position,
                     HnValue value) {
  return value == ROSTER_OFF ? 0 : roster_quantity(rule)->amount(board, row, rule, position, value);
}

/* The values that add the same at a position. */
typedef struct {
  gint64 amount;
  HnDomain values;
} Alike;

/* All that a value adds or, given a window, the part that lies inside. */
static gint64 amount_within(const RosterBuilder *builder, guint row, const RosterInterval *window,
                            gint position, HnValue value) {
  if (window == NULL)
    return roster_amount(builder->board, row, builder->rule, position, value);
  return roster_minutes_within(&roster_spells_of_column(builder, position)[value],
                               roster_rule_post(builder->roster, builder->rule), *window);
}

static GArray *group_alike(const RosterBuilder *builder, guint row, const RosterInterval *window,
                           gint position) {
  GArray *groups = g_array_new(FALSE, FALSE, sizeof(Alike));
  EACH_DUTY (builder->roster, value) {
    Alike alike = {amount_within(builder, row, window, position, value)};
    guint i = 0;
    while (i < groups->len && g_array_index(groups, Alike, i).amount != alike.amount)
      i++;
    if (alike.amount != 0 && i == groups->len)
      g_array_append_val(groups, alike);
    if (alike.amount != 0)
      g_array_index(groups, Alike, i).values |= hn_domain_of(value);
  }
  return groups;
}

static gint64 add_groups(const GArray *groups, HnSum *sum, gint64 factor, guint cell) {
  gint64 most = 0;
  for (guint i = 0; i < groups->len; i++) {
    const Alike *alike = &g_array_index(groups, Alike, i);
    if (sum != NULL)
      hn_sum_add(sum, alike->amount * factor, cell, alike->values);
    most = MAX(most, alike->amount);
  }
  return most;
}

gint64 roster_add_amount(const RosterBuilder *builder, HnSum *sum, gint64 factor, guint cell,
                         gint position) {
  guint row = cell / builder->roster->document.columns;
  if (roster_duties(builder->roster, row) != builder->duties) {
    g_autoptr(GArray) own = group_alike(builder, row, NULL, position);
    return add_groups(own, sum, factor, cell);
  }
  gpointer key = GINT_TO_POINTER(roster_quantity(builder->rule)->dated ? position : 0);
  GArray *groups = g_hash_table_lookup(builder->amounts, key);
  if (groups == NULL)
    g_hash_table_insert(builder->amounts, key, groups = group_alike(builder, row, NULL, position));
  return add_groups(groups, sum, factor, cell);
}

static gint64 add_amount_within(const RosterBuilder *builder, const RosterInterval *window,
                                HnSum *sum, guint cell, gint position) {
  if (window == NULL)
    return roster_add_amount(builder, sum, 1, cell, position);
  g_autoptr(GArray) groups = group_alike(builder, builder->line.row, window, position);
  return add_groups(groups, sum, 1, cell);
}

/* Days that nobody knows about get the benefit of the doubt, and a past that already breaks the
 * rule asks only that the period does not make it worse. */
static void add_total(RosterBuilder *builder, RosterPart part, const RosterInterval *window,
                      gint64 least, gint64 most) {
  const RosterLine *line = &builder->line;
  g_autoptr(HnSum) sum = hn_sum_new();
  gint64 fixed = 0, possible = 0, unknown = 0;
  gint first = part.first - (window != NULL); /* the night before may reach into a window */
  for (gint position = first; position <= part.last; position++) {
    if (!roster_when_includes(builder->roster, &builder->rule->when, position))
      continue;
    gboolean is_inside = position > part.first && position + 1 < part.last;
    const RosterInterval *cut = is_inside ? NULL : window;
    HnValue past = position < 0 ? roster_line_past(line, position) : HN_NO_VALUE;
    if (roster_line_is_cycle(line) || (position >= 0 && position < line->length))
      possible += add_amount_within(builder, cut, sum, roster_line_cell(line, position), position);
    else if (past != HN_NO_VALUE)
      fixed += amount_within(builder, line->row, cut, position, past);
    else
      unknown += add_amount_within(builder, cut, NULL, line->first_cell, position);
  }
  if (least != HN_NO_LEAST)
    least = first < 0 ? MIN(least - fixed - unknown, possible) : least - unknown;
  if (most != HN_NO_MOST)
    most = MAX(most - fixed, 0);
  part.fixed = fixed;
  if (least > 0 || most < possible)
    roster_add_sum(builder, part, sum, least > 0 ? least : HN_NO_LEAST, most,
                   roster_quantity(builder->rule)->unit);
}

void roster_add_count(RosterBuilder *builder, gint first, gint last, gint64 least, gint64 most) {
  RosterPart part = {
      .first = first, .last = last, .dated = builder->rule->span.type != ROSTER_SPAN_PERIOD};
  add_total(builder, part, NULL, least, most);
}

void roster_add_count_within(RosterBuilder *builder, RosterInterval window, gint64 least,
                             gint64 most) {
  g_assert(roster_quantity(builder->rule) == &roster_time_worked);
  add_total(builder, roster_part_within(builder->roster, window), &window, least, most);
}

double roster_size_of_counts(const RosterExtent *extent) {
  RosterExtent all = roster_extent_of_windows(extent);
  return all.people *
         (roster_quantity(all.rule)->terms(&all) + all.spans * ROSTER_TERMS_FOR_A_PART);
}

/* By how much another part is missed, if it is a window of the same rule and person; or else 0. */
static gint64 missed_by(const RosterJudge *judge, guint number) {
  if (number >= hn_model_n_rules(judge->board->model))
    return 0;
  const RosterPart *part = roster_part(judge->board, number);
  if (part->rule != judge->part->rule || part->row != judge->part->row ||
      ABS(part->first - judge->part->first) > roster_day_columns(judge->roster))
    return 0;
  const HnRule *sum = hn_model_rule(judge->board->model, number);
  gint64 low, high;
  hn_rule_range(sum, judge->domains, &low, &high);
  return MAX(low - sum->sum.most, sum->sum.least - high);
}

void roster_judge_worst_window(const RosterJudge *judge) {
  gint64 missed = judge->posted->soft ? 0 : missed_by(judge, judge->number);
  gboolean is_outdone =
      missed > 0 && ((judge->number > 0 && missed_by(judge, judge->number - 1) >= missed) ||
                     missed_by(judge, judge->number + 1) > missed);
  if (!is_outdone)
    roster_judge_sum(judge);
}

typedef char *(*Teller)(gint64 amount);

static char *days_worked_text(gint64 days) { return roster_days_text((guint)days); }

static Teller teller_of(const Roster *roster, const RosterRule *rule) {
  gboolean counts_days =
      roster_quantity(rule) == &roster_shifts_worked && roster_is_of_days_worked(roster);
  return counts_days ? days_worked_text : roster_quantity(rule)->text;
}

char *roster_total_finding(const RosterFinding *finding, const guint *most) {
  const RosterItem *item = finding->item;
  g_autofree char *found = teller_of(finding->roster, finding->rule)(item->found);
  /* The past may have passed the most by itself, and the part then only holds the line. */
  gboolean is_past =
      item->too_many && most != NULL && roster_part(finding->board, item->part)->fixed > 0;
  g_autofree char *bound =
      teller_of(finding->roster, finding->rule)(is_past ? *most : finding->bound);
  if (roster_rule_slot(finding->rule, ROSTER_SLOT_SHIFTS) != NULL &&
      (finding->rule->shifts != ROSTER_ANY_SHIFT || finding->rule->post != NULL)) {
    g_autofree char *plain = found;
    found = g_strdup_printf(C_("3 shifts of Night", "%s of %s"), plain, finding->shifts);
  } else if (finding->rule->post != NULL) {
    g_autofree char *plain = found;
    found = roster_in_post_text(finding->roster, plain,
                                roster_rule_post(finding->roster, finding->rule));
  }
  /* Translators: who, an amount ("50 hours", "3 shifts of Night"), when ("from … to …"), and an
   * amount. So too in the next two. */
  const char *format = item->too_many  ? _("%s works %s %s, and the most is %s.")
                       : item->certain ? _("%s works %s %s, and the least is %s.")
                                       : _("%s can reach only %s %s, and the least is %s.");
  return g_strdup_printf(format, finding->who, found, finding->stretch, bound);
}

static char *count_numbers(const RosterDeduction *deduction, gboolean most, gint64 total) {
  const HnRule *sum = deduction->posted;
  gint64 fixed = deduction->part->fixed;
  gint64 slack = most ? sum->sum.most - total : total - sum->sum.least;
  g_autofree char *amount = teller_of(deduction->roster, deduction->rule)(total + fixed);
  g_autofree char *spare = teller_of(deduction->roster, deduction->rule)(ABS(slack));
  if (slack < 0 && fixed > 0) /* the past may have passed the bound by itself */
    /* Translators: in this file, %s is an amount ("9 hours", "2 shifts") unless said otherwise. */
    return g_strdup_printf(most ? _("That makes at least %s, which is too many.")
                                : _("At most %s can then be reached, which is too few."),
                           amount);
  if (slack < 0)
    return g_strdup_printf(most ? _("That makes at least %s, which is %s too many.")
                                : _("At most %s can then be reached, which is %s too few."),
                           amount, spare);
  if (most && total + fixed == 0)
    return slack > 0 && deduction->roster->shape != ROSTER_DAY
               ? g_strdup(_("A longer shift would pass that by itself."))
               : NULL;
  if (slack == 0)
    return g_strdup_printf(most ? _("That makes %s already.")
                                : _("At most %s can be reached, so there is nothing to spare."),
                           amount);
  return g_strdup_printf(most ? _("That makes at least %s, and leaves room for only %s more.")
                              : _("At most %s can be reached, so there is only %s to spare."),
                         amount, spare);
}

char *roster_total_reason(const RosterDeduction *deduction) {
  return roster_sum_reason(deduction, teller_of(deduction->roster, deduction->rule), count_numbers);
}
