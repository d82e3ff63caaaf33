executable('bench-redraw', 'redraw.c', dependencies: render)
