puzzles_sources += files(
  'battleships.c',
  'dzn.c',
  'rules.c',
  'wording.c',
)
