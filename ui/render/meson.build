render_sources = files(
  'battleships-painter.c',
  'diagram.c',
  'diagram-paint.c',
  'diagram-step.c',
  'placing.c',
  'canvas.c',
  'layout.c',
  'overlay.c',
  'overlay-paint.c',
  'painters.c',
  'scene.c',
  'theme.c',
)
render_needs = [puzzles, dependency('pangocairo', include_type: 'system')]

librender = static_library('render', render_sources, dependencies: render_needs)
render = declare_dependency(link_with: librender, dependencies: render_needs)
