/* The .g of Mirek and Petr Olšák's grid: free text, a palette, and lists that open with ":". */
#include "puzzles/nonogram/document/colour.h"
#include "puzzles/nonogram/formats/formats.h"
#include "puzzles/nonogram/formats/reading.h"
#include "puzzles/nonogram/formats/writing.h"

#include <glib/gi18n.h>

/* The free text is where we keep what the format has no place for. */
static const struct {
  const char *label;
  gsize offset;
} labels[] = {
    {"Title:", G_STRUCT_OFFSET(Nonogram, document.title)},
    {"Author:", G_STRUCT_OFFSET(Nonogram, author)},
    {"Copyright:", G_STRUCT_OFFSET(Nonogram, copyright)},
    {"Licence:", G_STRUCT_OFFSET(Nonogram, licence)},
    {"Description:", G_STRUCT_OFFSET(Nonogram, description)},
    {"Catalogue:", G_STRUCT_OFFSET(Nonogram, catalogue)},
    {"Difficulty:", G_STRUCT_OFFSET(Nonogram, difficulty)},
};

static gboolean read_label(Nonogram *nonogram, const char *text) {
  for (guint i = 0; i < G_N_ELEMENTS(labels); i++) {
    gsize length = strlen(labels[i].label);
    if (g_ascii_strncasecmp(text, labels[i].label, length) == 0) {
      clue_reading_set_text(G_STRUCT_MEMBER_P(nonogram, labels[i].offset),
                            text_skip_spaces(text + length));
      return TRUE;
    }
  }
  return FALSE;
}

/* Free text of just one line is the title. */
static void read_free_text(Lines *lines, Nonogram *nonogram) {
  g_autofree char *first = NULL;
  guint count = 0;
  while (lines_next_filled(lines) && !strchr("#:", *lines->text))
    if (!read_label(nonogram, lines->text) && count++ == 0)
      first = g_strdup(lines->text);
  if (count == 1 && !nonogram->document.title)
    clue_reading_set_text(&nonogram->document.title, first);
  lines_back(lines);
}

/* The line is "key:printchar colour comment", where the print character may be a space. */
static gboolean read_colour(ClueReading *reading, Lines *lines, GError **error) {
  lines_plain_spaces(lines);
  char key = lines->text[0];
  if (!g_ascii_isgraph(key) || lines->text[1] != ':' || !lines->text[2])
    return lines_fail(lines, error, _("A colour is declared like this: “r:* red”."));
  char *word = (char *)text_skip_spaces(g_utf8_next_char(lines->text + 2));
  char *comment = word + strcspn(word, " \t");
  if (*comment)
    *comment++ = '\0';
  if (strpbrk(word, "/\\<>"))
    return clue_reading_refuse_triangles(reading, lines->number, error);

  guint32 rgb = 0;
  gboolean known = colour_parse(word, &rgb);
  if (!known && (*word == '#' || !*word))
    return lines_fail(lines, error, _("A colour is declared like this: “r:* red”."));
  if (key == '0') {
    reading->nonogram->palette[NONOGRAM_EMPTY].rgb = known ? rgb : NONOGRAM_WHITE;
    return TRUE;
  }
  return clue_reading_add_colour(reading, key == '1' ? CLUE_READING_BARE_KEY : key,
                                 known ? rgb : nonogram_fresh_colour(reading->nonogram),
                                 *word == '#' ? text_skip_spaces(comment) : word, lines->number,
                                 error);
}

static gboolean read_declarations(ClueReading *reading, Lines *lines, GError **error) {
  gboolean in_palette = FALSE;
  while (lines_next_filled(lines) && *lines->text != ':') {
    if (lines->text[0] == '#' && lines->text[1] != ':') {
      char section = g_ascii_tolower(lines->text[1]);
      if (section == 't')
        return clue_reading_refuse_triddler(reading, lines->number, error);
      in_palette |= section == 'd';
    } else if (in_palette && !read_colour(reading, lines, error)) {
      return FALSE;
    }
  }
  return TRUE;
}

/* With every other row and column empty, no block could be longer than one cell. So one that is
 * shows the blank lines to be spacing, as do blank lines all through the text above the clues. */
static gboolean spacing_is_sure(const ClueReading *reading, const Lines *lines) {
  for (guint i = 0; i < reading->blocks->len; i++)
    if (g_array_index(reading->blocks, Block, i).length > 1)
      return TRUE;
  return reading->heading[AXIS_ROWS] > lines->spacing + 2;
}

static gboolean read_olsak(const Source *source, GPtrArray *documents, GError **error) {
  g_autoptr(ClueReading) reading = clue_reading_new(source);
  g_auto(Lines) lines = lines_of(source);
  read_free_text(&lines, reading->nonogram);
  if (!read_declarations(reading, &lines, error))
    return FALSE;
  for (Axis axis = AXIS_ROWS; axis <= AXIS_COLUMNS && *lines.text == ':'; axis++) {
    reading->heading[axis] = lines.number;
    while (lines_next(&lines) && *lines.text != ':')
      if (!clue_reading_add_clue(reading, axis, lines.text, ",", lines.number, error))
        return FALSE;
    if (*lines.text == ':')
      clue_reading_keep_blanks(reading, axis);
  }
  if (lines.spacing && !spacing_is_sure(reading, &lines))
    return source_fail(source, reading->heading[AXIS_ROWS] + 1, SOURCE_ERROR_INVALID, error,
                       _("Every other line is blank, which could be spacing or empty clues. Write "
                         "0 for each empty clue, and take out the other blank lines."));
  guint end = lines.number;
  /* A third list of clues is a third direction. */
  if (lines_next_filled(&lines) && g_ascii_isdigit(*lines.text) && strstr(lines.rest - 1, "\n:"))
    return clue_reading_refuse_triddler(reading, end, error);
  if (!clue_reading_build(reading, end, error))
    return FALSE;
  clue_reading_finish(reading, documents);
  return TRUE;
}

static int recognise(const Source *source) {
  g_auto(Lines) lines = lines_of(source);
  guint lists = 0;
  for (gboolean opened = FALSE; lists < 2 && lines_next_filled(&lines); opened = *lines.text == ':')
    lists += opened && (g_ascii_isdigit(*lines.text) || *lines.text == ':');
  return lists == 2 ? 90 : 0;
}

static void append_lists(GString *text, const Nonogram *nonogram, const char *empty,
                         gboolean lettered) {
  g_string_append(text, ": rows\n");
  write_clues(text, nonogram, TRUE, ' ', empty, lettered);
  g_string_append(text, ": columns\n");
  write_clues(text, nonogram, FALSE, ' ', empty, lettered);
  g_string_append(text, ": end\n");
}

static void append(GString *text, const Nonogram *nonogram, guint index) {
  for (guint i = 0; i < G_N_ELEMENTS(labels); i++) {
    const char *value = G_STRUCT_MEMBER(const char *, nonogram, labels[i].offset);
    if (value) {
      g_string_append_printf(text, "%s ", labels[i].label);
      write_one_line(text, value);
    }
  }
  gboolean lettered = nonogram_needs_palette(nonogram);
  if (lettered)
    g_string_append_printf(text, "#d\n   0:.  #%06X\n", nonogram->palette[NONOGRAM_EMPTY].rgb);
  for (HnValue value = 1; lettered && value < nonogram->document.n_values; value++) {
    char key = nonogram_colour_letter(value);
    g_string_append_printf(text, "   %c:%c  #%06X  ", key, key, nonogram->palette[value].rgb);
    write_one_line(text, nonogram->palette[value].name);
  }
  gsize start = text->len;
  append_lists(text, nonogram, "", lettered);
  if (text_double_spaced_from(text->str))
    append_lists(g_string_truncate(text, start), nonogram, "0", lettered);
}

static GBytes *write_olsak(Document *const *documents, guint n_documents, GPtrArray *losses,
                           GError **error) {
  static const Writer writer = {.holds = HOLDS_TEXTS | HOLDS_PALETTE, .append = append};
  return writer_run(&writer, documents, 1, losses, error);
}

const Format olsak_format = {
    .id = "g",
    .name = N_("Olšák’s grid (.g)"),
    .extensions = "g",
    .recognise = recognise,
    .read = read_olsak,
    .write = write_olsak,
};
