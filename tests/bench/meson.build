subdir('regularization')
