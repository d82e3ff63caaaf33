render_sources = files(
  'theme.c',
)
render_needs = [puzzles, dependency('pangocairo', include_type: 'system')]

librender = static_library('render', render_sources, dependencies: render_needs)
render = declare_dependency(link_with: librender, dependencies: render_needs)
