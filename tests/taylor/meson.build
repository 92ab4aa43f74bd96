test_sources += files('array_test.cpp')
test_suites += ['taylor_array']
test_sources += files('stepper_test.cpp')
test_suites += ['taylor_stepper']
