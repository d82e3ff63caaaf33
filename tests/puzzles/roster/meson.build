test_programs += [[
  'roster',
  files('checker.c', 'seeded.c', 'test-document.c', 'test-rules.c', 'test-week.c', 'test-why.c'),
  puzzles,
]]
