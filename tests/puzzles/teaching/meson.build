test_programs += [['teaching', files(
  'puzzle.c',
  'test-questions.c',
  'test-techniques.c',
), [puzzles]]]
