test_programs += [['nonogram', files(
  'pictures.c',
  'test-colour.c',
  'test-design.c',
  'test-formats.c',
  'test-library.c',
), puzzles]]
