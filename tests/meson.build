libtest = static_library('support', 'support/test.c',
  c_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  include_directories: root_include,
  dependencies: glib,
)

# Each folder adds [name, sources, dependencies], and becomes the program tests/test-NAME.
test_programs = []

subdir('engine/core')
subdir('engine/automata')
subdir('engine/constraints')
subdir('engine/explain')
subdir('engine/counting')
subdir('engine/optimise')
subdir('engine/proof')
subdir('proofs')
subdir('puzzles/board')
subdir('puzzles/nonogram')
subdir('puzzles/teaching')
subdir('puzzles/roster')
subdir('puzzles/exchange')
subdir('puzzles/layout')
subdir('puzzles/learn')
subdir('puzzles/battleships')
subdir('puzzles/custom')
subdir('puzzles/pattern')
subdir('puzzles/inside')
subdir('ui/diagram')
subdir('ui/render')
subdir('fuzz')
subdir('threads')
subdir('bench')

foreach program : test_programs
  test(program[0],
    executable('test-' + program[0], program[1], dependencies: program[2], link_whole: libtest),
    protocol: 'tap',
    args: '--tap',
    timeout: 600,
  )
endforeach
