test_sources += files('planted_typo_test.cpp')
test_suites += ['check_planted_typos']
test_sources += files('cases_test.cpp')
test_suites += ['check_cases']

arkode_dep = cpp.find_library('sundials_arkode', has_headers: ['arkode/arkode_butcher_erk.h'],
                              required: false)
if arkode_dep.found()
  test_deps += arkode_dep
  test_sources += files('sundials_test.cpp')
  test_suites += ['check_sundials']
endif
test_sources += files('verdict_test.cpp')
test_suites += ['check_verdicts']
test_sources += files('diagnosis_test.cpp')
test_suites += ['check_diagnosis']
test_sources += files('comparison_test.cpp')
test_suites += ['check_comparison']
test_sources += files('stencil_check_test.cpp')
test_suites += ['check_stencils']
