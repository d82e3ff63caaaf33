puzzles_sources += files(
  'accounts.c',
)
