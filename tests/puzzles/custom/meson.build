test_programs += [['custom', files(
  'samples.c',
  'test-arguments.c',
  'test-files.c',
  'test-making.c',
  'test-rules.c',
), puzzles]]
