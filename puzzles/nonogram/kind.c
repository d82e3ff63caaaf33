/* The nonogram's row in the table of kinds: its rules, and what its parts are called. */
#include "puzzles/nonogram/document/colour.h"
#include "puzzles/nonogram/explain/choose.h"
#include "puzzles/nonogram/explain/grade.h"
#include "puzzles/nonogram/explain/phrase.h"
#include "puzzles/nonogram/explain/technique.h"
#include "puzzles/nonogram/formats/formats.h"

#include <glib/gi18n.h>

static const gsize text_fields[] = {
    G_STRUCT_OFFSET(Nonogram, author),    G_STRUCT_OFFSET(Nonogram, copyright),
    G_STRUCT_OFFSET(Nonogram, licence),   G_STRUCT_OFFSET(Nonogram, description),
    G_STRUCT_OFFSET(Nonogram, catalogue), G_STRUCT_OFFSET(Nonogram, difficulty),
};

static void copy(Document *document) {
  Nonogram *nonogram = nonogram_of(document);
  nonogram->clues = g_memdup2(nonogram->clues, nonogram_n_lines(nonogram) * sizeof(Clue));
  for (guint line = 0; line < nonogram_n_lines(nonogram); line++) {
    Clue *clue = &nonogram->clues[line];
    clue->blocks = g_memdup2(clue->blocks, clue->n_blocks * sizeof(Block));
  }
  nonogram->palette = g_memdup2(nonogram->palette, document->n_values * sizeof(PaletteColour));
  for (guint value = 0; value < document->n_values; value++)
    nonogram->palette[value].name = g_strdup(nonogram->palette[value].name);
  nonogram->goal = g_memdup2(nonogram->goal, document_n_cells(document));
  for (guint i = 0; i < G_N_ELEMENTS(text_fields); i++) {
    char **text = G_STRUCT_MEMBER_P(nonogram, text_fields[i]);
    *text = g_strdup(*text);
  }
}

static void clear(Document *document) {
  Nonogram *nonogram = nonogram_of(document);
  for (guint line = 0; line < nonogram_n_lines(nonogram); line++)
    g_free(nonogram->clues[line].blocks);
  g_free(nonogram->clues);
  for (guint value = 0; value < document->n_values; value++)
    g_free(nonogram->palette[value].name);
  g_free(nonogram->palette);
  g_free(nonogram->goal);
  for (guint i = 0; i < G_N_ELEMENTS(text_fields); i++)
    g_free(G_STRUCT_MEMBER(char *, nonogram, text_fields[i]));
}

static gboolean build(Board *board, GError **error) {
  const Nonogram *nonogram = nonogram_of(board->document);
  guint cells[NONOGRAM_MAX_SIDE];
  for (guint number = 0; number < nonogram_n_lines(nonogram); number++) {
    Line line = nonogram_line(nonogram, number);
    for (guint i = 0; i < line.length; i++)
      cells[i] = line.first + i * line.stride;
    g_autoptr(HnNfa) nfa = clue_nfa(&nonogram->clues[number], board->document->n_values);
    guint rule = hn_model_add_regular(board->model, cells, line.length, nfa);
    board_name_rule(board, rule, line.is_row ? "r%u" : "c%u", line.index + 1);
    board->expression_size += nfa->n_states; /* 0* 1 1 0+ 1 0* has a letter for each state */
  }
  return TRUE;
}

static char *value_id(const Document *document, guint row, HnValue value) {
  const Nonogram *nonogram = nonogram_of(document);
  if (value == NONOGRAM_EMPTY || !nonogram_has_colours(nonogram))
    return g_strdup(value == NONOGRAM_EMPTY ? "empty" : "filled");
  const PaletteColour *colour = &nonogram->palette[value];
  return colour->name ? g_strdup(colour->name) : g_strdup_printf("#%06x", colour->rgb);
}

static char *value_name(const Document *document, guint row, HnValue value) {
  const Nonogram *nonogram = nonogram_of(document);
  if (value == NONOGRAM_EMPTY || !nonogram_has_colours(nonogram))
    /* Translators: the name of a cell's value, standing alone or as in "Mark as empty". */
    return g_strdup(value == NONOGRAM_EMPTY ? _("empty") : _("filled"));
  return nonogram_colour_name(nonogram, value);
}

static char *fact_text(const Document *document, const HnFact *fact) {
  g_auto(Writer) writer = writer_of(nonogram_of(document));
  /* Translators: makes a sentence of a main clause, such as "r1c2 is filled". */
  return g_strdup_printf(C_("sentence", "%s."), phrase_fact(&writer, fact));
}

static char *rule_text(const Board *board, guint rule) {
  const Nonogram *nonogram = nonogram_of(board->document);
  const Clue *clue = &nonogram->clues[rule];
  Line line = nonogram_line(nonogram, rule);
  if (clue->n_blocks == 0)
    return g_strdup_printf(
        line.is_row ? _("Row %u has the clue 0.") : _("Column %u has the clue 0."), line.index + 1);
  g_autoptr(GString) blocks = g_string_new(NULL);
  for (guint i = 0; i < clue->n_blocks; i++) {
    g_string_append_printf(blocks, "%s%u", i > 0 ? ", " : "", clue->blocks[i].length);
    if (nonogram_has_colours(nonogram)) {
      g_autofree char *colour = nonogram_colour_name(nonogram, clue->blocks[i].colour);
      g_string_append_printf(blocks, " %s", colour);
    }
  }
  return g_strdup_printf(line.is_row ? _("Row %u has the clue %s.")
                                     : _("Column %u has the clue %s."),
                         line.index + 1, blocks->str);
}

/* A cell is two characters wide, so that it looks square. */
static char *grid_text(const Document *document, const HnDomain *domains) {
  const Nonogram *nonogram = nonogram_of(document);
  GString *text = g_string_new(NULL);
  for (guint cell = 0; cell < document_n_cells(document); cell++) {
    HnValue value =
        hn_domain_is_single(domains[cell]) ? hn_domain_first(domains[cell]) : HN_NO_VALUE;
    if (value == HN_NO_VALUE || value == NONOGRAM_EMPTY) {
      g_string_append(text, value == NONOGRAM_EMPTY ? " ·" : " ?");
    } else if (nonogram_has_colours(nonogram)) {
      g_string_append_c(text, ' ');
      g_string_append_c(text, nonogram_colour_letter(value));
    } else {
      g_string_append(text, "██");
    }
    if ((cell + 1) % document->columns == 0)
      g_string_append_c(text, '\n');
  }
  for (HnValue value = 1; nonogram_has_colours(nonogram) && value < document->n_values; value++) {
    g_autofree char *name = nonogram_colour_name(nonogram, value);
    g_string_append_printf(text, " %c = %s%c", nonogram_colour_letter(value), name,
                           value + 1U < document->n_values ? ',' : '\n');
  }
  return g_string_free(text, FALSE);
}

static const HnValue *solution(const Document *document) { return nonogram_of(document)->goal; }

static void keep_solution(Document *document, const HnValue *values) {
  Nonogram *nonogram = nonogram_of(document);
  if (!nonogram->goal || !nonogram_is_met(nonogram, nonogram->goal))
    nonogram_set_picture(nonogram, values);
}

static gboolean has_colours(const Document *document) {
  return nonogram_has_colours(nonogram_of(document));
}

static char *byline(const Document *document) {
  const Nonogram *nonogram = nonogram_of(document);
  Level level = nonogram->difficulty ? level_from_id(nonogram->difficulty) : N_LEVELS;
  gboolean names_author =
      nonogram->author && nonogram->copyright && strstr(nonogram->copyright, nonogram->author);
  const char *parts[] = {level < N_LEVELS ? level_title(level) : NULL,
                         names_author ? NULL : nonogram->author, nonogram->copyright,
                         nonogram->licence};
  GString *text = g_string_new(NULL);
  g_string_printf(text, "%u×%u", document->columns, document->rows);
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
    if (parts[i])
      g_string_append_printf(text, " · %s", parts[i]);
  return g_strdelimit(g_string_free(text, FALSE), "\n", ' ');
}

static const Format *const formats[] = {
    &non_format,
    &webpbn_format,
    &nin_format,
    &mk_format,
    &cwd_format,
    &olsak_format,
    &gno_format,
    &pattern_id_format,
    &tournament_format,
    &tournament_answers_format,
    NULL,
};

const Kind nonogram_kind = {
    .id = "nonogram",
    .name = N_("Nonogram"),
    .formats = formats,
    .keeps_progress = TRUE,
    .makes_booklets = TRUE,
    .document_size = sizeof(Nonogram),
    .copy = copy,
    .clear = clear,
    .build = build,
    .value_id = value_id,
    .value_name = value_name,
    .cell_name = cell_name_by_position,
    .fact_text = fact_text,
    .rule_text = rule_text,
    .grid_text = grid_text,
    .word = nonogram_word,
    .guide = &nonogram_guide,
    .choose = nonogram_choose,
    .blanks_optional = TRUE,
    .solution = solution,
    .keep_solution = keep_solution,
    .has_colours = has_colours,
    .byline = byline,
    .key_to_names = key_to_names_by_position,
    .key_to_steps = N_("The cells of a row are counted from the left, and those of a column from "
                       "the top. A block is at its earliest when all blocks are pushed towards "
                       "cell 1, and at its latest when they are pushed the other way."),
};
