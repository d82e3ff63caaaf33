puzzles_sources += files('autosave.c', 'disk.c', 'progress.c')
