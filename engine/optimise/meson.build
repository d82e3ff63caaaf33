engine_sources += files(
  'optimise.c',
)
