puzzles_sources += files(
  'clue.c',
  'colour.c',
  'formats/non.c',
  'formats/reading.c',
  'formats/writing.c',
  'kind.c',
  'nonogram.c',
)
