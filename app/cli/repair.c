/* `repair`: a valid roster after an absence, with the most cover for the fewest changes. */
#include "puzzles/roster/solve/repair.h"

#include "app/cli/days.h"
#include "app/cli/filled.h"
#include "app/cli/offered.h"

#include <glib/gi18n.h>

static char **absent;
static char *from, *output;
static int max_changes = ROSTER_USUAL_MAX_CHANGES;

/* An ID may have a colon in it, and so has a time. The longest ID that is someone's is taken. */
static gboolean parse_absence(const Roster *roster, const char *text, RosterAbsence *absence) {
  const char *days = NULL;
  for (const char *colon = strchr(text, ':'); colon != NULL; colon = strchr(colon + 1, ':')) {
    g_autofree char *person = g_strndup(text, (gsize)(colon - text));
    guint row = roster_find_person(roster, person);
    if (row != HN_NO_INDEX) {
      absence->row = row;
      days = colon + 1;
    }
  }
  if (days == NULL) {
    fail_call(_("“%s” should be PERSON:DAY or PERSON:DAY..DAY, for someone in the roster."), text);
    return FALSE;
  }
  if (!days_parse(roster, days, &absence->first, &absence->last))
    return FALSE;
  if (absence->first > absence->last)
    fail_call(_("The absence “%s” ends before it begins."), text);
  return absence->first <= absence->last;
}

static gboolean parse_request(const Roster *roster, RosterAbsence *absences,
                              RosterRepairRequest *request) {
  *request =
      (RosterRepairRequest){absences, g_strv_length(absent), G_MAXUINT, (guint)max_changes, TRUE};
  for (guint i = 0; absent[i] != NULL; i++) {
    if (!parse_absence(roster, absent[i], &absences[i]))
      return FALSE;
    request->from = MIN(request->from, absences[i].first);
  }
  if (from != NULL && !day_parse(roster, from, &request->from))
    return FALSE;
  /* The days before --from stay, even those of an absence. */
  request->n_absences = 0;
  for (guint i = 0; absent[i] != NULL; i++) {
    absences[i].first = MAX(absences[i].first, request->from);
    if (absences[i].first <= absences[i].last)
      absences[request->n_absences++] = absences[i];
  }
  return TRUE;
}

static void reply_repair(GString *out, const Board *board, const RosterRepairs *repairs) {
  const RosterRepair *repair = repairs->repairs->len > 0 ? repairs->repairs->pdata[0] : NULL;
  /* It is the number of changes that may be proved least, so there is no bound on the cost. */
  HnResult result = {repairs->status, repair ? repair->values : NULL,
                     .cost = repair ? repair->offer->cost : 0};
  reply_result(out, board->document, &result);
  if (repair != NULL) {
    reply_integer(out, "changes", repair->n_changes);
    reply_integer(out, "missing", repair->missing);
    reply_boolean(out, "feasible", repair->valid);
    reply_strings(out, "effects", repair->offer->effects);
  }
  reply_integer(out, "lost", repairs->lost);
  reply_integer(out, "cost_before", repairs->cost);
  reply_strings(out, "waived", repair != NULL ? repair->waived.names : repairs->waived.names);
  reply_string(out, "text", repairs->text);
}

static void tell_repair(GString *out, const Board *board, const RosterRepairs *repairs) {
  const RosterRepair *repair = repairs->repairs->len > 0 ? repairs->repairs->pdata[0] : NULL;
  if (repair != NULL)
    reply_drawing(out, board->document, repair->values);
  reply_sentence(out, "%s", repairs->text);
  tell_lines(out, "", repair != NULL ? repair->waived.texts : repairs->waived.texts);
  if (repair == NULL)
    return;
  reply_sentence(out, "%s %s", repair->text,
                 repair->proved ? _("It is proved that no fewer will do.")
                                : _("That is the best found."));
  tell_lines(out, "  ", repair->offer->lines);
  if (!repair->valid)
    reply_sentence(out, "%s", _("Cover that is a must stays short. Allow more changes."));
  reply_sentence(out, "%s", repair->points);
  tell_lines(out, "  ", repair->offer->effects);
}

static Outcome report(const Settings *settings, const char *file, const Board *board,
                      const RosterRepairs *repairs) {
  g_autoptr(GString) out = g_string_new(NULL);
  g_autoptr(GError) error = NULL;
  if (settings->json) {
    reply_open(out, NULL, '{');
    reply_string(out, "file", file);
    reply_repair(out, board, repairs);
  } else {
    tell_repair(out, board, repairs);
  }
  if (settings->json || settings->stats)
    reply_stats(out, settings->json, board, &repairs->stats, settings->started);
  g_print("%s%s", out->str, settings->json ? "}\n" : "");
  if (repairs->repairs->len == 0)
    return repairs->status == HN_STATUS_NONE ? OUTCOME_NO : OUTCOME_LIMIT;
  Document *repaired = &((RosterRepair *)repairs->repairs->pdata[0])->repaired->document;
  if (!documents_save(&repaired, 1, output, &error))
    return fail_with(error);
  return ((RosterRepair *)repairs->repairs->pdata[0])->valid ? OUTCOME_YES : OUTCOME_NO;
}

static Outcome run(const Settings *settings, char **files) {
  make_way_for(output);
  if (absent == NULL || output == NULL)
    return fail_call("%s", _("Give --absent PERSON:DAY and --output OUT."));
  if (max_changes < 0)
    return fail_call("%s", _("--max-changes cannot be negative."));
  g_autoptr(GError) error = NULL;
  g_autoptr(Board) board = roster_board_open(files[0], &error);
  const Roster *roster = board != NULL ? roster_of(board->document) : NULL;
  g_autofree HnValue *values = roster != NULL ? filled_open(roster, files[1], &error) : NULL;
  if (values == NULL || !can_save(&roster_kind, output, &error))
    return fail_with(error);
  g_autofree RosterAbsence *absences = g_new(RosterAbsence, g_strv_length(absent));
  RosterRepairRequest request;
  if (!parse_request(roster, absences, &request))
    return OUTCOME_BAD;
  g_autoptr(Roster) filled = roster_with_values(roster, values);
  HnOptions options = settings_options(settings, &roster_kind, settings->started);
  progress_show("%s", _("Looking for the fewest changes."));
  g_autoptr(RosterRepairs) repairs =
      roster_repair(board, filled->document.marks, &request, &options, &error);
  progress_hide();
  if (repairs != NULL)
    return report(settings, files[0], board, repairs);
  g_prefix_error(&error, "%s:1: ", files[0]);
  return fail_with(error);
}

static const GOptionEntry options[] = {
    {"absent", 0, 0, G_OPTION_ARG_STRING_ARRAY, &absent,
     N_("Who is away, and when: a date or a number from 1. It may be given again."),
     N_("PERSON:DAY[..DAY]")},
    {"from", 0, 0, G_OPTION_ARG_STRING, &from,
     N_("Keep the days before this one (the first day absent, unless given)"), N_("DAY")},
    {"max-changes", 0, 0, G_OPTION_ARG_INT, &max_changes,
     N_("Change at most this many cells, the absent person’s too (10 unless given)"), "N"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
     N_("Save the repaired roster, in the format that the extension names"), N_("OUT")},
    {NULL},
};

const Command repair_command = {
    .name = "repair",
    .arguments = N_("PROBLEM ROSTER"),
    .summary = N_("Restores the cover that an absence takes away, with the fewest changes."),
    .options = options,
    .least_arguments = 2,
    .most_arguments = 2,
    .run = run,
};
