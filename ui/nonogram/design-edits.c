/* The palette, and the edits that act on the selection or on the whole picture. */
#include "puzzles/nonogram/design/picture.h"
#include "puzzles/nonogram/document/colour.h"
#include "ui/base/dialogs.h"
#include "ui/base/hence-form.h"
#include "ui/base/speech.h"
#include "ui/nonogram/designer.h"
#include "ui/why/why-parts.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean is_named(GSimpleAction *action, const char *name) {
  return g_str_equal(g_action_get_name(G_ACTION(action)), name);
}

static void activate_flip(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Designer *designer = data;
  if (designer_has_picture(designer))
    designer_commit(designer, picture_flip(designer->picture, designer->corners[0],
                                           designer->corners[1], is_named(action, "flip-across")));
}

static void activate_rotate(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Designer *designer = data;
  if (designer_has_picture(designer))
    designer_commit(designer, picture_rotate(designer->picture));
}

static void activate_crop(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Designer *designer = data;
  if (!designer->selected)
    hence_view_toast(designer->view, _("First select the part to keep, with Select and Move"));
  else if (designer_has_picture(designer))
    designer_commit(designer,
                    picture_crop(designer->picture, designer->corners[0], designer->corners[1]));
}

/* What a palette edit or a resize starts from; these also work on clues alone. */
static const Nonogram *subject_of(Designer *designer) {
  return designer->picture != NULL ? designer->picture : designer_nonogram(designer);
}

typedef struct {
  Designer *designer;
  GtkSpinButton *columns, *rows;
  AdwComboRow *mode;
} Resizing;

static void on_resize_confirmed(GtkWindow *form, Resizing *resizing) {
  designer_commit(resizing->designer,
                  picture_resize(subject_of(resizing->designer),
                                 (guint)gtk_spin_button_get_value_as_int(resizing->rows),
                                 (guint)gtk_spin_button_get_value_as_int(resizing->columns),
                                 adw_combo_row_get_selected(resizing->mode)));
  gtk_window_destroy(form);
}

static void activate_resize(GSimpleAction *action, GVariant *parameter, gpointer data) {
  /* Translators: this and the next two complete the label "The picture". */
  const char *const modes[] = {[RESIZE_FROM_CORNER] = _("Stays at the top left"),
                               [RESIZE_FROM_CENTRE] = _("Stays in the centre"),
                               [RESIZE_SCALE] = _("Is stretched"),
                               NULL};
  Designer *designer = data;
  const Document *document = hence_work_document(designer->work);
  HenceForm *form = hence_form_new(GTK_WIDGET(designer->view), _("Resize"), _("_Resize"));
  Resizing *resizing = hence_form_add_state(form, sizeof *resizing, NULL);
  resizing->designer = designer;
  resizing->columns =
      hence_form_add_number(form, _("Columns"), 1, NONOGRAM_MAX_SIDE, (int)document->columns);
  resizing->rows =
      hence_form_add_number(form, _("Rows"), 1, NONOGRAM_MAX_SIDE, (int)document->rows);
  resizing->mode = hence_form_add_choice(form, _("The picture"), modes, RESIZE_FROM_CENTRE);
  g_signal_connect(form, "confirmed", G_CALLBACK(on_resize_confirmed), resizing);
  gtk_window_present(GTK_WINDOW(form));
}

static void activate_type_clues(GSimpleAction *action, GVariant *parameter, gpointer designer) {
  clue_typing_edit_all(designer);
}

static void choose_colour(Designer *designer, guint value) {
  gtk_widget_activate_action(GTK_WIDGET(designer->view), "win.colour", "i", value);
}

static char *colour_label(Designer *designer, guint value) {
  const Document *document = hence_work_document(designer->work);
  g_autofree char *name = document->kind->value_name(document, HN_NO_INDEX, (HnValue)value);
  /* Translators: %s is a colour's name, "filled" or "empty". */
  return g_strdup_printf(_("Draw as %s"), name);
}

static void change_colour(GSimpleAction *action, GVariant *state, gpointer data) {
  Designer *designer = data;
  guint value = (guint)g_variant_get_int32(state);
  if (value >= hence_work_document(designer->work)->n_values)
    return;
  designer->colour = designer->ink = (HnValue)value;
  g_autofree char *label = colour_label(designer, value);
  speech_say(GTK_WIDGET(designer->view), label);
  g_simple_action_set_state(action, state);
}

static void activate_add_colour(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Designer *designer = data;
  Nonogram *edited = palette_add(subject_of(designer), nonogram_fresh_colour(subject_of(designer)));
  if (edited == NULL)
    hence_view_toast(designer->view, _("The palette is full"));
  designer_commit(designer, edited);
  choose_colour(designer, hence_work_document(designer->work)->n_values - 1);
}

static void activate_remove_colour(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Designer *designer = data;
  Nonogram *edited = palette_remove(subject_of(designer), designer->colour);
  if (edited == NULL)
    hence_view_toast(designer->view, _("A puzzle needs its background and one colour"));
  designer_commit(designer, edited);
}

static void on_colour_chosen(const GdkRGBA *rgba, gpointer data) {
  Designer *designer = data;
  guint32 rgb = (guint32)(lround(rgba->red * 255) << 16 | lround(rgba->green * 255) << 8 |
                          lround(rgba->blue * 255));
  designer_commit(designer, palette_set(subject_of(designer), designer->colour, rgb));
}

static void activate_edit_colour(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Designer *designer = data;
  Colour colour = colour_from_rgb(subject_of(designer)->palette[designer->colour].rgb);
  GdkRGBA rgba = {(float)colour.red, (float)colour.green, (float)colour.blue, 1};
  dialog_colour(GTK_WIDGET(designer->view), _("Change the Colour"), &rgba, on_colour_chosen,
                designer);
}

static const GActionEntry actions[] = {
    {"flip-across", activate_flip},
    {"flip-down", activate_flip},
    {"rotate", activate_rotate},
    {"crop", activate_crop},
    {"resize", activate_resize},
    {"type-clues", activate_type_clues},
    {"colour", NULL, "i", "1", change_colour},
    {"add-colour", activate_add_colour},
    {"edit-colour", activate_edit_colour},
    {"remove-colour", activate_remove_colour},
};

static void add_swatch(Designer *designer, guint value) {
  g_autofree char *label = colour_label(designer, value);
  GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child",
                                   swatch_new(designer->grid, hn_domain_of(value), 20),
                                   "action-target", g_variant_new_int32((int)value), "action-name",
                                   "win.colour", "focus-on-click", FALSE, NULL);
  gtk_widget_add_css_class(button, "pen");
  widget_set_label(button, label);
  gtk_box_append(GTK_BOX(designer->palette_box), button);
}

void design_edits_refresh(Designer *designer) {
  guint n_values = hence_work_document(designer->work)->n_values;
  for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
    hence_view_enable_action(designer->view, actions[i].name, designer->active);
  if (designer->colour >= n_values)
    choose_colour(designer, n_values - 1);
  box_clear(designer->palette_box);
  for (guint i = 1; i <= n_values && designer->active; i++)
    add_swatch(designer, i % n_values);
}

void design_edits_add(Designer *designer) {
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/hence/Hence/nonogram/design-menu.ui");
  hence_view_add_actions(designer->view, actions, G_N_ELEMENTS(actions), designer);
  designer->menu_button = GTK_WIDGET(gtk_builder_get_object(builder, "menu_button"));
  hence_view_add_widget(designer->view, VIEW_PLACE_TOOLS_END, designer->menu_button);

  GtkWidget *add = g_object_new(GTK_TYPE_BUTTON, "icon-name", "list-add-symbolic", "action-name",
                                "win.add-colour", "focus-on-click", FALSE, NULL);
  widget_set_label(add, _("Add a Colour"));
  designer->palette_box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 3);
  gtk_box_append(GTK_BOX(designer->tool_box), designer->palette_box);
  gtk_box_append(GTK_BOX(designer->tool_box), add);
  design_edits_refresh(designer);
}
