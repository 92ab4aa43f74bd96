lib_sources += files(
  'cpp_writer.cpp',
  'csv_writer.cpp',
  'fortran_writer.cpp',
  'heading.cpp',
  'json_writer.cpp',
  'julia_writer.cpp',
  'python_writer.cpp',
  'source_code.cpp',
  'spelling.cpp',
  'table_text.cpp',
  'text_writer.cpp',
  'write.cpp',
)
