#include "puzzles/lesson/lesson.h"

#include "puzzles/board/kind.h"

#include <glib/gi18n.h>
#include <hence/filter.h>

static void lesson_step_clear(gpointer data) {
  LessonStep *entry = data;
  hn_step_unref(entry->step);
  g_free(entry->note);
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

Lesson *lesson_copy(const Lesson *lesson) {
  Lesson *copy = lesson_new(lesson->board, lesson->start);
  copy->title = g_strdup(lesson->title);
  copy->introduction = g_strdup(lesson->introduction);
  for (guint i = 0; i < lesson->steps->len; i++) {
    const LessonStep *entry = lesson_step(lesson, i);
    *lesson_add(copy, entry->step) =
        (LessonStep){entry->step, g_strdup(entry->note), entry->your_turn};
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

/* How many cells the step sets, of those that are open in `marked`. */
static guint count_to_set(const Lesson *lesson, guint index, const HnDomain *marked) {
  g_autofree HnDomain *after = lesson_known(lesson, index + 1);
  guint count = 0;
  for (guint cell = 0; cell < n_cells_of(lesson); cell++)
    count += hn_domain_is_single(after[cell]) && !hn_domain_is_single(marked[cell]);
  return count;
}

gboolean lesson_can_stop_at(const Lesson *lesson, guint index) {
  g_autofree HnDomain *known = lesson_known(lesson, index);
  return lesson_step(lesson, index)->step->type != HN_STEP_CHOICE &&
         count_to_set(lesson, index, known) > 0;
}

char *lesson_question(const Lesson *lesson, guint index, HintStage stage) {
  g_autofree HnDomain *known = lesson_known(lesson, index);
  g_autofree char *where = step_hint(lesson->board, lesson_step(lesson, index)->step, stage);
  guint count = count_to_set(lesson, index, known);
  GString *text = g_string_new(where);
  sentence_add(text,
               ngettext("This step settles %u cell. Find it and mark it.",
                        "This step settles %u cells. Find them and mark them.", count),
               count);
  return g_string_free(text, FALSE);
}

Attempt lesson_judge(const Lesson *lesson, guint index, const HnDomain *marked, char **text,
                     guint *cell) {
  const Document *document = lesson->board->document;
  g_autofree HnDomain *after = lesson_known(lesson, index + 1);
  g_autofree HnDomain *follows = lesson_known(lesson, index + 1);
  g_autoptr(HnFilter) filter = hn_filter_new(lesson->board->model);
  guint n_others = 0, missing = count_to_set(lesson, index, marked);
  /* A student who sees further than the step has not made a mistake. */
  if (hn_filter_all(filter, follows, HN_NO_INDEX) != HN_NO_INDEX)
    memcpy(follows, after, n_cells_of(lesson) * sizeof(HnDomain));
  for (*cell = 0; *cell < n_cells_of(lesson); ++*cell) {
    n_others += hn_domain_is_single(marked[*cell]) && !hn_domain_is_single(after[*cell]);
    if ((follows[*cell] & ~marked[*cell]) == 0)
      continue;
    g_autofree char *name = document->kind->cell_name(document, *cell);
    *text = g_strdup_printf(follows[*cell] & marked[*cell]
                                /* Translators: %s names a cell: "r2c3", or "Ann on Tue 2 Mar". */
                                ? _("Your mark on %s does not follow from this step.")
                                : _("Your mark on %s is wrong. Look again."),
                            name);
    return ATTEMPT_WRONG;
  }
  *cell = HN_NO_INDEX;
  if (missing == 0) {
    *text = g_strdup(_("That is right."));
    return ATTEMPT_RIGHT;
  }
  *text = g_strdup_printf(
      n_others > 0
          ? ngettext("Your marks are right, but this step settles %u other cell.",
                     "Your marks are right, but this step settles %u other cells.", missing)
          : ngettext("There is %u cell still to find.", "There are %u cells still to find.",
                     missing),
      missing);
  return ATTEMPT_INCOMPLETE;
}
