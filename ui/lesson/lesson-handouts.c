/* The Hand Out menu. */
#include "ui/lesson/lesson-private.h"

#include "puzzles/lesson/results.h"
#include "ui/base/dialogs.h"
#include "ui/lesson/results-window.h"
#include "ui/render/web/web-page.h"

#include <glib/gi18n.h>

typedef struct {
  Lesson *lesson;
  HandoutType type;
  gboolean interactive;
  GFile *file;
  GError *error;
} Order;

static void order_free(gpointer data) {
  Order *order = data;
  lesson_free(order->lesson);
  g_object_unref(order->file);
  g_clear_error(&order->error);
  g_free(order);
}

static gpointer write_handout(Job *job, gpointer input) {
  Order *order = input;
  HnLimits limits = job_limits(job);
  if (order->interactive) {
    g_autoptr(WebPage) page = web_page_new((order->type & HANDOUT_PATTERNS) != 0, &limits);
    return web_page_add_lesson(page, order->lesson, &order->error)
               ? web_page_finish(page, NULL, &order->error)
               : NULL;
  }
  g_autofree char *name = g_file_get_basename(order->file);
  return handout_write(order->lesson, order->type, name, &limits, &order->error);
}

static void on_handout_written(gpointer self, gpointer bytes, gpointer input) {
  const Order *order = input;
  gtk_widget_set_cursor(self, NULL);
  if (!bytes)
    dialog_error(self, _("Could Not Make the Handout"), order->error->message);
  else if (dialog_write(self, order->file, bytes))
    toast_saved(HENCE_LESSON_WINDOW(self)->toasts, order->file);
}

static void hand_out_to(GFile *file, gpointer data) {
  static const JobType type = {.run = write_handout,
                               .done = on_handout_written,
                               .free_input = order_free,
                               .free_result = (GDestroyNotify)g_bytes_unref};
  HenceLessonWindow *self = data;
  Order order = {lesson_copy(self->lesson), self->handout_type, self->hands_out_page,
                 g_object_ref(file)};
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "progress");
  job_start(&self->writing, &type, self, g_memdup2(&order, sizeof order));
}

static HandoutType patterns_asked(HenceLessonWindow *self) {
  g_autoptr(GVariant) patterns =
      g_action_group_get_action_state(G_ACTION_GROUP(self->actions), "handout-patterns");
  return g_variant_get_boolean(patterns) ? HANDOUT_PATTERNS : 0;
}

static void hand_out_page(GSimpleAction *action, GVariant *parameter, gpointer data) {
  HenceLessonWindow *self = data;
  g_autofree char *name = g_strconcat(lesson_title(self->lesson), ".html", NULL);
  self->handout_type = patterns_asked(self);
  self->hands_out_page = TRUE;
  dialog_save(data, _("Save the Interactive Page"), name, hand_out_to, self);
}

static void hand_out(GSimpleAction *action, GVariant *extension, gpointer data) {
  HenceLessonWindow *self = data;
  gboolean worked = g_str_equal(g_action_get_name(G_ACTION(action)), "solution");
  g_autofree char *name = g_strdup_printf("%s - %s.%s", lesson_title(self->lesson),
                                          worked ? _("Worked solution") : _("Worksheet"),
                                          g_variant_get_string(extension, NULL));
  self->handout_type = (worked ? HANDOUT_SOLUTION : HANDOUT_WORKSHEET) | patterns_asked(self);
  self->hands_out_page = FALSE;
  dialog_save(data, worked ? _("Save the Worked Solution") : _("Save the Worksheet"), name,
              hand_out_to, self);
}

static void lock_to(GFile *file, gpointer data) {
  HenceLessonWindow *self = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(Lesson) copy = lesson_copy(self->lesson);
  copy->locked = TRUE;
  g_autoptr(GBytes) bytes = lesson_write(copy, &error);
  if (self->file != NULL && file_is_same(g_file_peek_path(file), g_file_peek_path(self->file)))
    dialog_error(data, _("Could Not Save the Lesson"),
                 _("The locked copy would replace your own. Choose another name."));
  else if (!bytes)
    dialog_error(data, _("Could Not Save the Lesson"), error->message);
  else if (dialog_write(data, file, bytes))
    toast_saved(self->toasts, file);
}

static void save_locked(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_autofree char *name = g_strdup_printf(
      "%s - %s." LESSON_EXTENSION, lesson_title(HENCE_LESSON_WINDOW(self)->lesson), _("Students"));
  dialog_save(self, _("Save a Locked Copy"), name, lock_to, self);
}

static void show_results(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_autoptr(StopList) list = stop_list_of_lesson(HENCE_LESSON_WINDOW(self)->lesson);
  if (list->stops->len > 0)
    results_window_show(list);
  else
    dialog_error(self, _("Class Results"), results_need_stops());
}

void lesson_handouts_init(HenceLessonWindow *self) {
  static const GActionEntry actions[] = {
      {"worksheet", hand_out, "s"},   {"solution", hand_out, "s"},
      {"interactive", hand_out_page}, {"locked-copy", save_locked},
      {"results", show_results},      {"handout-patterns", NULL, NULL, "false"},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  g_action_group_change_action_state(
      G_ACTION_GROUP(self->actions), "handout-patterns",
      g_variant_new_boolean(theme_get(theme_style_of_desktop())->patterns));
}
