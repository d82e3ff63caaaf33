engine_sources += files(
  'solve.c',
)
