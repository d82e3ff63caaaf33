#include "puzzles/io/json-fields.h"
#include "puzzles/io/text.h"
#include "puzzles/kinds/kinds.h"
#include "puzzles/lesson/lesson-format.h"

#include <glib/gi18n.h>
#include <hence/shading.h>

typedef struct {
  Fields *fields;
  Board *board;
  GPtrArray *lemmas;
  gint64 version;
} Input;

gboolean lesson_recognise(const Source *source) {
  return path_has_extension(source->name, LESSON_EXTENSION) ||
         (source->text && *text_skip_spaces(source->text) == '{' &&
          strstr(source->text, "\"" LESSON_FORMAT "\""));
}

static gboolean skip_word(const char **at, const char *word) {
  *at = text_skip_spaces(*at);
  if (g_ascii_strncasecmp(*at, word, strlen(word)) != 0)
    return FALSE;
  *at += strlen(word);
  return TRUE;
}

static gboolean scan_fact(const char **at, const Document *document, HnFact *fact) {
  guint row, column, value;
  if (!skip_word(at, "r") || !text_scan_number(at, &row) || !skip_word(at, "c") ||
      !text_scan_number(at, &column))
    return FALSE;
  gboolean denies = skip_word(at, "!");
  if (!skip_word(at, "=") || !text_scan_number(at, &value) || row - 1 >= document->rows ||
      column - 1 >= document->columns || value >= document->n_values)
    return FALSE;
  fact->cell = (row - 1) * document->columns + column - 1;
  fact->values = hn_domain_of(value) ^ (denies ? hn_domain_full(document->n_values) : 0);
  return TRUE;
}

static void read_facts(Input *input, json_t *object, const char *name, GArray *facts) {
  const char *at = fields_text(input->fields, fields_member(input->fields, object, name));
  while (at && *(at = text_skip_spaces(at))) {
    const char *start = at;
    HnFact fact;
    if (!scan_fact(&at, input->board->document, &fact)) {
      g_autofree char *excerpt = text_excerpt(start);
      fields_fail(input->fields, SOURCE_ERROR_INVALID,
                  _("“%s” is not a fact about this grid, such as r3c4=1 or r3c4!=2."), excerpt);
      return;
    }
    g_array_append_val(facts, fact);
  }
}

/* A member that came with version 2. In an older file it is left to be refused as unknown. */
static json_t *newer_member(Input *input, json_t *object, const char *name) {
  return input->version >= 2 ? fields_member(input->fields, object, name) : NULL;
}

static json_t *list_of(Input *input, json_t *object, const char *name) {
  return fields_array(input->fields, fields_member(input->fields, object, name));
}

/* A rule goes by its name, and a lemma by its number. */
static void read_sources(Input *input, json_t *object, HnStep *step) {
  Fields *fields = input->fields;
  json_t *list = list_of(input, object, "rules");
  for (guint i = 0, rule; i < fields_length(fields, list); i++) {
    json_t *node = json_array_get(list, i);
    if (!json_is_string(node)) {
      gint64 number = fields_number(fields, node, 1, input->lemmas->len, 0);
      if (number > 0)
        g_ptr_array_add(step->lemmas, hn_step_ref(input->lemmas->pdata[number - 1]));
    } else if (g_ptr_array_find_with_equal_func(input->board->rule_names, json_string_value(node),
                                                g_str_equal, &rule)) {
      g_array_append_val(step->rules, rule);
    } else {
      g_autofree char *excerpt = text_excerpt(json_string_value(node));
      fields_fail(fields, SOURCE_ERROR_INVALID, _("The problem has no rule “%s”."), excerpt);
    }
  }
}

static void read_shading(Input *input, json_t *object, HnStep *step) {
  Fields *fields = input->fields;
  json_t *list = list_of(input, object, "shading");
  g_autoptr(GArray) shaded = g_array_new(FALSE, FALSE, sizeof(HnWeightedFact));
  for (guint i = 0; i < fields_length(fields, list); i++) {
    json_t *item = fields_object(fields, json_array_get(list, i));
    g_autoptr(GArray) facts = g_array_new(FALSE, FALSE, sizeof(HnFact));
    gint64 weight =
        fields_number(fields, fields_needed(fields, item, "weight"), 1, HN_MOST_SHADING_WEIGHT, 1);
    read_facts(input, item, "counts", facts);
    for (guint j = 0; j < facts->len; j++)
      g_array_append_val(shaded, ((HnWeightedFact){g_array_index(facts, HnFact, j), weight}));
    fields_finish(fields, item);
  }
  if (list == NULL || fields->error ||
      hn_step_shade(step, input->board->model, (gconstpointer)shaded->data, shaded->len))
    return;
  fields_point_at(fields, list);
  fields_fail(fields, SOURCE_ERROR_INVALID, "%s",
              _("This shading does not give what its step concludes."));
}

static HnStep *read_step(Input *input, json_t *object) {
  Fields *fields = input->fields;
  HnStep *step = hn_step_new(
      fields_word(fields, fields_needed(fields, object, "type"), lesson_step_types, HN_STEP_RULE));
  read_sources(input, object, step);
  read_facts(input, object, "because", step->because);
  read_facts(input, object, "hence", step->hence);
  step->contradiction = fields_flag(fields, fields_member(fields, object, "contradiction"));
  read_shading(input, object, step);
  json_t *cases = list_of(input, object, "cases");
  for (guint i = 0; i < fields_length(fields, cases); i++) {
    json_t *item = fields_object(fields, json_array_get(cases, i));
    HnCase *supposition = hn_step_new_case(step);
    read_facts(input, item, "suppose", supposition->suppose);
    json_t *steps = list_of(input, item, "steps");
    for (guint j = 0; j < fields_length(fields, steps); j++)
      g_ptr_array_add(supposition->steps,
                      read_step(input, fields_object(fields, json_array_get(steps, j))));
    fields_finish(fields, item);
  }
  fields_finish(fields, object);
  return step;
}

/* Are its facts known, and its conclusions new? */
static gboolean step_is_next(const HnStep *step, const HnDomain *known) {
  gboolean is_next = !step->contradiction && step->cases->len + step->lemmas->len == 0;
  for (guint i = 0; i < step->because->len; i++) {
    const HnFact *fact = &g_array_index(step->because, HnFact, i);
    is_next &= (known[fact->cell] & ~fact->values) == 0;
  }
  for (guint i = 0; i < step->hence->len; i++) {
    const HnFact *fact = &g_array_index(step->hence, HnFact, i);
    is_next &= (known[fact->cell] & ~fact->values) != 0 && (known[fact->cell] & fact->values) != 0;
  }
  return is_next;
}

/* Version 1 counted only whole bands of a nonogram, and listed the band's lines with all those that
 * cross them. So its shading is wherever two of the step's rules meet. */
static void shade_band(const Input *input, HnStep *step) {
  HnModel *model = input->board->model;
  g_autoptr(GArray) facts = g_array_new(FALSE, FALSE, sizeof(HnWeightedFact));
  g_autofree guint *n_rules = g_new0(guint, hn_model_n_cells(model));
  for (guint i = 0; i < step->rules->len; i++) {
    const HnRule *rule = hn_model_rule(model, g_array_index(step->rules, guint, i));
    for (guint j = 0; j < rule->n_cells; j++)
      if (++n_rules[rule->cells[j]] == 2)
        g_array_append_val(facts, ((HnWeightedFact){{rule->cells[j], hn_domain_of(1)}, 1}));
  }
  hn_step_shade(step, model, (gconstpointer)facts->data, facts->len);
}

/* A step over several rules that does not count is one that only the kind can vouch for. */
static gboolean follows(const Input *input, HnStep *step, const HnDomain *known) {
  const Kind *kind = input->board->document->kind;
  if (step->type == HN_STEP_JOINT && !hn_step_shading(step)) {
    if (kind->vouches_for != NULL)
      return step_is_next(step, known) && kind->vouches_for(input->board, step);
    shade_band(input, step);
  }
  return hn_step_verify(input->board->model, step, known);
}

static void read_exercise(Fields *fields, json_t *object, const char *note, gboolean your_turn,
                          Lesson *lesson) {
  json_t *state = fields_member(fields, object, "workbench");
  g_autoptr(Bench) bench = bench_from_json(fields, state);
  fields_finish(fields, object);
  if (fields->error != NULL)
    return;
  g_autoptr(PatternFault) fault = NULL;
  g_autoptr(Exercise) exercise = exercise_new(bench, &fault);
  LessonStep *entry =
      exercise ? lesson_insert_exercise(lesson, lesson->steps->len, exercise) : NULL;
  fields_point_at(fields, state);
  if (entry == NULL) {
    g_autofree char *cause = fault ? g_strdup(fault->message) : lesson_too_many_exercises();
    fields_fail(fields, SOURCE_ERROR_INVALID, "%s", cause);
    return;
  }
  entry->your_turn = your_turn;
  if (note != NULL) {
    g_free(entry->note);
    entry->note = g_strdup(note);
  }
}

static void read_steps(Input *input, json_t *list, Lesson *lesson) {
  Fields *fields = input->fields;
  g_autofree HnDomain *known = lesson_known(lesson, 0);
  for (guint i = 0; i < fields_length(fields, list); i++) {
    json_t *object = fields_object(fields, json_array_get(list, i));
    const char *note = fields_text(fields, fields_member(fields, object, "note"));
    gboolean your_turn = fields_flag(fields, fields_member(fields, object, "your_turn"));
    if (newer_member(input, object, "workbench") != NULL) {
      read_exercise(fields, object, note, your_turn, lesson);
      continue;
    }
    gboolean leap = fields_flag(fields, newer_member(input, object, "leap"));
    g_autoptr(HnStep) step = read_step(input, object);
    fields_point_at(fields, object);
    if (leap && step->type != HN_STEP_CHOICE)
      fields_fail(fields, SOURCE_ERROR_INVALID, "%s",
                  _("Only a step of the type “choice” can be a leap."));
    if (!fields->error && !follows(input, step, known))
      fields_fail(fields, SOURCE_ERROR_INVALID, _("Step %u does not follow from those before it."),
                  i + 1);
    if (fields->error)
      return;
    hn_step_observe(input->board->model, step, known);
    LessonStep *entry = lesson_add(lesson, step);
    entry->note = g_strdup(note);
    entry->leap = leap;
    entry->your_turn = your_turn && lesson_can_stop_at(lesson, i);
    hn_step_apply(step, known);
    if (step->type == HN_STEP_LEMMA) {
      g_ptr_array_add(input->lemmas, step);
      step->number = input->lemmas->len;
    }
  }
}

static Board *read_problem(Fields *fields, json_t *top) {
  const char *text = fields_text(fields, fields_needed(fields, top, "problem"));
  if (!text)
    return NULL;
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(Source) source = source_new("problem", bytes);
  g_autoptr(GPtrArray) documents = documents_read(source, NULL, &error);
  Board *board = documents ? board_new(documents->pdata[0], &error) : NULL;
  if (!board)
    fields_fail(fields, SOURCE_ERROR_INVALID, _("The lesson’s problem cannot be read: %s"),
                error->message);
  return board;
}

static Lesson *read_lesson(Fields *fields, json_t *top) {
  static const char *const formats[] = {LESSON_FORMAT, NULL};
  fields_word(fields, fields_needed(fields, top, "format"), formats, 0);
  gint64 version = fields_number(fields, fields_needed(fields, top, "version"), 1, G_MAXINT, 1);
  if (version > LESSON_VERSION)
    fields_fail(fields, SOURCE_ERROR_UNSUPPORTED,
                _("This lesson is in version %d of the format, and this Hence reads up to %d."),
                (int)version, LESSON_VERSION);
  g_autoptr(Board) board = read_problem(fields, top);
  if (!board)
    return NULL;
  g_autoptr(GPtrArray) lemmas = g_ptr_array_new();
  g_autoptr(HnStep) setting = hn_step_new(HN_STEP_CHOICE);
  g_autofree HnDomain *start = hn_model_open_domains(board->model);
  Input input = {fields, board, lemmas, version};
  read_facts(&input, top, "start", setting->hence);
  if (setting->hence->len > 0 && !hn_step_verify(board->model, setting, start))
    fields_fail(fields, SOURCE_ERROR_INVALID, "%s", _("The start leaves a cell with no value."));
  hn_step_apply(setting, start);

  Lesson *lesson = lesson_new(board, start);
  lesson->locked = fields_flag(fields, newer_member(&input, top, "locked"));
  lesson->title = g_strdup(fields_text(fields, fields_member(fields, top, "title")));
  lesson->introduction = g_strdup(fields_text(fields, fields_member(fields, top, "introduction")));
  read_steps(&input, fields_array(fields, fields_needed(fields, top, "steps")), lesson);
  fields_finish(fields, top);
  return lesson;
}

Lesson *lesson_read(const Source *source, GError **error) {
  Fields fields;
  json_t *top = fields_parse(&fields, source);
  Lesson *lesson = top ? read_lesson(&fields, top) : NULL;
  if (fields.error) {
    g_propagate_error(error, g_steal_pointer(&fields.error));
    g_clear_pointer(&lesson, lesson_free);
  }
  fields_clear(&fields);
  return lesson;
}
