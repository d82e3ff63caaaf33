ui_sources += files(
  'asking.c',
  'forcing.c',
  'hence-view.c',
  'modes.c',
  'patterns.c',
  'view-access.c',
  'view-marking.c',
  'view-playing.c',
  'view-solving.c',
  'view-steps.c',
)
ui_resources += [
  'view/hence-view.ui',
  'view/view-playing.ui',
]
