subdir('regularization')
subdir('languages')
subdir('cadical')
