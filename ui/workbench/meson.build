ui_sources += files(
  'hence-exercise.c',
  'hence-letters.c',
  'hence-workbench.c',
  'study.c',
  'workbench-answers.c',
  'workbench-files.c',
  'workbench-pictures.c',
)
ui_resources += [
  'workbench/hence-exercise.ui',
  'workbench/hence-workbench.ui',
  'workbench/workbench.css',
]
