#include "ui/lesson/lesson-private.h"

#include "ui/base/accessible.h"
#include "ui/base/dialogs.h"
#include "ui/base/shortcuts.h"
#include "ui/base/speech.h"
#include "ui/view/patterns.h"
#include "ui/why/why-parts.h"

#include <glib/gi18n.h>

#define SIDE_WIDTH 330
#define PRESENTING_SHARE 0.42

G_DEFINE_FINAL_TYPE(HenceLessonWindow, hence_lesson_window, ADW_TYPE_WINDOW)

void label_show(GtkLabel *label, const char *text) {
  gtk_label_set_text(label, text ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
}

void lesson_window_enable(HenceLessonWindow *self, const char *action, gboolean enabled) {
  g_simple_action_set_enabled(
      G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), action)), enabled);
}

static guint last_page(HenceLessonWindow *self) { return self->lesson->steps->len + 1; }

LessonStep *lesson_window_step(HenceLessonWindow *self) {
  return self->page > 0 && self->page < last_page(self) ? lesson_step(self->lesson, self->page - 1)
                                                        : NULL;
}

/* The page of the first stop that is still to be answered, or else the last. */
static guint next_stop(HenceLessonWindow *self) {
  guint page = MAX(self->passed, 1);
  while (page < last_page(self) &&
         (self->editing || !lesson_step(self->lesson, page - 1)->your_turn))
    page++;
  return MIN(page, last_page(self));
}

void lesson_window_show_marks(HenceLessonWindow *self, const HnDomain *domains) {
  g_autofree Mark *marks = marks_from_domains(self->lesson->board->document, domains, MARK_BY_STEP);
  hence_grid_set_board(self->grid, self->lesson->board, marks);
}

static void show_wording(HenceLessonWindow *self, const HnStep *step) {
  g_autoptr(Wording) wording = self->move == 0 ? lesson_wording(self->lesson, self->page - 1)
                                               : step_wording(self->lesson->board, step);
  label_show(self->heading, wording->title);
  label_show(self->text, wording->text);
  for (guint i = 0; i < wording->strips->len; i++) {
    GtkWidget *strip = strip_new(self->grid, wording->strips->pdata[i]);
    if (self->presenting)
      gtk_widget_set_size_request(gtk_widget_get_last_child(strip), -1, 54);
    gtk_box_append(GTK_BOX(self->strips), strip);
  }
}

static void show_step(HenceLessonWindow *self, const HnStep *step) {
  const Board *board = self->lesson->board;
  OverlayMove move = {.step = step};
  g_autoptr(Overlay) overlay = self->move > 0 ? overlay_for_move(board, step, self->move - 1, &move)
                                              : overlay_for_step(board, step);
  hence_grid_set_overlay(self->grid, overlay);
  hence_grid_reveal_overlay(self->grid);
  if (move.step) {
    show_wording(self, move.step);
  } else {
    g_autofree char *text = case_text(board, move.within);
    label_show(self->heading, _("Supposition"));
    label_show(self->text, text);
  }
}

static void show_introduction(HenceLessonWindow *self) {
  guint n_steps = self->lesson->steps->len;
  g_autofree char *text = g_strdup_printf(
      ngettext("This lesson has %u step. Press Next, or the right arrow key, to begin.",
               "This lesson has %u steps. Press Next, or the right arrow key, to begin.", n_steps),
      n_steps);
  label_show(self->heading, lesson_title(self->lesson));
  label_show(self->note, self->editing ? NULL : self->lesson->introduction);
  label_show(self->text, self->presenting ? NULL : text);
}

static void show_place(HenceLessonWindow *self) {
  const LessonStep *entry = lesson_window_step(self);
  guint n_steps = self->lesson->steps->len;
  g_autofree char *place =
      !entry           ? g_strdup(self->page == 0 ? _("Introduction") :
                                                  /* Translators: a noun: the lesson's last page. */
                                      _("End"))
      : self->move > 0 ? g_strdup_printf(_("Step %u of %u, move %u of %u"), self->page, n_steps,
                                         self->move, overlay_n_moves(entry->step))
                       : g_strdup_printf(_("Step %u of %u"), self->page, n_steps);
  gtk_label_set_text(self->place, place);
  gtk_range_set_value(self->timeline, self->page);
  lesson_window_enable(self, "previous", self->page > 0);
  lesson_window_enable(self, "next",
                       self->page < last_page(self) && (!self->marked || self->presenting));
}

/* The focus must not stay on what has gone out of use, or keys and speech would be lost. */
static void keep_focus(HenceLessonWindow *self, GtkWidget *focus) {
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)) ||
      (focus != NULL && gtk_widget_is_visible(focus) && gtk_widget_is_sensitive(focus)))
    return;
  if (self->marked)
    lesson_turn_take_focus(self);
  else if (self->page < last_page(self))
    gtk_widget_grab_focus(self->next);
  else
    gtk_widget_grab_focus(gtk_widget_get_visible(self->next_lesson) ? self->next_lesson
                                                                    : self->again);
}

static void show_page(HenceLessonWindow *self) {
  const LessonStep *entry = lesson_window_step(self);
  g_autofree HnDomain *known = lesson_known(self->lesson, MAX(self->page, 1) - 1);
  gboolean asks = entry && self->page == next_stop(self);
  GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(self));
  if (focus != NULL && gtk_widget_is_ancestor(focus, self->turn))
    focus = NULL;
  self->updating = TRUE;
  g_clear_pointer(&self->marked, g_free);
  g_clear_pointer(&self->asking, stop_free);
  box_clear(self->strips);
  label_show(self->praise, NULL);
  label_show(self->note, entry && !self->editing && self->move == 0 ? entry->note : NULL);
  gtk_widget_set_visible(self->turn, asks);
  gtk_widget_set_visible(self->end, self->page == last_page(self));
  lesson_window_show_marks(self, known);
  hence_grid_set_overlay(self->grid, NULL);
  hence_grid_set_flags(self->grid, NULL);
  lesson_workbench_update(self);
  if (asks)
    lesson_turn_begin(self);
  else if (entry && entry->exercise)
    lesson_workbench_show(self);
  else if (entry)
    show_step(self, entry->step);
  else if (self->page == 0)
    show_introduction(self);
  else
    lesson_end_show(self);
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller)),
                           0);
  show_place(self);
  lesson_editing_update(self);
  keep_focus(self, asks ? NULL : focus);
  self->updating = FALSE;
}

void lesson_window_go_to(HenceLessonWindow *self, guint page) {
  /* A presenter may jump over stops; a student may not. */
  if (self->presenting && page > next_stop(self))
    self->passed = page;
  self->page = MIN(page, next_stop(self));
  self->move = 0;
  show_page(self);
}

void lesson_window_update_timeline(HenceLessonWindow *self) {
  gboolean was_updating = self->updating;
  self->updating = TRUE;
  gtk_range_set_range(self->timeline, 0, last_page(self));
  gtk_range_set_increments(self->timeline, 1, 10);
  gtk_scale_clear_marks(GTK_SCALE(self->timeline));
  for (guint i = 0; i < self->lesson->steps->len; i++)
    if (lesson_step(self->lesson, i)->your_turn)
      gtk_scale_add_mark(GTK_SCALE(self->timeline), i + 1, GTK_POS_BOTTOM, NULL);
  self->updating = was_updating;
}

void lesson_window_update_title(HenceLessonWindow *self) {
  g_autofree char *title =
      g_strconcat(self->modified ? "• " : "", lesson_title(self->lesson), NULL);
  adw_window_title_set_title(self->title, title);
  gtk_window_set_title(GTK_WINDOW(self), lesson_title(self->lesson));
}

static void on_timeline_moved(HenceLessonWindow *self) {
  guint page = (guint)(gtk_range_get_value(self->timeline) + 0.5);
  if (!self->updating && page != self->page)
    lesson_window_go_to(self, page);
}

static void go_next(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceLessonWindow *self = data;
  const LessonStep *entry = lesson_window_step(self);
  if (self->marked) {
    lesson_turn_reveal(self);
  } else if (entry && !self->editing && self->move < overlay_n_moves(entry->step)) {
    self->move++;
    show_page(self);
  } else {
    lesson_window_go_to(self, self->page + 1);
  }
}

static void go_back(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceLessonWindow *self = data;
  if (self->move > 0) {
    self->move--;
    show_page(self);
  } else {
    lesson_window_go_to(self, self->page - 1);
  }
}

void lesson_window_forget_results(HenceLessonWindow *self) {
  g_free(self->results);
  self->results = g_new0(guint8, self->lesson->steps->len + 1);
  self->tried_page = 0;
}

static void start_again(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceLessonWindow *self = data;
  self->passed = 0;
  lesson_window_forget_results(self);
  lesson_window_go_to(self, 0);
}

static void show_keys(GSimpleAction *action, GVariant *parameter, gpointer self) {
  shortcuts_show(self, NULL, NULL);
}

static void set_presenting(HenceLessonWindow *self, gboolean presenting) {
  GdkRectangle screen;
  GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self));
  GdkMonitor *monitor =
      gdk_display_get_monitor_at_surface(gdk_surface_get_display(surface), surface);
  screen.width = gtk_widget_get_width(GTK_WIDGET(self));
  if (monitor)
    gdk_monitor_get_geometry(monitor, &screen);
  self->presenting = presenting;
  /* The class is to be asked what the teacher has already answered in rehearsal. */
  if (presenting)
    self->passed = MIN(self->passed, self->page + (self->marked == NULL));
  (presenting ? gtk_window_fullscreen : gtk_window_unfullscreen)(GTK_WINDOW(self));
  (presenting ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self),
                                                                        "presenting");
  hence_grid_set_large(self->grid, presenting);
  gtk_widget_set_visible(self->header, !presenting);
  lesson_window_enable(self, "edit", !presenting);
  gtk_widget_set_size_request(self->side,
                              presenting ? (int)(PRESENTING_SHARE * screen.width) : SIDE_WIDTH, -1);
  g_action_group_change_action_state(G_ACTION_GROUP(self->actions), "edit",
                                     g_variant_new_boolean(FALSE));
  if (presenting) {
    g_set_weak_pointer(&self->presenting_tip,
                       adw_toast_new(_("Space goes on, and Escape ends the presentation")));
    adw_toast_overlay_add_toast(self->toasts, self->presenting_tip);
  } else if (self->presenting_tip != NULL) {
    adw_toast_dismiss(self->presenting_tip);
    g_clear_weak_pointer(&self->presenting_tip);
  }
}

static void present(GSimpleAction *action, GVariant *parameter, gpointer self) {
  set_presenting(self, !HENCE_LESSON_WINDOW(self)->presenting);
}

/* These keys come before the focused widget's own, or the grid would take the arrows. */
static gboolean on_key(HenceLessonWindow *self, guint keyval, guint keycode,
                       GdkModifierType state) {
  GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(self));
  /* With Shift the arrows are left to the grid, so that its rows can be read. */
  gboolean busy = (state & GDK_SHIFT_MASK) || GTK_IS_TEXT_VIEW(focus) || GTK_IS_EDITABLE(focus) ||
                  (self->marked && !self->presenting);
  const char *action = NULL;
  if ((state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) ||
      (focus && gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER)))
    return FALSE;
  if (keyval == GDK_KEY_F5 || (keyval == GDK_KEY_Escape && self->presenting))
    action = "present";
  else if (keyval == GDK_KEY_Page_Down || (keyval == GDK_KEY_Right && !busy) ||
           (keyval == GDK_KEY_space && self->presenting))
    action = "next";
  else if (keyval == GDK_KEY_Page_Up || (keyval == GDK_KEY_Left && !busy))
    action = "previous";
  if (action)
    g_action_group_activate_action(G_ACTION_GROUP(self->actions), action, NULL);
  return action != NULL;
}

static void describe_window(HenceLessonWindow *self) {
  static const KeyHelp keys[] = {
      {"Page_Down Right", N_("Go to the next step")},
      {"Page_Up Left", N_("Go to the previous step")},
      {"<Shift>Left <Shift>Right", N_("Move along a row of the grid")},
      {"F5", N_("Begin or end the presentation")},
      {"space", N_("Mark with the chosen pen")},
      {"x", N_("Mark as empty")},
      {"n", N_("Choose the next pen")},
      {"Return", N_("Check your marks")},
      {"h", N_("Hint")},
      {"<Control>e", N_("Edit")},
      {"<Control>s", N_("Save")},
      {"<Control>w", N_("Close the window")},
      {0},
  };
  GtkLabel *const spoken[] = {self->heading, self->text, self->note, self->feedback, self->place};
  for (guint i = 0; i < G_N_ELEMENTS(spoken); i++)
    speech_follow(spoken[i]);
  shortcuts_describe(self, _("Lessons"), keys);
  shortcuts_offer(self);
}

static void hence_lesson_window_init(HenceLessonWindow *self) {
  static const GActionEntry actions[] = {{"next", go_next},
                                         {"previous", go_back},
                                         {"present", present},
                                         {"again", start_again},
                                         {"shortcuts", show_keys}};
  gtk_widget_init_template(GTK_WIDGET(self));
  accessible_follow_toasts(self->toasts);
  gtk_widget_set_size_request(self->side, SIDE_WIDTH, -1);
  self->actions = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), &patterns_entry, 1, self);
  patterns_follow(G_ACTION_MAP(self->actions));
  describe_window(self);
  lesson_turn_init(self);
  lesson_workbench_init(self);
  lesson_end_init(self);
  lesson_handouts_init(self);
  lesson_editing_init(self);
  lesson_saving_init(self);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "lesson", G_ACTION_GROUP(self->actions));
  g_signal_connect_swapped(self->timeline, "value-changed", G_CALLBACK(on_timeline_moved), self);

  GtkEventController *keys = gtk_event_controller_key_new();
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

static void dispose(GObject *object) {
  HenceLessonWindow *self = HENCE_LESSON_WINDOW(object);
  self->updating = TRUE;
  job_drop(&self->writing);
  job_drop(&self->making);
  g_clear_weak_pointer(&self->presenting_tip);
  G_OBJECT_CLASS(hence_lesson_window_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  HenceLessonWindow *self = HENCE_LESSON_WINDOW(object);
  g_object_unref(self->actions);
  stop_free(self->asking);
  lesson_free(self->lesson);
  g_free(self->marked);
  g_free(self->results);
  g_clear_object(&self->file);
  g_clear_object(&self->saving_to);
  G_OBJECT_CLASS(hence_lesson_window_parent_class)->finalize(object);
}

static void hence_lesson_window_class_init(HenceLessonWindowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_type_ensure(HENCE_TYPE_EXERCISE);
  g_type_ensure(HENCE_TYPE_GRID);
  gtk_widget_class_set_template_from_resource(widget,
                                              "/org/hence/Hence/lesson/hence-lesson-window.ui");
#define BIND(name) gtk_widget_class_bind_template_child(widget, HenceLessonWindow, name)
  BIND(toasts), BIND(title), BIND(grid), BIND(header), BIND(side), BIND(scroller), BIND(strips);
  BIND(turn), BIND(pens), BIND(editor), BIND(step_tools), BIND(heading), BIND(note), BIND(praise);
  BIND(text), BIND(feedback), BIND(place), BIND(note_label), BIND(timeline), BIND(title_field);
  BIND(note_field), BIND(stop), BIND(next), BIND(again), BIND(end), BIND(next_lesson),
      BIND(hand_in);
  BIND(code), BIND(student), BIND(choices), BIND(check), BIND(edit), BIND(present), BIND(hand_out);
  BIND(exercise), BIND(workbench_tools);
#undef BIND
  gtk_widget_class_add_binding_action(widget, GDK_KEY_s, GDK_CONTROL_MASK, "lesson.save", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_s, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                      "lesson.save-as", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_e, GDK_CONTROL_MASK, "lesson.edit", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
}

/* A locked lesson can only be taken: its handouts and its presentation would give the answers. */
static void follow_lock(HenceLessonWindow *self) {
  static const char *const actions[] = {"edit",        "present",     "save",
                                        "save-as",     "worksheet",   "solution",
                                        "interactive", "locked-copy", "results"};
  GtkWidget *const buttons[] = {self->edit, self->present, self->hand_out};
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
    lesson_window_enable(self, actions[i], !self->lesson->locked);
  for (guint i = 0; i < G_N_ELEMENTS(buttons); i++)
    gtk_widget_set_visible(buttons[i], !self->lesson->locked);
}

void lesson_window_replace(HenceLessonWindow *self, Lesson *lesson) {
  g_clear_pointer(&self->asking, stop_free);
  lesson_free(self->lesson);
  self->lesson = lesson;
  self->passed = 0;
  for (GtkWidget *pen; (pen = gtk_widget_get_first_child(self->pens));)
    gtk_grid_remove(GTK_GRID(self->pens), pen);
  lesson_window_forget_results(self);
  lesson_window_update_timeline(self);
  lesson_window_update_title(self);
  lesson_window_go_to(self, 0);
}

HenceLessonWindow *hence_lesson_window_show(GtkApplication *application, Lesson *lesson,
                                            gboolean is_new) {
  HenceLessonWindow *self =
      g_object_new(HENCE_TYPE_LESSON_WINDOW, "application", application, NULL);
  lesson_window_replace(self, lesson);
  follow_lock(self);
  g_action_group_change_action_state(G_ACTION_GROUP(self->actions), "edit",
                                     g_variant_new_boolean(is_new && !lesson->locked));
  gtk_window_present(GTK_WINDOW(self));
  gtk_widget_grab_focus(self->next);
  speech_read(self->scroller);
  return self;
}
