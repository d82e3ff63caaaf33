puzzles_sources += files(
  'code.c',
  'course.c',
  'lesson-read.c',
  'lesson-write.c',
  'lesson.c',
  'practice.c',
  'results-read.c',
  'results.c',
  'stop-list.c',
  'stop-questions.c',
  'stop.c',
)
