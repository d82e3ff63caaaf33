/* The window that reads what a class has handed in, and shows how they did. */
#pragma once

#include "puzzles/lesson/stop-list.h"

#include <gtk/gtk.h>

/* Copies the list. */
void results_window_show(const StopList *list);
