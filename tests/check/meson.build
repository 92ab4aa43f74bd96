test_sources += files(
  '../support/entry_index.cpp',
  '../support/tree_walk.cpp',
  'cases_test.cpp',
  'comparison_test.cpp',
  'diagnosis_test.cpp',
  'high_order_test.cpp',
  'planted_typo_test.cpp',
  'rounding_property_test.cpp',
  'stencil_check_test.cpp',
  'verdict_test.cpp',
)
test_suites += [
  'check_cases',
  'check_comparison',
  'check_diagnosis',
  'check_high_order',
  'check_planted_typos',
  'check_properties',
  'check_stencils',
  'check_verdicts',
]

arkode_dep = cpp.find_library('sundials_arkode', has_headers: ['arkode/arkode_butcher_erk.h'],
                              required: false)
if arkode_dep.found()
  test_deps += arkode_dep
  test_sources += files('sundials_test.cpp')
  test_suites += ['check_sundials']
endif
