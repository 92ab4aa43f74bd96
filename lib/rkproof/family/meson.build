lib_sources += files(
  'keys.cpp',
  'table.cpp',
)
install_headers('table.hpp', subdir: 'rkproof/family')
