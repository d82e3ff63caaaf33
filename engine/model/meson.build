engine_sources += files(
  'filter.c',
  'judge.c',
  'load.c',
  'load-regular.c',
  'load-sum.c',
  'model.c',
  'sum-form.c',
)
