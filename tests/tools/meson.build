test_sources += files('printing_test.cpp')
test_suites += ['cli_printing']
