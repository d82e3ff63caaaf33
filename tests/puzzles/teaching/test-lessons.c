#include "puzzles/lesson/course.h"
#include "puzzles/lesson/stop.h"
#include "puzzles/library/library.h"
#include "puzzles/nonogram/explain/grade.h"
#include "tests/puzzles/teaching/puzzle.h"
#include "tests/support/test.h"

#include <hence/shading.h>

static Lesson *read_text(const char *text, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(Source) source = source_new("x.lesson", bytes);
  return lesson_read(source, error);
}

static char *text_of(const Lesson *lesson) {
  g_autoptr(GBytes) bytes = lesson_write(lesson, NULL);
  return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static void check_round_trip(const Lesson *lesson) {
  g_autoptr(GError) error = NULL;
  g_autofree char *text = text_of(lesson);
  g_autoptr(Lesson) again = read_text(text, &error);
  g_assert_no_error(error);
  g_autofree char *same = text_of(again);
  g_assert_cmpstr(text, ==, same);
}

static Attempt judge(const Stop *stop, const HnDomain *marked) {
  g_autoptr(Remark) remark = NULL;
  guint cell;
  return stop_judge(stop, marked, &remark, &cell);
}

static void check_stop(const Lesson *lesson, guint index) {
  g_autoptr(Stop) stop = stop_new(lesson, index);
  g_autofree HnDomain *marked = lesson_known(lesson, index + 1);
  g_assert_cmpint(judge(stop, stop->known), ==, ATTEMPT_INCOMPLETE);
  g_assert_cmpint(judge(stop, marked), ==, ATTEMPT_RIGHT);
  const HnFact *fact = &g_array_index(stop->step->hence, HnFact, 0);
  marked[fact->cell] = stop->known[fact->cell] & ~fact->values;
  g_assert_cmpint(judge(stop, marked), ==, ATTEMPT_WRONG);

  /* No supposition can be passed by a coin toss. */
  guint n_ways = 1;
  for (guint i = 0; i < stop->questions->len; i++) {
    const GArray *choices = ((const StopQuestion *)stop->questions->pdata[i])->choices;
    guint n_right = 0;
    for (guint j = 0; j < choices->len; j++)
      n_right += g_array_index(choices, StopChoice, j).reply == NULL;
    g_assert_cmpuint(n_right, ==, 1);
    n_ways *= choices->len;
  }
  if (stop->step->cases->len > 0)
    g_assert_cmpuint(n_ways, >=, 3);
}

TEST("/lessons/the-course-shows-and-then-asks", course) {
  g_assert_cmpstr(course_id(0), ==, "rules");
  for (Technique technique = 0; technique < N_TECHNIQUES; technique++)
    g_assert_cmpuint(course_place(technique_id(technique)), <, course_length());
  for (guint place = 0; place < course_length(); place++) {
    g_autoptr(Lesson) lesson = course_lesson(place);
    g_test_message("%s: %u steps", course_id(place), lesson->steps->len);
    g_assert_cmpuint(lesson->steps->len, <=, 12);
    g_assert_false(lesson_step(lesson, 0)->your_turn);
    for (guint i = 0; i < lesson->steps->len; i++) {
      const LessonStep *entry = lesson_step(lesson, i);
      if (place > 0 && !entry->leap)
        g_assert_cmpint(technique_of_step(lesson->board, entry->step), ==, course_technique(place));
      if (entry->your_turn)
        check_stop(lesson, i);
    }
    g_assert_cmpuint(lesson_n_stops(lesson), >=, 2);
    check_round_trip(lesson);
  }
}

/* In a puzzle with one solution, whatever is true of its picture can lead to no clash. */
TEST("/lessons/the-supposition-to-find-is-false-in-the-picture", suppositions) {
  const char *ids[] = {"edge-logic", "contradiction", "nested"};
  for (guint i = 0; i < G_N_ELEMENTS(ids); i++) {
    g_autoptr(Lesson) lesson = course_lesson(course_place(ids[i]));
    g_autoptr(Stop) stop = stop_new(lesson, lesson->steps->len - 1);
    const Nonogram *nonogram = nonogram_of(lesson->board->document);
    const StopQuestion *question = stop->questions->pdata[0];
    for (guint j = 0; j < question->prompt->supposed->len; j++) {
      const HnFact *fact = &g_array_index(question->prompt->supposed, HnFact, j);
      g_autofree HnDomain *domains = lesson_known(lesson, stop->index);
      domains[fact->cell] &= fact->values;
      g_autofree HnDomain *followed = hn_line_logic(lesson->board->model, domains);
      if (j == 0)
        g_assert_false(hn_domain_has(fact->values, nonogram->goal[fact->cell]));
      else
        g_assert_nonnull(followed);
    }
  }
}

static void check_fault(const Stop *stop, guint cell, HnValue value, const char *says,
                        guint n_pencilled) {
  g_autoptr(Remark) remark = stop_fault(stop, cell, hn_domain_of(value), NULL);
  if (!strstr(remark->text, says))
    g_assert_cmpstr(remark->text, ==, says);
  g_assert_cmpuint(remark->pencil->len, ==, n_pencilled);
}

TEST("/lessons/a-wrong-mark-is-told-why", wrong_marks) {
  g_autoptr(Board) board = board_of_picture("####./#..../###../..#../..##.");
  g_autofree HnDomain *open = hn_model_open_domains(board->model);
  g_autoptr(Lesson) lesson = lesson_new(board, open);
  g_autoptr(HnStep) step = hn_explain_rule(board->model, 0, open, NULL);
  lesson_add(lesson, step);
  g_autoptr(Stop) stop = stop_new(lesson, 0);
  check_fault(stop, 2, 0, "Your mark on r1c3 is wrong. ", 0);
  check_fault(stop, 0, 0, "You cannot be sure of your mark on r1c1.", 5);
  check_fault(stop, 11, 0, "Your mark on r3c2 does not follow from this step.", 0);
  g_assert_null(stop_fault(stop, 2, hn_domain_of(1), NULL));
}

TEST("/lessons/reads-version-2", version_2) {
  g_autofree char *path = test_source_path("tests/puzzles/teaching/version-2.lesson");
  g_autofree char *sample = NULL;
  g_assert_true(g_file_get_contents(path, &sample, NULL, NULL));
  g_autoptr(Lesson) lesson = read_text(sample, NULL);
  g_assert_true(lesson->locked);
  g_assert_true(lesson_step(lesson, 1)->leap);
  check_round_trip(lesson);

  /* With neither, it is written so that the first release can open it. */
  lesson->locked = FALSE;
  lesson_trim(lesson, 0, 0);
  g_autofree char *plain = text_of(lesson);
  g_assert_nonnull(strstr(plain, "\"version\" : 1"));
}

TEST("/lessons/practice-puzzles-need-their-technique", practice) {
  const Technique wanted[] = {TECHNIQUE_MISSING_COLOUR, TECHNIQUE_GAP_TOO_SMALL,
                              TECHNIQUE_PULLING_BACK, TECHNIQUE_CONTRADICTION, TECHNIQUE_COUNTING};
  for (guint i = 0; i < G_N_ELEMENTS(wanted); i++) {
    g_autoptr(Nonogram) puzzle = practice_puzzle(wanted[i], i, NULL);
    g_autoptr(Board) board = board_new(&puzzle->document, NULL);
    Grade grade = nonogram_grade(board, NULL);
    g_assert_cmpint(grade.state, ==, HN_PLAN_SOLVED);
    g_assert_cmpuint(grade.counts[wanted[i]], >, 0);
  }
}

TEST("/lessons/start-from-the-teachers-marks", from_work) {
  g_autoptr(Board) board = board_of_picture("####./#..../###../..#../..##.");
  g_autoptr(Work) work = work_new(board->document, NULL);
  work_mark(work, &(MarkChange){0, mark_of(1, MARK_BY_USER)}, 1);
  g_autoptr(Question) question = question_new(work);
  g_autoptr(Answer) answer = question_next_step(question, NULL);
  work_step(work, answer_step(answer));

  g_autoptr(Lesson) lesson = lesson_from_work(work);
  g_autofree HnDomain *start = domains_of_text(board, "#");
  g_assert_cmpmem(lesson->start, 25 * sizeof(HnDomain), start, 25 * sizeof(HnDomain));
  g_assert_true(lesson_step(lesson, 0)->step == answer_step(answer));
  g_assert_true(lesson_complete(lesson, NULL));
  lesson_trim(lesson, 1, 2);
  g_assert_cmpuint(lesson->steps->len, ==, 2);
  check_round_trip(lesson);
}

TEST("/lessons/of-other-kinds", other_kinds) {
  const char *names[] = {"rosters/small-clinic.roster", "battleships/harbour.dzn"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Document) document = library_document(names[i], NULL);
    g_autoptr(Work) work = work_new(document, NULL);
    g_autoptr(Lesson) lesson = lesson_from_work(work);
    g_assert_true(lesson_complete(lesson, NULL));
    g_assert_cmpuint(lesson->steps->len, >, 0);
    check_round_trip(lesson);
  }
}

TEST("/lessons/reads-version-1-and-refuses-faults", faults) {
  static const struct {
    const char *from, *to, *says;
  } edits[] = {
      {"\"version\" : 1", "\"version\" : 3", "x.lesson:3: This lesson is in version 3"},
      {"\"version\" : 1", "\"version\" : 1, \"locked\" : true", "does not belong here"},
      {"\"hence\" : \"r", "\"hence\" : \"r99", "is not a fact about this grid"},
      {"=1\"", "=0\"", "does not follow from those before it"},
      {"\"type\" : \"rule\"", "\"type\" : \"joint\"", "does not follow from those before it"},
      {"\"your_turn\"", "\"yourturn\"", "does not belong here"},
      {"\"steps\" : [", "\"steps\" : ", "not valid JSON"},
  };
  g_autofree char *path = test_source_path("tests/puzzles/teaching/version-1.lesson");
  g_autofree char *sample = NULL;
  g_assert_true(g_file_get_contents(path, &sample, NULL, NULL));
  g_autoptr(Lesson) lesson = read_text(sample, NULL);
  g_assert_cmpstr(lesson->title, ==, "Edge Logic");
  g_assert_true(lesson_step(lesson, lesson->steps->len - 1)->your_turn);
  for (guint i = 0; i < G_N_ELEMENTS(edits); i++) {
    g_autoptr(GString) text = g_string_new(sample);
    g_autoptr(GError) error = NULL;
    g_assert_cmpuint(g_string_replace(text, edits[i].from, edits[i].to, 0), >, 0);
    g_assert_null(read_text(text->str, &error));
    if (!strstr(error->message, edits[i].says))
      g_assert_cmpstr(error->message, ==, edits[i].says);
  }
}

TEST("/lessons/counts-open-with-and-without-their-shading", stored_counts) {
  for (guint version = 1; version <= 2; version++) {
    g_autofree char *name =
        g_strdup_printf("tests/puzzles/teaching/version-%u-counting.lesson", version);
    g_autofree char *path = test_source_path(name), *sample = NULL;
    g_assert_true(g_file_get_contents(path, &sample, NULL, NULL));
    g_assert_cmpint(strstr(sample, "\"shading\"") != NULL, ==, version == 2);
    g_autoptr(Lesson) lesson = read_text(sample, NULL);
    const HnShading *shading = hn_step_shading(lesson_step(lesson, 0)->step);
    g_assert_cmpint(shading->needed, ==, shading->most);
    check_round_trip(lesson);

    g_autoptr(GString) text = g_string_new(sample);
    g_autoptr(GError) error = NULL;
    g_string_replace(text, "\"hence\" : \"", "\"hence\" : \"r4c4=0 r4c5=1 r5c4=1 r5c5=0 ", 1);
    g_assert_null(read_text(text->str, &error));
    g_assert_nonnull(strstr(error->message, version == 1 ? "does not follow" : "This shading"));
  }
}
