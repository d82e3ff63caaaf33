puzzles_sources += files(
  'accounts.c',
  'cover.c',
  'grades.c',
  'places.c',
  'review.c',
  'table.c',
  'text.c',
  'totals.c',
)
