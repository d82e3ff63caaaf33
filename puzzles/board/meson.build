puzzles_sources += files(
  'abandon.c',
  'board.c',
  'document.c',
  'format.c',
  'kind.c',
  'language.c',
  'question-steps.c',
  'question-why.c',
  'question.c',
  'simplify.c',
  'wording.c',
  'work.c',
)
