test_sources += files('expected_test.cpp', 'libraries_test.cpp', 'program_test.cpp')
test_suites += ['read_expected', 'read_libraries', 'read_program']
