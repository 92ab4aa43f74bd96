lib_sources += files(
  'closed_form.cpp',
  'extraction.cpp',
  'method_name.cpp',
  'scheme.cpp',
  'symbols.cpp',
)
