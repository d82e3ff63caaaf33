executable('bench-languages', 'main.c', 'scheduling.c', shift_grammar, dependencies: engine)
