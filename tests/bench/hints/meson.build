executable('bench-hints', 'main.c', dependencies: puzzles)
