/* An exercise's letters as a table, with a column for each position. */
#include "ui/render/diagrams/candidates.h"
#include "ui/render/diagrams/picture.h"

#define TEXT_SIZE 14.0
#define ROW 28.0
#define HEADING 18.0

typedef struct {
  Drawing drawing;
  Exercise *exercise;
  gboolean solved;
} Tiles;

static void paint(const Drawing *drawing, cairo_t *cr, const Theme *theme) {
  const Tiles *self = (const Tiles *)drawing;
  const Pattern *pattern = self->exercise->narrowing->pattern;
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  double column = drawing->width / pattern->length;
  for (guint i = 0; i < pattern->length; i++) {
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    canvas_text(&canvas, (Box){i * column, 0, column, HEADING}, number, 11, theme->faint,
                TEXT_CENTRE);
    for (guint letter = 0; letter < pattern->n_letters; letter++) {
      Fate fate = self->exercise->fates[i * pattern->n_letters + letter];
      Box box = box_inset((Box){i * column, HEADING + letter * ROW, column, ROW}, 2);
      if (fate == FATE_OUT)
        canvas_frame(&canvas, box, 4, 0.5, theme->line);
      else
        tile_paint(&canvas, box, pattern->letters[letter], TEXT_SIZE,
                   self->solved && fate == FATE_GOES);
    }
  }
}

static void clear(Drawing *drawing) { exercise_unref(((Tiles *)drawing)->exercise); }

static char *caption(const Drawing *drawing) {
  const Tiles *self = (const Tiles *)drawing;
  const Narrowing *narrowing = self->exercise->narrowing;
  return self->solved ? g_strdup(self->exercise->answer)
                      : pattern_spell_line(narrowing->pattern, narrowing->given);
}

Drawing *exercise_draw_letters(Exercise *exercise, gboolean solved) {
  static const DrawingClass class = {paint, clear, caption};
  const Pattern *pattern = exercise->narrowing->pattern;
  Tiles *self = drawing_new(&class, sizeof *self);
  self->exercise = exercise_ref(exercise);
  self->solved = solved;
  double column = ROW + 4;
  for (char **letter = pattern->letters; *letter != NULL; letter++)
    column = MAX(column, text_width(*letter, TEXT_SIZE, TEXT_CENTRE) + 16);
  self->drawing.width = column * pattern->length;
  self->drawing.height = HEADING + ROW * pattern->n_letters;
  return &self->drawing;
}
