lib_sources += files(
  'assignments.cpp',
  'code.cpp',
  'code_text.cpp',
  'code_value.cpp',
  'combined_matrix.cpp',
  'list_syntax.cpp',
  'literal.cpp',
  'statements.cpp',
)
