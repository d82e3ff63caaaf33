/* The glossary of nonogram techniques, with a lesson and practice puzzles for each. */
#pragma once

#include "ui/shell/hence-window.h"

/* A practice puzzle opens in `parent`. */
void course_window_show(HenceWindow *parent);
