# Nothing from lib/ is on this program's include path or link line.
recheck_exe = executable('rkproof-recheck', 'certificate.cpp', 'confirm.cpp', 'main.cpp',
  dependencies: [dependency('gmpxx'), gmp_dep, json_dep],
  cpp_args: [version_define],
  build_by_default: standalone,
  install: standalone)
