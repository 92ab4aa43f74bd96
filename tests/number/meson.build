test_sources += files(
  'parse_test.cpp',
  'surd_test.cpp',
)
test_suites += [
  'number_parse',
  'number_surd',
]
