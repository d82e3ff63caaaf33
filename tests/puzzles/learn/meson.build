test_programs += [['learn', files(
  'test-learn.c',
  'test-recovery.c',
  'test-requests.c',
), puzzles]]
