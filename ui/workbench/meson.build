ui_sources += files(
  'hence-letters.c',
  'hence-workbench.c',
  'study.c',
  'workbench-answers.c',
  'workbench-draft.c',
)
ui_resources += [
  'workbench/hence-workbench.ui',
  'workbench/workbench.css',
]
