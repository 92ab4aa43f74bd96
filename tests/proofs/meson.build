test_sources += files('corruption_test.cpp')
test_suites += ['proofs_corruption']
test_sources += files('recheck_test.cpp')
test_suites += ['proofs_recheck']
test_sources += files('baselines_test.cpp')
test_suites += ['proofs_baselines']
