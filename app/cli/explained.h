/* Steps as `steps` and `why` print them. */
#pragma once

#include "app/cli/reply.h"
#include "puzzles/board/questions.h"

/* The members "text", "steps" and "guesses"; or for people the numbered steps, then the answer. */
void reply_answer(GString *out, gboolean json, const Board *board, const Answer *answer);

/* The members "grid" and "other_grid", or for people both drawn; whichever the answer has. */
void reply_solutions(GString *out, gboolean json, const Document *document, const Answer *answer);

/* The option of every command that tells steps. */
extern gboolean unfolded;
#define UNFOLD_OPTION                                                                              \
  {                                                                                                \
    "unfold", 0, 0, G_OPTION_ARG_NONE, &unfolded,                                                  \
        N_("Show long proofs, their lemmas and like suppositions in full"), NULL                   \
  }
