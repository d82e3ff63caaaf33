/* The cells of a board that folds its columns. What is drawn on one cell elsewhere is drawn once on
 * a shown column that stands for many, and once along a run of columns that stand for one each. */
#include "ui/render/scene/scene-private.h"

/* Says what a cell has, as a number that is 0 for nothing. */
typedef guint (*NoteFunc)(const Canvas *canvas, guint cell, gconstpointer line);

typedef struct {
  guint first, count; /* the board's columns */
  guint note;
  Box box;
} Run;

HnDomain *canvas_line(const Canvas *canvas, guint row) {
  guint columns = canvas->document->columns;
  HnDomain *line = g_new(HnDomain, columns);
  for (guint column = 0; column < columns; column++)
    line[column] = canvas_domain(canvas, row * columns + column);
  return line;
}

/* A new array of Run: those that have a note. */
static GArray *runs_of(const Canvas *canvas, guint row, NoteFunc note_of, gconstpointer line) {
  const Layout *layout = canvas->layout;
  Fold fold = layout->fold;
  GArray *runs = g_array_new(FALSE, FALSE, sizeof(Run));
  guint before = 0;
  for (guint column = 0; column < fold.count; column++) {
    Run run = {fold.first + column * fold.stride, fold.stride,
               .box = layout_range_box(layout, (CellRange){row, column, 1, 1})};
    for (guint i = 0; i < fold.stride; i++)
      run.note |= note_of(canvas, row * fold.of + run.first + i, line);
    if (run.note != 0 && run.note == before && fold.stride == 1) {
      g_array_index(runs, Run, runs->len - 1).count++;
      g_array_index(runs, Run, runs->len - 1).box.width += run.box.width;
    } else if (run.note != 0) {
      g_array_append_val(runs, run);
    }
    before = run.note;
  }
  return runs;
}

static void paint_run(const Canvas *canvas, guint row, const HnDomain *line, const Run *run) {
  if (run->box.x + run->box.width >= canvas->layout->cells.x &&
      run->box.x <= canvas->layout->cells.x + canvas->layout->cells.width)
    canvas->scene->painter->paint_line(canvas, row, line, run->first, run->count, run->box);
}

static guint is_anything(const Canvas *canvas, guint cell, gconstpointer unused) { return TRUE; }

void paint_folded_marks(const Canvas *canvas, guint row) {
  g_autofree HnDomain *line = canvas_line(canvas, row);
  g_autoptr(GArray) runs = runs_of(canvas, row, is_anything, NULL);
  for (guint i = 0; i < runs->len; i++)
    paint_run(canvas, row, line, &g_array_index(runs, Run, i));
}

static guint differs(const Canvas *canvas, guint cell, gconstpointer line) {
  return ((const HnDomain *)line)[cell % canvas->document->columns] != canvas_domain(canvas, cell);
}

void paint_folded_changes(const Canvas *canvas, guint row, const HnDomain *line, gboolean forced) {
  g_autoptr(GArray) runs = runs_of(canvas, row, differs, line);
  for (guint i = 0; i < runs->len; i++) {
    const Run *run = &g_array_index(runs, Run, i);
    canvas_fill(canvas, (Box){run->box.x, run->box.y, run->box.width - 1, run->box.height - 1}, 0,
                colour_faded(canvas->theme->paper, 0.92));
    if (forced && canvas->layout->fold.stride == 1) /* rounded, it would look like a mark */
      canvas_fill(canvas, run->box, 0, colour_faded(canvas->theme->accent, 0.18));
    else if (forced)
      paint_forced_tint(canvas, run->box);
    paint_run(canvas, row, line, run);
  }
}

static guint flags_of(const Canvas *canvas, guint cell, gconstpointer unused) {
  return canvas->scene->flags[cell];
}

enum { PINNED_BLANK = 1 << 0, PINNED_FILLED = 1 << 1 };

static guint pin_of(const Canvas *canvas, guint cell, gconstpointer unused) {
  const Mark *mark = &canvas->scene->marks[cell];
  return !mark->pinned ? 0 : mark_value(canvas->document, mark) == 0 ? PINNED_BLANK : PINNED_FILLED;
}

/* The blanks around something that is pinned need no pins of their own. */
static void paint_pins(const Canvas *canvas, guint row) {
  g_autoptr(GArray) runs = runs_of(canvas, row, pin_of, NULL);
  gboolean any_filled = FALSE;
  for (guint i = 0; i < runs->len && canvas->layout->fold.stride == 1; i++)
    any_filled |= g_array_index(runs, Run, i).note == PINNED_FILLED;
  for (guint i = 0; i < runs->len; i++)
    if (!any_filled || g_array_index(runs, Run, i).note == PINNED_FILLED)
      paint_pin(canvas, g_array_index(runs, Run, i).box);
}

void paint_folded_notes(const Canvas *canvas, guint row) {
  const Scene *scene = canvas->scene;
  guint columns = canvas->document->columns;
  if (scene->forced != NULL) {
    g_autofree HnDomain *line = canvas_line(canvas, row);
    for (guint column = 0; column < columns; column++)
      line[column] &= scene->forced[row * columns + column];
    paint_folded_changes(canvas, row, line, TRUE);
  }
  if (scene->marks != NULL && !scene->theme->print)
    paint_pins(canvas, row);
  g_autoptr(GArray) runs = scene->flags != NULL ? runs_of(canvas, row, flags_of, NULL) : NULL;
  for (guint i = 0; runs != NULL && i < runs->len; i++)
    paint_flags(canvas, g_array_index(runs, Run, i).note, g_array_index(runs, Run, i).box);
}
