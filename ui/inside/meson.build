ui_sources += files(
  'hence-comparison.c',
  'hence-inside.c',
  'hence-odds.c',
  'inside-deciding.c',
  'inside-learning.c',
  'lighting.c',
)
ui_resources += [
  'inside/hence-inside.ui',
  'inside/inside.css',
]
