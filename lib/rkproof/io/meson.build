lib_sources += files('svg.cpp', 'svg_axes.cpp', 'svg_path.cpp', 'svg_text.cpp')
subdir('readers')
subdir('writers')
