install_headers('check.hpp', subdir: 'rkproof/check')
