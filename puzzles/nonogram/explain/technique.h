/* The named ways of making progress in a nonogram. */
#pragma once

#include "puzzles/board/wording.h"

/* From the plainest to the hardest. */
typedef enum {
  TECHNIQUE_EMPTY_LINE,
  TECHNIQUE_EXACT_FIT,
  TECHNIQUE_MISSING_COLOUR,
  TECHNIQUE_FINISHED_LINE,
  TECHNIQUE_OVERLAP,
  TECHNIQUE_COLOUR_OVERLAP,
  TECHNIQUE_CLOSING,
  TECHNIQUE_ANCHORED,
  TECHNIQUE_OUT_OF_REACH,
  TECHNIQUE_GAP_TOO_SMALL,
  TECHNIQUE_JOINING,
  TECHNIQUE_SPLITTING,
  TECHNIQUE_PULLING_BACK,
  TECHNIQUE_LINE_CASES, /* the catch-all for one line */
  TECHNIQUE_EDGE_LOGIC,
  TECHNIQUE_CONTRADICTION,
  TECHNIQUE_BOTH_WAYS,
  TECHNIQUE_COUNTING,
  TECHNIQUE_NESTED,
  TECHNIQUE_LEMMA,
  N_TECHNIQUES,
} Technique;

/* The name for scripts, such as "out-of-reach", and back; N_TECHNIQUES for an unknown name. */
const char *technique_id(Technique technique);
Technique technique_from_id(const char *id);

/* Both are static and translated. */
const char *technique_title(Technique technique);
const char *technique_definition(Technique technique);

/* N_TECHNIQUES for a choice, or a rule that cannot be met. */
Technique technique_of_step(const Board *board, const HnStep *step);

/* For the nonogram's Kind. The board's rules are its rows, then its columns. */
Wording *nonogram_word(const Board *board, const HnStep *step);
extern const HnGuide nonogram_guide;
