ui_sources += files(
  'hence-letters.c',
  'hence-workbench.c',
  'study.c',
  'workbench-answers.c',
)
ui_resources += [
  'workbench/hence-workbench.ui',
  'workbench/workbench.css',
]
