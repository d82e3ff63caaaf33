/* `next`: the period that follows a roster, linked to it. */
#include "app/cli/issued.h"
#include "puzzles/io/disk.h"
#include "puzzles/roster/issue/link.h"

static char *title, *output;
static int days;

static Outcome run(const Settings *settings, char **files) {
  if (days < 0 || days > ROSTER_MAX_DAYS)
    return fail_call(_("--days takes a number from 1 to %d."), ROSTER_MAX_DAYS);
  if (output != NULL && file_is_same(files[0], output))
    return fail_call("%s", _("The next period needs a file of its own."));
  g_autoptr(Roster) roster = issued_check_output(output) ? issued_open(files[0]) : NULL;
  if (roster == NULL)
    return OUTCOME_BAD;
  if (roster_has_days(roster) && (days == 1 || days > ROSTER_MAX_HOURLY_DAYS))
    return fail_call(_("By the hour, --days takes a number from 2 to %d."), ROSTER_MAX_HOURLY_DAYS);
  g_autoptr(Roster) next =
      roster_next_period(roster, days > 0 ? (guint)days : roster_usual_next_days(roster));
  if (title != NULL)
    roster_rename(next, title);
  if (roster_can_link_to(next, files[0]))
    roster_link(next, is_standard_output(output) ? NULL : output, files[0]);
  Outcome outcome = issued_save(next, output);
  if (outcome == OUTCOME_YES && settings->json)
    issued_reply_output(output);
  return outcome;
}

static const GOptionEntry options[] = {
    {"days", 0, 0, G_OPTION_ARG_INT, &days,
     N_("Its length (the next month, or as many days again, unless given)"), "N"},
    {"title", 0, 0, G_OPTION_ARG_STRING, &title, N_("Its name, if that is a new one"), N_("TEXT")},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Save the roster in this file"),
     N_("OUT")},
    {NULL},
};

const Command next_command = {
    .name = "next",
    .arguments = N_("FILE"),
    .summary = N_("Starts a roster’s next period, with its history and totals."),
    .options = options,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
