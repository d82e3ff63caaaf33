/* A state of the workbench as a question: which letters does the pattern remove from this line?
 * All that a student can be told is worked out beforehand, so a page can play it as it is. */
#pragma once

#include "puzzles/board/wording.h"
#include "puzzles/pattern/bench.h"

#define EXERCISE_MAX_LETTERS 240 /* positions times letters */

typedef enum {
  FATE_OUT,   /* the line does not have it */
  FATE_STAYS, /* a word that fits has it */
  FATE_GOES,  /* the student is to strike it out */
} Fate;

/* Counted and immutable. All text is plain and translated. */
typedef struct {
  Bench *bench;
  Narrowing *narrowing; /* its pattern has the length and the letters */
  char *question;       /* it leaves the pattern's own text to be shown beside it */
  GStrv hints;          /* from the mildest */
  char *answer;
  Fate *fates; /* at [position × n_letters + letter] */
  GStrv whys;  /* likewise: why it stays or goes; empty if it is out */
} Exercise;

/* Fails if the state has a mistake, or too many letters to ask about. */
Exercise *exercise_new(Bench *bench, PatternFault **fault);
Exercise *exercise_ref(Exercise *exercise);
void exercise_unref(Exercise *exercise);

/* Whether the letters struck out at each position are the answer: all that go and no other, or if
 * no word fits, all of one position. `text` gets new feedback; `wrong` gets the index of a letter
 * that should not be struck, or HN_NO_INDEX. */
gboolean exercise_judge(const Exercise *exercise, const HnDomain *struck, char **text,
                        guint *wrong);

/* Its technique and its answer, as a lesson's step is worded. */
Wording *exercise_wording(const Exercise *exercise);

/* The feedback, translated, when nothing wrong is struck but something is still to be. */
const char *exercise_unfinished_text(void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Exercise, exercise_unref)
