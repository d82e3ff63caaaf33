/* Knowing a .puzzle file, and writing one. */
#include "puzzles/custom/format.h"

#include "puzzles/io/json-print.h"
#include "puzzles/io/text.h"

#include <glib/gi18n.h>

const char *const custom_scope_words[] = {"rows", "columns", "lines", "regions", NULL};
const char *const custom_clue_words[] = {"givens", "counts", "patterns", "regions", NULL};
const char *const custom_mark_words[] = {"user", "step", "choice", "solver", "pencil", NULL};

static int recognise(const Source *source) {
  if (source->text == NULL ||
      !strchr("{/", *text_skip_spaces(source->text + strspn(source->text, " \t\n"))))
    return 0;
  g_autofree char *lower = g_ascii_strdown(source->text, -1);
  return strstr(lower, "\"" CUSTOM_FORMAT_NAME "\"") != NULL ? 90 : 0;
}

static json_t *cells_json(const Custom *puzzle, const GArray *cells) {
  json_t *list = json_array();
  for (guint i = 0; i < cells->len; i++) {
    g_autofree char *name = cell_name_by_position(&puzzle->document, cell_at(cells, i));
    json_add_text(list, name);
  }
  return list;
}

/* One value, or a list of several. */
static json_t *values_json(const Custom *puzzle, HnDomain values) {
  if (hn_domain_is_single(values))
    return json_string_nocheck(puzzle->values[hn_domain_first(values)]);
  json_t *list = json_array();
  for (; values != 0; values &= values - 1)
    json_add_text(list, puzzle->values[hn_domain_first(values)]);
  return list;
}

static json_t *scope_json(const Custom *puzzle, const CustomRule *rule) {
  if (rule->scope == OVER_LIST)
    return cells_json(puzzle, rule->cells);
  if (rule->scope == OVER_BLOCKS)
    return json_sprintf("%ux%u", rule->block_columns, rule->block_rows);
  if (rule->scope == OVER_ROW || rule->scope == OVER_COLUMN)
    return json_sprintf(rule->scope == OVER_ROW ? "r%u" : "c%u", rule->line + 1);
  return json_string(custom_scope_words[rule->scope]);
}

static json_t *rule_json(const Custom *puzzle, const CustomRule *rule) {
  json_t *object = json_object();
  json_put(object, "cells", scope_json(puzzle, rule));
  if (rule->test == TEST_DIFFERENT) {
    json_put(object, "different", json_true());
  } else if (rule->test == TEST_COUNT) {
    json_put(object, "count", values_json(puzzle, rule->counted));
    json_put(object, "least", json_integer(rule->least));
    if (rule->most != CUSTOM_NO_MOST)
      json_put(object, "most", json_integer(rule->most));
  } else {
    json_put_text(object, rule->test == TEST_PATTERN ? "pattern" : "grammar", rule->source);
    if (rule->forbidden)
      json_put(object, "forbidden", json_true());
  }
  json_put_text(object, "text", rule->text);
  return object;
}

/* The object of that name, which is added if need be. */
static json_t *member(json_t *object, const char *name) {
  json_t *found = json_object_get(object, name);
  return found != NULL ? found : json_put(object, name, json_object());
}

static void put_givens(json_t *top, const Custom *puzzle) {
  for (guint cell = 0; cell < document_n_cells(&puzzle->document); cell++) {
    g_autofree char *name = cell_name_by_position(&puzzle->document, cell);
    if (puzzle->givens[cell] != HN_NO_VALUE)
      json_put_text(member(top, "given"), name, puzzle->values[puzzle->givens[cell]]);
  }
}

static void put_marks(json_t *top, const Custom *puzzle) {
  const Document *document = &puzzle->document;
  for (guint cell = 0; document->marks != NULL && cell < document_n_cells(document); cell++) {
    const Mark *mark = &document->marks[cell];
    HnDomain values = mark_domain(document, mark);
    if (puzzle->givens[cell] != HN_NO_VALUE || values == 0 ||
        values == hn_domain_full(document->n_values))
      continue;
    g_autofree char *name = cell_name_by_position(document, cell);
    const char *maker = custom_mark_words[mark->pencil ? MARKS_IN_PENCIL : (guint)mark->source];
    json_put(member(member(top, "marks"), maker), name, values_json(puzzle, values));
  }
}

static GBytes *write_puzzle(Document *const *documents, guint n_documents, GPtrArray *losses,
                            GError **error) {
  const Custom *puzzle = custom_of(documents[0]);
  const Document *document = documents[0];
  g_autoptr(json_t) top = json_object();
  json_put_text(top, "format", CUSTOM_FORMAT_NAME);
  json_put(top, "version", json_integer(CUSTOM_FORMAT_VERSION));
  json_put_text(top, "title", document->title);
  json_put_text(top, "author", puzzle->author);
  json_put(top, "width", json_integer(document->columns));
  json_put(top, "height", json_integer(document->rows));
  json_put(top, "values", values_json(puzzle, hn_domain_full(document->n_values)));
  if (puzzle->blank != HN_NO_VALUE)
    json_put_text(top, "blank", puzzle->values[puzzle->blank]);
  if (puzzle->clues != CLUES_GIVENS)
    json_put_text(top, "clues", custom_clue_words[puzzle->clues]);
  json_t *regions = puzzle->regions->len > 0 ? json_put(top, "regions", json_array()) : NULL;
  for (guint i = 0; i < puzzle->regions->len; i++)
    json_add(regions, cells_json(puzzle, puzzle->regions->pdata[i]));
  put_givens(top, puzzle);
  json_t *rules = json_put(top, "rules", json_array());
  for (guint i = 0; i < puzzle->rules->len; i++)
    json_add(rules, rule_json(puzzle, custom_rule(puzzle, i)));
  put_marks(top, puzzle);
  return json_print(top, 2, ": ");
}

const Format custom_format = {
    .id = "puzzle",
    .name = N_("Hence puzzle with its own rules"),
    .extensions = "puzzle",
    .recognise = recognise,
    .read = custom_read,
    .write = write_puzzle,
};
