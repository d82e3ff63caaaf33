/* A board with all that is drawn on it. The same code paints the screen, PNG, SVG and PDF. */
#pragma once

#include "ui/render/scene/layout.h"
#include "ui/render/scene/overlay.h"
#include "ui/render/scene/theme.h"

/* Each has a shape of its own as well as a colour. */
typedef enum {
  CELL_AMBIGUOUS = 1 << 0, /* hatched */
  CELL_WRONG = 1 << 1,     /* a red frame with a corner */
  CELL_CHANGED = 1 << 2,   /* a dashed frame */
} CellFlags;

typedef enum {
  SCENE_CROSS_OFF = 1 << 0,    /* headers show what is done */
  SCENE_PICTURE = 1 << 1,      /* the result and not the working: an empty cell has no cross */
  SCENE_BARE = 1 << 2,         /* no headers and no lines, as in a thumbnail */
  SCENE_RESTING = 1 << 3,      /* the focus is elsewhere, so the cursor is thin and grey */
  SCENE_KEYED = 1 << 4,        /* keys are moving the cursor, so it shows even on an overlay */
  SCENE_NUMBERED = 1 << 5,     /* rows and columns have their numbers even on paper */
  SCENE_UNWRAPPED = 1 << 6,    /* a wide board scrolls sideways, though it could wrap */
  SCENE_BRIEF = 1 << 7,        /* headers leave out the counts that no rule asks for */
  SCENE_FOOTLESS = 1 << 8,     /* nothing below the columns, where there is little height */
  SCENE_OVERLAY_ONLY = 1 << 9, /* nothing but the overlay, as a layer to lay over the rest */
  SCENE_PAGED = 1 << 10,       /* a board that folds shows only the page that has `around` */
  SCENE_CLOSE_UP = 1 << 11,    /* and that page is a short one, with a column for each cell */
} SceneOptions;

typedef struct Painter Painter;

/* Made by scene_of() in kinds/painters.h, then filled in as needed. It owns nothing. */
typedef struct {
  const Board *board;
  const Painter *painter;
  const Mark *marks; /* may be NULL */
  const Theme *theme;
  SceneOptions options;
  const HnDomain *forced; /* for each cell; drawn small where narrower than the mark. May be NULL */
  const guint8 *flags;    /* CellFlags for each cell, or NULL */
  const float *heat;      /* for each cell a tint from 0 to 1, negative for none; or NULL */
  const Overlay *overlay; /* may be NULL */
  guint cursor;           /* its row and column are lit; or HN_NO_INDEX */
  CellRange selection;
  guint around;        /* a column of the board; see SCENE_PAGED */
  gconstpointer extra; /* between a kind's editor and its painter; may be NULL */
  gpointer state;      /* from Painter.prepare, if the caller keeps one between paints */
} Scene;

Metrics scene_metrics(const Scene *scene);
Metrics scene_swatch_metrics(const Scene *scene); /* for single cells, even of a board that folds */
Fold scene_fold(const Scene *scene);
CellRange scene_all_cells(const Scene *scene); /* that are shown, where there is a fold */

/* The depth at scale 1 that a count's shares add to a header. `overlay` may be NULL. */
double overlay_margin(const Overlay *overlay, Side side);

/* Reasons name cells by number. A puzzle alone on paper has no need of that. */
gboolean scene_is_numbered(const Scene *scene);

/* Paints what the layout has in sight, at a cost that does not depend on the rest. */
void scene_paint(const Scene *scene, cairo_t *cr, const Layout *layout);

/* Paints the whole board centred in `box`, as large as fits up to `most_scale`. Returns where. */
Box scene_paint_fitted(const Scene *scene, cairo_t *cr, Box box, double most_scale);

/* Paints one cell's worth, as in a palette or a legend. */
void scene_paint_swatch(const Scene *scene, cairo_t *cr, HnDomain domain, Box box);

/* The same with no paper and no frame, as in this row of the board. */
void scene_paint_values(const Scene *scene, cairo_t *cr, guint row, HnDomain domain, Box box);

/* New marks that show these domains, or these values. Free them with g_free(). */
Mark *marks_from_domains(const Document *document, const HnDomain *domains, MarkSource source);
Mark *marks_from_values(const Document *document, const HnValue *values, MarkSource source);
