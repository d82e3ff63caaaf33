engine_sources += files(
  'chain.c',
  'clash.c',
  'conflict.c',
  'direct.c',
  'learn.c',
  'planner.c',
  'reason.c',
  'smallest.c',
  'step.c',
  'suppose.c',
  'trail.c',
  'verify.c',
)
