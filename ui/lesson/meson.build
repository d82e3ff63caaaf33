ui_sources += files(
  'course-window.c',
  'extension.c',
  'hence-lesson-window.c',
  'lesson-editing.c',
  'lesson-handouts.c',
  'lesson-saving.c',
  'lesson-turn.c',
)
ui_resources += [
  'lesson/hence-lesson-window.ui',
  'lesson/lesson.css',
]
