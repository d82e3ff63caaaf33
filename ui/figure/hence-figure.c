/* Only what is in sight is painted: an empty widget of the drawing's size scrolls over a canvas of
 * the figure's size. */
#include "ui/figure/hence-figure.h"

#include "ui/base/shortcuts.h"
#include "ui/grid/hence-grid.h"

#include <glib/gi18n.h>
#include <math.h>

#define LEAST_FITTED_SCALE 0.75
#define MOST_FITTED_SCALE 1.5
#define ZOOM_STEP 1.25
#define SCROLL_STEP 48

struct _HenceFigure {
  AdwBin parent;
  GtkWidget *canvas, *scroller, *extent;
  Drawing *drawing;
  const char *name;
  double width, height, zoom, scale;
  Box wanted;                /* to scroll to once the sizes are known; empty for nothing */
  double middle_x, middle_y; /* the point of the drawing to keep in the middle, while `zooming` */
  gboolean zooming;
  guint settling;
};

G_DEFINE_FINAL_TYPE(HenceFigure, hence_figure, ADW_TYPE_BIN)

static GtkAdjustment *adjustment_of(HenceFigure *self, gboolean across) {
  GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW(self->scroller);
  return across ? gtk_scrolled_window_get_hadjustment(scroller)
                : gtk_scrolled_window_get_vadjustment(scroller);
}

static double origin(HenceFigure *self, gboolean across) {
  double spare = across ? gtk_widget_get_width(self->canvas) - self->width * self->scale
                        : gtk_widget_get_height(self->canvas) - self->height * self->scale;
  return round(spare >= 0 ? spare / 2 : -gtk_adjustment_get_value(adjustment_of(self, across)));
}

static void draw(GtkDrawingArea *canvas, cairo_t *cr, int width, int height, gpointer data) {
  HenceFigure *self = data;
  if (self->drawing == NULL)
    return;
  cairo_translate(cr, origin(self, TRUE), origin(self, FALSE));
  cairo_scale(cr, self->scale, self->scale);
  self->drawing->class->paint(self->drawing, cr, theme_get(theme_style_of_desktop()));
}

static double page_size(HenceFigure *self, gboolean across) {
  return across ? gtk_widget_get_width(self->canvas) : gtk_widget_get_height(self->canvas);
}

static void centre_on(HenceFigure *self, gboolean across, double middle) {
  GtkAdjustment *adjustment = adjustment_of(self, across);
  double page = page_size(self, across);
  gtk_adjustment_set_upper(adjustment,
                           MAX(page, (across ? self->width : self->height) * self->scale));
  gtk_adjustment_set_value(adjustment, middle * self->scale - page / 2);
}

static void scroll_to(HenceFigure *self, gboolean across, double start, double size) {
  double value = gtk_adjustment_get_value(adjustment_of(self, across));
  if (start * self->scale < value || (start + size) * self->scale > value + page_size(self, across))
    centre_on(self, across, start + size / 2);
}

static gboolean settle(gpointer data) {
  HenceFigure *self = data;
  self->settling = 0;
  double fit = MIN(gtk_widget_get_width(self->canvas) / MAX(self->width, 1),
                   gtk_widget_get_height(self->canvas) / MAX(self->height, 1));
  self->scale = CLAMP(fit, LEAST_FITTED_SCALE * text_scale_of_desktop(),
                      MOST_FITTED_SCALE * text_scale_of_desktop()) *
                self->zoom;
  gtk_widget_set_size_request(self->extent, (int)(self->width * self->scale),
                              (int)(self->height * self->scale));
  if (self->zooming) {
    centre_on(self, TRUE, self->middle_x);
    centre_on(self, FALSE, self->middle_y);
    self->zooming = FALSE;
  }
  if (self->wanted.width > 0 && fit > 0) {
    scroll_to(self, TRUE, self->wanted.x, self->wanted.width);
    scroll_to(self, FALSE, self->wanted.y, self->wanted.height);
    self->wanted.width = 0;
  }
  gtk_widget_queue_draw(self->canvas);
  return G_SOURCE_REMOVE;
}

/* Sizes may not be asked for while they are being given out. */
static void settle_soon(HenceFigure *self) {
  if (self->settling == 0)
    self->settling = g_idle_add_full(G_PRIORITY_HIGH_IDLE, settle, self, NULL);
}

void hence_figure_show(HenceFigure *self, Drawing *drawing, const char *name) {
  Drawing shown = drawing != NULL ? *drawing_ref(drawing) : (Drawing){0};
  if (shown.width != self->width || shown.height != self->height)
    self->zoom = 1; /* which was chosen for another drawing */
  drawing_unref(self->drawing);
  self->drawing = drawing;
  self->name = name;
  self->width = shown.width;
  self->height = shown.height;
  self->wanted = shown.focus;
  g_autofree char *words = drawing != NULL ? drawing_in_words(drawing) : NULL;
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->scroller), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 words != NULL ? words : _("No diagram"), -1);
  settle_soon(self);
  g_signal_emit_by_name(self, "shown");
}

Drawing *hence_figure_get_drawing(HenceFigure *self) { return self->drawing; }

const char *hence_figure_get_name(HenceFigure *self) { return self->name; }

static void zoom_by(HenceFigure *self, double factor) {
  if (self->settling == 0) {
    self->middle_x = (gtk_widget_get_width(self->canvas) / 2.0 - origin(self, TRUE)) / self->scale;
    self->middle_y =
        (gtk_widget_get_height(self->canvas) / 2.0 - origin(self, FALSE)) / self->scale;
    self->zooming = TRUE;
  }
  self->zoom = CLAMP(self->zoom * factor, 0.2, 4);
  settle_soon(self);
}

void hence_figure_zoom(HenceFigure *self, int direction) {
  zoom_by(self, direction == 0 ? 1 / self->zoom : pow(ZOOM_STEP, direction));
}

static void on_pressed(HenceFigure *self, int n_presses, double x, double y) {
  g_signal_emit_by_name(self, "pressed", (x - origin(self, TRUE)) / self->scale,
                        (y - origin(self, FALSE)) / self->scale);
}

static gboolean on_scroll(GtkEventController *controller, double dx, double dy, HenceFigure *self) {
  if (!(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK))
    return FALSE;
  zoom_by(self, pow(1.1, -CLAMP(dy, -2, 2)));
  return TRUE;
}

static gboolean on_key(HenceFigure *self, guint keyval, guint keycode, GdkModifierType state) {
  int across = (keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left);
  int down = (keyval == GDK_KEY_Down) - (keyval == GDK_KEY_Up);
  gunichar letter = gdk_keyval_to_unicode(keyval);
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (letter == '+' || letter == '=' || letter == '-' || letter == '0') {
    hence_figure_zoom(self, letter == '0' ? 0 : letter == '-' ? -1 : 1);
    return TRUE;
  }
  GtkAdjustment *adjustment = adjustment_of(self, across != 0);
  gtk_adjustment_set_value(adjustment,
                           gtk_adjustment_get_value(adjustment) + (across + down) * SCROLL_STEP);
  return across != 0 || down != 0;
}

static void dispose(GObject *object) {
  HenceFigure *self = HENCE_FIGURE(object);
  G_OBJECT_CLASS(hence_figure_parent_class)->dispose(object);
  g_clear_handle_id(&self->settling, g_source_remove);
  g_clear_pointer(&self->drawing, drawing_unref);
}

static void hence_figure_class_init(HenceFigureClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_signal_new("pressed", HENCE_TYPE_FIGURE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  g_signal_new("shown", HENCE_TYPE_FIGURE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void hence_figure_init(HenceFigure *self) {
  static const KeyHelp help[] = {{"Left Right Up Down", N_("Scroll")},
                                 {"plus minus", N_("Zoom in or out")},
                                 {"0", N_("Best fit")},
                                 {0}};
  shortcuts_describe(self, _("In a Diagram"), help);
  self->zoom = self->scale = 1;
  self->canvas = gtk_drawing_area_new();
  self->extent = adw_bin_new();
  self->scroller =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->extent, "overlay-scrolling", TRUE,
                   "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);
  GtkWidget *layers = g_object_new(GTK_TYPE_OVERLAY, "child", self->canvas, NULL);
  gtk_overlay_add_overlay(GTK_OVERLAY(layers), self->scroller);
  adw_bin_set_child(ADW_BIN(self), layers);
  gtk_widget_add_css_class(GTK_WIDGET(self), "view");
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->canvas), draw, self, NULL);
  g_signal_connect_swapped(self->canvas, "resize", G_CALLBACK(settle_soon), self);
  for (gboolean across = FALSE; across <= TRUE; across++)
    g_signal_connect_object(adjustment_of(self, across), "value-changed",
                            G_CALLBACK(gtk_widget_queue_draw), self->canvas, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify",
                          G_CALLBACK(gtk_widget_queue_draw), self->canvas, G_CONNECT_SWAPPED);

  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(self->scroller, keys);
  GtkGesture *click = gtk_gesture_click_new();
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
  GtkEventController *wheel = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  gtk_event_controller_set_propagation_phase(wheel, GTK_PHASE_CAPTURE);
  g_signal_connect(wheel, "scroll", G_CALLBACK(on_scroll), self);
  gtk_widget_add_controller(GTK_WIDGET(self), wheel);
}
