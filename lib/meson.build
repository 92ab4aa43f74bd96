lib_sources = []
subdir('rkproof/number')
subdir('rkproof/algebra')
subdir('rkproof/stencil')
subdir('rkproof/rk')
subdir('rkproof/taylor')
subdir('rkproof/check')
subdir('rkproof/analysis')
subdir('rkproof/ode')
subdir('rkproof/io')
install_headers('rkproof/error.hpp', 'rkproof/progress.hpp', 'rkproof/rkproof.hpp',
                subdir: 'rkproof')

lib_include = include_directories('.')
public_deps = [boost_dep, mpfr_dep, gmp_dep, fmt_dep]

# Static, so that the internal symbols are no part of a binary interface.
rkproof_lib = static_library('rkproof', lib_sources,
  include_directories: lib_include,
  dependencies: public_deps + [json_dep],
  cpp_pch: 'pch/common.hpp',
  install: true)

rkproof_dep = declare_dependency(link_with: rkproof_lib, include_directories: lib_include,
                                 dependencies: public_deps)
meson.override_dependency('rkproof', rkproof_dep)
