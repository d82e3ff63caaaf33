ui_sources += files(
  'extension.c',
  'names.c',
  'patterns.c',
  'speech.c',
)
