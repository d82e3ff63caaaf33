/* The workbench's file. docs/workbench.md lists its fields. */
#include "puzzles/pattern/bench.h"

#include "puzzles/board/format.h"
#include "puzzles/io/json-print.h"
#include "puzzles/io/text.h"

#include <glib/gi18n.h>

#define FORMAT "hence-workbench"
#define VERSION 1

gboolean bench_recognise(const Source *source) {
  if (path_has_extension(source->name, BENCH_EXTENSION))
    return TRUE;
  /* A lesson that holds one has no such member of its own: its version covers its stops. */
  return source->text && *text_skip_spaces(source->text) == '{' &&
         g_regex_match_simple("\"format\"\\s*:\\s*\"" FORMAT "\"", source->text, G_REGEX_CASELESS,
                              0);
}

static const char *read_text(Fields *fields, json_t *node) {
  const char *text = fields_text(fields, node);
  if (text != NULL && g_utf8_strlen(text, -1) > BENCH_MAX_TEXT)
    fields_fail(fields, SOURCE_ERROR_TOO_LARGE, _("“%s” may have at most %'u characters."),
                fields->name, BENCH_MAX_TEXT);
  return text;
}

static void refuse_both(Fields *fields, const char *first, const char *second) {
  fields_fail(fields, SOURCE_ERROR_INVALID, _("Give “%s” or “%s”, not both."), first, second);
}

static void read_tolerance(Fields *fields, json_t *object, Bench *bench) {
  gint64 edit =
      fields_number(fields, fields_member(fields, object, "edit"), 0, BENCH_MAX_DISTANCE, -1);
  gint64 hamming =
      fields_number(fields, fields_member(fields, object, "hamming"), 0, BENCH_MAX_DISTANCE, -1);
  if (edit >= 0 && hamming >= 0)
    refuse_both(fields, "edit", "hamming");
  bench->tolerant = MAX(edit, hamming) >= 0;
  if (bench->tolerant)
    bench->tolerance =
        (Tolerance){edit >= 0 ? HN_MEASURE_EDIT : HN_MEASURE_HAMMING, (guint)MAX(edit, hamming)};
}

static void read_topic(Fields *fields, json_t *object, Bench *bench) {
  json_t *why = fields_object(fields, fields_member(fields, object, "why"));
  if (why == NULL)
    return;
  gint64 position =
      fields_number(fields, fields_needed(fields, why, "position"), 1, PATTERN_MAX_LENGTH, 1);
  const char *name = fields_text(fields, fields_needed(fields, why, "letter"));
  g_auto(GStrv) letters = pattern_read_alphabet(bench->alphabet, NULL);
  for (guint letter = 0; name != NULL && letters != NULL && letters[letter] != NULL; letter++)
    if (g_str_equal(letters[letter], name))
      bench->topic = (Topic){(guint)position - 1, letter, HN_NO_INDEX};
  if (name != NULL && bench->topic.position == HN_NO_INDEX) {
    g_autofree char *excerpt = text_excerpt(name);
    fields_fail(fields, SOURCE_ERROR_INVALID, _("“%s” is not in the alphabet."), excerpt);
  }
  fields_finish(fields, why);
}

Bench *bench_from_json(Fields *fields, json_t *object) {
  object = fields_object(fields, object);
  const char *grammar = read_text(fields, fields_member(fields, object, "grammar"));
  const char *expression = read_text(
      fields, (grammar != NULL ? fields_member : fields_needed)(fields, object, "expression"));
  if (grammar != NULL && expression != NULL)
    refuse_both(fields, "expression", "grammar");
  const char *alphabet = read_text(fields, fields_needed(fields, object, "alphabet"));
  const char *line = read_text(fields, fields_needed(fields, object, "line"));
  if (fields->error != NULL || object == NULL)
    return NULL;
  g_autoptr(Bench) bench = bench_new(grammar != NULL ? PATTERN_GRAMMAR : PATTERN_EXPRESSION,
                                     grammar != NULL ? grammar : expression, alphabet, line);
  read_tolerance(fields, object, bench);
  bench->picture =
      fields_word(fields, fields_member(fields, object, "picture"), picture_names, PICTURE_GRAPH);
  bench->step = (guint)fields_number(fields, fields_member(fields, object, "step"), 0, G_MAXINT,
                                     BENCH_LAST_STEP);
  read_topic(fields, object, bench);
  bench->seed =
      (guint32)fields_number(fields, fields_member(fields, object, "seed"), 0, G_MAXUINT32, 0);
  bench->note = g_strdup(read_text(fields, fields_member(fields, object, "note")));
  fields_finish(fields, object);
  return fields->error == NULL ? g_steal_pointer(&bench) : NULL;
}

Bench *bench_read(const Source *source, GError **error) {
  Fields fields;
  json_t *top = fields_parse(&fields, source);
  Bench *bench = NULL;
  if (top != NULL) {
    fields_word(&fields, fields_needed(&fields, top, "format"), (const char *[]){FORMAT, NULL}, 0);
    gint64 version = fields_number(&fields, fields_needed(&fields, top, "version"), 1, G_MAXINT, 1);
    if (version > VERSION)
      fields_fail(&fields, SOURCE_ERROR_UNSUPPORTED,
                  _("This workbench is in version %d of the format, and this Hence reads up to "
                    "%d."),
                  (int)version, VERSION);
    bench = bench_from_json(&fields, top);
  }
  if (fields.error != NULL)
    g_propagate_error(error, g_steal_pointer(&fields.error));
  fields_clear(&fields);
  return bench;
}

static json_t *put_members(json_t *object, const Bench *bench) {
  json_put_text(object, "note", bench->note != NULL && *bench->note ? bench->note : NULL);
  json_put_text(object, bench->syntax == PATTERN_GRAMMAR ? "grammar" : "expression", bench->text);
  json_put_text(object, "alphabet", bench->alphabet);
  json_put_text(object, "line", bench->line);
  if (bench->tolerant)
    json_put(object, bench->tolerance.measure == HN_MEASURE_EDIT ? "edit" : "hamming",
             json_integer(bench->tolerance.most));
  json_put_text(object, "picture", picture_names[bench->picture]);
  if (bench->step != BENCH_LAST_STEP)
    json_put(object, "step", json_integer(bench->step));
  g_auto(GStrv) letters = pattern_read_alphabet(bench->alphabet, NULL);
  if (bench->topic.position != HN_NO_INDEX && letters != NULL &&
      bench->topic.letter < g_strv_length(letters)) {
    json_t *why = json_put(object, "why", json_object());
    json_put(why, "position", json_integer(bench->topic.position + 1));
    json_put_text(why, "letter", letters[bench->topic.letter]);
  }
  if (bench->seed != 0)
    json_put(object, "seed", json_integer(bench->seed));
  return object;
}

json_t *bench_to_json(const Bench *bench) { return put_members(json_object(), bench); }

GBytes *bench_write(const Bench *bench) {
  g_autoptr(json_t) root = json_object();
  json_put_text(root, "format", FORMAT);
  json_put(root, "version", json_integer(VERSION));
  return json_print(put_members(root, bench), 1, ": ");
}
