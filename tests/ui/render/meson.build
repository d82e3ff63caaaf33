test_programs += [['render', files('test-crossing-off.c', 'test-patterns.c', 'test-scene.c', 'test-wrapping.c'), [render]]]
