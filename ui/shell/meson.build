ui_sources += files(
  'extensions.c',
)
ui_resources += [
]
