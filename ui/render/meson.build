render_sources = files(
  'battleships-painter.c',
  'booklet.c',
  'canvas.c',
  'diagram-paint.c',
  'diagram-step.c',
  'diagram.c',
  'export-pictures.c',
  'export.c',
  'handout-html.c',
  'handout-pdf.c',
  'handout.c',
  'placing.c',
  'roster-headers.c',
  'roster-pages.c',
  'roster-painter.c',
  'roster-pdf.c',
  'layout.c',
  'nonogram-painter.c',
  'overlay-paint.c',
  'overlay.c',
  'painters.c',
  'pattern.c',
  'scene.c',
  'sheet.c',
  'stamps.c',
  'strip.c',
  'theme.c',
)
render_needs = [
  puzzles,
  dependency('libpng', version: '>= 1.6', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
]

librender = static_library('render', render_sources, dependencies: render_needs)
render = declare_dependency(link_with: librender, dependencies: render_needs)
