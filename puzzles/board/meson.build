puzzles_needs += dependency('uchardet', include_type: 'system')
puzzles_sources += files(
  'board.c',
  'document.c',
  'dzn.c',
  'format.c',
  'kind.c',
  'source.c',
  'text.c',
  'work.c',
)
