#include "ui/lesson/results-window.h"

#include "puzzles/lesson/results.h"
#include "ui/base/accessible.h"
#include "ui/base/dialogs.h"
#include "ui/base/job.h"
#include "ui/base/speech.h"
#include "ui/lesson/results-table.h"
#include "ui/lesson/toast.h"
#include "ui/manual/help.h"

#include <glib/gi18n.h>

/* A file or a folder, or else pasted text. */
typedef struct {
  char *path;
  GBytes *text;
} Input;

typedef struct {
  GtkWidget *window, *page;
  AdwToastOverlay *toasts;
  GSimpleActionGroup *actions;
  GArray *inputs;      /* Input: all are read afresh whenever one is added */
  ClassResults *class; /* never NULL */
  GBytes *saving;
  Job *job;
} Results;

typedef struct {
  GArray *inputs;
  ClassResults *class;
} Order;

static void input_clear(gpointer data) {
  Input *input = data;
  g_free(input->path);
  g_clear_pointer(&input->text, g_bytes_unref);
}

static GArray *inputs_new(void) {
  GArray *inputs = g_array_new(FALSE, FALSE, sizeof(Input));
  g_array_set_clear_func(inputs, input_clear);
  return inputs;
}

static void inputs_add(GArray *inputs, const char *path, GBytes *text) {
  g_array_append_vals(inputs, &(Input){g_strdup(path), text ? g_bytes_ref(text) : NULL}, 1);
}

static void order_free(gpointer data) {
  Order *order = data;
  g_array_unref(order->inputs);
  class_results_free(order->class);
  g_free(order);
}

static gpointer read_inputs(Job *job, gpointer data) {
  Order *order = data;
  for (guint i = 0; i < order->inputs->len; i++) {
    const Input *input = &g_array_index(order->inputs, Input, i);
    g_autoptr(Source) source = input->text ? source_new(_("Pasted text"), input->text) : NULL;
    if (source)
      class_results_read(order->class, source);
    else
      class_results_read_path(order->class, input->path);
  }
  return NULL;
}

static void show(Results *self) {
  static const char *const saves[] = {"save-students", "save-techniques"};
  for (guint i = 0; i < G_N_ELEMENTS(saves); i++)
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), saves[i])),
        self->class->students->len > 0);
  box_clear(self->page);
  results_fill_page(GTK_BOX(self->page), self->class);
}

static void on_inputs_read(gpointer owner, gpointer result, gpointer data) {
  Results *self = owner;
  class_results_free(self->class);
  self->class = g_steal_pointer(&((Order *)data)->class);
  g_autofree char *summary = class_results_summary(self->class);
  show(self);
  speech_say(self->window, summary);
}

static void read_all(Results *self) {
  static const JobType type = {
      .run = read_inputs, .done = on_inputs_read, .free_input = order_free};
  Order order = {inputs_new(), class_results_new(self->class->list)};
  for (guint i = 0; i < self->inputs->len; i++)
    inputs_add(order.inputs, g_array_index(self->inputs, Input, i).path,
               g_array_index(self->inputs, Input, i).text);
  job_start(&self->job, &type, self, g_memdup2(&order, sizeof order));
}

/* Choosing a folder again only picks up what has arrived since. */
static void add_file(GFile *file, gpointer data) {
  Results *self = data;
  g_autofree char *path = g_file_get_parse_name(file);
  gboolean is_known = FALSE;
  for (guint i = 0; i < self->inputs->len; i++)
    is_known |= g_strcmp0(g_array_index(self->inputs, Input, i).path, path) == 0;
  if (!is_known)
    inputs_add(self->inputs, path, NULL);
  read_all(self);
}

static void choose_file(GSimpleAction *action, GVariant *parameter, gpointer data) {
  dialog_open(((Results *)data)->window, _("Add a File with Codes"), NULL, NULL, add_file, data);
}

static void choose_folder(GSimpleAction *action, GVariant *parameter, gpointer data) {
  dialog_folder(((Results *)data)->window, _("Add a Folder of Handed-In Files"), add_file, data);
}

static gboolean on_drop(Results *self, const GValue *value) {
  for (GSList *file = g_value_get_boxed(value); file != NULL; file = file->next)
    add_file(file->data, self);
  return TRUE;
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(GtkWidget) window = data;
  Results *self = g_object_get_data(G_OBJECT(window), "results");
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  if (!gtk_widget_get_realized(window))
    return;
  if (text == NULL || *text == '\0') {
    adw_toast_overlay_add_toast(self->toasts, adw_toast_new(_("Copy the names and codes first")));
    return;
  }
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  inputs_add(self->inputs, NULL, bytes);
  read_all(self);
}

static void paste(GSimpleAction *action, GVariant *parameter, gpointer data) {
  GtkWidget *window = ((Results *)data)->window;
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(window), NULL, on_pasted,
                                g_object_ref(window));
}

static void clear(GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_array_set_size(((Results *)data)->inputs, 0);
  read_all(data);
}

static void save_to(GFile *file, gpointer data) {
  Results *self = data;
  if (dialog_write(self->window, file, self->saving))
    toast_saved(self->toasts, file);
}

static void save(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Results *self = data;
  gboolean of_students = g_str_equal(g_action_get_name(G_ACTION(action)), "save-students");
  g_autofree char *name = g_strdup_printf("%s - %s.csv", self->class->list->title,
                                          of_students ? _("Students") : _("Techniques"));
  g_clear_pointer(&self->saving, g_bytes_unref);
  self->saving = (of_students ? class_results_csv : class_results_techniques_csv)(self->class);
  dialog_save(self->window, _("Save as CSV"), name, save_to, self);
}

static void results_free(gpointer data) {
  Results *self = data;
  job_drop(&self->job);
  g_object_unref(self->actions);
  g_array_unref(self->inputs);
  class_results_free(self->class);
  g_clear_pointer(&self->saving, g_bytes_unref);
  g_free(self);
}

void results_window_show(const StopList *list) {
  static const GActionEntry actions[] = {
      {"paste", paste}, {"add-file", choose_file}, {"add-folder", choose_folder},
      {"clear", clear}, {"save-students", save},   {"save-techniques", save},
  };
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/hence/Hence/lesson/results-window.ui");
  Results *self = g_new(Results, 1);
  *self = (Results){.window = GTK_WIDGET(gtk_builder_get_object(builder, "window")),
                    .page = GTK_WIDGET(gtk_builder_get_object(builder, "page")),
                    .toasts = ADW_TOAST_OVERLAY(gtk_builder_get_object(builder, "toasts")),
                    .actions = g_simple_action_group_new(),
                    .inputs = inputs_new(),
                    .class = class_results_new(list)};
  g_object_set_data_full(G_OBJECT(self->window), "results", self, results_free);
  g_signal_connect_swapped(self->window, "unrealize", G_CALLBACK(job_drop), &self->job);
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                  self);
  gtk_widget_insert_action_group(self->window, "results", G_ACTION_GROUP(self->actions));
  adw_window_title_set_subtitle(ADW_WINDOW_TITLE(gtk_builder_get_object(builder, "title")),
                                list->title);
  GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
  gtk_widget_add_controller(self->window, GTK_EVENT_CONTROLLER(drop));
  accessible_follow_toasts(self->toasts);
  help_set_topic(self->window, "classroom.md#the-results-of-a-class");
  gtk_window_set_application(GTK_WINDOW(self->window),
                             GTK_APPLICATION(g_application_get_default()));
  show(self);
  gtk_window_present(GTK_WINDOW(self->window));
}
