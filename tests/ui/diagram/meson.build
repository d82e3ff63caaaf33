test_programs += [['diagram', files('test-diagram.c', 'test-pictures.c'), render]]
