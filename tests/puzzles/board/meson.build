test_programs += [['board',
  files('test-autosave.c', 'test-progress.c', 'test-source.c', 'test-work.c'), puzzles]]
