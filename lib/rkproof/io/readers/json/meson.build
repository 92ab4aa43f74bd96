lib_sources += files(
  'json.cpp',
  'json_value.cpp',
)
