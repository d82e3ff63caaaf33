seeded_models = files('models.c')
optimise_test_sources = seeded_models + files(
  'claims.c',
  'optimise.c',
  'rows.c',
  'spells.c',
)
test_programs += [['optimise', optimise_test_sources, [engine]]]
