# The programs.
subdir('cli')
subdir('delayed')
executable('hence-cli', cli_sources, dependencies: [render, delayed], install: true)
executable('hence', 'hence.c', dependencies: ui, install: true)
