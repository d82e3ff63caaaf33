/* `requests`: leave, wishes and availability from a form's table. */
#include "puzzles/roster/requests/requests.h"
#include "app/cli/filled.h"
#include "app/cli/reply.h"
#include "app/cli/tables.h"
#include "puzzles/roster/document/entry.h"

#include <glib/gi18n.h>

static char *output;

static void print_changes(const Settings *settings, const char *file,
                          const RequestChanges *changes) {
  g_autoptr(GString) out = g_string_new(NULL);
  if (!settings->json) {
    for (guint i = 0; i < changes->sentences->len; i++)
      reply_sentence(out, "%s", (const char *)changes->sentences->pdata[i]);
    g_autofree char *summary = request_changes_summary(changes);
    g_print("%s%s\n", out->str, summary);
    return;
  }
  reply_open(out, NULL, '{');
  reply_string(out, "file", file);
  reply_integer(out, "added", changes->n_added);
  reply_integer(out, "removed", changes->n_removed);
  reply_open(out, "changes", '[');
  for (guint i = 0; i < changes->sentences->len; i++)
    reply_string(out, NULL, changes->sentences->pdata[i]);
  g_print("%s]}\n", out->str);
}

static Outcome run(const Settings *settings, char **arguments) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Board) board = roster_board_open_for(arguments[0], output, &error);
  if (board == NULL)
    return fail_with(error);
  const Roster *roster = roster_of(board->document);
  if (!roster_goes_by_dates(roster))
    return fail_call("%s", _("Requests can be imported only into a roster by dates."));
  g_autoptr(Source) source = input_open(arguments[1], &error);
  g_autoptr(GPtrArray) tables = source != NULL ? tables_read(source, &error) : NULL;
  if (tables == NULL)
    return fail_with(error);
  g_autoptr(RequestChanges) changes = NULL;
  g_autoptr(Reading) reading = requests_read(tables, given_answers(), roster, &changes);
  if (!reading_report(reading, source, &error))
    return fail_with(error);
  print_changes(settings, arguments[1], changes);
  Document *document = &reading->roster->document;
  return output == NULL || documents_save(&document, 1, output, &error) ? OUTCOME_YES
                                                                        : fail_with(error);
}

static const GOptionEntry options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Save the roster with the requests"),
     N_("OUT")},
    {NULL},
};

const Command requests_command = {
    .name = "requests",
    .arguments = N_("ROSTER TABLE"),
    .summary = N_("Adds the leave, wishes and availability in a form’s answers to a roster."),
    .options = options,
    .least_arguments = 2,
    .most_arguments = 2,
    .run = run,
};
