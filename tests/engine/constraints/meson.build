test_programs += [['constraints', word_twins + files(
  'test-encodings.c',
  'test-languages.c',
  'trial.c',
), engine]]
