#include "puzzles/lesson/course.h"
#include "puzzles/library/library.h"
#include "puzzles/nonogram/explain/grade.h"
#include "tests/puzzles/teaching/puzzle.h"
#include "tests/support/test.h"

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

static Attempt judge(const Lesson *lesson, guint index, const HnDomain *marked) {
  g_autofree char *text = NULL;
  guint cell;
  return lesson_judge(lesson, index, marked, &text, &cell);
}

TEST("/lessons/the-course-shows-and-then-asks", course) {
  for (Technique technique = 0; technique < N_TECHNIQUES; technique++) {
    g_autoptr(Lesson) lesson = course_lesson(technique);
    guint n_stops = 0;
    g_test_message("%s: %u steps", technique_id(technique), lesson->steps->len);
    g_assert_cmpuint(lesson->steps->len, <=, 12);
    g_assert_false(lesson_step(lesson, 0)->your_turn);
    g_assert_cmpint(technique_of_step(lesson->board, lesson_step(lesson, 0)->step), ==, technique);
    for (guint i = 0; i < lesson->steps->len; i++) {
      g_autofree HnDomain *before = lesson_known(lesson, i), *after = lesson_known(lesson, i + 1);
      if (!lesson_step(lesson, i)->your_turn)
        continue;
      n_stops++;
      g_assert_cmpint(technique_of_step(lesson->board, lesson_step(lesson, i)->step), ==,
                      technique);
      g_assert_cmpint(judge(lesson, i, before), ==, ATTEMPT_INCOMPLETE);
      g_assert_cmpint(judge(lesson, i, after), ==, ATTEMPT_RIGHT);
      const HnFact *fact = &g_array_index(lesson_step(lesson, i)->step->hence, HnFact, 0);
      after[fact->cell] = before[fact->cell] & ~fact->values;
      g_assert_cmpint(judge(lesson, i, after), ==, ATTEMPT_WRONG);
    }
    g_assert_cmpuint(n_stops, >, 0);
    check_round_trip(lesson);
  }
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
      {"\"version\" : 1", "\"version\" : 2", "x.lesson:3: This lesson is in version 2"},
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
