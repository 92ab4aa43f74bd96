test_sources += files('parse_test.cpp')
test_suites += ['number_parse']
