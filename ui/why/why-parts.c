#include "ui/why/why-parts.h"

#include "puzzles/board/kind.h"
#include "ui/base/dialogs.h"
#include "ui/render/scene/strip.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define STRIP_HEIGHT 36

/* What a drawing area paints of a grid's board. */
typedef struct {
  HenceGrid *grid; /* weak */
  HnDomain domain;
  LineStrip strip; /* with no label */
} Sample;

static void sample_free(gpointer data) {
  Sample *sample = data;
  g_clear_weak_pointer(&sample->grid);
  g_free(sample->strip.cells);
  g_free(sample);
}

static void draw_sample(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  const Sample *sample = data;
  if (sample->grid == NULL)
    return;
  Scene scene = *hence_grid_get_scene(sample->grid);
  Box box = {0, 0, width, height};
  scene.options &= ~SCENE_PICTURE;
  if (sample->strip.cells != NULL)
    strip_paint(&sample->strip, &scene, cr, box);
  else
    scene_paint_swatch(&scene, cr, sample->domain, box);
}

static GtkWidget *sample_area_new(HenceGrid *grid, Sample from, int width, int height) {
  Sample *sample = g_memdup2(&from, sizeof from);
  g_set_weak_pointer(&sample->grid, grid);
  GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", width, "content-height",
                                 height, "valign", GTK_ALIGN_CENTER, "accessible-role",
                                 GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_sample, sample, sample_free);
  g_signal_connect_object(adw_style_manager_get_default(), "notify",
                          G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
  return area;
}

GtkWidget *swatch_new(HenceGrid *grid, HnDomain domain, int size) {
  Metrics metrics = scene_swatch_metrics(hence_grid_get_scene(grid));
  int width = (int)(size * metrics.cell_width / metrics.cell_height);
  GtkWidget *area = sample_area_new(grid, (Sample){.domain = domain}, width, size);
  gtk_widget_set_halign(area, GTK_ALIGN_CENTER);
  return area;
}

char *pen_name(const Document *document, HnDomain pen) {
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  for (; pen != 0; pen &= pen - 1) {
    g_autofree char *name = document->kind->value_name(document, HN_NO_INDEX, hn_domain_first(pen));
    g_strv_builder_add(names, name);
  }
  g_auto(GStrv) list = g_strv_builder_end(names);
  g_autofree char *joined = g_strjoinv(", ", list);
  /* Translators: %s is a value, such as "filled", "red" or "water". */
  return g_strdup_printf(_("Mark as %s"), joined);
}

GtkWidget *strip_new(HenceGrid *grid, const LineStrip *strip) {
  Sample sample = {.strip = {.length = strip->length,
                             .cells = g_memdup2(strip->cells, strip->length * sizeof(StripCell))}};
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);
  GtkWidget *label = paragraph_new(strip->label, "caption");
  gtk_widget_add_css_class(label, "dim-label");
  gtk_box_append(GTK_BOX(box), label);
  gtk_box_append(GTK_BOX(box), sample_area_new(grid, sample, 0, STRIP_HEIGHT));
  return box;
}

GtkWidget *reason_row_new(GtkWidget *prefix, const char *text, const char *note, gboolean is_link) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
  GtkWidget *words = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                  TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  if (prefix != NULL)
    gtk_box_append(GTK_BOX(box), prefix);
  gtk_box_append(GTK_BOX(box), words);
  gtk_box_append(GTK_BOX(words), paragraph_new(text, NULL));
  if (note != NULL) {
    GtkWidget *label = paragraph_new(note, "caption");
    gtk_widget_add_css_class(label, "dim-label");
    gtk_box_append(GTK_BOX(words), label);
  }
  if (is_link) {
    GtkWidget *why = gtk_label_new(_("Why?"));
    gtk_widget_add_css_class(why, "accent");
    gtk_box_append(GTK_BOX(box), why);
  }
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", is_link, NULL);
  /* Translators: %s is a whole sentence. */
  g_autofree char *name = g_strdup_printf(is_link ? _("%s Why?") : "%s", text);
  gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  return row;
}

static void on_solution_toggled(GtkToggleButton *button, HenceGrid *grid) {
  if (gtk_toggle_button_get_active(button))
    hence_grid_set_preview(grid, g_object_get_data(G_OBJECT(button), "marks"));
}

static GtkWidget *add_choice(GtkWidget *box, HenceGrid *grid, const char *label,
                             const HnValue *values) {
  GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "hexpand", TRUE, "group",
                                   gtk_widget_get_first_child(box), NULL);
  const Document *document = hence_grid_get_scene(grid)->board->document;
  if (values != NULL)
    g_object_set_data_full(G_OBJECT(button), "marks",
                           marks_from_values(document, values, MARK_BY_SOLVER), g_free);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), values == NULL);
  g_signal_connect_object(button, "toggled", G_CALLBACK(on_solution_toggled), grid, 0);
  gtk_box_append(GTK_BOX(box), button);
  return button;
}

GtkWidget *solution_switch_new(HenceGrid *grid, const HnValue *solution, const HnValue *other) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class(box, "linked");
  gtk_widget_add_css_class(box, "compact");
  /* Translators: a noun: the user's marks on the grid. */
  add_choice(box, grid, _("Marks"), NULL);
  add_choice(box, grid, other != NULL ? _("Solution 1") : _("Solution"), solution);
  if (other != NULL)
    add_choice(box, grid, _("Solution 2"), other);
  return box;
}
