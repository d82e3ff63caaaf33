puzzles_sources += files(
  'chips.c',
  'fault.c',
  'narrowing.c',
  'pattern.c',
  'reasons.c',
)
