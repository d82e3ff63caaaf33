/* The preview's window: it reads the file in the background, afresh after each answer. */
#include "ui/roster/import/preview-private.h"

#include "puzzles/board/language.h"
#include "ui/base/accessible.h"
#include "ui/base/hence-flow.h"
#include "ui/base/speech.h"
#include "ui/manual/help.h"

#define PATIENCE_MS 400 /* for which a file that may need no preview is read out of sight */
#define MOST_WIDTH 1400
#define MOST_HEIGHT 860
#define SIDE_MARGIN 20 /* that is left of the screen */
#define PANEL_HEIGHT 70
#define MOST_SENTENCES 300

G_DEFINE_FINAL_TYPE(HencePreview, hence_preview, ADW_TYPE_WINDOW)

/* The input of a job, which also holds what comes of it. */
typedef struct {
  const PreviewPurpose *purpose;
  Source *source;    /* the first time */
  GPtrArray *tables; /* from then on */
  Answers *answers;  /* NULL to look for kept ones */
  Roster *problem;
  gboolean from_kept;
  Reading *reading;
  gpointer result;
  Board *board;
  GError *error; /* in the file, or else in building the board */
} Attempt;

static void free_result(const PreviewPurpose *purpose, gpointer result) {
  if (result != NULL && purpose->free_result != NULL)
    purpose->free_result(result);
}

static void attempt_free(gpointer data) {
  Attempt *attempt = data;
  free_result(attempt->purpose, attempt->result);
  g_clear_pointer(&attempt->source, source_free);
  g_clear_pointer(&attempt->tables, g_ptr_array_unref);
  g_clear_pointer(&attempt->answers, answers_free);
  g_clear_pointer(&attempt->reading, reading_free);
  g_clear_pointer(&attempt->problem, roster_unref);
  g_clear_pointer(&attempt->board, board_unref);
  g_clear_error(&attempt->error);
  g_free(attempt);
}

static gpointer run_attempt(Job *job, gpointer input) {
  Attempt *attempt = input;
  const PreviewPurpose *purpose = attempt->purpose;
  if (attempt->tables == NULL)
    attempt->tables = tables_read(attempt->source, &attempt->error);
  if (attempt->tables == NULL || g_cancellable_is_cancelled(job_cancellable(job)))
    return NULL;
  if (attempt->answers == NULL) {
    attempt->answers = answers_kept_for(attempt->tables);
    attempt->from_kept = attempt->answers != NULL;
  }
  if (attempt->answers == NULL)
    attempt->answers = answers_new();
  attempt->reading =
      purpose->read != NULL
          ? purpose->read(attempt->tables, attempt->answers, attempt->problem, &attempt->result)
          : reading_new(attempt->tables, attempt->answers, attempt->problem);
  if (purpose->sentences == NULL && attempt->reading->roster != NULL)
    attempt->board = board_new(&attempt->reading->roster->document, &attempt->error);
  return NULL;
}

const Answers *preview_answers(HencePreview *self) {
  return self->history->pdata[self->history->len - 1];
}

static gboolean can_be_taken(HencePreview *self) {
  return self->job == NULL && self->reading != NULL && self->reading->questions->len == 0 &&
         (self->board != NULL || self->purpose->sentences != NULL);
}

static void enable(HencePreview *self, const char *name, gboolean enabled) {
  GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->actions), name);
  g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}

static void update_actions(HencePreview *self) {
  gboolean is_read = self->reading != NULL;
  enable(self, "take", can_be_taken(self));
  enable(self, "undo", self->history->len > 1);
  enable(self, "save-answers", is_read);
  enable(self, "start-afresh", is_read);
  enable(self, "layout", is_read);
  g_object_set(self->spinner, "spinning", self->job != NULL, "visible", self->job != NULL, NULL);
}

static char *date_text(guint32 julian) {
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_julian(&date, julian);
  return language_format_date(&date, language_date_format(DATE_YEAR));
}

char *preview_summary(const Reading *reading) {
  guint count = reading->people->len;
  if (reading->first_date == 0)
    return g_strdup_printf(ngettext("%u person", "%u people", count), count);
  g_autofree char *first = date_text(reading->first_date);
  g_autofree char *last = date_text(reading->last_date);
  /* Translators: each %s is a date. */
  return g_strdup_printf(ngettext("%u person, %s to %s", "%u people, %s to %s", count), count,
                         first, last);
}

static void show_sentences(HencePreview *self) {
  g_autoptr(GPtrArray) sentences = self->purpose->sentences(self->result);
  box_clear(self->sentences);
  for (guint i = 0; i < MIN(sentences->len, MOST_SENTENCES); i++)
    gtk_box_append(GTK_BOX(self->sentences), paragraph_new(sentences->pdata[i], NULL));
  guint rest = sentences->len - MIN(sentences->len, MOST_SENTENCES);
  g_autofree char *more =
      g_strdup_printf(ngettext("There is %u more.", "There are %u more.", rest), rest);
  if (rest > 0)
    gtk_box_append(GTK_BOX(self->sentences), paragraph_new(more, "dim-label"));
  gtk_stack_set_visible_child_name(self->outcomes, sentences->len > 0 ? "sentences" : "nothing");
}

static void show_outcome(HencePreview *self, const GError *error) {
  gtk_label_set_text(self->nothing,
                     error != NULL ? error->message : _("Nothing can be taken from it yet."));
  if (self->purpose->sentences != NULL) {
    show_sentences(self);
    return;
  }
  if (self->board != NULL)
    hence_grid_set_board(self->grid, self->board, self->board->document->marks);
  gtk_stack_set_visible_child_name(self->outcomes, self->board != NULL ? "grid" : "nothing");
}

static void on_by_the_hour_toggled(HencePreview *self, GtkCheckButton *check) {
  answers_set_reply(preview_change(self), READING_BY_THE_HOUR,
                    gtk_check_button_get_active(check) ? "yes" : "no");
  preview_read(self);
}

/* Only a new roster can take another shape, and only a table of times has a use for one. */
static void show_choices(HencePreview *self) {
  const Reading *reading = self->reading;
  gboolean is_week =
      (reading->roster != NULL && roster_has_days(reading->roster)) ||
      g_strcmp0(answers_reply(preview_answers(self), READING_BY_THE_HOUR), "yes") == 0;
  box_clear(self->choices);
  gtk_widget_set_visible(self->choices, preview_is_of_rota(self) && self->problem == NULL &&
                                            (reading->has_times || is_week));
  GtkWidget *check =
      preview_check_new(_("Plan by the hour, so that Solve chooses the times"), is_week);
  g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_by_the_hour_toggled), self);
  gtk_box_append(GTK_BOX(self->choices), check);
}

static void show_summary(HencePreview *self) {
  const Reading *reading = self->reading;
  guint count = reading->questions->len;
  g_autofree char *summary = preview_summary(reading);
  g_autofree char *asking = g_strdup_printf(
      ngettext("%u question needs an answer.", "%u questions need an answer.", count), count);
  gtk_label_set_text(self->summary, summary);
  gtk_label_set_text(self->layout,
                     reading->layout != LAYOUT_UNKNOWN ? layout_title(reading->layout) : "");
  gtk_label_set_text(self->state, count > 0             ? asking
                                  : !can_be_taken(self) ? gtk_label_get_text(self->nothing)
                                                        : _("There is nothing to ask."));
  gtk_widget_set_css_classes(
      GTK_WIDGET(self->state),
      (const char *[]){"heading", can_be_taken(self) ? "success" : "error", NULL});
  speech_say(GTK_WIDGET(self), summary);
  speech_say(GTK_WIDGET(self), gtk_label_get_text(self->state));
}

static void present(gpointer data) {
  HencePreview *self = data;
  self->show_timer = 0;
  gtk_window_present(GTK_WINDOW(self));
}

static gboolean take(HencePreview *self, gboolean unseen, GError **error) {
  Taken taken = {self->reading, self->result, self->source, preview_answers(self), unseen};
  return self->purpose->take(self->owner, &taken, error);
}

/* Takes the attempt's parts, and leaves it the old ones to free. */
static void swap_reading(HencePreview *self, Attempt *attempt) {
  Attempt old = {.reading = self->reading, .result = self->result, .board = self->board};
  self->reading = attempt->reading;
  self->result = attempt->result;
  self->board = attempt->board;
  attempt->reading = old.reading;
  attempt->result = old.result;
  attempt->board = old.board;
}

/* Returns FALSE if the window has nothing more to do. */
static gboolean begin(HencePreview *self, Attempt *attempt) {
  g_clear_handle_id(&self->show_timer, g_source_remove);
  if (self->reading == NULL) {
    dialog_error(GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self))),
                 _(self->purpose->refusal), attempt->error->message);
    return FALSE;
  }
  g_ptr_array_add(self->history, g_steal_pointer(&attempt->answers));
  self->from_kept = attempt->from_kept;
  return !(self->from_kept && preview_is_of_rota(self) && can_be_taken(self) &&
           kept_answers_suffice(preview_answers(self), self->reading) && take(self, TRUE, NULL));
}

static void toast(HencePreview *self, const char *text) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  adw_toast_overlay_add_toast(self->toasts, adw_toast_new(markup));
}

static void on_attempted(gpointer owner, gpointer result, gpointer input) {
  HencePreview *self = owner;
  Attempt *attempt = input;
  gboolean first_time = self->reading == NULL;
  swap_reading(self, attempt);
  if (first_time && !begin(self, attempt)) {
    gtk_window_destroy(GTK_WINDOW(self));
    return;
  }
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
  gboolean refocus = first_time || focus == NULL || gtk_widget_is_ancestor(focus, self->side);
  if (refocus)
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
  update_actions(self);
  show_outcome(self, attempt->error);
  show_choices(self);
  preview_show_lists(self);
  preview_show_sheet(self, first_time);
  gtk_stack_set_visible_child_name(self->stages, "read");
  if (first_time)
    present(self);
  show_summary(self);
  if (refocus)
    preview_focus_next(self);
  if (first_time && self->from_kept)
    toast(self, _("Your answers from last time have been applied."));
}

static void start_attempt(HencePreview *self, const Answers *answers) {
  static const JobType type = {
      .run = run_attempt, .done = on_attempted, .free_input = attempt_free};
  Attempt attempt = {.purpose = self->purpose,
                     .answers = answers != NULL ? answers_copy(answers) : NULL};
  if (self->reading != NULL)
    attempt.tables = g_ptr_array_ref(self->reading->tables);
  else
    attempt.source = source_copy(self->source);
  if (self->problem != NULL)
    attempt.problem = (Roster *)document_ref(&self->problem->document);
  job_start(&self->job, &type, self, g_memdup2(&attempt, sizeof attempt));
  update_actions(self);
}

void preview_read(HencePreview *self) { start_attempt(self, preview_answers(self)); }

Answers *preview_change(HencePreview *self) {
  Answers *copy = answers_copy(preview_answers(self));
  g_ptr_array_add(self->history, copy);
  return copy;
}

static void activate_take(GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_autoptr(HencePreview) self = g_object_ref(data);
  GtkWidget *parent = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
  g_autoptr(GError) error = NULL;
  if (!take(self, FALSE, &error)) {
    dialog_error(GTK_WIDGET(self), _(self->purpose->refusal), error->message);
    return;
  }
  gboolean kept = keep_answers(preview_answers(self), self->reading, &error);
  gtk_window_destroy(GTK_WINDOW(self));
  if (!kept)
    dialog_error(parent, _("Your Answers Could Not Be Kept"), error->message);
}

static void activate_undo(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HencePreview *self = data;
  g_ptr_array_set_size(self->history, (gint)self->history->len - 1);
  preview_read(self);
}

static void activate_start_afresh(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HencePreview *self = data;
  g_ptr_array_add(self->history, answers_new());
  preview_read(self);
}

static void activate_layout(GSimpleAction *action, GVariant *parameter, gpointer self) {
  layout_form_open(self, FALSE);
}

static void on_answers_named(GFile *file, gpointer data) {
  HencePreview *self = data;
  char *text = answers_write(preview_answers(self));
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
  if (!dialog_write(GTK_WIDGET(self), file, bytes))
    return;
  g_autofree char *name = g_filename_display_basename(g_file_peek_path(file));
  g_autofree char *news = g_strdup_printf(_("“%s” was saved."), name);
  toast(self, news);
}

static void activate_save_answers(GSimpleAction *action, GVariant *parameter, gpointer self) {
  /* Translators: a file's name. */
  dialog_save(self, _("Save the Answers"), _("Answers.json"), on_answers_named, self);
}

Source *source_copy(const Source *source) {
  Source copy = {g_strdup(source->name), g_bytes_ref(source->bytes), g_strdup(source->text)};
  return g_memdup2(&copy, sizeof copy);
}

/* A sheet wants all the room that it can get. */
static void fit_to_screen(HencePreview *self, GtkWindow *parent) {
  GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(parent));
  GdkDisplay *display = gtk_widget_get_display(GTK_WIDGET(parent));
  GdkMonitor *monitor =
      surface != NULL ? gdk_display_get_monitor_at_surface(display, surface) : NULL;
  g_autoptr(GdkMonitor) first = g_list_model_get_item(gdk_display_get_monitors(display), 0);
  GdkRectangle screen = {0, 0, MOST_WIDTH, MOST_HEIGHT};
  if (monitor != NULL || first != NULL)
    gdk_monitor_get_geometry(monitor != NULL ? monitor : first, &screen);
  gtk_window_set_default_size(GTK_WINDOW(self), MIN(screen.width - 2 * SIDE_MARGIN, MOST_WIDTH),
                              MIN(screen.height - PANEL_HEIGHT, MOST_HEIGHT));
}

GtkWindow *preview_open(GtkWidget *parent, const PreviewPurpose *purpose, gpointer owner,
                        const Source *source, const Roster *problem, const Answers *answers) {
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(parent));
  HencePreview *self =
      g_object_new(HENCE_TYPE_PREVIEW, "title", _(purpose->title), "transient-for", window, NULL);
  self->purpose = purpose;
  self->owner = owner;
  self->source = source_copy(source);
  if (problem != NULL)
    self->problem = (Roster *)document_ref((Document *)&problem->document);
  g_autofree char *name = g_filename_display_basename(source->name);
  g_object_set(self->heading, "title", _(purpose->title), "subtitle", name, NULL);
  control_set_name(self, _(purpose->title));
  gtk_button_set_label(GTK_BUTTON(self->take_button), _(purpose->verb));
  gtk_label_set_text(self->caption, _(purpose->outcome));
  fit_to_screen(self, window);
  start_attempt(self, answers);
  self->show_timer = g_timeout_add_once(PATIENCE_MS, present, self);
  return GTK_WINDOW(self);
}

static void dispose(GObject *object) {
  HencePreview *self = HENCE_PREVIEW(object);
  job_drop(&self->job);
  g_clear_handle_id(&self->show_timer, g_source_remove);
  G_OBJECT_CLASS(hence_preview_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  HencePreview *self = HENCE_PREVIEW(object);
  free_result(self->purpose, self->result);
  g_clear_pointer(&self->source, source_free);
  g_clear_pointer(&self->reading, reading_free);
  g_clear_pointer(&self->problem, roster_unref);
  g_clear_pointer(&self->board, board_unref);
  g_clear_pointer(&self->asked, g_hash_table_unref);
  g_ptr_array_unref(self->history);
  g_object_unref(self->actions);
  G_OBJECT_CLASS(hence_preview_parent_class)->finalize(object);
}

#define PART(field) CHILD(HencePreview, field)

static void hence_preview_class_init(HencePreviewClass *class) {
  static const TemplateName names[] = {PART(heading),
                                       PART(toasts),
                                       PART(stages),
                                       PART(outcomes),
                                       PART(take_button),
                                       PART(spinner),
                                       PART(summary),
                                       PART(layout),
                                       PART(state),
                                       PART(caption),
                                       PART(nothing),
                                       PART(status),
                                       PART(side),
                                       PART(choices),
                                       PART(questions),
                                       PART(sentences),
                                       PART(tabs),
                                       PART(tab_bar),
                                       PART(legend),
                                       PART(assumed),
                                       PART(codes),
                                       PART(left_out),
                                       PART(panes),
                                       PART(row_button),
                                       PART(column_button),
                                       PART(sheet),
                                       PART(grid),
                                       PART(more_button),
                                       {0}};
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_type_ensure(HENCE_TYPE_SHEET);
  g_type_ensure(HENCE_TYPE_GRID);
  g_type_ensure(HENCE_TYPE_FLOW);
  template_bind(class, ROSTER_UI "import/hence-preview.ui", names, NULL);
}

static void hence_preview_init(HencePreview *self) {
  static const GActionEntry actions[] = {{"take", activate_take},
                                         {"undo", activate_undo},
                                         {"start-afresh", activate_start_afresh},
                                         {"layout", activate_layout},
                                         {"save-answers", activate_save_answers}};
  self->history = g_ptr_array_new_with_free_func((GDestroyNotify)answers_free);
  self->code_edited = HN_NO_INDEX;
  self->actions = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  gtk_widget_init_template(GTK_WIDGET(self));
  control_set_name(self->more_button, _("Answers"));
  hence_grid_switch_option(self->grid, SCENE_FOOTLESS | SCENE_UNWRAPPED, TRUE);
  preview_prepare_sheet(self);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "preview", G_ACTION_GROUP(self->actions));
  accessible_follow_stack(self->stages);
  accessible_follow_stack(self->outcomes);
  accessible_follow_toasts(self->toasts);
  accessible_follow_expander(self->assumed);
  accessible_follow_expander(self->codes);
  accessible_follow_expander(self->left_out);
  window_close_on_escape(GTK_WINDOW(self));
  help_set_topic(self, "roster-import.md");
}
