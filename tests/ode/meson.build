test_sources += files('convergence_test.cpp', 'examples_test.cpp', 'problem_test.cpp',
                      'solve_test.cpp')
test_suites += ['ode_convergence', 'ode_examples', 'ode_problem', 'ode_solve']

# The programs of the manual, built as a user would build them.
foreach example : ['check_table', 'first_step', 'precise_pendulum', 'with_odeint']
  test_programs += executable(example, '../../docs/examples' / example + '.cpp',
                              dependencies: rkproof_dep, override_options: ['optimization=0'])
endforeach
