/* The pens: marking cells by strokes and keys, on any kind of board. */
#include "puzzles/board/kind.h"
#include "ui/base/dialogs.h"
#include "ui/base/speech.h"
#include "ui/render/kinds/painters.h"
#include "ui/view/view-private.h"
#include "ui/why/why-parts.h"

#include <glib/gi18n.h>

/* Tools that are not pens; the others are places in `pens`. */
enum { TOOL_ERASER = -1, TOOL_WHY = -2 };

struct Marking {
  HenceView *view;
  gboolean enabled, pencil;
  int tool;
  HnDomain pens[HN_MAX_VALUES];
  guint n_pens;

  gboolean stroking;
  guint from, to;
  Mark first; /* as the stroke's first cell was */
  Mark ink;   /* what cells like it become */
  gboolean has_ink;
};

static const Document *document_of(Marking *marking) {
  return hence_work_document(marking->view->work);
}

static gboolean are_alike(const Document *document, const Mark *a, const Mark *b) {
  return mark_domain(document, a) == mark_domain(document, b) && a->pencil == b->pencil;
}

/* The last pen, which marks a blank. Among many values with no blank it would be just any one. */
static int other_tool(Marking *marking) {
  gboolean has_none = marking->n_pens > 2 && document_blank(document_of(marking)) == HN_NO_VALUE;
  return has_none ? TOOL_ERASER : (int)marking->n_pens - 1;
}

/* What a tool makes of a cell. A pen takes its own mark off again. */
static Mark ink_for(Marking *marking, int tool, guint cell) {
  const Document *document = document_of(marking);
  if (tool < 0)
    return (Mark){0};
  Mark ink = {.excluded = ~marking->pens[tool],
              .pinned = document->kind->user_pins && !marking->pencil,
              .pencil = (guint8)marking->pencil};
  const Mark *old = &hence_work_marks(marking->view->work)[cell];
  /* Where values are typed, a cell's pencil notes are a set, to which each pen adds its own. */
  if (ink.pencil && old->pencil && document->kind->typed_value != NULL) {
    HnDomain noted = mark_domain(document, old) ^ marking->pens[tool];
    gboolean says_something = noted != 0 && noted != hn_domain_full(document->n_values);
    return says_something ? (Mark){.excluded = ~noted, .pencil = TRUE} : (Mark){0};
  }
  return are_alike(document, old, &ink) && old->pinned == ink.pinned ? (Mark){0} : ink;
}

/* A stroke keeps to the row or the column along which it has gone further. */
static CellRange stroke_range(Marking *marking) {
  guint columns = document_of(marking)->columns;
  CellRange range = cell_range_between(columns, marking->from, marking->to);
  if (range.n_columns >= range.n_rows)
    return (CellRange){marking->from / columns, range.column, 1, range.n_columns};
  return (CellRange){range.row, marking->from % columns, range.n_rows, 1};
}

/* Only cells like the first are changed, so a stroke spares the marks that it crosses. Notes in
 * pencil give way to a pen, and the eraser takes everything. */
static gboolean may_change(Marking *marking, const Mark *mark) {
  const Document *document = document_of(marking);
  if (mark->pinned && !document->kind->user_pins)
    return FALSE;
  gboolean inking = !marking->ink.pencil && marking->ink.excluded != 0;
  gboolean began_open = marking->first.excluded == 0 || marking->first.pencil;
  return marking->tool == TOOL_ERASER || are_alike(document, mark, &marking->first) ||
         (inking && began_open && (mark->pencil || mark->excluded == 0));
}

static Mark *marks_after_stroke(Marking *marking) {
  const Document *document = document_of(marking);
  Mark *marks =
      g_memdup2(hence_work_marks(marking->view->work), document_n_cells(document) * sizeof(Mark));
  CellRange range = stroke_range(marking);
  for (guint row = range.row; row < range.row + range.n_rows; row++)
    for (guint column = range.column; column < range.column + range.n_columns; column++)
      if (may_change(marking, &marks[row * document->columns + column]))
        marks[row * document->columns + column] = marking->ink;
  return marks;
}

static void commit_stroke(Marking *marking) {
  g_autofree Mark *marks = marks_after_stroke(marking);
  g_signal_emit_by_name(marking->view, "marking", marks);
  hence_work_set_marks(marking->view->work, marks);
  if (view_is_complete(marking->view))
    g_signal_emit_by_name(marking->view, "completed");
}

static void begin(Marking *marking, guint cell, Mark ink) {
  marking->from = marking->to = cell;
  marking->first = hence_work_marks(marking->view->work)[cell];
  marking->ink = ink;
  marking->has_ink = TRUE;
}

static void on_stroke_moved(Marking *marking, guint cell) {
  if (!marking->stroking)
    return;
  HenceGrid *grid = marking->view->grid;
  guint columns = document_of(marking)->columns;
  marking->to = cell;
  CellRange range = stroke_range(marking);
  guint length = range.n_rows * range.n_columns;
  g_autofree char *badge = length > 1 ? g_strdup_printf("%u", length) : NULL;
  g_autofree Mark *marks = marks_after_stroke(marking);
  hence_grid_set_preview(grid, marks);
  hence_grid_set_badge(grid, badge);
  hence_grid_set_cursor(
      grid, CLAMP(cell / columns, range.row, range.row + range.n_rows - 1) * columns +
                CLAMP(cell % columns, range.column, range.column + range.n_columns - 1));
}

static void on_stroke_begun(Marking *marking, guint cell, guint button, guint modifiers) {
  if (!marking->enabled)
    return;
  gboolean other_button = button == GDK_BUTTON_SECONDARY || (modifiers & GDK_SHIFT_MASK);
  if (other_button && (marking->tool == TOOL_WHY || (modifiers & GDK_CONTROL_MASK))) {
    view_pop_up(marking->view, G_MENU_MODEL(marking->view->context_menu), cell);
  } else if (marking->tool == TOOL_WHY || (modifiers & GDK_CONTROL_MASK)) {
    hence_view_ask_why(marking->view, cell);
  } else {
    hence_why_panel_clear(marking->view->why);
    begin(marking, cell,
          ink_for(marking, other_button ? other_tool(marking) : marking->tool, cell));
    marking->stroking = TRUE;
    on_stroke_moved(marking, cell);
  }
}

static void on_stroke_ended(Marking *marking, gboolean completed) {
  if (!marking->stroking)
    return;
  marking->stroking = FALSE;
  hence_grid_set_preview(marking->view->grid, NULL);
  hence_grid_set_badge(marking->view->grid, NULL);
  if (completed)
    commit_stroke(marking);
}

/* Shift with an arrow draws on with the last mark that was made. */
static gboolean draw_on(Marking *marking, guint keyval, guint modifiers) {
  HenceGrid *grid = marking->view->grid;
  guint cell = hence_grid_cell_after_key(grid, keyval, modifiers);
  if (cell == HN_NO_INDEX || !(modifiers & GDK_SHIFT_MASK) || !marking->has_ink)
    return FALSE;
  marking->from = hence_grid_get_cursor(grid);
  marking->to = cell;
  commit_stroke(marking);
  hence_grid_set_cursor(grid, cell);
  return TRUE;
}

static void choose_tool(Marking *marking, int tool) {
  g_action_group_change_action_state(G_ACTION_GROUP(marking->view->window), "pen",
                                     g_variant_new_int32(tool));
  g_autofree char *name = pen_name(document_of(marking), marking->pens[tool]);
  speech_say(GTK_WIDGET(marking->view), name);
}

static gboolean mark_cursor(Marking *marking, int tool) {
  guint cell = hence_grid_get_cursor(marking->view->grid);
  begin(marking, cell, ink_for(marking, tool, cell));
  commit_stroke(marking);
  return TRUE;
}

/* The pen of the value that a key types, or -1. */
static int typed_pen(Marking *marking, guint keyval) {
  const Document *document = document_of(marking);
  HnValue value = document->kind->typed_value != NULL
                      ? document->kind->typed_value(document, gdk_keyval_to_unicode(keyval))
                      : HN_NO_VALUE;
  for (guint pen = 0; value != HN_NO_VALUE && pen < marking->n_pens; pen++)
    if (marking->pens[pen] == hn_domain_of(value))
      return (int)pen;
  return -1;
}

static gboolean on_key(Marking *marking, guint keyval, guint modifiers) {
  if (!marking->enabled)
    return FALSE;
  if (draw_on(marking, keyval, modifiers))
    return TRUE;
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (typed_pen(marking, keyval) >= 0)
    return mark_cursor(marking, typed_pen(marking, keyval));
  int digit = g_unichar_digit_value(gdk_keyval_to_unicode(keyval)), tool;
  if (digit > 0 && digit <= (int)marking->n_pens) {
    choose_tool(marking, digit - 1);
    return TRUE;
  }
  if (gdk_keyval_to_lower(keyval) == GDK_KEY_n) {
    int n_pens = (int)marking->n_pens;
    choose_tool(marking, (MAX(marking->tool, -1) + (modifiers ? 2 * n_pens - 1 : 1)) % n_pens);
    return TRUE;
  }
  if (keyval == GDK_KEY_space)
    tool = marking->tool == TOOL_WHY ? 0 : marking->tool;
  else if (gdk_keyval_to_lower(keyval) == GDK_KEY_x || digit == 0)
    tool = other_tool(marking);
  else if (keyval == GDK_KEY_Delete || keyval == GDK_KEY_BackSpace)
    tool = TOOL_ERASER;
  else
    return FALSE;
  return mark_cursor(marking, tool);
}

static void on_activated(Marking *marking, guint cell) {
  if (marking->enabled)
    hence_view_ask_why(marking->view, cell);
}

static void add_tool(GtkBox *box, GtkWidget *face, const char *label, int tool) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", face, "action-name", "win.pen", "action-target",
                   g_variant_new_int32(tool), "focus-on-click", FALSE, NULL);
  gtk_widget_add_css_class(button, "pen");
  widget_set_label(button, label);
  gtk_box_append(box, button);
}

static void list_pens(Marking *marking) {
  HenceView *view = marking->view;
  const Document *document = document_of(marking);
  marking->stroking = marking->has_ink = FALSE;
  box_clear(GTK_WIDGET(view->pen_box));
  gtk_widget_set_visible(GTK_WIDGET(view->pen_box), marking->enabled);
  if (!marking->enabled)
    return;
  marking->n_pens = painter_pens(document, marking->pens);
  if (marking->tool >= (int)marking->n_pens)
    choose_tool(marking, 0);
  for (guint i = 0; i < marking->n_pens; i++) {
    g_autofree char *name = pen_name(document, marking->pens[i]);
    add_tool(view->pen_box, swatch_new(view->grid, marking->pens[i], 20), name, (int)i);
  }
  add_tool(view->pen_box, gtk_image_new_from_icon_name("hence-eraser-symbolic"), _("Erase"),
           TOOL_ERASER);
  add_tool(view->pen_box, gtk_image_new_from_icon_name("hence-why-symbolic"),
           _("Click a Cell to Ask Why"), TOOL_WHY);
  gtk_box_append(view->pen_box, gtk_separator_new(GTK_ORIENTATION_VERTICAL));
  GtkWidget *pencil = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", "hence-pencil-symbolic",
                                   "action-name", "win.pencil", "focus-on-click", FALSE, NULL);
  widget_set_label(pencil, _("Mark in Pencil"));
  gtk_box_append(view->pen_box, pencil);
}

void marking_set_enabled(Marking *marking, gboolean enabled) {
  marking->enabled = enabled;
  hence_view_enable_action(marking->view, "pencil", enabled);
  hence_view_enable_action(marking->view, "ink-pencil", enabled);
  hence_view_enable_action(marking->view, "erase-pencil", enabled);
  list_pens(marking);
}

static void change_pen(GSimpleAction *action, GVariant *state, gpointer data) {
  Marking *marking = data;
  int tool = g_variant_get_int32(state);
  if (tool < TOOL_WHY || tool >= (int)marking->n_pens)
    return;
  marking->tool = tool;
  g_simple_action_set_state(action, state);
}

static void change_pencil(GSimpleAction *action, GVariant *state, gpointer marking) {
  ((Marking *)marking)->pencil = g_variant_get_boolean(state);
  speech_say(GTK_WIDGET(((Marking *)marking)->view),
             g_variant_get_boolean(state) ? _("Marking in pencil") : _("Marking in ink"));
  g_simple_action_set_state(action, state);
}

static void settle_pencil(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Marking *marking = data;
  HenceView *view = marking->view;
  gboolean keeping = g_str_equal(g_action_get_name(G_ACTION(action)), "ink-pencil");
  guint n_cells = document_n_cells(document_of(marking));
  g_autofree Mark *marks = g_memdup2(hence_work_marks(view->work), n_cells * sizeof(Mark));
  for (guint cell = 0; cell < n_cells; cell++)
    if (marks[cell].pencil)
      marks[cell] = (Mark){.excluded = keeping ? marks[cell].excluded : 0};
  hence_work_set_marks(view->work, marks);
  if (keeping && view_is_complete(view))
    g_signal_emit_by_name(view, "completed");
}

Marking *marking_new(HenceView *view) {
  static const GActionEntry actions[] = {
      {"pen", NULL, "i", "0", change_pen},
      {"pencil", NULL, NULL, "false", change_pencil},
      {"ink-pencil", settle_pencil},
      {"erase-pencil", settle_pencil},
  };
  static const KeyHelp keys[] = {
      {"n <Shift>n", N_("Choose the next or the previous pen")},
      {"Return", N_("Ask why")},
      {0},
  };
  shortcuts_describe(view->pen_box, _("Pens"), keys);
  Marking *marking = g_new0(Marking, 1);
  marking->view = view;
  hence_view_add_actions(view, actions, G_N_ELEMENTS(actions), marking);
  g_signal_connect_swapped(view->work, "board-changed", G_CALLBACK(list_pens), marking);
  g_signal_connect_swapped(view->grid, "stroke-begun", G_CALLBACK(on_stroke_begun), marking);
  g_signal_connect_swapped(view->grid, "stroke-moved", G_CALLBACK(on_stroke_moved), marking);
  g_signal_connect_swapped(view->grid, "stroke-ended", G_CALLBACK(on_stroke_ended), marking);
  g_signal_connect_swapped(view->grid, "activated", G_CALLBACK(on_activated), marking);
  g_signal_connect_swapped(view->grid, "key", G_CALLBACK(on_key), marking);
  marking_set_enabled(marking, TRUE);
  return marking;
}

void marking_free(Marking *marking) {
  g_signal_handlers_disconnect_by_data(marking->view->work, marking);
  g_signal_handlers_disconnect_by_data(marking->view->grid, marking);
  g_free(marking);
}
