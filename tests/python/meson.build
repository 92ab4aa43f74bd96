test('python', python,
     args: ['-B', '-m', 'pytest', '-q', '-p', 'no:cacheprovider', meson.current_source_dir()],
     env: {'PYTHONPATH': python_path, 'RKPROOF_PROGRAM': rkproof_exe.full_path()},
     depends: python_targets + [rkproof_exe],
     timeout: 600)
