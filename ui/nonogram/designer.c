/* Design mode: the grid shows the picture, and every edit makes a new nonogram of it. */
#include "ui/nonogram/designer.h"

#include "ui/base/dialogs.h"
#include "ui/base/hence-form.h"
#include "ui/manual/help.h"
#include "ui/nonogram/hence-design-page.h"
#include "ui/nonogram/starters.h"
#include "ui/render/kinds/nonogram-painter.h"
#include "ui/view/modes.h"

#include <glib/gi18n.h>

#define USUAL_SIDE 15

const Nonogram *designer_nonogram(Designer *designer) {
  return nonogram_of(hence_work_document(designer->work));
}

void designer_commit(Designer *designer, Nonogram *taken) {
  g_autoptr(Nonogram) edited = taken;
  g_autoptr(GError) error = NULL;
  if (edited == NULL)
    return;
  g_free(edited->document.marks);
  edited->document.marks = g_new0(Mark, document_n_cells(&edited->document));
  if (!hence_work_edit(designer->work, &edited->document, &error))
    dialog_error(GTK_WIDGET(designer->view), _("Could Not Make the Change"), error->message);
}

void designer_show(Designer *designer, const HnValue *values) {
  const Document *document = hence_work_document(designer->work);
  if (values == NULL && designer->picture != NULL)
    values = designer->picture->goal;
  g_autofree Mark *marks = values != NULL ? marks_from_values(document, values, MARK_BY_USER)
                                          : g_new0(Mark, document_n_cells(document));
  hence_grid_set_preview(designer->grid, designer->active ? marks : NULL);
}

void designer_adopt(Designer *designer, const HnValue *solution) {
  if (designer->picture != NULL || solution == NULL)
    return;
  designer->picture = nonogram_copy(designer_nonogram(designer));
  nonogram_set_picture(designer->picture, solution);
  designer_show(designer, NULL);
}

gboolean designer_has_picture(Designer *designer) {
  if (designer->active && designer->picture == NULL)
    hence_view_toast(designer->view, _("There is no picture until the clues have a solution"));
  return designer->active && designer->picture != NULL;
}

/* A file's picture may disagree with its clues, and then the clues are the puzzle. */
static gboolean has_true_picture(const Nonogram *nonogram) {
  return nonogram->goal != NULL && nonogram_is_met(nonogram, nonogram->goal);
}

static void refresh(Designer *designer) {
  Document *document = hence_work_document(designer->work);
  g_clear_pointer(&designer->picture, nonogram_unref);
  if (designer->active && has_true_picture(nonogram_of(document)))
    designer->picture = nonogram_of(document_ref(document));
  design_tools_refresh(designer);
  design_edits_refresh(designer);
  hence_design_page_refresh(HENCE_DESIGN_PAGE(designer->page));
  designer_show(designer, NULL);
}

static void on_work_changed(Designer *designer) {
  if (designer->active)
    refresh(designer);
}

static void change_mode(GSimpleAction *action, GVariant *state, gpointer data) {
  static NonogramLook roomy = {.roomy = TRUE};
  Designer *designer = data;
  gboolean active = g_str_equal(g_variant_get_string(state, NULL), "design");
  if (active == designer->active)
    return;
  g_simple_action_set_state(action, state);
  designer->active = active;
  help_set_topic(designer->view, active ? "designing.md" : NULL);
  hence_view_set_marking(designer->view, !active);
  hence_view_set_solving(designer->view, !active);
  if (active)
    hence_grid_switch_option(designer->grid, SCENE_PICTURE, TRUE);
  hence_grid_set_extra(designer->grid, active ? &roomy : NULL, NULL);
  gtk_widget_set_visible(designer->tool_box, active);
  gtk_widget_set_visible(designer->menu_button, active);
  gtk_widget_set_visible(designer->page, active);
  hence_view_offer_why(designer->view, !active);
  hence_view_show_page(designer->view, active ? "design" : "why");
  design_select_nothing(designer);
  refresh(designer);
  gtk_widget_grab_focus(GTK_WIDGET(designer->grid));
}

static void begin(HenceView *view, gpointer data) {
  gtk_widget_activate_action(GTK_WIDGET(view), "win.mode", "s", "design");
}

void player_begin_unsaved(HenceView *view, gpointer data) {
  hence_work_set_unsaved(hence_view_get_work(view));
}

void designer_begin_unsaved(HenceView *view, gpointer data) {
  player_begin_unsaved(view, data);
  begin(view, data);
}

static void on_closing(Designer *designer) {
  g_signal_handlers_disconnect_by_data(designer->work, designer);
  g_signal_handlers_disconnect_by_data(designer->grid, designer);
  hence_design_page_close(HENCE_DESIGN_PAGE(designer->page));
  g_clear_pointer(&designer->clue_popover, gtk_widget_unparent);
  g_clear_pointer(&designer->picture, nonogram_unref);
  g_clear_pointer(&designer->trail, g_array_unref);
}

void designer_attach(HenceView *view) {
  static const GActionEntry actions[] = {{"mode", NULL, "s", "'solve'", change_mode}};
  Designer *designer = g_new0(Designer, 1);
  *designer = (Designer){view, hence_view_get_work(view), hence_view_get_grid(view), .colour = 1,
                         .trail = g_array_new(FALSE, FALSE, sizeof(guint))};
  g_object_set_data_full(G_OBJECT(view), "designer", designer, g_free);
  hence_view_add_actions(view, actions, G_N_ELEMENTS(actions), designer);
  modes_add(view);
  design_tools_add(designer);
  design_edits_add(designer);
  designer->page = hence_design_page_new(designer);
  hence_view_add_page(view, "design", _("Design"), designer->page);
  g_signal_connect_swapped(designer->work, "changed", G_CALLBACK(on_work_changed), designer);
  g_signal_connect_swapped(view, "closing", G_CALLBACK(on_closing), designer);
}

typedef struct {
  HenceHost *window;
  GtkSpinButton *columns, *rows;
} NewSize;

static void on_size_confirmed(GtkWindow *form, NewSize *size) {
  g_autoptr(Nonogram) nonogram =
      nonogram_new((guint)gtk_spin_button_get_value_as_int(size->rows),
                   (guint)gtk_spin_button_get_value_as_int(size->columns));
  nonogram_set_picture(nonogram, NULL);
  hence_host_open_document(size->window, &nonogram->document, NULL, begin, NULL, NULL);
  gtk_window_destroy(form);
}

void start_drawing(HenceHost *window) {
  HenceForm *form = hence_form_new(GTK_WIDGET(window), _("New Nonogram"), _("C_reate"));
  help_set_topic(form, "designing.md");
  NewSize *size = hence_form_add_state(form, sizeof *size, NULL);
  size->window = window;
  size->columns = hence_form_add_number(form, _("Columns"), 1, NONOGRAM_MAX_SIDE, USUAL_SIDE);
  size->rows = hence_form_add_number(form, _("Rows"), 1, NONOGRAM_MAX_SIDE, USUAL_SIDE);
  g_signal_connect(form, "confirmed", G_CALLBACK(on_size_confirmed), size);
  gtk_window_present(GTK_WINDOW(form));
}
