#include "ui/roster/editor/hence-cost-plot.h"

#include "ui/render/scene/canvas.h"

#include <hence/search.h>
#include <math.h>

#define TICK_MILLISECONDS 250
#define AXIS_WIDTH 44
#define AXIS_HEIGHT 16

/* Either is negative until there is one. */
typedef struct {
  double seconds, cost, bound;
} Sample;

struct _HenceCostPlot {
  GtkBox parent;
  HenceRosterEditor *editor;
  GtkWidget *area, *caption;
  GArray *samples;
  gint64 started;
  double seconds;
  guint ticker;
};

typedef struct {
  Box box;
  double seconds, low, high;
} Axes;

/* The first costs are often a hundred times the last, so the scale is logarithmic. */
static double y_of(const Axes *axes, double value) {
  double span = log1p(axes->high) - log1p(axes->low);
  double share = span > 0 ? (log1p(value) - log1p(axes->low)) / span : 0.5;
  return axes->box.y + axes->box.height * (1 - share);
}

static void draw_line(const HenceCostPlot *self, cairo_t *cr, const Axes *axes, gsize field,
                      Colour colour) {
  double y = -1;
  for (guint i = 0; i < self->samples->len; i++) {
    const Sample *sample = &g_array_index(self->samples, Sample, i);
    double value = G_STRUCT_MEMBER(double, sample, field);
    double x = axes->box.x + axes->box.width * sample->seconds / axes->seconds;
    if (value < 0)
      continue;
    if (y >= 0)
      cairo_line_to(cr, x, y);
    y = y_of(axes, value);
    cairo_line_to(cr, x, y);
  }
  if (y >= 0)
    cairo_line_to(cr, axes->box.x + axes->box.width, y);
  colour_use(cr, colour);
  cairo_set_line_width(cr, 2);
  cairo_stroke(cr);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  const HenceCostPlot *self = data;
  const Theme *theme = theme_get(theme_style_of_desktop());
  g_auto(Canvas) canvas = canvas_begin(cr, theme, 1);
  Axes axes = {{AXIS_WIDTH, 8, width - AXIS_WIDTH - 2, height - AXIS_HEIGHT - 14},
               MAX(self->seconds, 0.1),
               G_MAXDOUBLE,
               0};
  for (guint i = 0; i < self->samples->len; i++) {
    const Sample *sample = &g_array_index(self->samples, Sample, i);
    axes.high = MAX(axes.high, MAX(sample->cost, sample->bound));
    axes.low = MIN(axes.low, sample->bound >= 0 ? sample->bound : sample->cost);
  }
  canvas_fill(&canvas, (Box){AXIS_WIDTH, 0, width - AXIS_WIDTH, height - AXIS_HEIGHT}, 6,
              theme->band);
  g_autofree char *elapsed = g_strdup_printf(_("%.1f s"), self->seconds);
  Box foot = {AXIS_WIDTH, height - AXIS_HEIGHT, width - AXIS_WIDTH, AXIS_HEIGHT};
  canvas_text(&canvas, foot, "0", 11, theme->faint, TEXT_START);
  canvas_text(&canvas, foot, elapsed, 11, theme->faint, TEXT_END);
  for (guint end = 0; end < 2 && self->samples->len > 0; end++) {
    double value = end ? axes.high : axes.low;
    g_autofree char *text = g_strdup_printf("%.0f", value);
    canvas_text(&canvas, (Box){0, y_of(&axes, value) - 7, AXIS_WIDTH - 4, 14}, text, 11,
                theme->faint, TEXT_END | TEXT_SHRINK);
  }
  draw_line(self, cr, &axes, offsetof(Sample, cost), theme->accent);
  cairo_set_dash(cr, (double[]){4, 3}, 2, 0);
  draw_line(self, cr, &axes, offsetof(Sample, bound), theme->reason);
}

static gboolean tick(gpointer data) {
  HenceCostPlot *self = data;
  self->seconds = (double)(g_get_monotonic_time() - self->started) / G_USEC_PER_SEC;
  gtk_widget_queue_draw(self->area);
  return G_SOURCE_CONTINUE;
}

static void stop_ticking(HenceCostPlot *self) { g_clear_handle_id(&self->ticker, g_source_remove); }

static void on_started(HenceCostPlot *self) {
  g_array_set_size(self->samples, 0);
  self->started = g_get_monotonic_time();
  stop_ticking(self);
  self->ticker = g_timeout_add(TICK_MILLISECONDS, tick, self);
  tick(self);
  gtk_label_set_text(GTK_LABEL(self->caption), _("Looking for a first roster…"));
  gtk_widget_set_visible(self->area, TRUE);
  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
}

static char *caption_of(Sample best, gboolean proved, gboolean has_chart) {
  if (proved)
    return g_strdup_printf(
        _("The points are down to %.0f, and it is proved that no roster has fewer."), best.cost);
  if (best.bound > 0 && !has_chart)
    return g_strdup_printf(_("The points are at %.0f. No roster can have fewer than %.0f."),
                           best.cost, best.bound);
  if (best.bound > 0)
    return g_strdup_printf(_("The points are down to %.0f (solid line). No roster can have fewer "
                             "than %.0f (dashed line)."),
                           best.cost, best.bound);
  return g_strdup_printf(_("The points are down to %.0f."), best.cost);
}

static void on_improved(HenceCostPlot *self, const HnResult *best) {
  tick(self);
  Sample sample = {self->seconds, best->values != NULL ? (double)best->cost : -1,
                   best->has_bound ? (double)MAX(best->bound, 0) : -1};
  if (sample.cost >= 0 || sample.bound >= 0)
    g_array_append_val(self->samples, sample);
  if (sample.cost < 0)
    return;
  g_autofree char *text =
      caption_of(sample, best->status == HN_STATUS_OPTIMAL, gtk_widget_get_visible(self->area));
  gtk_label_set_text(GTK_LABEL(self->caption), text);
}

static gboolean cost_has_fallen(const HenceCostPlot *self, const HnResult *result) {
  for (guint i = 0; i < self->samples->len; i++)
    if (g_array_index(self->samples, Sample, i).cost > (double)result->cost)
      return TRUE;
  return FALSE;
}

static gboolean on_finished(HenceCostPlot *self, const HnResult *result) {
  stop_ticking(self);
  gtk_widget_set_visible(self->area, cost_has_fallen(self, result));
  on_improved(self, result);
  gtk_widget_set_visible(GTK_WIDGET(self), result->values != NULL);
  return FALSE;
}

/* After any other move, the plot is of a roster that is no longer there. */
static void on_changed(HenceCostPlot *self) {
  stop_ticking(self);
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

void hence_cost_plot_follow(HenceCostPlot *self, HenceRosterEditor *editor) {
  HenceView *view = editor_view(editor);
  self->editor = editor;
  self->samples =
      object_keep(self, g_array_new(FALSE, FALSE, sizeof(Sample)), (GDestroyNotify)g_array_unref);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
  g_signal_connect_swapped(view, "solve-started", G_CALLBACK(on_started), self);
  g_signal_connect_swapped(view, "solve-improved", G_CALLBACK(on_improved), self);
  g_signal_connect_swapped(view, "solve-finished", G_CALLBACK(on_finished), self);
  g_signal_connect_swapped(editor, "changed", G_CALLBACK(on_changed), self);
  g_signal_connect_swapped(editor, "closing", G_CALLBACK(stop_ticking), self);
}

DEFINE_WIDGET(HenceCostPlot, hence_cost_plot, GTK_TYPE_BOX, "editor/hence-cost-plot.ui",
              CHILD(HenceCostPlot, area), CHILD(HenceCostPlot, caption))
