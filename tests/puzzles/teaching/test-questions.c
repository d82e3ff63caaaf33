#include "puzzles/board/questions.h"
#include "puzzles/board/wording-parts.h"
#include "puzzles/lesson/course.h"
#include "puzzles/library/library.h"
#include "tests/puzzles/teaching/puzzle.h"
#include "tests/support/test.h"

#define HOOK "####./#..../###../..#../..##."

static Work *work_of(Board *taken) {
  g_autoptr(Board) board = taken;
  return work_new(board->document, NULL);
}

static void mark(Work *work, guint cell, HnValue value) {
  work_mark(work, &(MarkChange){cell, mark_of(value, MARK_BY_USER)}, 1);
}

static Answer *ask(const Work *work, Answer *(*ask_it)(const Question *, const HnLimits *)) {
  g_autoptr(Question) question = question_new(work);
  return ask_it(question, NULL);
}

static Answer *ask_why(const Work *work, guint cell) {
  g_autoptr(Question) question = question_new(work);
  return question_why(question, cell, NULL);
}

/* Returns how many of the steps were choices. */
static guint step_to_the_end(Work *work) {
  g_autofree HnValue *best = NULL;
  for (guint choices = 0;;) {
    g_autoptr(Question) question = question_new(work);
    question_set_solution(question, best);
    g_autoptr(Answer) answer = question_next_step(question, NULL);
    if (answer->type == ANSWER_SOLVED)
      return choices;
    g_assert_true(answer->type == ANSWER_FORCED || answer->type == ANSWER_CHOICE);
    choices += answer->type == ANSWER_CHOICE;
    if (answer->solution) {
      g_free(best);
      best = g_steal_pointer(&answer->solution);
    }
    work_step(work, answer_step(answer));
  }
}

TEST("/questions/single-steps-come-in-the-order-of-a-whole-solve", same_order) {
  static const char *const names[] = {"nonograms/cat.non", "nonograms/toadstool.non",
                                      "nonograms/tulip.non", "battleships/harbour.dzn"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Document) document = library_document(names[i], NULL);
    g_autoptr(Work) work = work_new(document, NULL);
    g_autoptr(Answer) all = ask(work, question_all_steps);
    step_to_the_end(work);
    g_assert_cmpuint(work_length(work), ==, all->steps->len);
    for (guint move = 0; move < all->steps->len; move++) {
      g_autofree char *single = step_clause(work_board(work), work_step_at(work, move));
      g_autofree char *whole = step_clause(work_board(work), all->steps->pdata[move]);
      g_assert_cmpstr(single, ==, whole);
    }
  }
}

TEST("/questions/why-recalls-the-logged-step", why_logged) {
  g_autoptr(Work) work = work_of(board_of_picture(HOOK));
  g_assert_cmpuint(step_to_the_end(work), ==, 0);
  g_autofree guint *moves = work_moves_of_cells(work);
  for (guint cell = 0; cell < 25; cell++) {
    g_autoptr(Answer) answer = ask_why(work, cell);
    g_assert_cmpint(answer->type, ==, ANSWER_FORCED);
    g_assert_true(answer_step(answer) == work_step_at(work, moves[cell]));
    g_assert_cmpuint(answer->guesses->len, ==, 0);
  }
}

TEST("/questions/a-choice-and-a-guess-are-called-so", guesses) {
  g_autoptr(Work) work = work_of(board_of_picture("#./.#"));
  g_autoptr(Answer) open = ask_why(work, 0);
  g_assert_cmpint(open->type, ==, ANSWER_OPEN);
  g_assert_cmpint(open->solution[0], !=, open->other[0]);

  mark(work, 0, 1);
  g_autoptr(Answer) forced = ask_why(work, 3);
  g_assert_cmpint(forced->type, ==, ANSWER_FORCED);
  g_assert_cmpuint(forced->guesses->len, ==, 1);
  g_assert_nonnull(strstr(forced->text, "no step has proved: r1c1"));

  /* What followed from the guess is no reason for it. */
  g_assert_cmpuint(step_to_the_end(work), ==, 0);
  g_autoptr(Answer) own = ask_why(work, 0);
  g_autoptr(Answer) later = ask_why(work, 3);
  g_assert_cmpint(own->type, ==, ANSWER_OPEN);
  g_assert_cmpuint(later->guesses->len, ==, 1);

  work_seek(work, 0);
  g_assert_cmpuint(step_to_the_end(work), ==, 1);
}

TEST("/questions/finds-the-first-mistake", mistake) {
  g_autoptr(Work) work = work_of(board_of_picture(HOOK));
  mark(work, 1, 1);
  g_autoptr(Answer) fine = ask(work, question_mistake);
  g_assert_cmpint(fine->type, ==, ANSWER_NO_MISTAKE);

  mark(work, 20, 1);
  mark(work, 2, 1);
  mark(work, 0, 0);
  g_autoptr(Answer) wrong = ask(work, question_mistake);
  g_assert_cmpint(wrong->type, ==, ANSWER_MISTAKE);
  g_assert_cmpuint(wrong->cell, ==, 20);
  g_assert_cmpuint(wrong->move, ==, 1);
  g_assert_true(answer_step(wrong)->contradiction);
}

TEST("/questions/a-legal-alternative-is-no-mistake", alternative) {
  g_autoptr(Work) work = work_of(board_of_picture("#./.#"));
  mark(work, 1, 1);
  g_autoptr(Answer) fine = ask(work, question_mistake);
  g_assert_cmpint(fine->type, ==, ANSWER_NO_MISTAKE);
  mark(work, 3, 1);
  g_autoptr(Answer) wrong = ask(work, question_mistake);
  g_assert_cmpuint(wrong->cell, ==, 3);

  g_autoptr(Work) hopeless = work_of(board_of_clues("2/0", "1/0"));
  mark(hopeless, 0, 1);
  g_autoptr(Answer) none = ask(hopeless, question_mistake);
  g_assert_cmpint(none->type, ==, ANSWER_IMPOSSIBLE);
}

TEST("/questions/forced-at-each-depth", forced) {
  g_autoptr(Board) board = board_of_clues("1 1/2", "1/1/1/1");
  g_autoptr(Question) question = question_new_from_marks(board, NULL);
  g_autofree HnDomain *chains = question_forced(question, FORCED_BY_CHAINS, NULL);
  g_autofree HnDomain *all = question_forced(question, FORCED_AT_ALL, NULL);
  g_autofree HnDomain *open = domains_of_text(board, "");
  g_autofree HnDomain *solution = domains_of_text(board, "#xx#/x##x");
  g_assert_cmpmem(chains, 8 * sizeof(HnDomain), open, 8 * sizeof(HnDomain));
  g_assert_cmpmem(all, 8 * sizeof(HnDomain), solution, 8 * sizeof(HnDomain));
}

TEST("/questions/hints-give-more-at-each-stage", hints) {
  g_autoptr(Board) board = board_of_clues("4", "1/1/1/1/1/1");
  g_autofree HnDomain *known = domains_of_text(board, "");
  g_autoptr(HnStep) step = hn_explain_rule(board->model, 0, known, NULL);
  g_autofree char *where = step_hint(board, step, HINT_WHERE);
  g_autofree char *how = step_hint(board, step, HINT_TECHNIQUE);
  g_autofree char *cells = step_hint(board, step, HINT_CELLS);
  g_autofree char *clause = step_clause(board, step);
  g_assert_true(strstr(where, "Row 1") && !strstr(where, "Overlap"));
  g_assert_true(strstr(how, "Overlap") && !strstr(how, "cells 3 and 4"));
  g_assert_nonnull(strstr(cells, "cells 3 and 4 are filled"));
  g_assert_cmpstr(clause, ==, "r1c3=filled ∧ r1c4=filled");
}

/* The first step that needs lemmas is rubbed out again, so that they are needed twice. */
TEST("/questions/lemmas-are-numbered-through-the-solve", lemma_numbers) {
  g_autoptr(Nonogram) puzzle = practice_puzzle(TECHNIQUE_LEMMA, 1, NULL);
  g_autoptr(Work) work = work_new(&puzzle->document, NULL);
  for (guint n_lemmas = 0, n_proofs = 0; n_proofs < 2;) {
    g_autoptr(Answer) answer = ask(work, question_next_step);
    g_assert_cmpint(answer->type, ==, ANSWER_FORCED);
    for (guint i = 0; i + 1 < answer->steps->len; i++)
      g_assert_cmpuint(((HnStep *)answer->steps->pdata[i])->number, ==, ++n_lemmas);
    work_step(work, answer_step(answer));
    for (guint i = 0; i < answer->alike->len; i++)
      work_step(work, answer->alike->pdata[i]);
    if (answer->steps->len > 1 && n_proofs++ == 0)
      work_mark(work, &(MarkChange){answer->cell}, 1);
  }
}

TEST("/questions/a-roster-step-draws-its-days", roster_strips) {
  g_autoptr(Document) document = library_document("rosters/small-clinic.roster", NULL);
  g_autoptr(Work) work = work_new(document, NULL);
  const HnValue early = 1, late = 2;
  guint friday = document->columns + 4;
  mark(work, friday, late);
  g_autoptr(Question) question = question_new(work);
  g_autoptr(Answer) answer = question_why_not(question, friday + 1, early, NULL);
  g_autoptr(Wording) wording = step_wording(work_board(work), answer_step(answer));
  g_assert_cmpuint(wording->strips->len, ==, 3);
  const LineStrip *denied = wording->strips->pdata[1];
  g_assert_cmpstr(denied->label, ==, "not allowed");
  g_assert_cmpuint(denied->length, ==, 2);
  g_assert_cmpstr(denied->cells[0].name, ==, "Fri 5");
  g_assert_cmpuint(denied->cells[0].values, ==, hn_domain_of(late));
  g_assert_cmpuint(denied->cells[1].values, ==, hn_domain_of(early));
}

TEST("/questions/steps-through-a-roster", roster) {
  g_autoptr(Document) document = library_document("rosters/small-clinic.roster", NULL);
  g_autoptr(Work) work = work_new(document, NULL);
  g_assert_cmpuint(step_to_the_end(work), >, 0);
}
