#include "puzzles/lesson/stop-list.h"

#include "puzzles/io/json-fields.h"
#include "puzzles/io/json-print.h"
#include "puzzles/lesson/course.h"

#include <glib/gi18n.h>

#define LIST_FORMAT "hence-stops"
#define LIST_VERSION 1
#define DIGEST_LENGTH 64

static const struct {
  const char *id, *sign, *text;
} results[N_RESULTS] = {
    [RESULT_NOT_DONE] = {"not-done", "–", NC_("a stop in a lesson", "Not done")},
    [RESULT_ALONE] = {"alone", "✓", NC_("a stop in a lesson", "First try")},
    [RESULT_RETRIED] = {"retried", "↻", NC_("a stop in a lesson", "After a mistake")},
    [RESULT_HINTED] = {"hinted", "?", NC_("a stop in a lesson", "With a hint")},
    [RESULT_SHOWN] = {"shown", "✗", NC_("a stop in a lesson", "Was shown")},
};

const char *stop_result_id(StopResult result) { return results[result].id; }

const char *stop_result_text(StopResult result) {
  return g_dpgettext2(NULL, "a stop in a lesson", results[result].text);
}

const char *stop_result_sign(StopResult result) { return results[result].sign; }

char *lesson_score_text(guint n_managed, guint n_stops) {
  return g_strdup_printf(
      /* Translators: the plural follows the second number. */
      ngettext("You found %u of %u step yourself.", "You found %u of %u steps yourself.", n_stops),
      n_managed, n_stops);
}

static void listed_stop_clear(gpointer data) {
  ListedStop *stop = data;
  g_free(stop->part);
  g_free(stop->label);
  g_free(stop->technique);
  g_free(stop->title);
}

StopList *stop_list_new(const char *title) {
  StopList *list = g_new(StopList, 1);
  *list = (StopList){g_strdup(title), g_strnfill(DIGEST_LENGTH, '0'),
                     g_array_new(FALSE, FALSE, sizeof(ListedStop))};
  g_array_set_clear_func(list->stops, listed_stop_clear);
  return list;
}

void stop_list_free(StopList *list) {
  if (!list)
    return;
  g_free(list->title);
  g_free(list->digest);
  g_array_unref(list->stops);
  g_free(list);
}

static void add_stop(StopList *list, const char *part, const char *label, const char *technique,
                     const char *title) {
  ListedStop stop = {g_strdup(part), g_strdup(label), g_strdup(technique), g_strdup(title)};
  g_array_append_val(list->stops, stop);
}

StopList *stop_list_copy(const StopList *list) {
  StopList *copy = stop_list_new(list->title);
  g_strlcpy(copy->digest, list->digest, DIGEST_LENGTH + 1);
  for (guint i = 0; i < list->stops->len; i++) {
    const ListedStop *stop = stop_list_stop(list, i);
    add_stop(copy, stop->part, stop->label, stop->technique, stop->title);
  }
  return copy;
}

/* Takes what is known before a step of the lesson into the digest. Codes that are out with
 * students depend on this text, so it must not change. */
static void digest_position(StopList *list, const Lesson *lesson, guint index) {
  const Document *document = lesson->board->document;
  g_autofree HnDomain *known = lesson_known(lesson, index);
  g_autoptr(GString) text = g_string_new(list->digest);
  g_string_append_printf(text, " %u", document->columns);
  for (guint cell = 0; cell < document_n_cells(document); cell++)
    g_string_append_printf(text, " %" G_GINT64_MODIFIER "x", (guint64)known[cell]);
  g_free(list->digest);
  list->digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, (gssize)text->len);
}

/* Likewise for what a workbench stop asks. */
static void digest_exercise(StopList *list, const Exercise *exercise) {
  const Bench *bench = exercise->bench;
  Tolerance tolerance = exercise->narrowing->tolerance;
  g_autofree char *text = g_strdup_printf(
      "%s\n%s\n%s\n%s %u\n%s", list->digest, bench->alphabet, bench->line,
      tolerance.measure == HN_MEASURE_EDIT ? "edit" : "hamming", tolerance.most, bench->text);
  g_free(list->digest);
  list->digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

void stop_list_add_lesson(StopList *list, const Lesson *lesson) {
  for (guint i = 0; i < lesson->steps->len; i++) {
    if (!lesson_step(lesson, i)->your_turn)
      continue;
    g_autoptr(Wording) wording = lesson_wording(lesson, i);
    g_autofree char *label = g_strdup_printf(_("Step %u"), i + 1);
    add_stop(list, lesson_title(lesson), label, wording->technique, wording->title);
    digest_position(list, lesson, i);
    digest_position(list, lesson, i + 1);
    if (lesson_step(lesson, i)->exercise != NULL)
      digest_exercise(list, lesson_step(lesson, i)->exercise);
  }
}

void stop_list_add_puzzle(StopList *list, const Lesson *solve) {
  add_stop(list, lesson_title(solve), "", "puzzle", _("Whole Puzzle"));
  digest_position(list, solve, solve->steps->len);
}

StopList *stop_list_of_lesson(const Lesson *lesson) {
  StopList *list = stop_list_new(lesson_title(lesson));
  stop_list_add_lesson(list, lesson);
  return list;
}

StopList *stop_list_of_course(void) {
  StopList *list = stop_list_new(_("Nonogram Course"));
  for (guint place = 0; place < course_length(); place++) {
    g_autoptr(Lesson) lesson = course_lesson(place);
    stop_list_add_lesson(list, lesson);
  }
  return list;
}

char *stop_list_name(const StopList *list, guint index) {
  const ListedStop *stop = stop_list_stop(list, index);
  if (*stop->label == '\0')
    return g_strdup(stop->part);
  if (g_str_equal(stop->part, list->title))
    return g_strdup(stop->label);
  return g_strdup_printf(C_("list", "%s, %s"), stop->part, stop->label);
}

GBytes *stop_list_write(const StopList *list) {
  g_autoptr(json_t) root = json_object();
  json_put_text(root, "format", LIST_FORMAT);
  json_put(root, "version", json_integer(LIST_VERSION));
  json_put_text(root, "title", list->title);
  json_put_text(root, "digest", list->digest);
  json_t *stops = json_put(root, "stops", json_array());
  for (guint i = 0; i < list->stops->len; i++) {
    const ListedStop *stop = stop_list_stop(list, i);
    json_t *object = json_add(stops, json_object());
    json_put_text(object, "part", stop->part);
    json_put_text(object, "label", stop->label);
    json_put_text(object, "technique", stop->technique);
    json_put_text(object, "title", stop->title);
  }
  return json_print(root, 2, ": ");
}

gboolean stop_list_is_in_page(const Source *source) {
  return source->text && *source->text == '<' && strstr(source->text, STOP_LIST_OPENING);
}

static const char *needed_text(Fields *fields, json_t *object, const char *name) {
  const char *text = fields_text(fields, fields_needed(fields, object, name));
  return text ? text : "";
}

static StopList *read_list(Fields *fields, json_t *top) {
  static const char *const formats[] = {LIST_FORMAT, NULL};
  fields_word(fields, fields_needed(fields, top, "format"), formats, 0);
  if (fields_number(fields, fields_needed(fields, top, "version"), 1, G_MAXINT, 1) > LIST_VERSION)
    fields_fail(fields, SOURCE_ERROR_UNSUPPORTED, "%s", _("A newer Hence made this page."));
  StopList *list = stop_list_new(needed_text(fields, top, "title"));
  const char *digest = needed_text(fields, top, "digest");
  json_t *stops = fields_array(fields, fields_needed(fields, top, "stops"));
  if (strlen(digest) != DIGEST_LENGTH || strspn(digest, "0123456789abcdef") != DIGEST_LENGTH ||
      fields_length(fields, stops) > STOP_LIST_MOST_STOPS)
    fields_fail(fields, SOURCE_ERROR_INVALID, "%s", _("The page’s list of stops is damaged."));
  g_strlcpy(list->digest, digest, DIGEST_LENGTH + 1);
  for (guint i = 0; i < fields_length(fields, stops); i++) {
    json_t *object = fields_object(fields, json_array_get(stops, i));
    const char *part = needed_text(fields, object, "part");
    const char *label = needed_text(fields, object, "label");
    const char *technique = needed_text(fields, object, "technique");
    add_stop(list, part, label, technique, needed_text(fields, object, "title"));
  }
  return list;
}

static StopList *read_page(const Source *source, GError **error) {
  const char *start = strstr(source->text, STOP_LIST_OPENING) + strlen(STOP_LIST_OPENING);
  const char *end = strstr(start, STOP_LIST_CLOSING);
  /* The lines before it are kept, empty, so that an error names the page's own line. */
  GString *text = g_string_new(NULL);
  for (const char *at = source->text; at < start; at++)
    if (*at == '\n')
      g_string_append_c(text, '\n');
  g_string_append_len(text, start, end ? end - start : -1);
  g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
  g_autoptr(Source) inner = source_new(source->name, bytes);
  Fields fields;
  json_t *top = fields_parse(&fields, inner);
  StopList *list = top ? read_list(&fields, top) : NULL;
  if (fields.error) {
    g_propagate_error(error, g_steal_pointer(&fields.error));
    g_clear_pointer(&list, stop_list_free);
  }
  fields_clear(&fields);
  return list;
}

StopList *stop_list_read(const Source *source, GError **error) {
  if (stop_list_is_in_page(source))
    return read_page(source, error);
  if (!lesson_recognise(source)) {
    source_fail(source, 1, SOURCE_ERROR_INVALID, error, "%s",
                _("This is neither a lesson nor an interactive page from Hence."));
    return NULL;
  }
  g_autoptr(Lesson) lesson = lesson_read(source, error);
  return lesson ? stop_list_of_lesson(lesson) : NULL;
}
