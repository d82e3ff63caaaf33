#include "ui/roster/editor/hence-table-view.h"

#include "puzzles/roster/document/record.h"
#include "puzzles/roster/views/text.h"
#include "ui/grid/hence-grid.h"
#include "ui/render/table/table-layout.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 12
#define LEAST_SCALE 0.8
#define MOST_SCALE 1.25

struct _HenceTableView {
  GtkWidget parent;
  RosterTable *table;
  TableLayout *layout; /* NULL until the next allocation */
  int laid_width;
  double scale;
  GtkAdjustment *adjustments[2];
  GtkWidget *cursor; /* stands on a box, for the focus and for screen readers */
  guint row, column;
  enum { STAY, SHOW_CURSOR, SHOW_CURSOR_FIRST } reveal;
};

G_DEFINE_FINAL_TYPE_WITH_CODE(HenceTableView, hence_table_view, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };

GtkWidget *hence_table_view_new(void) { return g_object_new(HENCE_TYPE_TABLE_VIEW, NULL); }

static gboolean has_boxes(const HenceTableView *self) {
  return self->table != NULL && self->table->rows->len > 0 && self->table->columns->len > 0;
}

/* How far it is scrolled, at the layout's scale. */
static double scrolled(const HenceTableView *self) {
  GtkAdjustment *down = self->adjustments[GTK_ORIENTATION_VERTICAL];
  return down != NULL ? gtk_adjustment_get_value(down) / self->scale : 0;
}

static void describe_cursor(HenceTableView *self) {
  g_autofree char *text = NULL;
  if (has_boxes(self)) {
    g_autofree char *row = roster_heading_text(roster_table_row(self->table, self->row));
    g_autofree char *column = roster_heading_text(roster_table_column(self->table, self->column));
    g_autofree char *place = g_strjoin(", ", row, column, NULL);
    g_autofree char *labels = roster_table_box_text(self->table, self->row, self->column, ", ");
    text = g_strdup_printf(_("%s: %s"), place, *labels != '\0' ? labels : "–");
  }
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->cursor), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 text != NULL ? text : _("Empty"), -1);
}

static void move_cursor(HenceTableView *self, guint row, guint column, guint reveal) {
  self->row = row;
  self->column = column;
  self->reveal = reveal;
  describe_cursor(self);
  gtk_widget_queue_resize(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void forget_table(HenceTableView *self) {
  g_clear_pointer(&self->layout, table_layout_free);
  g_clear_pointer(&self->table, roster_table_free);
}

void hence_table_view_set_table(HenceTableView *self, RosterTable *table, const char *name) {
  forget_table(self);
  self->table = table;
  if (table == NULL && self->adjustments[GTK_ORIENTATION_VERTICAL] != NULL)
    gtk_adjustment_set_value(self->adjustments[GTK_ORIENTATION_VERTICAL], 0);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gboolean stays =
      has_boxes(self) && self->row < table->rows->len && self->column < table->columns->len;
  move_cursor(self, stays ? self->row : 0, stays ? self->column : 0, STAY);
}

void hence_table_view_go_to(HenceTableView *self, guint row, guint column) {
  if (!has_boxes(self))
    return;
  const RosterTable *table = self->table;
  if (table->style == ROSTER_TABLE_WEEKS)
    move_cursor(self, 0, MIN(column, table->columns->len - 1), SHOW_CURSOR_FIRST);
  else if (table->style == ROSTER_TABLE_TEXT)
    move_cursor(self, MIN(column, table->rows->len - 1), 0, SHOW_CURSOR_FIRST);
  for (guint i = 0; i < table->rows->len && table->style == ROSTER_TABLE_FIGURES; i++)
    if (roster_table_row(table, i)->index == row)
      move_cursor(self, i, 0, SHOW_CURSOR);
}

/* The scroll, at the layout's scale, that shows the cursor clear of the headings above it. */
static double scroll_to_cursor(HenceTableView *self, double page) {
  Box box = table_layout_box(self->layout, self->row, self->column);
  if (box.width == 0)
    return scrolled(self);
  const TableStrip *headings = table_layout_headings_of(
      self->layout, table_strip(self->layout, table_layout_strip_at(self->layout, box.y + 1)));
  double top = self->row == 0 ? headings->y : box.y - headings->height;
  if (self->reveal == SHOW_CURSOR_FIRST)
    return top;
  return MIN(MAX(scrolled(self), box.y + box.height - page), top);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  HenceTableView *self = HENCE_TABLE_VIEW(widget);
  if (self->laid_width != width)
    g_clear_pointer(&self->layout, table_layout_free);
  self->laid_width = width;
  double text = text_scale_of_desktop();
  if (self->layout == NULL && self->table != NULL)
    self->layout = table_layout_new(self->table, width - 2 * MARGIN, LEAST_SCALE * text,
                                    MOST_SCALE * text, &self->scale);
  GtkAdjustment *down = self->adjustments[GTK_ORIENTATION_VERTICAL];
  Box box = {0};
  if (self->layout != NULL && down != NULL) {
    double scale = self->scale;
    double scroll = self->reveal != STAY ? scroll_to_cursor(self, height / scale) : scrolled(self);
    gtk_adjustment_configure(down, scroll * scale, 0,
                             MAX(self->layout->height * scale + MARGIN, height), TABLE_LINE * scale,
                             height * 0.9, height);
    self->reveal = STAY;
    box = table_layout_box(self->layout, self->row, self->column);
    box = (Box){MARGIN + box.x * scale, (box.y - scrolled(self)) * scale, box.width * scale,
                box.height * scale};
  }
  gtk_widget_measure(self->cursor, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate(
      self->cursor, &(GtkAllocation){(int)box.x, (int)box.y, (int)box.width, (int)box.height}, -1);
}

/* A band's headings stay at the top until its last row pushes them out. */
static void paint_kept_headings(HenceTableView *self, const Canvas *canvas, guint first,
                                guint today) {
  const TableLayout *layout = self->layout;
  const TableStrip *headings = table_layout_headings_of(layout, table_strip(layout, first));
  while (first + 1 < layout->strips->len && table_strip(layout, first + 1)->type != STRIP_HEADINGS)
    first++;
  double foot = table_strip(layout, first)->y + table_strip(layout, first)->height;
  if (headings->y < scrolled(self))
    table_paint_strip(layout, canvas, headings, MIN(scrolled(self), foot - headings->height),
                      today);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  HenceTableView *self = HENCE_TABLE_VIEW(widget);
  const TableLayout *layout = self->layout;
  if (layout == NULL)
    return;
  int height = gtk_widget_get_height(widget);
  cairo_t *cr = gtk_snapshot_append_cairo(
      snapshot, &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), height));
  cairo_translate(cr, MARGIN, 0);
  cairo_scale(cr, self->scale, self->scale);
  cairo_translate(cr, 0, -scrolled(self));
  g_auto(Canvas) canvas = canvas_begin(cr, theme_get(theme_style_of_desktop()), 1);
  guint today = roster_column_of_today(self->table->roster);
  guint first = table_layout_strip_at(layout, scrolled(self));
  guint last = table_layout_strip_at(layout, scrolled(self) + height / self->scale);
  for (guint index = first; index < MIN(last + 1, layout->strips->len); index++)
    table_paint_strip(layout, &canvas, table_strip(layout, index), table_strip(layout, index)->y,
                      today);
  Box box = table_layout_box(layout, self->row, self->column);
  if (box.width > 0 && gtk_widget_is_focus(self->cursor))
    canvas_frame(&canvas, box_inset(box, 1), 3, 2, canvas.theme->accent);
  if (first < layout->strips->len)
    paint_kept_headings(self, &canvas, first, today);
  cairo_destroy(cr);
}

static gboolean find_at(HenceTableView *self, double x, double y, guint *row, guint *column,
                        const RosterLabel **label) {
  return self->layout != NULL &&
         table_layout_find(self->layout, (x - MARGIN) / self->scale,
                           y / self->scale + scrolled(self), row, column, label);
}

/* Failing a label with a cell, the box's first; and failing that, its day or its person. */
static void activate_box(HenceTableView *self, const RosterLabel *label) {
  const RosterTable *table = self->table;
  guint n_labels, columns = table->roster->document.columns;
  const RosterLabel *labels = roster_table_box(table, self->row, self->column, &n_labels);
  guint index = roster_table_row(table, self->row)->index;
  guint cell = label != NULL ? label->cell : HN_NO_INDEX;
  for (guint i = 0; i < n_labels && cell == HN_NO_INDEX; i++)
    cell = labels[i].cell;
  if (cell == HN_NO_INDEX)
    cell = table->style == ROSTER_TABLE_WEEKS  ? roster_table_column(table, self->column)->index
           : table->style == ROSTER_TABLE_TEXT ? index
           : index != HN_NO_INDEX              ? index * columns
                                               : 0;
  g_signal_emit_by_name(self, "activated", cell);
}

static void on_pressed(HenceTableView *self, int n_presses, double x, double y) {
  guint row, column;
  const RosterLabel *label;
  gtk_widget_grab_focus(self->cursor);
  if (!find_at(self, x, y, &row, &column, &label))
    return;
  move_cursor(self, row, column, STAY);
  if (n_presses == 2)
    activate_box(self, label);
}

static guint days_of_band(const TableLayout *layout) {
  return (guint)lround((layout->width - layout->heading_width) / layout->widths[0]);
}

/* Boxes that are left out are passed over. Below a band's last row comes the next one's first. */
static void step(HenceTableView *self, gint down, gint across) {
  gint n_rows = (gint)self->table->rows->len, n_columns = (gint)self->table->columns->len;
  gint row = (gint)self->row + down, column = (gint)self->column + across;
  for (; column >= 0 && column < n_columns; row += down, column += across) {
    if (row < 0 || row >= n_rows) {
      if (self->table->style != ROSTER_TABLE_WEEKS)
        return;
      column += down * (gint)days_of_band(self->layout);
      row = down > 0 ? -1 : n_rows;
    } else if (table_layout_box(self->layout, (guint)row, (guint)column).width > 0) {
      move_cursor(self, (guint)row, (guint)column, SHOW_CURSOR);
      return;
    }
  }
}

static gboolean on_key(HenceTableView *self, guint keyval, guint keycode, GdkModifierType state) {
  static const struct {
    guint key, keypad;
    gint down, across;
  } moves[] = {
      {GDK_KEY_Left, GDK_KEY_KP_Left, 0, -1},
      {GDK_KEY_Right, GDK_KEY_KP_Right, 0, 1},
      {GDK_KEY_Up, GDK_KEY_KP_Up, -1, 0},
      {GDK_KEY_Down, GDK_KEY_KP_Down, 1, 0},
  };
  if (!has_boxes(self) || self->layout == NULL || state & gtk_accelerator_get_default_mod_mask())
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS(moves); i++) {
    if (keyval == moves[i].key || keyval == moves[i].keypad) {
      step(self, moves[i].down, moves[i].across);
      return TRUE;
    }
  }
  if (keyval != GDK_KEY_Return && keyval != GDK_KEY_KP_Enter)
    return FALSE;
  activate_box(self, NULL);
  return TRUE;
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                              GtkTooltip *tooltip) {
  HenceTableView *self = HENCE_TABLE_VIEW(widget);
  guint row, column;
  const RosterLabel *label;
  if (keyboard || !find_at(self, x, y, &row, &column, &label) || label == NULL ||
      !(label->flags & ROSTER_LABEL_NOTED))
    return FALSE;
  const Roster *roster = self->table->roster;
  guint columns = roster->document.columns;
  gtk_tooltip_set_text(tooltip,
                       roster_cell_note(roster, label->cell / columns, label->cell % columns));
  return TRUE;
}

static gboolean grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(HENCE_TABLE_VIEW(widget)->cursor);
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline) {
  *minimum = 4 * MARGIN;
  *natural = 30 * MARGIN;
}

static void on_scrolled(GtkWidget *widget) {
  gtk_widget_queue_allocate(widget);
  gtk_widget_queue_draw(widget);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  if (id > PROP_VADJUSTMENT)
    return;
  GtkAdjustment **kept = &HENCE_TABLE_VIEW(object)->adjustments[id - PROP_HADJUSTMENT];
  if (*kept != NULL)
    g_signal_handlers_disconnect_by_data(*kept, object);
  if (g_set_object(kept, g_value_get_object(value)) && *kept != NULL)
    g_signal_connect_object(*kept, "value-changed", G_CALLBACK(on_scrolled), object,
                            G_CONNECT_SWAPPED);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object(value, HENCE_TABLE_VIEW(object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void dispose(GObject *object) {
  HenceTableView *self = HENCE_TABLE_VIEW(object);
  g_clear_object(&self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
  g_clear_object(&self->adjustments[GTK_ORIENTATION_VERTICAL]);
  g_clear_pointer(&self->cursor, gtk_widget_unparent);
  forget_table(self);
  G_OBJECT_CLASS(hence_table_view_parent_class)->dispose(object);
}

static void hence_table_view_class_init(HenceTableViewClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->dispose = dispose;
  static const char *const scrolling[] = {"hadjustment", "vadjustment", "hscroll-policy",
                                          "vscroll-policy"};
  for (guint i = 0; i < G_N_ELEMENTS(scrolling); i++)
    g_object_class_override_property(object_class, PROP_HADJUSTMENT + i, scrolling[i]);

  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  widget_class->measure = measure;
  widget_class->size_allocate = size_allocate;
  widget_class->snapshot = snapshot;
  widget_class->grab_focus = grab_focus;
  widget_class->query_tooltip = query_tooltip;
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
  g_signal_new("activated", HENCE_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void hence_table_view_init(HenceTableView *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->scale = 1;
  self->cursor = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_BUTTON,
                              "focusable", TRUE, "can-target", FALSE, NULL);
  gtk_widget_set_parent(self->cursor, widget);
  gtk_widget_set_has_tooltip(widget, TRUE);
  g_signal_connect_swapped(self->cursor, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw),
                           self);
  g_signal_connect_object(adw_style_manager_get_default(), "notify",
                          G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
  GtkEventController *clicks = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(clicks, "pressed", G_CALLBACK(on_pressed), self);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(widget, clicks);
  gtk_widget_add_controller(widget, keys);
}
