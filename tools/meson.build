subdir('cli')

cli_include = include_directories('cli')

shell_lib = static_library('rkproof-shell', shell_sources,
  include_directories: cli_include,
  dependencies: [claims_dep, cli11_dep],
  cpp_args: [version_define],
  cpp_pch: 'cli/pch/cli.hpp',
  pic: true,
  build_by_default: false)
commands_lib = static_library('rkproof-commands', cli_sources,
  include_directories: cli_include,
  dependencies: proofs_dep,
  cpp_pch: 'cli/pch/cli.hpp',
  pic: true,
  build_by_default: false)
# All of the program but its main().
cli_dep = declare_dependency(link_with: [commands_lib, shell_lib], include_directories: cli_include,
                             dependencies: proofs_dep)

# For `tools/run verify`: the same program with no other command, which builds much sooner.
verify_exe = executable('rkproof-verify', 'cli/verify_main.cpp',
  link_with: [shell_lib, core_lib],
  dependencies: claims_dep,
  build_by_default: standalone)

rkproof_exe = executable('rkproof', 'cli/main.cpp',
  dependencies: cli_dep,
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
