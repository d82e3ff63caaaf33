/* The ways into teaching: the Teach menu, the course on the start page, and lesson files. */
#include "ui/extension/extension.h"

#include "puzzles/io/disk.h"
#include "puzzles/lesson/results.h"
#include "puzzles/nonogram/document/nonogram.h"
#include "puzzles/nonogram/explain/grade.h"
#include "ui/base/dialogs.h"
#include "ui/base/job.h"
#include "ui/lesson/course-window.h"
#include "ui/lesson/hence-lesson-window.h"
#include "ui/lesson/results-window.h"
#include "ui/why/why-parts.h"

#include <glib/gi18n.h>

#define TIME_TO_PLAN (30 * G_TIME_SPAN_SECOND)

typedef struct {
  HenceView *view;
  Job *job;
} Teaching;

static HnLimits limits_of(Job *job) {
  HnLimits limits = job_limits(job);
  limits.deadline = g_get_monotonic_time() + TIME_TO_PLAN;
  return limits;
}

static HenceLessonWindow *show_lesson(GtkWindow *window, const Lesson *lesson, gboolean is_new) {
  return hence_lesson_window_show(gtk_window_get_application(window), lesson_copy(lesson), is_new);
}

/* Returns the lesson if it is complete. */
static gpointer complete_lesson(Job *job, gpointer lesson) {
  HnLimits limits = limits_of(job);
  return lesson_complete(lesson, &limits) ? lesson : NULL;
}

static void on_lesson_completed(gpointer owner, gpointer complete, gpointer input) {
  Teaching *teaching = owner;
  const Lesson *lesson = input;
  hence_view_show_step(teaching->view, NULL);
  if (lesson->steps->len == 0) {
    hence_view_toast(teaching->view, _("No forced step was found, so there is nothing to teach"));
    return;
  }
  if (!complete)
    hence_view_toast(teaching->view,
                     _("The search for steps was stopped, so the lesson ends early"));
  show_lesson(hence_view_get_window(teaching->view), lesson, TRUE);
}

static void make_lesson(GSimpleAction *action, GVariant *parameter, gpointer data) {
  static const JobType type = {.run = complete_lesson,
                               .done = on_lesson_completed,
                               .free_input = (GDestroyNotify)lesson_free};
  Teaching *teaching = data;
  HenceWork *work = hence_view_get_work(teaching->view);
  hence_view_show_answer(teaching->view, _("Making the Lesson"), _("Finding the remaining steps…"),
                         NULL, NULL);
  job_start_for(&teaching->job, &type, teaching, lesson_from_work(hence_work_get(work)), work);
}

static gpointer find_grade(Job *job, gpointer board) {
  HnLimits limits = limits_of(job);
  Grade grade = nonogram_grade(board, &limits);
  return g_memdup2(&grade, sizeof grade);
}

static GtkWidget *counts_new(const Grade *grade) {
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  for (Technique technique = 0; technique < N_TECHNIQUES; technique++) {
    g_autofree char *text =
        g_strdup_printf(_("%s: %u"), technique_title(technique), grade->counts[technique]);
    if (grade->counts[technique] > 0)
      gtk_list_box_append(GTK_LIST_BOX(list),
                          reason_row_new(NULL, text, technique_definition(technique), FALSE));
  }
  return list;
}

static void on_graded(gpointer owner, gpointer result, gpointer input) {
  Teaching *teaching = owner;
  const Grade *grade = result;
  gboolean solved = grade->state == HN_PLAN_SOLVED;
  g_autofree char *heading = g_strdup_printf(
      /* Translators: %s is a level, such as "Easy". */
      solved ? _("Difficulty: %s") : _("Difficulty: at Least %s"), rank_title(grade->rank));
  g_autoptr(GString) text = g_string_new(NULL);
  sentence_add(text,
               ngettext("Taking the easiest step each time makes %u step.",
                        "Taking the easiest step each time makes %u steps.", grade->steps),
               grade->steps);
  if (grade->state == HN_PLAN_INTERRUPTED)
    sentence_add(text, _("The search for the next step was stopped. More cells may be forced."));
  else if (!solved)
    sentence_add(text, _("That does not finish the puzzle, as it has no solution or several."));
  hence_view_show_answer(teaching->view, heading, text->str, NULL,
                         grade->steps > 0 ? counts_new(grade) : NULL);
}

static void show_grade(GSimpleAction *action, GVariant *parameter, gpointer data) {
  static const JobType type = {.run = find_grade,
                               .done = on_graded,
                               .free_input = (GDestroyNotify)board_unref,
                               .free_result = g_free};
  Teaching *teaching = data;
  HenceWork *work = hence_view_get_work(teaching->view);
  hence_view_show_answer(teaching->view, _("Difficulty"), _("Finding the steps…"), NULL, NULL);
  job_start_for(&teaching->job, &type, teaching, board_ref(hence_work_board(work)), work);
}

static void show_course(GSimpleAction *action, GVariant *parameter, gpointer teaching) {
  course_window_show(HENCE_HOST(hence_view_get_window(((Teaching *)teaching)->view)));
}

static void attach(HenceView *view) {
  static const GActionEntry actions[] = {
      {"make-lesson", make_lesson}, {"course", show_course}, {"difficulty", show_grade}};
  gboolean is_nonogram = nonogram_of(hence_work_document(hence_view_get_work(view))) != NULL;
  Teaching *teaching = g_new0(Teaching, 1);
  teaching->view = view;
  g_object_set_data_full(G_OBJECT(view), "teaching", teaching, g_free);
  g_signal_connect_swapped(view, "closing", G_CALLBACK(job_drop), &teaching->job);
  hence_view_add_actions(view, actions, is_nonogram ? G_N_ELEMENTS(actions) : 1, teaching);
  hence_view_add_menu_item(view, VIEW_MENU_TEACH, _("Make a _Lesson or Handout…"),
                           "win.make-lesson");
  if (is_nonogram) {
    hence_view_add_menu_item(view, VIEW_MENU_TEACH, _("_Difficulty and Techniques"),
                             "win.difficulty");
    hence_view_add_menu_item(view, VIEW_MENU_TEACH, _("_Course and Practice…"), "win.course");
  }
}

typedef struct {
  Source *source;
  char *stamp;
  Autosave *draft; /* if that is what is being read */
  GError *error;
} Reading;

static void reading_free(gpointer data) {
  Reading *reading = data;
  source_free(reading->source);
  g_free(reading->stamp);
  g_clear_pointer(&reading->draft, autosave_free);
  g_clear_error(&reading->error);
  g_free(reading);
}

static gpointer read_lesson(Job *job, gpointer input) {
  Reading *reading = input;
  return lesson_read(reading->source, &reading->error);
}

static void on_lesson_read(gpointer window, gpointer lesson, gpointer input) {
  const Reading *reading = input;
  if (!lesson)
    dialog_error(window, _("Could Not Open the Lesson"), reading->error->message);
  else if (reading->draft)
    hence_lesson_window_adopt(show_lesson(window, lesson, TRUE), reading->draft);
  else
    hence_lesson_window_set_file(show_lesson(window, lesson, FALSE), reading->source->name,
                                 reading->stamp);
}

static void start_reading(HenceHost *window, Reading reading) {
  static const JobType type = {.run = read_lesson,
                               .done = on_lesson_read,
                               .free_input = reading_free,
                               .free_result = (GDestroyNotify)lesson_free};
  Job **slot = g_object_get_data(G_OBJECT(window), "reading-lesson");
  if (!slot) {
    slot = g_new0(Job *, 1);
    g_object_set_data_full(G_OBJECT(window), "reading-lesson", slot, g_free);
    g_signal_connect_swapped(window, "unrealize", G_CALLBACK(job_drop), slot);
  }
  job_start(slot, &type, window, g_memdup2(&reading, sizeof reading));
}

/* A page that Hence made opens as the results of the class that took it. */
static void open_page(HenceHost *window, const Source *source) {
  g_autoptr(GError) error = NULL;
  g_autoptr(StopList) list = stop_list_read(source, &error);
  if (list && list->stops->len > 0)
    results_window_show(list);
  else
    dialog_error(GTK_WIDGET(window), _("Class Results"),
                 error ? error->message : results_need_stops());
}

static gboolean open_lesson(HenceHost *window, const Source *source) {
  if (stop_list_is_in_page(source)) {
    open_page(window, source);
    return TRUE;
  }
  if (!lesson_recognise(source))
    return FALSE;
  start_reading(window,
                (Reading){source_new(source->name, source->bytes), file_stamp(source->name)});
  return TRUE;
}

static void restore_lesson(HenceHost *window, Autosave *draft) {
  start_reading(window, (Reading){source_new(draft->path, draft->contents), .draft = draft});
}

static const Starter starters[] = {
    {N_("Learn Nonograms"), N_("A short lesson on each technique"), "hence-why-symbolic",
     course_window_show},
    {NULL},
};

const Extension lesson_extension = {
    .attach = attach,
    .starters = starters,
    .open = open_lesson,
    .extensions = LESSON_EXTENSION " html",
    .draft_type = LESSON_DRAFT_TYPE,
    .restore = restore_lesson,
};
