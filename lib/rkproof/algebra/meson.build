lib_sources += files(
  'factored_matrix.cpp',
  'row_basis.cpp',
)
