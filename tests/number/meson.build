test_sources += files('parse_test.cpp')
test_suites += ['number_parse']
test_sources += files('surd_test.cpp')
test_suites += ['number_surd']
