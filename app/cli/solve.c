/* `solve`: a solution for each puzzle, and where there is a cost the best one found. */
#include "app/cli/batch.h"
#include "app/cli/reply.h"

#include "puzzles/board/simplify.h"

#include <glib/gi18n.h>
#include <hence/optimise.h>

static char *output;

static void on_improved(const HnResult *best, gpointer data) {
  if (best->values)
    progress_show(counts_points(data)
                      ? _("Penalty points: %lld; none has under %lld. Ctrl+C keeps this one.")
                      : _("Cost %lld; none is below %lld. Ctrl+C keeps this one."),
                  (long long)best->cost, (long long)(best->has_bound ? best->bound : 0));
}

static HnResult *search(const Problem *problem, const HnDomain *domains) {
  const Board *board = problem->board;
  if (!board->document->kind->optimises)
    return hn_solve(board->model, domains, NULL, &problem->options);
  /* A grid that is filled in already is improved, and not begun again. */
  g_autofree HnValue *start = document_marked_values(board->document);
  HnResult *result = hn_optimise(board->model, domains, start, &problem->options,
                                 problem->alone ? on_improved : NULL, (gpointer)board->document);
  board_simplify(board, domains, result);
  return result;
}

static void tell(GString *out, const Board *board, const HnResult *result) {
  if (!result->values) {
    reply_sentence(out, "%s",
                   result->status == HN_STATUS_NONE ? _("There is no solution.")
                                                    : _("Stopped before a solution was found."));
    return;
  }
  reply_drawing(out, board->document, result->values);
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

  const Settings *settings = problem->settings;
  problem_begin(problem);
  if (settings->json)
    reply_result(problem->out, document, result);
  else
    tell(problem->out, problem->board, result);
  if (result->status == HN_STATUS_NONE)
    problem_add_conflict(problem, domains);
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
