# The programs.
subdir('cli')
executable('hence-cli', cli_sources, dependencies: render, install: true)
