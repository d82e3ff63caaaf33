#include "puzzles/lesson/lesson.h"

#include "puzzles/board/kind.h"

#include <glib/gi18n.h>

static void lesson_step_clear(gpointer data) {
  LessonStep *entry = data;
  hn_step_unref(entry->step);
  g_free(entry->note);
  exercise_unref(entry->exercise);
}

static guint n_cells_of(const Lesson *lesson) { return document_n_cells(lesson->board->document); }

Lesson *lesson_new(Board *board, const HnDomain *start) {
  Lesson *lesson = g_new0(Lesson, 1);
  lesson->board = board_ref(board);
  lesson->start = g_memdup2(start, n_cells_of(lesson) * sizeof(HnDomain));
  lesson->steps = g_array_new(FALSE, FALSE, sizeof(LessonStep));
  g_array_set_clear_func(lesson->steps, lesson_step_clear);
  return lesson;
}

LessonStep *lesson_add(Lesson *lesson, HnStep *step) {
  g_array_append_vals(lesson->steps, &(LessonStep){hn_step_ref(step)}, 1);
  return lesson_step(lesson, lesson->steps->len - 1);
}

LessonStep *lesson_insert_exercise(Lesson *lesson, guint index, Exercise *exercise) {
  guint count = 0;
  for (guint i = 0; i < lesson->steps->len; i++)
    count += lesson_step(lesson, i)->exercise != NULL;
  if (count == LESSON_MOST_EXERCISES)
    return NULL;
  const char *note = exercise->bench->note;
  LessonStep entry = {hn_step_new(HN_STEP_CHOICE), note && *note ? g_strdup(note) : NULL, TRUE,
                      .exercise = exercise_ref(exercise)};
  g_array_insert_val(lesson->steps, index, entry);
  return lesson_step(lesson, index);
}

char *lesson_too_many_exercises(void) {
  return g_strdup_printf(_("A lesson may have at most %u workbench stops."), LESSON_MOST_EXERCISES);
}

Lesson *lesson_copy(const Lesson *lesson) {
  Lesson *copy = lesson_new(lesson->board, lesson->start);
  copy->locked = lesson->locked;
  copy->title = g_strdup(lesson->title);
  copy->introduction = g_strdup(lesson->introduction);
  for (guint i = 0; i < lesson->steps->len; i++) {
    const LessonStep *entry = lesson_step(lesson, i);
    LessonStep *same = lesson_add(copy, entry->step);
    *same = *entry;
    same->note = g_strdup(entry->note);
    same->exercise = entry->exercise != NULL ? exercise_ref(entry->exercise) : NULL;
  }
  return copy;
}

void lesson_free(Lesson *lesson) {
  if (!lesson)
    return;
  g_free(lesson->title);
  g_free(lesson->introduction);
  g_array_unref(lesson->steps);
  g_free(lesson->start);
  board_unref(lesson->board);
  g_free(lesson);
}

const char *lesson_title(const Lesson *lesson) {
  return lesson->title && *lesson->title ? lesson->title : _("Lesson");
}

static gboolean all_set(const HnDomain *domains, guint n_cells) {
  for (guint cell = 0; cell < n_cells; cell++)
    if (!hn_domain_is_single(domains[cell]))
      return FALSE;
  return TRUE;
}

Lesson *lesson_from_work(const Work *work) {
  Board *board = work_board(work);
  guint first = work_position(work);
  while (first > 0 && work_step_at(work, first - 1))
    first--;
  g_autofree Mark *marks = work_marks_at(work, first);
  g_autofree HnDomain *start = board_known(board, marks);
  if (all_set(start, document_n_cells(board->document))) {
    g_free(start);
    start = board_pinned(board, marks);
    first = work_position(work);
  }
  Lesson *lesson = lesson_new(board, start);
  g_autoptr(GPtrArray) logged = g_ptr_array_new();
  for (guint move = first; move < work_position(work); move++)
    g_ptr_array_add(logged, work_step_at(work, move));
  g_autoptr(GPtrArray) steps = hn_steps_with_lemmas(logged);
  for (guint i = 0; i < steps->len; i++)
    lesson_add(lesson, steps->pdata[i]);
  lesson->title = g_strdup(board->document->title);
  return lesson;
}

HnDomain *lesson_known(const Lesson *lesson, guint index) {
  HnDomain *known = g_memdup2(lesson->start, n_cells_of(lesson) * sizeof(HnDomain));
  for (guint i = 0; i < MIN(index, lesson->steps->len); i++)
    hn_step_apply(lesson_step(lesson, i)->step, known);
  return known;
}

gboolean lesson_complete(Lesson *lesson, const HnLimits *limits) {
  g_autofree HnDomain *known = lesson_known(lesson, lesson->steps->len);
  g_autofree Mark *marks = g_new(Mark, n_cells_of(lesson));
  for (guint cell = 0; cell < n_cells_of(lesson); cell++)
    marks[cell] = (Mark){.excluded = ~known[cell], .source = MARK_BY_STEP};
  g_autoptr(Question) question = question_new_from_marks(lesson->board, marks);
  g_autoptr(Answer) answer = question_all_steps(question, limits);
  guint last_lemma = 0;
  for (guint i = 0; i < lesson->steps->len; i++)
    last_lemma = MAX(last_lemma, lesson_step(lesson, i)->step->number);
  for (guint i = 0; i < answer->steps->len; i++) {
    HnStep *step = answer->steps->pdata[i];
    step->number += step->type == HN_STEP_LEMMA ? last_lemma : 0;
    lesson_add(lesson, step);
  }
  return answer->type != ANSWER_UNKNOWN;
}

void lesson_trim(Lesson *lesson, guint first, guint last) {
  HnDomain *start = lesson_known(lesson, first);
  g_autoptr(GPtrArray) kept = g_ptr_array_new();
  for (guint i = first; i <= last; i++)
    g_ptr_array_add(kept, lesson_step(lesson, i)->step);
  g_autoptr(GPtrArray) needed = hn_steps_with_lemmas(kept);
  for (guint i = lesson->steps->len; i-- > 0;)
    if (i > last || (i < first && !g_ptr_array_find(needed, lesson_step(lesson, i)->step, NULL)))
      g_array_remove_index(lesson->steps, i);
  g_free(lesson->start);
  lesson->start = start;
}

gboolean lesson_can_stop_at(const Lesson *lesson, guint index) {
  const HnStep *step = lesson_step(lesson, index)->step;
  g_autofree HnDomain *known = lesson_known(lesson, index);
  for (guint i = 0; step->type != HN_STEP_CHOICE && i < step->hence->len; i++) {
    guint cell = g_array_index(step->hence, HnFact, i).cell;
    if (!hn_domain_is_single(known[cell]) &&
        hn_domain_is_single(known[cell] & hn_step_leaves(step, cell)))
      return TRUE;
  }
  return lesson_step(lesson, index)->exercise != NULL;
}

guint lesson_n_stops(const Lesson *lesson) {
  guint count = 0;
  for (guint i = 0; i < lesson->steps->len; i++)
    count += lesson_step(lesson, i)->your_turn;
  return count;
}

Wording *lesson_wording(const Lesson *lesson, guint index) {
  const LessonStep *entry = lesson_step(lesson, index);
  if (entry->exercise != NULL)
    return exercise_wording(entry->exercise);
  if (!entry->leap)
    return step_wording(lesson->board, entry->step);
  return wording_new("leap", _("A Little Later"),
                     g_strdup(_("Other techniques settle the boxed cells. They are marked for you, "
                                "so that you can go on with this one.")));
}

void lesson_leap_to(Lesson *lesson, const HnDomain *domains) {
  g_autofree HnDomain *known = lesson_known(lesson, lesson->steps->len);
  g_autoptr(HnStep) step = hn_step_new(HN_STEP_CHOICE);
  HnDomain full = hn_domain_full(lesson->board->document->n_values);
  for (guint cell = 0; cell < n_cells_of(lesson); cell++) {
    HnDomain lost = known[cell] & ~domains[cell];
    if (lost != 0 && hn_domain_is_single(domains[cell]))
      g_array_append_vals(step->hence, &(HnFact){cell, domains[cell]}, 1);
    else
      for (; lost != 0; lost &= lost - 1)
        g_array_append_vals(step->hence,
                            &(HnFact){cell, full & ~hn_domain_of(hn_domain_first(lost))}, 1);
  }
  if (step->hence->len > 0)
    lesson_add(lesson, step)->leap = TRUE;
}
