lib_sources += files(
  'columns.cpp',
  'lines.cpp',
)
