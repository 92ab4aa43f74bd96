executable('rkproof-rivals', 'flint_powers.cpp', 'main.cpp', 'mpfr_loop.cpp', 'steps.cpp',
  dependencies: [rkproof_dep, cpp.find_library('flint')],
  override_options: ['optimization=3', 'unity=off'])
