engine_include = include_directories('include')
engine_sources = []
engine_kernels = []
engine_needs = [glib, maths]

subdir('core')
subdir('automata')
subdir('constraints')
subdir('model')
subdir('search')
subdir('explain')
subdir('optimise')

libhence = static_library('hence', engine_sources,
  include_directories: [engine_include, root_include],
  dependencies: engine_needs,
  link_whole: engine_kernels,
  gnu_symbol_visibility: 'hidden',
)
engine = declare_dependency(
  link_with: libhence,
  include_directories: [engine_include, root_include],
  dependencies: [glib, maths],
)
