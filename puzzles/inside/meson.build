puzzles_sources += files(
  'derivation.c',
  'example.c',
  'naming.c',
  'narration.c',
  'recording.c',
  'working.c',
)
