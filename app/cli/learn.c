/* `learn`: the cover and the rules that a filled roster kept, and the next period with them. */
#include "puzzles/roster/learn/learn.h"
#include "app/cli/filled.h"
#include "app/cli/reply.h"

#include <glib/gi18n.h>

static char *output, *without;
static gboolean same_period;

/* Returns the first entry that is no proposal's number, or NULL. */
static char *untick(GPtrArray *proposals) {
  g_auto(GStrv) numbers = g_strsplit(without != NULL ? without : "", ",", -1);
  for (char **text = numbers; *text != NULL; text++) {
    guint64 number;
    if (proposals->len == 0 ||
        !g_ascii_string_to_unsigned(g_strstrip(*text), 10, 1, proposals->len, &number, NULL))
      return g_strdup(*text);
    ((Proposal *)proposals->pdata[number - 1])->ticked = FALSE;
  }
  return NULL;
}

static void write_json(GString *out, const char *file, const Roster *roster,
                       const GPtrArray *proposals) {
  reply_open(out, NULL, '{');
  reply_string(out, "file", file);
  reply_open(out, "proposals", '[');
  for (guint i = 0; i < proposals->len; i++) {
    const Proposal *proposal = proposals->pdata[i];
    g_autofree char *text = proposal_sentence(roster, proposal);
    reply_open(out, NULL, '{');
    reply_integer(out, "number", i + 1);
    reply_string(out, "kind", proposal->rule.kind->id);
    reply_string(out, "text", text);
    reply_boolean(out, "must", proposal->rule.weight == ROSTER_MUST);
    reply_boolean(out, "ticked", proposal->ticked);
    reply_boolean(out, "safeguard", proposal->safeguard);
    reply_string(out, "evidence", proposal->evidence);
    reply_integer(out, "missed", proposal->n_exceptions);
    reply_open(out, "exceptions", '[');
    for (guint j = 0; j < proposal->exceptions->len; j++)
      reply_string(out, NULL, proposal->exceptions->pdata[j]);
    reply_close(out, ']');
    reply_close(out, '}');
  }
  reply_close(out, ']');
  reply_open(out, "notes", '[');
  g_auto(GStrv) notes = roster_notes_to_act_on(roster);
  for (char **note = notes; *note != NULL; note++)
    reply_string(out, NULL, *note);
  reply_close(out, ']');
  reply_close(out, '}');
  g_string_append_c(out, '\n');
}

static void write_text(GString *out, const Roster *roster, const GPtrArray *proposals) {
  if (proposals->len == 0)
    reply_sentence(out, "%s", _("The roster shows nothing that its rules do not say already."));
  for (guint i = 0; i < proposals->len; i++) {
    const Proposal *proposal = proposals->pdata[i];
    const char *heading = proposal_heading(proposal);
    if (i == 0 || !g_str_equal(heading, proposal_heading(proposals->pdata[i - 1])))
      reply_sentence(out, "%s%s", i > 0 ? "\n" : "", heading);
    g_autofree char *text = proposal_sentence(roster, proposal);
    reply_sentence(out, "%3u [%c] %s", i + 1, proposal->ticked ? 'x' : ' ', text);
    reply_sentence(out, "        %s", proposal->evidence);
    g_auto(GStrv) exceptions = proposal_exceptions(proposal);
    for (char **exception = exceptions; *exception != NULL; exception++)
      reply_sentence(out, "        - %s", *exception);
  }
  g_auto(GStrv) notes = roster_notes_to_act_on(roster);
  if (*notes != NULL)
    reply_sentence(out, "\n%s", _("Notes to Act On"));
  for (char **note = notes; *note != NULL; note++)
    reply_sentence(out, "    %s", *note);
}

static Outcome save(const Roster *roster, const GPtrArray *proposals) {
  g_autoptr(Roster) taught =
      same_period ? roster_copy(roster) : roster_draft_with(roster, proposals);
  if (same_period)
    roster_take_proposals(taught, proposals);
  g_autoptr(GError) error = NULL;
  Document *document = &taught->document;
  return documents_save(&document, 1, output, &error) ? OUTCOME_YES : fail_with(error);
}

static Outcome run(const Settings *settings, char **arguments) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Board) board = roster_board_open_for(arguments[0], output, &error);
  if (board == NULL)
    return fail_with(error);
  const Roster *roster = roster_of(board->document);
  HnOptions options = settings_options(settings, NULL, settings->started);
  g_autoptr(GPtrArray) proposals = roster_learn(roster, &options.limits, &error);
  if (proposals == NULL) {
    g_prefix_error(&error, "%s:1: ", arguments[0]);
    return fail_or_stop(error);
  }
  g_autofree char *unknown = untick(proposals);
  if (unknown != NULL)
    return fail_call(_("“%s” is not the number of a proposal."), unknown);
  g_autoptr(GString) out = g_string_new(NULL);
  if (settings->json)
    write_json(out, arguments[0], roster, proposals);
  else
    write_text(out, roster, proposals);
  g_print("%s", out->str);
  return output != NULL ? save(roster, proposals) : OUTCOME_YES;
}

static const GOptionEntry options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
     N_("Save the next period with these rules, ready to solve"), N_("OUT")},
    {"same-period", 0, 0, G_OPTION_ARG_NONE, &same_period,
     N_("Save this period with the rules, and not the next")},
    {"without", 0, 0, G_OPTION_ARG_STRING, &without,
     N_("Leave out the proposals with these numbers, such as 3,7"), N_("NUMBERS")},
    {NULL},
};

const Command learn_command = {
    .name = "learn",
    .arguments = N_("FILE"),
    .summary = N_("Proposes the cover and the rules that a filled roster kept."),
    .options = options,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
