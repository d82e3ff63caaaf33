executable('bench-regularization', 'battleships.c', 'black-hole.c', 'main.c', dependencies: engine)
