test_sources += files(
  'baselines_test.cpp',
  'corruption_test.cpp',
  'recheck_test.cpp',
)
test_suites += [
  'proofs_baselines',
  'proofs_corruption',
  'proofs_recheck',
]
