puzzles_sources += files('autosave.c', 'disk.c', 'key-file.c', 'progress.c')
