test_programs += [['pattern', word_twins + files('test-pattern.c'), puzzles]]
