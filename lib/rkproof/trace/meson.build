lib_sources += files(
  'probe.cpp',
  'recording.cpp',
  'resolution.cpp',
  'trace.cpp',
  'tree_problem.cpp',
)
