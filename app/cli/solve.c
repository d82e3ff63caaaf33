/* `solve`: a solution for each puzzle, and where there is a cost the best one found. */
#include "app/cli/batch.h"
#include "app/cli/reply.h"
#include "puzzles/roster/document/record.h"
#include "puzzles/roster/rules/waived.h"
#include "puzzles/roster/solve/draft.h"
#include "puzzles/roster/solve/why.h"
#include "puzzles/roster/views/gaps.h"
#include "puzzles/roster/views/workload.h"
#include "puzzles/roster/words/words.h"

#include <glib/gi18n.h>
#include <hence/optimise.h>

static char *output;
static gboolean best_effort;

static void on_improved(const HnResult *best, gpointer data) {
  if (best->values)
    progress_show(counts_points(data)
                      ? _("Penalty points: %lld; none has under %lld. Ctrl+C keeps this one.")
                      : _("Cost %lld; none is below %lld. Ctrl+C keeps this one."),
                  (long long)best->cost, (long long)(best->has_bound ? best->bound : 0));
}

static HnResult *search(const Problem *problem, const HnDomain *domains) {
  const Board *board = problem->board;
  if (!roster_of(board->document))
    return hn_solve(board->model, domains, NULL, &problem->options);
  /* A grid that is filled in already is improved, and not begun again. */
  return roster_draft(board, board->document->marks, 0, &problem->options,
                      problem->alone ? on_improved : NULL, (gpointer)board->document);
}

static void warn_if_issued(const Problem *problem, const HnValue *values) {
  const Document *document = problem->board->document;
  guint changed = 0, counted_to = 0, step = roster_entry_columns(roster_of(document));
  for (guint cell = 0; document->marks && cell < document_n_cells(document); cell++)
    if (cell >= counted_to && mark_value(document, &document->marks[cell]) != values[cell] &&
        roster_is_open(roster_of(document), (gint)(cell % document->columns))) {
      changed++;
      counted_to = cell - cell % step + step;
    }
  if (changed == 0 || roster_latest_version(roster_of(document)) == 0)
    return;
  g_autofree char *name = g_filename_display_name(problem->file);
  g_autofree char *warning = g_strdup_printf(
      ngettext("The roster has been issued, and this draft changes %u cell, whether or not its day "
               "is past. To change as little as possible, use repair or swaps.",
               "The roster has been issued, and this draft changes %u cells, whether or not their "
               "days are past. To change as little as possible, use repair or swaps.",
               changed),
      changed);
  g_printerr(_("%s: warning: %s\n"), name, warning);
}

static void tell_of_gaps(GString *out, const Board *board, const HnDomain *domains) {
  const Roster *roster = roster_of(board->document);
  g_autoptr(RosterCoverage) coverage = roster_coverage_new(board, domains);
  for (guint day = 0; day < roster_n_days(roster); day++) {
    g_autoptr(GArray) gaps = roster_gaps_of_day(roster, coverage, day);
    g_autofree char *date = roster_day_text(roster, roster_first_column(roster, (gint)day));
    for (guint i = 0; i < gaps->len; i++) {
      g_autofree char *text = roster_gap_text(roster, &g_array_index(gaps, RosterGap, i), TRUE);
      reply_sentence(out, "%s, %s", date, text);
    }
  }
}

/* What a roster that is valid may still leave to be desired. */
static void tell_of_shortfalls(GString *out, const Board *board, const HnValue *values) {
  g_autofree HnDomain *domains = hn_model_open_domains(board->model);
  for (guint cell = 0; cell < document_n_cells(board->document); cell++)
    domains[cell] = hn_domain_of(values[cell]);
  g_autoptr(GArray) gaps = roster_waived_breaches(board, domains, NULL);
  if (roster_has_days(roster_of(board->document)))
    tell_of_gaps(out, board, domains);
  for (guint i = 0; i < gaps->len; i++) {
    g_autofree char *text =
        roster_item_text(roster_unwaived_board(board), &g_array_index(gaps, RosterItem, i));
    reply_sentence(out, "%s %s", text, _("The rule has been waived there."));
  }
  g_autofree char *workload = roster_workload_text(board);
  if (workload)
    reply_sentence(out, "%s", workload);
}

static void tell(GString *out, const Board *board, const HnResult *result) {
  if (!result->values) {
    reply_sentence(out, "%s",
                   result->status == HN_STATUS_NONE ? _("There is no solution.")
                                                    : _("Stopped before a solution was found."));
    return;
  }
  reply_drawing(out, board->document, result->values);
  if (roster_of(board->document))
    tell_of_shortfalls(out, board, result->values);
  gboolean points = counts_points(board->document);
  if (!hn_model_has_wishes(board->model))
    reply_sentence(out, "%s", _("Solved."));
  else if (result->status == HN_STATUS_OPTIMAL)
    reply_sentence(out,
                   points ? _("Penalty points: %lld, which is proved to be the least.")
                          : _("The cost is %lld, which is proved to be the least."),
                   (long long)result->cost);
  else
    reply_sentence(out,
                   points ? _("Penalty points: %lld, the best found. None can have under %lld.")
                          : _("The cost is %lld, the best found. None can be below %lld."),
                   (long long)result->cost, (long long)(result->has_bound ? result->bound : 0));
}

/* For a roster that has no solution, or none yet. The status and the exit status stay as they are.
 */
static void add_best_effort(Problem *problem) {
  Board *board = problem->board;
  GString *out = problem->out;
  gboolean json = problem->settings->json;
  if (!best_effort) {
    if (!json)
      reply_sentence(out, "%s", _("For the roster that breaks least, add --best-effort."));
    return;
  }
  HnOptions afresh = settings_options(problem->settings, &roster_kind, g_get_monotonic_time());
  g_autoptr(HnResult) effort = roster_best_effort(board, board->document->marks, &afresh);
  g_return_if_fail(effort->values != NULL);
  g_autoptr(RosterScore) score = roster_score_values(board, effort->values);
  if (json) {
    reply_grid(out, "best_effort", board->document, effort->values);
    reply_open(out, "best_effort_breaks", '[');
  } else {
    reply_sentence(out, "%s", _("The best-effort roster, and what it breaks:"));
    reply_drawing(out, board->document, effort->values);
  }
  for (guint i = 0; i < score->broken->len; i++) {
    g_autofree char *text = roster_item_text(board, &g_array_index(score->broken, RosterItem, i));
    if (json)
      reply_string(out, NULL, text);
    else
      reply_sentence(out, "  %s", text);
  }
  if (json)
    reply_close(out, ']');
  if (output)
    problem->keep = document_with_solution(board->document, effort->values);
}

static Outcome answer(Problem *problem) {
  const Document *document = problem->board->document;
  if (output && !can_save(document->kind, output, &problem->error))
    return OUTCOME_BAD;
  g_autofree HnDomain *domains = board_pinned(problem->board, document->marks);
  g_autoptr(HnResult) result = search(problem, domains);
  if (!problem_confirm(problem, domains, result->values))
    return OUTCOME_BAD;
  if (output && result->values)
    problem->keep = document_with_solution(document, result->values);

  if (result->values && roster_of(document))
    warn_if_issued(problem, result->values);

  const Settings *settings = problem->settings;
  problem_begin(problem);
  if (settings->json)
    reply_result(problem->out, document, result);
  else
    tell(problem->out, problem->board, result);
  if (result->status == HN_STATUS_NONE)
    problem_add_conflict(problem, domains);
  if (!result->values && roster_of(document))
    add_best_effort(problem);
  problem_end(problem, settings->json || settings->stats ? &result->stats : NULL);
  return result->values                     ? OUTCOME_YES
         : result->status == HN_STATUS_NONE ? OUTCOME_NO
                                            : OUTCOME_LIMIT;
}

static Outcome run(const Settings *settings, char **files) {
  g_autoptr(GPtrArray) solved = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
  make_way_for(output);
  Outcome outcome = batch_run(settings, files, answer, solved);
  g_autoptr(GError) error = NULL;
  if (solved->len > 0 && !documents_save((Document **)solved->pdata, solved->len, output, &error)) {
    fail_with(error);
    return MAX(outcome, OUTCOME_BAD);
  }
  return outcome;
}

static const GOptionEntry options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
     N_("Save the solution, in the format that the extension names"), N_("OUT")},
    {"best-effort", 0, 0, G_OPTION_ARG_NONE, &best_effort,
     N_("If no roster meets every must, give the one that breaks least")},
    {NULL},
};

const Command solve_command = {
    .name = "solve",
    .arguments = N_("FILE…"),
    .summary = N_("Finds a solution for each puzzle, or the best roster that it can."),
    .options = options,
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
