#include "ui/base/hence-flow.h"

#define SPACING 6

struct _HenceFlow {
  GtkBox parent;
};

G_DEFINE_FINAL_TYPE(HenceFlow, hence_flow, GTK_TYPE_BOX)

static GtkRequisition size_within(GtkWidget *child, int width) {
  GtkRequisition size;
  int least;
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least, &size.width, NULL, NULL);
  size.width = MAX(MIN(size.width, width), least);
  gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, size.width, NULL, &size.height, NULL, NULL);
  return size;
}

/* Returns the height of all the lines, and places the children if `place`. */
static int lay_out(GtkWidget *flow, int width, gboolean place) {
  int y = 0;
  gboolean mirrored = gtk_widget_get_direction(flow) == GTK_TEXT_DIR_RTL;
  for (GtkWidget *first = gtk_widget_get_first_child(flow), *end; first != NULL; first = end) {
    int x = 0, height = 0;
    for (end = first; end != NULL; end = gtk_widget_get_next_sibling(end)) {
      if (!gtk_widget_should_layout(end))
        continue;
      GtkRequisition size = size_within(end, width);
      if (x > 0 && x + size.width > width)
        break;
      x += size.width + SPACING;
      height = MAX(height, size.height);
    }
    x = 0;
    for (GtkWidget *child = first; place && child != end;
         child = gtk_widget_get_next_sibling(child)) {
      if (!gtk_widget_should_layout(child))
        continue;
      int own = size_within(child, width).width;
      gtk_widget_size_allocate(
          child, &(GtkAllocation){mirrored ? width - x - own : x, y, own, height}, -1);
      x += own + SPACING;
    }
    y += height + SPACING;
  }
  return MAX(y - SPACING, 0);
}

static GtkSizeRequestMode request_mode(GtkWidget *flow) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *flow, GtkOrientation orientation, int for_size, int *least,
                    int *natural, int *least_baseline, int *natural_baseline) {
  if (orientation == GTK_ORIENTATION_VERTICAL) {
    *least = *natural = lay_out(flow, for_size < 0 ? G_MAXINT / 2 : for_size, FALSE);
    return;
  }
  *least = *natural = 0;
  for (GtkWidget *child = gtk_widget_get_first_child(flow); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    int narrow, wide;
    gtk_widget_measure(child, orientation, -1, &narrow, &wide, NULL, NULL);
    *least = MAX(*least, narrow);
    *natural += wide + SPACING;
  }
}

static void allocate(GtkWidget *flow, int width, int height, int baseline) {
  lay_out(flow, width, TRUE);
}

static void hence_flow_class_init(HenceFlowClass *class) {}

static void hence_flow_init(HenceFlow *self) {
  gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                gtk_custom_layout_new(request_mode, measure, allocate));
}
