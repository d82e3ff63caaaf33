ui_sources += files(
  'grid-input.c',
  'grid-speech.c',
  'hence-grid.c',
)
ui_resources += [
]
