#include "puzzles/board/kind.h"
#include "puzzles/lesson/lesson-format.h"

#include <json-glib/json-glib.h>

const char *const lesson_step_types[] = {
    [HN_STEP_RULE] = "rule",
    [HN_STEP_CASES] = "cases",
    [HN_STEP_CHOICE] = "choice",
    [HN_STEP_JOINT] = "joint",
    [HN_STEP_LEMMA] = "lemma",
    [HN_STEP_BY_LEMMA] = "by-lemma",
    NULL,
};

typedef struct {
  JsonBuilder *builder;
  const Board *board;
  GPtrArray *lemmas; /* those written so far; the file counts them from 1 */
} Output;

static void put_text(Output *output, const char *name, const char *text) {
  if (text && *text)
    json_builder_add_string_value(json_builder_set_member_name(output->builder, name), text);
}

static void put_flag(Output *output, const char *name, gboolean flag) {
  if (flag)
    json_builder_add_boolean_value(json_builder_set_member_name(output->builder, name), TRUE);
}

static void append_domain(GString *text, const Document *document, guint cell, HnDomain values) {
  gboolean is = hn_domain_is_single(values);
  for (HnDomain rest = is ? values : hn_domain_full(document->n_values) & ~values; rest;
       rest &= rest - 1)
    g_string_append_printf(text, "%sr%uc%u%s%u", text->len ? " " : "", cell / document->columns + 1,
                           cell % document->columns + 1, is ? "=" : "!=", hn_domain_first(rest));
}

static void put_facts(Output *output, const char *name, const GArray *facts) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < facts->len; i++)
    append_domain(text, output->board->document, g_array_index(facts, HnFact, i).cell,
                  g_array_index(facts, HnFact, i).values);
  put_text(output, name, text->str);
}

static void begin_list(Output *output, const char *name) {
  json_builder_begin_array(json_builder_set_member_name(output->builder, name));
}

static void put_sources(Output *output, const HnStep *step) {
  begin_list(output, "rules");
  for (guint i = 0; i < step->rules->len; i++)
    json_builder_add_string_value(
        output->builder, output->board->rule_names->pdata[g_array_index(step->rules, guint, i)]);
  for (guint i = 0, place = 0; i < step->lemmas->len; i++)
    if (g_ptr_array_find(output->lemmas, step->lemmas->pdata[i], &place))
      json_builder_add_int_value(output->builder, place + 1);
  json_builder_end_array(output->builder);
}

static void put_step(Output *output, const LessonStep *entry) {
  const HnStep *step = entry->step;
  json_builder_begin_object(output->builder);
  put_text(output, "note", entry->note);
  put_flag(output, "your_turn", entry->your_turn);
  put_text(output, "type", lesson_step_types[step->type]);
  put_sources(output, step);
  put_facts(output, "because", step->because);
  put_facts(output, "hence", step->hence);
  put_flag(output, "contradiction", step->contradiction);
  if (step->cases->len > 0)
    begin_list(output, "cases");
  for (guint i = 0; i < step->cases->len; i++) {
    const HnCase *supposition = step->cases->pdata[i];
    json_builder_begin_object(output->builder);
    put_facts(output, "suppose", supposition->suppose);
    begin_list(output, "steps");
    for (guint j = 0; j < supposition->steps->len; j++)
      put_step(output, &(LessonStep){supposition->steps->pdata[j]});
    json_builder_end_object(json_builder_end_array(output->builder));
  }
  if (step->cases->len > 0)
    json_builder_end_array(output->builder);
  json_builder_end_object(output->builder);
  if (step->type == HN_STEP_LEMMA)
    g_ptr_array_add(output->lemmas, entry->step);
}

/* The problem in its kind's own format, as new text. */
static char *problem_text(const Document *document, GError **error) {
  g_autoptr(Document) bare = document_copy(document);
  g_autoptr(GPtrArray) losses = g_ptr_array_new_with_free_func(g_free);
  g_clear_pointer(&bare->marks, g_free);
  g_autoptr(GBytes) bytes = document->kind->formats[0]->write(&bare, 1, losses, error);
  return bytes ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
}

GBytes *lesson_write(const Lesson *lesson, GError **error) {
  const Document *document = lesson->board->document;
  g_autofree char *problem = problem_text(document, error);
  if (!problem)
    return NULL;
  g_autoptr(JsonBuilder) builder = json_builder_new();
  g_autoptr(GPtrArray) lemmas = g_ptr_array_new();
  g_autoptr(GString) start = g_string_new(NULL);
  Output output = {builder, lesson->board, lemmas};
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    append_domain(start, document, cell, lesson->start[cell]);

  json_builder_begin_object(builder);
  put_text(&output, "format", LESSON_FORMAT);
  json_builder_add_int_value(json_builder_set_member_name(builder, "version"), LESSON_VERSION);
  put_text(&output, "title", lesson->title);
  put_text(&output, "introduction", lesson->introduction);
  put_text(&output, "problem", problem);
  put_text(&output, "start", start->str);
  begin_list(&output, "steps");
  for (guint i = 0; i < lesson->steps->len; i++)
    put_step(&output, lesson_step(lesson, i));
  json_builder_end_object(json_builder_end_array(builder));

  g_autoptr(JsonNode) root = json_builder_get_root(builder);
  g_autofree char *json = json_to_string(root, TRUE);
  char *text = g_strconcat(json, "\n", NULL);
  return g_bytes_new_take(text, strlen(text));
}
