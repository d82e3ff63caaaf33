ui_sources += files(
  'figure-export.c',
  'hence-figure.c',
)
