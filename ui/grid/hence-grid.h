/* The one grid widget. It shows a board through its kind's painter and changes nothing itself: it
 * has a cursor, a selection, zoom and pan, and tells of strokes. Put it in a GtkScrolledWindow.
 *
 * Signals:
 *   stroke-begun (guint cell, guint button, guint modifiers)
 *   stroke-moved (guint cell)          the cell now under the pointer; it may have skipped some
 *   stroke-ended (gboolean completed)  FALSE if it was called off with Escape
 *   carried (guint cell, guint target) → gboolean taken; where strokes select, a drag has come
 *                                      to `target`. If taken, it moves only the cursor, and ends
 *                                      with stroke-ended.
 *   grabbed (guint cell) → gboolean taken; where strokes select, a plain drag begins. If taken, it
 *                                      is a stroke after all.
 *   activated (guint cell)             Return, or a double click where strokes select
 *   key (guint keyval, guint modifiers) → gboolean handled; comes before the grid's own keys
 *   cursor-moved ()                    or the selection changed
 *   turned ()                          another page of a board that folds is shown
 *   marks-shown ()                     it shows other marks, or a preview
 *   hovered (guint cell)               HN_NO_INDEX when the pointer leaves the cells
 *   header-pressed (guint side, guint index, guint n_presses)
 *   menu-requested (guint cell)        the Menu key, a long press, or the other button where
 *                                      strokes select */
#pragma once

#include "ui/base/hence-work.h"
#include "ui/render/scene/scene.h"

#include <gtk/gtk.h>

#define HENCE_TYPE_GRID (hence_grid_get_type())
G_DECLARE_FINAL_TYPE(HenceGrid, hence_grid, HENCE, GRID, GtkWidget)

/* Follows a work's board and marks from now on. */
void hence_grid_set_work(HenceGrid *self, HenceWork *work);

/* Shows a board that has no work. Copies `marks`, which may be NULL. */
void hence_grid_set_board(HenceGrid *self, Board *board, const Mark *marks);

/* The layers of the Scene. Each is copied, NULL removes it, and all go if the board's size changes.
 * A preview is shown in place of the marks, until it is removed or they change. */
void hence_grid_set_preview(HenceGrid *self, const Mark *marks);
void hence_grid_set_forced(HenceGrid *self, const HnDomain *forced);
/* Where the painter sums up the forced cells itself, returns TRUE and sets `text` to a new string,
 * or to NULL if it shows none. */
gboolean hence_grid_sum_up_forced(HenceGrid *self, char **text);
void hence_grid_set_flags(HenceGrid *self, const guint8 *flags);
void hence_grid_set_heat(HenceGrid *self, const float *heat);
void hence_grid_set_overlay(HenceGrid *self, const Overlay *overlay);
void hence_grid_switch_option(HenceGrid *self, SceneOptions option, gboolean on);
void hence_grid_set_extra(HenceGrid *self, gpointer extra, GDestroyNotify free_extra); /* taken */

/* A few characters shown beside the cursor, such as a stroke's length; or NULL. */
void hence_grid_set_badge(HenceGrid *self, const char *text);

/* What is being shown; valid until anything changes. */
const Scene *hence_grid_get_scene(HenceGrid *self);

/* Whether a drag, and Shift with the arrows, select a range. If not, a drag is a stroke. */
void hence_grid_set_selects(HenceGrid *self, gboolean selects);

guint hence_grid_get_cursor(HenceGrid *self);
void hence_grid_set_cursor(HenceGrid *self, guint cell); /* and scrolls to it */

/* Where a key would take the cursor, or HN_NO_INDEX if it is not a key that moves it. */
guint hence_grid_cell_after_key(HenceGrid *self, guint keyval, GdkModifierType modifiers);

/* Never empty: it is the cursor's cell if no more is selected. It takes in all the cells that are
 * folded into those shown, and is set only as far as the page goes. */
CellRange hence_grid_get_selection(HenceGrid *self);
void hence_grid_set_selection(HenceGrid *self, CellRange range);

/* The headers of the cursor's row and column in words, one a line; a new string. */
char *hence_grid_describe_lines(HenceGrid *self);

/* Scrolls to the cells that the overlay is about. */
void hence_grid_reveal_overlay(HenceGrid *self);

/* For a board that folds: shows the page that a cell belongs to, with the cursor there. */
void hence_grid_turn_to(HenceGrid *self, guint cell);

/* A board that folds turns to the cell's page, unless the overlay has something on this one. */
void hence_grid_scroll_to(HenceGrid *self, guint cell);

/* Where a cell is in the widget, for a popover to point at. */
GdkRectangle hence_grid_cell_area(HenceGrid *self, guint cell);

/* Pops up a popover at a cell, or at the nearest edge if that is out of sight, and takes the focus
 * back when it closes. The caller unparents it. */
void hence_grid_pop_up(HenceGrid *self, GtkPopover *popover, guint cell);
GdkRectangle hence_grid_header_area(HenceGrid *self, Side side, guint index);

/* Until it is zoomed, the grid fits its room as far as it stays legible. */
void hence_grid_zoom_by(HenceGrid *self, double factor);
void hence_grid_zoom_to_fit(HenceGrid *self);

/* Lets a small grid grow to fill its room, as for a projector. */
void hence_grid_set_large(HenceGrid *self, gboolean large);

/* The theme that matches the desktop's style now. */
ThemeStyle theme_style_of_desktop(void);

/* How much larger than usual the desktop's text is, from 1. */
double text_scale_of_desktop(void);
