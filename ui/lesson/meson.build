ui_sources += files(
  'course-progress.c',
  'course-window.c',
  'extension.c',
  'hence-lesson-window.c',
  'lesson-editing.c',
  'lesson-end.c',
  'lesson-handouts.c',
  'lesson-saving.c',
  'lesson-turn.c',
  'lesson-workbench.c',
  'results-table.c',
  'results-window.c',
)
ui_resources += [
  'lesson/hence-lesson-window.ui',
  'lesson/lesson.css',
  'lesson/results-window.ui',
]
