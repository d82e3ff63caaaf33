cadical_libraries = [
  cc.find_library('cadical', has_headers: 'ccadical.h', required: false, disabler: true),
  cc.find_library('stdc++', required: false, disabler: true),
]
executable('bench-cadical-twice', 'twice.c', dependencies: [cadical_libraries, maths])
