#include "puzzles/battleships/battleships.h"
#include "ui/render/scene/painter.h"

#include <glib/gi18n.h>

#define CELL 32.0
#define NUMBER_DEPTH 15.0
#define FLEET_CELL 12.0 /* a cell of a ship in the legend */
#define SEA_TINT 0.13
#define FLEET_GAP 8.0
#define FLEET_LINE 19.0
#define TALLY 44.0 /* room for "3/12" */

enum { MOST_DRAWN_SHIPS = 6 };

typedef struct {
  HnDomain *known; /* the marks and the hints */
  guint *found;
} Sea;

/* The ships alone finish a puzzle, so in its picture every open cell is water. */
enum { SEA_AS_MARKED, SEA_AS_PICTURE, N_SEAS };

static gpointer prepare(const Scene *scene) {
  const Battleships *puzzle = battleships_of(scene->board->document);
  g_autofree HnDomain *marked = board_known(scene->board, scene->marks);
  Sea *seas = g_new(Sea, N_SEAS);
  for (guint i = 0; i < N_SEAS; i++) {
    HnDomain *known = battleships_with_hints(puzzle, marked);
    for (guint cell = 0; i == SEA_AS_PICTURE && cell < document_n_cells(&puzzle->document); cell++)
      known[cell] = known[cell] == ONLY_SHIP ? ONLY_SHIP : ONLY_WATER;
    seas[i] = (Sea){known, battleships_found(puzzle, known)};
  }
  return seas;
}

static void free_seas(gpointer data) {
  Sea *seas = data;
  for (guint i = 0; i < N_SEAS; i++) {
    g_free(seas[i].known);
    g_free(seas[i].found);
  }
  g_free(seas);
}

static const Sea *sea_of(const Canvas *canvas) {
  const Sea *seas = canvas->state;
  return &seas[canvas->scene->options & SCENE_PICTURE ? SEA_AS_PICTURE : SEA_AS_MARKED];
}

static Colour sea_colour(const Theme *theme) {
  return theme->print ? theme->faint : colour_from_rgb(theme->dark ? 0x62b8d6 : 0x2189ad);
}

static Colour hull_colour(const Theme *theme) {
  return colour_mix(theme->ink, colour_from_rgb(0x6f8ba3), 0.6);
}

static Colour paper(const Canvas *canvas) {
  return colour_mix(canvas->theme->paper, sea_colour(canvas->theme),
                    canvas->scene->options & SCENE_PICTURE ? SEA_TINT : 0);
}

static void paint_water(const Canvas *canvas, Box box, Colour colour) {
  cairo_t *cr = canvas->cr;
  if (canvas->scene->options & SCENE_PICTURE)
    return;
  canvas_fill(canvas, box, 0, colour_faded(sea_colour(canvas->theme), SEA_TINT));
  if (canvas->scene->options & SCENE_BARE)
    return;
  double width = box.width * 0.46, rise = box.height * 0.17;
  cairo_move_to(cr, box.x + (box.width - width) / 2, box.y + box.height / 2);
  cairo_rel_curve_to(cr, width * 0.4, -rise, width * 0.6, rise, width, 0);
  cairo_set_line_width(cr, MAX(box.width / 18, 1));
  colour_use(cr, colour);
  cairo_stroke(cr);
}

/* An end is round on its outer side. A cell whose shape is still open is a smaller, soft square. */
static void paint_piece(const Canvas *canvas, Piece piece, Box box, Colour colour) {
  Box hull = box_inset(box, box.width * 0.08), half = hull;
  if (piece == PIECE_NONE) {
    canvas_fill(canvas, box_inset(box, box.width * 0.14), box.width * 0.2, colour);
    return;
  }
  canvas_fill(canvas, hull, piece == PIECE_MIDDLE ? 0 : hull.width / 2, colour);
  if (piece == PIECE_LEFT || piece == PIECE_RIGHT)
    half =
        (Box){hull.x + (piece == PIECE_LEFT) * hull.width / 2, hull.y, hull.width / 2, hull.height};
  else if (piece == PIECE_TOP || piece == PIECE_BOTTOM)
    half =
        (Box){hull.x, hull.y + (piece == PIECE_TOP) * hull.height / 2, hull.width, hull.height / 2};
  else
    return;
  canvas_fill(canvas, half, 0, colour);
}

/* What the puzzle gives has a dot, or a frame if it is water, to tell it from the player's marks.
 */
static void paint_hint(const Canvas *canvas, guint cell, Box box) {
  const Theme *theme = canvas->theme;
  Piece hint = battleships_of(canvas->document)->hints[cell];
  if (hint == PIECE_WATER) {
    paint_water(canvas, box, theme->ink);
    canvas_frame(canvas, box_inset(box, box.width * 0.14), box.width * 0.1, box.width / 24,
                 theme->ink);
  } else if (hint != PIECE_NONE) {
    paint_piece(canvas, hint, box, theme->ink);
    canvas_fill(canvas, box_inset(box, box.width * 0.42), box.width * 0.08, theme->paper);
  }
}

static void paint_cell(const Canvas *canvas, guint cell, HnDomain domain, Box box) {
  const Battleships *puzzle = battleships_of(canvas->document);
  const Sea *sea = sea_of(canvas);
  if (cell != HN_NO_INDEX && puzzle->hints[cell] != PIECE_NONE) {
    if (domain != sea->known[cell])
      canvas_cross(canvas, box_inset(box, box.width * 0.2), box.width / 12, canvas->theme->bad);
  } else if (domain == ONLY_WATER) {
    paint_water(canvas, box, sea_colour(canvas->theme));
  } else {
    paint_piece(canvas,
                cell == HN_NO_INDEX ? PIECE_NONE : battleships_piece(puzzle, sea->known, cell), box,
                hull_colour(canvas->theme));
  }
}

static guint count_in_line(const Battleships *puzzle, const HnDomain *known, guint line,
                           HnDomain value) {
  Stretch cells = battleships_line(puzzle, line);
  guint n = 0;
  for (guint i = 0; i < cells.length; i++)
    n += known[stretch_cell(cells, i)] == value;
  return n;
}

static guint line_of(const Document *document, Side side, guint index) {
  return side_is_of_rows(side) ? index : document->rows + index;
}

static void paint_count(const Canvas *canvas, Side side, guint index, Box box) {
  const Battleships *puzzle = battleships_of(canvas->document);
  const Theme *theme = canvas->theme;
  const Sea *sea = sea_of(canvas);
  guint line = line_of(canvas->document, side, index);
  if (puzzle->counts[line] == BATTLESHIPS_NO_COUNT)
    return;
  guint count = (guint)puzzle->counts[line];
  guint ships = count_in_line(puzzle, sea->known, line, ONLY_SHIP);
  guint room =
      battleships_line(puzzle, line).length - count_in_line(puzzle, sea->known, line, ONLY_WATER);
  gboolean checked = !canvas->theme->print;
  gboolean broken = checked && (ships > count || room < count);
  gboolean done = checked && ships == count && (count > 0 || room == 0);
  Box middle = box_inset(box, 4 * canvas->scale);
  if (broken)
    canvas_frame(canvas, middle, 5 * canvas->scale, 1.5 * canvas->scale, theme->bad);
  g_autofree char *text = g_strdup_printf("%u", count);
  canvas_text(canvas, middle, text, 15,
              broken ? theme->bad
              : done ? theme->faint
                     : theme->ink,
              done ? TEXT_SHRINK : TEXT_BOLD | TEXT_SHRINK);
}

static char *describe_count(const Scene *scene, Side side, guint index) {
  const Battleships *puzzle = battleships_of(scene->board->document);
  gint count = puzzle->counts[line_of(&puzzle->document, side, index)];
  if (side == SIDE_BOTTOM || count == BATTLESHIPS_NO_COUNT)
    return NULL;
  return g_strdup_printf(
      side == SIDE_LEFT
          ? ngettext("Row %u has %d ship cell.", "Row %u has %d ship cells.", (gulong)count)
          : ngettext("Column %u has %d ship cell.", "Column %u has %d ship cells.", (gulong)count),
      index + 1, count);
}

/* A ship of the legend: solid while it is still to be found, and then only an outline. */
static void paint_fleet_ship(const Canvas *canvas, Box box, guint length, gboolean found,
                             gboolean too_many) {
  const Theme *theme = canvas->theme;
  double pen = 1.2 * canvas->scale;
  if (found)
    canvas_frame(canvas, box_inset(box, pen / 2), box.height / 2 - pen / 2, pen,
                 too_many ? theme->bad : theme->faint);
  else
    canvas_fill(canvas, box, box.height / 2, hull_colour(theme));
  for (guint i = 1; i < length; i++)
    canvas_fill(canvas, (Box){box.x + box.width * i / length - pen / 2, box.y, pen, box.height}, 0,
                found ? theme->faint : theme->paper);
  if (too_many)
    canvas_hatch(canvas, box, theme->bad);
}

/* Flows the fleet into lines as wide as `box`, and returns their height. With no canvas it only
 * measures. */
static double flow_fleet(const Canvas *canvas, const Battleships *puzzle, Box box, double scale) {
  double x = 0, y = FLEET_GAP * scale;
  for (guint length = puzzle->longest; length >= 1; length--) {
    guint n = puzzle->fleet[length];
    gboolean tallied = n > MOST_DRAWN_SHIPS;
    double hull = MIN(length * FLEET_CELL * scale, box.width);
    for (guint i = 0; i < (tallied ? 1 : n); i++) {
      if (x > 0 && x + hull + tallied * TALLY * scale > box.width) {
        x = 0;
        y += FLEET_LINE * scale;
      }
      Box ship = {box.x + x, box.y + y, hull, FLEET_CELL * scale};
      x += hull + (FLEET_GAP + tallied * TALLY) * scale;
      if (!canvas)
        continue;
      gboolean checked = !canvas->theme->print;
      guint found = checked ? sea_of(canvas)->found[length] : 0;
      paint_fleet_ship(canvas, ship, length, found >= (tallied ? n : i + 1), found > n);
      if (!tallied)
        continue;
      g_autofree char *tally =
          checked ? g_strdup_printf("%u/%u", found, n) : g_strdup_printf("×%u", n);
      canvas_text(canvas, (Box){ship.x + hull + 4 * scale, ship.y, TALLY * scale, ship.height},
                  tally, 12, canvas->theme->ink, TEXT_START | TEXT_SHRINK);
    }
  }
  return y + FLEET_LINE * scale;
}

static void paint_fleet(const Canvas *canvas, Box box) {
  const Battleships *puzzle = battleships_of(canvas->document);
  double scale = canvas->scale;
  /* When the grid is zoomed in, the legend has less room than it asked for. */
  while (scale > 0.2 && flow_fleet(NULL, puzzle, box, scale) > box.height + 1)
    scale *= 0.95;
  Canvas fitted = *canvas;
  fitted.scale = scale;
  flow_fleet(&fitted, puzzle, box, scale);
}

/* A line's number stands outside its count. */
static void paint_header(const Canvas *canvas, Side side, guint index, Box box) {
  gboolean of_rows = side == SIDE_LEFT;
  double depth = scene_is_numbered(canvas->scene) ? NUMBER_DEPTH * canvas->scale : 0;
  char number[16];
  /* The same in every language, as in the name "r3c4". */
  g_snprintf(number, sizeof number, of_rows ? "r%u" : "c%u", index + 1);
  Box outer = of_rows ? (Box){box.x, box.y, 1.5 * depth, box.height}
                      : (Box){box.x, box.y, box.width, depth};
  /* The overlay dims the headers, just when these are needed. */
  if (depth > 0)
    canvas_text(canvas, outer, number, 11,
                canvas->scene->overlay ? canvas->theme->ink : canvas->theme->faint, TEXT_SHRINK);
  paint_count(canvas, side, index,
              of_rows ? (Box){box.x + outer.width, box.y, box.width - outer.width, box.height}
                      : (Box){box.x, box.y + depth, box.width, box.height - depth});
}

static void measure(const Scene *scene, Metrics *metrics) {
  const Battleships *puzzle = battleships_of(scene->board->document);
  double fleet = flow_fleet(NULL, puzzle, (Box){.width = CELL * puzzle->document.columns}, 1);
  *metrics = (Metrics){CELL, CELL, {[SIDE_LEFT] = CELL, [SIDE_TOP] = CELL, [SIDE_BOTTOM] = fleet}};
  if (scene_is_numbered(scene)) {
    metrics->header[SIDE_LEFT] += 1.5 * NUMBER_DEPTH;
    metrics->header[SIDE_TOP] += NUMBER_DEPTH;
  }
}

const Painter battleships_painter = {
    .kind = "battleships",
    .measure = measure,
    .prepare = prepare,
    .free_state = free_seas,
    .paper = paper,
    .paint_backdrop = paint_hint,
    .paint_cell = paint_cell,
    .paint_header = paint_header,
    .paint_legend = paint_fleet,
    .how_to_play =
        N_("Find the ships that are drawn under the grid. Each number counts the ship cells in its "
           "row or column. Ships lie across or down and never touch, not even at a corner."),
    .describe_header = describe_count,
};
