test_sources += files(
  'array_test.cpp',
  'stepper_test.cpp',
)
test_suites += [
  'taylor_array',
  'taylor_stepper',
]
