/* F1 and the Help item: they open the manual at the page that fits what is on the screen. */
#pragma once

#include <gtk/gtk.h>

/* Adds the action "app.help", and F1 to every window that is made from now on. */
void help_install(GtkApplication *application);

/* Says which page, such as "rostering.md#3-solve", is about a dialog or a mode, in place of what
 * help.c has for the widget's type; NULL undoes that. The innermost widget in sight with a topic
 * counts, and a dialog with none takes its parent's. `address` must outlive the widget. */
void help_set_topic(gpointer widget, const char *address);
