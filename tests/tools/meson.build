test_sources += files('printing_test.cpp')
test_suites += ['cli_printing']
test_sources += files('verify_test.cpp')
test_suites += ['tools_verify']
test_sources += files('check_test.cpp')
test_suites += ['tools_check']
test_sources += files('output_test.cpp')
test_suites += ['tools_output']
