test_programs += [['battleships', files('test-battleships.c'), puzzles]]
