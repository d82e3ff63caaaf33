puzzles_sources += files(
  'benchmark.c',
  'demand.c',
  'json-read-rule.c',
  'json-read.c',
  'json-reader.c',
  'json-record.c',
  'json-write.c',
  'json.c',
  'rotating.c',
  'sections.c',
)
