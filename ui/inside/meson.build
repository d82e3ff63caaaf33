ui_sources += files(
  'hence-comparison.c',
  'hence-inside.c',
  'hence-odds.c',
  'implication.c',
  'narration.c',
  'recording.c',
)
ui_resources += [
  'inside/hence-inside.ui',
]
