/* `swaps`: who can take a duty from someone, and what stops the others. */
#include "puzzles/roster/solve/swaps.h"
#include "puzzles/roster/document/record.h"

#include "app/cli/days.h"
#include "app/cli/filled.h"
#include "app/cli/offered.h"

#include <glib/gi18n.h>

static char *person, *day, *from, *output;
static int take;

static gboolean parse_request(const Roster *roster, RosterSwapRequest *request) {
  *request = (RosterSwapRequest){roster_find_person(roster, person)};
  if (request->row == HN_NO_INDEX) {
    fail_call(_("There is nobody called “%s” on the roster."), person);
    return FALSE;
  }
  if (!days_parse(roster, day, &request->first, &request->last) ||
      (from != NULL && !day_parse(roster, from, &request->from)))
    return FALSE;
  if (request->first > request->last)
    fail_call(_("The days “%s” end before they begin."), day);
  else if (request->from > request->first)
    fail_call("%s", _("--from cannot be later than --day."));
  return request->from <= request->first && request->first <= request->last;
}

static void reply_swaps(GString *out, const Board *board, const RosterSwaps *swaps) {
  static const char *const kinds[] = {
      [ROSTER_SWAP_GIVE] = "give",           [ROSTER_SWAP_EXCHANGE] = "swap",
      [ROSTER_SWAP_RETURN] = "return",       [ROSTER_SWAP_STRETCH] = "stretch",
      [ROSTER_SWAP_THREE_WAY] = "three-way",
  };
  const Roster *roster = roster_of(board->document);
  reply_values(out, board->document);
  reply_integer(out, "cost", swaps->cost);
  reply_string(out, "text", swaps->text);
  reply_boolean(out, "complete", swaps->complete);
  reply_open(out, "offers", '[');
  for (guint i = 0; i < swaps->offers->len; i++) {
    const RosterSwap *swap = swaps->offers->pdata[i];
    reply_open(out, NULL, '{');
    reply_string(out, "kind", kinds[swap->kind]);
    reply_string(out, "person", roster_person(roster, swap->taker)->id);
    reply_offer(out, board->document, swap->offer);
    reply_close(out, '}');
  }
  reply_close(out, ']');
  reply_open(out, "refusals", '[');
  for (guint i = 0; i < swaps->refusals->len; i++) {
    const RosterSwap *swap = swaps->refusals->pdata[i];
    reply_open(out, NULL, '{');
    reply_string(out, "person", roster_person(roster, swap->taker)->id);
    reply_string(out, "rule",
                 swap->part != HN_NO_INDEX ? board->rule_names->pdata[swap->part] : NULL);
    reply_string(out, "text", swap->obstacle);
    reply_close(out, '}');
  }
  reply_close(out, ']');
}

static void tell_swaps(GString *out, const Roster *roster, const RosterSwaps *swaps) {
  reply_sentence(out, "%s %s", swaps->heading, swaps->text);
  for (guint i = 0; i < swaps->offers->len; i++) {
    const RosterOffer *offer = ((const RosterSwap *)swaps->offers->pdata[i])->offer;
    g_autofree char *points = roster_points_added_text(offer->added);
    reply_sentence(out, "\n%2u. %s %s", i + 1, offer->text, points);
    tell_lines(out, "      ", offer->effects);
  }
  if (swaps->refusals->len > 0)
    reply_sentence(out, "\n%s", _("What Stops a Straight Exchange"));
  for (guint i = 0; i < swaps->refusals->len; i++) {
    const RosterSwap *swap = swaps->refusals->pdata[i];
    reply_sentence(out, "  %s\n      %s", roster_person(roster, swap->taker)->name, swap->obstacle);
  }
}

static Outcome save_offer(Roster *filled, const RosterSwaps *swaps) {
  if ((guint)take > swaps->offers->len)
    return fail_call(_("There is no offer %d to take."), take);
  g_autoptr(GError) error = NULL;
  const RosterOffer *offer = ((const RosterSwap *)swaps->offers->pdata[take - 1])->offer;
  Document *document = &filled->document;
  g_autofree Mark *before = g_memdup2(document->marks, document_n_cells(document) * sizeof(Mark));
  roster_make_changes(filled, offer);
  roster_record_change(filled, before, ROSTER_CAUSE_SWAP, offer->text);
  return documents_save(&document, 1, output, &error) ? OUTCOME_YES : fail_with(error);
}

static void report(const Settings *settings, const char *file, const Board *board,
                   const RosterSwaps *swaps) {
  g_autoptr(GString) out = g_string_new(NULL);
  if (settings->json) {
    reply_open(out, NULL, '{');
    reply_string(out, "file", file);
    reply_swaps(out, board, swaps);
    reply_close(out, '}');
    g_string_append_c(out, '\n');
  } else {
    tell_swaps(out, roster_of(board->document), swaps);
  }
  g_print("%s", out->str);
}

static Outcome run(const Settings *settings, char **files) {
  make_way_for(output);
  if (person == NULL || day == NULL)
    return fail_call("%s", _("Give --person ID and --day DAY."));
  if (take < 0 || (take > 0) != (output != NULL))
    return fail_call("%s", _("To save a swap, give both --take N, from 1, and --output OUT."));
  g_autoptr(GError) error = NULL;
  g_autoptr(Board) board = roster_board_open(files[0], &error);
  const Roster *roster = board != NULL ? roster_of(board->document) : NULL;
  g_autofree HnValue *values = roster != NULL ? filled_open(roster, files[1], &error) : NULL;
  if (values == NULL || (output != NULL && !can_save(&roster_kind, output, &error)))
    return fail_with(error);
  RosterSwapRequest request = {0};
  if (roster->shape != ROSTER_ROTATING && !parse_request(roster, &request))
    return OUTCOME_BAD;
  g_autoptr(Roster) filled = roster_with_values(roster, values);
  HnLimits limits = settings_options(settings, &roster_kind, settings->started).limits;
  g_autoptr(RosterSwaps) swaps =
      roster_find_swaps(board, filled->document.marks, request, &limits, &error);
  if (swaps == NULL) {
    g_prefix_error(&error, "%s:1: ", files[0]);
    return fail_with(error);
  }
  report(settings, files[0], board, swaps);
  if (swaps->offers->len == 0)
    return swaps->complete ? OUTCOME_NO : OUTCOME_LIMIT;
  return take > 0 ? save_offer(filled, swaps) : OUTCOME_YES;
}

static const GOptionEntry options[] = {
    {"person", 0, 0, G_OPTION_ARG_STRING, &person, N_("Whose duty it is"), N_("ID")},
    {"day", 0, 0, G_OPTION_ARG_STRING, &day, N_("Its day or days: a date or a number from 1"),
     N_("DAY[..DAY]")},
    {"from", 0, 0, G_OPTION_ARG_STRING, &from, N_("Keep the days before this one"), N_("DAY")},
    {"take", 0, 0, G_OPTION_ARG_INT, &take, N_("Make this offer, counted from 1"), "N"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
     N_("Save the roster with that swap, in the format that the extension names"), N_("OUT")},
    {NULL},
};

const Command swaps_command = {
    .name = "swaps",
    .arguments = N_("PROBLEM ROSTER"),
    .summary = N_("Lists who can take a duty from someone, best first, and what stops the others."),
    .options = options,
    .least_arguments = 2,
    .most_arguments = 2,
    .run = run,
};
