executable('bench-regularization', 'battleships.c', 'black-hole.c', 'main.c', dependencies: engine)
executable('bench-merging', 'merging.c', dependencies: puzzles)
