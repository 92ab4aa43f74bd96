test_sources += files(
  'builtin_test.cpp',
  'manual_test.cpp',
  'observed_order_test.cpp',
  'particulars_test.cpp',
  'tables.cpp',
)
test_suites += ['family_builtin', 'family_manual', 'family_observed_order', 'family_particulars']
