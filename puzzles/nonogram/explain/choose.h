/* Which of the cells that a line forces make one step, and how hard that step is to see. */
#pragma once

#include "puzzles/nonogram/explain/argument.h"

/* The nonogram's HnChooser; its data is the Board. */
guint nonogram_choose(const HnChoice *choice, gconstpointer board);

/* In about the effort of taking in one fact. */
guint line_step_difficulty(const LineStep *step);
