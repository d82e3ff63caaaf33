/* Solve: finds a puzzle's solution and whether it has another, or lowers a cost until stopped. */
#include "puzzles/board/kind.h"
#include "ui/view/optimiser.h"
#include "ui/view/view-private.h"

#include <glib/gi18n.h>
#include <hence/optimise.h>

#define SECONDS_TO_OPTIMISE 60
#define TICK_MS 250

struct Solving {
  HenceView *view;
  Optimiser optimiser;
  Job *job;
  guint ticker;
  gint64 started;
  HnResult best; /* its status, cost and values; UNKNOWN until there is one */
};

typedef struct {
  Snapshot *snapshot;
  Optimiser optimiser; /* NULL for a puzzle */
  guint past;
} Request;

static void request_free(gpointer request) {
  snapshot_free(((Request *)request)->snapshot);
  g_free(request);
}

typedef struct {
  Job *job;
  gsize n_cells;
} Reporter;

static void report_improvement(const HnResult *best, gpointer data) {
  const Reporter *reporter = data;
  HnResult *copy = g_memdup2(best, sizeof *best);
  copy->values = g_memdup2(best->values, reporter->n_cells);
  copy->other = NULL;
  job_report(reporter->job, copy);
}

static void report_free(gpointer report) {
  g_free(((HnResult *)report)->values);
  g_free(report);
}

static gpointer solve(Job *job, gpointer input) {
  const Request *request = input;
  const Snapshot *snapshot = request->snapshot;
  HnOptions options = {.limits = job_limits(job), .threads = g_get_num_processors()};
  if (request->optimiser == NULL) {
    g_autofree HnDomain *domains = board_kept(snapshot->board, snapshot->marks);
    return hn_check(snapshot->board->model, domains, NULL, &options);
  }
  Reporter reporter = {job, document_n_cells(snapshot->board->document)};
  options.limits.deadline = g_get_monotonic_time() + (gint64)SECONDS_TO_OPTIMISE * G_USEC_PER_SEC;
  return request->optimiser(snapshot->board, snapshot->marks, request->past, &options,
                            report_improvement, &reporter);
}

/* The marks with a solution filled in. Those that agree with it stay whose they were. */
static Mark *marks_with(HenceView *view, const HnValue *values) {
  const Document *document = hence_work_document(view->work);
  const Mark *old = hence_work_marks(view->work);
  Mark *marks = marks_from_values(document, values, MARK_BY_SOLVER);
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    if (!old[cell].pencil && mark_value(document, &old[cell]) == values[cell])
      marks[cell] = old[cell];
    else
      marks[cell].pinned = old[cell].pinned && !document->kind->user_pins;
  return marks;
}

static gboolean tick(gpointer data) {
  Solving *solving = data;
  int seconds = (int)((g_get_monotonic_time() - solving->started) / G_USEC_PER_SEC);
  g_autofree char *text =
      solving->best.status == HN_STATUS_UNKNOWN
          ? g_strdup_printf(_("Solving for %d s"), seconds)
          : g_strdup_printf(_("Points %lld after %d s"), (long long)solving->best.cost, seconds);
  view_set_busy(solving->view, text);
  return G_SOURCE_CONTINUE;
}

static void on_improved(gpointer owner, gpointer report) {
  Solving *solving = owner;
  const HnResult *best = report;
  if (best->values != NULL) {
    g_autofree Mark *marks = marks_with(solving->view, best->values);
    asking_forget(solving->view->asking);
    hence_grid_set_preview(solving->view->grid, marks);
    gsize n_cells = document_n_cells(hence_work_document(solving->view->work));
    g_free(solving->best.values);
    solving->best = (HnResult){
        .status = HN_STATUS_SOLVED, .cost = best->cost, .values = g_memdup2(best->values, n_cells)};
    tick(solving);
  }
  g_signal_emit_by_name(solving->view, "solve-improved", best);
}

static void end(Solving *solving) {
  job_drop(&solving->job);
  g_clear_pointer(&solving->best.values, g_free);
  g_clear_handle_id(&solving->ticker, g_source_remove);
  hence_grid_set_preview(solving->view->grid, NULL);
  view_set_busy(solving->view, NULL);
}

static void tell_of_two(HenceView *view, const HnResult *result) {
  guint n_cells = document_n_cells(hence_work_document(view->work)), count = 0;
  g_autofree guint8 *flags = g_new0(guint8, n_cells);
  for (guint cell = 0; cell < n_cells; cell++)
    if (result->values[cell] != result->other[cell]) {
      flags[cell] = CELL_AMBIGUOUS;
      count++;
    }
  g_autofree char *text = g_strdup_printf(
      ngettext("This puzzle has more than one solution. These two differ in %u hatched cell.",
               "This puzzle has more than one solution. These two differ in %u hatched cells.",
               count),
      count);
  view_explain(view, &(Explanation){.heading = _("Several Solutions"),
                                    .text = text,
                                    .cell = HN_NO_INDEX,
                                    .flags = flags,
                                    .solution = result->values,
                                    .other = result->other});
}

static gboolean keeps_marks(const Snapshot *snapshot) {
  const Document *document = snapshot->board->document;
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    const Mark *mark = &snapshot->marks[cell];
    if (mark->excluded != 0 && !mark->pencil && !mark->pinned == !document->kind->user_pins)
      return TRUE;
  }
  return FALSE;
}

static void tell_of_none(HenceView *view, const Snapshot *snapshot) {
  gboolean marked = keeps_marks(snapshot);
  hence_view_show_answer(
      view, _("No Solution"),
      marked ? _("No solution has all of these marks.") : _("The rules cannot all be met."), NULL,
      action_button_new(marked ? _("Where Did I Go Wrong?") : _("Show Why"), "win.mistake"));
}

static char *summary_of(const HnResult *result, const Snapshot *snapshot) {
  if (result->values == NULL)
    return g_strdup(_("Stopped before finding a solution"));
  if (snapshot->board->document->kind->optimises)
    return g_strdup_printf(result->status == HN_STATUS_OPTIMAL
                               ? _("Solved with points at %lld, and nothing has fewer")
                               : _("Kept the best found, with points at %lld"),
                           (long long)result->cost);
  if (!result->unique)
    return g_strdup(_("Solved, but stopped before looking for another solution"));
  return g_strdup(keeps_marks(snapshot) ? _("Solved: no other solution has your marks")
                                        : _("Solved: this is the only solution"));
}

static void finish(Solving *solving, const HnResult *result, const Snapshot *snapshot) {
  HenceView *view = solving->view;
  end(solving);
  if (result->values != NULL) {
    g_autofree Mark *marks = marks_with(view, result->values);
    if (hn_model_holds(snapshot->board->model, result->values)) /* the past may break a must */
      view_keep_solution(view, result->values);
    hence_work_set_marks(view->work, marks);
  }
  gboolean handled = FALSE;
  g_signal_emit_by_name(view, "solve-finished", result, &handled);
  if (handled)
    return;
  if (result->status == HN_STATUS_NONE) {
    tell_of_none(view, snapshot);
  } else if (result->other != NULL) {
    tell_of_two(view, result);
  } else {
    g_autofree char *summary = summary_of(result, snapshot);
    hence_view_toast(view, summary);
  }
}

static void on_solved(gpointer owner, gpointer outcome, gpointer input) {
  finish(owner, outcome, ((const Request *)input)->snapshot);
}

/* The best so far is on show, so it is what an edit starts from. */
static void on_settling(Solving *solving) {
  if (solving->best.values == NULL)
    return;
  HnResult best = solving->best;
  g_autofree HnValue *values = g_steal_pointer(&solving->best.values);
  Snapshot *snapshot = snapshot_new(solving->view->work, HN_NO_INDEX);
  best.values = values;
  finish(solving, &best, snapshot);
  snapshot_free(snapshot);
}

static void on_work_changed(Solving *solving) {
  if (solving->job == NULL)
    return;
  gboolean handled = FALSE;
  end(solving);
  g_signal_emit_by_name(solving->view, "solve-finished", &(HnResult){HN_STATUS_UNKNOWN}, &handled);
  hence_view_toast(solving->view, _("Stopped solving, as the grid has changed"));
}

void hence_view_set_optimiser(HenceView *view, Optimiser optimiser) {
  view->solving->optimiser = optimiser;
}

void hence_view_solve(HenceView *view, guint past) {
  static const JobType type = {solve,        on_improved, on_solved,
                               request_free, report_free, (GDestroyNotify)hn_result_free};
  Solving *solving = view->solving;
  g_assert(solving->optimiser != NULL || !hence_work_document(view->work)->kind->optimises);
  if (solving->job != NULL)
    return;
  if (document_n_cells(hence_work_document(view->work)) == 0) {
    hence_view_toast(view, _("There is nobody to give shifts to. Add people with Set Up first."));
    return;
  }
  hence_why_panel_clear(view->why);
  solving->started = g_get_monotonic_time();
  solving->best = (HnResult){HN_STATUS_UNKNOWN};
  solving->ticker = g_timeout_add(TICK_MS, tick, solving);
  Request request = {snapshot_new(view->work, HN_NO_INDEX), solving->optimiser, past};
  job_start(&solving->job, &type, solving, g_memdup2(&request, sizeof request));
  tick(solving);
  g_signal_emit_by_name(view, "solve-started");
}

static void activate_solve(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Solving *solving = data;
  gboolean handled = solving->job != NULL;
  if (!handled)
    g_signal_emit_by_name(solving->view, "solve-requested", &handled);
  if (!handled)
    hence_view_solve(solving->view, 0);
}

Solving *solving_new(HenceView *view) {
  static const GActionEntry actions[] = {{"solve", activate_solve}};
  Solving *solving = g_new0(Solving, 1);
  solving->view = view;
  hence_view_add_actions(view, actions, G_N_ELEMENTS(actions), solving);
  hence_view_add_shortcut(view, "<Control>Return", "win.solve", _("Solve"));
  g_signal_connect_swapped(view->work, "settling", G_CALLBACK(on_settling), solving);
  g_signal_connect_swapped(view->work, "changed", G_CALLBACK(on_work_changed), solving);
  return solving;
}

void solving_free(Solving *solving) {
  job_drop(&solving->job);
  g_clear_handle_id(&solving->ticker, g_source_remove);
  g_signal_handlers_disconnect_by_data(solving->view->work, solving);
  g_free(solving->best.values);
  g_free(solving);
}

void solving_stop(Solving *solving) { job_stop(solving->job); }

gboolean solving_is_running(const Solving *solving) { return solving->job != NULL; }
