lib_sources += files(
  'decode.cpp',
  'draft.cpp',
  'json.cpp',
  'json_value.cpp',
  'names.cpp',
  'read.cpp',
  'source.cpp',
  'text.cpp',
)
