/* Working on the grid, by pointer and by keys. With the keys, Space begins a stroke and ends it. */
#include "puzzles/custom/edit.h"
#include "ui/base/dialogs.h"
#include "ui/base/shortcuts.h"
#include "ui/base/speech.h"
#include "ui/custom/maker.h"
#include "ui/render/kinds/painters.h"
#include "ui/why/why-parts.h"

#include <glib/gi18n.h>

#define TRAIL_TINT 0.4F

/* The tools from 0 up set givens, and are places among the painter's pens. */
enum { TOOL_ERASER = -1, TOOL_REGION = -2, TOOL_PICK = -3 };

struct Tools {
  Maker *maker;
  GtkWidget *box;
  HnDomain pens[HN_MAX_VALUES];
  int n_pens, tool;

  GArray *trail; /* guint: the cells of the stroke under way; empty if there is none */
  guint last;    /* the cell that it has come to */
  gboolean erasing, by_keys;
};

static void show_trail(const Tools *tools) {
  guint n_cells = document_n_cells(&maker_puzzle(tools->maker)->document);
  g_autofree float *heat = g_new(float, n_cells);
  for (guint cell = 0; cell < n_cells; cell++)
    heat[cell] = -1;
  for (guint i = 0; i < tools->trail->len; i++)
    heat[cell_at(tools->trail, i)] = TRAIL_TINT;
  hence_grid_set_heat(tools->maker->grid, tools->trail->len > 0 ? heat : NULL);
}

/* Going back over the trail takes it up again. */
static void step_to(const Tools *tools, guint cell) {
  guint place = cells_find(tools->trail, cell);
  if (place != HN_NO_INDEX && place + 2 == tools->trail->len)
    g_array_set_size(tools->trail, place + 1);
  else if (place == HN_NO_INDEX)
    g_array_append_val(tools->trail, cell);
}

/* A fast pointer skips cells, so the way to each that it is seen in is filled in. */
static void extend_stroke(Tools *tools, guint cell) {
  if (tools->trail->len == 0)
    return;
  guint columns = maker_puzzle(tools->maker)->document.columns;
  for (guint at = tools->last; at != cell; step_to(tools, at)) {
    if (at % columns != cell % columns)
      at = at % columns < cell % columns ? at + 1 : at - 1;
    else
      at = at < cell ? at + columns : at - columns;
  }
  tools->last = cell;
  show_trail(tools);
}

static void begin_stroke(Tools *tools, guint cell, gboolean erasing, gboolean by_keys) {
  g_array_set_size(tools->trail, 0);
  g_array_append_val(tools->trail, cell);
  tools->last = cell;
  tools->erasing = erasing;
  tools->by_keys = by_keys;
  show_trail(tools);
}

/* A value takes itself off again. */
static void set_givens(const Tools *tools, const GArray *cells, HnValue value) {
  Custom *edited = custom_copy(maker_puzzle(tools->maker));
  gboolean changed = FALSE;
  if (edited->givens[cell_at(cells, 0)] == value)
    value = HN_NO_VALUE;
  for (guint i = 0; i < cells->len; i++) {
    changed |= edited->givens[cell_at(cells, i)] != value;
    edited->givens[cell_at(cells, i)] = value;
  }
  if (changed)
    maker_commit(tools->maker, edited);
  else
    custom_unref(edited);
}

static void end_stroke(Tools *tools, gboolean completed) {
  g_autoptr(GArray) cells = tools->trail;
  tools->trail = cells_new();
  if (cells->len == 0)
    return;
  show_trail(tools);
  if (!completed)
    return;
  if (tools->tool == TOOL_PICK) {
    g_auto(CustomRule) rule = maker_next_rule(tools->maker);
    rule.scope = OVER_LIST;
    rule.cells = g_array_ref(cells);
    custom_rule_form_open(tools->maker, HN_NO_INDEX, &rule);
  } else if (tools->tool == TOOL_REGION) {
    Custom *edited = custom_copy(maker_puzzle(tools->maker));
    (tools->erasing ? custom_erase_regions : custom_draw_region)(edited, cells);
    maker_commit(tools->maker, edited);
  } else {
    gboolean erasing = tools->erasing || tools->tool == TOOL_ERASER;
    set_givens(tools, cells, erasing ? HN_NO_VALUE : hn_domain_first(tools->pens[tools->tool]));
  }
}

static void on_stroke_begun(Tools *tools, guint cell, guint button, guint modifiers) {
  if (tools->maker->active)
    begin_stroke(tools, cell, button == GDK_BUTTON_SECONDARY || (modifiers & GDK_SHIFT_MASK),
                 FALSE);
}

static void on_cursor_moved(Tools *tools) {
  if (tools->by_keys)
    extend_stroke(tools, hence_grid_get_cursor(tools->maker->grid));
}

/* Opens the first rule that a line has to itself, or a new one. */
static void edit_line(Tools *tools, guint side, guint index) {
  const Custom *puzzle = maker_puzzle(tools->maker);
  if (!tools->maker->active || (side != SIDE_LEFT && side != SIDE_TOP))
    return;
  g_auto(CustomRule) rule = maker_next_rule(tools->maker);
  rule.scope = side == SIDE_LEFT ? OVER_ROW : OVER_COLUMN;
  rule.line = index;
  for (guint i = 0; i < puzzle->rules->len; i++)
    if (custom_rule(puzzle, i)->scope == rule.scope && custom_rule(puzzle, i)->line == index) {
      custom_rule_form_open(tools->maker, i, custom_rule(puzzle, i));
      return;
    }
  custom_rule_form_open(tools->maker, HN_NO_INDEX, &rule);
}

/* Only a region and a pick need their stroke to go on. */
static void press(Tools *tools, guint cursor, gboolean erasing) {
  gboolean ends = tools->trail->len > 0 || tools->tool >= TOOL_ERASER || erasing;
  if (tools->trail->len == 0)
    begin_stroke(tools, cursor, erasing, TRUE);
  if (ends)
    end_stroke(tools, !erasing || tools->tool != TOOL_PICK);
  else
    speech_say(tools->box, _("Move over the cells, and press Space again to end."));
}

static gboolean on_key(Tools *tools, guint keyval, guint modifiers) {
  const Document *document = &maker_puzzle(tools->maker)->document;
  guint cursor = hence_grid_get_cursor(tools->maker->grid);
  if (!tools->maker->active || (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return FALSE;
  HnValue typed = document->kind->typed_value(document, gdk_keyval_to_unicode(keyval));
  if (keyval == GDK_KEY_space || keyval == GDK_KEY_Delete || keyval == GDK_KEY_BackSpace) {
    press(tools, cursor, keyval != GDK_KEY_space);
  } else if (keyval == GDK_KEY_Escape && tools->trail->len > 0) {
    end_stroke(tools, FALSE);
  } else if (keyval == GDK_KEY_Return) {
    gboolean of_column = (modifiers & GDK_SHIFT_MASK) != 0;
    edit_line(tools, of_column ? SIDE_TOP : SIDE_LEFT,
              of_column ? cursor % document->columns : cursor / document->columns);
  } else if (typed != HN_NO_VALUE) {
    g_autoptr(GArray) cells = g_array_append_vals(cells_new(), &cursor, 1);
    set_givens(tools, cells, typed);
  } else {
    return FALSE;
  }
  return TRUE;
}

static void change_tool(GSimpleAction *action, GVariant *state, gpointer data) {
  Tools *tools = data;
  int tool = g_variant_get_int32(state);
  if (tool < TOOL_PICK || tool >= tools->n_pens)
    return;
  end_stroke(tools, FALSE);
  tools->tool = tool;
  g_simple_action_set_state(action, state);
}

static void add_tool(const Tools *tools, GtkWidget *face, const char *label, int tool) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", face, "action-name", "win.tool",
                   "action-target", g_variant_new_int32(tool), "focus-on-click", FALSE, NULL);
  gtk_widget_add_css_class(button, "pen");
  widget_set_label(button, label);
  gtk_box_append(GTK_BOX(tools->box), button);
}

void tools_refresh(Tools *tools) {
  const Document *document = &maker_puzzle(tools->maker)->document;
  end_stroke(tools, FALSE);
  gtk_widget_set_visible(tools->box, tools->maker->active);
  box_clear(tools->box);
  tools->n_pens = (int)painter_pens(document, tools->pens);
  if (tools->tool >= tools->n_pens)
    gtk_widget_activate_action(tools->box, "win.tool", "i", 0);
  add_tool(tools, gtk_image_new_from_icon_name("hence-region-symbolic"), _("Draw a Region"),
           TOOL_REGION);
  add_tool(tools, gtk_image_new_from_icon_name("hence-rule-symbolic"), _("Pick Cells for a Rule"),
           TOOL_PICK);
  gtk_box_append(GTK_BOX(tools->box), gtk_separator_new(GTK_ORIENTATION_VERTICAL));
  for (int pen = 0; pen < tools->n_pens; pen++) {
    g_autofree char *value =
        document->kind->value_name(document, 0, hn_domain_first(tools->pens[pen]));
    /* Translators: %s is a value, which the puzzle is to show in a cell from the start. */
    g_autofree char *label = g_strdup_printf(_("Give a Cell as %s"), value);
    add_tool(tools, swatch_new(tools->maker->grid, tools->pens[pen], 20), label, pen);
  }
  add_tool(tools, gtk_image_new_from_icon_name("hence-eraser-symbolic"), _("Erase"), TOOL_ERASER);
}

Tools *tools_new(Maker *maker) {
  static const GActionEntry actions[] = {{"tool", NULL, "i", "0", change_tool}};
  static const KeyHelp keys[] = {
      {"space", N_("Give the chosen value, or begin and end a region")},
      {"Delete", N_("Erase")},
      {"Return", N_("The row’s rule")},
      {"<Shift>Return", N_("The column’s rule")},
      {0},
  };
  Tools *tools = g_new(Tools, 1);
  *tools = (Tools){maker, g_object_new(GTK_TYPE_BOX, "spacing", 3, "visible", FALSE, NULL),
                   .trail = cells_new()};
  hence_view_add_actions(maker->view, actions, G_N_ELEMENTS(actions), tools);
  shortcuts_describe(tools->box, _("Design"), keys);
  hence_view_add_widget(maker->view, VIEW_PLACE_TOOLS, tools->box);
  g_signal_connect_swapped(maker->grid, "stroke-begun", G_CALLBACK(on_stroke_begun), tools);
  g_signal_connect_swapped(maker->grid, "stroke-moved", G_CALLBACK(extend_stroke), tools);
  g_signal_connect_swapped(maker->grid, "stroke-ended", G_CALLBACK(end_stroke), tools);
  g_signal_connect_swapped(maker->grid, "cursor-moved", G_CALLBACK(on_cursor_moved), tools);
  g_signal_connect_swapped(maker->grid, "header-pressed", G_CALLBACK(edit_line), tools);
  g_signal_connect_swapped(maker->grid, "key", G_CALLBACK(on_key), tools);
  return tools;
}

void tools_free(Tools *tools) {
  g_signal_handlers_disconnect_by_data(tools->maker->grid, tools);
  g_array_unref(tools->trail);
  g_free(tools);
}
