test_programs += [['pattern', word_twins + files('test-bench.c', 'test-parsing.c', 'test-pattern.c', 'test-steps.c'), puzzles]]
