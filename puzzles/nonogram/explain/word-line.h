/* The sentences of a step over one line. */
#pragma once

#include "puzzles/nonogram/explain/argument.h"
#include "puzzles/nonogram/explain/phrase.h"

/* Adds the sentences to the writer, and the strips to the wording, unless that is NULL. */
void line_step_tell(const LineStep *step, Writer *writer, Wording *wording);
