# One program holds the tests. Each folder adds its sources, and the names of their Boost.Test
# suites, each of which is a Meson test.
test_sources = files('support/allocations.cpp', 'support/main.cpp', 'support/methods.cpp',
                     'support/support.cpp')
test_suites = []
test_deps = [proofs_dep, boost_test_dep]
test_programs = [rkproof_exe, recheck_exe]

subdir('number')
subdir('algebra')
subdir('stencil')
subdir('rk')
subdir('taylor')
subdir('check')
subdir('family')
subdir('trace')
subdir('analysis')
subdir('ode')
subdir('io/readers')
subdir('io/writers')
subdir('fuzz')
subdir('proofs')
subdir('tools')
subdir('install')
if with_python
  subdir('python')
endif

tests_exe = executable('rkproof-tests', test_sources,
  dependencies: test_deps,
  cpp_args: ['-DRKPROOF_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
             '-DRKPROOF_BUILD_DIR="@0@"'.format(meson.project_build_root())],
  cpp_pch: 'pch/tests.hpp',
  override_options: ['optimization=0'])

# These take minutes under a sanitizer. `--no-suite slow` leaves them out.
slow_suites = ['analysis_rounded', 'check_diagnosis', 'check_high_order', 'check_planted_typos',
               'check_properties', 'family_builtin', 'read_round_trip']

foreach suite : test_suites
  test(suite, tests_exe, args: ['--run_test=' + suite, '--report_level=short'],
       depends: test_programs, timeout: 600, suite: suite in slow_suites ? ['slow'] : [])
endforeach
