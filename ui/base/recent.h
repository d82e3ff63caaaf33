/* The files that the start page offers again. */
#pragma once

#include <gtk/gtk.h>

void recent_files_add(GFile *file);
