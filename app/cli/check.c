/* `check`: has each puzzle one solution, several, or none? */
#include "app/cli/batch.h"
#include "app/cli/reply.h"
#include "puzzles/nonogram/document/nonogram.h"
#include "puzzles/nonogram/explain/grade.h"

#include <glib/gi18n.h>

static gboolean grading;

static const GOptionEntry options[] = {
    {"grade", 0, 0, G_OPTION_ARG_NONE, &grading,
     N_("Grade each nonogram that has one solution by the steps it needs"), NULL},
    G_OPTION_ENTRY_NULL,
};

typedef struct {
  const char *id;
  Outcome outcome;
} Verdict;

static Verdict verdict_of(const HnResult *result) {
  if (result->status == HN_STATUS_NONE)
    return (Verdict){"none", OUTCOME_NO};
  if (result->other)
    return (Verdict){"multiple", OUTCOME_NO};
  return result->unique ? (Verdict){"unique", OUTCOME_YES} : (Verdict){"unknown", OUTCOME_LIMIT};
}

static void tell(Problem *problem, const HnDomain *domains, const HnResult *result) {
  const Document *document = problem->board->document;
  GString *out = problem->out;
  if (result->values)
    reply_drawing(out, document, result->values);
  if (result->status == HN_STATUS_NONE) {
    reply_sentence(out, "%s", _("There is no solution."));
    problem_add_conflict(problem, domains);
  } else if (result->other) {
    guint differences = 0;
    for (guint cell = 0; cell < document_n_cells(document); cell++)
      differences += result->values[cell] != result->other[cell];
    g_string_append_c(out, '\n');
    reply_drawing(out, document, result->other);
    reply_sentence(out,
                   ngettext("There are multiple solutions. These two differ in %u cell.",
                            "There are multiple solutions. These two differ in %u cells.",
                            differences),
                   differences);
  } else if (result->unique) {
    reply_sentence(out, "%s",
                   result->line_solvable
                       ? _("The solution is unique, and one rule at a time leads to it.")
                       : _("The solution is unique, but one rule at a time does not lead to it."));
  } else {
    reply_sentence(out, "%s",
                   result->values ? _("Stopped before it was known whether there is another.")
                                  : _("Stopped before a solution was found."));
  }
}

static void reply_grade(GString *out, const Grade *grade) {
  reply_open(out, "grade", '{');
  reply_string(out, "level", level_id(grade->level));
  reply_string(out, "rank", rank_id(grade->rank));
  reply_integer(out, "effort", (gint64)grade->effort);
  reply_boolean(out, "complete", grade->state == HN_PLAN_SOLVED);
  reply_integer(out, "steps", grade->steps);
  reply_integer(out, "longest_chain", grade->longest_chain);
  reply_open(out, "techniques", '{');
  for (Technique technique = 0; technique < N_TECHNIQUES; technique++)
    if (grade->counts[technique] > 0)
      reply_integer(out, technique_id(technique), grade->counts[technique]);
  reply_close(out, '}');
  reply_close(out, '}');
}

static void tell_grade(GString *out, const Grade *grade) {
  reply_sentence(
      out,
      grade->state == HN_PLAN_SOLVED
          ? ngettext("Difficulty: %s, in %u step.", "Difficulty: %s, in %u steps.", grade->steps)
          : ngettext("Difficulty: at least %s. Grading was stopped after %u step.",
                     "Difficulty: at least %s. Grading was stopped after %u steps.", grade->steps),
      rank_title(grade->rank), grade->steps);
  for (Technique technique = 0; technique < N_TECHNIQUES; technique++)
    if (grade->counts[technique] > 0)
      g_string_append_printf(out, "%7u  %s\n", grade->counts[technique],
                             technique_title(technique));
}

static Outcome answer(Problem *problem) {
  const Document *document = problem->board->document;
  g_autofree HnDomain *domains = board_pinned(problem->board, document->marks);
  g_autoptr(HnResult) result = hn_check(problem->board->model, domains, NULL, &problem->options);
  if (!problem_confirm(problem, domains, result->values) ||
      !problem_confirm(problem, domains, result->other))
    return OUTCOME_BAD;

  Verdict verdict = verdict_of(result);
  GString *out = problem->out;
  problem_begin(problem);
  if (problem->settings->json) {
    reply_string(out, "verdict", verdict.id);
    reply_boolean(out, "line_solvable", result->line_solvable);
    reply_values(out, document);
    reply_grid(out, "grid", document, result->values);
    if (result->other)
      reply_grid(out, "other_grid", document, result->other);
  } else {
    tell(problem, domains, result);
  }
  if (grading && result->unique && nonogram_of(document)) {
    Grade grade = nonogram_grade(problem->board, &problem->options.limits);
    (problem->settings->json ? reply_grade : tell_grade)(out, &grade);
  }
  problem_end(problem, problem->settings->stats ? &result->stats : NULL);
  return verdict.outcome;
}

static Outcome run(const Settings *settings, char **files) {
  return batch_run(settings, files, answer, NULL);
}

const Command check_command = {
    .name = "check",
    .arguments = N_("FILE…"),
    .summary = N_("Tells whether each puzzle’s solution is unique."),
    .options = options,
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
