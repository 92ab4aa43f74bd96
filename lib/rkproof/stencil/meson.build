lib_sources += files('stencil.cpp')
install_headers('stencil.hpp', subdir: 'rkproof/stencil')
