cli_sources = files(
  'explained.c',
  'steps.c',
  'why.c',
  'batch.c',
  'check.c',
  'files.c',
  'main.c',
  'pattern.c',
  'problem.c',
  'reply.c',
  'solve.c',
  'terminal.c',
)
