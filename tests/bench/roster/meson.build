executable('bench-roster-model', 'model.c', dependencies: puzzles)
