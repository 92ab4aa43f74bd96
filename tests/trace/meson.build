test_sources += files()
test_suites += []
