test_programs += [['board', files('test-autosave.c', 'test-source.c', 'test-work.c'), puzzles]]
