#include "ui/grid/grid-private.h"

#include "puzzles/board/kind.h"
#include "ui/base/preferences.h"
#include "ui/render/kinds/painters.h"
#include "ui/render/scene/wrap.h"

#include <adwaita.h>

#define MARGIN 14
#define LEAST_CELL 2.0
#define MOST_CELL 120.0

/* A puzzle that would be smaller than this is scrolled instead, at a size that is easy to read. */
#define LEAST_FITTED_CELL 13
#define SCROLLED_CELL 18
#define MOST_FITTED_CELL 52

/* The same for a table, as scales. One that fits on a line wraps only to be this much larger. */
#define LEAST_FITTED_TABLE 0.76
#define SCROLLED_TABLE 0.85
#define MOST_FITTED_TABLE 2.2
#define WORTH_WRAPPING 1.25

/* One whose cells widen fills its room without growing, and has small text in them as it is. */
#define LEAST_WIDENED_TABLE 0.88
#define MOST_WIDENED_TABLE 1.25

G_DEFINE_FINAL_TYPE_WITH_CODE(HenceGrid, hence_grid, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };

ThemeStyle theme_style_of_desktop(void) {
  AdwStyleManager *manager = adw_style_manager_get_default();
  gboolean dark = adw_style_manager_get_dark(manager);
  if (adw_style_manager_get_high_contrast(manager))
    return dark ? THEME_DARK_CONTRAST : THEME_LIGHT_CONTRAST;
  return (dark ? THEME_DARK : THEME_LIGHT) | (preference_get("patterns") ? THEME_PATTERNS : 0);
}

double text_scale_of_desktop(void) {
  int dpi = 0;
  g_object_get(gtk_settings_get_default(), "gtk-xft-dpi", &dpi, NULL);
  return CLAMP(dpi / (96.0 * 1024), 1, 3);
}

static guint n_cells(HenceGrid *self) {
  return self->board != NULL ? document_n_cells(self->board->document) : 0;
}

static void drop_painter_state(HenceGrid *self) {
  if (self->scene.state != NULL && painter_for(self->board->document)->free_state != NULL)
    painter_for(self->board->document)->free_state(self->scene.state);
  self->scene.state = NULL;
}

static void outdate_painter_state(HenceGrid *self) {
  if (self->board != NULL && !painter_for(self->board->document)->state_follows_marks)
    drop_painter_state(self);
}

const Scene *hence_grid_get_scene(HenceGrid *self) {
  Scene *scene = &self->scene;
  scene->board = self->board;
  scene->marks = self->preview != NULL ? self->preview : self->marks;
  scene->theme = theme_get(theme_style_of_desktop());
  scene->forced = self->preview == NULL ? self->forced : NULL;
  scene->flags = self->flags;
  scene->heat = self->heat;
  scene->overlay = self->overlay;
  scene->cursor = self->cursor;
  scene->selection = hence_grid_get_selection(self);
  scene->painter = self->board != NULL ? painter_for(self->board->document) : NULL;
  if (scene->painter != NULL && scene->painter->prepare != NULL && scene->state == NULL)
    scene->state = scene->painter->prepare(scene);
  return scene;
}

static void drop_layers(HenceGrid *self) {
  g_clear_pointer(&self->forced, g_free);
  g_clear_pointer(&self->flags, g_free);
  g_clear_pointer(&self->heat, g_free);
  g_clear_pointer(&self->overlay, overlay_free);
}

/* For a layout that may move the scroll bars. They must be allocated in the same pass as the grid,
 * or GTK loses track of the next request and leaves the grid undrawn. */
static void queue_layout(HenceGrid *self) { gtk_widget_queue_resize(GTK_WIDGET(self)); }

static void remeasure(HenceGrid *self) {
  if (self->board != NULL)
    self->metrics = scene_metrics(hence_grid_get_scene(self));
  queue_layout(self);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The nearest cell of the same row that the page has. */
static guint cell_on_page(Fold fold, guint cell) {
  if (fold_has(fold, cell))
    return cell;
  return cell - cell % fold.of + CLAMP(cell % fold.of, fold.first, fold_end(fold) - 1);
}

/* Keys must never act on a cell that is not shown. */
static void keep_on_page(HenceGrid *self) {
  Fold fold = self->metrics.fold;
  if (!fold_has(fold, self->cursor))
    self->cursor = self->anchor = cell_on_page(fold, self->cursor);
}

static void turn_to(HenceGrid *self, guint cell) {
  self->scene.around = cell % self->board->document->columns;
  remeasure(self);
  keep_on_page(self);
  grid_describe_cursor(self);
  g_signal_emit_by_name(self, "turned");
}

void hence_grid_set_board(HenceGrid *self, Board *board, const Mark *marks) {
  g_autoptr(Board) old = self->board;
  const Document *document = board->document;
  if (old != board)
    drop_painter_state(self);
  outdate_painter_state(self);
  self->board = board_ref(board);
  gboolean resized = old == NULL || old->document->rows != document->rows ||
                     old->document->columns != document->columns;
  if (resized || old->document->n_values != document->n_values)
    drop_layers(self);
  if (resized) {
    self->cursor = self->anchor = n_cells(self) > 0 ? 0 : HN_NO_INDEX;
    self->hovered = self->reveal = self->described = HN_NO_INDEX;
    self->drag = DRAG_NONE;
    self->scene.around = 0;
  }
  Mark *copy =
      marks != NULL ? g_memdup2(marks, n_cells(self) * sizeof(Mark)) : g_new0(Mark, n_cells(self));
  g_free(self->marks);
  self->marks = copy;
  g_clear_pointer(&self->preview, g_free);
  if (old != board)
    remeasure(self);
  if (self->cursor != HN_NO_INDEX)
    keep_on_page(self);
  grid_describe_cursor(self);
  gtk_widget_queue_draw(GTK_WIDGET(self));
  g_signal_emit_by_name(self, "marks-shown");
  if (resized)
    g_signal_emit_by_name(self, "cursor-moved");
}

static void follow_work(HenceGrid *self) {
  hence_grid_set_board(self, hence_work_board(self->work), hence_work_marks(self->work));
}

/* The grid follows on "outdated", so that every other listener finds it up to date. */
void hence_grid_set_work(HenceGrid *self, HenceWork *work) {
  if (self->work != NULL)
    g_signal_handlers_disconnect_by_data(self->work, self);
  g_set_object(&self->work, work);
  if (work == NULL)
    return;
  g_signal_connect_object(work, "outdated", G_CALLBACK(follow_work), self, G_CONNECT_SWAPPED);
  follow_work(self);
}

/* A copy of a layer, which takes the place of the old one. */
static gpointer replace_layer(HenceGrid *self, gpointer old, gconstpointer layer, gsize each) {
  gpointer copy = layer != NULL ? g_memdup2(layer, n_cells(self) * each) : NULL;
  g_free(old);
  gtk_widget_queue_draw(GTK_WIDGET(self));
  return copy;
}

void hence_grid_set_preview(HenceGrid *self, const Mark *marks) {
  if (marks == NULL && self->preview == NULL)
    return;
  outdate_painter_state(self);
  self->preview = replace_layer(self, self->preview, marks, sizeof *marks);
  grid_describe_cursor(self);
  g_signal_emit_by_name(self, "marks-shown");
}

void hence_grid_set_forced(HenceGrid *self, const HnDomain *forced) {
  self->forced = replace_layer(self, self->forced, forced, sizeof *forced);
  g_clear_pointer(&self->forced_text, g_free);
  if (forced != NULL && hence_grid_get_scene(self)->painter->sift_forced != NULL)
    self->forced_text = self->scene.painter->sift_forced(&self->scene, self->forced);
  grid_describe_cursor(self);
}

gboolean hence_grid_sum_up_forced(HenceGrid *self, char **text) {
  *text = g_strdup(self->forced_text);
  return hence_grid_get_scene(self)->painter->sift_forced != NULL;
}

void hence_grid_set_flags(HenceGrid *self, const guint8 *flags) {
  self->flags = replace_layer(self, self->flags, flags, sizeof *flags);
}

void hence_grid_set_heat(HenceGrid *self, const float *heat) {
  self->heat = replace_layer(self, self->heat, heat, sizeof *heat);
}

void hence_grid_set_overlay(HenceGrid *self, const Overlay *overlay) {
  Overlay *copy = overlay != NULL ? overlay_copy(overlay) : NULL;
  gboolean had_margin = self->overlay != NULL && self->overlay->count.shares->len > 0;
  g_clear_pointer(&self->overlay, overlay_free);
  self->overlay = copy;
  if (had_margin || (copy != NULL && copy->count.shares->len > 0))
    remeasure(self);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void hence_grid_switch_option(HenceGrid *self, SceneOptions option, gboolean on) {
  SceneOptions options = on ? self->scene.options | option : self->scene.options & ~option;
  if (self->scene.options == options)
    return;
  gboolean refolds = option & (SCENE_PAGED | SCENE_CLOSE_UP) && self->cursor != HN_NO_INDEX;
  if (refolds)
    self->cursor = self->anchor = self->reveal = hence_grid_get_cursor(self);
  self->scene.options = options;
  if (refolds)
    turn_to(self, self->cursor);
  else
    remeasure(self);
}

static void drop_extra(HenceGrid *self) {
  drop_painter_state(self);
  if (self->free_extra != NULL && self->scene.extra != NULL)
    self->free_extra((gpointer)self->scene.extra);
  self->scene.extra = NULL;
}

void hence_grid_set_extra(HenceGrid *self, gpointer extra, GDestroyNotify free_extra) {
  drop_extra(self);
  self->scene.extra = extra;
  self->free_extra = free_extra;
  remeasure(self);
}

void hence_grid_set_badge(HenceGrid *self, const char *text) {
  g_free(self->badge);
  self->badge = g_strdup(text);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void hence_grid_set_selects(HenceGrid *self, gboolean selects) {
  self->selects = selects;
  grid_move_cursor(self, self->cursor, self->cursor);
}

guint grid_pick_cell(HenceGrid *self, guint cell) {
  if (cell == HN_NO_INDEX || self->metrics.fold.stride <= 1)
    return cell;
  const Scene *scene = hence_grid_get_scene(self);
  return scene->painter->pick_cell(scene, cell);
}

guint hence_grid_get_cursor(HenceGrid *self) { return grid_pick_cell(self, self->cursor); }

static void place_cell(HenceGrid *self) {
  GdkRectangle area = hence_grid_cell_area(self, self->cursor);
  gtk_widget_measure(self->cell, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate(self->cell, &area, -1);
}

void grid_move_cursor(HenceGrid *self, guint cursor, guint anchor) {
  if (cursor >= n_cells(self) || anchor >= n_cells(self) ||
      (cursor == self->cursor && anchor == self->anchor))
    return;
  self->cursor = cursor;
  self->anchor = anchor;
  if (!fold_has(self->metrics.fold, cursor))
    turn_to(self, cursor);
  grid_describe_cursor(self);
  place_cell(self);
  gtk_widget_queue_draw(GTK_WIDGET(self));
  g_signal_emit_by_name(self, "cursor-moved");
}

void hence_grid_set_cursor(HenceGrid *self, guint cell) {
  grid_move_cursor(self, cell, cell);
  hence_grid_scroll_to(self, cell);
}

void hence_grid_turn_to(HenceGrid *self, guint cell) {
  turn_to(self, cell);
  hence_grid_set_cursor(self, cell);
  g_signal_emit_by_name(self, "cursor-moved"); /* turning may have put it there already */
}

CellRange hence_grid_get_selection(HenceGrid *self) {
  if (self->cursor >= n_cells(self))
    return (CellRange){0};
  CellRange range = cell_range_between(self->board->document->columns, self->anchor, self->cursor);
  guint stride = MAX(self->metrics.fold.stride, 1), last = range.column + range.n_columns - 1;
  range.column -= range.column % stride;
  range.n_columns = last - last % stride + stride - range.column;
  return range;
}

void hence_grid_set_selection(HenceGrid *self, CellRange range) {
  guint columns = self->board->document->columns, first = range.row * columns + range.column;
  guint last = first + (range.n_rows - 1) * columns + range.n_columns - 1;
  Fold fold = self->metrics.fold;
  grid_move_cursor(self, cell_on_page(fold, first), cell_on_page(fold, last));
}

/* Its conclusions are what an overlay is about, or failing those its rules. */
static gboolean page_has_overlay(HenceGrid *self) {
  const Overlay *overlay = self->overlay;
  if (overlay == NULL)
    return FALSE;
  for (guint i = 0; i < overlay->hence->len; i++)
    if (fold_has(self->metrics.fold, g_array_index(overlay->hence, HnFact, i).cell))
      return TRUE;
  for (guint i = 0; i < overlay->lit->len && overlay->hence->len == 0; i++)
    if (fold_has(self->metrics.fold, g_array_index(overlay->lit, guint, i)))
      return TRUE;
  return FALSE;
}

void hence_grid_scroll_to(HenceGrid *self, guint cell) {
  if (cell < n_cells(self) && !fold_has(self->metrics.fold, cell)) {
    if (!page_has_overlay(self))
      turn_to(self, cell);
    cell = cell_on_page(self->metrics.fold, cell);
  }
  self->reveal = self->reveal_from = self->reveal_to = cell;
  queue_layout(self);
}

void hence_grid_reveal_overlay(HenceGrid *self) {
  guint first, last, key;
  if (self->overlay == NULL ||
      !overlay_extent(self->overlay, self->board->document->columns, &first, &last, &key))
    return;
  hence_grid_scroll_to(self, key);
  if (self->metrics.fold.count == 0) {
    self->reveal_from = first;
    self->reveal_to = last;
  }
}

GdkRectangle hence_grid_cell_area(HenceGrid *self, guint cell) {
  if (cell >= self->layout.rows * MAX(self->layout.columns, self->layout.fold.of))
    return (GdkRectangle){0, 0, 1, 1};
  Box box = layout_cell_box(&self->layout, cell);
  return (GdkRectangle){(int)box.x, (int)box.y, (int)box.width, (int)box.height};
}

void hence_grid_pop_up(HenceGrid *self, GtkPopover *popover, guint cell) {
  GtkWidget *widget = GTK_WIDGET(self);
  GdkRectangle area = hence_grid_cell_area(self, cell);
  area.x = CLAMP(area.x, 0, MAX(gtk_widget_get_width(widget) - area.width, 0));
  area.y = CLAMP(area.y, 0, MAX(gtk_widget_get_height(widget) - area.height, 0));
  gtk_widget_set_parent(GTK_WIDGET(popover), widget);
  gtk_popover_set_pointing_to(popover, &area);
  g_signal_connect_object(popover, "closed", G_CALLBACK(gtk_widget_grab_focus), self,
                          G_CONNECT_SWAPPED);
  gtk_popover_popup(popover);
}

GdkRectangle hence_grid_header_area(HenceGrid *self, Side side, guint index) {
  Box box = layout_header_box(&self->layout, side, index);
  return (GdkRectangle){(int)box.x, (int)box.y, (int)box.width, (int)box.height};
}

static Box room_of(HenceGrid *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  return box_inset((Box){0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget)},
                   MARGIN);
}

static Wrapping wrapping_of(HenceGrid *self) {
  const Document *document = self->board->document;
  return (Wrapping){&self->metrics, document->rows, document->columns, room_of(self)};
}

/* A table's text shrinks a little below that around it if this shows all of it, as for a month of
 * 31 days. `fit` is the scale at which it all fits without wrapping. */
static double table_scale(HenceGrid *self, double fit) {
  Wrapping wrapping = wrapping_of(self);
  double text = text_scale_of_desktop(), least = LEAST_FITTED_TABLE * text;
  double wrapped = wrapping_whole_scale(&wrapping);
  gboolean wraps = fit < least ? wrapped > fit : fit < text && wrapped > WORTH_WRAPPING * fit;
  double scale = wraps ? wrapped : fit;
  if (self->metrics.widest_cell > 0 && !self->whole)
    return CLAMP(scale, LEAST_WIDENED_TABLE * text, MOST_WIDENED_TABLE * text);
  if (scale >= least || self->whole)
    return CLAMP(scale, LEAST_CELL / self->metrics.cell_height, MOST_FITTED_TABLE * text);
  scale = wrapping_scrolled_scale(&wrapping, least, text);
  return scale > 0 ? scale : SCROLLED_TABLE * text;
}

static double present_scale(HenceGrid *self) {
  if (self->zoom > 0)
    return self->zoom;
  Box room = room_of(self);
  const Document *document = self->board->document;
  double fit = metrics_fit(&self->metrics, scene_all_cells(hence_grid_get_scene(self)), room.width,
                           room.height);
  if (self->scene.options & SCENE_BARE)
    return fit;
  if (painter_for(document)->is_table)
    return table_scale(self, fit);
  double text = text_scale_of_desktop(), cell = fit * self->metrics.cell_height;
  if (self->whole && cell < SCROLLED_CELL * text)
    return MAX(cell, LEAST_CELL) / self->metrics.cell_height;
  return (cell < LEAST_FITTED_CELL * text ? SCROLLED_CELL * text
                                          : MIN(cell, self->large ? MOST_CELL : MOST_FITTED_CELL)) /
         self->metrics.cell_height;
}

static double scroll_of(HenceGrid *self, GtkOrientation axis) {
  return self->adjustments[axis] != NULL ? gtk_adjustment_get_value(self->adjustments[axis]) : 0;
}

static void lay_out(HenceGrid *self, double scroll_x, double scroll_y) {
  const Document *document = self->board->document;
  Layout *layout = &self->layout;
  Wrapping wrapping = wrapping_of(self);
  double scale = present_scale(self);
  guint band = wrapping_band_columns(&wrapping, scale);
  *layout = band > 0 ? wrapping_layout(&wrapping, scale, band, scroll_y)
                     : layout_for_screen(&self->metrics, document->rows, document->columns, scale,
                                         wrapping.area, scroll_x, scroll_y);
  const double cell[] = {layout->cell_width, layout->cell_height};
  const double page[] = {layout->cells.width, layout->cells.height};
  const double whole[] = {band > 0 ? page[0] : cell[0] * layout->columns,
                          band > 0 ? layout->length : cell[1] * layout->rows};
  const double scroll[] = {scroll_x, scroll_y};
  for (guint axis = 0; axis < 2; axis++)
    if (self->adjustments[axis] != NULL)
      gtk_adjustment_configure(self->adjustments[axis], scroll[axis], 0, whole[axis], cell[axis],
                               page[axis] * 0.9, page[axis]);
}

static double scroll_showing(double scroll, double page, double start, double length) {
  return MIN(MAX(scroll, start + length - page), start);
}

static void scroll_to_range(HenceGrid *self, CellRange range) {
  const Layout *layout = &self->layout;
  Box box = layout_range_box(layout, range);
  lay_out(
      self,
      scroll_showing(scroll_of(self, 0), layout->cells.width, box.x - layout->origin_x, box.width),
      scroll_showing(scroll_of(self, 1), layout->cells.height, box.y - layout->origin_y,
                     box.height));
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  HenceGrid *self = HENCE_GRID(widget);
  const Layout *layout = &self->layout;
  if (self->board != NULL)
    lay_out(self, scroll_of(self, 0), scroll_of(self, 1));
  if (self->reveal < n_cells(self) && layout->band_columns > 0) {
    /* The whole band, so that the cell's date is in sight too. */
    Box band = layout_band_of_column(layout, self->reveal % layout->columns).bounds;
    lay_out(self, 0,
            scroll_showing(scroll_of(self, 1), layout->cells.height,
                           band.y - layout_band(layout, 0).bounds.y, band.height));
  } else if (self->reveal < n_cells(self)) {
    scroll_to_range(self, cell_range_between(layout->columns, self->reveal_from, self->reveal_to));
    scroll_to_range(self, cell_range_between(layout->columns, self->reveal, self->reveal));
  }
  self->reveal = HN_NO_INDEX;

  place_cell(self);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    if (GTK_IS_POPOVER(child))
      gtk_popover_present(GTK_POPOVER(child));
}

void grid_zoom_at(HenceGrid *self, double scale, double x, double y) {
  if (self->board == NULL || self->layout.cell_width <= 0)
    return;
  const Layout *layout = &self->layout;
  double column = (x - layout->origin_x) / layout->cell_width;
  double row = (y - layout->origin_y) / layout->cell_height;
  guint cell = layout_cell_near(layout, x, y);
  gboolean wrapped = layout->band_columns > 0;
  self->zoom =
      CLAMP(scale * self->metrics.cell_height, LEAST_CELL, MOST_CELL) / self->metrics.cell_height;
  lay_out(self, 0, 0);
  lay_out(self, column * layout->cell_width - (x - layout->cells.x),
          row * layout->cell_height - (y - layout->cells.y));
  if (wrapped || layout->band_columns > 0) /* cells move between bands, so none can stay put */
    self->reveal = self->reveal_from = self->reveal_to = cell;
  remeasure(self);
}

void hence_grid_zoom_by(HenceGrid *self, double factor) {
  GdkRectangle area = hence_grid_cell_area(self, self->cursor);
  grid_zoom_at(self, self->layout.scale * factor, area.x + area.width / 2.0,
               area.y + area.height / 2.0);
}

void hence_grid_set_large(HenceGrid *self, gboolean large) {
  self->large = large;
  self->zoom = 0;
  remeasure(self);
}

void hence_grid_zoom_to_fit(HenceGrid *self) {
  self->whole = TRUE;
  self->zoom = 0;
  remeasure(self);
}

static void paint_badge(HenceGrid *self, cairo_t *cr) {
  const Theme *theme = self->scene.theme;
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  Box cell = layout_cell_box(&self->layout, self->cursor);
  Box box = {0, MAX(cell.y - 28, 0), MAX(text_width(self->badge, 14, TEXT_BOLD) + 16, 26), 24};
  box.x = MIN(cell.x + cell.width + 4, gtk_widget_get_width(GTK_WIDGET(self)) - box.width);
  canvas_fill(&canvas, box, 12, theme->accent);
  canvas_text(&canvas, box, self->badge, 14, theme->paper, TEXT_BOLD);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  HenceGrid *self = HENCE_GRID(widget);
  if (self->board == NULL || self->layout.rows != self->board->document->rows ||
      MAX(self->layout.columns, self->layout.fold.of) != self->board->document->columns)
    return;
  Scene scene = *hence_grid_get_scene(self);
  gboolean focused = gtk_widget_get_focus_child(widget) != NULL;
  gboolean keyed = self->keyed || gtk_widget_has_visible_focus(self->cell);
  if (!gtk_widget_get_can_focus(widget) || ((scene.options & SCENE_PICTURE) && !keyed))
    scene.cursor = HN_NO_INDEX;
  scene.options |= (focused ? 0 : SCENE_RESTING) | (keyed ? SCENE_KEYED : 0);
  cairo_t *cr =
      gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget),
                                                              gtk_widget_get_height(widget)));
  scene_paint(&scene, cr, &self->layout);
  if (self->badge != NULL && self->cursor < n_cells(self))
    paint_badge(self, cr);
  cairo_destroy(cr);
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline) {
  *minimum = 4 * MARGIN;
  *natural = 20 * MARGIN;
}

static gboolean grab_focus(GtkWidget *widget) {
  grid_describe_cursor(HENCE_GRID(widget));
  return gtk_widget_grab_focus(HENCE_GRID(widget)->cell);
}

/* The grid is one stop, which is described afresh as the focus comes to it. */
static gboolean focus(GtkWidget *widget, GtkDirectionType direction) {
  GtkWidget *child = gtk_widget_get_focus_child(widget);
  if (child == NULL)
    return grab_focus(widget);
  return GTK_IS_POPOVER(child) && gtk_widget_child_focus(child, direction);
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                              GtkTooltip *tooltip) {
  HenceGrid *self = HENCE_GRID(widget);
  Side side;
  guint index;
  if (keyboard || n_cells(self) == 0 || !layout_header_at(&self->layout, x, y, &side, &index))
    return FALSE;
  const Painter *painter = painter_for(self->board->document);
  if (!side_is_of_rows(side))
    index = layout_cell(&self->layout, 0, index);
  g_autofree char *text = painter->describe_header != NULL
                              ? painter->describe_header(hence_grid_get_scene(self), side, index)
                              : NULL;
  gtk_tooltip_set_text(tooltip, text);
  return text != NULL;
}

static void on_scrolled(GtkWidget *widget) {
  gtk_widget_queue_allocate(widget);
  gtk_widget_queue_draw(widget);
}

static void set_adjustment(HenceGrid *self, guint axis, GtkAdjustment *adjustment) {
  if (self->adjustments[axis] != NULL)
    g_signal_handlers_disconnect_by_data(self->adjustments[axis], self);
  g_clear_object(&self->adjustments[axis]);
  if (adjustment == NULL)
    return;
  self->adjustments[axis] = g_object_ref_sink(adjustment);
  g_signal_connect_swapped(adjustment, "value-changed", G_CALLBACK(on_scrolled), self);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  if (id <= PROP_VADJUSTMENT)
    set_adjustment(HENCE_GRID(object), id - PROP_HADJUSTMENT, g_value_get_object(value));
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object(value, HENCE_GRID(object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void dispose(GObject *object) {
  HenceGrid *self = HENCE_GRID(object);
  hence_grid_set_work(self, NULL);
  set_adjustment(self, 0, NULL);
  set_adjustment(self, 1, NULL);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self))) != NULL;)
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(hence_grid_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  HenceGrid *self = HENCE_GRID(object);
  drop_extra(self);
  drop_layers(self);
  g_clear_pointer(&self->board, board_unref);
  g_free(self->marks);
  g_free(self->preview);
  g_free(self->badge);
  g_free(self->forced_text);
  g_free(self->name);
  G_OBJECT_CLASS(hence_grid_parent_class)->finalize(object);
}

static void hence_grid_class_init(HenceGridClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->dispose = dispose;
  object_class->finalize = finalize;
  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  widget_class->measure = measure;
  widget_class->size_allocate = size_allocate;
  widget_class->snapshot = snapshot;
  widget_class->focus = focus;
  widget_class->grab_focus = grab_focus;
  widget_class->query_tooltip = query_tooltip;
  gtk_widget_class_set_css_name(widget_class, "board");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);

  static const char *const plain[] = {"cursor-moved", "turned", "marks-shown"};
  for (guint i = 0; i < G_N_ELEMENTS(plain); i++)
    g_signal_new(plain[i], HENCE_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  grid_add_input_signals(class);
}

static void hence_grid_init(HenceGrid *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->cursor = self->anchor = self->hovered = self->reveal = HN_NO_INDEX;
  gtk_widget_set_has_tooltip(widget, TRUE);
  /* Patterns take room in the clues. */
  g_signal_connect_object(adw_style_manager_get_default(), "notify", G_CALLBACK(remeasure), self,
                          G_CONNECT_SWAPPED);
  grid_add_speech(self);
  grid_add_input(self);
}
