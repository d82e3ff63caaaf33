test_programs += [['inside', files('test-inside.c'), render]]
