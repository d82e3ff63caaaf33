test_programs += [['explain', files(
  '../core/seeded.c',
  'proof.c',
  'test-conflict.c',
  'test-planner.c',
  'test-shading.c',
), [engine]]]
