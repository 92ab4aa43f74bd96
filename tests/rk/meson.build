test_sources += files('order_test.cpp')
test_suites += ['rk_order']
test_sources += files('stepper_test.cpp')
test_suites += ['rk_stepper']
