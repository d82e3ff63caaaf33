puzzles_sources += files(
  'account.c',
  'answers-file.c',
  'answers.c',
  'kept.c',
  'times.c',
)
