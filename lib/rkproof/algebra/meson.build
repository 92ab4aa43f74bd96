lib_sources += files(
  'complex_roots.cpp',
  'factored_matrix.cpp',
  'real_roots.cpp',
  'row_basis.cpp',
  'sparse.cpp',
  'square_free.cpp',
  'work_budget.cpp',
)
