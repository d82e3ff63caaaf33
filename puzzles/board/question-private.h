/* What the files that answer questions share. */
#pragma once

#include "puzzles/board/questions.h"

#include <hence/search.h>

struct Question {
  Board *board;
  guint n_cells;
  Mark *marks;
  guint *moves;      /* for each cell the move that marked it, or HN_NO_INDEX; may be NULL */
  GPtrArray *logged; /* HnStep: those in force whose facts and conclusions still stand */
  guint focus;       /* a cell of the last move, or HN_NO_INDEX */
  guint last_lemma;  /* the highest number that earlier steps have used */
  HnValue *solution; /* may be NULL, or out of date */
};

/* Marks that came with the file are 0, and those of each move follow. */
static inline guint question_age(const Question *question, guint cell) {
  return question->moves ? question->moves[cell] + 1 : 0;
}

/* The domain that a cell's mark gives it; all values if that is in pencil. */
HnDomain question_mark(const Question *question, guint cell);

HnPlanner *question_planner(const Question *question, const HnDomain *domains);

/* As hn_planner_next() and hn_planner_rule_out(), with lemmas numbered on from those in the log. */
HnStep *question_plan(const Question *question, HnPlanner *planner, const HnLimits *limits);
GPtrArray *question_rule_out(const Question *question, HnPlanner *planner, guint cell,
                             HnDomain values, const HnLimits *limits);

/* Does that to the lemmas among new steps, which may be NULL, and returns them. */
GPtrArray *question_number_on(const Question *question, GPtrArray *steps);

/* A MISTAKE that does not say where, or NULL if none is found. */
Answer *question_any_mistake(const Question *question, const HnLimits *limits);

/* The simplest next step from `known`, by a planner that starts there. */
Answer *question_step_from(const Question *question, HnPlanner *planner, const HnDomain *known,
                           const HnLimits *limits);

/* Are the values, which may be NULL, a solution within the domains? */
gboolean question_fits(const Question *question, const HnDomain *domains, const HnValue *values);

/* Sets `solution` to a new one within the domains, or to NULL. */
HnStatus question_solve(const Question *question, const HnDomain *domains, const HnValue *hint,
                        const HnLimits *limits, HnValue **solution);

Answer *answer_new(guint cell);

/* Each of these completes the answer and returns it. The first takes the text. */
Answer *answer_finish(Answer *answer, AnswerType type, char *text);
Answer *answer_unknown(Answer *answer);
Answer *answer_impossible(Answer *answer, const Question *question, const HnDomain *domains,
                          const HnLimits *limits);

/* Takes `steps`, which may be NULL. */
void answer_set_steps(Answer *answer, GPtrArray *steps);

/* Finds the guesses that the finished answer's last step rests on, and says so in its text. */
Answer *answer_add_guesses(Answer *answer, const Question *question);
