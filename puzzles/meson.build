puzzles_sources = []
puzzles_needs = [
  engine,
  dependency('gio-2.0', include_type: 'system'),
  dependency('jansson', version: '>= 2.11', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
]

subdir('io')
subdir('board')
subdir('storage')
subdir('nonogram')
subdir('roster')
subdir('roster/formats')
subdir('roster/exchange')
subdir('roster/layout')
subdir('battleships')
subdir('custom')
subdir('kinds')
subdir('pattern')
subdir('inside')
subdir('library')
subdir('lesson')

libpuzzles = static_library('puzzles', puzzles_sources, dependencies: puzzles_needs)
puzzles = declare_dependency(link_with: libpuzzles, dependencies: puzzles_needs)
