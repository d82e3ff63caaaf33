ui_sources += files(
  'implication.c',
  'narration.c',
  'recording.c',
)
ui_resources += [
]
