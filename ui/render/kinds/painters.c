#include "ui/render/kinds/painters.h"

#include "puzzles/board/kind.h"

#define PAINTER(name) extern const Painter name;
#include "ui/render/kinds/painters.def"
#undef PAINTER

static void measure_plainly(const Scene *scene, Metrics *metrics) {
  *metrics = (Metrics){.cell_width = 32, .cell_height = 28};
}

static void paint_plainly(const Canvas *canvas, guint cell, HnDomain domain, Box box) {
  if (!hn_domain_is_single(domain))
    return;
  g_autofree char *id =
      canvas->document->kind->value_id(canvas->document, HN_NO_INDEX, hn_domain_first(domain));
  canvas_text(canvas, box_inset(box, 2), id, 13, canvas->theme->ink, TEXT_SHRINK);
}

const Painter *painter_for(const Document *document) {
  static const Painter plain = {.measure = measure_plainly, .paint_cell = paint_plainly};
  static const Painter *const table[] = {
#define PAINTER(name) &name,
#include "ui/render/kinds/painters.def"
      NULL,
  };
  for (const Painter *const *painter = table; *painter != NULL; painter++)
    if (g_str_equal((*painter)->kind, document->kind->id) &&
        ((*painter)->suits == NULL || (*painter)->suits(document)))
      return *painter;
  return &plain;
}

Scene scene_of(const Board *board, const Mark *marks, ThemeStyle style) {
  return (Scene){.board = board,
                 .painter = painter_for(board->document),
                 .marks = marks,
                 .theme = theme_get(style),
                 .cursor = HN_NO_INDEX};
}

guint painter_pens(const Document *document, HnDomain pens[HN_MAX_VALUES]) {
  const Painter *painter = painter_for(document);
  if (painter->list_pens != NULL)
    return painter->list_pens(document, pens);
  for (guint i = 0; i < document->n_values; i++)
    pens[i] = hn_domain_of((i + 1) % document->n_values);
  return document->n_values;
}
