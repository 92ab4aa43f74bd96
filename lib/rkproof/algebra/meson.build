lib_sources += files(
  'factored_matrix.cpp',
  'row_basis.cpp',
)
install_headers('state.hpp', subdir: 'rkproof/algebra')
