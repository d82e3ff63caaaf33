/* A class's results as widgets. */
#pragma once

#include "puzzles/lesson/results.h"

#include <gtk/gtk.h>

/* Appends the summary, what could not be read, the techniques, and a row for each student. */
void results_fill_page(GtkBox *page, const ClassResults *class);
