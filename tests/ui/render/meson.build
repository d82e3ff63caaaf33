test_programs += [['render', files('test-crossing-off.c', 'test-scene.c'), [render]]]
