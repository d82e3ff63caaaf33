/* The table of totals. It has only the columns that say something about this roster. */
#include "puzzles/roster/views/grades.h"
#include "puzzles/roster/views/table-private.h"
#include "puzzles/roster/views/text.h"

#include <glib/gi18n.h>
#include <math.h>

#define HOUR 60.0
#define NOTABLE_DIFFERENCE 1.5 /* from a share, which whole shifts seldom hit exactly */

/* What the balance has besides the hours of the account itself. */
static gint64 balance_carried(const RosterAccount *account) {
  return account->balance - (account->worked + account->credited + account->made_up - account->due);
}

gboolean roster_account_figure(const RosterPerson *person, const RosterAccount *account,
                               const RosterHeading *heading, double *figure) {
  const RosterShare *share = &account->burdens[heading->burden];
  gboolean contracted = person->contract > 0;
  gboolean shares = share->pool != 0;
  gint64 carried = balance_carried(account);
  const struct {
    double figure;
    gboolean has;
  } figures[] = {
      [ROSTER_FIGURE_WORKED] = {(double)account->worked / HOUR, TRUE},
      [ROSTER_FIGURE_CREDITED] = {(double)account->credited / HOUR, account->credited > 0},
      [ROSTER_FIGURE_EXCUSED] = {(double)account->made_up / HOUR, account->excused > 0},
      [ROSTER_FIGURE_CARRIED] = {(double)carried / HOUR, contracted && carried != 0},
      [ROSTER_FIGURE_DUE] = {(double)account->due / HOUR, contracted},
      [ROSTER_FIGURE_BALANCE] = {(double)account->balance / HOUR, contracted},
      [ROSTER_FIGURE_LEAVE_TAKEN] = {(double)account->leave_taken / HOUR, person->allowance > 0},
      [ROSTER_FIGURE_ALLOWANCE] = {person->allowance / HOUR, person->allowance > 0},
      [ROSTER_FIGURE_DAYS_WORKED] = {account->days_worked, TRUE},
      [ROSTER_FIGURE_DAYS_ON_LEAVE] = {account->days_on_leave, account->days_on_leave > 0},
      [ROSTER_FIGURE_DAYS_ABSENT] = {account->days_absent, account->days_absent > 0},
      [ROSTER_FIGURE_COUNT] = {share->count, TRUE},
      [ROSTER_FIGURE_EARLIER] = {(double)share->earlier, shares},
      [ROSTER_FIGURE_IN_ALL] = {(double)share->in_all, shares},
      [ROSTER_FIGURE_SHARE] = {share->share, shares},
      [ROSTER_FIGURE_PAY] = {(double)account->pay / 100, person->rate > 0},
  };
  *figure = figures[heading->figure].figure;
  return figures[heading->figure].has;
}

static void add_column(RosterTable *table, const RosterAccount *accounts, RosterHeading heading) {
  double figure;
  for (guint row = 0; row < table->roster->document.rows; row++) {
    if (roster_account_figure(roster_person(table->roster, row), &accounts[row], &heading,
                              &figure)) {
      table_add_heading(table, table->columns, heading);
      return;
    }
  }
}

static void add_burden(RosterTable *table, const RosterAccount *accounts, RosterBurden burden) {
  gboolean wanted = roster_has_burden(table->roster, burden);
  gboolean carries = FALSE, weighs = FALSE;
  for (guint row = 0; row < table->roster->document.rows; row++) {
    const RosterShare *share = &accounts[row].burdens[burden];
    wanted |= share->count > 0; /* in an earlier period */
    carries |= share->earlier > 0;
    weighs |= share->weighted;
  }
  const char *group = roster_burden_title(burden);
  if (!wanted)
    return;
  add_column(table, accounts,
             (RosterHeading){_("Worked"), NULL, group, .figure = ROSTER_FIGURE_COUNT, burden});
  if (carries)
    add_column(table, accounts,
               /* Translators: short headings: in earlier periods, and that with this period. */
               (RosterHeading){_("Earlier"), NULL, group, .figure = ROSTER_FIGURE_EARLIER, burden});
  if (carries || weighs)
    add_column(table, accounts,
               (RosterHeading){weighs ? _("By Weight") : _("In All"), NULL, group,
                               .figure = ROSTER_FIGURE_IN_ALL, burden});
  add_column(table, accounts,
             /* Translators: a noun: someone's fair share of nights or the like. */
             (RosterHeading){_("Share"), NULL, group, .figure = ROSTER_FIGURE_SHARE, burden});
}

static void add_columns(RosterTable *table, const RosterAccount *accounts) {
  const RosterHeading first[] = {
      /* Translators: this and the next few are short headings over numbers. */
      {_("Worked"), NULL, _("Hours"), .figure = ROSTER_FIGURE_WORKED},
      {_("Leave"), NULL, _("Hours"), .figure = ROSTER_FIGURE_CREDITED},
      {_("Excused"), NULL, _("Hours"), .figure = ROSTER_FIGURE_EXCUSED},
      {_("Contract"), NULL, _("Hours"), .figure = ROSTER_FIGURE_DUE},
      {_("Earlier"), NULL, _("Hours"), .figure = ROSTER_FIGURE_CARRIED},
      {_("Balance"), NULL, _("Hours"), .figure = ROSTER_FIGURE_BALANCE},
      {_("Worked"), NULL, _("Days"), .figure = ROSTER_FIGURE_DAYS_WORKED},
      {_("Leave"), NULL, _("Days"), .figure = ROSTER_FIGURE_DAYS_ON_LEAVE},
      {_("Absent"), NULL, _("Days"), .figure = ROSTER_FIGURE_DAYS_ABSENT},
  };
  const RosterHeading last[] = {
      {_("Taken"), NULL, _("Annual Leave in Hours"), .figure = ROSTER_FIGURE_LEAVE_TAKEN},
      {_("Allowed"), NULL, _("Annual Leave in Hours"), .figure = ROSTER_FIGURE_ALLOWANCE},
  };
  for (guint i = 0; i < G_N_ELEMENTS(first); i++)
    add_column(table, accounts, first[i]);
  for (RosterBurden burden = 0; burden < ROSTER_N_BURDENS; burden++)
    add_burden(table, accounts, burden);
  for (guint i = 0; i < G_N_ELEMENTS(last); i++)
    add_column(table, accounts, last[i]);
  if (roster_has_days(table->roster))
    add_column(table, accounts,
               (RosterHeading){_("In All"), NULL, _("Wages"), .figure = ROSTER_FIGURE_PAY});
}

/* How far a figure is over what it should be, if that is worth pointing out; and otherwise 0. */
static double excess_of(const RosterTable *table, guint column, const RosterPerson *person,
                        const RosterAccount *account) {
  const RosterHeading *heading = roster_table_column(table, column);
  const RosterShare *share = &account->burdens[heading->burden];
  if (heading->figure == ROSTER_FIGURE_LEAVE_TAKEN)
    return (double)MAX(account->leave_taken - person->allowance, 0);
  gboolean is_before_share = column + 1 < table->columns->len &&
                             roster_table_column(table, column + 1)->figure == ROSTER_FIGURE_SHARE;
  if (!is_before_share || share->pool == 0)
    return 0;
  double over = (double)share->in_all - share->share;
  guint give_or_take = share->rule != NULL ? share->rule->numbers[0] : 0;
  return fabs(over) >= NOTABLE_DIFFERENCE && fabs(over) > give_or_take ? over : 0;
}

static char *number_text(const RosterHeading *heading, double figure) {
  if (heading->figure == ROSTER_FIGURE_SHARE || heading->figure == ROSTER_FIGURE_PAY)
    return g_strdup_printf(heading->figure == ROSTER_FIGURE_PAY ? "%'.2f" : "%.1f", figure);
  gboolean is_signed =
      heading->figure == ROSTER_FIGURE_BALANCE || heading->figure == ROSTER_FIGURE_CARRIED;
  return (is_signed ? roster_balance_text : roster_figure_text)(llround(figure * HOUR));
}

double roster_accounts_sum(const Roster *roster, const RosterAccount *accounts,
                           const RosterHeading *heading) {
  double sum = 0, figure;
  for (guint row = 0; row < roster->document.rows; row++)
    if (roster_account_figure(roster_person(roster, row), &accounts[row], heading, &figure))
      sum += figure;
  return sum;
}

static void add_figure(RosterTable *table, guint row, guint column, const RosterAccount *account) {
  const RosterHeading *heading = roster_table_column(table, column);
  const RosterPerson *person = roster_person(table->roster, roster_table_row(table, row)->index);
  double figure;
  if (!roster_account_figure(person, account, heading, &figure))
    return;
  g_autofree char *number = number_text(heading, figure);

  double excess = excess_of(table, column, person, account);
  g_autofree char *text = g_strconcat(excess > 0 ? "▲ " : excess < 0 ? "▼ " : "", number, NULL);
  gboolean is_measure = heading->figure == ROSTER_FIGURE_SHARE ||
                        heading->figure == ROSTER_FIGURE_DUE ||
                        heading->figure == ROSTER_FIGURE_ALLOWANCE;
  RosterLabelFlags flags = excess != 0 ? ROSTER_LABEL_UNEVEN : is_measure ? ROSTER_LABEL_FAINT : 0;
  table_add_label(table, row, column, (RosterLabel){text, HN_NO_INDEX, flags});
}

RosterTable *roster_table_of_accounts(const Roster *roster, const RosterAccount *accounts) {
  RosterTable *table = table_begin(roster, ROSTER_TABLE_FIGURES);
  g_autofree guint *order = roster_rows_by_grade(roster);
  for (guint row = 0; row < roster->document.rows; row++) {
    const RosterPerson *person = roster_person(roster, order[row]);
    table_add_heading(table, table->rows,
                      (RosterHeading){person->name, .group = person->grade, .index = order[row]});
  }
  add_columns(table, accounts);
  /* A shop watches its hours and its wages as a whole. */
  guint sums = roster_has_days(roster)
                   ? table_add_heading(table, table->rows,
                                       (RosterHeading){_("In All"), .index = HN_NO_INDEX})
                   : HN_NO_INDEX;
  for (guint column = 0; column < table->columns->len; column++) {
    const RosterHeading *heading = roster_table_column(table, column);
    for (guint row = 0; row < roster->document.rows; row++)
      add_figure(table, row, column, &accounts[order[row]]);
    g_autofree char *sum = number_text(heading, roster_accounts_sum(roster, accounts, heading));
    if (sums != HN_NO_INDEX)
      table_add_label(table, sums, column, (RosterLabel){sum, HN_NO_INDEX, ROSTER_LABEL_STRONG});
  }
  return table;
}
