/* The options that say what picture to make, which `convert` and `generate` share. */
#pragma once

#include "app/cli/command.h"
#include "puzzles/nonogram/design/photo.h"

extern const GOptionEntry picture_options[];

/* As given: what was not is 0, or for the threshold negative. */
const Tracing *picture_tracing(void);

/* The image as a nonogram. Without --size, a small image gives a cell for each pixel. */
Nonogram *picture_trace(const Source *source, GError **error);

/* A DesignProgressFunc for the progress line; `data` is a translated format with one %d. */
void picture_progress(double fraction, gpointer data);
