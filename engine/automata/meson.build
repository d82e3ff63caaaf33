engine_sources += files(
  'alignment.c',
  'distance.c',
  'graph.c',
  'nfa.c',
)
