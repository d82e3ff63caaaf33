# The programs.
subdir('cli')
executable('hence-cli', cli_sources, dependencies: render, install: true)
executable('hence', 'hence.c', dependencies: ui, install: true)
