/* Design mode, and the kind's way into the window. */
#include "ui/custom/maker.h"

#include "ui/base/dialogs.h"
#include "ui/extension/extension.h"
#include "ui/manual/help.h"
#include "ui/view/modes.h"

#include <glib/gi18n.h>

const Custom *maker_puzzle(const Maker *maker) {
  return custom_of(hence_work_document(maker->work));
}

gboolean maker_try(Maker *maker, Custom *taken, GError **error) {
  g_autoptr(Custom) edited = taken;
  custom_reset_marks(edited);
  return hence_work_edit(maker->work, &edited->document, error);
}

void maker_commit(Maker *maker, Custom *taken) {
  g_autoptr(GError) error = NULL;
  if (!maker_try(maker, taken, &error))
    dialog_error(GTK_WIDGET(maker->view), _("Could Not Make the Change"), error->message);
}

CustomRule maker_next_rule(const Maker *maker) {
  const Custom *puzzle = maker_puzzle(maker);
  CustomRule next = {.least = 1, .most = 1};
  if (puzzle->rules->len > 0) {
    const CustomRule *last = custom_rule(puzzle, puzzle->rules->len - 1);
    next.test = last->test;
    next.counted = last->counted;
  }
  return next;
}

/* The grid shows the puzzle alone, without what a player has marked. */
static void refresh(Maker *maker) {
  g_autofree Mark *givens = document_givens(hence_work_document(maker->work));
  hence_grid_set_preview(maker->grid, maker->active ? givens : NULL);
  tools_refresh(maker->tools);
  rules_page_refresh(maker->page);
}

static void on_work_changed(Maker *maker) {
  if (maker->active)
    refresh(maker);
}

static void change_mode(GSimpleAction *action, GVariant *state, gpointer data) {
  Maker *maker = data;
  gboolean active = g_str_equal(g_variant_get_string(state, NULL), "design");
  if (active == maker->active)
    return;
  g_simple_action_set_state(action, state);
  maker->active = active;
  help_set_topic(maker->view, active ? "own-rules.md#making-one" : NULL);
  hence_view_set_marking(maker->view, !active);
  hence_view_set_solving(maker->view, !active);
  gtk_widget_set_visible(maker->page, active);
  hence_view_offer_why(maker->view, !active);
  hence_view_show_page(maker->view, active ? "design" : "why");
  refresh(maker);
  gtk_widget_grab_focus(GTK_WIDGET(maker->grid));
}

static void on_closing(Maker *maker) {
  g_signal_handlers_disconnect_by_data(maker->work, maker);
  g_clear_pointer(&maker->tools, tools_free);
  rules_page_close(maker->page);
}

static void attach(HenceView *view) {
  static const GActionEntry actions[] = {{"mode", NULL, "s", "'solve'", change_mode}};
  Maker *maker = g_new(Maker, 1);
  *maker = (Maker){view, hence_view_get_work(view), hence_view_get_grid(view)};
  g_object_set_data_full(G_OBJECT(view), "custom-maker", maker, g_free);
  hence_view_add_actions(view, actions, G_N_ELEMENTS(actions), maker);
  modes_add(view);
  maker->tools = tools_new(maker);
  maker->page = rules_page_new(maker);
  hence_view_add_page(view, "design", _("Design"), maker->page);
  g_signal_connect_data(maker->work, "changed", G_CALLBACK(on_work_changed), maker, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped(view, "closing", G_CALLBACK(on_closing), maker);
}

extern const Extension custom_extension;
const Extension custom_extension = {
    .kind = "custom",
    .attach = attach,
    .starters = (const Starter[]){{N_("New Logic Puzzle"), N_("Sudoku and more, or your own rules"),
                                   "hence-region-symbolic", new_puzzle_form_open},
                                  {0}},
};
