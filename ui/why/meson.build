ui_sources += files(
  'graph-window.c',
  'hence-why-panel.c',
  'why-moves.c',
  'why-page.c',
  'why-parts.c',
)
ui_resources += [
  'why/hence-why-panel.ui',
  'why/why.css',
]
