#include "ui/render/kinds/nonogram-painter.h"

#include "puzzles/board/kind.h"
#include "puzzles/nonogram/document/done.h"
#include "ui/render/scene/painter.h"
#include "ui/render/scene/pattern.h"

#include <glib/gi18n.h>
#include <math.h>

#define CELL 24
#define CLUE_TEXT 14.5
#define CLUE_PADDING 5
#define CLUE_PATTERN 17
#define NUMBER_TEXT 9.5
/* Past this, round corners would be most of a drawing's file. */
#define MOST_CELLS_FOR_ROUND_CHIPS 10000

/* Which blocks of a line are done. It is worked out when the line is in sight with new marks. */
typedef struct {
  HnDomain *known; /* what the marks said then */
  guint8 *done;
  gboolean broken;
} Tally;

static void tally_clear(gpointer tally) {
  g_free(((Tally *)tally)->known);
  g_free(((Tally *)tally)->done);
}

static gpointer prepare(const Scene *scene) {
  GArray *tallies = g_array_new(FALSE, TRUE, sizeof(Tally));
  g_array_set_clear_func(tallies, tally_clear);
  return g_array_set_size(tallies, nonogram_n_lines(nonogram_of(scene->board->document)));
}

/* NULL if nothing is to be crossed off, as while a reason needs its clue to be read. */
static const Tally *tally_of(const Canvas *canvas, guint index) {
  const Scene *scene = canvas->scene;
  if (!(scene->options & SCENE_CROSS_OFF) || (scene->options & SCENE_PICTURE) ||
      scene->marks == NULL || scene->overlay != NULL)
    return NULL;
  const Nonogram *nonogram = nonogram_of(canvas->document);
  Line line = nonogram_line(nonogram, index);
  Tally *tally = &g_array_index((GArray *)canvas->state, Tally, index);
  if (tally->known == NULL)
    *tally =
        (Tally){g_new0(HnDomain, line.length), g_new0(guint8, nonogram->clues[index].n_blocks)};
  gboolean stale = FALSE;
  for (guint i = 0; i < line.length; i++) {
    HnDomain known = canvas_domain(canvas, line.first + i * line.stride);
    stale |= known != tally->known[i];
    tally->known[i] = known;
  }
  if (stale)
    tally->broken = !nonogram_done_blocks(nonogram, index, scene->marks, tally->done);
  return tally;
}

/* The room that one number takes along its clue. */
static double slot_length(const Nonogram *nonogram, const Theme *theme, Side side) {
  gboolean wide = side == SIDE_LEFT && nonogram->document.columns >= 100;
  if (theme->patterns && nonogram_has_colours(nonogram))
    return CLUE_PATTERN + (wide ? 27 : 18);
  if (wide)
    return 27;
  if (nonogram_has_colours(nonogram))
    return CELL - 2;
  return side == SIDE_LEFT ? 19 : 18;
}

static void measure(const Scene *scene, Metrics *metrics) {
  const Nonogram *nonogram = nonogram_of(scene->board->document);
  const NonogramLook *look = scene->extra;
  guint most[] = {[SIDE_LEFT] = 1, [SIDE_TOP] = 1};
  for (guint line = 0; line < nonogram_n_lines(nonogram); line++) {
    Side side = line < nonogram->document.rows ? SIDE_LEFT : SIDE_TOP;
    most[side] = MAX(most[side], nonogram->clues[line].n_blocks);
  }
  *metrics = (Metrics){CELL, CELL};
  for (Side side = SIDE_LEFT; side <= SIDE_TOP; side++) {
    guint length = side == SIDE_LEFT ? nonogram->document.columns : nonogram->document.rows;
    guint batch = CLAMP(length / 3, 3, 8);
    if (look != NULL && look->roomy)
      most[side] = (most[side] + batch - 1) / batch * batch;
    metrics->header[side] =
        most[side] * slot_length(nonogram, scene->theme, side) + 2 * CLUE_PADDING;
  }
  if (scene_is_numbered(scene)) {
    metrics->header[SIDE_RIGHT] = nonogram->document.rows >= 100 ? 26 : 18;
    metrics->header[SIDE_BOTTOM] = 15;
  }
}

static gboolean is_black_on_white(const Nonogram *nonogram) {
  return !nonogram_has_colours(nonogram) && nonogram->palette[0].rgb == NONOGRAM_WHITE &&
         nonogram->palette[1].rgb == NONOGRAM_BLACK;
}

/* Black on white means ink on paper, whatever the theme makes of those. */
static Colour colour_of(const Canvas *canvas, HnValue value) {
  const Nonogram *nonogram = nonogram_of(canvas->document);
  if (is_black_on_white(nonogram))
    return value == NONOGRAM_EMPTY ? canvas->theme->paper : canvas->theme->ink;
  return colour_from_rgb(nonogram->palette[value].rgb);
}

static gboolean is_lost_on(Colour colour, Colour ground) {
  return fabs(colour.red - ground.red) + fabs(colour.green - ground.green) +
             fabs(colour.blue - ground.blue) <
         0.62;
}

static gboolean needs_frame(const Canvas *canvas, HnValue value, Box box) {
  return !(canvas->scene->options & SCENE_PICTURE) && box.height >= 6 &&
         is_lost_on(colour_of(canvas, value), canvas->theme->paper);
}

static void paint_colour(const Canvas *canvas, HnValue value, Box box, double radius) {
  canvas_fill(canvas, box, radius, colour_of(canvas, value));
  if (needs_frame(canvas, value, box))
    canvas_frame(canvas, box_inset(box, 1.5), radius, 1, colour_faded(canvas->theme->ink, 0.4));
}

static void paint_pattern(const Canvas *canvas, HnValue value, Box box) {
  if (canvas->theme->patterns)
    pattern_paint(canvas, box, value - 1U, colour_of(canvas, value));
}

static Colour paper(const Canvas *canvas) {
  return canvas->scene->options & SCENE_PICTURE ? colour_of(canvas, NONOGRAM_EMPTY)
                                                : canvas->theme->paper;
}

static gboolean paint_run(const Canvas *canvas, HnDomain domain, Box box) {
  HnValue value = hn_domain_first(domain);
  if (!hn_domain_is_single(domain) || value == NONOGRAM_EMPTY ||
      (canvas->theme->patterns && value > 1) || needs_frame(canvas, value, box))
    return FALSE;
  paint_colour(canvas, value, box, 0);
  return TRUE;
}

/* A cell that is only narrowed shows a dot for each value that is left, or a struck one for each
 * that is ruled out, whichever are fewer. */
static void paint_candidates(const Canvas *canvas, HnDomain domain, Box box) {
  HnDomain ruled_out = hn_domain_full(canvas->document->n_values) & ~domain;
  gboolean striking =
      hn_domain_size(ruled_out) < hn_domain_size(domain) && hn_domain_size(domain) > 4;
  HnDomain shown = striking ? ruled_out : domain;
  guint across = MAX((guint)ceil(sqrt(hn_domain_size(shown))), 2), place = 0;
  Box inner = box_inset(box, box.width * 0.12);
  double side = inner.width / across;
  for (; shown != 0; shown &= shown - 1, place++) {
    HnValue value = hn_domain_first(shown);
    guint row = place / across, column = place % across;
    Box dot = box_inset((Box){inner.x + column * side, inner.y + row * side, side, side}, side / 8);
    double radius = canvas->theme->patterns ? 0 : side;
    if (value != NONOGRAM_EMPTY) {
      canvas_fill(canvas, dot, radius, colour_of(canvas, value));
      paint_pattern(canvas, value, dot);
    }
    canvas_frame(canvas, dot, radius, side / 12, canvas->theme->faint);
    if (striking)
      canvas_cross(canvas, dot, side / 8, canvas->theme->ink);
  }
}

static void paint_cell(const Canvas *canvas, guint cell, HnDomain domain, Box box) {
  HnValue value = hn_domain_first(domain);
  if (!hn_domain_is_single(domain)) {
    paint_candidates(canvas, domain, box);
  } else if (value != NONOGRAM_EMPTY) {
    paint_colour(canvas, value, box, 0);
    paint_pattern(canvas, value, box);
  } else if (!(canvas->scene->options & SCENE_PICTURE) && box.width >= 4) {
    /* A small cross fills more of its box, or nothing of it would be seen. */
    double side =
        MIN(box.width, box.height) * (box.width < CELL * canvas->scale * 0.9 ? 0.46 : 0.38);
    canvas_cross(canvas,
                 (Box){box.x + (box.width - side) / 2, box.y + (box.height - side) / 2, side, side},
                 CLAMP(1.4 * canvas->scale, 0.6, 2), canvas->theme->faint);
  }
}

/* Large cells do not need numbers that are larger still. */
static double clue_size(const Canvas *canvas) { return CLUE_TEXT / sqrt(MAX(canvas->scale, 1)); }

static void paint_block(const Canvas *canvas, const Block *block, Side side, Box box, gboolean done,
                        Colour ink) {
  const Theme *theme = canvas->theme;
  char number[8];
  g_snprintf(number, sizeof number, "%u", block->length);
  if (nonogram_has_colours(nonogram_of(canvas->document)) && !done) {
    Box chip = box_inset(box, 1.5 * canvas->scale);
    Colour colour = colour_of(canvas, block->colour);
    gboolean plain =
        theme->print && document_n_cells(canvas->document) > MOST_CELLS_FOR_ROUND_CHIPS;
    paint_colour(canvas, block->colour, chip, plain ? 0 : 4 * canvas->scale);
    ink = colour_legible_on(colour);
    /* The pattern follows the number, which would hide it. */
    if (theme->patterns) {
      double length = CLUE_PATTERN * canvas->scale;
      box = chip;
      *(side == SIDE_LEFT ? &box.width : &box.height) -= length;
      paint_pattern(canvas, block->colour,
                    side == SIDE_LEFT ? (Box){box.x + box.width, box.y, length, box.height}
                                      : (Box){box.x, box.y + box.height, box.width, length});
    }
  }
  canvas_text(canvas, box, number, clue_size(canvas), done ? theme->faint : ink,
              TEXT_SHRINK | (done ? 0 : TEXT_BOLD));
  if (!done)
    return;
  double reach = MIN(box.width, box.height) * 0.3;
  colour_use(canvas->cr, theme->faint);
  cairo_set_line_width(canvas->cr, MAX(canvas->scale, 1));
  cairo_move_to(canvas->cr, box.x + box.width / 2 - reach, box.y + box.height / 2 + reach * 0.8);
  cairo_rel_line_to(canvas->cr, 2 * reach, -1.6 * reach);
  cairo_stroke(canvas->cr);
}

/* How far along its lines the user is looking, from 0 to 1. A clue that is longer than its room
 * slides by as much, so that the numbers in sight are those of the cells in sight. */
static double way_along(const Canvas *canvas, Side side) {
  const Layout *layout = canvas->layout;
  gboolean of_rows = side == SIDE_LEFT;
  guint count = of_rows ? layout->columns : layout->rows, cursor = canvas->scene->cursor;
  double hidden = of_rows ? count * layout->cell_width - layout->cells.width
                          : count * layout->cell_height - layout->cells.height;
  if (hidden > 0.5)
    return (of_rows ? layout->cells.x - layout->origin_x : layout->cells.y - layout->origin_y) /
           hidden;
  guint place = of_rows ? cursor % layout->columns : cursor / layout->columns;
  return cursor == HN_NO_INDEX ? 0 : place / MAX(count - 1.0, 1);
}

static void paint_number(const Canvas *canvas, Side side, guint index, Box box) {
  /* On paper they keep to a legible size for as long as their header has room. */
  double least = canvas->theme->print ? MIN(5.5 / canvas->scale, 13) : 8 / canvas->scale;
  double size = MAX(NUMBER_TEXT / sqrt(MAX(canvas->scale, 1)), least);
  double room = side == SIDE_RIGHT ? box.height : box.width;
  double needed =
      size * canvas->scale * (side == SIDE_BOTTOM && canvas->document->columns >= 100 ? 2.2 : 1.4);
  guint every = room >= needed ? 1 : room * 5 >= needed ? 5 : 25;
  if ((index + 1) % every != 0)
    return;
  char number[12];
  g_snprintf(number, sizeof number, "%u", index + 1);
  canvas_text(canvas, box_inset(box, -needed), number, size, canvas->theme->faint, TEXT_CENTRE);
}

static void paint_clue(const Canvas *canvas, Side side, guint index, Box box) {
  const Nonogram *nonogram = nonogram_of(canvas->document);
  const Theme *theme = canvas->theme;
  gboolean of_rows = side == SIDE_LEFT;
  guint line = of_rows ? index : nonogram->document.rows + index;
  const Clue *clue = &nonogram->clues[line];
  if (!theme->print && MIN(box.width, box.height) < 6)
    return;

  const Tally *tally = tally_of(canvas, line);
  gboolean broken = tally != NULL && tally->broken;
  if (broken)
    canvas_hatch(canvas, box, colour_faded(theme->bad, 0.22));
  double slot = slot_length(nonogram, theme, side) * canvas->scale;
  double depth = (of_rows ? box.width : box.height) - CLUE_PADDING * canvas->scale;
  guint count = CLAMP(clue->n_blocks, 1, MAX((guint)(depth / slot + 0.1), 1));
  guint spare = clue->n_blocks - MIN(count, clue->n_blocks);
  guint first = (guint)round(spare * way_along(canvas, side));
  for (guint i = 0; i < count; i++) {
    double offset = depth - (count - i) * slot;
    Box at = of_rows ? (Box){box.x + offset, box.y, slot, box.height}
                     : (Box){box.x, box.y + offset, box.width, slot};
    if (clue->n_blocks == 0)
      canvas_text(canvas, at, "0", clue_size(canvas), theme->faint, TEXT_SHRINK);
    else if (count > 2 && ((i == 0 && first > 0) || (i == count - 1 && first < spare)))
      canvas_text(canvas, at, "…", clue_size(canvas), theme->accent, TEXT_BOLD | TEXT_SHRINK);
    else
      paint_block(canvas, &clue->blocks[first + i], side, at,
                  tally != NULL && tally->done[first + i], broken ? theme->bad : theme->ink);
  }
}

static void paint_band(const Canvas *canvas, Side side, guint index, Box box) {
  if ((side == SIDE_LEFT || side == SIDE_TOP) && index % 2 == 0)
    canvas_fill(canvas, box, canvas->theme->print ? 0 : 4 * canvas->scale, canvas->theme->band);
}

static void paint_header(const Canvas *canvas, Side side, guint index, Box box) {
  if (side == SIDE_LEFT || side == SIDE_TOP)
    paint_clue(canvas, side, index, box);
  else
    paint_number(canvas, side, index, box);
}

static char *describe_header(const Scene *scene, Side side, guint index) {
  const Document *document = scene->board->document;
  if (side == SIDE_RIGHT || side == SIDE_BOTTOM)
    return NULL;
  guint line = side == SIDE_LEFT ? index : document->rows + index;
  g_autofree char *clue = document->kind->rule_text(scene->board, line);
  GString *text = g_string_new(clue);
  Canvas canvas = {.scene = scene, .document = document, .state = scene->state};
  const Tally *tally = scene->state != NULL ? tally_of(&canvas, line) : NULL;
  guint n_blocks = nonogram_of(document)->clues[line].n_blocks, n_done = 0;
  for (guint i = 0; tally != NULL && i < n_blocks; i++)
    n_done += tally->done[i] != 0;
  if (tally != NULL && tally->broken)
    sentence_add(text, "%s", _("The marks do not fit it."));
  else if (n_done > 0 && n_done == n_blocks)
    sentence_add(text, "%s", _("It is done."));
  else if (n_done > 0)
    sentence_add(text,
                 ngettext("Of its blocks, %u is done.", "Of its blocks, %u are done.", n_done),
                 n_done);
  return g_string_free(text, FALSE);
}

const Painter nonogram_painter = {
    .kind = "nonogram",
    .measure = measure,
    .prepare = prepare,
    .free_state = (GDestroyNotify)g_array_unref,
    .state_follows_marks = TRUE,
    .paper = paper,
    .paint_run = paint_run,
    .paint_band = paint_band,
    .paint_cell = paint_cell,
    .paint_header = paint_header,
    .trails_numbers = TRUE,
    .how_to_play =
        N_("Each number is a block of filled cells, side by side. The blocks of a row or column "
           "come in the order given, with at least one empty cell between two of the same colour."),
    .describe_header = describe_header,
};
