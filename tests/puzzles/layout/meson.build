test_programs += [['layout', files('test-layouts.c'), puzzles]]
