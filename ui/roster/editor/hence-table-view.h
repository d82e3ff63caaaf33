/* Shows one of a roster's tables, wrapped to its width. Put it in a GtkScrolledWindow.
 *
 * Signals:
 *   activated (guint cell)  a name was double-clicked, or Return was pressed on its box */
#pragma once

#include "puzzles/roster/views/table.h"

#include <gtk/gtk.h>

#define HENCE_TYPE_TABLE_VIEW (hence_table_view_get_type())
G_DECLARE_FINAL_TYPE(HenceTableView, hence_table_view, HENCE, TABLE_VIEW, GtkWidget)

GtkWidget *hence_table_view_new(void);

/* Takes the table, which may be NULL. `name` is for screen readers. */
void hence_table_view_set_table(HenceTableView *self, RosterTable *table, const char *name);

/* Puts the cursor on a day or a person of the grid, whichever the table has, and scrolls to it. */
void hence_table_view_go_to(HenceTableView *self, guint row, guint column);
