puzzles_needs += dependency('uchardet', include_type: 'system')
puzzles_sources += files(
  'question.c',
  'question-steps.c',
  'question-why.c',
  'wording.c',
  'board.c',
  'code-page.c',
  'document.c',
  'dzn.c',
  'format.c',
  'json-fields.c',
  'kind.c',
  'language.c',
  'source.c',
  'text.c',
  'work.c',
  'xml-size.c',
)
