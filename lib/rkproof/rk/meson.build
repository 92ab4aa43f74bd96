lib_sources += files(
  'builtin.cpp',
  'exact_method.cpp',
  'span_order.cpp',
  'stepper.cpp',
  'tableau.cpp',
  'tree.cpp',
)
