ui_sources += files(
  'clue-typing.c',
  'design-edits.c',
  'design-tools.c',
  'designer.c',
  'details.c',
  'extension.c',
  'generating.c',
  'hence-design-page.c',
  'importing.c',
)
ui_resources += [
  'nonogram/design-menu.ui',
  'nonogram/hence-design-page.ui',
  'nonogram/nonogram.css',
]
