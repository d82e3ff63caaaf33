#include "puzzles/nonogram/explain/choose.h"
#include "puzzles/nonogram/explain/words.h"

#include <glib/gi18n.h>

static const struct {
  const char *id, *title, *definition;
} glossary[N_TECHNIQUES] = {
    [TECHNIQUE_EMPTY_LINE] = {"empty-line", N_("Empty Line"),
                              N_("A line whose clue has no blocks is empty all along.")},
    [TECHNIQUE_EXACT_FIT] = {"exact-fit", N_("Exact Fit"),
                             N_("Blocks that only just fit the line, or the room that is left in "
                                "it, have only one place.")},
    [TECHNIQUE_MISSING_COLOUR] = {"missing-colour", N_("Missing Colour"),
                                  N_("A colour that a clue lacks is in no cell of its line, so the "
                                     "crossing lines must put that colour elsewhere.")},
    [TECHNIQUE_FINISHED_LINE] =
        {"finished-line", N_("Finished Line"),
         N_("Once every block is filled in, the rest of the line is empty.")},
    [TECHNIQUE_OVERLAP] = {"overlap", N_("Overlap"),
                           N_("A cell that the same block covers in both its earliest and its "
                              "latest place is filled.")},
    [TECHNIQUE_COLOUR_OVERLAP] = {"colour-overlap", N_("Colour Overlap"),
                                  N_("Blocks of different colours may touch. A cell that the same "
                                     "block covers in both its earliest and its latest place has "
                                     "that block’s colour.")},
    [TECHNIQUE_CLOSING] = {"closing", N_("Closing a Finished Block"),
                           N_("A run of filled cells that is as long as any block that can lie "
                              "there cannot grow at either end.")},
    [TECHNIQUE_ANCHORED] = {"anchored", N_("Anchored Block"),
                            N_("The block through a filled cell near the edge, or near an empty "
                               "cell, has to stretch out on the other side.")},
    [TECHNIQUE_OUT_OF_REACH] = {"out-of-reach", N_("Out of Reach"),
                                N_("A block cannot fill a cell before its earliest place or after "
                                   "its latest. A cell that no block reaches is empty.")},
    [TECHNIQUE_GAP_TOO_SMALL] = {"gap-too-small", N_("Gap Too Small"),
                                 N_("A gap closed off by empty cells is empty if every block that "
                                    "could reach it is too long for it.")},
    [TECHNIQUE_JOINING] = {"joining", N_("Joining"),
                           N_("If two filled cells can only belong to the same block, the cells "
                              "between them are filled.")},
    [TECHNIQUE_SPLITTING] = {"splitting", N_("Splitting"),
                             N_("A cell between two filled ones stays empty if filling it would "
                                "make a run longer than any block that can lie there.")},
    [TECHNIQUE_PULLING_BACK] = {"pulling-back", N_("Pulling Back from the Edge"),
                                N_("If the end block, laid against the edge, would touch a filled "
                                   "cell, it cannot start at the edge.")},
    [TECHNIQUE_LINE_CASES] = {"line-cases", N_("Trying Every Placement"),
                              N_("What holds in every way of placing a line’s blocks is certain. "
                                 "This name is used only where no plainer one covers every cell.")},
    [TECHNIQUE_EDGE_LOGIC] =
        {"edge-logic", N_("Edge Logic"),
         N_("Suppose that a cell on the border is filled, so that a block lies along the edge. If "
            "the blocks that then grow inwards from it cannot be fitted to the three outermost "
            "lines, the supposition was wrong.")},
    [TECHNIQUE_CONTRADICTION] = {"contradiction", N_("Contradiction"),
                                 N_("Suppose a value for one cell and go on line by line. If a "
                                    "clue then no longer fits, the supposition was wrong.")},
    [TECHNIQUE_BOTH_WAYS] = {"both-ways", N_("Both Ways"),
                             N_("Follow each value of one cell line by line. Whatever comes out "
                                "the same every time is certain.")},
    [TECHNIQUE_COUNTING] = {"counting", N_("Counting"),
                            N_("Shade an area, and count its filled cells twice: along the rows, "
                               "and along the columns. If the one count needs all that the other "
                               "allows, each line’s share is fixed.")},
    [TECHNIQUE_NESTED] = {"nested", N_("Nested Suppositions"),
                          N_("Under one supposition, make another to get further, until the first "
                             "leads to a clue that does not fit.")},
    [TECHNIQUE_LEMMA] = {"lemma", N_("Lemma"),
                         N_("Prove once that several facts cannot all be true. Whenever all but "
                            "one of them are, the last is false.")},
};

const char *technique_id(Technique technique) { return glossary[technique].id; }

const char *technique_title(Technique technique) { return _(glossary[technique].title); }

const char *technique_definition(Technique technique) { return _(glossary[technique].definition); }

Technique technique_from_id(const char *id) {
  Technique technique = 0;
  while (technique < N_TECHNIQUES && !g_str_equal(glossary[technique].id, id))
    technique++;
  return technique;
}

Wording *technique_wording(Technique technique, char *text) {
  Wording *wording = wording_new(technique_id(technique), technique_title(technique), text);
  wording->advice = technique_definition(technique);
  return wording;
}

#define LINES_OF_AN_EDGE 3

/* Does the chain lay a block along a border line, carry a block inwards from it, and otherwise keep
 * to the next two lines and those that cross them? */
static gboolean keeps_to_edge(const Nonogram *nonogram, const HnCase *supposition, guint edge) {
  Line border = nonogram_line(nonogram, edge);
  guint cell = g_array_index(supposition->suppose, HnFact, 0).cell;
  guint columns = nonogram->document.columns;
  gboolean along = FALSE, inwards = FALSE;
  if ((border.is_row ? cell / columns : cell % columns) != border.index)
    return FALSE;
  for (guint i = 0; i < supposition->steps->len; i++) {
    const HnStep *step = supposition->steps->pdata[i];
    Line line = nonogram_line(nonogram, g_array_index(step->rules, guint, 0));
    gboolean parallel = line.is_row == border.is_row, fills = FALSE;
    if (parallel && ABS((gint)line.index - (gint)border.index) >= LINES_OF_AN_EDGE)
      return FALSE;
    for (guint j = 0; j < step->hence->len; j++)
      fills = fills || is_coloured(g_array_index(step->hence, HnFact, j).values);
    along = along || (fills && parallel && line.index == border.index);
    inwards = inwards || (fills && !parallel);
  }
  return along && inwards;
}

static gboolean is_edge_logic(const Nonogram *nonogram, const HnCase *supposition) {
  guint rows = nonogram->document.rows;
  const guint edges[] = {0, rows - 1, rows, nonogram_n_lines(nonogram) - 1};
  for (guint i = 0; i < G_N_ELEMENTS(edges); i++)
    if (is_coloured(g_array_index(supposition->suppose, HnFact, 0).values) &&
        keeps_to_edge(nonogram, supposition, edges[i]))
      return TRUE;
  return FALSE;
}

Technique technique_of_step(const Board *board, const HnStep *step) {
  const Nonogram *nonogram = nonogram_of(board->document);
  if (step->type == HN_STEP_LEMMA || step->lemmas->len > 0)
    return TECHNIQUE_LEMMA;
  if (step->type == HN_STEP_CHOICE || step->contradiction)
    return N_TECHNIQUES;
  if (step->type == HN_STEP_JOINT)
    return TECHNIQUE_COUNTING;
  if (step->type == HN_STEP_RULE) {
    g_autoptr(LineStep) taken = line_step_of(nonogram, step);
    return taken ? taken->technique : N_TECHNIQUES;
  }
  if (hn_step_depth(step) > 1)
    return TECHNIQUE_NESTED;
  if (step->cases->len > 1)
    return TECHNIQUE_BOTH_WAYS;
  return is_edge_logic(nonogram, step->cases->pdata[0]) ? TECHNIQUE_EDGE_LOGIC
                                                        : TECHNIQUE_CONTRADICTION;
}

/* Of two chains of one length, the one along an edge is easier to find. */
#define DIFFICULTY_OF_OPEN_GROUND 6

static guint difficulty(const HnStep *step, gconstpointer data) {
  const Board *board = data;
  if (step->type != HN_STEP_RULE)
    return step->because->len +
           (technique_of_step(board, step) == TECHNIQUE_EDGE_LOGIC ? 0 : DIFFICULTY_OF_OPEN_GROUND);
  g_autoptr(LineStep) taken = line_step_of(nonogram_of(board->document), step);
  return taken ? line_step_difficulty(taken) : step->because->len;
}

const HnGuide nonogram_guide = {difficulty};
