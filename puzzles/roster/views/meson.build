puzzles_sources += files(
  'accounts.c',
  'bill.c',
  'cover.c',
  'gaps.c',
  'grades.c',
  'places.c',
  'review.c',
  'table.c',
  'text.c',
  'totals.c',
  'week.c',
  'workload.c',
)
