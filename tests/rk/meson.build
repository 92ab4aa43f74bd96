test_sources += files('order_test.cpp')
test_suites += ['rk_order']
