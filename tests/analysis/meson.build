test_sources += files('error_norm_test.cpp', 'exact_test.cpp', 'figures_test.cpp', 'region_test.cpp',
                      'rounded_test.cpp')
test_suites += ['analysis_error_norm', 'analysis_exact', 'analysis_figures', 'analysis_region',
                'analysis_rounded']
