#include "ui/roster/fields/fields.h"

#include "puzzles/roster/document/calendar.h"
#include "ui/grid/hence-grid.h"
#include "ui/render/kinds/roster-painter.h"

#include <math.h>

#define SWATCH_SIZE 24
#define MOST_UNSEARCHED_CHOICES 12
#define FIELD_ERROR (g_quark_from_static_string("hence-field-error"))

gpointer object_keep(gpointer owner, gpointer state, GDestroyNotify free_state) {
  g_object_weak_ref(owner, (GWeakNotify)G_CALLBACK(free_state), state);
  return state;
}

gboolean field_fail(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(FIELD_ERROR, 0, format, arguments));
  va_end(arguments);
  return FALSE;
}

gboolean field_is_empty(GtkWidget *entry) {
  g_autofree char *text = field_dup_text(entry);
  return text == NULL;
}

char *field_dup_text(GtkWidget *entry) {
  g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))));
  return *text != '\0' ? g_steal_pointer(&text) : NULL;
}

void field_set_text(GtkWidget *entry, const char *text) {
  g_object_set(entry, "text", text != NULL ? text : "", NULL);
}

Source *lines_to_source(GtkTextView *lines, const char *name) {
  char *text;
  g_object_get(gtk_text_view_get_buffer(lines), "text", &text, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
  return source_new(name, bytes);
}

GtkWidget *icon_button_new(const char *icon, const char *label) {
  GtkWidget *button = gtk_button_new_from_icon_name(icon);
  gtk_widget_add_css_class(button, "flat");
  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  gtk_widget_set_tooltip_text(button, label);
  control_set_name(button, label);
  return button;
}

/* A row's subtitle is always markup in this version of libadwaita, so both are escaped. */
GtkWidget *plain_row_new(const char *title, const char *subtitle) {
  g_autofree char *first = g_markup_escape_text(title, -1);
  g_autofree char *second = g_markup_escape_text(subtitle != NULL ? subtitle : "", -1);
  return g_object_new(ADW_TYPE_ACTION_ROW, "title", first, "subtitle", second, NULL);
}

GtkListBox *box_add_list(GtkWidget *box, const char *heading) {
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  if (heading != NULL)
    gtk_box_append(GTK_BOX(box), paragraph_new(heading, "heading"));
  gtk_box_append(GTK_BOX(box), list);
  return GTK_LIST_BOX(list);
}

GtkWidget *column_new(int spacing) { return gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing); }

typedef struct {
  Roster *roster;
  guint length;
  HnValue values[];
} Cells;

static void cells_free(gpointer data) {
  roster_unref(((Cells *)data)->roster);
  g_free(data);
}

static void draw_cells(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  const Cells *cells = data;
  g_auto(Canvas) canvas = canvas_begin(cr, theme_get(theme_style_of_desktop()), 0.9);
  double step =
      cells->length == 1
          ? MIN(width, MAX(roster_value_width(cells->roster, cells->values[0]), SWATCH_SIZE))
          : MIN((double)width / cells->length, SWATCH_SIZE);
  for (guint i = 0; i < cells->length; i++) {
    Box box = {i * step, 0, step, height};
    if (cells->values[i] == ROSTER_OFF)
      canvas_frame(&canvas, box_inset(box, MIN(2.5, step / 8)), 4, 1, canvas.theme->line);
    roster_paint_value(&canvas, cells->roster, ROSTER_ANYONE, hn_domain_of(cells->values[i]), box);
  }
}

GtkWidget *shift_strip_new(const Roster *roster, const HnValue *values, guint length) {
  Cells *cells = g_malloc(sizeof(Cells) + length);
  cells->roster = (Roster *)document_ref((Document *)&roster->document);
  cells->length = length;
  memcpy(cells->values, values, length);
  GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                                 "content-width", SWATCH_SIZE, "content-height", SWATCH_SIZE,
                                 "valign", GTK_ALIGN_CENTER, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_cells, cells, cells_free);
  g_signal_connect_object(adw_style_manager_get_default(), "notify",
                          G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
  g_autoptr(GString) label = g_string_new(NULL);
  for (guint i = 0; i < length; i++)
    g_string_append_printf(label, i > 0 ? ", %s" : "%s",
                           roster_duty_name(roster, ROSTER_ANYONE, values[i]));
  control_set_name(area, label->str);
  return area;
}

GtkWidget *shift_swatch_new(const Roster *roster, HnValue value) {
  GtkWidget *swatch = shift_strip_new(roster, &value, 1);
  gtk_drawing_area_set_content_width(GTK_DRAWING_AREA(swatch),
                                     MAX((int)roster_value_width(roster, value), SWATCH_SIZE));
  return swatch;
}

GtkSpinButton *spin_new(double least, double most, double step, double value) {
  GtkWidget *spin = gtk_spin_button_new_with_range(least, most, step);
  int width = step < 1 ? 6 : 4;
  g_object_set(spin, "digits", step < 1 ? 2 : 0, "value", value, "width-chars", width,
               "max-width-chars", width, "valign", GTK_ALIGN_CENTER, NULL);
  return GTK_SPIN_BUTTON(spin);
}

void hours_field_set(GtkSpinButton *spin, gint64 minutes) {
  gtk_spin_button_set_value(spin, (double)minutes / 60);
}

gint64 hours_field_get(GtkSpinButton *spin) {
  return llround(gtk_spin_button_get_value(spin) * 60);
}

/* A search entry captures every letter but the space, which most names have. */
static gboolean on_search_key(GtkEditable *search, guint keyval) {
  if (keyval != GDK_KEY_space || *gtk_editable_get_text(search) == '\0')
    return FALSE;
  int position = gtk_editable_get_position(search);
  gtk_editable_insert_text(search, " ", 1, &position);
  gtk_editable_set_position(search, position);
  return TRUE;
}

/* A drop-down opens with the focus on its list, where typing would otherwise do nothing. */
static void search_on_typing(GtkWidget *widget) {
  if (GTK_IS_SEARCH_ENTRY(widget) &&
      gtk_search_entry_get_key_capture_widget(GTK_SEARCH_ENTRY(widget)) == NULL) {
    GtkWidget *popover = gtk_widget_get_ancestor(widget, GTK_TYPE_POPOVER);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_search_key), widget,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_controller(popover, keys);
    gtk_search_entry_set_key_capture_widget(GTK_SEARCH_ENTRY(widget), popover);
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    search_on_typing(child);
}

void drop_down_fill(GtkDropDown *drop_down, char **choices, guint selected) {
  g_autoptr(GtkStringList) model = gtk_string_list_new((const char *const *)choices);
  gtk_drop_down_set_model(drop_down, G_LIST_MODEL(model));
  if (g_strv_length(choices) > MOST_UNSEARCHED_CHOICES) {
    g_autoptr(GtkExpression) text =
        gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string");
    g_object_set(drop_down, "expression", text, "enable-search", TRUE, NULL);
    search_on_typing(GTK_WIDGET(drop_down));
  }
  gtk_drop_down_set_selected(drop_down, selected);
}
