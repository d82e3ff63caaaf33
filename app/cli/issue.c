/* `issue`: marks a roster as a version, from which every change is recorded. */
#include "app/cli/issued.h"

static char *note, *output;

static void warn(const char *file, const char *sentence) {
  g_autofree char *name = g_filename_display_name(file);
  g_printerr(_("%s: warning: %s\n"), name, sentence);
}

static void warn_of_faults(const char *file, const Roster *roster) {
  g_autoptr(GPtrArray) warnings = roster_issue_warnings(roster);
  for (guint i = 0; i < warnings->len; i++)
    warn(file, warnings->pdata[i]);
}

static Outcome run(const Settings *settings, char **files) {
  g_autoptr(Roster) roster = issued_check_output(output) ? issued_open_calendar(files[0]) : NULL;
  if (roster == NULL)
    return OUTCOME_BAD;
  g_autoptr(GError) error = NULL;
  g_autofree char *summary = roster_changes_summary(roster, roster_latest_version(roster));
  if (!roster_issue(roster, note, &error)) {
    g_printerr("%s\n", error->message);
    return OUTCOME_NO;
  }
  warn_of_faults(files[0], roster);
  if (issued_save(roster, output) != OUTCOME_YES)
    return OUTCOME_BAD;
  guint version = roster_latest_version(roster);
  g_autoptr(GString) out = g_string_new(NULL);
  if (settings->json) {
    reply_open(out, NULL, '{');
    reply_string(out, "file", files[0]);
    reply_integer(out, "version", version);
    g_string_append(out, "}\n");
  } else {
    reply_sentence(out, _("Version %u was issued."), version);
    if (version > 1)
      reply_sentence(out, "%s", summary);
  }
  g_print("%s", out->str);
  return OUTCOME_YES;
}

static const GOptionEntry options[] = {
    {"note", 0, 0, G_OPTION_ARG_STRING, &note, N_("A note, which the staff do not see"),
     N_("TEXT")},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Save the roster in this file"),
     N_("OUT")},
    {NULL},
};

const Command issue_command = {
    .name = "issue",
    .arguments = N_("FILE"),
    .summary = N_("Marks a roster as a version, and records every change from then on."),
    .options = options,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
