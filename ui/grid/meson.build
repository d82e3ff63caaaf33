ui_sources += files(
  'grid-input.c',
  'hence-grid.c',
)
ui_resources += [
]
