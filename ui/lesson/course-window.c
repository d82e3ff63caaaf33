#include "ui/lesson/course-window.h"

#include "puzzles/lesson/course.h"
#include "ui/base/accessible.h"
#include "ui/base/dialogs.h"
#include "ui/base/job.h"
#include "ui/lesson/course-progress.h"
#include "ui/lesson/hence-lesson-window.h"
#include "ui/lesson/results-window.h"
#include "ui/lesson/toast.h"
#include "ui/manual/help.h"
#include "ui/render/web/web-page.h"

#include <glib/gi18n.h>

typedef struct {
  GtkWindow *window;
  HenceHost *parent;
  GtkSpinner *spinner;
  GtkWidget *go_on;
  GtkLabel *tally;
  GPtrArray *ticks; /* for each lesson */
  AdwToastOverlay *toasts;
  Job *job, *exporting;
} Course;

static gpointer make_lesson(Job *job, gpointer place) {
  return course_lesson(GPOINTER_TO_UINT(place));
}

static void on_lesson_made(gpointer owner, gpointer lesson, gpointer place) {
  Course *course = owner;
  GtkApplication *application = gtk_window_get_application(GTK_WINDOW(course->parent));
  gtk_spinner_stop(course->spinner);
  hence_lesson_window_set_place(hence_lesson_window_show(application, lesson_copy(lesson), FALSE),
                                GPOINTER_TO_UINT(place));
}

static gpointer make_puzzle(Job *job, gpointer input) {
  HnLimits limits = job_limits(job);
  return practice_puzzle(course_technique(GPOINTER_TO_UINT(input)), g_random_int(), &limits);
}

static void on_puzzle_made(gpointer owner, gpointer puzzle, gpointer input) {
  Course *course = owner;
  hence_host_open_document(course->parent, puzzle, NULL, NULL, NULL, NULL);
  gtk_window_present(GTK_WINDOW(course->parent));
  gtk_window_destroy(course->window);
}

static const JobType learning = {
    .run = make_lesson, .done = on_lesson_made, .free_result = (GDestroyNotify)lesson_free};
static const JobType practising = {
    .run = make_puzzle, .done = on_puzzle_made, .free_result = (GDestroyNotify)document_unref};

static void on_clicked(GObject *button, Course *course) {
  gtk_spinner_start(course->spinner);
  job_start(&course->job, g_object_get_data(button, "job"), course,
            g_object_get_data(button, "place"));
}

static GtkWidget *button_new(Course *course, guint place, const JobType *job, const char *label) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", gtk_label_new(label), "valign",
                                   GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class(button, "text-button");
  g_object_set_data(G_OBJECT(button), "job", (gpointer)job);
  g_object_set_data(G_OBJECT(button), "place", GUINT_TO_POINTER(place));
  g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), course);
  return button;
}

static void add_button(AdwActionRow *row, Course *course, guint place, const JobType *job,
                       const char *label, const char *name_format) {
  GtkWidget *button = button_new(course, place, job, label);
  g_autofree char *name = g_strdup_printf(name_format, course_title(place));
  widget_set_label(button, name);
  adw_action_row_add_suffix(row, button);
}

static GtkWidget *row_new(Course *course, guint place) {
  AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title",
                                   course_title(place), "subtitle", course_summary(place), NULL);
  GtkWidget *tick = g_object_new(GTK_TYPE_LABEL, "valign", GTK_ALIGN_CENTER, "accessible-role",
                                 GTK_ACCESSIBLE_ROLE_IMG, NULL);
  gtk_widget_add_css_class(tick, "result");
  g_ptr_array_add(course->ticks, tick);
  adw_action_row_add_prefix(row, tick);
  add_button(row, course, place, &learning, _("Lesson"),
             /* Translators: %s is a technique's name, here and below. */
             _("Lesson on %s"));
  if (course_technique(place) != N_TECHNIQUES)
    add_button(row, course, place, &practising, _("Practise"), _("New Puzzle That Needs %s"));
  return GTK_WIDGET(row);
}

static void show_progress(gpointer window) {
  Course *course = g_object_get_data(window, "course");
  guint n_done = 0, next = course_next_to_do();
  for (guint place = 0; place < course_length(); place++) {
    GtkWidget *tick = course->ticks->pdata[place];
    gboolean is_done = course_is_done(place);
    g_autofree char *number = g_strdup_printf("%u", place + 1);
    g_autofree char *name =
        g_strdup_printf(is_done ? _("%s: done") : _("%s: not done yet"), course_title(place));
    gtk_label_set_text(GTK_LABEL(tick), is_done ? "✓" : number);
    (is_done ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(tick, "result-alone");
    widget_set_label(tick, name);
    n_done += is_done;
  }
  g_autofree char *tally = g_strdup_printf(_("Done: %u of %u"), n_done, course_length());
  gtk_label_set_text(course->tally, tally);
  gtk_widget_set_visible(course->go_on, next != HN_NO_INDEX);
  if (next == HN_NO_INDEX)
    return;
  g_autofree char *label = n_done == 0 ? g_strdup(_("Start the Course"))
                                       : g_strdup_printf(_("Next Lesson: %s"), course_title(next));
  gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(course->go_on))), label);
  gtk_accessible_update_property(GTK_ACCESSIBLE(course->go_on), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 label, -1);
  g_object_set_data(G_OBJECT(course->go_on), "place", GUINT_TO_POINTER(next));
}

static GtkWidget *lead_new(Course *course) {
  GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  course->tally = g_object_new(GTK_TYPE_LABEL, "hexpand", TRUE, "xalign", 0.0, NULL);
  course->go_on = button_new(course, 0, &learning, NULL);
  gtk_widget_add_css_class(course->go_on, "suggested-action");
  gtk_widget_add_css_class(bar, "course-lead");
  gtk_box_append(GTK_BOX(bar), GTK_WIDGET(course->tally));
  gtk_box_append(GTK_BOX(bar), course->go_on);
  return bar;
}

static GtkWidget *lessons_new(Course *course) {
  AdwPreferencesPage *page = g_object_new(ADW_TYPE_PREFERENCES_PAGE, "vexpand", TRUE, NULL);
  AdwPreferencesGroup *group = NULL;
  for (guint place = 0; place < course_length(); place++) {
    if (course_chapter(place)) {
      group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", course_chapter(place), NULL);
      adw_preferences_page_add(page, group);
    }
    adw_preferences_group_add(group, row_new(course, place));
  }
  return GTK_WIDGET(page);
}

static gpointer make_page(Job *job, gpointer file) {
  HnLimits limits = job_limits(job);
  g_autoptr(WebPage) page = web_page_new(FALSE, &limits);
  web_page_add_course(page);
  return web_page_finish(page, NULL, NULL);
}

static void on_page_made(gpointer owner, gpointer bytes, gpointer file) {
  Course *course = owner;
  gtk_spinner_stop(course->spinner);
  if (dialog_write(GTK_WIDGET(course->window), file, bytes))
    toast_saved(course->toasts, file);
}

static void export_to(GFile *file, gpointer data) {
  static const JobType type = {.run = make_page,
                               .done = on_page_made,
                               .free_input = g_object_unref,
                               .free_result = (GDestroyNotify)g_bytes_unref};
  Course *course = data;
  gtk_spinner_start(course->spinner);
  job_start(&course->exporting, &type, course, g_object_ref(file));
}

static void hand_out_page(GSimpleAction *action, GVariant *parameter, gpointer course) {
  g_autofree char *name = g_strconcat(_("Nonogram Course"), ".html", NULL);
  dialog_save(GTK_WIDGET(((Course *)course)->window), _("Save the Interactive Page"), name,
              export_to, course);
}

static gpointer make_list(Job *job, gpointer input) { return stop_list_of_course(); }

static void on_list_made(gpointer owner, gpointer list, gpointer input) {
  gtk_spinner_stop(((Course *)owner)->spinner);
  results_window_show(list);
}

static void show_results(GSimpleAction *action, GVariant *parameter, gpointer data) {
  static const JobType type = {
      .run = make_list, .done = on_list_made, .free_result = (GDestroyNotify)stop_list_free};
  Course *course = data;
  gtk_spinner_start(course->spinner);
  job_start(&course->job, &type, course, NULL);
}

static GtkWidget *hand_out_new(Course *course) {
  static const GActionEntry entries[] = {{"interactive", hand_out_page}, {"results", show_results}};
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  g_autoptr(GMenu) menu = g_menu_new();
  g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), course);
  g_menu_append(menu, _("_Interactive Web Page…"), "course.interactive");
  g_menu_append(menu, _("Class _Results…"), "course.results");
  GtkWidget *button =
      g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Hand Out"), "menu-model", menu, NULL);
  gtk_widget_insert_action_group(button, "course", G_ACTION_GROUP(actions));
  return button;
}

static void drop_jobs(Course *course) {
  job_drop(&course->job);
  job_drop(&course->exporting);
}

static void course_free(gpointer data) {
  Course *course = data;
  drop_jobs(course);
  g_ptr_array_unref(course->ticks);
  g_free(course);
}

void course_window_show(HenceHost *parent) {
  Course *course = g_new0(Course, 1);
  GtkWidget *header = adw_header_bar_new(), *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  course->parent = parent;
  course->spinner = GTK_SPINNER(gtk_spinner_new());
  course->ticks = g_ptr_array_new();
  adw_header_bar_pack_start(ADW_HEADER_BAR(header), GTK_WIDGET(course->spinner));
  adw_header_bar_pack_end(ADW_HEADER_BAR(header), hand_out_new(course));
  course->toasts = g_object_new(ADW_TYPE_TOAST_OVERLAY, "child", box, NULL);
  accessible_follow_toasts(course->toasts);
  gtk_box_append(GTK_BOX(box), header);
  gtk_box_append(GTK_BOX(box), lead_new(course));
  gtk_box_append(GTK_BOX(box), lessons_new(course));
  course->window = g_object_new(ADW_TYPE_WINDOW, "title", _("Nonogram Course"), "content",
                                course->toasts, "transient-for", parent, "destroy-with-parent",
                                TRUE, "default-width", 680, "default-height", 560, NULL);
  g_signal_connect_swapped(course->window, "unrealize", G_CALLBACK(drop_jobs), course);
  g_object_set_data_full(G_OBJECT(course->window), "course", course, course_free);
  show_progress(course->window);
  course_follow(show_progress, course->window);
  help_set_topic(course->window, "lessons.md#the-course");
  window_close_on_escape(course->window);
  gtk_window_present(course->window);
  gtk_widget_grab_focus(course->go_on);
}
