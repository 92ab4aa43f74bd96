test_sources += files('file_test.cpp', 'languages_test.cpp', 'odeint_test.cpp', 'probe_test.cpp',
                      'trace_test.cpp')
test_suites += ['trace_c', 'trace_file', 'trace_fortran', 'trace_gsl', 'trace_manual',
                'trace_octave', 'trace_odeint', 'trace_probe', 'trace_step']
# Debian has no Julia, so this suite exists only where someone has installed it.
if find_program('julia', required: false).found()
  test_suites += ['trace_julia']
endif

test_programs += executable('trace_odeint', '../../docs/examples/trace_odeint.cpp',
                            dependencies: rkproof_dep, override_options: ['optimization=0'])
