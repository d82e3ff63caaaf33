test_programs += [['teaching', files(
  'puzzle.c',
  'test-lessons.c',
  'test-lines.c',
  'test-mistakes.c',
  'test-questions.c',
  'test-results.c',
  'test-techniques.c',
), [puzzles]]]
