flint_dep = cpp.find_library('flint', has_headers: ['flint/fmpq_mat.h'], required: false)
if flint_dep.found()
  test_deps += flint_dep
  test_sources += files('flint_test.cpp')
  test_suites += ['algebra_against_flint']
endif
test_sources += files('roots_test.cpp')
test_suites += ['algebra_roots']
