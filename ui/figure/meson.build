ui_sources += files(
  'hence-figure.c',
)
