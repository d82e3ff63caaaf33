/* The window in which the manual is read and searched. */
#pragma once

#include <adwaita.h>

#define HENCE_TYPE_MANUAL (hence_manual_get_type())
G_DECLARE_FINAL_TYPE(HenceManual, hence_manual, HENCE, MANUAL, AdwWindow)

/* Shows a page, such as "solving.md#asking", in the application's one manual window. */
void hence_manual_show(GtkApplication *application, const char *address);
