/* Steve Simpson's .non, with the colours and packs of nonogram-db and pbnsolve's saved marks.
 * Readers skip keywords that they do not know, so ours hold whatever else a document has. */
#include "puzzles/nonogram/document/colour.h"
#include "puzzles/nonogram/formats/formats.h"
#include "puzzles/nonogram/formats/reading.h"
#include "puzzles/nonogram/formats/writing.h"

#include <glib/gi18n.h>

static const struct {
  const char *keyword, *other_spelling;
  gsize offset;
} texts[] = {
    {"catalogue", "catalog", G_STRUCT_OFFSET(Nonogram, catalogue)},
    {"title", "title", G_STRUCT_OFFSET(Nonogram, document.title)},
    {"by", "author", G_STRUCT_OFFSET(Nonogram, author)},
    {"copyright", "copyright", G_STRUCT_OFFSET(Nonogram, copyright)},
    {"license", "licence", G_STRUCT_OFFSET(Nonogram, licence)},
    {"description", "description", G_STRUCT_OFFSET(Nonogram, description)},
    {"difficulty", "difficulty", G_STRUCT_OFFSET(Nonogram, difficulty)},
};

/* Strings with one item for each cell. */
static const struct {
  const char *keyword;
  Holds part, written_for;
  Mark style;
} grids[] = {
    {"goal", HOLDS_GOAL, HOLDS_GOAL},
    {"saved", HOLDS_MARKS, HOLDS_MARKS | HOLDS_GIVENS},
    {"given", HOLDS_GIVENS, HOLDS_GIVENS, {.pinned = TRUE}},
    {"pencil", HOLDS_PENCIL, HOLDS_PENCIL, {.pencil = TRUE}},
    {"narrowed", HOLDS_NARROWED, HOLDS_NARROWED},
};

typedef struct {
  ClueReading *reading;
  char *grid[G_N_ELEMENTS(grids)];
  guint grid_line[G_N_ELEMENTS(grids)];
  gboolean in_list, has_content;
  Axis axis;
} Puzzle;

static void puzzle_clear(Puzzle *puzzle) {
  clue_reading_free(puzzle->reading);
  for (guint i = 0; i < G_N_ELEMENTS(grids); i++)
    g_free(puzzle->grid[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Puzzle, puzzle_clear)

static gunichar entity_character(const char *name) {
  if (*name != '#')
    return html_entity(name);
  gboolean is_hex = g_ascii_tolower(name[1]) == 'x';
  guint64 code = 0;
  g_ascii_string_to_unsigned(name + 1 + is_hex, is_hex ? 16 : 10, 1, 0x10ffff, &code, NULL);
  return g_unichar_validate((gunichar)code) ? (gunichar)code : 0;
}

static char *unquote(const char *text) {
  const char *end = text + strlen(text);
  if (*text == '"') {
    text++;
    end -= end > text && end[-1] == '"';
  }
  GString *plain = g_string_new(NULL);
  for (const char *at = text; at < end; at++) {
    const char *stop = *at == '&' ? memchr(at, ';', MIN(end - at, 12)) : NULL;
    g_autofree char *name = stop ? g_strndup(at + 1, stop - at - 1) : NULL;
    gunichar character = name ? entity_character(name) : 0;
    if (character) {
      g_string_append_unichar(plain, character);
      at = stop;
    } else {
      g_string_append_c(plain, *at);
    }
  }
  return g_string_free(plain, FALSE);
}

/* What follows a keyword, which some write with a colon or an equals sign. */
static const char *after(const char *text, const char *keyword) {
  const char *rest = text_after_word(text, keyword);
  return rest && (*rest == ':' || *rest == '=') ? text_skip_spaces(rest + 1) : rest;
}

static gboolean read_colour(ClueReading *reading, const Lines *lines, const char *rest,
                            GError **error) {
  char key = *rest;
  guint32 rgb = 0;
  if (!(g_ascii_isalpha(key) || key == '0' || key == '1') || !g_ascii_isspace(rest[1]) ||
      !colour_parse(text_skip_spaces(rest + 1), &rgb))
    return lines_fail(lines, error, _("A colour is declared like this: “color a #ff0000”."));
  if (key == '0') {
    reading->nonogram->palette[NONOGRAM_EMPTY].rgb = rgb;
    return TRUE;
  }
  return clue_reading_add_colour(reading, key == '1' ? CLUE_READING_BARE_KEY : key, rgb, NULL,
                                 lines->number, error);
}

static HnValue value_of(const ClueReading *reading, char key) {
  if (key == '0' || key == '.')
    return NONOGRAM_EMPTY;
  HnValue value = reading->value_of_key[key == '1' ? CLUE_READING_BARE_KEY : key & 0x7f];
  /* In one colour, any other character is a filled cell. */
  return value == HN_NO_VALUE && reading->nonogram->document.n_values == 2 ? 1 : value;
}

static void read_label(ClueReading *reading, const char *rest) {
  HnValue value = g_ascii_isalnum(*rest) ? value_of(reading, *rest) : HN_NO_VALUE;
  g_autofree char *name = value != HN_NO_VALUE ? unquote(text_skip_spaces(rest + 1)) : NULL;
  if (name)
    clue_reading_set_text(&reading->nonogram->palette[value].name, name);
}

/* A long string may be wrapped, so it runs to the closing quotation mark. */
static char *read_grid_text(Lines *lines, const char *rest) {
  GString *text = g_string_new(rest);
  gboolean open = *rest == '"' && !strchr(rest + 1, '"');
  while (open && lines_next(lines)) {
    g_string_append(text, lines->text);
    open = !strchr(lines->text, '"');
  }
  return g_string_free(text, FALSE);
}

typedef enum { KEYWORD_FAILED, KEYWORD_READ, KEYWORD_UNKNOWN } KeywordOutcome;

static KeywordOutcome read_keyword(Puzzle *puzzle, Lines *lines, GError **error) {
  ClueReading *reading = puzzle->reading;
  const char *text = lines->text, *rest;
  for (Axis axis = AXIS_ROWS; axis <= AXIS_COLUMNS; axis++) {
    if ((rest = after(text, axis == AXIS_ROWS ? "height" : "width")))
      return (KeywordOutcome)clue_reading_set_count(reading, axis, rest, lines->number, error);
  }
  if ((rest = after(text, "color")) || (rest = after(text, "colour")))
    return (KeywordOutcome)read_colour(reading, lines, rest, error);
  if ((rest = after(text, "label"))) {
    read_label(reading, rest);
    return KEYWORD_READ;
  }
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    if ((rest = after(text, texts[i].keyword)) || (rest = after(text, texts[i].other_spelling))) {
      g_autofree char *plain = unquote(rest);
      clue_reading_set_text(G_STRUCT_MEMBER_P(reading->nonogram, texts[i].offset), plain);
      return KEYWORD_READ;
    }
  }
  for (guint i = 0; i < G_N_ELEMENTS(grids); i++) {
    if ((rest = after(text, grids[i].keyword))) {
      g_free(puzzle->grid[i]);
      puzzle->grid_line[i] = lines->number;
      puzzle->grid[i] = read_grid_text(lines, rest);
      return KEYWORD_READ;
    }
  }
  return KEYWORD_UNKNOWN;
}

static gboolean read_heading(Puzzle *puzzle, Axis axis, const Lines *lines, const char *rest,
                             GError **error) {
  ClueReading *reading = puzzle->reading;
  if (reading->heading[axis])
    return lines_fail(lines, error,
                      _("These clues are given twice. A line of “====” separates two puzzles."));
  reading->heading[axis] = lines->number;
  puzzle->axis = axis;
  puzzle->in_list = puzzle->has_content = TRUE;
  return !g_ascii_isdigit(*rest) ||
         clue_reading_set_count(reading, axis, rest, lines->number, error);
}

static gboolean read_line(Puzzle *puzzle, Lines *lines, GError **error) {
  ClueReading *reading = puzzle->reading;
  const char *text = lines->text, *rest;
  if (*text == '#' || (!*text && !puzzle->in_list))
    return TRUE;
  if (!g_ascii_isalpha(*text) && puzzle->in_list)
    return clue_reading_add_line(reading, puzzle->axis, lines, error);
  if ((rest = after(text, "rows")))
    return read_heading(puzzle, AXIS_ROWS, lines, rest, error);
  if ((rest = after(text, "columns")))
    return read_heading(puzzle, AXIS_COLUMNS, lines, rest, error);

  if (g_ascii_isdigit(*text) && puzzle->has_content)
    return lines_fail(lines, error, _("This clue is under neither “rows” nor “columns”."));

  /* This may read more lines, after which `text` is gone. */
  KeywordOutcome outcome = read_keyword(puzzle, lines, error);
  /* A word where a clue is due is a mistake, and not a keyword to skip. */
  if (outcome == KEYWORD_UNKNOWN && puzzle->in_list &&
      reading->entries[puzzle->axis]->len < reading->count[puzzle->axis])
    return clue_reading_add_line(reading, puzzle->axis, lines, error);
  puzzle->in_list = FALSE;
  puzzle->has_content |= outcome == KEYWORD_READ;
  return outcome != KEYWORD_FAILED;
}

/* Reads one item: a colour's key, "?" for an open cell, or the keys that are left, as "[0ab]". */
static HnDomain read_item(const ClueReading *reading, const char **at) {
  if (**at == '?') {
    (*at)++;
    return hn_domain_full(reading->nonogram->document.n_values);
  }
  gboolean is_set = **at == '[';
  const char *end = is_set ? strchr(*at, ']') : *at + 1;
  HnDomain domain = 0;
  for (const char *key = *at + is_set; end && key < end; key++) {
    if (value_of(reading, *key) == HN_NO_VALUE)
      return 0;
    domain |= hn_domain_of(value_of(reading, *key));
  }
  if (end)
    *at = end + is_set;
  return domain;
}

static gboolean read_grid(Puzzle *puzzle, guint index, GError **error) {
  const ClueReading *reading = puzzle->reading;
  Document *document = &reading->nonogram->document;
  guint n_cells = document_n_cells(document), found = 0, line = puzzle->grid_line[index];
  gboolean is_goal = grids[index].part == HOLDS_GOAL;
  if (is_goal)
    reading->nonogram->goal = g_new0(HnValue, n_cells);
  else if (!document->marks)
    document->marks = g_new0(Mark, n_cells);

  for (const char *at = puzzle->grid[index]; *(at += strspn(at, "\" \t,")); found++) {
    HnDomain domain = read_item(reading, &at), all = hn_domain_full(document->n_values);
    if (domain == 0)
      return source_fail(reading->source, line, SOURCE_ERROR_INVALID, error,
                         _("Cell %u of “%s” is not a colour of this puzzle."), found + 1,
                         grids[index].keyword);
    if (found >= n_cells || domain == all)
      continue;
    if (is_goal) {
      reading->nonogram->goal[found] = hn_domain_first(domain);
    } else {
      document->marks[found] = grids[index].style;
      document->marks[found].excluded = hn_domain_is_single(domain) ? ~domain : all & ~domain;
    }
  }
  return found == n_cells ||
         source_fail(reading->source, line, SOURCE_ERROR_INVALID, error,
                     ngettext("“%s” has %u cell, but the puzzle has %u.",
                              "“%s” has %u cells, but the puzzle has %u.", found),
                     grids[index].keyword, found, n_cells);
}

static gboolean read_puzzle(Lines *lines, GPtrArray *documents, GError **error) {
  g_auto(Puzzle) puzzle = {clue_reading_new(lines->source)};
  while (lines_next(lines) && !g_str_has_prefix(lines->text, "===="))
    if (!read_line(&puzzle, lines, error))
      return FALSE;
  if (!puzzle.has_content)
    return TRUE;
  gboolean picture_only =
      puzzle.grid[0] && clue_reading_lacks_clues(puzzle.reading, puzzle.grid_line[0]);
  if (!clue_reading_build(puzzle.reading, lines->number, error))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS(grids); i++)
    if (puzzle.grid[i] && !read_grid(&puzzle, i, error))
      return FALSE;
  if (picture_only)
    nonogram_set_picture(puzzle.reading->nonogram, puzzle.reading->nonogram->goal);
  return clue_reading_finish_one_of_many(puzzle.reading, documents, lines->number, error);
}

static gboolean read_non(const Source *source, GPtrArray *documents, GError **error) {
  g_auto(Lines) lines = lines_of(source);
  while (*lines.rest)
    if (!read_puzzle(&lines, documents, error))
      return FALSE;
  return TRUE;
}

static int recognise(const Source *source) {
  static const char *const keywords[] = {"width", "height", "rows", "columns"};
  g_auto(Lines) lines = lines_of(source);
  guint seen = 0;
  while (seen != hn_domain_full(G_N_ELEMENTS(keywords)) && lines_next_filled(&lines)) {
    for (guint i = 0; g_ascii_isalpha(*lines.text) && i < G_N_ELEMENTS(keywords); i++) {
      const char *rest = after(lines.text, keywords[i]);
      if (rest && !strchr(rest, ';') && (!*rest || g_ascii_isdigit(*rest)))
        seen |= 1U << i;
    }
  }
  return hn_domain_size(seen) < 2 ? 0 : 25 * (int)hn_domain_size(seen);
}

static void append_quoted(GString *text, const char *value) {
  g_string_append_c(text, '"');
  for (const char *at = value; *at; at++) {
    if (*at == '"' || *at == '&')
      g_string_append(text, *at == '"' ? "&quot;" : "&amp;");
    else if (g_ascii_iscntrl(*at))
      g_string_append_printf(text, "&#%d;", *at);
    else
      g_string_append_c(text, *at);
  }
  g_string_append(text, "\"\n");
}

static char key_of(HnValue value, gboolean lettered) {
  return value != NONOGRAM_EMPTY && lettered ? nonogram_colour_letter(value) : (char)('0' + value);
}

static void append_grid(GString *text, const Nonogram *nonogram, guint index, gboolean lettered) {
  const Document *document = &nonogram->document;
  g_string_append_printf(text, "%s \"", grids[index].keyword);
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    if (grids[index].part == HOLDS_GOAL) {
      g_string_append_c(text, key_of(nonogram->goal[cell], lettered));
    } else if (!(mark_needs(nonogram, cell) & grids[index].written_for)) {
      g_string_append_c(text, '?');
    } else {
      HnDomain domain = mark_domain(document, &document->marks[cell]);
      gboolean is_set = !hn_domain_is_single(domain);
      g_string_append(text, is_set ? "[" : "");
      for (; domain; domain &= domain - 1)
        g_string_append_c(text, key_of(hn_domain_first(domain), lettered));
      g_string_append(text, is_set ? "]" : "");
    }
  }
  g_string_append(text, "\"\n");
}

static void append_palette(GString *text, const Nonogram *nonogram) {
  for (HnValue value = 0; value < nonogram->document.n_values; value++) {
    const PaletteColour *colour = &nonogram->palette[value];
    if (value != NONOGRAM_EMPTY || colour->rgb != NONOGRAM_WHITE)
      g_string_append_printf(text, "color %c #%06x\n", key_of(value, TRUE), colour->rgb);
    if (value != NONOGRAM_EMPTY && colour->name) {
      g_string_append_printf(text, "label %c ", key_of(value, TRUE));
      append_quoted(text, colour->name);
    }
  }
}

static void append(GString *text, const Nonogram *nonogram, guint index) {
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    const char *value = G_STRUCT_MEMBER(const char *, nonogram, texts[i].offset);
    if (value) {
      g_string_append_printf(text, "%s ", texts[i].keyword);
      append_quoted(text, value);
    }
  }
  gboolean lettered = nonogram_needs_palette(nonogram);
  if (lettered)
    append_palette(text, nonogram);
  g_string_append_printf(text, "width %u\nheight %u\n\nrows\n", nonogram->document.columns,
                         nonogram->document.rows);
  write_clues(text, nonogram, TRUE, ',', "0", lettered);
  g_string_append(text, "\ncolumns\n");
  write_clues(text, nonogram, FALSE, ',', "0", lettered);

  Holds needs = nonogram_needs(nonogram);
  for (guint i = 0; i < G_N_ELEMENTS(grids); i++) {
    if (needs & grids[i].written_for) {
      g_string_append_c(text, '\n');
      append_grid(text, nonogram, i, lettered);
    }
  }
}

static GBytes *write_non(Document *const *documents, guint n_documents, GPtrArray *losses,
                         GError **error) {
  static const Writer writer = {.holds = HOLDS_EVERYTHING, .between = "====\n", .append = append};
  return writer_run(&writer, documents, n_documents, losses, error);
}

const Format non_format = {
    .id = "non",
    .name = N_("Nonogram (.non)"),
    .extensions = "non nonpack",
    .recognise = recognise,
    .read = read_non,
    .write = write_non,
    .holds_several = TRUE,
};
