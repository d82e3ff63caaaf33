test_programs += [['exchange', files(
  'samples.c',
  'test-files.c',
  'test-filled.c',
  'test-spelling.c',
  'test-table.c',
), puzzles]]
