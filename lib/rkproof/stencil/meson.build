lib_sources += files('points.cpp', 'stencil.cpp')
