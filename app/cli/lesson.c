/* `lesson` and `practise`: lessons, handouts and puzzles for teachers. */
#include "app/cli/reply.h"
#include "puzzles/io/text.h"
#include "puzzles/kinds/kinds.h"
#include "puzzles/lesson/course.h"
#include "ui/render/print/handout.h"
#include "ui/render/web/web-page.h"

#include <glib/gi18n.h>

static char *output, *technique_name, *title;
static GStrv workbenches;
static gboolean worksheet, patterns, lock, interactive, course;
static int stop_every;

/* A place in the course from `first` on, or HN_NO_INDEX. */
static guint find_place(const char *name, guint first) {
  g_autofree char *id = g_strdelimit(g_ascii_strdown(name, -1), " _", '-');
  guint found = course_place(id);
  if (found != HN_NO_INDEX && found >= first)
    return found;
  g_autoptr(GString) ids = g_string_new(course_id(first));
  for (guint place = first + 1; place < course_length(); place++)
    g_string_append_printf(ids, ", %s", course_id(place));
  fail_call(_("There is no technique “%s”. There are: %s."), name, ids->str);
  return HN_NO_INDEX;
}

static Exercise *exercise_of_file(const char *path, GError **error) {
  g_autoptr(Source) source = input_open(path, error);
  g_autoptr(Bench) bench = source ? bench_read(source, error) : NULL;
  g_autoptr(PatternFault) fault = NULL;
  Exercise *exercise = bench ? exercise_new(bench, &fault) : NULL;
  if (fault)
    source_fail(source, 1, SOURCE_ERROR_INVALID, error, "%s", fault->message);
  return exercise;
}

/* `call` is FILE or FILE@N. `steps` are the lesson's before any was put in, which N counts. */
static gboolean add_workbench(Lesson *lesson, const GPtrArray *steps, const char *call,
                              GError **error) {
  const char *at = strrchr(call, '@');
  gint64 after = steps->len;
  gboolean placed = at && text_to_number(at + 1, 0, G_MAXINT, &after);
  g_autofree char *path = g_strndup(call, placed ? (gsize)(at - call) : strlen(call));
  if (after > steps->len) {
    g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_INVALID, _("%s: The lesson’s last step is %u."),
                call, steps->len);
    return FALSE;
  }
  g_autoptr(Exercise) exercise = exercise_of_file(path, error);
  guint index = 0;
  while (index < lesson->steps->len &&
         (after == steps->len || lesson_step(lesson, index)->step != steps->pdata[after]))
    index++;
  if (!exercise || lesson_insert_exercise(lesson, index, exercise))
    return exercise != NULL;
  g_autofree char *cause = lesson_too_many_exercises();
  g_set_error(error, SOURCE_ERROR, SOURCE_ERROR_TOO_LARGE, "%s: %s", path, cause);
  return FALSE;
}

static gboolean add_stops(Lesson *lesson, GError **error) {
  for (guint i = (guint)stop_every; i > 0 && i <= lesson->steps->len; i += (guint)stop_every)
    lesson_step(lesson, i - 1)->your_turn = lesson_can_stop_at(lesson, i - 1);
  g_autoptr(GPtrArray) steps = g_ptr_array_new();
  for (guint i = 0; i < lesson->steps->len; i++)
    g_ptr_array_add(steps, lesson_step(lesson, i)->step);
  for (char **call = workbenches; call && *call; call++)
    if (!add_workbench(lesson, steps, *call, error))
      return FALSE;
  return TRUE;
}

static Lesson *lesson_of_document(Document *document, const char *path, const HnLimits *limits,
                                  GError **error) {
  g_autoptr(Board) board = board_build(document, path, error);
  if (!board)
    return NULL;
  g_autoptr(Work) work = work_new(board->document, NULL);
  Lesson *lesson = lesson_from_work(work);
  if (!lesson_complete(lesson, limits))
    g_printerr(_("%s: The search for steps was stopped, so the lesson ends early.\n"), path);
  return lesson;
}

static Lesson *lesson_of_file(const char *path, const HnLimits *limits, GError **error) {
  g_autoptr(Source) source = input_open(path, error);
  if (source && lesson_recognise(source))
    return lesson_read(source, error);
  g_autoptr(GPtrArray) documents = source ? documents_read(source, NULL, error) : NULL;
  if (documents && documents->len > 1)
    g_printerr(_("%s: The lesson is on the first of the file’s problems.\n"), path);
  return documents ? lesson_of_document(documents->pdata[0], path, limits, error) : NULL;
}

/* Takes the lesson, which may be NULL. */
static gboolean add_lesson(WebPage *page, Lesson *taken, const char *path, GError **error) {
  g_autoptr(Lesson) lesson = taken;
  if (!lesson || !add_stops(lesson, error))
    return FALSE;
  if (lesson->steps->len == 0)
    g_set_error_literal(error, SOURCE_ERROR, SOURCE_ERROR_INVALID,
                        _("No forced step was found, so there is nothing to teach"));
  if (lesson->steps->len > 0 && web_page_add_lesson(page, lesson, error))
    return TRUE;
  g_prefix_error(error, "%s: ", path);
  return FALSE;
}

/* A puzzle is there to be played, unless stops are asked for. */
static gboolean add_file(WebPage *page, const char *path, const HnLimits *limits, GError **error) {
  g_autoptr(Source) source = input_open(path, error);
  if (source && lesson_recognise(source))
    return add_lesson(page, lesson_read(source, error), path, error);
  g_autoptr(GPtrArray) documents = source ? documents_read(source, NULL, error) : NULL;
  for (guint i = 0; documents && i < documents->len; i++) {
    Document *document = documents->pdata[i];
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    if (stop_every > 0 || workbenches || !document->kind->makes_booklets) {
      if (!add_lesson(page, lesson_of_document(document, path, limits, error), path, error))
        return FALSE;
    } else if (!web_page_add_puzzle(page, document, notes, error)) {
      g_prefix_error(error, "%s: ", path);
      return FALSE;
    }
    for (guint j = 0; j < notes->len; j++)
      g_printerr("%s: %s\n", path, (const char *)notes->pdata[j]);
  }
  return documents != NULL;
}

static void report(const Settings *settings, const char *name, guint count) {
  g_autoptr(GString) out = g_string_new(NULL);
  reply_open(out, NULL, '{');
  reply_string(out, "output", output);
  reply_integer(out, name, count);
  if (settings->json && !is_standard_output(output))
    g_print("%s}\n", out->str);
}

static Outcome write_page(const Settings *settings, char **files, guint place,
                          const HnLimits *limits) {
  g_autoptr(WebPage) page = web_page_new(patterns, limits);
  g_autoptr(GError) error = NULL;
  Outcome outcome = OUTCOME_YES;
  if (course)
    web_page_add_course(page);
  else if (technique_name && !add_lesson(page, course_lesson(place), technique_name, &error))
    return fail_with(error);
  for (; files && *files && outcome != OUTCOME_LIMIT; files++, g_clear_error(&error))
    if (!add_file(page, *files, limits, &error))
      outcome = fail_or_stop(error);
  if (outcome != OUTCOME_YES)
    return outcome;
  g_autoptr(GBytes) bytes = web_page_finish(page, title, &error);
  if (!bytes || !output_write(output, bytes, &error))
    return fail_or_stop(error);
  report(settings, "steps", web_page_n_steps(page));
  return OUTCOME_YES;
}

static Outcome write_lesson(const Settings *settings, const char *file, guint place,
                            const HnLimits *limits) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Lesson) lesson = file ? lesson_of_file(file, limits, &error) : course_lesson(place);
  if (!lesson || !add_stops(lesson, &error))
    return fail_with(error);
  lesson->locked |= lock;
  if (title) {
    g_free(lesson->title);
    lesson->title = g_strdup(title);
  }
  HandoutType type =
      (worksheet ? HANDOUT_WORKSHEET : HANDOUT_SOLUTION) | (patterns ? HANDOUT_PATTERNS : 0);
  g_autoptr(GBytes) bytes = handout_is_possible(output)
                                ? handout_write(lesson, type, output, limits, &error)
                                : lesson_write(lesson, &error);
  if (!bytes || !output_write(output, bytes, &error))
    return fail_or_stop(error);
  report(settings, "steps", lesson->steps->len);
  return OUTCOME_YES;
}

/* What is wrong with the call, or NULL. */
static const char *call_fault(guint n_files) {
  if ((n_files > 0) + (technique_name != NULL) + course != 1 || !output)
    return _("Give a FILE, --technique or --course, and --output.");
  gboolean is_lesson = is_standard_output(output) || path_has_extension(output, LESSON_EXTENSION);
  if (stop_every < 0)
    return _("--stop-every takes a number from 1.");
  if (!interactive && (course || n_files > 1))
    return _("Only --interactive takes several files, or the whole course.");
  if (workbenches && (course || n_files > 1))
    return _("--workbench is for one lesson at a time.");
  if (course && stop_every > 0)
    return _("The course has its own stops, so it does not take --stop-every.");
  if (interactive &&
      (worksheet || !(is_standard_output(output) || path_has_extension(output, "html htm"))))
    return _("With --interactive the output must end in .html, and is not a worksheet.");
  if (!handout_is_possible(output) && (worksheet || !is_lesson))
    return _("The output must end in .pdf or .html, or without --worksheet in .lesson.");
  return lock && (interactive || !is_lesson) ? _("--lock is for a .lesson file.") : NULL;
}

static Outcome run_lesson(const Settings *settings, char **files) {
  make_way_for(output);
  const char *fault = call_fault(files ? g_strv_length(files) : 0);
  if (fault)
    return fail_call("%s", fault);
  guint place = technique_name ? find_place(technique_name, 0) : 0;
  if (place == HN_NO_INDEX)
    return OUTCOME_BAD;
  HnLimits limits = settings_options(settings, NULL, settings->started).limits;
  progress_show("%s", _("Writing…"));
  return interactive ? write_page(settings, files, place, &limits)
                     : write_lesson(settings, files ? files[0] : NULL, place, &limits);
}

static Outcome run_practise(const Settings *settings, char **arguments) {
  make_way_for(output);
  g_autoptr(GError) error = NULL;
  guint place = find_place(arguments[0], course_place("rules") + 1);
  if (place == HN_NO_INDEX)
    return OUTCOME_BAD;
  if (!output)
    return fail_call("%s", _("Say where to write the puzzle, with --output."));
  if (!can_save(&nonogram_kind, output, &error))
    return fail_with(error);
  HnLimits limits = settings_options(settings, NULL, settings->started).limits;
  guint32 seed = settings->has_seed ? (guint32)settings->seed : g_random_int();
  g_autoptr(Nonogram) puzzle = practice_puzzle(course_technique(place), seed, &limits);
  if (!puzzle) {
    g_printerr("%s\n", _("Stopped before a puzzle was found."));
    return OUTCOME_LIMIT;
  }
  if (!documents_save((Document *[]){&puzzle->document}, 1, output, &error))
    return fail_with(error);
  report(settings, "seed", seed);
  return OUTCOME_YES;
}

static const GOptionEntry lesson_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Write this .lesson, .pdf or .html file"),
     N_("OUT")},
    {"technique", 0, 0, G_OPTION_ARG_STRING, &technique_name,
     N_("Take the course’s lesson on this technique"), N_("NAME")},
    {"interactive", 0, 0, G_OPTION_ARG_NONE, &interactive,
     N_("Write one web page on which the student works")},
    {"course", 0, 0, G_OPTION_ARG_NONE, &course, N_("Put the whole course on that page")},
    {"title", 0, 0, G_OPTION_ARG_STRING, &title, N_("Give the lesson or the page this title"),
     N_("TEXT")},
    {"worksheet", 0, 0, G_OPTION_ARG_NONE, &worksheet,
     N_("Write the worksheet, not the worked solution")},
    {"patterns", 0, 0, G_OPTION_ARG_NONE, &patterns,
     N_("Give each colour a pattern in the handout")},
    {"workbench", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &workbenches,
     N_("Add a saved workbench as a stop, after step N or else at the end"), N_("FILE[@N]")},
    {"lock", 0, 0, G_OPTION_ARG_NONE, &lock, N_("Write a lesson that students cannot edit")},
    {"stop-every", 0, 0, G_OPTION_ARG_INT, &stop_every,
     N_("Make every Nth step the student’s turn"), "N"},
    G_OPTION_ENTRY_NULL,
};

const Command lesson_command = {
    .name = "lesson",
    .arguments = N_("[FILE…]"),
    .summary = N_("Makes a lesson or a handout from a problem, a lesson or the course."),
    .options = lesson_options,
    .most_arguments = ANY_NUMBER,
    .run = run_lesson,
};

static const GOptionEntry practise_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Write the puzzle to this file"),
     N_("OUT")},
    G_OPTION_ENTRY_NULL,
};

const Command practise_command = {
    .name = "practise",
    .arguments = N_("TECHNIQUE"),
    .summary = N_("Makes a nonogram that needs a technique."),
    .options = practise_options,
    .least_arguments = 1,
    .most_arguments = 1,
    .run = run_practise,
};
