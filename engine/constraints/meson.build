engine_sources += files(
  'linear.c',
  'regular.c',
  'regular-chain.c',
  'regular-layers.c',
)
