puzzles_sources += files(
  'link.c',
  'news.c',
  'page.c',
  'year.c',
)
