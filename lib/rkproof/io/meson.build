lib_sources += files('check_table.cpp', 'method.cpp', 'table_file.cpp')
lib_sources += files('svg.cpp', 'svg_axes.cpp', 'svg_path.cpp', 'svg_text.cpp')
subdir('readers')
subdir('writers')
