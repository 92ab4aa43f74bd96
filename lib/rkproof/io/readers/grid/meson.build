lib_sources += files(
  'alignment.cpp',
  'bars.cpp',
  'csv.cpp',
  'fields.cpp',
  'grid.cpp',
  'grid_collector.cpp',
  'grid_headings.cpp',
  'grid_keys.cpp',
  'grid_shape.cpp',
  'wiki.cpp',
)
