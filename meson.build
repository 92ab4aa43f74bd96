project('rkproof', 'cpp',
  version: '0.1.0',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'optimization=2', 'debug=false', 'warning_level=2'])

cpp = meson.get_compiler('cpp')
# g++ 12 reports impossible sizes inside "text" + std::string when it optimises.
if cpp.get_id() == 'gcc' and cpp.version().version_compare('<13')
  add_project_arguments('-Wno-restrict', '-Wno-stringop-overflow', language: 'cpp')
endif
# clang reports a deprecated call inside the std::stable_sort of libstdc++ 12.
if cpp.get_id() == 'clang'
  add_project_arguments('-Wno-deprecated-declarations', language: 'cpp')
endif

boost_dep = dependency('boost', version: '>=1.74', include_type: 'system')
gmp_dep = dependency('gmp')
mpfr_dep = dependency('mpfr')
fmt_dep = dependency('fmt')
json_dep = dependency('nlohmann_json')
cli11_dep = dependency('CLI11')
threads_dep = dependency('threads')
version_define = '-DRKPROOF_VERSION="@0@"'.format(meson.project_version())

# A parent project gets the library, and the programs if it asks for them; nothing is installed.
# A wheel holds the Python package alone.
standalone = not meson.is_subproject() and get_option('python') != 'wheel'

subdir('lib')
subdir('proofs')
subdir('tools')

# Python cannot load a module that needs a sanitizer's runtime.
with_python = get_option('python') != 'none' and get_option('b_sanitize') == 'none'
if with_python
  subdir('lib/python')
endif

if standalone
  boost_test_dep = dependency('boost', modules: ['unit_test_framework'], include_type: 'system',
                              required: get_option('tests'))
  if boost_test_dep.found()
    subdir('tests')
  endif
endif
