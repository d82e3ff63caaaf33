subdir('regularization')
subdir('languages')
