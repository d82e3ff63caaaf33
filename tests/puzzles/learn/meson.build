test_programs += [['learn', files(
  'test-learn.c',
  'test-recovery.c',
), puzzles]]
