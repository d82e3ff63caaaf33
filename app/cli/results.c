/* `results`: what a class has handed in. */
#include "puzzles/lesson/results.h"

#include "app/cli/reply.h"

#include <glib/gi18n.h>

static char *output, *techniques_output;
static gboolean course;

static void reply_stops(GString *out, const StopList *list) {
  reply_open(out, "stops", '[');
  for (guint i = 0; i < list->stops->len; i++) {
    g_autofree char *name = stop_list_name(list, i);
    reply_open(out, NULL, '{');
    reply_string(out, "name", name);
    reply_string(out, "technique", stop_list_stop(list, i)->technique);
    reply_close(out, '}');
  }
  reply_close(out, ']');
}

static void reply_json(GString *out, const ClassResults *class, const GArray *troubles) {
  reply_open(out, NULL, '{');
  reply_string(out, "title", class->list->title);
  reply_stops(out, class->list);
  reply_open(out, "students", '[');
  for (guint i = 0; i < class->students->len; i++) {
    const Student *student = class->students->pdata[i];
    reply_open(out, NULL, '{');
    reply_string(out, "name", student->name);
    reply_integer(out, "managed", student_n_found(class, student));
    reply_open(out, "results", '[');
    for (guint j = 0; j < class->list->stops->len; j++)
      reply_string(out, NULL, stop_result_id(student->results[j]));
    reply_close(out, ']');
    reply_close(out, '}');
  }
  reply_close(out, ']');
  reply_open(out, "techniques", '[');
  for (guint i = 0; i < troubles->len; i++) {
    const Trouble *trouble = &g_array_index(troubles, Trouble, i);
    reply_open(out, NULL, '{');
    reply_string(out, "technique", trouble->technique);
    for (StopResult result = 0; result < N_RESULTS; result++)
      reply_integer(out, stop_result_id(result), trouble->counts[result]);
    reply_close(out, '}');
  }
  reply_close(out, ']');
  g_string_append(out, "}\n");
}

/* The name comes last, so that the columns line up whatever its script. */
static void reply_table(GString *out, const ClassResults *class) {
  const StopList *list = class->list;
  int width = g_snprintf(NULL, 0, "%u", list->stops->len);
  for (guint i = 0; i < list->stops->len; i++)
    g_string_append_printf(out, "%*u ", width, i + 1);
  g_string_append_c(out, '\n');
  for (guint i = 0; i < class->students->len; i++) {
    const Student *student = class->students->pdata[i];
    for (guint j = 0; j < list->stops->len; j++)
      g_string_append_printf(out, "%*s%s ", width - 1, "", stop_result_sign(student->results[j]));
    g_string_append_printf(out, " %*u/%u  %s\n", width, student_n_found(class, student),
                           list->stops->len, student->name);
  }
  g_string_append_c(out, '\n');
  for (guint i = 1; i <= N_RESULTS; i++)
    g_string_append_printf(out, "%s %s%s", stop_result_sign(i % N_RESULTS),
                           stop_result_text(i % N_RESULTS), i < N_RESULTS ? "   " : "\n");
  for (guint i = 0; i < list->stops->len; i++) {
    g_autofree char *name = stop_list_name(list, i);
    g_string_append_printf(out, "%*u %s (%s)\n", width, i + 1, name,
                           stop_list_stop(list, i)->title);
  }
}

static void reply_text(GString *out, const ClassResults *class, const GArray *troubles) {
  g_autofree char *summary = class_results_summary(class);
  g_string_append_printf(out, "%s\n%s\n", class->list->title, summary);
  if (class->students->len == 0)
    return;
  reply_table(g_string_append_c(out, '\n'), class);
  g_string_append_c(out, '\n');
  for (guint i = 0; i < troubles->len; i++) {
    g_autofree char *text = trouble_text(&g_array_index(troubles, Trouble, i));
    g_string_append_printf(out, "%s · %s\n", g_array_index(troubles, Trouble, i).title, text);
  }
  g_string_append_printf(out, "\n%s\n", results_caveat());
}

static gboolean save(const char *path, GBytes *(*write)(const ClassResults *class),
                     const ClassResults *class) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = path ? write(class) : NULL;
  return !path || output_write(path, bytes, &error) || fail_with(error) == OUTCOME_YES;
}

static Outcome run(const Settings *settings, char **arguments) {
  make_way_for(output);
  make_way_for(techniques_output);
  if (!course && !arguments[1])
    return fail_call("%s", _("Give the lesson or its page, and then what was handed in."));
  const char *outputs[] = {output, techniques_output};
  for (guint i = 0; i < G_N_ELEMENTS(outputs); i++)
    if (outputs[i] && !is_standard_output(outputs[i]) && !path_has_extension(outputs[i], "csv"))
      return fail_call("%s", _("The output must end in .csv."));
  g_autoptr(GError) error = NULL;
  g_autoptr(Source) source = course ? NULL : input_open(*arguments++, &error);
  g_autoptr(StopList) list = course   ? stop_list_of_course()
                             : source ? stop_list_read(source, &error)
                                      : NULL;
  if (list && list->stops->len == 0)
    source_fail(source, 1, SOURCE_ERROR_INVALID, &error, "%s", results_need_stops());
  if (error)
    return fail_with(error);

  g_autoptr(ClassResults) class = class_results_new(list);
  for (; *arguments; arguments++)
    class_results_read_path(class, *arguments);
  const GPtrArray *remarks[] = {class->faults, class->notes};
  for (guint i = 0; i < G_N_ELEMENTS(remarks); i++)
    for (guint j = 0; j < remarks[i]->len; j++)
      g_printerr("%s\n", (const char *)remarks[i]->pdata[j]);
  g_autoptr(GArray) troubles = class_results_troubles(class);
  g_autoptr(GString) out = g_string_new(NULL);
  (settings->json ? reply_json : reply_text)(out, class, troubles);
  g_print("%s", out->str);
  if (class->students->len == 0)
    return OUTCOME_BAD;
  gboolean saved = save(output, class_results_csv, class);
  saved = save(techniques_output, class_results_techniques_csv, class) && saved;
  return saved && class->faults->len == 0 ? OUTCOME_YES : OUTCOME_BAD;
}

static const GOptionEntry options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Write a row for each student, as CSV"),
     N_("OUT")},
    {"techniques", 0, 0, G_OPTION_ARG_FILENAME, &techniques_output,
     N_("Write a row for each technique, as CSV"), N_("OUT")},
    {"course", 0, 0, G_OPTION_ARG_NONE, &course, N_("Take the whole course in place of a lesson")},
    G_OPTION_ENTRY_NULL,
};

const Command results_command = {
    .name = "results",
    .arguments = N_("LESSON HANDED-IN…"),
    .summary = N_("Shows how a class did, from the codes and files that it handed in."),
    .options = options,
    .least_arguments = 1,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
