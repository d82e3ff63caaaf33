engine_needs += dependency('clp', include_type: 'system')
engine_sources += files(
  'capacity.c',
  'census.c',
  'circulation.c',
  'cycle.c',
  'prices.c',
  'recheck.c',
  'refute.c',
  'repetition.c',
  'shade-programme.c',
  'shade-shortage.c',
  'shade.c',
  'shares.c',
  'shortage.c',
  'shrink.c',
  'weighting.c',
  'witness.c',
)
