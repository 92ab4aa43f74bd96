subdir('cli')

rkproof_exe = executable('rkproof', cli_sources,
  include_directories: include_directories('cli'),
  dependencies: [rkproof_dep, json_dep, cli11_dep, threads_dep],
  cpp_args: ['-DRKPROOF_VERSION="@0@"'.format(meson.project_version())],
  cpp_pch: 'cli/pch/cli.hpp',
  install: true)
meson.override_find_program('rkproof', rkproof_exe)
