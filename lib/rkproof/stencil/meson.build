lib_sources += files('points.cpp', 'stencil.cpp')
install_headers('stencil.hpp', subdir: 'rkproof/stencil')
