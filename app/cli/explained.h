/* Steps as `steps` and `why` print them. */
#pragma once

#include "app/cli/reply.h"
#include "puzzles/board/questions.h"

/* The members "text", "steps" and "guesses"; or for people the numbered steps, then the answer. */
void reply_answer(GString *out, gboolean json, const Board *board, const Answer *answer);

/* The members "grid" and "other_grid", or for people both drawn; whichever the answer has. */
void reply_solutions(GString *out, gboolean json, const Document *document, const Answer *answer);
