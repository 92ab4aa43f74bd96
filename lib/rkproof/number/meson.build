lib_sources += files(
  'arithmetic.cpp',
  'big_float.cpp',
  'decimal.cpp',
  'evaluate.cpp',
  'expression.cpp',
  'number.cpp',
  'rational.cpp',
  'rounding.cpp',
  'square_classes.cpp',
  'surd.cpp',
  'unreduced.cpp',
  'wide.cpp',
)
