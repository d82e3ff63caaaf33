/* The ways to make a new nonogram. Each asks what it needs, and opens the result in the window. */
#pragma once

#include "ui/shell/hence-window.h"

void start_drawing(HenceWindow *window);
void start_from_clues(HenceWindow *window);
void start_from_image(HenceWindow *window);
void start_generating(HenceWindow *window);

/* As start_from_image(), for a file that is an image. FALSE if it is not one. */
gboolean open_image(HenceWindow *window, const Source *source);
