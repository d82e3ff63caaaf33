#include "app/cli/tables.h"

#include "app/cli/command.h"
#include "puzzles/kinds/kinds.h"
#include "puzzles/roster/layout/alike.h"
#include "puzzles/roster/layout/times.h"

#include <glib/gi18n.h>

#define MOST_QUESTIONS_SHOWN 10

static Answers *given;

/* A rota that is scored against itself is read twice, and is only remarked on once. */
static GHashTable *printed;
G_LOCK_DEFINE_STATIC(printed);

gboolean given_answers_load(const char *path, GError **error) {
  g_autoptr(Source) source = path != NULL ? source_open(path, error) : NULL;
  given = path == NULL ? answers_new() : source != NULL ? answers_read(source, error) : NULL;
  return given != NULL;
}

void given_answers_clear(void) {
  g_clear_pointer(&given, answers_free);
  g_clear_pointer(&printed, g_hash_table_unref);
}

void given_answers_reply(const char *id, const char *reply) { answers_set_reply(given, id, reply); }

const Answers *given_answers(void) { return given; }

static char *where(const Source *source, Place place) {
  g_autofree char *name = g_filename_display_name(source->name);
  return place.line > 0 ? g_strdup_printf("%s:%u", name, place.line) : g_steal_pointer(&name);
}

static void print_remarks(const GArray *remarks, const Source *source) {
  for (guint i = 0; i < remarks->len; i++) {
    const Remark *remark = &g_array_index(remarks, Remark, i);
    g_autofree char *place = where(source, remark->place);
    char *line = g_strdup_printf(_("%s: note: %s\n"), place, remark->text);
    if (!g_hash_table_contains(printed, line))
      g_printerr("%s", line);
    g_hash_table_add(printed, line);
  }
}

static void append_choice(GString *text, const char *label, const Answers *answers) {
  g_autofree char *json = answers_write_line(answers);
  g_string_append_printf(text, "\n  %s\n    %s", label, json);
}

/* Where there is nothing to choose from, or the right answer may be none of the choices. */
static void append_example(GString *text, const ReadQuestion *question) {
  g_autoptr(Answers) example = answers_new();
  g_auto(HalfTimes) half = {0};
  if (question->asks_times && half_times_read(question->subject, &half) && half.question != NULL) {
    g_autoptr(Answers) for_all = answers_new();
    g_autofree char *label =
        g_strdup_printf(_("A time for “%s” in every code, such as this"), half.ends[half.unknown]);
    answers_set_reply(for_all, half.question, half.unknown == 0 ? "08:00" : "23:00");
    append_choice(text, label, for_all);
  }
  if (question->topic == QUESTION_CODE && question->subject != NULL) {
    answers_set_code(example, &(Code){question->subject, CODE_SHIFT, NULL, "08:00-16:00"});
  } else if (question->topic == QUESTION_DATES && g_str_has_prefix(question->id, "dates:")) {
    example->first_date = reading_today();
  } else if (question->topic == QUESTION_LAYOUT && question->choices->len == 0) {
    example->layout = LAYOUT_PEOPLE_DOWN;
    answers_point(example, &(Pointer){NULL, FALSE, MAX(question->place.line, 1), CELL_DATE});
    answers_point(example, &(Pointer){NULL, TRUE, 0, CELL_PERSON});
  } else {
    return;
  }
  append_choice(text, _("An example, to put your own values in"), example);
}

static void append_choices_for_all(GString *text, const Reading *reading,
                                   const ReadQuestion *question) {
  guint count = reading_count_alike(reading, question);
  for (guint c = 0; c < question->choices->len && count > 1; c++) {
    g_autoptr(Answers) all = answers_new();
    /* Translators: an answer, and a number above one. */
    g_autofree char *label =
        g_strdup_printf(_("%s, for all %u questions like this"),
                        g_array_index(question->choices, Choice, c).label, count);
    reading_answer_alike(reading, question, c, all);
    append_choice(text, label, all);
  }
}

/* They start as an error does, with the file and the line. */
static GString *describe_questions(const Reading *reading, const Source *source) {
  GString *text = g_string_new(NULL);
  g_autofree char *name = g_filename_display_name(source->name);
  for (guint i = 0; i < MIN(reading->questions->len, MOST_QUESTIONS_SHOWN); i++) {
    const ReadQuestion *question = &g_array_index(reading->questions, ReadQuestion, i);
    g_string_append_printf(text, "%s%s:%u: %s", i > 0 ? "\n" : "", name,
                           MAX(question->place.line, 1), question->text);
    for (guint c = 0; c < question->choices->len; c++) {
      const Choice *choice = &g_array_index(question->choices, Choice, c);
      append_choice(text, choice->label, choice->answers);
    }
    append_choices_for_all(text, reading, question);
    append_example(text, question);
  }
  return text;
}

gboolean reading_report(const Reading *reading, const Source *source, GError **error) {
  if (reading->questions->len == 0) {
    G_LOCK(printed);
    if (printed == NULL)
      printed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    print_remarks(reading->assumptions, source);
    print_remarks(reading->left_out, source);
    G_UNLOCK(printed);
    return TRUE;
  }
  g_autoptr(GString) text = describe_questions(reading, source);
  if (strstr(text->str, "\n    {") != NULL)
    g_string_append_printf(text, "\n%s",
                           _("To answer, save the JSON of your choices as one object in a file, "
                             "and give that to --answers-file."));
  g_set_error_literal(error, SOURCE_ERROR, SOURCE_ERROR_INVALID, text->str);
  return FALSE;
}

Reading *table_open(const Source *source, const Roster *problem, GError **error) {
  g_autoptr(GPtrArray) tables = tables_read(source, error);
  g_autoptr(Reading) reading = tables != NULL ? reading_new(tables, given, problem) : NULL;
  return reading != NULL && reading_report(reading, source, error) ? g_steal_pointer(&reading)
                                                                   : NULL;
}

static gboolean read_each_sheet(const Source *source, GPtrArray *documents, GError **error) {
  g_autoptr(GPtrArray) tables = tables_read(source, error);
  for (guint i = 0; tables != NULL && tables->len > 1 && i < tables->len; i++) {
    g_autoptr(GPtrArray) one = g_ptr_array_new();
    g_ptr_array_add(one, tables->pdata[i]);
    g_autoptr(Reading) reading = reading_new(one, given, NULL);
    if (reading->roster != NULL && !reading_report(reading, source, error))
      return FALSE;
    if (reading->roster != NULL)
      g_ptr_array_add(documents, g_steal_pointer(&reading->roster));
  }
  return tables != NULL;
}

GPtrArray *documents_or_table_read(const Source *source, gboolean by_sheet, const Format **format,
                                   GError **error) {
  gboolean is_empty = source->text != NULL && source->text[strspn(source->text, " \t\n")] == '\0';
  if (is_empty || format_for_reading(source) != &roster_table_format)
    return documents_read(source, format, error);
  if (format != NULL)
    *format = &roster_table_format;
  g_autoptr(GPtrArray) documents = g_ptr_array_new_with_free_func((GDestroyNotify)document_unref);
  if (by_sheet && !read_each_sheet(source, documents, error))
    return NULL;
  g_autoptr(Reading) reading = documents->len == 0 ? table_open(source, NULL, error) : NULL;
  if (reading != NULL)
    g_ptr_array_add(documents, g_steal_pointer(&reading->roster));
  return documents->len > 0 ? g_steal_pointer(&documents) : NULL;
}
