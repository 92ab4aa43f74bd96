subdir('cli')

rkproof_exe = executable('rkproof', cli_sources,
  include_directories: include_directories('cli'),
  dependencies: [proofs_dep, cli11_dep],
  cpp_args: [version_define],
  cpp_pch: 'cli/pch/cli.hpp',
  build_by_default: standalone,
  install: standalone)
meson.override_find_program('rkproof', rkproof_exe)

if get_option('benchmarks')
  subdir('bench')
endif

if standalone
  install_man('../docs/rkproof.1', '../docs/rkproof-recheck.1')
  install_data('completion.bash', rename: 'rkproof',
               install_dir: get_option('datadir') / 'bash-completion/completions')
endif
