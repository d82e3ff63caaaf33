/* Puts the user's questions to the board in the background, and shows the answers. */
#include "ui/view/asking.h"

#include "puzzles/board/kind.h"
#include "puzzles/board/questions.h"
#include "ui/view/view-private.h"

#include <glib/gi18n.h>

/* An answer that comes sooner than this needs no spinner. */
#define PATIENCE_MS 300

typedef enum {
  ASK_WHY,
  ASK_WHY_NOT,
  ASK_STEP,
  ASK_HINT,
  ASK_MISTAKE,
} AskType;

typedef struct {
  AskType type;
  guint cell;
  HnValue value;
  gboolean follows; /* from a link in the panel */
  gboolean glance;
  gboolean checks; /* the marks, before a hint */
  Question *question;
} Request;

struct Asking {
  HenceView *view;
  Job *job;
  guint patience_timer;
  gboolean busy, glancing;
  guint steps_waiting; /* presses of Step that came while one was being found */
  gboolean stepping;
  GPtrArray *hint; /* HnStep: the last is hinted at, and any before it make marks that it needs */
  HintStage hint_stage;
  GArray *wrong; /* guint: the cells of the mistake on show */
  guint awaited; /* the position that a seek has yet to reach, or HN_NO_INDEX */
  WhyFunc divert;
  gpointer divert_data;
};

static void ask(Asking *asking, Request request);

static void request_free(gpointer data) {
  question_unref(((Request *)data)->question);
  g_free(data);
}

static gpointer find_answer(Job *job, gpointer input) {
  const Request *request = input;
  HnLimits limits = job_limits(job);
  switch (request->type) {
  case ASK_WHY:
    return question_why(request->question, request->cell, &limits);
  case ASK_WHY_NOT:
    return question_why_not(request->question, request->cell, request->value, &limits);
  case ASK_HINT:
    return question_hint(request->question, request->checks, &limits);
  case ASK_MISTAKE:
    return question_mistake(request->question, &limits);
  default:
    return question_next_step(request->question, &limits);
  }
}

static void end_wait(Asking *asking) {
  job_drop(&asking->job);
  g_clear_handle_id(&asking->patience_timer, g_source_remove);
  if (asking->busy && !solving_is_running(asking->view->solving))
    view_set_busy(asking->view, NULL);
  asking->busy = asking->stepping = FALSE;
}

static const char *heading_of(const Answer *answer) {
  static const char *const headings[] = {
      [ANSWER_OPEN] = N_("Not Forced"),
      [ANSWER_SOLVED] = N_("Solved"),
      [ANSWER_IMPOSSIBLE] = N_("No Solution"),
      [ANSWER_MISTAKE] = N_("Here Is the Mistake"),
      [ANSWER_NO_MISTAKE] = N_("No Mistake So Far"),
      [ANSWER_UNKNOWN] = N_("No Answer Yet"),
  };
  return headings[answer->type] != NULL ? _(headings[answer->type]) : NULL;
}

/* A forced step speaks for itself, unless it rests on a guess. */
static Explanation explanation_of(const Answer *answer) {
  gboolean is_step = answer->type == ANSWER_FORCED || answer->type == ANSWER_CHOICE;
  return (Explanation){.heading = heading_of(answer),
                       .text = is_step && answer->guesses->len == 0 ? NULL : answer->text,
                       .step = answer_step(answer),
                       .steps = answer->steps,
                       .cell = answer->cell};
}

static const Kind *kind_of(HenceView *view) { return hence_work_document(view->work)->kind; }

static gboolean has_marks(HenceView *view) {
  const Document *document = hence_work_document(view->work);
  const Mark *marks = hence_work_marks(view->work);
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    if (marks[cell].excluded != 0 && !marks[cell].pencil)
      return TRUE;
  return FALSE;
}

static void show_answer(Asking *asking, const Request *request, const Answer *answer) {
  HenceView *view = asking->view;
  Explanation explanation = explanation_of(answer);
  if (answer->type == ANSWER_OPEN && answer->cell != HN_NO_INDEX) {
    gboolean handled = FALSE;
    if (request->type == ASK_WHY && !request->follows)
      g_signal_emit_by_name(view, "why-unforced", answer->cell, &handled);
    if (handled)
      return;
    explanation.solution = answer->solution;
    explanation.other = answer->other;
    hence_grid_set_cursor(view->grid, answer->cell);
  }
  if (answer->type == ANSWER_IMPOSSIBLE && request->type != ASK_MISTAKE && has_marks(view))
    explanation.more = action_button_new(_("Where Did I Go Wrong?"), "win.mistake");
  if (request->follows)
    hence_why_panel_follow(view->why, &explanation);
  else
    view_explain(view, &explanation);
  asking->glancing = request->glance;
}

/* The grid stays as it is, so that no right move is lost. */
static void show_mistake(Asking *asking, const Answer *answer) {
  HenceView *view = asking->view;
  Explanation explanation = explanation_of(answer);
  const Document *document = hence_work_document(view->work);
  guint count = answer->wrong->len;
  g_autofree char *label =
      g_strdup_printf(ngettext("Remove %u Wrong Mark", "Remove %u Wrong Marks", count), count);
  explanation.more =
      action_button_new(count == 1 ? _("Remove This Mark") : label, "win.remove-wrong");
  g_autofree guint8 *flags = g_new0(guint8, document_n_cells(document));
  HnFact mistake = {answer->cell,
                    mark_domain(document, &hence_work_marks(view->work)[answer->cell])};
  for (guint i = 0; i < count; i++)
    flags[g_array_index(answer->wrong, guint, i)] = CELL_WRONG;
  explanation.flags = flags;
  explanation.supposing = &mistake;
  hence_grid_set_cursor(view->grid, answer->cell);
  view_explain(view, &explanation);
  g_array_set_size(asking->wrong, 0);
  g_array_append_vals(asking->wrong, answer->wrong->data, count);
}

/* The empty marks that a hinted step takes as read, drawn in pencil. Says so, if there are any. */
static void add_crossings(Overlay *overlay, GString *text, const GPtrArray *steps) {
  for (guint i = 0; i + 1 < steps->len; i++) {
    const GArray *marks = ((const HnStep *)steps->pdata[i])->hence;
    g_array_append_vals(overlay->pencil, marks->data, marks->len);
  }
  if (overlay->pencil->len > 0)
    sentence_add(text, _("Count the open cells of finished lines as empty."));
}

static void show_hint(Asking *asking, GPtrArray *steps, HintStage stage) {
  HenceView *view = asking->view;
  const Board *board = hence_work_board(view->work);
  g_autoptr(GPtrArray) held = g_ptr_array_new_with_free_func((GDestroyNotify)hn_step_unref);
  for (guint i = 0; i < steps->len; i++)
    if (((HnStep *)steps->pdata[i])->hence->len > 0)
      g_ptr_array_add(held, hn_step_ref(steps->pdata[i]));
  steps = held;
  HnStep *step = steps->pdata[steps->len - 1];
  g_autofree char *heading = g_strdup_printf(_("Hint %d of %d"), stage + 1, HINT_CELLS + 1);
  g_autofree char *advice = stage < HINT_CELLS ? step_hint(board, step, stage) : NULL;
  g_autoptr(GString) text = g_string_new(advice);
  g_autoptr(Overlay) overlay = overlay_for_hint(board, step, stage > HINT_WHERE);
  add_crossings(overlay, text, steps);
  view_explain(view,
               &(Explanation){
                   .heading = heading,
                   .text = text->len > 0 ? text->str : NULL,
                   .step = stage == HINT_CELLS ? step : NULL,
                   .steps = steps,
                   .cell = HN_NO_INDEX,
                   .overlay = overlay,
                   .more = stage == HINT_CELLS ? action_button_new(_("Make This Step"), "win.step")
                                               : action_button_new(_("Tell Me More"), "win.hint"),
               });
  g_clear_pointer(&asking->hint, g_ptr_array_unref);
  asking->hint = g_steal_pointer(&held);
  asking->hint_stage = stage;
}

static void make_step(Asking *asking, const Answer *answer) {
  guint waiting = asking->steps_waiting;
  Explanation explanation = explanation_of(answer);
  explanation.cell = HN_NO_INDEX;
  hence_work_step(asking->view->work, explanation.step);
  for (guint i = 0; i < answer->alike->len; i++)
    hence_work_step(asking->view->work, answer->alike->pdata[i]);
  explanation.alike = answer->alike;
  view_explain(asking->view, &explanation);
  if (waiting > 0) {
    ask(asking, (Request){ASK_STEP});
    asking->steps_waiting = waiting - 1;
  }
}

static void on_answered(gpointer owner, gpointer result, gpointer input) {
  Asking *asking = owner;
  const Answer *answer = result;
  const Request *request = input;
  gboolean is_step = answer->type == ANSWER_FORCED || answer->type == ANSWER_CHOICE;
  end_wait(asking);
  if (answer->type == ANSWER_CHOICE || answer->type == ANSWER_NO_MISTAKE)
    view_keep_solution(asking->view, answer->solution);
  if (request->type == ASK_STEP && is_step)
    make_step(asking, answer);
  else if (request->type == ASK_HINT && is_step)
    show_hint(asking, answer->steps, answer->type == ANSWER_CHOICE ? HINT_CELLS : HINT_WHERE);
  else if (request->type == ASK_HINT && answer->type == ANSWER_MISTAKE)
    hence_view_show_answer(asking->view, _("A Mark Is Wrong"), answer->text, NULL,
                           action_button_new(_("Where Did I Go Wrong?"), "win.mistake"));
  else if (answer->type == ANSWER_MISTAKE)
    show_mistake(asking, answer);
  else
    show_answer(asking, request, answer);
}

static gboolean on_patience_over(gpointer data) {
  Asking *asking = data;
  asking->patience_timer = 0;
  asking->busy = !solving_is_running(asking->view->solving);
  if (asking->busy)
    view_set_busy(asking->view, _("Thinking…"));
  return G_SOURCE_REMOVE;
}

void hence_view_divert_why(HenceView *self, WhyFunc answer, gpointer data) {
  self->asking->divert = answer;
  self->asking->divert_data = data;
}

static gboolean is_diverted(const Asking *asking, const Request *request) {
  if (asking->divert == NULL || request->glance || request->follows ||
      (request->type != ASK_WHY && request->type != ASK_WHY_NOT))
    return FALSE;
  return asking->divert(asking->divert_data, request->cell,
                        request->type == ASK_WHY_NOT ? request->value : HN_NO_VALUE);
}

static void ask(Asking *asking, Request request) {
  static const JobType type = {.run = find_answer,
                               .done = on_answered,
                               .free_input = request_free,
                               .free_result = (GDestroyNotify)answer_free};
  HenceView *view = asking->view;
  /* A question is about what is on show. Merely pointing at a cell does not stop a solve. */
  if (request.glance && solving_is_running(view->solving))
    return;
  hence_work_settle(view->work);
  end_wait(asking);
  if (document_n_cells(hence_work_document(view->work)) == 0 || request.cell == HN_NO_INDEX)
    return;
  if (is_diverted(asking, &request))
    return;
  request.question = question_new(hence_work_get(view->work));
  question_set_solution(request.question, view->solution);
  asking->stepping = request.type == ASK_STEP;
  asking->steps_waiting = 0;
  asking->patience_timer = g_timeout_add(PATIENCE_MS, on_patience_over, asking);
  job_start(&asking->job, &type, asking, g_memdup2(&request, sizeof request));
}

void asking_why(Asking *asking, guint cell) { ask(asking, (Request){ASK_WHY, cell}); }

void asking_glance(Asking *asking, guint cell) {
  if (asking->stepping)
    return;
  if (cell != HN_NO_INDEX)
    ask(asking, (Request){ASK_WHY, cell, .glance = TRUE});
  else if (asking->glancing)
    hence_why_panel_clear(asking->view->why);
}

void asking_stop(Asking *asking) {
  asking->steps_waiting = 0;
  job_stop(asking->job);
}

static void on_fact_asked(Asking *asking, guint cell, guint64 values) {
  HnDomain ruled_out = hn_domain_full(hence_work_document(asking->view->work)->n_values) & ~values;
  if (hn_domain_is_single(values) || ruled_out == 0)
    ask(asking, (Request){ASK_WHY, cell, .follows = TRUE});
  else
    ask(asking, (Request){ASK_WHY_NOT, cell, hn_domain_first(ruled_out), .follows = TRUE});
}

/* Whatever is shown next, it is not the hint or the glance that was. */
static void on_step_shown(Asking *asking) {
  g_clear_pointer(&asking->hint, g_ptr_array_unref);
  asking->glancing = FALSE;
}

void asking_forget(Asking *asking) {
  end_wait(asking);
  g_array_set_size(asking->wrong, 0);
  hence_why_panel_clear(asking->view->why);
}

static guint cursor_of(Asking *asking) { return hence_grid_get_cursor(asking->view->grid); }

static void list_values(Asking *asking) {
  const Document *document = hence_work_document(asking->view->work);
  GMenu *menu = asking->view->why_not_menu;
  guint cell = cursor_of(asking);
  guint row = cell < document_n_cells(document) ? cell / document->columns : HN_NO_INDEX;
  g_menu_remove_all(menu);
  for (guint value = 0; value < document->n_values; value++) {
    g_autofree char *name = document->kind->value_name(document, row, (HnValue)value);
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0);
    g_autofree char *action = g_strdup_printf("win.why-not(%u)", value);
    g_menu_append(menu, label->str, action);
  }
}

static void activate_why(GSimpleAction *action, GVariant *parameter, gpointer asking) {
  asking_why(asking, cursor_of(asking));
}

/* Rows may number their values differently only where there are more than a cell can have. */
static void follow_cursor(Asking *asking) {
  if (hence_work_document(asking->view->work)->n_values == HN_MAX_VALUES)
    list_values(asking);
}

static void activate_why_not(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Asking *asking = data;
  guint value = (guint)g_variant_get_int32(parameter);
  if (value < hence_work_document(asking->view->work)->n_values)
    ask(asking, (Request){ASK_WHY_NOT, cursor_of(asking), (HnValue)value});
}

static void activate_why_not_menu(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceView *view = ((Asking *)data)->view;
  g_autoptr(GMenu) menu = g_menu_new();
  /* Translators: heads a list of values, such as "empty" and "red". */
  g_menu_append_section(menu, _("Why Not…"), G_MENU_MODEL(view->why_not_menu));
  view_pop_up(view, G_MENU_MODEL(menu), cursor_of(data));
}

static void activate_mistake(GSimpleAction *action, GVariant *parameter, gpointer asking) {
  ask(asking, (Request){ASK_MISTAKE});
}

/* One move, which can be undone like any other. */
static void activate_remove_wrong(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const Asking *asking = data;
  guint count = asking->wrong->len;
  g_autofree MarkChange *changes = g_new0(MarkChange, count + 1);
  for (guint i = 0; i < count; i++)
    changes[i].cell = g_array_index(asking->wrong, guint, i);
  if (count > 0)
    hence_work_mark(asking->view->work, changes, count);
}

static void activate_hint(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Asking *asking = data;
  if (asking->hint != NULL)
    show_hint(asking, asking->hint, MIN(asking->hint_stage + 1, HINT_CELLS));
  else
    ask(asking, (Request){ASK_HINT,
                          .checks = !kind_of(asking->view)->optimises && has_marks(asking->view)});
}

static void explain_last_move(HenceView *view) {
  const Work *work = hence_work_get(view->work);
  HnStep *step = work_position(work) > 0 ? work_step_at(work, work_position(work) - 1) : NULL;
  if (step != NULL)
    view_explain(view, &(Explanation){.step = step, .cell = HN_NO_INDEX});
}

static void seek_and_explain(Asking *asking, guint position) {
  hence_view_seek(asking->view, position);
  if (work_position(hence_work_get(asking->view->work)) == position)
    explain_last_move(asking->view);
  else
    asking->awaited = position;
}

static void on_arrived(HenceWork *work, Asking *asking) {
  if (work_position(hence_work_get(work)) == asking->awaited)
    explain_last_move(asking->view);
  asking->awaited = HN_NO_INDEX;
}

static void activate_step(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Asking *asking = data;
  HenceView *view = asking->view;
  const Work *work = hence_work_get(view->work);
  hence_work_settle(view->work);
  guint position = work_position(work);
  if (asking->stepping) {
    asking->steps_waiting++;
  } else if (asking->hint != NULL) {
    g_autoptr(GPtrArray) steps = g_ptr_array_ref(asking->hint);
    for (guint i = 0; i < steps->len; i++)
      hence_work_step(view->work, steps->pdata[i]);
    view_explain(view, &(Explanation){.step = steps->pdata[steps->len - 1], .cell = HN_NO_INDEX});
  } else if (position < work_length(work) && work_step_at(work, position) != NULL) {
    seek_and_explain(asking, position + 1);
  } else {
    ask(asking, (Request){ASK_STEP});
  }
}

static void activate_step_back(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceView *view = ((Asking *)data)->view;
  guint position = work_position(hence_work_get(view->work));
  if (position > 0)
    seek_and_explain(data, position - 1);
}

static void on_timeline_moved(Asking *asking) {
  HenceView *view = asking->view;
  guint position = (guint)(gtk_adjustment_get_value(view->timeline) + 0.5);
  if (!view->following_work && position != work_position(hence_work_get(view->work)))
    seek_and_explain(asking, position);
}

static void activate_back(GSimpleAction *action, GVariant *parameter, gpointer data) {
  hence_why_panel_go_back(((Asking *)data)->view->why);
}

static void activate_walk(GSimpleAction *action, GVariant *parameter, gpointer data) {
  hence_why_panel_walk(((Asking *)data)->view->why, g_variant_get_int32(parameter) < 0 ? -1 : 1);
}

Asking *asking_new(HenceView *view) {
  static const GActionEntry actions[] = {
      {"why", activate_why},
      {"why-not", activate_why_not, "i"},
      {"why-not-menu", activate_why_not_menu},
      {"why-back", activate_back},
      {"why-walk", activate_walk, "i"},
      {"mistake", activate_mistake},
      {"remove-wrong", activate_remove_wrong},
      {"hint", activate_hint},
      {"step", activate_step},
      {"step-back", activate_step_back},
  };
  static const char *const keys[][3] = {
      {"question|<Shift>question|w", "win.why", N_("Why?")},
      {"<Shift>w|exclam|<Shift>exclam", "win.why-not-menu", N_("Why not another value?")},
      {"<Alt>Left", "win.why-back", N_("Back to the last reason")},
      {"bracketright", "win.why-walk(1)", N_("Next move of a supposition")},
      {"bracketleft", "win.why-walk(-1)", N_("Previous move of a supposition")},
      {"<Control>h|h", "win.hint", N_("Hint")},
      {"<Control>m", "win.mistake", N_("Where did I go wrong?")},
      /* Translators: a button: make the next step. */
      {"period|<Control>period", "win.step", N_("Step")},
      {"comma|<Control>comma", "win.step-back", N_("Step back")},
  };
  Asking *asking = g_new0(Asking, 1);
  asking->view = view;
  asking->awaited = HN_NO_INDEX;
  asking->wrong = g_array_new(FALSE, FALSE, sizeof(guint));
  hence_view_add_actions(view, actions, G_N_ELEMENTS(actions), asking);
  for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
    hence_view_add_shortcut(view, keys[i][0], keys[i][1], _(keys[i][2]));
  g_signal_connect_swapped(view->work, "changed", G_CALLBACK(asking_forget), asking);
  g_signal_connect_after(view->work, "changed", G_CALLBACK(on_arrived), asking);
  g_signal_connect_swapped(view->work, "board-changed", G_CALLBACK(list_values), asking);
  g_signal_connect_swapped(view->grid, "cursor-moved", G_CALLBACK(follow_cursor), asking);
  g_signal_connect_swapped(view->why, "fact-asked", G_CALLBACK(on_fact_asked), asking);
  g_signal_connect_swapped(view->why, "step-shown", G_CALLBACK(on_step_shown), asking);
  g_signal_connect_swapped(view->timeline, "value-changed", G_CALLBACK(on_timeline_moved), asking);
  list_values(asking);
  if (kind_of(view)->optimises)
    hence_why_panel_invite(view->why,
                           _("Right-click a cell to ask why, or who else could take it."));
  return asking;
}

void asking_free(Asking *asking) {
  job_drop(&asking->job);
  g_clear_handle_id(&asking->patience_timer, g_source_remove);
  g_signal_handlers_disconnect_by_data(asking->view->work, asking);
  g_signal_handlers_disconnect_by_data(asking->view->why, asking);
  g_signal_handlers_disconnect_by_data(asking->view->timeline, asking);
  g_clear_pointer(&asking->hint, g_ptr_array_unref);
  g_array_unref(asking->wrong);
  g_free(asking);
}
