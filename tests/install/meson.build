test_sources += files('install_test.cpp')
# An outside program cannot link a sanitized library without the sanitizer's flags.
if get_option('b_sanitize') == 'none'
  test_suites += ['installation']
endif
