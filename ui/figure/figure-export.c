/* Saving what a figure shows. */
#include "ui/figure/hence-figure.h"

#include "puzzles/board/format.h"
#include "ui/base/dialogs.h"

#include <glib/gi18n.h>

typedef struct {
  GtkMenuButton *button;
  HenceFigure *figure;
  GSimpleActionGroup *actions;
  Drawing *chosen; /* the figure may move on while the dialog is open */
  DrawingFormat format;
} Exporter;

static void exporter_free(gpointer data) {
  Exporter *self = data;
  g_object_unref(self->actions);
  drawing_unref(self->chosen);
  g_free(self);
}

static void write_to(GFile *file, gpointer data) {
  Exporter *self = data;
  /* An extension that the user types counts for more than the item that they picked. */
  DrawingFormat format = self->format;
  for (DrawingFormat other = 0; other < N_DRAWING_FORMATS; other++)
    if (path_has_extension(g_file_peek_path(file), drawing_formats[other]))
      format = other;
  if (!drawing_exports_as(self->chosen, format)) {
    dialog_error(GTK_WIDGET(self->button), _("Could Not Export the Diagram"),
                 _("Only a graph can be written as DOT."));
    return;
  }
  g_autoptr(GBytes) bytes = drawing_export(self->chosen, format);
  dialog_write(GTK_WIDGET(self->button), file, bytes);
}

static void activate(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Exporter *self = data;
  const char *extension = g_action_get_name(G_ACTION(action));
  for (self->format = 0; !g_str_equal(drawing_formats[self->format], extension);)
    self->format++;
  drawing_unref(self->chosen);
  self->chosen = drawing_ref(hence_figure_get_drawing(self->figure));
  g_autofree char *name = g_strjoin(".", hence_figure_get_name(self->figure), extension, NULL);
  dialog_save(GTK_WIDGET(self->button), _("Export the Diagram"), name, write_to, self);
}

static void follow_figure(GObject *button) {
  Exporter *self = g_object_get_data(button, "exporter");
  const Drawing *drawing = hence_figure_get_drawing(self->figure);
  gtk_widget_set_sensitive(GTK_WIDGET(button), drawing != NULL);
  for (DrawingFormat format = 0; format < N_DRAWING_FORMATS; format++)
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(
                                    G_ACTION_MAP(self->actions), drawing_formats[format])),
                                drawing != NULL && drawing_exports_as(drawing, format));
}

GMenu *hence_figure_offer_export(HenceFigure *figure, GtkMenuButton *button) {
  static const struct {
    DrawingFormat format;
    const char *label;
  } items[] = {{DRAWING_SVG, N_("As _SVG…")},
               {DRAWING_DOT, N_("As _DOT…")},
               {DRAWING_PDF, N_("As _PDF…")},
               {DRAWING_PNG, N_("As P_NG…")}};
  Exporter *self = g_new(Exporter, 1);
  *self = (Exporter){button, figure, g_simple_action_group_new()};
  g_object_set_data_full(G_OBJECT(button), "exporter", self, exporter_free);
  g_autoptr(GMenu) menu = g_menu_new();
  for (guint i = 0; i < G_N_ELEMENTS(items); i++) {
    const char *name = drawing_formats[items[i].format];
    g_autofree char *action = g_strconcat("export.", name, NULL);
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), &(GActionEntry){name, activate}, 1,
                                    self);
    g_menu_append(menu, _(items[i].label), action);
  }
  gtk_widget_insert_action_group(GTK_WIDGET(button), "export", G_ACTION_GROUP(self->actions));
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
  g_signal_connect_object(figure, "shown", G_CALLBACK(follow_figure), button, G_CONNECT_SWAPPED);
  follow_figure(G_OBJECT(button));
  return menu;
}
