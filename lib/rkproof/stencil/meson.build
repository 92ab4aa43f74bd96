lib_sources += files('moments.cpp', 'origin.cpp', 'points.cpp', 'stencil.cpp')
