/* `year`: each person's totals over a roster and the periods before it. */
#include "puzzles/roster/issue/year.h"

#include "app/cli/issued.h"
#include "puzzles/roster/views/table.h"

static gboolean each;

static void reply_account(GString *out, const char *id, const RosterAccount *account) {
  static const char *const burdens[ROSTER_N_BURDENS] = {"nights", "weekend_days", "calls",
                                                        "holidays"};
  reply_open(out, NULL, '{');
  reply_string(out, "person", id);
  reply_integer(out, "minutes_worked", account->worked);
  reply_integer(out, "minutes_balance", account->balance);
  reply_integer(out, "minutes_of_leave_taken", account->leave_taken);
  reply_integer(out, "pay_in_hundredths", account->pay);
  reply_integer(out, "days_worked", account->days_worked);
  reply_integer(out, "days_on_leave", account->days_on_leave);
  reply_integer(out, "days_absent", account->days_absent);
  for (guint burden = 0; burden < ROSTER_N_BURDENS; burden++)
    reply_integer(out, burdens[burden], account->burdens[burden].count);
  reply_close(out, '}');
}

static void reply_retrospect(GString *out, const RosterRetrospect *retrospect) {
  reply_open(out, NULL, '{');
  reply_string(out, "text", retrospect->title);
  reply_integer(out, "periods", retrospect->n_periods);
  reply_open(out, "people", '[');
  for (guint row = 0; row < retrospect->roster->people->len; row++)
    reply_account(out, roster_person(retrospect->roster, row)->id, &retrospect->accounts[row]);
  reply_close(out, ']');
  reply_close(out, '}');
}

static void tell_retrospect(GString *out, const RosterRetrospect *retrospect) {
  g_autoptr(RosterTable) table = roster_table_of_accounts(retrospect->roster, retrospect->accounts);
  g_autofree char *text = roster_table_text(table);
  g_string_append_printf(out, "%s%s\n\n%s", out->len > 0 ? "\n" : "", retrospect->title, text);
}

static Outcome run(const Settings *settings, char **files) {
  g_autoptr(Roster) roster = issued_open_calendar(files[0]);
  if (roster == NULL)
    return OUTCOME_BAD;
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free); /* opening has said them */
  g_autoptr(GArray) all = roster_look_back(roster, files[0], notes, &error);
  if (all == NULL)
    return fail_with(error);
  g_autoptr(GString) out = g_string_new(NULL);
  if (settings->json) {
    reply_open(out, NULL, '{');
    reply_string(out, "file", files[0]);
    reply_open(out, "totals", '[');
  }
  for (guint i = 0; i < (each ? all->len : 1); i++)
    (settings->json ? reply_retrospect : tell_retrospect)(out,
                                                          &g_array_index(all, RosterRetrospect, i));
  g_print("%s%s", out->str, settings->json ? "]}\n" : "");
  return OUTCOME_YES;
}

static const GOptionEntry options[] = {
    {"each", 0, 0, G_OPTION_ARG_NONE, &each, N_("Also show each period on its own")},
    {NULL},
};

const Command year_command = {
    .name = "year",
    .arguments = N_("FILE"),
    .summary = N_("Adds up each person’s work over the year that ends with a roster."),
    .options = options,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
