lib_sources += files(
  'latex.cpp',
  'latex_cursor.cpp',
  'latex_document.cpp',
  'latex_forms.cpp',
  'latex_math.cpp',
)
