/* What a user may ask about any kind of board. Make the Question on the main thread, then ask it
 * from any thread. Every call stops soon after its limits say so; `limits` may be NULL. */
#pragma once

#include "puzzles/board/wording.h"
#include "puzzles/board/work.h"

/* A counted snapshot: a board, its marks, and the steps and order that made them. */
typedef struct Question Question;

Question *question_new(const Work *work);

/* For marks with no history. Copies them; NULL is an empty grid. */
Question *question_new_from_marks(Board *board, const Mark *marks);
Question *question_ref(Question *question);
void question_unref(Question *question);

/* Before asking: copies the best solution known, such as that of an earlier Answer. Choices come
 * from it while it agrees with the marks, which saves searching again. NULL does nothing. */
void question_set_solution(Question *question, const HnValue *solution);

typedef enum {
  FORCED_DIRECTLY,  /* by one rule and the marks as they stand */
  FORCED_BY_CHAINS, /* by single rules, one after another */
  FORCED_AT_ALL,    /* in every solution; this searches */
} ForcedDepth;

/* New domains: the marks, narrowed by what they force. If a limit runs out, by less than that.
 * NULL if the marks turn out to leave no solution. */
HnDomain *question_forced(const Question *question, ForcedDepth depth, const HnLimits *limits);

typedef enum {
  ANSWER_FORCED,     /* `steps`, the last of which concludes what was asked */
  ANSWER_CHOICE,     /* `steps` holds one HN_STEP_CHOICE, taken from `solution` */
  ANSWER_OPEN,       /* not forced: `solution`, and `other` if there is one, show it */
  ANSWER_SOLVED,     /* every cell is set and no rule is broken */
  ANSWER_IMPOSSIBLE, /* no solution; `steps` end in a contradiction, or are empty past a limit */
  ANSWER_MISTAKE,    /* the mark on `cell` lost the solution; `steps` as for IMPOSSIBLE */
  ANSWER_NO_MISTAKE, /* `solution` has every mark */
  ANSWER_UNKNOWN,    /* a limit ran out */
} AnswerType;

typedef struct {
  AnswerType type;
  char *text;        /* the answer in a sentence or two; the steps have their own wording */
  GPtrArray *steps;  /* HnStep, in order; never NULL. Lemmas come before their use. */
  GPtrArray *alike;  /* HnStep: after the next step, the rest of its run of like ones; never NULL */
  guint cell;        /* the cell in question, or HN_NO_INDEX */
  guint move;        /* of a mistake, its place in the log; otherwise HN_NO_INDEX */
  HnValue *solution; /* may be NULL */
  HnValue *other;    /* differs from `solution` at `cell`; may be NULL */
  GArray *guesses;   /* HnFact: the user's marks and the choices that `steps` rest on, and that
                      * neither single rules nor logged steps have proved. Never NULL. `text` mentions
                      * them. */
  GArray *wrong;     /* guint: of a mistake, its cell and the others whose marks must go; or NULL */
} Answer;

void answer_free(Answer *answer);

/* The step that answers, which is the last, or NULL. It holds the lemmas that it uses. */
HnStep *answer_step(const Answer *answer);

/* The simplest next step: FORCED, CHOICE, SOLVED, IMPOSSIBLE or UNKNOWN. */
Answer *question_next_step(const Question *question, const HnLimits *limits);

/* As question_next_step(), but with Kind.blanks_optional it passes over rules that lack only empty
 * marks. If the step needs those, the steps that make them come before it. With `checks` it first
 * looks briefly for a wrong mark, and then is a MISTAKE that tells no more. */
Answer *question_hint(const Question *question, gboolean checks, const HnLimits *limits);

/* Why has this cell its value? FORCED, OPEN, IMPOSSIBLE or UNKNOWN. A cell that a step set gets
 * that step, after the logged steps that it rests on. Any other is explained from the rest of the
 * marks, leaving out those of the solver; so this also follows a link from a fact to its reason. */
Answer *question_why(const Question *question, guint cell, const HnLimits *limits);

/* Why can this cell not have this value? Answers as question_why(); with OPEN it can, and does in
 * `solution`. */
Answer *question_why_not(const Question *question, guint cell, HnValue value,
                         const HnLimits *limits);

/* Where did I go wrong? MISTAKE, NO_MISTAKE, IMPOSSIBLE (even with no marks) or UNKNOWN. The steps
 * lead from the first wrong mark to a clash, and rest on no other wrong one. `solution` has all the
 * marks but the wrong ones. */
Answer *question_mistake(const Question *question, const HnLimits *limits);

typedef enum {
  HINT_WHERE,     /* the rule to look at: light the step's `rules` */
  HINT_TECHNIQUE, /* what to look for: light its `because` too */
  HINT_CELLS,     /* the whole step */
} HintStage;

/* The new text of a hint that leads to this step, giving away no more than its stage. */
char *step_hint(const Board *board, const HnStep *step, HintStage stage);

/* The whole solve from the marks: SOLVED, OPEN with all that the solutions share, IMPOSSIBLE or
 * UNKNOWN with the steps so far. It makes no choices. */
Answer *question_all_steps(const Question *question, const HnLimits *limits);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Question, question_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Answer, answer_free)
