/* `steps`: the whole solve, explained. */
#include "app/cli/batch.h"
#include "app/cli/explained.h"

#include <glib/gi18n.h>

static const GOptionEntry options[] = {UNFOLD_OPTION, G_OPTION_ENTRY_NULL};

static const struct {
  const char *status;
  Outcome outcome;
} endings[] = {
    [ANSWER_SOLVED] = {"solved", OUTCOME_YES},
    [ANSWER_OPEN] = {"multiple", OUTCOME_NO},
    [ANSWER_IMPOSSIBLE] = {"none", OUTCOME_NO},
    [ANSWER_UNKNOWN] = {"unknown", OUTCOME_LIMIT},
};

static Outcome explain(Problem *problem) {
  const Document *document = problem->board->document;
  gboolean json = problem->settings->json;
  GString *out = problem->out;
  g_autoptr(Question) question = question_new_from_marks(problem->board, document->marks);
  g_autoptr(Answer) answer = question_all_steps(question, &problem->options.limits);
  g_autofree HnDomain *known = board_known(problem->board, document->marks);
  for (guint i = 0; i < answer->steps->len; i++)
    hn_step_apply(answer->steps->pdata[i], known);

  problem_begin(problem);
  reply_answer(out, json, problem->board, answer);
  if (json) {
    reply_string(out, "status", endings[answer->type].status);
    reply_values(out, document);
    reply_domains(out, "grid", document, known);
    if (answer->other) {
      reply_open(out, "solutions", '[');
      reply_grid(out, NULL, document, answer->solution);
      reply_grid(out, NULL, document, answer->other);
      reply_close(out, ']');
    }
  } else {
    g_autofree char *drawing = document->kind->grid_text(document, known);
    g_string_append(out, drawing);
    reply_solutions(out, FALSE, document, answer);
  }
  problem_end(problem, NULL);
  /* A problem with a cost is meant to have many solutions. */
  return answer->type == ANSWER_OPEN && document->kind->optimises ? OUTCOME_YES
                                                                  : endings[answer->type].outcome;
}

static Outcome run(const Settings *settings, char **files) {
  return batch_run(settings, files, explain, NULL);
}

const Command steps_command = {
    .name = "steps",
    .arguments = N_("FILE"),
    .summary = N_("Explains the whole solve, step by step."),
    .options = options,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run,
};
