#include "puzzles/nonogram/formats/webpbn.h"
#include "puzzles/nonogram/formats/writing.h"

const WebpbnText webpbn_texts[] = {
    {"id", "", G_STRUCT_OFFSET(Nonogram, catalogue)},
    {"title", "", G_STRUCT_OFFSET(Nonogram, document.title)},
    {"author", "", G_STRUCT_OFFSET(Nonogram, author)},
    {"copyright", "", G_STRUCT_OFFSET(Nonogram, copyright)},
    {"description", "", G_STRUCT_OFFSET(Nonogram, description)},
    {"note", "Licence: ", G_STRUCT_OFFSET(Nonogram, licence)},
    {"note", "Difficulty: ", G_STRUCT_OFFSET(Nonogram, difficulty)},
    {NULL},
};

/* XML has no way to write most control characters. */
static char *escape(const char *value) {
  g_autofree char *plain = g_strdup(value);
  for (char *at = plain; *at; at++)
    if (g_ascii_iscntrl(*at) && *at != '\n')
      *at = ' ';
  return g_markup_escape_text(plain, -1);
}

static char character_of(const Nonogram *nonogram, HnValue value) {
  if (value == NONOGRAM_EMPTY)
    return '.';
  return nonogram_has_colours(nonogram) ? nonogram_colour_letter(value) : 'X';
}

/* The clues refer to colours by name, so each needs one of its own. They are escaped already. */
static GStrv colour_names(const Nonogram *nonogram) {
  GStrv names = g_new0(char *, nonogram->document.n_values + 1);
  names[NONOGRAM_EMPTY] = g_strdup("white");
  for (HnValue value = 1; value < nonogram->document.n_values; value++) {
    const PaletteColour *colour = &nonogram->palette[value];
    g_autofree char *name = colour->name || colour->rgb == NONOGRAM_BLACK
                                ? escape(colour->name ? colour->name : "black")
                                : NULL;
    names[value] = name && !g_strv_contains((const char *const *)names, name)
                       ? g_steal_pointer(&name)
                       : g_strdup_printf("%c%06X", nonogram_colour_letter(value), colour->rgb);
  }
  return names;
}

static void append_clues(GString *text, const Nonogram *nonogram, GStrv names, gboolean rows) {
  g_string_append_printf(text, "<clues type=\"%s\">\n", rows ? "rows" : "columns");
  for (guint line = 0; line < nonogram_n_lines(nonogram); line++) {
    if (nonogram_line(nonogram, line).is_row != rows)
      continue;
    g_string_append(text, "<line>");
    for (guint i = 0; i < nonogram->clues[line].n_blocks; i++) {
      Block block = nonogram->clues[line].blocks[i];
      if (nonogram_has_colours(nonogram))
        g_string_append_printf(text, "<count color=\"%s\">", names[block.colour]);
      else
        g_string_append(text, "<count>");
      g_string_append_printf(text, "%u</count>", block.length);
    }
    g_string_append(text, "</line>\n");
  }
  g_string_append(text, "</clues>\n");
}

static void append_cell(GString *text, const Nonogram *nonogram, HnDomain domain) {
  if (domain == hn_domain_full(nonogram->document.n_values)) {
    g_string_append_c(text, '?');
    return;
  }
  gboolean is_set = !hn_domain_is_single(domain);
  g_string_append(text, is_set ? "[" : "");
  for (; domain; domain &= domain - 1)
    g_string_append_c(text, character_of(nonogram, hn_domain_first(domain)));
  g_string_append(text, is_set ? "]" : "");
}

static void append_image(GString *text, const Nonogram *nonogram, gboolean is_goal) {
  const Document *document = &nonogram->document;
  g_string_append_printf(text, "<solution type=\"%s\">\n<image>\n", is_goal ? "goal" : "saved");
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    if (cell % document->columns == 0)
      g_string_append_c(text, '|');
    Mark mark = is_goal ? mark_of(nonogram->goal[cell], MARK_BY_USER) : document->marks[cell];
    append_cell(text, nonogram, mark_domain(document, mark.pencil ? &(Mark){0} : &mark));
    if ((cell + 1) % document->columns == 0)
      g_string_append(text, "|\n");
  }
  g_string_append(text, "</image>\n</solution>\n");
}

static void append_texts(GString *text, const Nonogram *nonogram, gboolean notes) {
  for (const WebpbnText *row = webpbn_texts; row->element; row++) {
    const char *value = G_STRUCT_MEMBER(const char *, nonogram, row->offset);
    if (!value || (*row->prefix != '\0') != notes)
      continue;
    g_autofree char *escaped = escape(value);
    g_string_append_printf(text, "<%s>%s%s</%s>\n", row->element, row->prefix, escaped,
                           row->element);
  }
}

static void append(GString *text, const Nonogram *nonogram, guint index) {
  g_auto(GStrv) names = colour_names(nonogram);
  g_string_append_printf(text, "<puzzle type=\"grid\" defaultcolor=\"%s\">\n", names[1]);
  append_texts(text, nonogram, FALSE);
  for (HnValue value = 0; value < nonogram->document.n_values; value++)
    g_string_append_printf(text, "<color name=\"%s\" char=\"%c\">%06X</color>\n", names[value],
                           character_of(nonogram, value), nonogram->palette[value].rgb);
  append_clues(text, nonogram, names, FALSE);
  append_clues(text, nonogram, names, TRUE);
  if (nonogram->goal)
    append_image(text, nonogram, TRUE);
  if (nonogram_needs(nonogram) & (HOLDS_MARKS | HOLDS_NARROWED | HOLDS_GIVENS))
    append_image(text, nonogram, FALSE);
  append_texts(text, nonogram, TRUE);
  g_string_append(text, "</puzzle>\n");
}

GBytes *webpbn_write(Document *const *documents, guint n_documents, GPtrArray *losses,
                     GError **error) {
  static const Writer writer = {
      .holds = HOLDS_EVERYTHING & ~(HOLDS_PENCIL | HOLDS_GIVENS),
      .before = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<puzzleset>\n",
      .after = "</puzzleset>\n",
      .append = append,
  };
  return writer_run(&writer, documents, n_documents, losses, error);
}
