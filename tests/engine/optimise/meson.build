test_programs += [['optimise', files(
  'models.c',
  'optimise.c',
  'rows.c',
), [engine]]]
