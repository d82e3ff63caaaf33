ui_sources += files(
  'extension.c',
  'names.c',
  'speech.c',
)
