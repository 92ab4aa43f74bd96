lib_sources += files(
  'keys.cpp',
  'table.cpp',
)
