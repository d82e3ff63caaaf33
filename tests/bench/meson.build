subdir('regularization')
subdir('languages')
subdir('cadical')
subdir('roster')
