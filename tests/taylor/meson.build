test_sources += files('array_test.cpp')
test_suites += ['taylor_array']
