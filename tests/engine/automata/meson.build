word_twins = files('words.c')
shift_grammar = files('shifts.c')
test_programs += [['automata', word_twins + shift_grammar + files(
  'test-distance.c',
  'test-grammar.c',
  'test-operations.c',
  'test-regex.c',
), engine]]
