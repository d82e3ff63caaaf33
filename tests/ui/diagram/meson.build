test_programs += [['diagram', files('test-diagram.c'), render]]
