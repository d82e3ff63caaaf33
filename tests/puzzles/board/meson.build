test_programs += [['board', files('test-source.c', 'test-work.c'), puzzles]]
