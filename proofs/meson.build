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
  dependencies: [rkproof_dep, json_dep, threads_dep],
  build_by_default: false,
  cpp_pch: 'pch/proofs.hpp')
proofs_dep = declare_dependency(link_with: proofs_lib, include_directories: '.',
                                dependencies: [rkproof_dep, json_dep, threads_dep])

subdir('recheck')
