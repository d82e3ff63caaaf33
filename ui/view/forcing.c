/* Show Forced: marks the cells that the present marks force, and asks why of one that is pointed
 * at.
 */
#include "puzzles/board/kind.h"
#include "puzzles/board/questions.h"
#include "ui/base/speech.h"
#include "ui/view/view-private.h"

#include <glib/gi18n.h>

/* Long enough that crossing cells on the way to the panel asks nothing. */
#define DWELL_MS 220

static const char *const depth_names[] = {
    [FORCED_DIRECTLY] = "directly", [FORCED_BY_CHAINS] = "by-chains", [FORCED_AT_ALL] = "at-all"};

struct Forcing {
  HenceView *view;
  Job *job;
  gboolean shown;
  ForcedDepth depth;
  guint hovered, dwell_timer;
};

typedef struct {
  Question *question;
  ForcedDepth depth;
} Request;

static void request_free(gpointer data) {
  question_unref(((Request *)data)->question);
  g_free(data);
}

static gpointer find_forced(Job *job, gpointer input) {
  const Request *request = input;
  HnLimits limits = job_limits(job);
  return question_forced(request->question, request->depth, &limits);
}

static gboolean is_forced(HenceView *view, const HnDomain *forced, guint cell) {
  const Document *document = hence_work_document(view->work);
  const Mark *mark = &hence_work_marks(view->work)[cell];
  HnDomain known = mark->pencil ? hn_domain_full(document->n_values) : mark_domain(document, mark);
  return forced != NULL && (known & ~forced[cell]) != 0;
}

static void show_forced(gpointer owner, gpointer result, gpointer input) {
  HenceView *view = ((Forcing *)owner)->view;
  const Document *document = hence_work_document(view->work);
  guint count = 0, n_open = 0;
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    const Mark *mark = &hence_work_marks(view->work)[cell];
    count += is_forced(view, result, cell);
    n_open += mark->pencil || mark_value(document, mark) == HN_NO_VALUE;
  }
  g_autofree char *text = NULL;
  hence_grid_set_forced(view->grid, result);
  if (!hence_grid_sum_up_forced(view->grid, &text) && count > 0)
    text = g_strdup_printf(ngettext("%u cell is forced", "%u cells are forced", count), count);
  const char *nothing = n_open == 0 ? _("Every cell is marked")
                        : ((Request *)input)->depth == FORCED_AT_ALL
                            ? _("No cell is forced")
                            : _("No single rule forces a cell");
  gtk_label_set_text(view->forced_label, result == NULL ? _("No solution has these marks")
                                         : text == NULL ? nothing
                                                        : text);
  speech_read(GTK_WIDGET(view->forced_label));
}

void forcing_refresh(Forcing *forcing) {
  static const JobType type = {
      .run = find_forced, .done = show_forced, .free_input = request_free, .free_result = g_free};
  HenceView *view = forcing->view;
  gboolean shown = forcing->shown && view->solving_shown && !view_is_complete(view);
  job_drop(&forcing->job);
  g_clear_handle_id(&forcing->dwell_timer, g_source_remove);
  hence_grid_set_forced(view->grid, NULL);
  gtk_widget_set_visible(GTK_WIDGET(view->forced_label), shown);
  if (!shown)
    return;
  gtk_label_set_text(view->forced_label, _("Looking for forced cells…"));
  Request request = {question_new(hence_work_get(view->work)), forcing->depth};
  question_set_solution(request.question, view->solution);
  job_start(&forcing->job, &type, forcing, g_memdup2(&request, sizeof request));
}

static gboolean on_dwelt(gpointer data) {
  Forcing *forcing = data;
  HenceView *view = forcing->view;
  forcing->dwell_timer = 0;
  gboolean forced = is_forced(view, hence_grid_get_scene(view->grid)->forced, forcing->hovered);
  asking_glance(view->asking, forced ? forcing->hovered : HN_NO_INDEX);
  return G_SOURCE_REMOVE;
}

static void on_hovered(Forcing *forcing, guint cell) {
  g_clear_handle_id(&forcing->dwell_timer, g_source_remove);
  forcing->hovered = cell;
  if (forcing->shown && forcing->view->solving_shown && cell != HN_NO_INDEX)
    forcing->dwell_timer = g_timeout_add(DWELL_MS, on_dwelt, forcing);
}

static void change_shown(GSimpleAction *action, GVariant *state, gpointer data) {
  Forcing *forcing = data;
  g_simple_action_set_state(action, state);
  forcing->shown = g_variant_get_boolean(state);
  forcing_refresh(forcing);
}

static void change_depth(GSimpleAction *action, GVariant *state, gpointer data) {
  Forcing *forcing = data;
  for (guint depth = 0; depth < G_N_ELEMENTS(depth_names); depth++)
    if (g_str_equal(depth_names[depth], g_variant_get_string(state, NULL))) {
      g_simple_action_set_state(action, state);
      forcing->depth = depth;
      g_action_group_change_action_state(G_ACTION_GROUP(forcing->view->window), "show-forced",
                                         g_variant_new_boolean(TRUE));
    }
}

Forcing *forcing_new(HenceView *view) {
  Forcing *forcing = g_new0(Forcing, 1);
  forcing->view = view;
  /* Chains give a lone solution away whole, but among many they are short and worth seeing. */
  gboolean optimises = hence_work_document(view->work)->kind->optimises;
  forcing->depth = optimises ? FORCED_BY_CHAINS : FORCED_DIRECTLY;
  const GActionEntry actions[] = {
      {"show-forced", NULL, NULL, "false", change_shown},
      {"forced-depth", NULL, "s", optimises ? "'by-chains'" : "'directly'", change_depth},
  };
  hence_view_add_actions(view, actions, G_N_ELEMENTS(actions), forcing);
  hence_view_add_shortcut(view, "<Control>f|f", "win.show-forced", _("Show forced cells"));
  g_signal_connect_swapped(view->work, "changed", G_CALLBACK(forcing_refresh), forcing);
  g_signal_connect_swapped(view->grid, "hovered", G_CALLBACK(on_hovered), forcing);
  return forcing;
}

void forcing_free(Forcing *forcing) {
  job_drop(&forcing->job);
  g_clear_handle_id(&forcing->dwell_timer, g_source_remove);
  g_signal_handlers_disconnect_by_data(forcing->view->work, forcing);
  g_signal_handlers_disconnect_by_data(forcing->view->grid, forcing);
  g_free(forcing);
}
