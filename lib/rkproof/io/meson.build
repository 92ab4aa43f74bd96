install_headers('read.hpp', subdir: 'rkproof/io')
subdir('readers')
subdir('writers')
