puzzles_sources += files(
  'course.c',
  'lesson-read.c',
  'lesson-write.c',
  'lesson.c',
  'practice.c',
)
