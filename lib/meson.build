lib_sources = []
subdir('rkproof/number')
subdir('rkproof/algebra')
subdir('rkproof/stencil')
subdir('rkproof/rk')
subdir('rkproof/taylor')
# The proofs need only the folders above, so `tools/run verify` compiles no others.
core_sources = lib_sources

lib_sources = []
subdir('rkproof/formula')
subdir('rkproof/check')
subdir('rkproof/family')
subdir('rkproof/trace')
subdir('rkproof/analysis')
subdir('rkproof/ode')
subdir('rkproof/io')

lib_include = include_directories('.')
public_deps = [boost_dep, mpfr_dep, gmp_dep, fmt_dep]

# Meson 1.0 extracts one object too many if the sources fill their last unity file exactly.
core_unity_size = get_option('unity_size')
foreach attempt : range(8)
  if core_sources.length() % core_unity_size == 0
    core_unity_size += 1
  endif
endforeach

core_lib = static_library('rkproof-core', core_sources,
  override_options: ['unity_size=@0@'.format(core_unity_size)],
  include_directories: lib_include,
  dependencies: public_deps,
  cpp_pch: 'pch/common.hpp',
  pic: true)
headers_dep = declare_dependency(include_directories: lib_include, dependencies: public_deps)

# Static, so that the internal symbols are no part of a binary interface. Position-independent, so
# that it can go into a shared library or a Python extension.
rkproof_lib = static_library('rkproof', lib_sources,
  objects: core_lib.extract_all_objects(recursive: false),
  include_directories: lib_include,
  dependencies: public_deps + [json_dep],
  cpp_pch: 'pch/common.hpp',
  pic: true,
  install: standalone)

rkproof_dep = declare_dependency(link_with: rkproof_lib, dependencies: headers_dep)
meson.override_dependency('rkproof', rkproof_dep)

if standalone
  # The public headers, which every later release keeps.
  install_headers(
    'rkproof/algebra/state.hpp',
    'rkproof/check/check.hpp',
    'rkproof/error.hpp',
    'rkproof/family/table.hpp',
    'rkproof/io/read.hpp',
    'rkproof/number/number.hpp',
    'rkproof/number/rational.hpp',
    'rkproof/number/rounding.hpp',
    'rkproof/number/surd.hpp',
    'rkproof/progress.hpp',
    'rkproof/rk/stepper.hpp',
    'rkproof/rk/tableau.hpp',
    'rkproof/rkproof.hpp',
    'rkproof/stencil/stencil.hpp',
    'rkproof/taylor/scheme.hpp',
    'rkproof/taylor/stepper.hpp',
    'rkproof/trace/right_hand_side.hpp',
    'rkproof/trace/trace.hpp',
    preserve_path: true)
  import('pkgconfig').generate(name: 'rkproof',
    description: 'Exact proofs about Runge-Kutta methods, and steppers that use them (C++20)',
    libraries: ['-L${libdir}', '-lrkproof'],
    requires: ['mpfr', 'gmp', 'fmt'])
endif
