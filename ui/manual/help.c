#include "ui/manual/help.h"

#include "puzzles/board/kind.h"
#include "ui/manual/hence-manual.h"
#include "ui/manual/manual.h"
#include "ui/view/hence-view.h"

/* Each is for a type of widget, or for the view of a kind. */
static const struct {
  const char *subject, *address;
} topics[] = {
    {"nonogram", "solving.md"},
    {"battleships", "battleships.md"},
    {"custom", "own-rules.md"},
    {"roster", "rostering.md"},
    {"HenceLibraryPage", "solving.md#finding-puzzles"},
    {"HenceLessonWindow", "lessons.md"},
    {"HenceWorkbench", "workbench.md"},
    {"HenceInside", "inside-the-engine.md"},
    {"HenceManual", "index.md#reading-this-manual"},
};

void help_set_topic(gpointer widget, const char *address) {
  g_object_set_data(widget, "help-topic", (gpointer)address);
}

static const char *topic_of(GtkWidget *widget) {
  const char *address = g_object_get_data(G_OBJECT(widget), "help-topic");
  const char *subject = HENCE_IS_VIEW(widget)
                            ? hence_work_document(hence_view_get_work(HENCE_VIEW(widget)))->kind->id
                            : G_OBJECT_TYPE_NAME(widget);
  for (guint i = 0; address == NULL && i < G_N_ELEMENTS(topics); i++)
    if (g_str_equal(topics[i].subject, subject))
      address = topics[i].address;
  return address;
}

static const char *topic_within(GtkWidget *widget) {
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    const char *topic = gtk_widget_get_mapped(child) ? topic_within(child) : NULL;
    if (topic != NULL)
      return topic;
  }
  return topic_of(widget);
}

static void show_help(GtkApplication *application, GtkWindow *window) {
  const char *topic = NULL;
  for (; topic == NULL && window != NULL; window = gtk_window_get_transient_for(window))
    topic = topic_within(GTK_WIDGET(window));
  hence_manual_show(application, topic != NULL ? topic : MANUAL_HOME);
}

static gboolean on_key(GtkWidget *window, GVariant *arguments, gpointer application) {
  show_help(application, GTK_WINDOW(window));
  return TRUE;
}

static void activate_help(GSimpleAction *action, GVariant *parameter, gpointer application) {
  show_help(application, gtk_application_get_active_window(application));
}

/* An application's own accelerators do not reach its dialogs. */
static void on_windows_changed(GListModel *windows, guint position, guint removed, guint added,
                               gpointer application) {
  for (guint i = position; i < position + added; i++) {
    g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
    GtkEventController *controller = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(controller),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_F1, 0),
                         gtk_callback_action_new(on_key, application, NULL)));
    gtk_widget_add_controller(window, controller);
  }
}

void help_install(GtkApplication *application) {
  static const GActionEntry actions[] = {{"help", activate_help}};
  g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                  application);
  /* So that menus show the key. */
  gtk_application_set_accels_for_action(application, "app.help", (const char *[]){"F1", NULL});
  g_signal_connect_object(gtk_window_get_toplevels(), "items-changed",
                          G_CALLBACK(on_windows_changed), application, 0);
}
