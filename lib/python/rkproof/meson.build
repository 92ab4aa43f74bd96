for_wheel = get_option('python') == 'wheel'

python_targets = []
python_targets += python.extension_module('_core', binding_sources,
  dependencies: [cli_dep, python.dependency(), dependency('pybind11', include_type: 'system')],
  cpp_args: [version_define],
  install: for_wheel,
  subdir: 'rkproof')

package_files = ['__init__.py', '__main__.py', '_arguments.py', '_commands.py', '_core.pyi',
                 '_entries.py', '_results.py', '_steps.py', '_table.py', 'py.typed']
if for_wheel
  python.install_sources(package_files, subdir: 'rkproof')
else
  foreach file : package_files
    python_targets += import('fs').copyfile(file)
  endforeach
endif
