/* Jan Wolter's XML from webpbn.com. Its files name a DTD on the web, which is never fetched, and
 * entities are never expanded: those of HTML, which that DTD declares, are looked up here. */
#include "puzzles/io/xml-size.h"
#include "puzzles/nonogram/document/colour.h"
#include "puzzles/nonogram/formats/reading.h"
#include "puzzles/nonogram/formats/webpbn.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>

#define MAX_NODES 4100000 /* the largest puzzle may have two million clue numbers with a colour */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)

typedef struct {
  ClueReading *reading;
  guint line_offset; /* blank lines before the XML */
  char *background, *default_colour;
  gunichar characters[NONOGRAM_MAX_COLOURS + 1]; /* that draw each value in an image */
} Puzzle;

static void puzzle_clear(Puzzle *puzzle) {
  clue_reading_free(puzzle->reading);
  g_free(puzzle->background);
  g_free(puzzle->default_colour);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Puzzle, puzzle_clear)

static gboolean same(const void *a, const char *b) { return g_ascii_strcasecmp(a, b) == 0; }

/* The first element of this name from `node` on. */
static const xmlNode *find(const xmlNode *node, const char *name) {
  while (node && (node->type != XML_ELEMENT_NODE || !same(node->name, name)))
    node = node->next;
  return node;
}

#define FOR_EACH_CHILD(child, parent, name)                                                        \
  for (const xmlNode *child = find((parent)->children, name); child;                               \
       (child) = find((child)->next, name))

static char *text_from(const xmlNode *node) {
  GString *text = g_string_new(NULL);
  for (; node; node = node->next) {
    gunichar entity = node->type == XML_ENTITY_REF_NODE ? html_entity((const char *)node->name) : 0;
    if (entity)
      g_string_append_unichar(text, entity);
    else if (node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE)
      g_string_append(text, (const char *)node->content);
  }
  return g_string_free(text, FALSE);
}

static char *exact_attribute(const xmlNode *node, const char *name, const char *otherwise) {
  for (const xmlAttr *each = node->properties; each; each = each->next)
    if (same(each->name, name))
      return text_from(each->children);
  return g_strdup(otherwise);
}

static char *attribute(const xmlNode *node, const char *name, const char *otherwise) {
  return g_strstrip(exact_attribute(node, name, otherwise));
}

static guint line_of(const Puzzle *puzzle, const xmlNode *node) {
  return (guint)MAX(xmlGetLineNo(node), 1) + puzzle->line_offset;
}

/* `format` has one %s, for the start of `text`. */
static gboolean fail_at(const Puzzle *puzzle, const xmlNode *node, GError **error,
                        const char *format, const char *text) {
  g_autofree char *excerpt = text_excerpt(text);
  return source_fail(puzzle->reading->source, line_of(puzzle, node), SOURCE_ERROR_INVALID, error,
                     format, excerpt);
}

static void read_texts(Nonogram *nonogram, const xmlNode *parent, gboolean authorship_only) {
  for (const WebpbnText *row = webpbn_texts; row->element; row++) {
    if (authorship_only && !same(row->element, "author") && !same(row->element, "copyright"))
      continue;
    FOR_EACH_CHILD(node, parent, row->element) {
      g_autofree char *text = text_from(node->children);
      if (g_str_has_prefix(text, row->prefix))
        clue_reading_set_text(G_STRUCT_MEMBER_P(nonogram, row->offset), text + strlen(row->prefix));
    }
  }
}

static HnValue value_named(const Puzzle *puzzle, const char *name) {
  const Nonogram *nonogram = puzzle->reading->nonogram;
  HnValue found = same(name, puzzle->background) ? NONOGRAM_EMPTY : HN_NO_VALUE;
  for (HnValue value = 1; value < nonogram->document.n_values; value++) {
    if (g_strcmp0(name, nonogram->palette[value].name) == 0)
      return value;
    if (found == HN_NO_VALUE && same(name, nonogram->palette[value].name))
      found = value;
  }
  return found;
}

/* The key of each colour is its letter. */
static gboolean add_colour(Puzzle *puzzle, const xmlNode *node, const char *name, guint32 rgb,
                           gunichar character, GError **error) {
  guint value = puzzle->reading->nonogram->document.n_values;
  char key = value <= NONOGRAM_MAX_COLOURS ? nonogram_colour_letter((HnValue)value) : '*';
  if (!clue_reading_add_colour(puzzle->reading, key, rgb, name, line_of(puzzle, node), error))
    return FALSE;
  puzzle->characters[value] = character;
  return TRUE;
}

static gboolean read_colour(Puzzle *puzzle, const xmlNode *node, GError **error) {
  g_autofree char *name = attribute(node, "name", "");
  g_autofree char *character = exact_attribute(node, "char", "");
  g_autofree char *code = g_strstrip(text_from(node->children));
  guint32 rgb = 0;
  if (strpbrk(code, "/\\") || (*character && strstr("◢◣◤◥", character)))
    return clue_reading_refuse_triangles(puzzle->reading, line_of(puzzle, node), error);
  if (!*name || !colour_parse(code, &rgb))
    return fail_at(puzzle, node, error,
                   _("A colour needs a name and six hexadecimal digits, and this has “%s”."), code);
  if (!g_str_equal(name, puzzle->background))
    return add_colour(puzzle, node, name, rgb, g_utf8_get_char(character), error);
  puzzle->reading->nonogram->palette[NONOGRAM_EMPTY].rgb = rgb;
  if (*character)
    puzzle->characters[NONOGRAM_EMPTY] = g_utf8_get_char(character);
  return TRUE;
}

/* Black and white need not be declared. */
static gboolean find_colour(Puzzle *puzzle, const xmlNode *node, const char *name, HnValue *value,
                            GError **error) {
  if (value_named(puzzle, name) == HN_NO_VALUE) {
    gboolean is_black = same(name, "black");
    if (!is_black && !same(name, "white"))
      return fail_at(puzzle, node, error, _("The colour “%s” is not declared."), name);
    if (!add_colour(puzzle, node, name, is_black ? NONOGRAM_BLACK : NONOGRAM_WHITE,
                    is_black ? 'X' : '.', error))
      return FALSE;
  }
  *value = value_named(puzzle, name);
  return *value != NONOGRAM_EMPTY ||
         fail_at(puzzle, node, error, _("A block has the colour of the background, “%s”."), name);
}

static gboolean read_line(Puzzle *puzzle, Axis axis, const xmlNode *line, GError **error) {
  ClueReading *reading = puzzle->reading;
  g_autoptr(GString) clue = g_string_new(NULL);
  FOR_EACH_CHILD(count, line, "count") {
    g_autofree char *text = g_strstrip(text_from(count->children));
    g_autofree char *colour = attribute(count, "color", puzzle->default_colour);
    gint64 length = 0;
    HnValue value = 1;
    if (!g_str_equal(text, "?") && !text_to_number(text, 0, G_MAXINT, &length))
      return fail_at(puzzle, count, error, _("A count must be a whole number, not “%s”."), text);
    if (length > 0 && !find_colour(puzzle, count, colour, &value, error))
      return FALSE;
    if (length == 0 && !reading->zero_line)
      reading->zero_line = line_of(puzzle, count);
    g_string_append_printf(clue, "%d%c ", (int)length, nonogram_colour_letter(value));
  }
  return clue_reading_add_clue(reading, axis, clue->len ? clue->str : "0", "",
                               line_of(puzzle, line), error);
}

static gboolean read_clues(Puzzle *puzzle, const xmlNode *clues, GError **error) {
  g_autofree char *type = attribute(clues, "type", "");
  if (!same(type, "rows") && !same(type, "columns"))
    return fail_at(puzzle, clues, error, _("Clues are of type “rows” or “columns”, not “%s”."),
                   type);
  Axis axis = same(type, "rows") ? AXIS_ROWS : AXIS_COLUMNS;
  if (puzzle->reading->heading[axis])
    return fail_at(puzzle, clues, error, _("The clues of type “%s” are given twice."), type);
  puzzle->reading->heading[axis] = line_of(puzzle, clues);
  FOR_EACH_CHILD(line, clues, "line") {
    if (!read_line(puzzle, axis, line, error))
      return FALSE;
  }
  return TRUE;
}

static HnDomain domain_of(const Puzzle *puzzle, gunichar character) {
  for (guint value = 0; value < puzzle->reading->nonogram->document.n_values; value++)
    if (puzzle->characters[value] == character)
      return hn_domain_of(value);
  return character == '?' ? G_MAXUINT64 : 0;
}

/* Reads "|..X|" for each row, where a cell may also be "?" or a set such as "[X.]". */
static gboolean read_image(const Puzzle *puzzle, const xmlNode *image, GArray *domains,
                           guint *columns, GError **error) {
  g_autofree char *text = text_from(image->children);
  gboolean in_row = FALSE, in_set = FALSE;
  guint row_start = 0;
  HnDomain domain = 0;
  for (const char *at = text; *at && domains->len <= NONOGRAM_MAX_SIDE * NONOGRAM_MAX_SIDE;
       at = g_utf8_next_char(at)) {
    HnDomain named = domain_of(puzzle, g_utf8_get_char(at));
    if (*at == '|') {
      in_row = !in_row;
      *columns = *columns ? *columns : domains->len;
      if (!in_row && domains->len - row_start != *columns)
        return source_fail(puzzle->reading->source, line_of(puzzle, image), SOURCE_ERROR_INVALID,
                           error, _("The image’s rows differ in length."));
      row_start = domains->len;
      continue;
    }
    if (!in_row || (!named && g_ascii_isspace(*at)))
      continue;
    if (!named && !strchr("[]", *at))
      return fail_at(puzzle, image, error, _("The image has no colour for the start of “%s”."), at);
    in_set = named ? in_set : *at == '[';
    domain |= named;
    if (!in_set && domain) {
      g_array_append_val(domains, domain);
      domain = 0;
    }
  }
  return TRUE;
}

static void keep_image(Nonogram *nonogram, const GArray *domains, gboolean is_goal) {
  Document *document = &nonogram->document;
  HnDomain all = hn_domain_full(document->n_values);
  if (is_goal && !nonogram->goal) {
    nonogram->goal = g_new(HnValue, domains->len);
    for (guint cell = 0; cell < domains->len; cell++)
      nonogram->goal[cell] = hn_domain_first(g_array_index(domains, HnDomain, cell));
  } else if (!is_goal && !document->marks) {
    document->marks = g_new0(Mark, domains->len);
    for (guint cell = 0; cell < domains->len; cell++) {
      HnDomain domain = g_array_index(domains, HnDomain, cell);
      document->marks[cell].excluded = hn_domain_is_single(domain) ? ~domain : all & ~domain;
    }
  }
}

/* Builds the nonogram at the first image, which gives the size if there are no clues. */
static gboolean read_solution(Puzzle *puzzle, const xmlNode *solution, GError **error) {
  ClueReading *reading = puzzle->reading;
  Nonogram *nonogram = reading->nonogram;
  const xmlNode *image = find(solution->children, "image");
  g_autofree char *type = attribute(solution, "type", "goal");
  g_autoptr(GArray) domains = g_array_new(FALSE, FALSE, sizeof(HnDomain));
  guint columns = 0, line = line_of(puzzle, solution);
  if (image && !read_image(puzzle, image, domains, &columns, error))
    return FALSE;
  if (columns == 0)
    return TRUE;

  gboolean is_goal = !same(type, "saved"), picture_only = FALSE;
  if (is_goal && !reading->heading[AXIS_ROWS] && !reading->heading[AXIS_COLUMNS]) {
    reading->count[AXIS_ROWS] = MIN(domains->len / columns, NONOGRAM_MAX_SIDE + 1);
    reading->count[AXIS_COLUMNS] = MIN(columns, NONOGRAM_MAX_SIDE + 1);
    picture_only = clue_reading_lacks_clues(reading, line);
  }
  if (!nonogram->clues && !clue_reading_build(reading, line, error))
    return FALSE;
  if (columns != nonogram->document.columns ||
      domains->len != document_n_cells(&nonogram->document))
    return source_fail(reading->source, line, SOURCE_ERROR_INVALID, error,
                       _("The image is %u×%u, but the clues are for %u×%u."), columns,
                       domains->len / columns, nonogram->document.columns, nonogram->document.rows);
  keep_image(nonogram, domains, is_goal);
  if (picture_only)
    nonogram_set_picture(nonogram, nonogram->goal);
  return TRUE;
}

static gboolean read_puzzle(const Source *source, guint line_offset, const xmlNode *node,
                            GPtrArray *documents, GError **error) {
  g_auto(Puzzle) puzzle = {clue_reading_new(source),
                           line_offset,
                           attribute(node, "backgroundcolor", "white"),
                           attribute(node, "defaultcolor", "black"),
                           {'.'}};
  ClueReading *reading = puzzle.reading;
  g_autofree char *type = attribute(node, "type", "grid");
  if (!same(type, "grid"))
    return clue_reading_refuse_triddler(reading, line_of(&puzzle, node), error);
  read_texts(reading->nonogram, node->parent, TRUE);
  read_texts(reading->nonogram, node, FALSE);

  FOR_EACH_CHILD(colour, node, "color") {
    if (!read_colour(&puzzle, colour, error))
      return FALSE;
  }
  FOR_EACH_CHILD(clues, node, "clues") {
    if (!read_clues(&puzzle, clues, error))
      return FALSE;
  }
  if (reading->nonogram->document.n_values == 1)
    add_colour(&puzzle, node, "black", NONOGRAM_BLACK, 'X', NULL);
  FOR_EACH_CHILD(solution, node, "solution") {
    if (!read_solution(&puzzle, solution, error))
      return FALSE;
  }
  if (!reading->nonogram->clues && !clue_reading_build(reading, line_of(&puzzle, node), error))
    return FALSE;
  return clue_reading_finish_one_of_many(reading, documents, line_of(&puzzle, node), error);
}

static gboolean read_webpbn(const Source *source, GPtrArray *documents, GError **error) {
  static gsize ready;
  if (g_once_init_enter(&ready)) {
    xmlInitParser();
    g_once_init_leave(&ready, TRUE);
  }
  if (!xml_check_size(source, source->text, strlen(source->text), 1, MAX_NODES, error))
    return FALSE;
  const char *text = text_skip_spaces(source->text);
  guint line_offset = source_line_at(source, text) - 1;
  g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
  g_autoptr(xmlDoc) tree =
      xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, "UTF-8",
                        XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_BIG_LINES |
                            XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
  const xmlNode *root = tree ? xmlDocGetRootElement(tree) : NULL;
  if (!root) {
    const xmlError *cause = xmlCtxtGetLastError(parser);
    g_autofree char *message = g_strdup(cause && cause->message ? cause->message : "");
    return source_fail(source, line_offset + (cause ? (guint)cause->line : 1), SOURCE_ERROR_INVALID,
                       error, _("The XML is not well formed: %s"),
                       g_strstrip(g_strdelimit(message, "\n", ' ')));
  }
  FOR_EACH_CHILD(node, same(root->name, "puzzle") ? root->parent : root, "puzzle") {
    if (!read_puzzle(source, line_offset, node, documents, error))
      return FALSE;
  }
  return TRUE;
}

static int recognise(const Source *source) {
  const char *at = source->text ? text_skip_spaces(source->text) : "";
  if (*at != '<')
    return 0;
  for (; at; at = strchr(at + 1, '<'))
    if (g_ascii_strncasecmp(at, "<puzzle", strlen("<puzzle")) == 0)
      return 100;
  return 0;
}

const Format webpbn_format = {
    .id = "webpbn",
    .name = N_("webpbn XML (.xml)"),
    .extensions = "xml pbn",
    .recognise = recognise,
    .read = read_webpbn,
    .write = webpbn_write,
    .holds_several = TRUE,
};
