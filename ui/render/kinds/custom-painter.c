#include "puzzles/custom/look.h"
#include "puzzles/custom/words.h"
#include "ui/render/scene/painter.h"

#include <glib/gi18n.h>
#include <hence/filter.h>
#include <math.h>

#define CELL 38.0
#define NUMBER_DEPTH 15.0
#define LABEL_MARGIN 6.0
#define UPRIGHT_LENGTH 3 /* characters; a longer label of a column is turned on its side */
#define KEY_SIZE 11.5
#define KEY_LINE 15.0
#define KEY_GAP 10.0
#define LEAST_KEY_WIDTH 228.0
#define MOST_KEY_SENTENCES 60
#define MOST_CANDIDATES 16
#define MOST_SWATCH 26         /* pixels, in which one struck value takes all the room */
#define MOST_JUDGED_MOVES 2000 /* a larger automaton would hold up the drawing */
#define TYPE_SHARE 0.58        /* of a cell's height */
#define SWATCH_TYPE_SHARE 0.76
#define TUBE_SHARE 0.42
#define BULB_SHARE 0.78

typedef enum { LABEL_OPEN, LABEL_MET, LABEL_BROKEN } LabelState;

typedef struct {
  const Shape *shape; /* NULL for a cell that is on no path */
  guint position;
} OnPath;

typedef struct {
  Look *look;
  OnPath *paths;               /* for each cell */
  guint8 *states;              /* a LabelState for each rule of the puzzle */
  GPtrArray *key;              /* its lines */
  double left, top, key_width; /* the depths of the labels, and the room for the key */
} Plan;

static gboolean is_upright(const char *label) { return g_utf8_strlen(label, -1) <= UPRIGHT_LENGTH; }

static double label_size(const char *label) { return is_upright(label) ? 15 : 12.5; }

static void measure_labels(Plan *plan, const Canvas *ruler, const Document *document) {
  for (guint line = 0; line < plan->look->n_lines; line++)
    for (guint i = 0; i < plan->look->lines[line].n_labels; i++) {
      const char *label = plan->look->lines[line].texts[i];
      double length = ceil(canvas_text_width(ruler, label, label_size(label), TEXT_BOLD));
      double *depth = line < document->rows ? &plan->left : &plan->top;
      *depth = MAX(*depth, MAX(length + 2 * LABEL_MARGIN, 0.7 * CELL));
    }
}

static void wrap_key(Plan *plan, const Canvas *ruler) {
  const GPtrArray *sentences = plan->look->key;
  plan->key = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < MIN(sentences->len, MOST_KEY_SENTENCES); i++)
    for (const char *const *line =
             canvas_wrap(ruler, sentences->pdata[i], KEY_SIZE, TEXT_START, plan->key_width - 2);
         *line != NULL; line++)
      g_ptr_array_add(plan->key, g_strdup(*line));
  guint n_more = sentences->len - MIN(sentences->len, MOST_KEY_SENTENCES);
  if (n_more > 0)
    g_ptr_array_add(plan->key, g_strdup_printf(ngettext("There is %u more rule.",
                                                        "There are %u more rules.", n_more),
                                               n_more));
}

static LabelState judge(HnFilter *filter, const Board *board, guint index, const HnDomain *known) {
  const HnRule *rule = hn_model_rule(board->model, index);
  HnValue blank = document_blank(board->document);
  g_autofree HnDomain *line = g_new(HnDomain, rule->n_cells);
  g_autofree HnDomain *settled = g_new(HnDomain, rule->n_cells);
  gboolean all_set = TRUE;
  for (guint i = 0; i < rule->n_cells; i++) {
    line[i] = known[rule->cells[i]];
    settled[i] =
        blank != HN_NO_VALUE && hn_domain_has(line[i], blank) ? hn_domain_of(blank) : line[i];
    all_set &= hn_domain_is_single(settled[i]);
  }
  if (!hn_filter_line(filter, index, line))
    return LABEL_BROKEN;
  return all_set && hn_filter_line(filter, index, settled) ? LABEL_MET : LABEL_OPEN;
}

/* A label shows whether its own line meets it, which gives nothing away. */
static void judge_labels(Plan *plan, const Scene *scene) {
  const Board *board = scene->board;
  g_autofree HnDomain *known = board_known(board, scene->marks);
  g_autoptr(HnFilter) filter = hn_filter_new(board->model);
  for (guint index = 0; index < hn_model_n_rules(board->model); index++) {
    const Part *part = custom_part(board, index);
    const CustomRule *rule = custom_part_rule(board, part);
    const HnRule *stated = hn_model_rule(board->model, index);
    if (rule != NULL && (rule->scope == OVER_ROW || rule->scope == OVER_COLUMN) &&
        (stated->type == HN_RULE_SUM || stated->regular.nfa->n_transitions <= MOST_JUDGED_MOVES))
      plan->states[part->rule] = (guint8)judge(filter, board, index, known);
  }
}

static gpointer prepare(const Scene *scene) {
  const Document *document = scene->board->document;
  const Custom *puzzle = custom_of(document);
  g_auto(Canvas) ruler = canvas_begin(NULL, scene->theme, 1);
  Plan *plan = g_new0(Plan, 1);
  plan->look = look_new(puzzle);
  plan->paths = g_new0(OnPath, document_n_cells(document));
  plan->states = g_malloc0(puzzle->rules->len + 1);
  for (guint i = 0; i < plan->look->shapes->len; i++) {
    const Shape *shape = &g_array_index(plan->look->shapes, Shape, i);
    for (guint j = 0; shape->style == SHAPE_PATH && j < shape->cells->len; j++)
      plan->paths[cell_at(shape->cells, j)] = (OnPath){shape, j};
  }
  measure_labels(plan, &ruler, document);
  plan->key_width = MAX(plan->left + CELL * document->columns, LEAST_KEY_WIDTH);
  wrap_key(plan, &ruler);
  if (plan->left + plan->top > 0 && !scene->theme->print && scene->marks != NULL)
    judge_labels(plan, scene);
  return plan;
}

static void plan_free(gpointer data) {
  Plan *plan = data;
  look_free(plan->look);
  g_ptr_array_unref(plan->key);
  g_free(plan->paths);
  g_free(plan->states);
  g_free(plan);
}

/* On paper the lines need their numbers too, if a sentence names one of them or a cell. */
static gboolean is_numbered(const Scene *scene, const Plan *plan) {
  return scene_is_numbered(scene) || plan->look->names_cells;
}

static void measure(const Scene *scene, Metrics *metrics) {
  Plan *plan = scene->state != NULL ? scene->state : prepare(scene);
  double numbers = is_numbered(scene, plan) ? NUMBER_DEPTH : 0;
  *metrics = (Metrics){
      CELL,
      CELL,
      {[SIDE_LEFT] = plan->left + 1.7 * numbers,
       [SIDE_TOP] = plan->top + 1.2 * numbers,
       [SIDE_RIGHT] = plan->key_width - plan->left - CELL * scene->board->document->columns,
       [SIDE_BOTTOM] = plan->key->len > 0 ? KEY_GAP + KEY_LINE * plan->key->len : 0}};
  /* A handout has the rules once, under its first picture, and not under each step. */
  if (scene->theme->print && scene->overlay != NULL)
    metrics->header[SIDE_RIGHT] = metrics->header[SIDE_BOTTOM] = 0;
  if (plan != scene->state)
    plan_free(plan);
}

/* Where the way from a cell of a path to its neighbour there leaves the cell. */
static void line_towards(const Canvas *canvas, guint cell, guint other, Box box) {
  guint columns = canvas->document->columns;
  int down = (int)(other / columns) - (int)(cell / columns);
  int across = (int)(other % columns) - (int)(cell % columns);
  cairo_line_to(canvas->cr, box.x + box.width * (1 + across) / 2,
                box.y + box.height * (1 + down) / 2);
}

/* A cell's share of its path, thinner by `inset` on each side. */
static void paint_tube(const Canvas *canvas, guint cell, Box box, double inset, Colour colour) {
  OnPath on = ((const Plan *)canvas->state)->paths[cell];
  const GArray *cells = on.shape->cells;
  cairo_t *cr = canvas->cr;
  if (on.position > 0)
    line_towards(canvas, cell, cell_at(cells, on.position - 1), box);
  line_towards(canvas, cell, cell, box);
  if (on.position + 1 < cells->len)
    line_towards(canvas, cell, cell_at(cells, on.position + 1), box);
  colour_use(cr, colour);
  cairo_set_line_width(cr, box.width * TUBE_SHARE - 2 * inset);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke(cr);
  double share = on.position == 0 ? BULB_SHARE : TUBE_SHARE;
  canvas_fill(canvas, box_inset(box, box.width * (1 - share) / 2 + inset),
              box.width * share / 2 - inset, colour);
}

static gboolean is_on_path(const Canvas *canvas, guint cell) {
  return cell != HN_NO_INDEX && ((const Plan *)canvas->state)->paths[cell].shape != NULL;
}

static void paint_star(const Canvas *canvas, Box box, Colour colour) {
  for (guint i = 0; i < 10; i++) {
    double radius = MIN(box.width, box.height) * (i % 2 == 0 ? 0.38 : 0.16), angle = G_PI * i / 5;
    cairo_line_to(canvas->cr, box.x + box.width / 2 + radius * sin(angle),
                  box.y + box.height * 0.53 - radius * cos(angle));
  }
  colour_use(canvas->cr, colour);
  cairo_fill(canvas->cr);
}

static Box square_in(Box box, double share) {
  double side = MIN(box.width, box.height) * share;
  return (Box){box.x + (box.width - side) / 2, box.y + (box.height - side) / 2, side, side};
}

static void paint_value(const Canvas *canvas, HnValue value, Box box, Colour colour,
                        double type_share, TextStyle style) {
  const char *name = custom_of(canvas->document)->values[value];
  Box shape = square_in(box, 0.64), dot = square_in(box, 0.15);
  if (g_str_equal(name, NAME_OF_STAR))
    paint_star(canvas, box, colour);
  else if (g_str_equal(name, NAME_OF_FILLED))
    canvas_fill(canvas, square_in(box, 0.76), shape.width / 8, colour);
  else if (g_str_equal(name, NAME_OF_DISC))
    canvas_fill(canvas, shape, shape.width / 2, colour);
  else if (g_str_equal(name, NAME_OF_RING))
    canvas_frame(canvas, box_inset(shape, shape.width / 20), shape.width * 0.45, shape.width / 10,
                 colour);
  else if (!g_str_equal(name, NAME_OF_DOT))
    canvas_text(canvas, box_inset(box, box.width / 16), name,
                box.height * type_share / canvas->scale, colour, style | TEXT_SHRINK);
  else if (!(canvas->scene->options & SCENE_PICTURE) || style == TEXT_BOLD)
    canvas_fill(canvas, dot, dot.width / 2, colour);
}

/* Each has a place of its own if there is room for all, as a Sudoku's pencil marks do. A cell that
 * has lost only one or two shows those, struck out, which is less to read. */
static void paint_candidates(const Canvas *canvas, HnDomain domain, Box box) {
  guint n_values = canvas->document->n_values;
  HnDomain lost = hn_domain_full(n_values) & ~domain;
  gboolean struck = 2 * hn_domain_size(lost) < hn_domain_size(domain);
  HnDomain shown = struck ? lost : domain;
  gboolean alone =
      hn_domain_is_single(shown) && box.height <= MOST_SWATCH && canvas->layout == NULL;
  gboolean placed = n_values <= MOST_CANDIDATES && !alone;
  guint n_slots = placed ? n_values : hn_domain_size(shown);
  guint side = alone ? 1 : MAX((guint)ceil(sqrt(n_slots)), 2), n_rows = (n_slots + side - 1) / side;
  box = box_inset(box, box.width / 16);
  double width = box.width / side, height = box.height / side;
  for (guint i = 0; shown != 0; shown &= shown - 1, i++) {
    guint slot = placed ? hn_domain_first(shown) : i, row = slot / side;
    Box own = {box.x + slot % side * width, box.y + (row + (side - n_rows) / 2.0) * height, width,
               height};
    Colour colour = struck ? canvas->theme->faint : colour_faded(canvas->theme->ink, 0.85);
    paint_value(canvas, hn_domain_first(shown), own, colour, side > 2 ? 0.92 : 0.7, TEXT_CENTRE);
    if (!struck)
      continue;
    cairo_move_to(canvas->cr, own.x + width * 0.15, own.y + height * 0.85);
    cairo_rel_line_to(canvas->cr, width * 0.7, -height * 0.7);
    cairo_set_line_width(canvas->cr, MAX(width, box.width / 2) / 20);
    colour_use(canvas->cr, colour);
    cairo_stroke(canvas->cr);
  }
}

static void paint_settled(const Canvas *canvas, guint cell, HnValue value, Box box,
                          gboolean given) {
  const Theme *theme = canvas->theme;
  gboolean is_letter_swatch = canvas->layout == NULL && canvas->document->n_values > 2;
  Colour colour = given || theme->print || is_letter_swatch
                      ? theme->ink
                      : colour_mix(theme->accent, theme->ink, 0.25);
  if (is_on_path(canvas, cell) &&
      g_str_equal(custom_of(canvas->document)->values[value], NAME_OF_FILLED))
    paint_tube(canvas, cell, box, box.width / 16, colour);
  else
    paint_value(canvas, value, box, colour, canvas->layout == NULL ? SWATCH_TYPE_SHARE : TYPE_SHARE,
                given ? TEXT_BOLD : TEXT_CENTRE);
}

static void paint_backdrop(const Canvas *canvas, guint cell, Box box) {
  const Theme *theme = canvas->theme;
  HnValue given = custom_of(canvas->document)->givens[cell];
  if (given != HN_NO_VALUE)
    canvas_fill(canvas, box, 0, colour_faded(theme->ink, 0.07));
  if (is_on_path(canvas, cell)) {
    paint_tube(canvas, cell, box, 0, theme->faint);
    paint_tube(canvas, cell, box, box.width / 28, colour_mix(theme->paper, theme->ink, 0.05));
  }
  if (given != HN_NO_VALUE)
    paint_settled(canvas, cell, given, box, TRUE);
}

static void paint_cell(const Canvas *canvas, guint cell, HnDomain domain, Box box) {
  if (cell != HN_NO_INDEX && custom_of(canvas->document)->givens[cell] != HN_NO_VALUE)
    return;
  if (hn_domain_is_single(domain))
    paint_settled(canvas, cell, hn_domain_first(domain), box, FALSE);
  else
    paint_candidates(canvas, domain, box);
}

static void stroke_shapes(const Canvas *canvas, ShapeStyle style, double inset, double width) {
  const GArray *shapes = ((const Plan *)canvas->state)->look->shapes;
  for (guint i = 0; i < shapes->len; i++) {
    const Shape *shape = &g_array_index(shapes, Shape, i);
    if (shape->style == style)
      canvas_path_around(canvas, (const guint *)(gpointer)shape->cells->data, shape->cells->len,
                         inset);
  }
  cairo_set_line_width(canvas->cr, width);
  cairo_stroke(canvas->cr);
}

/* Reasons call regions by these numbers. */
static void number_regions(const Canvas *canvas) {
  const GPtrArray *regions = custom_of(canvas->document)->regions;
  for (guint i = 0; i < regions->len; i++) {
    Box box = layout_cell_box(canvas->layout, cell_at(regions->pdata[i], 0));
    char number[16];
    g_snprintf(number, sizeof number, "%u", i + 1);
    canvas_text(
        canvas,
        (Box){box.x + box.width * 0.08, box.y + box.height * 0.05, box.width, box.height / 4},
        number, 8, canvas->theme->reason, TEXT_START | TEXT_BOLD);
  }
}

static void paint_borders(const Canvas *canvas) {
  cairo_t *cr = canvas->cr;
  double side = canvas->layout->cell_width;
  cairo_save(cr);
  colour_use(cr,
             colour_mix(canvas->theme->ink, canvas->theme->paper, canvas->theme->dark ? 0.2 : 0));
  cairo_set_dash(cr, (double[]){side / 12, side / 12}, 2, 0);
  stroke_shapes(canvas, SHAPE_CAGE, side / 10, side / 36);
  cairo_set_dash(cr, NULL, 0, 0);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_SQUARE);
  stroke_shapes(canvas, SHAPE_BORDER, 0, canvas->theme->print || side < 20 ? side / 16 : 2);
  cairo_restore(cr);
  if (canvas->scene->overlay != NULL && canvas->scene->overlay->regions->len > 0)
    number_regions(canvas);
}

static guint line_of(const Document *document, Side side, guint index) {
  return side == SIDE_LEFT ? index : document->rows + index;
}

/* The box runs along the text, and ends at the grid. */
static void paint_label(const Canvas *canvas, const Labels *labels, guint index, Box box,
                        TextStyle align) {
  const Theme *theme = canvas->theme;
  LabelState state = ((const Plan *)canvas->state)->states[labels->rules[index]];
  const char *label = labels->texts[index];
  box.height /= labels->n_labels;
  box.y += index * box.height;
  if (state == LABEL_BROKEN)
    canvas_frame(canvas, box_inset(box, 2 * canvas->scale), 5 * canvas->scale, 1.5 * canvas->scale,
                 theme->bad);
  double margin = align == TEXT_CENTRE ? 0 : LABEL_MARGIN * canvas->scale;
  canvas_text(canvas, (Box){box.x + margin, box.y, box.width - 2 * margin, box.height}, label,
              label_size(label),
              state == LABEL_BROKEN ? theme->bad
              : state == LABEL_MET  ? theme->faint
                                    : theme->ink,
              align | TEXT_SHRINK | (state == LABEL_MET ? 0 : TEXT_BOLD));
}

static void paint_labels(const Canvas *canvas, Side side, const Labels *labels, Box box) {
  gboolean upright = TRUE;
  for (guint i = 0; i < labels->n_labels; i++)
    upright &= is_upright(labels->texts[i]);
  cairo_save(canvas->cr);
  if (side == SIDE_TOP && !upright) {
    /* It reads downwards, as the column does. */
    cairo_translate(canvas->cr, box.x + box.width, box.y);
    cairo_rotate(canvas->cr, G_PI / 2);
    box = (Box){0, 0, box.height, box.width};
  } else if (side == SIDE_TOP && box.height > box.width) {
    box = (Box){box.x, box.y + box.height - box.width, box.width, box.width};
  }
  for (guint i = 0; i < labels->n_labels; i++)
    paint_label(canvas, labels, i, box, side == SIDE_TOP && upright ? TEXT_CENTRE : TEXT_END);
  cairo_restore(canvas->cr);
}

/* A line's number stands outside its labels. */
static void paint_header(const Canvas *canvas, Side side, guint index, Box box) {
  const Plan *plan = canvas->state;
  if (side != SIDE_LEFT && side != SIDE_TOP)
    return;
  double depth = is_numbered(canvas->scene, plan) ? NUMBER_DEPTH * canvas->scale : 0;
  Box outer = side == SIDE_LEFT ? (Box){box.x, box.y, 1.7 * depth, box.height}
                                : (Box){box.x, box.y, box.width, 1.2 * depth};
  Box inner = side == SIDE_LEFT
                  ? (Box){box.x + outer.width, box.y, box.width - outer.width, box.height}
                  : (Box){box.x, box.y + outer.height, box.width, box.height - outer.height};
  char number[16];
  g_snprintf(number, sizeof number, side == SIDE_LEFT ? "r%u" : "c%u", index + 1);
  if (depth > 0)
    canvas_text(canvas, outer, number, 11,
                canvas->scene->overlay ? canvas->theme->ink : canvas->theme->faint, TEXT_SHRINK);
  paint_labels(canvas, side, &plan->look->lines[line_of(canvas->document, side, index)], inner);
}

/* It also takes the room below the rows' labels, and is made smaller where it gets less than it
 * asked for. */
static void paint_key(const Canvas *canvas, Box box) {
  const Plan *plan = canvas->state;
  Canvas fitted = *canvas;
  double labels = box.width + 1 < CELL * canvas->document->columns * canvas->scale * 0.95
                      ? 0
                      : plan->left * canvas->scale;
  fitted.scale = MIN(canvas->scale, box.height / (KEY_GAP + KEY_LINE * plan->key->len));
  for (guint i = 0; i < plan->key->len; i++)
    canvas_text(&fitted,
                (Box){box.x - labels, box.y + (KEY_GAP + i * KEY_LINE) * fitted.scale,
                      plan->key_width * fitted.scale, KEY_LINE * fitted.scale},
                plan->key->pdata[i], KEY_SIZE, canvas->theme->ink, TEXT_START | TEXT_SHRINK);
}

static gboolean is_never_heavy(const Document *document, Side side, guint index) { return FALSE; }

static char *describe_key(const Custom *puzzle) {
  g_autoptr(Look) look = look_new(puzzle);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < MIN(look->key->len, MOST_KEY_SENTENCES); i++)
    sentence_add(text, "%s", (const char *)look->key->pdata[i]);
  return g_string_free(text, text->len == 0);
}

/* The rules of a line. The key is read with the first column, where a player begins. */
static char *describe_line(const Scene *scene, Side side, guint index) {
  const Custom *puzzle = custom_of(scene->board->document);
  if (side != SIDE_LEFT && side != SIDE_TOP)
    return side == SIDE_BOTTOM && index == 0 ? describe_key(puzzle) : NULL;
  Place place = {side == SIDE_LEFT ? PLACE_ROW : PLACE_COLUMN, index};
  g_autofree char *name = custom_place_text(puzzle, NULL, place);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < puzzle->rules->len; i++) {
    const CustomRule *rule = custom_rule(puzzle, i);
    if (rule->scope != OVER_LINES &&
        rule->scope != (side == SIDE_LEFT ? OVER_ROWS : OVER_COLUMNS) &&
        (rule->scope != (side == SIDE_LEFT ? OVER_ROW : OVER_COLUMN) || rule->line != index))
      continue;
    g_autofree char *sentence = custom_rule_told(puzzle, rule, name);
    sentence_add(text, "%s", sentence);
  }
  return text->len > 0 ? g_strdup(text->str) : NULL;
}

static void describe_cell(const Scene *scene, guint cell, GString *text) {
  const Custom *puzzle = custom_of(scene->board->document);
  guint region = custom_region_at(puzzle, cell);
  if (region != HN_NO_INDEX) {
    const GArray *cells = puzzle->regions->pdata[region];
    sentence_add(text, _("It is cell %u of %u in region %u."), cells_find(cells, cell) + 1,
                 cells->len, region + 1);
  }
  for (guint i = 0; i < puzzle->rules->len; i++) {
    const CustomRule *rule = custom_rule(puzzle, i);
    if (rule->scope != OVER_LIST || cells_find(rule->cells, cell) == HN_NO_INDEX)
      continue;
    g_autofree char *place = custom_scope_text(puzzle, rule);
    g_autofree char *sentence = custom_rule_told(puzzle, rule, place);
    sentence_add(text, "%s", sentence);
  }
}

/* The values in order, but with the blank last, for the other button. */
static guint list_pens(const Document *document, HnDomain *pens) {
  HnValue blank = document_blank(document);
  guint n_pens = 0;
  for (guint value = 0; value < document->n_values; value++)
    if (value != blank)
      pens[n_pens++] = hn_domain_of(value);
  if (blank != HN_NO_VALUE)
    pens[n_pens++] = hn_domain_of(blank);
  return n_pens;
}

const Painter custom_painter = {
    .kind = "custom",
    .is_lettered = TRUE,
    .shows_givens = TRUE,
    .measure = measure,
    .prepare = prepare,
    .free_state = plan_free,
    .paint_backdrop = paint_backdrop,
    .paint_cell = paint_cell,
    .paint_borders = paint_borders,
    .paint_header = paint_header,
    .paint_legend = paint_key,
    .is_heavy = is_never_heavy,
    .describe_header = describe_line,
    .describe_cell = describe_cell,
    .list_pens = list_pens,
};
