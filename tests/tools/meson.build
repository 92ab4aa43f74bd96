test_sources += files(
  'analyze_test.cpp',
  'check_test.cpp',
  'manual_test.cpp',
  'output_test.cpp',
  'plot_test.cpp',
  'portability_test.cpp',
  'printing_test.cpp',
  'solving_test.cpp',
  'verify_test.cpp',
)
test_suites += [
  'cli_printing',
  'cli_solving',
  'tools_analyze',
  'tools_analyze_published',
  'tools_check',
  'tools_manual',
  'tools_output',
  'tools_plot',
  'tools_plot_render',
  'tools_portability',
  'tools_verify',
]
test_programs += verify_exe
