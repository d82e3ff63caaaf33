puzzles_sources += files(
  'fault.c',
  'narrowing.c',
  'pattern.c',
  'reasons.c',
)
