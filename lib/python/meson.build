python = import('python').find_installation(get_option('interpreter'), pure: false)
binding_sources = files('binding/module.cpp', 'binding/steps.cpp', 'binding/tables.cpp')
subdir('rkproof')

# With this folder on PYTHONPATH, the package is imported from the build.
python_path = meson.current_build_dir()
