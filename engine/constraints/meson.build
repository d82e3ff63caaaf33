engine_sources += files(
  'grammar.c',
  'lex.c',
  'regular-choice.c',
  'regular-clauses.c',
  'scope.c',
  'sequence.c',
  'soft-regular.c',
  'table.c',
  'linear.c',
  'regular.c',
  'regular-chain.c',
  'regular-layers.c',
)
