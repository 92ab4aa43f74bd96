subdir('cli')

rkproof_exe = executable('rkproof', cli_sources,
  include_directories: include_directories('cli'),
  dependencies: [proofs_dep, cli11_dep],
  cpp_args: [version_define],
  cpp_pch: 'cli/pch/cli.hpp',
  install: true)
meson.override_find_program('rkproof', rkproof_exe)
