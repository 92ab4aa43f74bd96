test_sources += files('weights_test.cpp')
test_suites += ['stencil_weights']
