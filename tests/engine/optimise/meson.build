optimise_test_sources = files(
  'models.c',
  'optimise.c',
  'rows.c',
)
test_programs += [['optimise', optimise_test_sources, [engine]]]
