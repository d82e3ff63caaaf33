/* Inside the Engine: a window that steps through a recorded search, of its own example or of
 * the open document. */
#include "ui/inside/inside-private.h"

#include "puzzles/inside/example.h"
#include "ui/base/accessible.h"
#include "ui/base/hence-form-row.h"
#include "ui/base/shortcuts.h"
#include "ui/base/speech.h"
#include "ui/extension/extension.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(HenceInside, hence_inside, ADW_TYPE_WINDOW)

/* An action goes to the next or the last moment of a type, or with N_MOMENT_TYPES of any. */
static const struct {
  const char *action;
  gint direction;
  MomentType type;
  guint key;
  GdkModifierType modifiers;
} moves[] = {
    {"inside.back", -1, N_MOMENT_TYPES, GDK_KEY_Left, GDK_ALT_MASK},
    {"inside.forward", 1, N_MOMENT_TYPES, GDK_KEY_Right, GDK_ALT_MASK},
    {"inside.last-conflict", -1, MOMENT_CONFLICT, GDK_KEY_Up, GDK_ALT_MASK},
    {"inside.next-conflict", 1, MOMENT_CONFLICT, GDK_KEY_Down, GDK_ALT_MASK},
    {"inside.next-decision", 1, MOMENT_DECISION, GDK_KEY_d, GDK_ALT_MASK},
    {"inside.next-cut", 1, MOMENT_CUT, GDK_KEY_u, GDK_ALT_MASK},
};

guint inside_position(const HenceInside *self) {
  return (guint)(gtk_adjustment_get_value(self->position) + 0.5);
}

const Moment *inside_moment(const HenceInside *self) {
  return self->recording != NULL && self->job == NULL
             ? recording_moment(self->recording, inside_position(self))
             : NULL;
}

static const Subject *subject_of(const HenceInside *self) {
  return gtk_toggle_button_get_active(self->document_button) ? &self->document : &self->example;
}

static guint target_of(const HenceInside *self, guint move) {
  if (inside_moment(self) == NULL)
    return HN_NO_INDEX;
  if (moves[move].type != N_MOMENT_TYPES) {
    guint found = recording_find(self->recording, inside_position(self), moves[move].direction,
                                 moves[move].type);
    /* A student's last decision still needs a way to its outcome. */
    if (found == HN_NO_INDEX && moves[move].type == MOMENT_DECISION &&
        gtk_toggle_button_get_active(self->deciding))
      return recording_find(self->recording, inside_position(self), 1, MOMENT_END);
    return found;
  }
  guint target = inside_position(self) + (guint)moves[move].direction;
  return target < self->recording->moments->len ? target : HN_NO_INDEX;
}

static void activate_move(GtkWidget *widget, const char *action, GVariant *parameter) {
  HenceInside *self = HENCE_INSIDE(widget);
  for (guint move = 0; move < G_N_ELEMENTS(moves); move++)
    if (g_str_equal(moves[move].action, action) && target_of(self, move) != HN_NO_INDEX)
      gtk_adjustment_set_value(self->position, target_of(self, move));
}

void inside_show_overlay(HenceInside *self, const Overlay *overlay) {
  hence_grid_set_overlay(self->grid, overlay);
  const GArray *facts = overlay == NULL          ? NULL
                        : overlay->hence->len    ? overlay->hence
                        : overlay->supposed->len ? overlay->supposed
                                                 : overlay->because;
  if (facts != NULL && facts->len > 0)
    hence_grid_scroll_to(self->grid, g_array_index(facts, HnFact, 0).cell);
}

static void show_moment(HenceInside *self) {
  for (guint move = 0; move < G_N_ELEMENTS(moves); move++)
    gtk_widget_action_set_enabled(GTK_WIDGET(self), moves[move].action,
                                  target_of(self, move) != HN_NO_INDEX);
  const Recording *recording = self->recording;
  const Moment *moment = inside_moment(self);
  if (moment == NULL)
    return;
  gboolean with_odds = gtk_toggle_button_get_active(self->odds_button);
  g_autofree HnDomain *domains = recording_domains(recording, moment);
  g_autofree Mark *marks = marks_from_domains(recording->board->document, domains, MARK_BY_SOLVER);
  /* The overlay dims the very cells that the heat map is about. */
  g_autoptr(Overlay) overlay = with_odds ? NULL : recording_overlay(recording, moment);
  hence_grid_set_preview(self->grid, marks);
  inside_show_overlay(self, overlay);
  hence_odds_estimate(self->odds, recording->board, with_odds ? domains : NULL);

  g_autofree char *text = moment_text(recording, moment);
  g_autofree char *decisions = moment_decisions(recording, moment);
  g_autofree char *counter = g_strdup_printf(_("Step %u of %u · level %u"), inside_position(self),
                                             recording->moments->len - 1, moment->level);
  gtk_label_set_text(self->heading, moment_heading(moment));
  gtk_label_set_text(self->text, text);
  speech_read(GTK_WIDGET(self->heading));
  speech_read(GTK_WIDGET(self->text));
  gtk_label_set_text(self->decisions, decisions);
  gtk_label_set_text(self->counter, counter);
  gtk_widget_set_visible(self->decisions_box, *decisions != '\0' && !moment_is_analysis(moment));
  inside_learning_update(self);
  inside_deciding_update(self);
}

typedef struct {
  Board *board;
  HnDomain *domains;
  HnPropagatorChoice choice;
  GArray *guesses;
  gboolean waits;
  guint position; /* to go to */
} Request;

static void request_free(gpointer data) {
  Request *request = data;
  board_unref(request->board);
  g_free(request->domains);
  g_array_unref(request->guesses);
  g_free(request);
}

static gpointer record(Job *job, gpointer data) {
  const Request *request = data;
  return recording_new(request->board, request->domains,
                       &(HnOptions){job_limits(job), .propagator = request->choice},
                       request->guesses, request->waits);
}

static void on_recorded(gpointer owner, gpointer result, gpointer input) {
  HenceInside *self = owner;
  g_clear_pointer(&self->recording, recording_unref);
  guint last = ((Recording *)result)->moments->len - 1;
  gtk_adjustment_configure(self->position, MIN(((Request *)input)->position, last), 0, last, 1, 20,
                           0);
  self->recording = recording_ref(result);
  show_moment(self);
  gtk_widget_grab_focus(inside_moment(self)->type == MOMENT_CHOICE ? GTK_WIDGET(self->grid)
                                                                   : self->forward);
}

void inside_record(HenceInside *self, guint position) {
  static const JobType type = {record, .done = on_recorded, .free_input = request_free,
                               .free_result = (GDestroyNotify)recording_unref};
  const Subject *subject = subject_of(self);
  Request request = {
      board_ref(subject->board),
      g_memdup2(subject->domains, hn_model_n_cells(subject->board->model) * sizeof(HnDomain)),
      HN_PROPAGATOR_NFA + gtk_drop_down_get_selected(self->propagator),
      g_array_copy(self->guesses),
      gtk_toggle_button_get_active(self->deciding),
      position};
  job_start(&self->job, &type, self, g_memdup2(&request, sizeof request));
  gtk_label_set_text(self->heading, _("Running the search…"));
  gtk_label_set_text(self->text, "");
  inside_learning_update(self);
}

static void on_propagator_changed(HenceInside *self) {
  if (self->guesses != NULL)
    inside_record(self, 0);
}

static void show_subject(HenceInside *self) {
  const Subject *subject = subject_of(self);
  if (subject->board == NULL)
    return;
  HenceComparison *comparison = g_object_new(HENCE_TYPE_COMPARISON, "margin-top", 18, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(comparison), "padded");
  hence_comparison_set_problem(comparison, subject->board, subject->domains);
  adw_clamp_set_child(self->statistics, GTK_WIDGET(comparison));
  hence_odds_estimate(self->odds, subject->board, NULL);
  hence_grid_set_board(self->grid, subject->board, NULL);
  hence_grid_set_preview(self->grid, NULL);
  hence_grid_set_overlay(self->grid, NULL);
  inside_start_afresh(self);
}

static void subject_clear(Subject *subject) {
  g_clear_pointer(&subject->board, board_unref);
  g_clear_pointer(&subject->domains, g_free);
}

static void dispose(GObject *object) {
  HenceInside *self = HENCE_INSIDE(object);
  job_drop(&self->job);
  g_clear_pointer(&self->recording, recording_unref);
  g_clear_pointer(&self->guesses, g_array_unref);
  g_clear_pointer(&self->proof, g_free);
  subject_clear(&self->example);
  subject_clear(&self->document);
  g_clear_pointer(&self->choices, gtk_widget_unparent);
  G_OBJECT_CLASS(hence_inside_parent_class)->dispose(object);
}

static void hence_inside_class_init(HenceInsideClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_WINDOW);
  g_type_ensure(HENCE_TYPE_FIGURE);
  g_type_ensure(HENCE_TYPE_GRID);
  g_type_ensure(HENCE_TYPE_ODDS);
  gtk_widget_class_set_template_from_resource(widget, "/org/hence/Hence/inside/hence-inside.ui");
  gtk_widget_class_bind_template_child(widget, HenceInside, pages);
  gtk_widget_class_bind_template_child(widget, HenceInside, grid);
  gtk_widget_class_bind_template_child(widget, HenceInside, odds);
  gtk_widget_class_bind_template_child(widget, HenceInside, statistics);
  gtk_widget_class_bind_template_child(widget, HenceInside, document_button);
  gtk_widget_class_bind_template_child(widget, HenceInside, deciding);
  gtk_widget_class_bind_template_child(widget, HenceInside, export);
  gtk_widget_class_bind_template_child(widget, HenceInside, earlier);
  gtk_widget_class_bind_template_child(widget, HenceInside, reason);
  gtk_widget_class_bind_template_child(widget, HenceInside, clause_heading);
  gtk_widget_class_bind_template_child(widget, HenceInside, prompt);
  gtk_widget_class_bind_template_child(widget, HenceInside, subjects);
  gtk_widget_class_bind_template_child(widget, HenceInside, forget);
  gtk_widget_class_bind_template_child(widget, HenceInside, leave);
  gtk_widget_class_bind_template_child(widget, HenceInside, working);
  gtk_widget_class_bind_template_child(widget, HenceInside, premises);
  gtk_widget_class_bind_template_child(widget, HenceInside, literals);
  gtk_widget_class_bind_template_child(widget, HenceInside, skip);
  gtk_widget_class_bind_template_child(widget, HenceInside, figure);
  gtk_widget_class_bind_template_child(widget, HenceInside, propagator);
  gtk_widget_class_bind_template_child(widget, HenceInside, odds_button);
  gtk_widget_class_bind_template_child(widget, HenceInside, position);
  gtk_widget_class_bind_template_child(widget, HenceInside, heading);
  gtk_widget_class_bind_template_child(widget, HenceInside, text);
  gtk_widget_class_bind_template_child(widget, HenceInside, decisions);
  gtk_widget_class_bind_template_child(widget, HenceInside, counter);
  gtk_widget_class_bind_template_child(widget, HenceInside, fact);
  gtk_widget_class_bind_template_child(widget, HenceInside, graph_box);
  gtk_widget_class_bind_template_child(widget, HenceInside, decisions_box);
  gtk_widget_class_bind_template_child(widget, HenceInside, forward);
  gtk_widget_class_bind_template_callback(widget, show_moment);
  gtk_widget_class_bind_template_callback(widget, on_propagator_changed);
  gtk_widget_class_bind_template_callback(widget, show_subject);
  for (guint move = 0; move < G_N_ELEMENTS(moves); move++) {
    gtk_widget_class_install_action(widget, moves[move].action, NULL, activate_move);
    gtk_widget_class_add_binding_action(widget, moves[move].key, moves[move].modifiers,
                                        moves[move].action, NULL);
  }
  inside_learning_class_init(widget);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
}

static void hence_inside_init(HenceInside *self) {
  static const KeyHelp keys[] = {
      {"<Alt>Left <Alt>Right", N_("Go back or forward")},
      {"<Alt>Up <Alt>Down", N_("Go to the previous or the next conflict")},
      {"<Alt>d", N_("Go to the next decision")},
      {"<Alt>u", N_("Skip to the next first UIP")},
      {"Return", N_("Decide the cell at the cursor")},
      {"bracketleft bracketright", N_("Pick the previous or the next fact of the graph")},
      {"<Control>w", N_("Close the window")},
      {0},
  };
  gtk_widget_init_template(GTK_WIDGET(self));
  control_set_name(self->propagator, _("Propagator"));
  accessible_follow_stack(self->pages);
  shortcuts_describe(self, _("Inside the Engine"), keys);
  shortcuts_offer(self);
  hence_odds_set_grid(self->odds, self->grid);
  inside_deciding_init(self);
  inside_learning_init(self);
  self->example.board = inside_example_board();
  self->example.domains = hn_model_open_domains(self->example.board->model);
}

static Subject subject_of_work(HenceWork *work) {
  Board *board = hence_work_board(work);
  /* What Solve has filled in would leave nothing to search for. */
  g_autofree Mark *marks =
      g_memdup2(hence_work_marks(work), document_n_cells(board->document) * sizeof(Mark));
  for (guint cell = 0; cell < document_n_cells(board->document); cell++)
    if (marks[cell].source == MARK_BY_SOLVER && !marks[cell].pinned)
      marks[cell] = (Mark){0};
  return (Subject){board_ref(board), board_kept(board, marks)};
}

static void open_inside(HenceHost *host) {
  HenceView *view = hence_host_get_view(host);
  HenceInside *self = g_object_new(HENCE_TYPE_INSIDE, "application",
                                   gtk_window_get_application(GTK_WINDOW(host)), NULL);
  if (view != NULL)
    self->document = subject_of_work(hence_view_get_work(view));
  gtk_widget_set_visible(self->subjects, view != NULL);
  show_subject(self);
  gtk_window_present(GTK_WINDOW(self));
}

static void activate_inside(GSimpleAction *action, GVariant *parameter, gpointer view) {
  open_inside(HENCE_HOST(hence_view_get_window(view)));
}

static void attach(HenceView *view) {
  static const GActionEntry action = {"inside", activate_inside};
  hence_view_add_actions(view, &action, 1, view);
  hence_view_add_menu_item(view, VIEW_MENU_TEACH, _("_Inside the Engine"), "win.inside");
}

const Extension inside_extension = {
    .attach = attach,
    .starters = (const Starter[]){{N_("Inside the Engine"), N_("See a search learn a clause"),
                                   "system-search-symbolic", open_inside},
                                  {0}},
};
