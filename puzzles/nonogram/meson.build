puzzles_needs += dependency('gdk-pixbuf-2.0', include_type: 'system')
# What parses typed clues and colours; the fuzzer compiles these again.
nonogram_parsers = files('document/clue.c', 'document/colour.c')
puzzles_sources += nonogram_parsers + files(
  'design/climb.c',
  'design/easel.c',
  'design/generate.c',
  'design/mend-lines.c',
  'design/mend-single.c',
  'design/mend.c',
  'design/photo.c',
  'design/picture.c',
  'design/review.c',
  'design/scribble.c',
  'document/done.c',
  'document/nonogram.c',
  'document/pace.c',
  'explain/argument.c',
  'explain/choose.c',
  'explain/counting.c',
  'explain/draw-line.c',
  'explain/grade.c',
  'explain/phrase.c',
  'explain/placement.c',
  'explain/standing.c',
  'explain/technique.c',
  'explain/word-clash.c',
  'explain/word-line.c',
  'explain/word.c',
  'kind.c',
)
subdir('formats')
