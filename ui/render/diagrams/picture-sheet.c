/* An exercise on paper: its pattern, its letters with a column for each position, and its picture.
 */
#include "ui/render/diagrams/diagram-private.h"
#include "ui/render/diagrams/picture.h"

#define TEXT_SIZE 14.0
#define ROW 28.0
#define HEADING 18.0
#define GAP 12.0
#define WIDEST 760.0 /* a wider picture is shrunk by itself, so that the letters stay legible */
#define PATTERN_WIDTH 520

typedef struct {
  Drawing drawing;
  Exercise *exercise;
  ExerciseView view;
  Drawing *picture; /* may be NULL */
  double column, table_top, picture_top, picture_scale;
} ExerciseSheet;

static PangoLayout *pattern_layout(const Exercise *exercise) {
  PangoLayout *layout = diagram_text_new();
  g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Monospace 15px");
  pango_layout_set_font_description(layout, font);
  pango_layout_set_width(layout, PATTERN_WIDTH * PANGO_SCALE);
  pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_text(layout, exercise->bench->text, -1);
  return layout;
}

static void paint_letters(const ExerciseSheet *self, const Canvas *canvas) {
  const Pattern *pattern = self->exercise->narrowing->pattern;
  for (guint i = 0; i < pattern->length; i++) {
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    Box box = {i * self->column, self->table_top, self->column, HEADING};
    canvas_text(canvas, box, number, 11, canvas->theme->faint, TEXT_CENTRE);
    for (guint letter = 0; letter < pattern->n_letters; letter++) {
      Fate fate = self->exercise->fates[i * pattern->n_letters + letter];
      Box tile = box_inset((Box){box.x, box.y + HEADING + letter * ROW, box.width, ROW}, 2);
      if (fate == FATE_OUT)
        canvas_frame(canvas, tile, 4, 0.5, canvas->theme->line);
      else
        tile_paint(canvas, tile, pattern->letters[letter], TEXT_SIZE,
                   self->view != EXERCISE_OPEN && fate == FATE_GOES);
    }
  }
}

static void paint(const Drawing *drawing, cairo_t *cr, const Theme *theme) {
  const ExerciseSheet *self = (const ExerciseSheet *)drawing;
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  g_autoptr(PangoLayout) pattern = pattern_layout(self->exercise);
  colour_use(cr, theme->ink);
  cairo_move_to(cr, 2, 0);
  pango_cairo_show_layout(cr, pattern);
  cairo_new_path(cr);
  paint_letters(self, &canvas);
  if (self->picture == NULL)
    return;
  cairo_save(cr);
  cairo_translate(cr, 0, self->picture_top);
  cairo_scale(cr, self->picture_scale, self->picture_scale);
  self->picture->class->paint(self->picture, cr, theme);
  cairo_restore(cr);
}

static void clear(Drawing *drawing) {
  exercise_unref(((ExerciseSheet *)drawing)->exercise);
  drawing_unref(((ExerciseSheet *)drawing)->picture);
}

static char *caption(const Drawing *drawing) {
  const ExerciseSheet *self = (const ExerciseSheet *)drawing;
  return exercise_caption(self->picture, self->view);
}

static char *in_words(const Drawing *drawing) {
  const Bench *bench = ((const ExerciseSheet *)drawing)->exercise->bench;
  return g_strjoin("\n", bench->text, bench->line, NULL);
}

Drawing *exercise_draw_sheet(Exercise *exercise, ExerciseView view) {
  static const DrawingClass class = {paint, clear, caption, in_words};
  const Pattern *pattern = exercise->narrowing->pattern;
  ExerciseSheet *self = drawing_new(&class, sizeof *self);
  self->exercise = exercise_ref(exercise);
  self->view = view;
  self->picture = exercise_draw_picture(exercise, view);
  self->column = ROW + 4;
  for (char **letter = pattern->letters; *letter != NULL; letter++)
    self->column = MAX(self->column, text_width(*letter, TEXT_SIZE, TEXT_CENTRE) + 16);
  g_autoptr(PangoLayout) layout = pattern_layout(exercise);
  int width, height;
  pango_layout_get_pixel_size(layout, &width, &height);
  Drawing picture = self->picture != NULL ? *self->picture : (Drawing){0};
  self->table_top = height + GAP / 2;
  self->picture_top = self->table_top + HEADING + ROW * pattern->n_letters + GAP;
  self->picture_scale = WIDEST / MAX(WIDEST, MAX(picture.width, picture.height));
  self->drawing.width =
      MAX(MAX(width + 4, self->column * pattern->length), picture.width * self->picture_scale);
  self->drawing.height = self->picture_top + picture.height * self->picture_scale;
  return &self->drawing;
}
