proofs_lib = static_library('rkproof-proofs',
  'array.cpp',
  'certificate.cpp',
  'claim.cpp',
  'linear_step.cpp',
  'nilpotency.cpp',
  'order.cpp',
  'rank.cpp',
  'stability.cpp',
  'stencils.cpp',
  'suite.cpp',
  dependencies: [headers_dep, json_dep, threads_dep],
  pic: true,
  build_by_default: false,
  cpp_pch: 'pch/proofs.hpp')
# To be linked with the whole library, or with its core alone.
claims_dep = declare_dependency(link_with: proofs_lib, include_directories: '.',
                                dependencies: [headers_dep, json_dep, threads_dep])
proofs_dep = declare_dependency(dependencies: [claims_dep, rkproof_dep])

subdir('recheck')
