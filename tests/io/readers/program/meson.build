test_sources += files('libraries_test.cpp')
test_suites += ['read_libraries']
