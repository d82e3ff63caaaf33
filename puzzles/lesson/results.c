#include "puzzles/lesson/results.h"

#include "puzzles/roster/exchange/delimited.h"

#include <glib/gi18n.h>

static void student_free(gpointer data) {
  Student *student = data;
  g_free(student->name);
  g_free(student->results);
  g_free(student);
}

ClassResults *class_results_new(const StopList *list) {
  ClassResults *class = g_new(ClassResults, 1);
  *class = (ClassResults){stop_list_copy(list), g_ptr_array_new_with_free_func(student_free),
                          g_ptr_array_new_with_free_func(g_free),
                          g_ptr_array_new_with_free_func(g_free)};
  return class;
}

void class_results_free(ClassResults *class) {
  if (!class)
    return;
  stop_list_free(class->list);
  g_ptr_array_unref(class->students);
  g_ptr_array_unref(class->faults);
  g_ptr_array_unref(class->notes);
  g_free(class);
}

guint student_n_found(const ClassResults *class, const Student *student) {
  guint count = 0;
  for (guint i = 0; i < class->list->stops->len; i++)
    count += stop_was_managed(student->results[i]);
  return count;
}

guint trouble_n_troubled(const Trouble *trouble) {
  return trouble->counts[RESULT_RETRIED] + trouble->counts[RESULT_HINTED] +
         trouble->counts[RESULT_SHOWN];
}

guint trouble_n_tries(const Trouble *trouble) {
  return trouble->counts[RESULT_ALONE] + trouble_n_troubled(trouble);
}

/* By the share of troubled tries, then by how often the answer was shown. */
static gint worst_first(gconstpointer a, gconstpointer b) {
  const Trouble *one = a, *other = b;
  guint64 first = (guint64)trouble_n_troubled(one) * MAX(trouble_n_tries(other), 1);
  guint64 second = (guint64)trouble_n_troubled(other) * MAX(trouble_n_tries(one), 1);
  if (first == second) {
    first = one->counts[RESULT_SHOWN];
    second = other->counts[RESULT_SHOWN];
  }
  return (first < second) - (first > second);
}

GArray *class_results_troubles(const ClassResults *class) {
  GArray *troubles = g_array_new(FALSE, FALSE, sizeof(Trouble));
  for (guint i = 0; i < class->list->stops->len; i++) {
    const ListedStop *stop = stop_list_stop(class->list, i);
    guint place = 0;
    while (place < troubles->len &&
           !g_str_equal(g_array_index(troubles, Trouble, place).technique, stop->technique))
      place++;
    if (place == troubles->len)
      g_array_append_vals(troubles, &(Trouble){stop->technique, stop->title}, 1);
    for (guint j = 0; j < class->students->len; j++) {
      const Student *student = class->students->pdata[j];
      g_array_index(troubles, Trouble, place).counts[student->results[i]]++;
    }
  }
  g_array_sort(troubles, worst_first);
  return troubles;
}

char *trouble_text(const Trouble *trouble) {
  guint n_tries = trouble_n_tries(trouble);
  if (n_tries == 0)
    return g_strdup(_("Nobody got this far."));
  /* Translators: the plural follows the second number. */
  return g_strdup_printf(ngettext("%u of %u answer took a second try or help.",
                                  "%u of %u answers took a second try or help.", n_tries),
                         trouble_n_troubled(trouble), n_tries);
}

char *class_results_summary(const ClassResults *class) {
  g_autoptr(GArray) troubles = class_results_troubles(class);
  GString *text = g_string_new(NULL);
  guint n_students = class->students->len;
  sentence_add(text,
               ngettext("%u student has handed in.", "%u students have handed in.", n_students),
               n_students);
  if (troubles->len > 1 && trouble_n_troubled(&g_array_index(troubles, Trouble, 0)) > 0)
    /* Translators: %s is a technique's name. */
    sentence_add(text, _("“%s” gave the most trouble."), g_array_index(troubles, Trouble, 0).title);
  return g_string_free(text, FALSE);
}

const char *results_caveat(void) {
  return _("This is for practice, and is not proof against cheating: the answers are in the page, "
           "and a code can be copied or made up.");
}

const char *results_need_stops(void) {
  return _("This lesson has no stops, so there is nothing to hand in.");
}

static void append_cell(GString *out, const char *text) {
  g_string_append_c(out, ',');
  delimited_append(out, text);
}

GBytes *class_results_csv(const ClassResults *class) {
  const StopList *list = class->list;
  GString *out = g_string_new(NULL);
  delimited_append(out, _("Name"));
  append_cell(out, _("Stops managed"));
  for (guint i = 0; i < list->stops->len; i++) {
    g_autofree char *name = stop_list_name(list, i);
    g_autofree char *heading = g_strdup_printf("%s (%s)", name, stop_list_stop(list, i)->title);
    append_cell(out, heading);
  }
  g_string_append(out, "\r\n");
  for (guint i = 0; i < class->students->len; i++) {
    const Student *student = class->students->pdata[i];
    delimited_append(out, student->name);
    g_string_append_printf(out, ",%u", student_n_found(class, student));
    for (guint j = 0; j < list->stops->len; j++)
      append_cell(out, stop_result_text(student->results[j]));
    g_string_append(out, "\r\n");
  }
  return delimited_finish(out);
}

GBytes *class_results_techniques_csv(const ClassResults *class) {
  g_autoptr(GArray) troubles = class_results_troubles(class);
  GString *out = g_string_new(NULL);
  delimited_append(out, _("Technique"));
  for (guint i = 1; i <= N_RESULTS; i++)
    append_cell(out, stop_result_text(i % N_RESULTS));
  g_string_append(out, "\r\n");
  for (guint i = 0; i < troubles->len; i++) {
    const Trouble *trouble = &g_array_index(troubles, Trouble, i);
    delimited_append(out, trouble->title);
    for (guint j = 1; j <= N_RESULTS; j++)
      g_string_append_printf(out, ",%u", trouble->counts[j % N_RESULTS]);
    g_string_append(out, "\r\n");
  }
  return delimited_finish(out);
}
