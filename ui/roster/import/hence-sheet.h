/* Shows one sheet with its cells marked, and has a cursor. Put it in a GtkScrolledWindow.
 *
 * Signals:
 *   cursor-moved ()
 *   menu-requested (SheetPart part)  for the cursor's cell, row or column */
#pragma once

#include "ui/roster/import/sheet-paint.h"

#include <gtk/gtk.h>

#define HENCE_TYPE_SHEET (hence_sheet_get_type())
G_DECLARE_FINAL_TYPE(HenceSheet, hence_sheet, HENCE, SHEET, GtkWidget)

typedef enum { SHEET_CELL, SHEET_ROW, SHEET_COLUMN } SheetPart;

/* The table must outlast its showing. NULL shows nothing. */
void hence_sheet_show(HenceSheet *self, const Table *table, LookFunc look, gpointer data);

/* Lines and columns are as in Table. */
void hence_sheet_get_cursor(HenceSheet *self, guint *line, guint *column);
void hence_sheet_set_cursor(HenceSheet *self, guint line, guint column); /* and scrolls to it */

/* What screen readers say of the cursor's cell. */
void hence_sheet_describe_cursor(HenceSheet *self, const char *text);

/* Pops a menu up at the cursor's cell, or at the heading of its row or column. */
void hence_sheet_show_menu(HenceSheet *self, SheetPart part, GMenuModel *menu);

/* How wide it would be with nothing out of sight. */
int hence_sheet_get_whole_width(HenceSheet *self);

/* A small cell with this look, for a legend. */
GtkWidget *look_swatch_new(Look look);
