test_sources += files(
  'order_test.cpp',
  'stepper_test.cpp',
)
test_suites += [
  'rk_order',
  'rk_stepper',
]
