lib_sources += files(
  'convergence.cpp',
  'integrator.cpp',
  'operations.cpp',
  'problem.cpp',
  'solve.cpp',
  'working_float.cpp',
)
