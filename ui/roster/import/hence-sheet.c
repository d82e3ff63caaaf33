#include "ui/roster/import/hence-sheet.h"

#include "ui/grid/hence-grid.h"

#include <adwaita.h>
#include <glib/gi18n.h>

struct _HenceSheet {
  GtkWidget parent;
  SheetPlan *plan; /* or NULL */
  LookFunc look;
  gpointer data;
  guint row, column;
  gboolean reveal;  /* the cursor is kept in sight, until the user scrolls */
  gboolean placing; /* the scroll bars are being set from here */
  GtkAdjustment *adjustments[2];
  GtkWidget *cell; /* stands at the cursor for screen readers, as in the grid */
  GtkWidget *menu;
};

G_DEFINE_FINAL_TYPE_WITH_CODE(HenceSheet, hence_sheet, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };

static double scroll_of(HenceSheet *self, GtkOrientation axis) {
  return self->adjustments[axis] != NULL ? gtk_adjustment_get_value(self->adjustments[axis]) : 0;
}

static SheetPort port_of(HenceSheet *self) {
  double scale = text_scale_of_desktop();
  return (SheetPort){.plan = self->plan,
                     .scroll_x = (int)scroll_of(self, GTK_ORIENTATION_HORIZONTAL) / scale,
                     .scroll_y = (int)scroll_of(self, GTK_ORIENTATION_VERTICAL) / scale,
                     .width = gtk_widget_get_width(GTK_WIDGET(self)) / scale,
                     .height = gtk_widget_get_height(GTK_WIDGET(self)) / scale,
                     .row = self->row,
                     .column = self->column,
                     .focused = gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL,
                     .look = self->look,
                     .data = self->data};
}

static GdkRectangle area_of(HenceSheet *self, SheetPart part) {
  if (self->plan == NULL)
    return (GdkRectangle){0, 0, 1, 1};
  SheetPort port = port_of(self);
  Box box = sheet_cell_box(&port, self->row, self->column);
  if (part == SHEET_ROW)
    box = (Box){0, box.y, SHEET_NUMBERS_WIDTH, box.height};
  if (part == SHEET_COLUMN)
    box.y = 0;
  double scale = text_scale_of_desktop();
  return (GdkRectangle){(int)(box.x * scale), (int)(box.y * scale), (int)(box.width * scale),
                        (int)(box.height * scale)};
}

static void move_cursor(HenceSheet *self, gint64 row, gint64 column) {
  self->row = (guint)CLAMP(row, 0, (gint64)sheet_n_rows(self->plan) - 1);
  self->column = (guint)CLAMP(column, 0, (gint64)sheet_n_columns(self->plan) - 1);
  self->reveal = TRUE;
  gtk_widget_queue_resize(GTK_WIDGET(self)); /* the scroll bars must be placed in the same pass */
  gtk_widget_queue_draw(GTK_WIDGET(self));
  g_signal_emit_by_name(self, "cursor-moved");
}

void hence_sheet_show(HenceSheet *self, const Table *table, LookFunc look, gpointer data) {
  gtk_widget_queue_draw(GTK_WIDGET(self));
  self->look = look;
  self->data = data;
  if (self->plan != NULL && self->plan->table == table)
    return;
  g_clear_pointer(&self->plan, sheet_plan_free);
  if (table == NULL)
    return;
  self->plan = sheet_plan_new(table);
  move_cursor(self, 0, 0);
}

void hence_sheet_get_cursor(HenceSheet *self, guint *line, guint *column) {
  *line = self->plan != NULL ? sheet_line(self->plan, self->row) : 1;
  *column = self->column;
}

void hence_sheet_set_cursor(HenceSheet *self, guint line, guint column) {
  move_cursor(self, sheet_row_of_line(self->plan, line), column);
}

void hence_sheet_describe_cursor(HenceSheet *self, const char *text) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->cell), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                 -1);
}

void hence_sheet_show_menu(HenceSheet *self, SheetPart part, GMenuModel *menu) {
  g_clear_pointer(&self->menu, gtk_widget_unparent);
  self->menu = gtk_popover_menu_new_from_model(menu);
  gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
  GdkRectangle area = area_of(self, part);
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &area);
  gtk_popover_set_position(GTK_POPOVER(self->menu), GTK_POS_RIGHT);
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

int hence_sheet_get_whole_width(HenceSheet *self) {
  double cells = sheet_edge(self->plan, sheet_n_columns(self->plan));
  return (int)((SHEET_NUMBERS_WIDTH + cells) * text_scale_of_desktop());
}

static void configure_axis(HenceSheet *self, GtkOrientation axis, double page, double whole,
                           double start, double end) {
  double scale = text_scale_of_desktop(), scroll = scroll_of(self, axis) / scale;
  page = MAX(page, 1);
  if (self->reveal && page > end - start) /* it has no room before its first layout */
    scroll = MAX(0, MIN(MAX(scroll, end + SHEET_ROW_HEIGHT - page), start));
  if (self->adjustments[axis] != NULL)
    gtk_adjustment_configure(self->adjustments[axis], scroll * scale, 0, MAX(whole, page) * scale,
                             SHEET_ROW_HEIGHT * scale, 0.9 * page * scale, page * scale);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  HenceSheet *self = HENCE_SHEET(widget);
  const SheetPlan *plan = self->plan;
  self->placing = TRUE;
  if (plan != NULL) {
    double scale = text_scale_of_desktop();
    configure_axis(self, GTK_ORIENTATION_HORIZONTAL, width / scale - SHEET_NUMBERS_WIDTH,
                   sheet_edge(plan, sheet_n_columns(plan)), sheet_edge(plan, self->column),
                   sheet_edge(plan, self->column + 1));
    configure_axis(self, GTK_ORIENTATION_VERTICAL, height / scale - SHEET_ROW_HEIGHT,
                   sheet_n_rows(plan) * SHEET_ROW_HEIGHT, self->row * SHEET_ROW_HEIGHT,
                   (self->row + 1) * SHEET_ROW_HEIGHT);
  }
  self->placing = FALSE;
  GdkRectangle area = area_of(self, SHEET_CELL);
  gtk_widget_measure(self->cell, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate(self->cell, &area, -1);
  if (self->menu != NULL)
    gtk_popover_present(GTK_POPOVER(self->menu));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  HenceSheet *self = HENCE_SHEET(widget);
  if (self->plan == NULL)
    return;
  cairo_t *cr =
      gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget),
                                                              gtk_widget_get_height(widget)));
  cairo_scale(cr, text_scale_of_desktop(), text_scale_of_desktop());
  g_auto(Canvas) canvas = canvas_begin(cr, theme_get(theme_style_of_desktop()), 1);
  SheetPort port = port_of(self);
  sheet_paint(&canvas, &port);
  cairo_destroy(cr);
}

static void request_menu(HenceSheet *self, SheetPart part) {
  g_signal_emit_by_name(self, "menu-requested", part);
}

static gboolean on_key(HenceSheet *self, guint keyval, guint keycode, GdkModifierType modifiers) {
  if (self->plan == NULL || !gtk_widget_is_focus(self->cell) || modifiers & GDK_ALT_MASK)
    return FALSE;
  gboolean control = modifiers & GDK_CONTROL_MASK, shift = modifiers & GDK_SHIFT_MASK;
  gint64 row = self->row, column = self->column, far = G_MAXINT, step = control ? far : 1;
  gint64 page = MAX(1, (gint64)(port_of(self).height / SHEET_ROW_HEIGHT) - 2);
  if (keyval == GDK_KEY_Left || keyval == GDK_KEY_Right)
    move_cursor(self, row, keyval == GDK_KEY_Left ? column - step : column + step);
  else if (keyval == GDK_KEY_Up || keyval == GDK_KEY_Down)
    move_cursor(self, keyval == GDK_KEY_Up ? row - step : row + step, column);
  else if (keyval == GDK_KEY_Page_Up || keyval == GDK_KEY_Page_Down)
    move_cursor(self, keyval == GDK_KEY_Page_Up ? row - page : row + page, column);
  else if (keyval == GDK_KEY_Home)
    move_cursor(self, control ? 0 : row, 0);
  else if (keyval == GDK_KEY_End)
    move_cursor(self, control ? far : row, far);
  else if (keyval == GDK_KEY_space) /* a spreadsheet's keys for a row and a column */
    request_menu(self, shift ? SHEET_ROW : control ? SHEET_COLUMN : SHEET_CELL);
  else if (keyval == GDK_KEY_Return || keyval == GDK_KEY_Menu || (keyval == GDK_KEY_F10 && shift))
    request_menu(self, SHEET_CELL);
  else
    return FALSE;
  return TRUE;
}

static void on_pressed(HenceSheet *self, int n_presses, double x, double y, GtkGesture *click) {
  if (self->plan == NULL)
    return;
  SheetPort port = port_of(self);
  x = x / text_scale_of_desktop() - SHEET_NUMBERS_WIDTH;
  y = y / text_scale_of_desktop() - SHEET_ROW_HEIGHT;
  if (x < 0 && y < 0)
    return;
  gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus(self->cell);
  move_cursor(self, y < 0 ? self->row : sheet_row_at(self->plan, y + port.scroll_y),
              x < 0 ? self->column : sheet_column_at(self->plan, x + port.scroll_x));
  guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(click));
  if (x < 0 || y < 0)
    request_menu(self, x < 0 ? SHEET_ROW : SHEET_COLUMN);
  else if (button == GDK_BUTTON_SECONDARY || n_presses == 2)
    request_menu(self, SHEET_CELL);
}

static gboolean grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(HENCE_SHEET(widget)->cell);
}

static gboolean focus(GtkWidget *widget, GtkDirectionType direction) {
  GtkWidget *child = gtk_widget_get_focus_child(widget);
  if (child == NULL)
    return grab_focus(widget);
  return GTK_IS_POPOVER(child) && gtk_widget_child_focus(child, direction);
}

static void on_scrolled(GtkWidget *widget) {
  if (!HENCE_SHEET(widget)->placing)
    HENCE_SHEET(widget)->reveal = FALSE;
  gtk_widget_queue_allocate(widget);
  gtk_widget_queue_draw(widget);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  if (id > PROP_VADJUSTMENT)
    return;
  GtkAdjustment **slot = &HENCE_SHEET(object)->adjustments[id - PROP_HADJUSTMENT];
  if (*slot != NULL)
    g_signal_handlers_disconnect_by_data(*slot, object);
  g_clear_object(slot);
  if (g_value_get_object(value) == NULL)
    return;
  *slot = g_object_ref_sink(g_value_get_object(value));
  g_signal_connect_object(*slot, "value-changed", G_CALLBACK(on_scrolled), object,
                          G_CONNECT_SWAPPED);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object(value, HENCE_SHEET(object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void dispose(GObject *object) {
  HenceSheet *self = HENCE_SHEET(object);
  g_clear_object(&self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
  g_clear_object(&self->adjustments[GTK_ORIENTATION_VERTICAL]);
  g_clear_pointer(&self->menu, gtk_widget_unparent);
  g_clear_pointer(&self->cell, gtk_widget_unparent);
  g_clear_pointer(&self->plan, sheet_plan_free);
  G_OBJECT_CLASS(hence_sheet_parent_class)->dispose(object);
}

static void hence_sheet_class_init(HenceSheetClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->dispose = dispose;
  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  widget_class->size_allocate = size_allocate;
  widget_class->snapshot = snapshot;
  widget_class->focus = focus;
  widget_class->grab_focus = grab_focus;
  gtk_widget_class_set_css_name(widget_class, "board");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
  g_signal_new("cursor-moved", HENCE_TYPE_SHEET, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  g_signal_new("menu-requested", HENCE_TYPE_SHEET, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void follow_theme(GtkWidget *widget) {
  g_signal_connect_object(adw_style_manager_get_default(), "notify",
                          G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

static void hence_sheet_init(HenceSheet *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->cell = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_BUTTON,
                            "focusable", TRUE, "can-target", FALSE, NULL);
  gtk_widget_set_parent(self->cell, widget);
  g_signal_connect_swapped(self->cell, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw),
                           self);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Spreadsheet"), -1);
  follow_theme(widget);

  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(widget, keys);
  GtkGesture *click = gtk_gesture_click_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
}

static void draw_swatch(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer look) {
  g_auto(Canvas) canvas = canvas_begin(cr, theme_get(theme_style_of_desktop()), 1);
  sheet_paint_cell(&canvas, (Box){0, 0, width, height}, "", GPOINTER_TO_UINT(look));
}

GtkWidget *look_swatch_new(Look look) {
  GtkWidget *area =
      g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                   "content-width", 22, "content-height", 16, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_swatch, GUINT_TO_POINTER(look), NULL);
  follow_theme(area);
  return area;
}
