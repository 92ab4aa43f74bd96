lib_sources += files(
  'convergence.cpp',
  'exact_taylor.cpp',
  'integrator.cpp',
  'operations.cpp',
  'problem.cpp',
  'solve.cpp',
  'working_float.cpp',
)
