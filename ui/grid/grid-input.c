/* Turns the pointer, the touchpad and the keyboard into the grid's signals. */
#include "ui/grid/grid-private.h"

#include "ui/base/shortcuts.h"
#include "ui/base/speech.h"

#include <glib/gi18n.h>
#include <math.h>

#define WHEEL_ZOOM 1.15
#define PAGE_CELLS 5

enum {
  STROKE_BEGUN,
  STROKE_MOVED,
  STROKE_ENDED,
  CARRIED,
  GRABBED,
  ACTIVATED,
  KEY,
  HOVERED,
  HEADER_PRESSED,
  MENU_REQUESTED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

void grid_add_input_signals(HenceGridClass *class) {
  static const struct {
    const char *name;
    guint n_numbers;
  } numeric[N_SIGNALS] = {
      [STROKE_BEGUN] = {"stroke-begun", 3},     [STROKE_MOVED] = {"stroke-moved", 1},
      [ACTIVATED] = {"activated", 1},           [HOVERED] = {"hovered", 1},
      [HEADER_PRESSED] = {"header-pressed", 3}, [MENU_REQUESTED] = {"menu-requested", 1},
  };
  GType type = G_TYPE_FROM_CLASS(class);
  for (guint i = 0; i < N_SIGNALS; i++)
    if (numeric[i].name != NULL)
      signals[i] =
          g_signal_new(numeric[i].name, type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                       numeric[i].n_numbers, G_TYPE_UINT, G_TYPE_UINT, G_TYPE_UINT);
  signals[STROKE_ENDED] = g_signal_new("stroke-ended", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                       G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
  signals[CARRIED] =
      g_signal_new("carried", type, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled, NULL,
                   NULL, G_TYPE_BOOLEAN, 2, G_TYPE_UINT, G_TYPE_UINT);
  signals[GRABBED] =
      g_signal_new("grabbed", type, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled, NULL,
                   NULL, G_TYPE_BOOLEAN, 1, G_TYPE_UINT);
  signals[KEY] = g_signal_new("key", type, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled,
                              NULL, NULL, G_TYPE_BOOLEAN, 2, G_TYPE_UINT, G_TYPE_UINT);
}

static GdkModifierType modifiers_of(gpointer controller) {
  return gtk_event_controller_get_current_event_state(controller) &
         gtk_accelerator_get_default_mod_mask();
}

static void end_drag(HenceGrid *self, gboolean completed) {
  DragType drag = self->drag;
  self->drag = DRAG_NONE;
  if (drag == DRAG_STROKE || drag == DRAG_CARRY)
    g_signal_emit(self, signals[STROKE_ENDED], 0, completed);
}

static void begin_pan(HenceGrid *self) {
  if (self->adjustments[0] == NULL || self->adjustments[1] == NULL)
    return;
  self->drag = DRAG_PAN;
  for (guint axis = 0; axis < 2; axis++)
    self->drag_scroll[axis] = gtk_adjustment_get_value(self->adjustments[axis]);
}

static void request_menu(HenceGrid *self, guint cell) {
  guint columns = self->board->document->columns;
  if (!cell_range_has(hence_grid_get_selection(self), cell / columns, cell % columns))
    grid_move_cursor(self, cell, cell);
  g_signal_emit(self, signals[MENU_REQUESTED], 0, cell);
}

static gboolean is_grabbed(HenceGrid *self, guint cell) {
  gboolean taken = FALSE;
  g_signal_emit(self, signals[GRABBED], 0, cell, &taken);
  return taken;
}

/* Where a day is many cells, any of them is the same place to the pointer. */
static gboolean is_one_place(HenceGrid *self, guint cell, guint other) {
  guint stride = MAX(self->metrics.fold.stride, 1);
  return cell / stride == other / stride;
}

static void on_drag_begin(HenceGrid *self, double x, double y, GtkGestureSingle *gesture) {
  guint button = gtk_gesture_single_get_current_button(gesture);
  guint cell = layout_cell_at(&self->layout, x, y);
  self->dragged = cell;
  self->keyed = FALSE;
  gtk_widget_grab_focus(GTK_WIDGET(self));
  if (button == GDK_BUTTON_MIDDLE) {
    begin_pan(self);
  } else if (cell == HN_NO_INDEX || button > GDK_BUTTON_SECONDARY) {
    return;
  } else if (self->selects && button == GDK_BUTTON_SECONDARY) {
    request_menu(self, cell);
    gtk_event_controller_reset(GTK_EVENT_CONTROLLER(gesture));
  } else if (self->selects && modifiers_of(gesture) == 0 && is_grabbed(self, cell)) {
    self->drag = DRAG_STROKE;
    grid_move_cursor(self, cell, cell);
  } else if (self->selects) {
    self->drag = DRAG_SELECT;
    gboolean extends = (modifiers_of(gesture) & GDK_SHIFT_MASK) != 0;
    /* Only the one selected cell can be carried off, or a drag to select would move it. */
    gboolean is_selected =
        is_one_place(self, cell, self->cursor) && is_one_place(self, cell, self->anchor);
    self->grabbed = is_selected && !extends ? cell : HN_NO_INDEX;
    grid_move_cursor(self, cell, extends ? self->anchor : cell);
  } else {
    self->drag = DRAG_STROKE;
    grid_move_cursor(self, cell, cell);
    g_signal_emit(self, signals[STROKE_BEGUN], 0, cell, button, modifiers_of(gesture));
  }
}

/* Returns the other corner of the selection. */
static guint select_or_carry(HenceGrid *self, guint cell) {
  if (self->grabbed == HN_NO_INDEX)
    return self->anchor;
  gboolean taken = FALSE;
  g_signal_emit(self, signals[CARRIED], 0, grid_pick_cell(self, self->grabbed), cell, &taken);
  self->drag = taken ? DRAG_CARRY : DRAG_SELECT;
  return taken ? cell : self->grabbed;
}

static void on_drag_update(HenceGrid *self, double across, double down, GtkGestureDrag *gesture) {
  if (self->drag == DRAG_PAN) {
    gtk_adjustment_set_value(self->adjustments[0], self->drag_scroll[0] - across);
    gtk_adjustment_set_value(self->adjustments[1], self->drag_scroll[1] - down);
    return;
  }
  double x, y;
  if (self->drag == DRAG_NONE || !gtk_gesture_drag_get_start_point(gesture, &x, &y))
    return;
  /* Past an edge, the grid scrolls by one cell at a time. */
  Box reach = box_inset(self->layout.cells, -self->layout.cell_height / 2);
  guint cell = layout_cell_near(&self->layout, CLAMP(x + across, reach.x, reach.x + reach.width),
                                CLAMP(y + down, reach.y, reach.y + reach.height));
  if (cell == self->dragged)
    return;
  self->dragged = cell;
  grid_move_cursor(self, cell, self->drag == DRAG_STROKE ? cell : select_or_carry(self, cell));
  hence_grid_scroll_to(self, cell);
  if (self->drag == DRAG_STROKE)
    g_signal_emit(self, signals[STROKE_MOVED], 0, cell);
}

static void on_drag_end(HenceGrid *self, double across, double down, GtkGestureDrag *gesture) {
  on_drag_update(self, across, down, gesture);
  end_drag(self, TRUE);
}

static void on_drag_cancel(HenceGrid *self) { end_drag(self, FALSE); }

static void on_pressed(HenceGrid *self, int n_presses, double x, double y) {
  Side side;
  guint index, cell = layout_cell_at(&self->layout, x, y);
  if (self->cursor != HN_NO_INDEX && layout_header_at(&self->layout, x, y, &side, &index))
    g_signal_emit(self, signals[HEADER_PRESSED], 0, side,
                  side_is_of_rows(side) ? index : layout_cell(&self->layout, 0, index), n_presses);
  else if (cell != HN_NO_INDEX && n_presses == 2 && self->selects)
    g_signal_emit(self, signals[ACTIVATED], 0, cell);
}

static void on_long_press(HenceGrid *self, double x, double y) {
  guint cell = layout_cell_at(&self->layout, x, y);
  if (cell == HN_NO_INDEX)
    return;
  end_drag(self, FALSE);
  request_menu(self, cell);
}

static void hover(HenceGrid *self, guint cell) {
  if (cell == self->hovered)
    return;
  self->hovered = cell;
  g_signal_emit(self, signals[HOVERED], 0, grid_pick_cell(self, cell));
}

static void on_motion(HenceGrid *self, double x, double y) {
  /* GTK repeats the last motion whenever the layout changes. */
  if (x == self->pointer_x && y == self->pointer_y)
    return;
  self->pointer_x = x;
  self->pointer_y = y;
  hover(self, self->drag == DRAG_NONE ? layout_cell_at(&self->layout, x, y) : HN_NO_INDEX);
}

static void on_leave(HenceGrid *self) { hover(self, HN_NO_INDEX); }

static gboolean on_scroll(HenceGrid *self, double across, double down,
                          GtkEventControllerScroll *controller) {
  if (!(modifiers_of(controller) & GDK_CONTROL_MASK))
    return FALSE;
  if (gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE)
    down /= 20;
  grid_zoom_at(self, self->layout.scale * pow(WHEEL_ZOOM, -down), self->pointer_x, self->pointer_y);
  return TRUE;
}

static void on_pinch_begin(HenceGrid *self) {
  end_drag(self, FALSE);
  self->pinch_scale = self->layout.scale;
}

static void on_pinch(HenceGrid *self, double factor, GtkGesture *gesture) {
  double x = self->pointer_x, y = self->pointer_y;
  gtk_gesture_get_bounding_box_center(gesture, &x, &y);
  grid_zoom_at(self, self->pinch_scale * factor, x, y);
}

/* Columns that stand for many go on to the next page, and others stop at the edge of this one. */
static int column_after_move(Fold fold, int column, int across, gboolean leaps) {
  int first = (int)fold.first, last = (int)(fold_end(fold) - fold.stride);
  if (ABS(across) > 1)
    return across < 0 ? first : last;
  column += across * (int)(fold.stride * (leaps ? fold.leap : 1)) - column % (int)fold.stride;
  return fold.stride > 1 ? CLAMP(column, 0, (int)(fold.of - fold.stride))
                         : CLAMP(column, first, last);
}

guint hence_grid_cell_after_key(HenceGrid *self, guint keyval, GdkModifierType modifiers) {
  static const struct {
    guint key, keypad;
    int down, across;
  } moves[] = {
      {GDK_KEY_Left, GDK_KEY_KP_Left, 0, -1},
      {GDK_KEY_Right, GDK_KEY_KP_Right, 0, 1},
      {GDK_KEY_Up, GDK_KEY_KP_Up, -1, 0},
      {GDK_KEY_Down, GDK_KEY_KP_Down, 1, 0},
      {GDK_KEY_Home, GDK_KEY_KP_Home, 0, -G_MAXINT16},
      {GDK_KEY_End, GDK_KEY_KP_End, 0, G_MAXINT16},
      {GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up, -G_MAXINT16, 0},
      {GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down, G_MAXINT16, 0},
  };
  if (self->cursor == HN_NO_INDEX || (modifiers & GDK_ALT_MASK))
    return HN_NO_INDEX;
  int rows = (int)self->board->document->rows, columns = (int)self->board->document->columns;
  int stride = modifiers & GDK_CONTROL_MASK ? PAGE_CELLS : 1;
  for (guint i = 0; i < G_N_ELEMENTS(moves); i++) {
    if (keyval != moves[i].key && keyval != moves[i].keypad)
      continue;
    int row = (int)self->cursor / columns + moves[i].down * stride;
    int column = (int)self->cursor % columns + moves[i].across * stride;
    if (self->metrics.fold.count > 0)
      column = column_after_move(self->metrics.fold, (int)self->cursor % columns, moves[i].across,
                                 stride > 1);
    return (guint)(CLAMP(row, 0, rows - 1) * columns + CLAMP(column, 0, columns - 1));
  }
  return HN_NO_INDEX;
}

static void jump(HenceGrid *self, gboolean backwards) {
  guint cell = grid_next_noted_cell(self, backwards);
  if (cell != HN_NO_INDEX && is_one_place(self, cell, self->cursor))
    grid_say_cursor(self);
  else if (cell != HN_NO_INDEX)
    hence_grid_set_cursor(self, cell);
  else
    speech_say(GTK_WIDGET(self), _("No cell is highlighted."));
}

/* The keys that no editor may take. As in a spreadsheet, Space with a modifier selects a line. */
static gboolean on_common_key(HenceGrid *self, guint keyval, GdkModifierType modifiers) {
  const Document *document = self->board->document;
  gboolean shift = (modifiers & GDK_SHIFT_MASK) != 0;
  gboolean control = (modifiers & ~GDK_SHIFT_MASK) == GDK_CONTROL_MASK;
  guint letter = control ? gdk_keyval_to_lower(keyval) : 0;
  guint row = self->cursor / document->columns, column = self->cursor % document->columns;
  if (letter == GDK_KEY_j)
    jump(self, shift);
  else if (letter == GDK_KEY_u)
    grid_say_line(self, shift ? SIDE_TOP : SIDE_LEFT);
  else if (letter == GDK_KEY_t)
    grid_say_cursor(self);
  else if (keyval == GDK_KEY_space && self->selects && shift != control)
    hence_grid_set_selection(self, shift ? (CellRange){row, 0, 1, document->columns}
                                         : (CellRange){0, column, document->rows, 1});
  else
    return FALSE;
  return TRUE;
}

static gboolean on_key(HenceGrid *self, guint keyval, guint keycode, GdkModifierType state) {
  GdkModifierType modifiers = state & gtk_accelerator_get_default_mod_mask();
  /* Keys from a popover on the grid are the popover's own. */
  if (self->cursor == HN_NO_INDEX || !gtk_widget_is_focus(self->cell))
    return FALSE;
  if (self->drag != DRAG_NONE) {
    if (keyval == GDK_KEY_Escape)
      end_drag(self, FALSE);
    return TRUE;
  }
  self->keyed = TRUE;
  gtk_widget_queue_draw(GTK_WIDGET(self));
  gboolean handled = on_common_key(self, keyval, modifiers);
  if (!handled)
    g_signal_emit(self, signals[KEY], 0, keyval, modifiers, &handled);
  if (handled)
    return TRUE;

  guint cell = hence_grid_cell_after_key(self, keyval, modifiers);
  if (cell != HN_NO_INDEX) {
    grid_move_cursor(self, cell,
                     self->selects && (modifiers & GDK_SHIFT_MASK) ? self->anchor : cell);
    hence_grid_scroll_to(self, cell);
  } else if ((keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter) && modifiers == 0) {
    g_signal_emit(self, signals[ACTIVATED], 0, self->cursor);
  } else if (keyval == GDK_KEY_Menu || (keyval == GDK_KEY_F10 && modifiers == GDK_SHIFT_MASK)) {
    g_signal_emit(self, signals[MENU_REQUESTED], 0, self->cursor);
  } else if (keyval == GDK_KEY_a && modifiers == GDK_CONTROL_MASK && self->selects) {
    const Document *document = self->board->document;
    hence_grid_set_selection(self, (CellRange){0, 0, document->rows, document->columns});
  } else {
    return FALSE;
  }
  return TRUE;
}

static gpointer add_controller(HenceGrid *self, gpointer controller, const char *signal,
                               GCallback callback) {
  g_signal_connect_swapped(controller, signal, callback, self);
  gtk_widget_add_controller(GTK_WIDGET(self), controller);
  return controller;
}

void grid_add_input(HenceGrid *self) {
  static const KeyHelp keys[] = {
      {"Home End", N_("Go to either end of the row")},
      {"Page_Up Page_Down", N_("Go to either end of the column")},
      {"<Control>j", N_("Go to the next highlighted cell")},
      {"<Control><Shift>j", N_("Go to the previous highlighted cell")},
      {"<Control>t", N_("Have a screen reader tell all about the cell")},
      {"<Control>u", N_("Have a screen reader read the row")},
      {"<Control><Shift>u", N_("Have a screen reader read the column")},
      {"<Shift>F10 Menu", N_("Open the cell’s menu")},
      {0},
  };
  shortcuts_describe(self, _("Moving and Listening"), keys);
  add_controller(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_pressed));

  gpointer drag =
      add_controller(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin));
  gtk_gesture_single_set_button(drag, 0);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
  g_signal_connect_swapped(drag, "cancel", G_CALLBACK(on_drag_cancel), self);

  gtk_gesture_single_set_touch_only(
      add_controller(self, gtk_gesture_long_press_new(), "pressed", G_CALLBACK(on_long_press)),
      TRUE);
  g_signal_connect_swapped(
      add_controller(self, gtk_gesture_zoom_new(), "scale-changed", G_CALLBACK(on_pinch)), "begin",
      G_CALLBACK(on_pinch_begin), self);
  g_signal_connect_swapped(
      add_controller(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion)),
      "leave", G_CALLBACK(on_leave), self);
  add_controller(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                 "scroll", G_CALLBACK(on_scroll));
  add_controller(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
}
