#include "puzzles/custom/format.h"
#include "puzzles/custom/rules.h"
#include "puzzles/io/json-fields.h"
#include "puzzles/io/text.h"

#include <glib/gi18n.h>

/* In all lists of a file together, whose rectangles make many cells of little text. */
#define MOST_LISTED_CELLS 1000000

typedef struct {
  Fields *fields;
  Custom *puzzle;
  guint n_listed;
  GHashTable *checked; /* the patterns and grammars that have been read without a fault */
} Reader;

/* Takes the error, and lays it to the line that was last looked at. */
static void pass_on(Fields *fields, GError *error) {
  fields_fail(fields, (SourceError)error->code, "%s", error->message);
  g_error_free(error);
}

/* New text of at most a length, or NULL if there is none to speak of. */
static char *read_text(Fields *fields, json_t *node) {
  const char *text = fields_text(fields, node);
  if (text != NULL && g_utf8_strlen(text, -1) > CUSTOM_MOST_TEXT)
    fields_fail(fields, SOURCE_ERROR_TOO_LARGE, _("“%s” may have at most %d characters."),
                fields->name, CUSTOM_MOST_TEXT);
  return text != NULL && *text_skip_spaces(text) != '\0' ? g_strstrip(g_strdup(text)) : NULL;
}

/* A name that is a number may be written as one. */
static char *read_name(Fields *fields, json_t *node) {
  if (json_is_integer(node))
    return g_strdup_printf("%" G_GINT64_FORMAT, (gint64)json_integer_value(node));
  return g_strdup(fields_text(fields, node));
}

static HnValue read_value(const Reader *reader, json_t *node) {
  g_autofree char *name = read_name(reader->fields, node);
  HnValue value = name != NULL ? custom_find_value(reader->puzzle, name) : HN_NO_VALUE;
  if (name != NULL && value == HN_NO_VALUE) {
    g_autofree char *excerpt = text_excerpt(name);
    fields_fail(reader->fields, SOURCE_ERROR_INVALID, _("“%s” is not one of the puzzle’s values."),
                excerpt);
  }
  return value;
}

/* One value, or a list of them. */
static HnDomain read_values(const Reader *reader, json_t *node) {
  gboolean is_list = json_is_array(node);
  HnDomain values = 0;
  for (guint i = 0; i < (is_list ? fields_length(reader->fields, node) : 1); i++) {
    HnValue value = read_value(reader, is_list ? json_array_get(node, i) : node);
    values |= value != HN_NO_VALUE ? hn_domain_of(value) : 0;
  }
  if (values == 0)
    fields_fail(reader->fields, SOURCE_ERROR_INVALID, _("“%s” has an empty list."),
                reader->fields->name);
  return values;
}

static guint8 *flags_new(const Reader *reader) {
  return g_malloc0(document_n_cells(&reader->puzzle->document));
}

static void read_cells(Reader *reader, const char *text, GArray *cells, guint8 *taken) {
  GError *error = NULL;
  guint n_before = cells->len;
  if (text != NULL && !custom_read_cells(reader->puzzle, text, cells, taken, &error))
    pass_on(reader->fields, error);
  if ((reader->n_listed += cells->len - n_before) > MOST_LISTED_CELLS)
    fields_fail(reader->fields, SOURCE_ERROR_TOO_LARGE,
                _("The lists of a puzzle may have at most %d cells in all."), MOST_LISTED_CELLS);
}

/* A list of cells and rectangles, or one of them alone. */
static GArray *read_list(Reader *reader, json_t *node, guint8 *taken) {
  Fields *fields = reader->fields;
  GArray *cells = cells_new();
  gboolean is_list = json_is_array(node);
  for (guint i = 0; i < (is_list ? fields_length(fields, node) : 1); i++)
    read_cells(reader, fields_text(fields, is_list ? json_array_get(node, i) : node), cells, taken);
  if (cells->len == 0)
    fields_fail(fields, SOURCE_ERROR_INVALID, _("“%s” has an empty list."), fields->name);
  return cells;
}

/* "r3" or "c2". */
static gboolean read_line(const Reader *reader, const char *word, CustomRule *rule) {
  const Document *document = &reader->puzzle->document;
  const char *at = word + 1;
  guint number;
  if ((*word != 'r' && *word != 'c') || !text_scan_number(&at, &number) || *at != '\0')
    return FALSE;
  rule->scope = *word == 'r' ? OVER_ROW : OVER_COLUMN;
  rule->line = number - 1;
  if (rule->line >= (*word == 'r' ? document->rows : document->columns))
    fields_fail(reader->fields, SOURCE_ERROR_INVALID,
                _("There is no line %c%u: the grid goes from r1c1 to r%uc%u."), *word, number,
                document->rows, document->columns);
  return TRUE;
}

/* "2x3": columns, and then rows. */
static gboolean read_blocks(const Reader *reader, const char *at, CustomRule *rule) {
  const Document *document = &reader->puzzle->document;
  if (!text_scan_number(&at, &rule->block_columns) || *at++ != 'x' ||
      !text_scan_number(&at, &rule->block_rows) || *at != '\0')
    return FALSE;
  rule->scope = OVER_BLOCKS;
  if (rule->block_columns - 1 >= document->columns || rule->block_rows - 1 >= document->rows)
    fields_fail(reader->fields, SOURCE_ERROR_INVALID, _("A block of %u×%u does not fit the grid."),
                rule->block_columns, rule->block_rows);
  return TRUE;
}

static void read_scope(Reader *reader, json_t *node, CustomRule *rule) {
  if (json_is_string(node)) {
    g_autofree char *word = g_strstrip(g_ascii_strdown(json_string_value(node), -1));
    for (rule->scope = 0; custom_scope_words[rule->scope] != NULL; rule->scope++)
      if (g_str_equal(word, custom_scope_words[rule->scope]))
        return;
    if (read_line(reader, word, rule) || read_blocks(reader, word, rule))
      return;
  }
  const char *text = json_is_string(node) ? json_string_value(node) : "";
  if (!json_is_array(node) && (g_ascii_tolower(text[0]) != 'r' || !g_ascii_isdigit(text[1])))
    /* Translators: the words in quotes and after the colon are those of the file. */
    fields_fail(reader->fields, SOURCE_ERROR_INVALID, "%s",
                _("“cells” should be a line such as r3 or c2, a size of block such as 2x2, a list "
                  "of cells, or one of these: rows, columns, lines, regions."));
  g_autofree guint8 *taken = flags_new(reader);
  rule->scope = OVER_LIST;
  rule->cells = read_list(reader, node, taken);
}

static void read_count(const Reader *reader, json_t *object, json_t *counted, CustomRule *rule) {
  Fields *fields = reader->fields;
  rule->counted = read_values(reader, counted);
  json_t *least = fields_member(fields, object, "least");
  rule->least = (guint)fields_number(fields, least, 0, G_MAXINT, 0);
  json_t *most = fields_member(fields, object, "most");
  rule->most = (guint)fields_number(fields, most, rule->least, G_MAXINT, CUSTOM_NO_MOST);
  if (least == NULL && most == NULL)
    /* Translators: the words in quotes are those of the file. */
    fields_fail(fields, SOURCE_ERROR_INVALID, "%s", _("A “count” needs “least”, “most” or both."));
}

static void read_source(const Reader *reader, json_t *object, json_t *source, CustomRule *rule) {
  Fields *fields = reader->fields;
  GError *error = NULL;
  rule->source = read_text(fields, source);
  if (rule->source == NULL)
    fields_fail(fields, SOURCE_ERROR_INVALID, _("“%s” is empty."), fields->name);
  if (fields->error == NULL &&
      g_hash_table_add(reader->checked, g_strdup_printf("%u%s", rule->test, rule->source)) &&
      !custom_check_source(reader->puzzle, rule, &error))
    pass_on(fields, error);
  rule->forbidden = fields_flag(fields, fields_member(fields, object, "forbidden"));
}

static void read_rule(Reader *reader, json_t *object, CustomRule *rule) {
  static const char *const tests[N_TESTS] = {"pattern", "grammar", "count", "different"};
  Fields *fields = reader->fields;
  read_scope(reader, fields_needed(fields, object, "cells"), rule);
  guint n_tests = 0;
  for (CustomTest test = 0; test < N_TESTS; test++) {
    json_t *node = fields_member(fields, object, tests[test]);
    if (node == NULL || (test == TEST_DIFFERENT && !fields_flag(fields, node)) || n_tests++ > 0)
      continue;
    rule->test = test;
    if (test == TEST_COUNT)
      read_count(reader, object, node, rule);
    else if (test != TEST_DIFFERENT)
      read_source(reader, object, node, rule);
  }
  rule->text = read_text(fields, fields_member(fields, object, "text"));
  if (n_tests <= 1)
    fields_finish(fields, object);
  fields_point_at(fields, object);
  if (n_tests != 1)
    /* Translators: the words in quotes are those of the file. */
    fields_fail(fields, SOURCE_ERROR_INVALID, "%s",
                _("A rule has exactly one of “pattern”, “grammar”, “count” and “different”."));
}

static void read_rules(Reader *reader, json_t *top) {
  Fields *fields = reader->fields;
  json_t *rules = fields_array(fields, fields_needed(fields, top, "rules"));
  if (fields_length(fields, rules) > CUSTOM_MOST_RULES)
    fields_fail(fields, SOURCE_ERROR_TOO_LARGE, _("A puzzle may have at most %d rules."),
                CUSTOM_MOST_RULES);
  for (guint i = 0; i < fields_length(fields, rules); i++) {
    CustomRule rule = {0};
    fields->name = "rules";
    json_t *object = fields_object(fields, json_array_get(rules, i));
    if (object != NULL)
      read_rule(reader, object, &rule);
    g_array_append_val(reader->puzzle->rules, rule);
  }
}

static void read_regions(Reader *reader, json_t *top) {
  json_t *regions = fields_array(reader->fields, fields_member(reader->fields, top, "regions"));
  g_autofree guint8 *taken = flags_new(reader);
  fields_point_at_member(reader->fields, top, "regions");
  for (guint i = 0; i < fields_length(reader->fields, regions); i++)
    g_ptr_array_add(reader->puzzle->regions, read_list(reader, json_array_get(regions, i), taken));
}

/* An object from cells to values: the givens, with `like` NULL, or else marks like that one. */
static void read_filled(Reader *reader, json_t *object, const Mark *like, guint8 *taken) {
  Custom *puzzle = reader->puzzle;
  const char *name;
  json_t *node;
  json_object_foreach(object, name, node) {
    g_autoptr(GArray) cells = cells_new();
    fields_point_at(reader->fields, object);
    fields_point_at_member(reader->fields, object, name);
    read_cells(reader, name, cells, taken);
    HnValue value = like == NULL ? read_value(reader, node) : HN_NO_VALUE;
    HnDomain values = like != NULL ? read_values(reader, node) : 0;
    if (reader->fields->error != NULL)
      return;
    for (guint i = 0; i < cells->len; i++) {
      if (like == NULL)
        puzzle->givens[cell_at(cells, i)] = value;
      else if (values != hn_domain_full(puzzle->document.n_values))
        puzzle->document.marks[cell_at(cells, i)] =
            (Mark){.excluded = ~values, .source = like->source, .pencil = like->pencil};
    }
  }
}

static void read_givens_and_marks(Reader *reader, json_t *top) {
  Fields *fields = reader->fields;
  g_autofree guint8 *taken = flags_new(reader);
  read_filled(reader, fields_object(fields, fields_member(fields, top, "given")), NULL, taken);
  custom_reset_marks(reader->puzzle);
  json_t *marks = fields_object(fields, fields_member(fields, top, "marks"));
  for (guint i = 0; marks != NULL && custom_mark_words[i] != NULL; i++) {
    Mark like = {.source = i == MARKS_IN_PENCIL ? MARK_BY_USER : i, .pencil = i == MARKS_IN_PENCIL};
    read_filled(reader, fields_object(fields, fields_member(fields, marks, custom_mark_words[i])),
                &like, taken);
  }
  fields_finish(fields, marks);
}

/* The size and the values; NULL if they are at fault. */
static Custom *read_grid(Fields *fields, json_t *top) {
  static const char *const formats[] = {CUSTOM_FORMAT_NAME, NULL};
  fields_word(fields, fields_needed(fields, top, "format"), formats, 0);
  gint64 version = fields_number(fields, fields_needed(fields, top, "version"), 1, G_MAXINT, 1);
  if (version > CUSTOM_FORMAT_VERSION)
    fields_fail(fields, SOURCE_ERROR_UNSUPPORTED,
                _("This puzzle is in version %d of the format, and this Hence reads up to %d."),
                (int)version, CUSTOM_FORMAT_VERSION);
  gint64 columns =
      fields_number(fields, fields_needed(fields, top, "width"), 1, CUSTOM_MOST_SIDE, 1);
  gint64 rows = fields_number(fields, fields_needed(fields, top, "height"), 1, CUSTOM_MOST_SIDE, 1);
  json_t *list = fields_array(fields, fields_needed(fields, top, "values"));
  g_auto(GStrv) values = g_new0(char *, HN_MAX_VALUES + 2);
  fields_point_at_member(fields, top, "values");
  for (guint i = 0; i < MIN(fields_length(fields, list), HN_MAX_VALUES + 1); i++)
    values[i] = read_name(fields, json_array_get(list, i));
  GError *error = NULL;
  if (!custom_check_values((const char *const *)values, &error))
    pass_on(fields, error);
  return fields->error == NULL
             ? custom_new((guint)rows, (guint)columns, (const char *const *)values)
             : NULL;
}

gboolean custom_read(const Source *source, GPtrArray *documents, GError **error) {
  Fields fields;
  json_t *top = fields_parse(&fields, source);
  g_autoptr(Custom) puzzle = top != NULL ? read_grid(&fields, top) : NULL;
  g_autoptr(GHashTable) checked = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  if (puzzle != NULL) {
    Reader reader = {&fields, puzzle, 0, checked};
    puzzle->document.title = read_text(&fields, fields_member(&fields, top, "title"));
    puzzle->author = read_text(&fields, fields_member(&fields, top, "author"));
    puzzle->blank = read_value(&reader, fields_member(&fields, top, "blank"));
    puzzle->clues =
        fields_word(&fields, fields_member(&fields, top, "clues"), custom_clue_words, 0);
    read_regions(&reader, top);
    read_givens_and_marks(&reader, top);
    read_rules(&reader, top);
    fields_finish(&fields, top);
  }
  gboolean is_read = fields.error == NULL;
  if (is_read)
    g_ptr_array_add(documents, g_steal_pointer(&puzzle));
  else
    g_propagate_error(error, g_steal_pointer(&fields.error));
  fields_clear(&fields);
  return is_read;
}
