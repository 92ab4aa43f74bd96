lib_sources += files('trace_file.cpp')
