/* The small widgets that the roster's forms and lists are made of. All text is plain. */
#pragma once

#include "puzzles/roster/document/roster.h"
#include "ui/base/dialogs.h"
#include "ui/roster/fields/template.h"

#include <glib/gi18n.h>

#define TABLE_EXTENSIONS "xlsx xlsm xls ods fods csv tsv txt ics zip"

/* Returns `state`, and frees it when the object `owner` goes. */
gpointer object_keep(gpointer owner, gpointer state, GDestroyNotify free_state);

/* Sets `error` to a sentence about what was entered, and returns FALSE. */
gboolean field_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

gboolean field_is_empty(GtkWidget *entry);
char *field_dup_text(GtkWidget *entry); /* without spaces around it; NULL if that is all */
void field_set_text(GtkWidget *entry, const char *text); /* which may be NULL */

/* What is in a text view, ready for a reader. */
Source *lines_to_source(GtkTextView *lines, const char *name);

GtkWidget *icon_button_new(const char *icon, const char *label);
GtkWidget *plain_row_new(const char *title, const char *subtitle);
GtkWidget *column_new(int spacing);

/* Appends a boxed list, under a heading unless that is NULL, and returns it. */
GtkListBox *box_add_list(GtkWidget *box, const char *heading);

GtkSpinButton *spin_new(double least, double most, double step, double value);

/* A spin button that shows hours, for an amount in minutes. */
void hours_field_set(GtkSpinButton *spin, gint64 minutes);
gint64 hours_field_get(GtkSpinButton *spin);

/* A long list can be searched. */
void drop_down_fill(GtkDropDown *drop_down, char **choices, guint selected);

/* The look of one cell, and of a line of them. Each keeps a reference to the roster. */
GtkWidget *shift_swatch_new(const Roster *roster, HnValue value);
GtkWidget *shift_strip_new(const Roster *roster, const HnValue *values, guint length);
