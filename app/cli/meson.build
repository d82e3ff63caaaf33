cli_sources = files(
  'batch.c',
  'check.c',
  'files.c',
  'main.c',
  'problem.c',
  'reply.c',
  'solve.c',
  'terminal.c',
)
