puzzles_sources += files(
  'columns.c',
  'days.c',
  'granting.c',
  'note.c',
  'phrase.c',
  'questions.c',
  'replacing.c',
  'requests.c',
  'respondents.c',
  'rows.c',
)
