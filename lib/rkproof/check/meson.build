lib_sources += files(
  'assessment.cpp',
  'check_stencil.cpp',
  'check_tableau.cpp',
  'comparison.cpp',
  'conditions.cpp',
  'correction.cpp',
  'diagnosis.cpp',
  'entries.cpp',
  'exact_fit.cpp',
  'moments.cpp',
  'precision.cpp',
  'probe.cpp',
  'repair_search.cpp',
  'stencil_diagnosis.cpp',
)
install_headers('check.hpp', subdir: 'rkproof/check')
