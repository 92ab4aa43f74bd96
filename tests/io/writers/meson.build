test_sources += files('data_test.cpp', 'latex_test.cpp', 'samples.cpp', 'source_test.cpp')
test_suites += ['write_data', 'write_latex', 'write_latex_pages', 'write_source', 'write_cpp',
                'write_python', 'write_fortran']
