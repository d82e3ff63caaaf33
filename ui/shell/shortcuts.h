/* Keys bound to actions, and the window that lists them. */
#pragma once

#include <gtk/gtk.h>

/* An empty list of keys with their titles. */
GPtrArray *shortcuts_new(void);

/* `keys` are alternatives, separated by "|". With no action the key is only listed, and with no
 * title it is only bound. */
void shortcuts_add(GtkShortcutController *controller, GPtrArray *list, const char *keys,
                   const char *action, const char *title);

/* `particular` may be NULL. */
void shortcuts_show(GtkWindow *parent, GPtrArray *general, GPtrArray *particular);
